#!/usr/bin/env bash
# SPDX-License-Identifier: GPL-2.0
# The LB524 driver on QEMU's PL011 and the kernel's own tty layer, with no simulated bus.
# The guest has no console; lcdsim judges the bytes that left the UART.

# shellcheck source=tools/vm/lib.sh
. "$(dirname "$0")/../tools/vm/lib.sh"

guest=$("$VM/image" stock)
lcdsim=$(host_lcdsim)
scratch
cd "$SCRATCH"

cp "$guest/guest.dtb" .
uart=$(fdtget guest.dtb /chosen stdout-path)
fdtput -d guest.dtb /chosen stdout-path
fdtput -p -t s guest.dtb "$uart/display" compatible iee,lb524

cat >job <<'JOB'
printf 'scrolled away\nreal UART\n\033[1mbold is dropped\033[m\n' >/dev/lcd0
printf 'a\020b\033[3D\n0123456789abcdefghij' >/dev/lcd0
JOB
{ cat "$guest/guest.cpio" && cpio --quiet -o -H newc <<<job; } >initrd
qemu_virt 1 -kernel "$guest/Image" -dtb guest.dtb -initrd initrd -serial file:wire \
	-append 'console=tty0 panic=-1 cryptomgr.notests' </dev/null

"$lcdsim" replay --panel lb524 --bytes wire | tee glass
[[ $(sed -n 's/^|\(.*[^ ]\)\? *|$/\1/p' glass | paste -sd/) == \
	'real UART/bold is dropped/ab/0123456789abcdefghij' ]] || die "the glass is wrong"
