# SPDX-License-Identifier: GPL-2.0
# Builds PROGRAM from SOURCES and LIBRARIES into O, with a SYSROOT when cross-compiling.
# Each folder NAME in PLUGINS becomes PROGRAM-NAME.so, with NAME_LIBRARIES.

O ?= build
CFLAGS ?= -O2 -g
ALL_CFLAGS := -Wall -Wextra -Wno-unused-parameter -Wno-missing-field-initializers \
	-D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -MMD -MP -I. -isystem $(SYSROOT)/usr/include/freetype2 \
	$(OWN_CFLAGS) $(CPPFLAGS) $(CFLAGS)
ifdef SYSROOT
MULTIARCH := $(shell $(CC) -dumpmachine)
ALL_CFLAGS += -idirafter $(SYSROOT)/usr/include -idirafter $(SYSROOT)/usr/include/$(MULTIARCH)
link_with = $(foreach l,$1,$(or $(wildcard $(l:-l%=$(SYSROOT)/usr/lib/$(MULTIARCH)/lib%.so)),$(l))) \
	-lm -Wl,-rpath-link,$(SYSROOT)/usr/lib/$(MULTIARCH):$(SYSROOT)/lib/$(MULTIARCH)
else
link_with = $1 -lm
endif

objects = $(patsubst %.c,$(O)/%.o,$1)
OBJECTS := $(call objects,$(SOURCES))

$(O)/$(PROGRAM): $(OBJECTS) | $(PLUGINS:%=$(O)/$(PROGRAM)-%.so)
	$(CC) $(CFLAGS) $(LDFLAGS) $(OWN_LDFLAGS) -o $@ $^ $(call link_with,$(LIBRARIES))

define plugin
$(O)/$(PROGRAM)-$1.so: $(call objects,$(wildcard $1/*.c))
	$(CC) $(CFLAGS) $$(LDFLAGS) -shared -Wl,-Bsymbolic -o $$@ $$^ $(call link_with,$($1_LIBRARIES))
endef
$(foreach name,$(PLUGINS),$(eval $(call plugin,$(name))))

$(O)/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(ALL_CFLAGS) -c -o $@ $<

-include $(wildcard $(O)/*.d $(O)/*/*.d)
