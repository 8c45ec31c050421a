# SPDX-License-Identifier: GPL-2.0

PROGRAM := lcdctl
PLUGIN_FOLDERS := deck image label script
# With PLUGINS= on the command line, only the program is built.
PLUGINS := $(PLUGIN_FOLDERS)
SOURCES := $(filter-out $(addsuffix /%,$(PLUGIN_FOLDERS)),$(wildcard */*.c))
LIBRARIES := -lfribidi -lpng16

deck_LIBRARIES := -lyaml
image_LIBRARIES := -lexif -lgif -ljpeg -lnetpbm -lpng16 -ltiff -lwebp -lwebpdemux
label_LIBRARIES := -ldeflate -lfontconfig -lfreetype -lfribidi -lharfbuzz -lhyphen -lunistring
script_LIBRARIES := -licui18n -licuuc

VERSION := $(shell sed -n '1s/.*(\(.*\)).*/\1/p' ../../debian/changelog)
OWN_CFLAGS := -DVERSION='"$(VERSION)"' -I../../include -fPIC
# The plugins call back into the program, which finds them here or where they are installed.
OWN_LDFLAGS := -rdynamic -Wl,--enable-new-dtags,-rpath,'$$ORIGIN:$$ORIGIN/../lib/auxlcd'

include ../program.mk
