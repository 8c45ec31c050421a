# SPDX-License-Identifier: GPL-2.0
# Builds the drivers alone: make -C $KDIR M=$PWD

subdir-ccflags-y += -I$(src)/include

obj-m += $(patsubst $(src)/%Kbuild,%,$(wildcard $(src)/drivers/*/Kbuild))
obj-$(AUXLCD_BENCH) += selftests/
