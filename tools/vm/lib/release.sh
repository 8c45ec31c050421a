# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# The source of earlier releases, from the repository's history.

releases() { sed 's/#.*//' "$VM/lists/releases.list" | awk 'NF { print $1 }'; }

# unpack_release COMMIT: that release's files, into the current folder.
unpack_release() {
	need git
	git -C "$TOP" cat-file -e "$1^{commit}" 2>/dev/null ||
		die "this needs the release $1 in the clone's history; try \"git fetch --unshallow\""
	git -C "$TOP" archive "$1" | tar -x
}

# release_tree COMMIT: print a folder that has that release's files.
release_tree() {
	once "$CACHE/releases/$1" "$1" unpack_release "$1"
	echo "$CACHE/releases/$1"
}
