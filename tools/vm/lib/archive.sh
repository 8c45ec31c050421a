# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Asking Debian's archive what it offers. apt runs with a state folder of its own, so this
# needs no root and leaves the host's package set-up alone.

HOST=$(dpkg --print-architecture)

# Where packages come from: "series" is the host's own sources.
ORIGIN=series

# private ARCH TOOL ARGUMENT...: apt-get or apt-cache on an empty ARCH system.
private() {
	local arch=$1 tool=$2 state=$CACHE/apt/$1 sources=()
	shift 2

	if [[ $ORIGIN == backports ]]; then
		state+=-backports
		sources=(-o Dir::Etc::sourcelist="$CACHE/apt/backports.list" -o Dir::Etc::sourceparts=-)
		[[ ${*: -1} == update ]] || sources+=(-t "$NEWEST_SUITE-backports")
	fi
	mkdir -p "$state/lists/partial" "$state/archives/partial"
	flock "$state/in-use" "$tool" -o APT::Architecture="$arch" -o APT::Architectures="$arch" \
		-o Dir::State="$state" -o Dir::State::status=/dev/null \
		-o Dir::Cache="$state" -o APT::Sandbox::User="$(id -un)" \
		-o Debug::NoLocking=1 -o Acquire::Languages=none "${sources[@]}" "$@"
}

# The archive that this host takes Debian from.
mirror() {
	local ORIGIN=series

	refresh "$HOST"
	# shellcheck disable=SC2016
	private "$HOST" apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian' |
		sed -n 1p | grep . || die "none of this host's apt sources is Debian's own archive"
}

# Exact versions leave the archive, so the lists must be fresh for a download.
refresh() {
	local uri suite

	if [[ $ORIGIN == backports ]]; then
		uri=$(mirror)
		for suite in "$NEWEST_SUITE"{,-backports}; do
			echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $uri $suite main"
		done >"$CACHE/apt/backports.list"
	fi
	say "Reading Debian's package lists for $1"
	private "$1" apt-get -qq update
}

# offered ARCH PACKAGE[=VERSION]: whether it can be downloaded. Being named by another is not enough.
offered() { [[ $(private "$1" apt-get -qq download --print-uris "$2" 2>/dev/null) ]]; }

# parts ARCH PACKAGE PATTERN: a line for each dependency of PACKAGE that matches, which holds
# that dependency's alternatives as NAME or NAME=VERSION.
parts() {
	private "$1" apt-cache show --no-all-versions "$2" | sed -nE 's/^(Pre-)?Depends: //p' |
		tr , '\n' | sed -E 's/ \(= ([^)]*)\)/=\1/g; s/ \([^)]*\)//g; s/\| //g; s/^ //' |
		{ grep -E -- "$3" || true; }
}

# first_offered ARCH: for each line of alternatives on standard input, print the first that the
# archive has. If it has none, say so and fail.
first_offered() {
	local choices choice

	while read -ra choices; do
		for choice in "${choices[@]}"; do
			! offered "$1" "$choice" || { echo "$choice" && continue 2; }
		done
		echo "no ${choices[0]%%=*} for $1" >&2
		return 1
	done
}

# shellcheck disable=SC2153 # choose_kernel sets ARCH
# The next three take a kernel's release. Each prints the packages of one part, or fails.
header_packages() {
	first_offered "$ARCH" <<<"linux-headers-$1" &&
		parts "$ARCH" "linux-headers-$1" '-common|^linux-base-[0-9]' | first_offered "$ARCH"
}

# kbuild_package RELEASE ARCH: the build tools, as programs for ARCH.
kbuild_package() { parts "$ARCH" "linux-headers-$1" ^linux-kbuild | first_offered "$2"; }

# Debian signs an image hours or days after it uploads it, and QEMU boots either. In newer
# kernels the image's package only depends on others, which have its parts.
image_packages() {
	local image packages

	for image in "linux-image-$1"{,-unsigned}; do
		offered "$ARCH" "$image" || continue
		packages=$(parts "$ARCH" "$image" '^linux-(base|binary|modules)-(unsigned-)?[0-9]' |
			first_offered "$ARCH") || continue
		echo "$image" "$packages"
		return
	done
	echo "no whole image, signed or unsigned" >&2
	return 1
}

# complete_set RELEASE: whether the archive has all of that kernel. If not, say what it lacks.
complete_set() {
	header_packages "$1" && kbuild_package "$1" "$HOST" && kbuild_package "$1" "$ARCH" &&
		image_packages "$1"
} >/dev/null

refresh_for_kernel() {
	refresh "$ARCH"
	[[ $ARCH == "$HOST" ]] || refresh "$HOST"
}

# Print the release of the newest complete kernel of $ARCH and $FLAVOUR. The meta packages are
# no guide, as they can name a kernel whose headers have already left the archive.
newest_release() {
	local wanted=(-F "$SERIES.") kind="Linux $SERIES" release lack lacks=

	[[ $ORIGIN == series ]] || { wanted+=(-v) && kind="kernel in $NEWEST_SUITE-backports"; }
	refresh_for_kernel
	for release in $(private "$ARCH" apt-cache pkgnames linux- |
		sed -nE "s/^linux-(headers|image)-([0-9]+\.[0-9]+\.[^-]+(-[0-9]+)?-$FLAVOUR)(-unsigned)?$/\2/p" |
		grep "${wanted[@]}" | sort -uVr); do
		lack=$(complete_set "$release" 2>&1) && echo "$release" && return
		lacks+=$'\n'"  $release: ${lack%%$'\n'*}"
	done
	[[ -n $lacks ]] || die "apt's sources have no $kind for $FLAVOUR;" \
		"Debian 12 has Linux $SERIES in bookworm-security, and Debian 13 in its main suite"
	die "Debian's archive has no $kind for $FLAVOUR with its headers, kbuild and image all there." \
		"It is probably in mid-update, so try again in some hours.$lacks"
}
