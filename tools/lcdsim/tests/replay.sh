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
	same "capture-$1-is-judged" 0 "$(grep -c 'too little' "$1.out")"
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

# verdict ARGUMENT...: the exit status for the capture on standard input, the broken rules, and
# what was too little to judge.
verdict() {
	local status=0

	"$lcdsim" replay "$@" - >verdict.out 2>&1 || status=$?
	echo $status "$(broken <verdict.out)" "$(sed -n 's/.*too little to judge: \([^;]*\).*/\1/p' verdict.out)" | xargs
}

# stuck COLUMN LEVEL: the lines for vcd(), with that signal held at one level. The first is 1.
stuck() { awk -v column="$1" -v level="$2" '{ $(column + 1) = level } 1'; }
# still LEVEL...: 50 ms in which nothing moves
still() { printf '%s\n' "0 $*" "50000 $*"; }

# scan ROWS: a healthy scan under VLC, for the signals of nkk()
scan() {
	awk -v rows="$1" 'BEGIN { for (row = 0; row < rows; row++) {
		at = row * 900; flm = row % 24 == 0
		for (bit = 1; bit <= 40; bit++) {
			print at += 2, 1, bit == 40, 0, flm, 1
			print at += 2, 0, bit == 40, 0, flm, 1
		}
		print at + 3, 1, 0, 1, flm, 1
		print at + 6, 1, 0, 0, flm, 1
	} }'
}
nkk() { vcd scp din lp flm vlc | verdict --panel nkk36x24; }
nkk_without_vlc() { cut -d' ' -f1-5 | vcd scp din lp flm | verdict --panel nkk36x24; }

scan 60 >scan.txt
for play in nkk nkk_without_vlc; do
	same "$play-healthy" 0 "$($play <scan.txt)"
	# The first lines are cut off: in mid-row, during LP, and up to the second row of a frame.
	same "$play-from-mid-frame" 0 "$(for line in 20 81 82 83 130 1000; do
		tail -n +$line scan.txt | $play
	done | sort -u)"
	same "$play-dead-lp" '1 nkk-stall nkk-row-long lp never moved' "$(stuck 3 0 <scan.txt | $play)"
	same "$play-dead-flm" '1 nkk-no-flm flm never moved' "$(stuck 4 0 <scan.txt | $play)"
	same "$play-flm-stuck-high" '1 nkk-flm-stuck flm never moved' "$(stuck 4 1 <scan.txt | $play)"
	same "$play-dead-scp" '2 scp never moved' "$(stuck 1 1 <scan.txt | $play)"
	same "$play-one-row" '2 no frame was scanned while VLC was on' "$(head -n 90 scan.txt | $play)"
done
same nkk-vlc-and-no-scan '1 nkk-stall nkk-row-long scp, din, lp, flm never moved' "$(still 1 0 0 0 1 | nkk)"
same nkk-vlc-before-the-scan '1 nkk-no-scan' \
	"$({ printf '0 1 0 0 0 0\n19900 1 0 0 0 1\n' && awk '{ $1 += 20000 } 1' scan.txt; } | nkk)"
same nkk-vlc-after-the-scan 0 "$(awk '{ $6 = NR > 2000 } 1' scan.txt | nkk)"
same nkk-vlc-never-on '2 vlc never moved' "$(stuck 5 0 <scan.txt | nkk)"
same nkk-wrong-pins '2 scp, din, lp, flm, vlc never moved' "$(still 0 0 0 0 0 | nkk)"
nkk_without_vlc <scan.txt >/dev/null
same nkk-says-what-it-assumed 1 "$(grep -c 'no vlc, so the order of VLC and scan was not judged' verdict.out)"

# clocked WORD...: an LCDOT-24's clock and data, under power
clocked() {
	local at=0 word bit

	for word; do
		for bit in {0..11}; do
			echo $((at += 10)) 1 $((word >> bit & 1)) 1
			echo $((at += 10)) 0 $((word >> bit & 1)) 1
		done
	done
}
lcdot() { vcd clk data vcc | verdict --panel lcdot24; }
set_up=(0xfff 0xc00 0xfdc 0xe00 0xd54 0xc00 0xdde 0xc0e 0xe00 0xd54)
picture=(0xc00 0xd00 0xffe 0xe00 0xffe 0xd54)

same lcdot-healthy 0 "$(clocked "${set_up[@]}" "${picture[@]}" | lcdot)"
same lcdot-from-mid-frame 0 "$(for line in 6 30 61 90; do
	clocked "${picture[@]}" "${picture[@]}" | tail -n +$line | lcdot
done | sort -u)"
same lcdot-judged-after-mid-frame '1 lcdot-command' "$(clocked 0xffe 0xd54 0xc00 0xc02 0xd54 | lcdot | cut -d' ' -f1-2)"
same lcdot-a-bad-first-packet-is-judged '1 lcdot-order' "$(clocked 0xfff 0xffe "${set_up[@]}" | lcdot)"
same lcdot-no-set-up '1 lcdot-unset' "$(clocked 0xfff "${picture[@]}" | lcdot)"
same lcdot-power-and-no-clock '1 lcdot-no-clock clk, data never moved' "$(still 0 1 1 | lcdot)"
same lcdot-only-a-clock '2 data never moved' "$(clocked 0xfff 0xfff | lcdot)"
same lcdot-never-powered '2 vcc never moved' "$(clocked "${set_up[@]}" | stuck 3 0 | lcdot)"
same lcdot-half-a-packet '2 no whole packet was sent to a display that had power' \
	"$(clocked "${set_up[@]:0:3}" | lcdot)"
same lcdot-wrong-pins '2 clk, data never moved' "$(still 0 0 | vcd clk data | verdict --panel lcdot24)"

# nibbles WORD...: each is an HD44780's RS and four data lines, with a pulse on E
nibbles() {
	local at=0 word e

	for word; do
		for e in 0 1 0; do
			echo $((at += 2001 + e)) $((word >> 4)) $e $((word & 1)) $((word >> 1 & 1)) \
				$((word >> 2 & 1)) $((word >> 3 & 1))
		done
	done
}
hd44780() { vcd rs e d4 d5 d6 d7 | verdict "$@"; }
set_up=(3 3 3 2 2 8 0 0xc)
text=(0x14 0x18 0x16 0x19)

same hd44780-healthy 0 "$(nibbles "${set_up[@]}" "${text[@]}" | hd44780)"
same hd44780-wrong-pins '2 d4, d5, d6, d7, rs, e never moved' "$(still 1 1 1 1 1 1 | hd44780)"
same hd44780-dead-e '2 e never moved' "$(nibbles "${set_up[@]}" "${text[@]}" | stuck 2 0 | hd44780)"
same hd44780-no-set-up '2 the panel was not set up for four data lines' "$(nibbles 8 0 "${text[@]}" | hd44780)"
same hd44780-half-a-character '2 no character was written' "$(nibbles "${set_up[@]}" 0x14 | hd44780)"
same hd44780-second-controller '2 e2 never moved' "$(nibbles "${set_up[@]}" "${text[@]}" | hd44780 --size 40x4)"

lb524() { vcd rx | verdict --panel lb524; }
same lb524-healthy 0 "$(serial 104 0x48 | lb524)"
same lb524-wrong-pin '2 rx never moved' "$(for level in 0 1; do still $level | lb524; done | sort -u)"
same lb524-break-at-boot '1 lb524-break' "$({ echo 0 0 && serial 104 0x48 | awk '{ $1 += 5000 } 1'; } | lb524)"
same lb524-dropped-command '1 lb524-unfinished' "$({ serial 104 0x48 0x1f && echo 500000 1; } | lb524)"
same lb524-ends-in-mid-command 0 "$(serial 104 0x48 0x1f | lb524)"
same lb524-no-bytes '2 no whole character or command was sent' "$(verdict --panel lb524 --bytes </dev/null)"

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
