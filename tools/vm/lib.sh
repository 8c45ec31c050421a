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
# The release whose backports have the newest kernel
NEWEST_SUITE=trixie
JOBS=${JOBS:-$(nproc)}
PATH=$PATH:/usr/sbin:/sbin

say() { printf '==> %s\n' "$*" >&2; }
die() { printf 'auxlcd: %s\n' "$*" >&2; exit 1; }

version() { sed -n '1s/.*(\(.*\)).*/\1/p' "$TOP/debian/changelog"; }
installed() { [[ $(dpkg-query -W -f '${Status}' "$1" 2>/dev/null) == *'ok installed'* ]]; }

build_dependencies() {
	sed -n '/^Build-Depends/,/^[A-Z]/s/^ \([^ ,]*\).*/\1/p' "$TOP/debian/control" |
		sed 's/-compat$//; s/-sequence//'
}

# The packages that the installed tools depend on or recommend, besides their libraries.
run_dependencies() {
	sed -nE 's/^(Depends|Recommends)://p' "$TOP/debian/control" | tr , '\n' | awk '!/\$/ { print $1 }'
}

# need PACKAGE...: install those that the host lacks, saying so first.
need() {
	local package missing=() sudo=()

	command -v dpkg-query >/dev/null || die "this needs Debian 12 or 13, or Raspberry Pi OS"
	for package; do
		installed "$package" || missing+=("$package")
	done
	((${#missing[@]})) || return 0
	((EUID == 0)) || sudo=(sudo)
	say "Installing with ${sudo[*]:+sudo }apt-get: ${missing[*]}"
	# Two of these scripts may run at once, and "apt-get update" does not wait for another.
	mkdir -p "$CACHE"
	flock "$CACHE/apt.lock" "${sudo[@]}" apt-get -qq update >&2
	flock "$CACHE/apt.lock" "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
		apt-get -q -o DPkg::Lock::Timeout=600 install -y --no-install-recommends "${missing[@]}" >&2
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

# live_awk ARGUMENT...: awk that handles each line as it comes. mawk would wait for a full buffer.
live_awk() {
	[[ $(awk -W version 2>&1) != mawk* ]] || set -- -W interactive "$@"
	awk "$@"
}

# ktap all|totals|failed|programs: read KTAP from standard input; lib/ktap.awk describes the output.
ktap() { live_awk -v show="$1" -f "$VM/lib/ktap.awk"; }

# triplet ARCH: the compiler prefix for a Debian architecture.
triplet() {
	case $1 in
	arm64) echo aarch64-linux-gnu ;;
	armhf) echo arm-linux-gnueabihf ;;
	amd64) echo x86_64-linux-gnu ;;
	*) die "no compiler is known for $1" ;;
	esac
}

# choose_kernel NAME: set ARCH, FLAVOUR, CPU and ORIGIN from kernels.list.
choose_kernel() {
	read -r _ ARCH FLAVOUR CPU ORIGIN < <(grep "^$1\s" "$VM/lists/kernels.list") ||
		die "there is no kernel \"$1\"; tools/vm/lists/kernels.list has their names"
}

# need_compiler ARCH: a compiler for kernel modules and programs of ARCH.
need_compiler() {
	if [[ $1 == "$(dpkg --print-architecture)" ]]; then
		need gcc libc6-dev make dwarves
	else
		need gcc libc6-dev make dwarves "gcc-$(triplet "$1" | tr _ -)" "libc6-dev-$1-cross"
	fi
}

# An instruction takes one nanosecond of guest time, and idle time is skipped.
GUEST_CLOCK=(-icount "shift=0,sleep=off" -rtc clock=vm)

# qemu_virt GUEST ARGUMENT...: the bench's machine, as the file GUEST/machine has it.
qemu_virt() {
	local qemu machine

	read -r qemu machine <"$1/machine"
	# shellcheck disable=SC2086
	timeout --foreground -k 5 "${GUEST_TIMEOUT:-1500}" "$qemu" $machine \
		-m 1G -nodefaults -display none -no-reboot "${GUEST_CLOCK[@]}" "${@:2}"
}

# copy_guest GUEST FOLDER [PART...]: copy a guest from tools/vm/steps/image, and further parts of it.
# Another script may build the guest afresh while this one is still booting it.
copy_guest() {
	mkdir "$2"
	(cd "$1" && flock "$BUILD/image.lock" cp -rL Image arch guest.cpio guest.dtb machine "${@:3}" "$2")
}

# initrd GUEST FILES: write FILES.cpio, the guest's root with the folder FILES laid over it.
# Between them goes the archive FILES.extra, if there is one.
initrd() {
	{
		cat "$1/guest.cpio"
		[[ ! -e $2.extra ]] || cat "$2.extra"
		(cd "$2" && find . -mindepth 1 | cpio --quiet -o -H newc -R 0:0)
	} >"$2.cpio"
}

# boot GUEST FILES [QEMU_ARGUMENT...]: boot a guest from tools/vm/steps/image. It runs
# the script FILES/job, and its console is our standard input and output.
boot() {
	initrd "$1" "$2"
	qemu_virt "$1" -kernel "$1/Image" -dtb "$1/guest.dtb" -initrd "$2.cpio" \
		-chardev "stdio,id=console,signal=${GUEST_SIGNALS:-on}" -serial chardev:console \
		-append "console=ttyAMA0 loglevel=3 panic=-1 oops=panic cryptomgr.notests nokaslr kunit.enable=1 log_buf_len=1M" \
		"${@:3}"
}

# copy_modules ROOT RELEASE NAME...: unpack modules from ROOT/lib/modules/RELEASE, with those
# that they need, into the current folder. Prints the files in the order of loading.
copy_modules() {
	local file

	{ modprobe -d "$1" -S "$2" --show-depends -qa "${@:3}" || true; } |
		awk '$1 == "insmod" && !seen[$2]++ { print $2 }' | while read -r file; do
		xz -dcf "$file" >"$(basename "${file%.xz}")"
		basename "${file%.xz}"
	done
}

# debian_modules KERNEL NAME...: the same, from one of Debian's kernels.
debian_modules() {
	local kernel

	kernel=$("$VM/fetch" kernel "$1")
	copy_modules "$kernel" "$(<"$kernel/.done")" "${@:2}"
}

# Makes $SCRATCH, a folder that goes when the script ends.
scratch() {
	SCRATCH=$(mktemp -d)
	trap 'rm -rf "$SCRATCH"' EXIT
}

# Build lcdsim for this machine, and print its path.
host_lcdsim() {
	need gcc libc6-dev make libfreetype-dev libpng-dev xfonts-base
	MAKEFLAGS='' make -s -j"$JOBS" -C "$TOP/tools/lcdsim" O="$BUILD/lcdsim" >&2
	echo "$BUILD/lcdsim/lcdsim"
}

# add_overlays TREE: apply the shipped overlays that nodes of TREE name in "auxlcd,overlays".
add_overlays() {
	local tool=$BUILD/add-overlays

	need gcc libc6-dev make libfdt-dev
	MAKEFLAGS='' make -s -j"$JOBS" -C "$TOP/overlays" O="$BUILD/overlays" >&2
	[[ $tool -nt $VM/lib/add-overlays.c ]] || gcc -O2 -Wall -Werror -o "$tool" "$VM/lib/add-overlays.c" -lfdt
	"$tool" "$1" "$BUILD/overlays"
}

# Makes $SCRATCH/files, with what the guest's demo is to show.
demo_files() {
	local image=${IMAGE:-$VM/lib/demo.pbm}

	[[ -f $image && -r $image ]] || die "IMAGE: $image is not a readable file"
	[[ -z ${TEXT:-} || (-f $TEXT && -r $TEXT) ]] || die "TEXT: $TEXT is not a readable file"
	scratch
	mkdir -p "$SCRATCH/files/demo"
	cp -- "$image" "$SCRATCH/files/demo/image"
	[[ -z ${TEXT:-} ]] || cp -- "$TEXT" "$SCRATCH/files/demo/text"
}

# The stock kernel's headers, for device trees that include dt-bindings/.
kernel_includes() { echo "$CACHE"/headers/stock/usr/src/*-common/include; }

# Print each test program's name, as T= takes it, and its source below selftests/. The name of a
# benchmark, and of a program that ends its guest, includes the folder. Earlier releases
# have their programs at the top.
test_programs() {
	(shopt -s nullglob && cd "$TOP/selftests" && printf '%s\n' {,text/,pixel/,lcdctl/,system/,ending/,bench/}*.c) |
		sed -E 's#^((text|pixel|lcdctl|system)/)?(.*)\.c$#\3 &#'
}
