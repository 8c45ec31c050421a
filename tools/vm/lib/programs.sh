# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Debian's programs for a guest, as the files in guest.d list them.

# sysroot_for LIST...: print a folder with the lists' packages for $ARCH, unpacked.
sysroot_for() {
	# shellcheck disable=SC2046
	"$VM/fetch" root "$ARCH" $(awk '/^[^#\t ]/ { print $1 }' "$@" | sort -u)
}

# copy_listed LIST...: what the lists name, from $sysroot to here.
copy_listed() {
	local patterns

	mapfile -t patterns < <(words "$@" | sed "s|@MULTIARCH@|$(triplet "$ARCH")|g" | grep -oE '/[^ ]+')
	copy_program "${patterns[@]}"
}

# copy_program PATTERN...: from $sysroot to here, with their libraries.
# shellcheck disable=SC2154
copy_program() {
	local pattern file from found

	for pattern; do
		found=
		for from in $(compgen -G "$sysroot$pattern" || compgen -G "$sysroot/usr$pattern"); do
			found=y
			file=${from#"$sysroot"}
			[[ $pattern == /usr/* ]] || file=${file#/usr}
			[[ -e $from && ! -e .$file ]] || continue
			mkdir -p ".$(dirname "$file")"
			cp -rL "$from" ".$file"
		done
		[[ -n $found ]] || die "no package in tools/vm/guest.d has $pattern"
	done
	copy_libraries .
}

# copy_libraries FOLDER: all that its programs need. Private libraries join the others.
copy_libraries() {
	local folder name from new=("$1") names

	folder=lib/$(triplet "$ARCH")
	mkdir -p "$folder"
	while ((${#new[@]})); do
		names=$(find "${new[@]}" -type f \( -name '*.so*' -o -perm -100 \) -exec readelf -d {} + \
			2>/dev/null | sed -n 's/.*NEEDED.*\[\(.*\)\]/\1/p' | sort -u || true)
		new=()
		for name in $names; do
			[[ ! -e $folder/$name ]] || continue
			from=$(find "$sysroot"/{,usr/}lib -maxdepth 3 -name "$name" -xtype f 2>/dev/null |
				awk 'NR == 1' || true)
			[[ -n $from ]] || die "no package in tools/vm/guest.d has $name"
			cp -L "$from" "$folder/$name"
			new+=("$folder/$name")
		done
	done
}

# compile_python FOLDER...: as Debian does when it installs a module. The guest's Python is the host's version.
compile_python() { /usr/bin/python3 -W ignore -m compileall -qq --invalidation-mode unchecked-hash -s . -p / "$@" || true; }

pack_extra() {
	local sysroot

	sysroot=$(sysroot_for "$1")
	mkdir root
	(
		cd root || exit
		copy_listed "$1"
		! compgen -G 'usr/lib/python3*' >/dev/null || compile_python ./usr/lib/python3*
		find . -mindepth 1 | cpio --quiet -o -H newc -R 0:0 >../extra.cpio
	)
	rm -r root
}

# extra_for PROGRAM: print an archive of the files that this test program alone needs.
extra_for() {
	local list=$VM/guest.d/$1.extra dir=$CACHE/extra/$1-$ARCH

	once "$dir" "$(words "$list")" pack_extra "$list"
	echo "$dir/extra.cpio"
}
