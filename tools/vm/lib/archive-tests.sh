# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Part of packaging-tests: tools/vm/fetch, against a small local archive in each state that
# Debian's can be in.

need dpkg-dev kmod
host=$(dpkg --print-architecture)
archive=$SCRATCH/archive
mkdir -p "$archive"/{pool,dists/local/main/binary-{arm64,"$host"},empty}
echo "deb [trusted=yes] file:$archive local main" >"$archive/sources.list"
cat >"$archive/apt.conf" <<END
Dir::Etc::sourcelist "$archive/sources.list";
Dir::Etc::sourceparts "$archive/empty";
Dir::Etc::parts "$archive/empty";
END

# package NAME ARCH DEPENDS [FILE]: add one to the pool. The file holds the package's name.
package() {
	local root=$archive/build

	rm -rf "$root"
	install -d "$root/DEBIAN"
	printf '%s\n' "Package: $1" 'Version: 1' "Architecture: $2" 'Maintainer: none' 'Description: none' \
		${3:+"Depends: $3"} >"$root/DEBIAN/control"
	[[ -z ${4:-} ]] || install -D /dev/stdin "$root/$4" <<<"$1"
	dpkg-deb -Znone -b "$root" "$archive/pool/$1_1_$2.deb" >/dev/null
}

# headers VERSION: with the parts that they depend on.
headers() {
	local image=linux-image-$1-arm64

	package "linux-headers-$1-arm64" arm64 \
		"linux-headers-$1-common (= 1), $image (= 1) | $image-unsigned (= 1), linux-kbuild-$1" \
		"usr/src/linux-headers-$1-arm64/Makefile"
	package "linux-headers-$1-common" all ''
	package "linux-kbuild-$1" arm64 ''
	package "linux-kbuild-$1" "$host" ''
}

# image VERSION [-unsigned]
image() { package "linux-image-$1-arm64${2:-}" arm64 '' "lib/modules/$1-arm64/vmlinuz"; }
withdraw() { find "$archive/pool" -name "$1*" -delete; }

local_fetch() {
	local arch

	for arch in arm64 "$host"; do
		(cd "$archive" && dpkg-scanpackages -a "$arch" pool 2>/dev/null) \
			>"$archive/dists/local/main/binary-$arch/Packages"
	done
	rm -rf "$archive/cache/apt"
	APT_CONFIG=$archive/apt.conf AUXLCD_CACHE=$archive/cache "$VM/fetch" "$@" 2>"$archive/said"
}

chosen() { local_fetch newest arm64 arm64 || sed -n '/^auxlcd:/,$p' "$archive/said"; }
fetched_image() { cat "$(local_fetch kernel stock)/Image"; }

package linux-headers-6.12-arm64 arm64 linux-headers-6.12.9-arm64
same an-archive-without-the-series-names-the-suite 1 "$(chosen | grep -c 'no Linux 6.12.*bookworm-security')"

headers 6.12.9 && image 6.12.9
headers 6.1.99 && image 6.1.99
package linux-image-6.12.11-rt-arm64 arm64 ''
same a-settled-archive 6.12.9-arm64 "$(chosen)"
local_fetch headers stock >/dev/null

headers 6.12.10
same new-headers-without-an-image-are-passed-over 6.12.9-arm64 "$(chosen)"
withdraw linux-headers-6.12.9
same no-whole-kernel-names-what-each-lacks \
	$'  6.12.10-arm64: no whole image, signed or unsigned\n  6.12.9-arm64: no linux-headers-6.12.9-arm64 for arm64' \
	"$(chosen | sed '1{/mid-update/d}')"

# The meta package still names 6.12.9, and the cache has the headers of that.
image 6.12.10 -unsigned
same an-unsigned-image-serves linux-image-6.12.10-arm64-unsigned "$(fetched_image)"
same stale-headers-are-replaced 6.12.10-arm64 "$(<"$archive/cache/headers/stock/release")"

headers 6.12.11 && image 6.12.11
withdraw "linux-kbuild-6.12.11_1_$host"
same a-kernel-without-this-hosts-kbuild-is-passed-over 6.12.10-arm64 "$(chosen)"

# In newer kernels, an image's package only depends on its parts.
headers 6.12.12
for signed in '' -unsigned; do
	package "linux-image-6.12.12-arm64$signed" arm64 \
		"linux-binary$signed-6.12.12-arm64 (= 1), linux-modules-6.12.12-arm64 (= 1)"
done
package linux-binary-unsigned-6.12.12-arm64 arm64 '' lib/modules/6.12.12-arm64/vmlinuz
same an-image-without-its-parts-is-passed-over 6.12.10-arm64 "$(chosen)"
package linux-modules-6.12.12-arm64 arm64 ''
same a-cached-kernel-stays linux-image-6.12.10-arm64-unsigned "$(fetched_image)"
rm -r "$archive/cache"
same an-image-in-parts-serves linux-binary-unsigned-6.12.12-arm64 "$(fetched_image)"
