# SPDX-License-Identifier: GPL-2.0
# Builds PROGRAM from SOURCES and LIBRARIES into O, with a SYSROOT when cross-compiling.

O ?= build
CFLAGS ?= -O2 -g
ALL_CFLAGS := -Wall -Wextra -Wno-unused-parameter -Wno-missing-field-initializers \
	-D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -MMD -MP -I. -isystem $(SYSROOT)/usr/include/freetype2 \
	$(CPPFLAGS) $(CFLAGS)
ifdef SYSROOT
MULTIARCH := $(shell $(CC) -dumpmachine)
ALL_CFLAGS += -idirafter $(SYSROOT)/usr/include -idirafter $(SYSROOT)/usr/include/$(MULTIARCH)
LIBRARIES += -Wl,-rpath-link,$(SYSROOT)/usr/lib/$(MULTIARCH):$(SYSROOT)/lib/$(MULTIARCH)
LIBRARIES := $(foreach l,$(LIBRARIES),$(or $(wildcard $(l:-l%=$(SYSROOT)/usr/lib/$(MULTIARCH)/lib%.so)),$(l))) -lm
else
LIBRARIES += -lm
endif

OBJECTS := $(SOURCES:%.c=$(O)/%.o)

$(O)/$(PROGRAM): $(OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBRARIES)

$(O)/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(ALL_CFLAGS) -c -o $@ $<

-include $(wildcard $(O)/*.d $(O)/*/*.d)
