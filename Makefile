# SPDX-License-Identifier: GPL-2.0
# "make help" describes the targets.

KDIR ?= /lib/modules/$(shell uname -r)/build
KERNEL ?= stock
SECONDS ?= 600
SLOW = $(shell grep '^[a-z]' tools/vm/lists/slow.list)

define HELP
Without hardware
  make demo           show text and a picture on four simulated panels
                      TEXT=file IMAGE=file for your own, PNG=file for the picture
  make live           a shell in real time, with virtual panels and Python; FILES=folder goes in too
  make shell          the same on the bench, with the demo's strictly simulated panels

On a Raspberry Pi
  make install        install the drivers (with DKMS), overlays and tools; needs root
                      MINIMAL=1 for only what a character module needs
  make uninstall      take them off again
  make deb            build a Debian package instead
  make                build only the modules, for this kernel or KDIR=...
  make tools          build only lcdctl, lcdsim, LCDproc's driver and the overlays
  make clean

Checks
  make test           run the tests; T=program and ARGS=... pick some, KERNEL=... a kernel
  make test-slow      run the long sweeps and the other programs that "make test" leaves out
  make test-debug     run them on a kernel with KASAN, lockdep and kmemleak
  make test-kernels   run them on the newest kernel, PREEMPT_RT, 16 KiB pages and 32-bit arm
  make test-hosts     follow the README on fresh Debian 12 and 13, and try the package there
  make test-pi        boot an emulated Raspberry Pi 3B with the overlays
  make test-install   follow the README's steps in a Debian guest (slow)
  make test-system    follow the recipes in a Debian guest with systemd, through an upgrade
  make test-releases  run each release's own tests on today's drivers, overlays and lcdctl
  make coverage       list the lines of the drivers and lcdctl that no test runs
  make lint           run the linters, and build for three architectures and the newest kernel
  make fuzz           fuzz each parser for SECONDS=600
  make bench          measure beside the kernel's own driver
endef
export HELP

.PHONY: modules tools clean help demo live shell install uninstall deb \
	test test-slow test-debug test-kernels test-hosts test-pi test-install test-system test-releases \
	coverage lint fuzz bench

modules:
	@test -d '$(KDIR)' || { echo 'auxlcd: no kernel headers at $(KDIR);' \
		'install them, or name them with KDIR=' >&2; exit 1; }
	$(MAKE) -C '$(KDIR)' M='$(CURDIR)' modules

tools:
	$(MAKE) -C tools/lcdctl
	$(MAKE) -C tools/lcdsim
	$(MAKE) -C lcdproc
	$(MAKE) -C overlays

clean:
	rm -rf tools/lcdctl/build tools/lcdsim/build lcdproc/build overlays/build
	test ! -d '$(KDIR)' || $(MAKE) -C '$(KDIR)' M='$(CURDIR)' clean

help:
	@echo "$$HELP"

demo live shell test-pi test-install:
	@tools/vm/$@

install deb:
	@packaging/$@

uninstall:
	@packaging/install --remove

test:
	@EXCEPT='$(EXCEPT) $(if $(filter stock,$(KERNEL)),$(SLOW))' tools/vm/test '$(KERNEL)' $(T)

test-slow:
	@tools/vm/test '$(KERNEL)' $(SLOW)

test-debug:
	@tools/vm/test debug $(T)

test-kernels test-hosts test-system test-releases coverage:
	@tools/vm/$@ $(T)

bench:
	@tools/vm/test '$(KERNEL)' $(or $(T),$(patsubst selftests/%.c,%,$(wildcard selftests/bench/*.c)))

lint:
	@tools/lint $(T)

fuzz:
	@tools/fuzz/run $(SECONDS)
