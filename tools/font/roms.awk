# SPDX-License-Identifier: GPL-2.0
# Turns the charts of roms.txt into the tables of drivers/hd44780/rom.c. Run it through ./generate.

function range(character, code, count) {
	printf "%s{ 0x%04x, 0x%02x, %d },", ranges++ % 4 ? " " : "\n\t", character, code, count
}

# ASCII comes first, as the driver searches from the start.
function end_rom(    i, code, count) {
	if (!name)
		return
	printf "\nstatic const struct auxlcd_rom_range rom_%s[] = {", gensub("-", "_", "g", name)
	ranges = 0
	for (i = 0; i < 256; i += count) {
		code = (i + 32) % 256
		for (count = 1; chart[code] && chart[code + count] == chart[code] + count;)
			count++
		if (chart[code])
			range(chart[code], code, count)
	}
	for (code in also)
		range(also[code], code, 1)
	print "\n\t{ }\n};"
	delete chart
	delete also
}

BEGIN {
	PROCINFO["sorted_in"] = "@ind_num_asc"
	for (c = 0x21; c < 0xfffd; c++)
		if (c < 0xd800 || c > 0xdfff)
			value[sprintf("%c", c)] = c
	print "/* SPDX-License-Identifier: GPL-2.0 */"
	print "/* Written by tools/font/generate from roms.txt there; do not edit. */"
}

$1 == "rom" {
	end_rom()
	name = $2
}

$1 == "ascii" {
	for (c = 0x20; c < 0x7f; c++)
		chart[c] = c
}

$1 == "also" { also[strtonum("0x" $2)] = value[$3] }

$1 ~ /^[0-9a-f][0-9a-f]$/ {
	for (i = 0; i < length($2); i++)
		chart[strtonum("0x" $1) + i] = value[substr($2, i + 1, 1)]
}

END { end_rom() }
