# SPDX-License-Identifier: GPL-2.0
# Builds auxlcd.so, a driver for LCDproc's server, into O.

O ?= build
CFLAGS ?= -O2 -g

$(O)/auxlcd.so: $(wildcard *.[ch]) ../include/auxlcd/text-ioctl.h
	@mkdir -p $(@D)
	$(CC) -Wall -Wextra -Wno-unused-parameter -D_GNU_SOURCE -I../include -fPIC -fvisibility=hidden \
		$(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -shared -o $@ $(filter %.c,$^)
