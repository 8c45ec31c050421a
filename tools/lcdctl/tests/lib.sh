# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# For the tests of lcdctl that need no panel. They judge what --output writes.

# shellcheck source=tools/vm/lib.sh
. "$(dirname "$0")/../../vm/lib.sh"
# shellcheck source=tools/vm/tap.sh
. "$VM/tap.sh"

export LC_ALL=C.UTF-8
IMAGES=$TOP/selftests/images
scratch
cd "$SCRATCH" || exit

# as_dots PNG: a line of "#" and "." for each row.
as_dots() {
	pngtopnm -plain "$1" | awk 'NR == 2 { width = $1 }
		NR > 3 { for (i = 1; i <= NF; i++) printf "%s%s", $i ? "." : "#", ++n % width ? "" : "\n" }'
}

# shown ARGUMENT...: the dots that lcdctl makes, or its complaint and status.
shown() {
	rm -f shown.png
	if lcdctl --output shown.png "$@" 2>&1; then
		as_dots shown.png
	else
		echo "status $?$([[ ! -e shown.png ]] || echo ', but it wrote a file')"
	fi
}

# refused NAME CAUSE ARGUMENT...: one line with CAUSE in it, status 1, and no picture.
refused() {
	local said

	said=$(shown "${@:3}")
	[[ $(wc -l <<<"$said") != 2 || $said != lcdctl:*"$2"*$'\n''status 1' ]] || said=$2
	same "$1" "$2" "$said"
}

# rows_of_ink: the heights of the bands of rows that have dots.
rows_of_ink() { sed 's/.*#.*/#/; s/\.\.*/ /' | tr -d '\n' | xargs -n1 | awk '{ print length }' | xargs; }

# svg ATTRIBUTES CONTENT
svg() { echo "<svg xmlns='http://www.w3.org/2000/svg' $1>$2</svg>"; }

# Most test images have a dark corner, two thirds wide and one third high.
corner=$(printf '########################............\n%.0s' {1..8}
	printf '....................................\n%.0s' {1..16})
