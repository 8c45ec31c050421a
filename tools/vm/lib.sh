# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# Places and small helpers that every script here shares.

set -euo pipefail
shopt -s inherit_errexit

TOP=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
VM=$TOP/tools/vm
CACHE=${AUXLCD_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/auxlcd}
# Downloads are shared by all checkouts; what is built from one is not.
BUILD=$CACHE/build/$(printf %s "$TOP" | cksum | cut -d' ' -f1)
SERIES=6.12
JOBS=${JOBS:-$(nproc)}
PATH=$PATH:/usr/sbin:/sbin

say() { printf '==> %s\n' "$*" >&2; }
die() { printf 'auxlcd: %s\n' "$*" >&2; exit 1; }

# need PACKAGE...: install those that the host lacks, saying so first.
need() {
	local package missing=() sudo=()

	command -v dpkg-query >/dev/null || die "the bench needs Debian 12 or 13"
	for package; do
		dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null |
			grep -q 'ok installed' || missing+=("$package")
	done
	((${#missing[@]})) || return 0
	((EUID == 0)) || sudo=(sudo)
	say "Installing with ${sudo[*]:+sudo }apt-get: ${missing[*]}"
	"${sudo[@]}" apt-get -qq update >&2
	"${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
		apt-get -q install -y --no-install-recommends "${missing[@]}" >&2
}

# once DIR KEY COMMAND...: have COMMAND fill DIR, unless it did so for this KEY.
once() {
	local dir=$1 key=$2
	shift 2

	mkdir -p "$(dirname "$dir")"
	(
		flock 9
		[[ -f $dir/.done && $(<"$dir/.done") == "$key" ]] && exit
		rm -rf "$dir"
		mkdir "$dir"
		cd "$dir"
		"$@" >&2
		printf %s "$key" >"$dir/.done"
	) 9>"$dir.lock"
}

# words FILE: the words of a list, without its comments.
words() { sed 's/#.*//' "$@" | xargs; }

# triplet ARCH: the compiler prefix for a Debian architecture.
triplet() {
	case $1 in
	arm64) echo aarch64-linux-gnu ;;
	armhf) echo arm-linux-gnueabihf ;;
	amd64) echo x86_64-linux-gnu ;;
	*) die "no compiler is known for $1" ;;
	esac
}

# need_compiler ARCH: a compiler for kernel modules and programs of ARCH.
need_compiler() {
	if [[ $1 == "$(dpkg --print-architecture)" ]]; then
		need gcc libc6-dev make dwarves
	else
		need gcc libc6-dev make dwarves "gcc-$(triplet "$1" | tr _ -)" "libc6-dev-$1-cross"
	fi
}

# qemu_virt CPUS ARGUMENT...: the bench's machine. An instruction takes one
# nanosecond of guest time, and idle time is skipped unless ICOUNT_SLEEP=on.
qemu_virt() {
	local cpus=$1
	shift

	timeout --foreground -k 5 "${GUEST_TIMEOUT:-900}" qemu-system-aarch64 \
		-M virt -cpu cortex-a53 -smp "$cpus" -m 1G -nodefaults -display none -no-reboot \
		-icount "shift=0,sleep=${ICOUNT_SLEEP:-off}" -rtc clock=vm "$@"
}

# boot GUEST FILES: boot a guest from tools/vm/image, with the folder FILES laid
# over its root. It runs the script FILES/job; its console is our standard I/O.
boot() {
	local initrd=$2.cpio

	{ cat "$1/guest.cpio" && (cd "$2" && find . -mindepth 1 | cpio --quiet -o -H newc -R 0:0); } \
		>"$initrd"
	qemu_virt "$(<"$1/cpus")" -kernel "$1/Image" -dtb "$1/guest.dtb" -initrd "$initrd" \
		-chardev "stdio,id=console,signal=${GUEST_SIGNALS:-on}" -serial chardev:console \
		-append "console=ttyAMA0 loglevel=3 panic=-1 cryptomgr.notests nokaslr log_buf_len=1M"
}

# Makes $SCRATCH, a folder that goes when the script ends.
scratch() {
	SCRATCH=$(mktemp -d)
	trap 'rm -rf "$SCRATCH"' EXIT
}

# host_lcdsim [MAKE_ARGUMENT...]: build lcdsim for this machine, and print its path.
host_lcdsim() {
	need gcc libc6-dev make libfreetype-dev libpng-dev xfonts-base
	MAKEFLAGS='' make -s -j"$JOBS" -C "$TOP/tools/lcdsim" O="$BUILD/lcdsim" "$@" >&2
	echo "$BUILD/lcdsim/lcdsim"
}

# Makes $SCRATCH/files, with what the guest's demo is to show.
demo_files() {
	local image=${IMAGE:-$VM/demo.pbm}

	[[ -f $image && -r $image ]] || die "IMAGE: $image is not a readable file"
	[[ -z ${TEXT:-} || (-f $TEXT && -r $TEXT) ]] || die "TEXT: $TEXT is not a readable file"
	scratch
	mkdir -p "$SCRATCH/files/demo"
	cp -- "$image" "$SCRATCH/files/demo/image"
	[[ -z ${TEXT:-} ]] || cp -- "$TEXT" "$SCRATCH/files/demo/text"
}
