# SPDX-License-Identifier: GPL-2.0
# Builds the test programs into O. tools/vm/steps/image sets CC, O, KSRC and SYSROOT.

CFLAGS := -O2 -Wall -Werror -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -MMD -MP -pthread -I. -I../tools/lcdsim \
	-isystem $(KSRC)/tools/testing/selftests -idirafter $(SYSROOT)/usr/include

PROGRAMS := $(patsubst %.c,$(O)/%,$(wildcard $(addsuffix /*.c,text pixel lcdctl system ending bench)))
LIBRARY := $(patsubst %.c,$(O)/%.o,$(wildcard lib/*.c))

all: $(PROGRAMS)

$(PROGRAMS): %: %.o $(O)/libbench.a
	$(CC) $(CFLAGS) -s -o $@ $^

$(O)/libbench.a: $(LIBRARY)
	rm -f $@
	$(AR) rcs $@ $^

$(O)/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -c -o $@ $<

-include $(PROGRAMS:=.d) $(LIBRARY:.o=.d)
