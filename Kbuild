# SPDX-License-Identifier: GPL-2.0
# Builds the drivers alone: make -C $KDIR M=$PWD

ifeq ($(shell [ $$(($(VERSION) * 100 + $(PATCHLEVEL))) -ge 612 ] && echo y),)
$(error auxlcd needs Linux 6.12 or later, and this is $(VERSION).$(PATCHLEVEL))
endif

subdir-ccflags-y += -I$(src)/include

obj-m += $(addprefix drivers/,text/ pixel/ hd44780/ lb524/ lcdot24/ nkk36x24/ max6957/)
obj-$(AUXLCD_BENCH) += selftests/
