# SPDX-License-Identifier: GPL-2.0

O ?= build

all: $(patsubst %.dtso,$(O)/%.dtbo,$(wildcard *.dtso))

$(O)/%.dtbo: %.dtso $(wildcard *.h)
	@mkdir -p $(@D)
	cpp -nostdinc -undef -x assembler-with-cpp -o $(@:.dtbo=.dts) $<
	dtc -q -@ -I dts -O dtb -o $@ $(@:.dtbo=.dts)
