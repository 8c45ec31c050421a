# SPDX-License-Identifier: GPL-2.0

KDIR ?= /lib/modules/$(shell uname -r)/build
KERNEL ?= stock

.PHONY: modules clean test test-debug bench

modules:
	$(MAKE) -C $(KDIR) M=$(CURDIR) modules

test:
	@tools/vm/test $(KERNEL) $(T)

test-debug:
	@tools/vm/test debug $(T)

bench:
	@tools/vm/test $(KERNEL) $(or $(T),$(patsubst selftests/%.c,%,$(wildcard selftests/bench/*.c)))

demo shell:
	@tools/vm/$@
