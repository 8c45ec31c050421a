# SPDX-License-Identifier: GPL-2.0
# With spellings.awk, prints the tables of drivers/text/unicode.c. Run it through ./generate.

function hex(digits) { return strtonum("0x" digits) }

function is_accent(c) { return c >= 0x300 && c <= 0x36f }

# Latin, Greek and Cyrillic, with their extensions
function is_letter(c) { return (c >= 0xa0 && c < 0x530) || (c >= 0x1e00 && c < 0x1f00) }

function nearest(c) {
	if (c < 0x7f)
		return c
	if (c in near)
		return near[c]
	if (c in same)
		return nearest(same[c])
	if (c in base)
		return nearest(base[c])
	return c >= 0x2500 && c < 0x2580 ? value["+"] : value["?"]
}

# Greek, Cyrillic and Hebrew
function is_foreign(c) { return c >= 0x370 && c < 0x600 && category[c] ~ /^L/ }

function kind(c) {
	if (c in good || (c >= 0x2500 && c < 0x2580))
		return "MINOR_SIGN"
	if (category[c] !~ /^L[ul]/ && !is_foreign(c))
		return "SIGN"
	return is_foreign(c) ? "FOREIGN_LETTER" : "LATIN_LETTER"
}

# A picture's eight rows, as five columns with the top dot in bit 0
function as_columns(picture,    rows, x, y, column, columns) {
	split(picture, rows, ", ")
	for (x = 0; x < 5; x++) {
		column = 0
		for (y = 0; y < 8; y++)
			column += and(rshift(rows[y + 1] + 0, 4 - x), 1) * 2 ^ y
		columns = columns (x ? ", " : "") column
	}
	return columns
}

# Print the entries of a table, several to a line.
function entry(text, per_line) {
	printf "%s%s,", entries % per_line ? " " : "\n\t", text
	entries++
}

function begin_table(declaration) {
	printf "\nstatic const struct %s[] = {", declaration
	entries = 0
}

BEGIN {
	PROCINFO["sorted_in"] = "@ind_num_asc"
	for (c = 0x20; c < 0xfff0; c++)
		if (c < 0xd800 || c > 0xdfff)
			value[sprintf("%c", c)] = c
	# The tables have the emoji in the place of the surrogates, as auxlcd_fold() says.
	for (c = 0; c < 0x800; c++)
		value[sprintf("%c", 0x1f300 + c)] = 0xd800 + c
}

part == "font" && $1 == "ENCODING" { c = $2 + 0 }
part == "font" && $1 == "BITMAP" {
	# Left out: accents on their own, and Braille.
	if (c < 0x20 || is_accent(c) || (c >= 0x20d0 && c < 0x2100) || c >= 0x2800)
		next
	for (row = 0; row < 8; row++) {
		getline
		dots[c] = dots[c] (row ? ", " : "") rshift(hex($1), 3)
	}
}

part == "unicode" {
	category[hex($1)] = $3
	if ($6)
		decomposition[hex($1)] = $6
}

part == "unicode" && length($1) == 4 {
	c = hex($1)
	count = split($6, parts, " ")
	if ($3 == "Zs" && c != 0x20) {
		same[c] = 0x20
	} else if (parts[1] == "<wide>" && hex(parts[2]) < 0x7f) {
		same[c] = hex(parts[2])
	} else if (parts[1] ~ /^</) {
		if (c in dots)
			base[c] = hex(parts[2])
	} else if (count == 1 && c < 0x2200 && hex(parts[1]) in dots) {
		same[c] = hex(parts[1])
	} else if (count == 2 && is_accent(hex(parts[2])) && !is_accent(c) &&
		   (is_letter(c) || c in dots)) {
		base[c] = hex(parts[1])
		composed[base[c] * 0x10000 + hex(parts[2])] = c
	}
}

part == "stand-ins" && $1 ~ /^(same|near|good|spell)$/ {
	if (length($3) != 1 && length($3) != length($2)) {
		print FILENAME ":" FNR ": the words differ in length" >"/dev/stderr"
		exit failed = 1
	}
	for (i = 1; i <= length($2); i++) {
		to = value[substr($3, length($3) == 1 ? 1 : i, 1)]
		c = value[substr($2, i, 1)]
		if ($1 == "same")
			same[c] = to
		else if ($1 == "spell")
			spelled[c] = to
		else
			near[c] = to
		if ($1 == "good")
			good[c]
	}
}

part == "stand-ins" && $1 == "draw" {
	dots[value[$2]] = $3
	for (i = 4; i <= NF; i++)
		dots[value[$2]] = dots[value[$2]] ", " $i
}

END {
	if (failed)
		exit 1

	# Bars grow evenly: an eighth is never empty, and seven eighths are never full.
	split("1 1 2 3 3 4 4", widths, " ")
	for (eighths = 1; eighths <= 7; eighths++) {
		bar = 32 - 2 ^ (5 - widths[eighths])
		dots[0x2590 - eighths] = bar
		for (row = 1; row < 8; row++)
			dots[0x2590 - eighths] = dots[0x2590 - eighths] ", " bar
	}
	for (c in base)
		if (!(c in dots))
			dots[c] = "0"
	# A look-alike needs no picture, but a foreign letter still has a sound of its own.
	for (c in same)
		if (is_foreign(c + 0))
			dots[c] = "0"

	print "/* SPDX-License-Identifier: GPL-2.0 */"
	print "/*"
	print " * Written by tools/font/generate; do not edit."
	print " *"
	print " * The pictures are the public-domain misc-fixed 5x8 font of the X Window System,"
	print " * as extended by Markus Kuhn, and those in tools/font/stand-ins.txt. Compositions, spellings"
	print " * and most stand-ins are derived from the Unicode Character Database, copyright Unicode, Inc."
	print " */"

	begin_table("auxlcd_character characters")
	for (c in dots) {
		if (c in same && !is_foreign(c + 0))
			continue
		ascii = sprintf("%c", nearest(c + 0))
		sub(/['\\]/, "\\\\&", ascii)
		entry(sprintf("{ 0x%04x, '%s', AUXLCD_%s, { %s } }", c, ascii, kind(c + 0),
			      as_columns(dots[c])), 1)
	}
	print "\n};"

	begin_table("look_alike look_alikes")
	for (c in same)
		entry(sprintf("{ 0x%04x, 0x%04x }", c, same[c]), 4)
	print "\n};"

	begin_table("composition compositions")
	for (pair in composed)
		entry(sprintf("{ 0x%04x, 0x%02x, 0x%04x }", pair / 0x10000, pair % 0x100,
			      composed[pair]), 3)
	print "\n};"
}
