#!/usr/bin/env bash
# SPDX-License-Identifier: GPL-2.0
# lcdsim as a user runs it: on captures of real HD44780s, made-up ones and bad ones.
# The real captures are sigrok-dumps' display/hd44780, in the folder $CAPTURES.

# shellcheck source=tools/vm/lib.sh
. "$(dirname "$0")/../../vm/lib.sh"
# shellcheck source=tools/vm/tap.sh
. "$VM/tap.sh"

lcdsim=$1
scratch
cd "$SCRATCH"

rows() { sed -n 's/^|\(.*[^ ]\)\? *|$/\1/p' | paste -sd/; }
broken() { sed -n 's/^broken rule \([^:]*\):.*/\1/p' | xargs; }
replay() { "$lcdsim" replay "$@" 2>&1 || echo "exit $?"; }

# capture NAME ROWS [RULES]
capture() {
	local file=${CAPTURES:-$TOP/../shared/captures}/hd44780-$1.sr

	if [[ ! -f $file ]]; then
		skip "capture-$1" "set CAPTURES to a folder of sigrok's HD44780 captures"
		return
	fi
	need sigrok-cli
	sigrok-cli -i "$file" -O vcd >"$1.vcd"
	replay "$1.vcd" >"$1.out"
	same "capture-$1" "$2 ${3:-}" \
		"$(head -n $((1 + ${ROWS:-4})) "$1.out" | rows) $(broken <"$1.out")"
}

capture test_204 "0123456789!'\"\$%&/()=/abcdefghijklmnopqrst/uvwxyzABCDEFGHIJKLMN/OPQRSTUVWXYZ,;.:-_+*"
capture shiftcursor 'Hello, World?///'
capture blink 'hello, world!///'
# It ends shifted eleven cells to the left.
capture scroll 'd!//         hello, worl/'
# Its program moves RS while E still floats high, and writes to address 28h.
capture reset-init-hello 'Hello LCD///' 'hd44780-address-hold hd44780-no-such-cell'
# "I", a heart, "Arduino!" and a smile, drawn dot by dot; this is their upper half.
ROWS=2 capture customcharacter \
	'▝▛    ▗▗    ▞▀▖     ▌    ▘        ▌/ ▌    ██▌   ▌ ▌▙▀▖▞▚▌▌ ▌▝▌ ▙▀▖▞▀▖ ▌    ▝▝'

# vcd SIGNAL...: lines of "microseconds level level ..." become a capture.
vcd() {
	awk -v names="$*" 'BEGIN {
		print "$timescale 1us $end"
		for (n = split(names, name); i++ < n;)
			print "$var wire 1 s" i, name[i], "$end"
		print "$enddefinitions $end"
	} { print "#" $1; for (i = 2; i <= NF; i++) print $i "s" i - 1 }'
}

# serial MICROSECONDS BYTE...: 8N1 with that time a bit
serial() {
	local step=$1 at=0 byte bit
	shift

	echo 0 1
	for byte; do
		for bit in {0..9}; do
			echo $((at += step)) $(((byte << 1 | 512) >> bit & 1))
		done
	done
	echo $((at + step)) 1
}

serial 104 0x0e 0x48 0x69 | vcd D3 >lb524.vcd
same lb524 'Hi///' "$(replay --panel lb524 --wire rx=D3 lb524.vcd | rows)"
same lb524-wrong-baud lb524-format \
	"$(serial 208 0x20 | vcd rx | replay --panel lb524 - | broken | grep -o lb524-format)"
same lb524-bytes lb524-undefined "$(printf 'a\013' | replay --panel lb524 --bytes - | broken)"

at=0
for word in 0xfff 0xc00 0xfdc 0xe00 0xd54 0xc00 0xdde 0xc0e 0xe00 0xd54 0xc00 0xd00 0xffe 0xd54; do
	for bit in {0..11}; do
		echo $((at += 10)) 1 $((word >> bit & 1))
		echo $((at += 10)) 0 $((word >> bit & 1))
	done
done | vcd clk data | replay --panel lcdot24 - >lcdot.out
same lcdot24 '▀▀▀▀▀▀▀▀| ' "$(sed -n 2p lcdot.out | grep -oE '(▀|█){8}\|' | sed 's/█/▀/g') $(broken <lcdot.out)"

# Only the last bit of each row is high, and the last row is held too long.
for row in {0..96}; do
	at=$((row * 900 + (row == 96) * 400))
	for bit in {1..40}; do
		echo $((at += 2)) 1 $((bit / 40)) 0 $((row % 24 == 0))
		echo $((at += 2)) 0 $((bit / 40)) 0 $((row % 24 == 0))
	done
	echo $((at + 3)) 1 0 1 $((row % 24 == 0))
	echo $((at + 6)) 1 0 0 $((row % 24 == 0))
done | vcd scp din lp flm | replay --panel nkk36x24 - >nkk.out
same nkk36x24 '█/█/█/█/█/█/█/█/█/█/█/█ nkk-row-long' "$(rows <nkk.out) $(broken <nkk.out)"

replay --panel lb524 --wire rx=D3 --png out.png lb524.vcd >/dev/null
same png PNG "$(head -c4 out.png | tail -c3)"
{ printf '\xef\xbb\xbf' && sed 's/$/\r/' lb524.vcd; } >windows.vcd
same saved-on-windows 'Hi///' "$(replay --panel lb524 --wire rx=D3 windows.vcd | rows)"

refused() { same "$1" "lcdsim: $2"$'\nexit 2' "$(replay "${@:3}")"; }
refused missing-signal 'lb524.vcd: no signal for pin rx; name it with --wire rx=SIGNAL' \
	--panel lb524 lb524.vcd
refused not-a-capture 'out.png: line 1: not a value change dump' out.png
printf '5 1\n4 0\n' | vcd rx >backwards.vcd
refused backwards 'backwards.vcd: line 6: time runs backwards' --panel lb524 backwards.vcd
refused bad-size '--size must be from 1x1 to 40x4' --size 41x4 lb524.vcd
finish
