# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# The disk of the system guest: an arm64 Debian with systemd, laid out like Raspberry Pi OS.
#
# Unpacking is most of dpkg's work, and an emulated CPU is slow at it. So the host unpacks each
# package and enters it in dpkg's database, and the guest only configures them.

# enter_package DEB: unpack into root/, and print the package's entry for dpkg's status file.
enter_package() {
	local control=control.$BASHPID name file

	dpkg-deb -e "$1" "$control"
	name=$(sed -n 's/^Package: //p' "$control/control")
	! grep -q '^Multi-Arch: same' "$control/control" || name+=:arm64
	dpkg-deb --fsys-tarfile "$1" |
		tar -C root -xvp --keep-directory-symlink --quoting-style=literal \
			--exclude=./usr/share/{doc,man,locale,info}/'*' |
		sed 's|^\./$|/.|; s|^\./|/|; s|/$||' >"$control/list"

	echo 'Status: install ok unpacked'
	grep . "$control/control"
	if grep -qs ^/ "$control/conffiles"; then
		echo Conffiles:
		grep ^/ "$control/conffiles" | while read -r file; do
			echo " $file $(md5sum <"root$file" | cut -d' ' -f1)"
		done
	fi
	echo
	for file in "$control"/*; do
		[[ $file == */control ]] || cp "$file" "root/var/lib/dpkg/info/$name.${file##*/}"
	done
	rm -r "$control"
}

lay_out_root() {
	local folder deb

	for folder in bin sbin lib; do
		mkdir -p root/usr/$folder
		ln -s usr/$folder root/$folder
	done
	mkdir -p root/{boot/firmware/overlays,var/lib/dpkg/{info,updates},dev,proc,sys,run}
	echo 1 >root/var/lib/dpkg/info/format
	for deb in "$1"/*.deb; do
		enter_package "$deb"
	done >root/var/lib/dpkg/status
	# DKMS is too slow here, so selftests/installed/root has a stand-in for it.
	printf '%s\n' 'Package: dkms' 'Status: install ok installed' 'Version: 3.0.10' \
		'Architecture: all' 'Maintainer: none' 'Description: a stand-in' >>root/var/lib/dpkg/status
	touch root/var/lib/dpkg/info/dkms.list

	cp root/usr/share/base-passwd/passwd.master root/etc/passwd
	cp root/usr/share/base-passwd/group.master root/etc/group
	echo force-unsafe-io >root/etc/dpkg/dpkg.cfg.d/guest
	echo raspberrypi >root/etc/hostname
	echo '127.0.0.1 localhost raspberrypi' >root/etc/hosts
	echo '/dev/vda / ext4 rw,noatime 0 0' >root/etc/fstab
	printf '[all]\n' >root/boot/firmware/config.txt
}

# disk_init FILES INIT: give the folder FILES a first process that copies FILES/root over the
# disk, and hands over to the program INIT there.
disk_init() {
	mkdir -p "$1/boot" "$1/root"
	(cd "$1/boot" && debian_modules stock virtio_blk crc32c_generic ext4) >"$1/boot/order"
	install /dev/stdin "$1/init" <<END
#!/bin/busybox sh
/bin/busybox --install -s /bin
mount -t devtmpfs devtmpfs /dev
for module in \$(cat /boot/order); do insmod /boot/\$module; done
mkdir /disk
mount -t ext4 /dev/vda /disk
tar -C /root -c . | tar -C /disk -x
cp /bin/busybox /disk
mount --move /dev /disk/dev
exec switch_root /disk $2
END
}

# boot_disk GUEST FILES: boot disk.img in the current folder.
boot_disk() {
	boot "$1" "$2" -drive file=disk.img,format=raw,if=virtio,cache=unsafe </dev/null | sed -u 's/\r$//'
}

build_disk() {
	local debs

	debs=$("$VM/fetch" debs arm64 '?essential' "${@:2}")
	say "Making the system guest's disk; this takes some minutes, once"
	lay_out_root "$debs"
	fakeroot mke2fs -q -t ext4 -O ^has_journal -d root disk.img 3G
	rm -rf root
	disk_init files /configure
	install "$VM/system/configure" files/root
	# shellcheck disable=SC2034 # qemu_virt reads it
	GUEST_CLOCK=()
	GUEST_TIMEOUT=3600 boot_disk "$1" files >console
	grep -q '^@@ status 0' console || die "that failed; see $PWD/console"
}

# system_disk GUEST PACKAGE...: print the path of a disk that has these packages too.
system_disk() {
	local packages

	need fakeroot e2fsprogs
	read -ra packages < <(printf '%s\n' "${@:2}" | words "$VM/system/packages.list" - | xargs -n1 | sort -u | xargs)
	once "$CACHE/system" "${packages[*]} $(cksum <"$VM/system/configure")" build_disk "$1" "${packages[@]}"
	echo "$CACHE/system/disk.img"
}
