# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# KTAP for tests that are shell scripts.

echo 'KTAP version 1'
tap_count=0
tap_status=0

# same NAME WANTED GOT
same() {
	tap_count=$((tap_count + 1))
	if [[ $2 == "$3" ]]; then
		echo "ok $tap_count $1"
		return
	fi
	printf 'wanted:\n%s\ngot:\n%s\n' "$2" "$3" | sed 's/^/# /'
	echo "not ok $tap_count $1"
	tap_status=1
}

# skip NAME REASON
skip() {
	tap_count=$((tap_count + 1))
	echo "ok $tap_count $1 # SKIP $2"
}

finish() {
	echo "1..$tap_count"
	exit $tap_status
}
