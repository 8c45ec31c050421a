# SPDX-License-Identifier: GPL-2.0
# Builds the drivers, inside a kernel tree or alone: make -C $KDIR M=$PWD

ifeq ($(shell [ $$(($(VERSION) * 100 + $(PATCHLEVEL))) -ge 612 ] && echo y),)
$(error auxlcd needs Linux 6.12 or later, and this is $(VERSION).$(PATCHLEVEL))
endif

subdir-ccflags-y += -I$(src)/include

# Outside a kernel tree there is no menu, so take all that the kernel can support.
ifdef KBUILD_EXTMOD
auxlcd-options := $(shell sh $(src)/drivers/configure $(if $(need-modorder),,-q) \
	$(objtree)/include/config/auto.conf)
$(foreach option,$(auxlcd-options),$(eval export $(option)))
subdir-ccflags-y += $(addprefix -D,$(subst =y,,$(subst =m,_MODULE,$(auxlcd-options))))
endif

obj-$(if $(KBUILD_EXTMOD),m,y) += $(patsubst $(src)/%Kconfig,%,$(wildcard $(src)/drivers/*/Kconfig))
obj-$(AUXLCD_BENCH) += selftests/
