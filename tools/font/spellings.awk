# SPDX-License-Identifier: GPL-2.0
# The characters that are written as others, or as nothing. It goes on from tables.awk.

function is_half_width_kana(c) { return c >= 0xff61 && c <= 0xff9f }

function is_invisible(c) {
	return category[c] ~ /^(Mn|Me|Cf|Cc)$/ || (c >= 0x1f3fb && c <= 0x1f3ff)
}

function has_own_cell(c) { return c < 0x7f || c in dots || c in same || is_half_width_kana(c) }

# The cells for a character, each followed by a comma. A "?" stands for one that cannot be had.
function spell(c,    parts, count, i, part, cells) {
	if (c in spelled)
		return spelled[c] ","
	if (has_own_cell(c))
		return (c in same && same[c] < 0x7f && !is_foreign(c) ? same[c] : c) ","
	if (c in narrow)
		return narrow[c] ","
	# Hiragana are written as katakana.
	if (c >= 0x3041 && c <= 0x3096)
		return spell(c + 0x60)
	if (!(c in decomposition))
		return "?"

	count = split(decomposition[c], parts, " ")
	for (i = 1 + (parts[1] ~ /^</); i <= count; i++) {
		part = hex(parts[i])
		# A letter is still that letter without its accent, but a sign may be its opposite.
		if (part in narrow || !is_invisible(part) || category[c] !~ /^L/)
			cells = cells spell(part)
	}
	return cells
}

function end_run() {
	if (run_count)
		entry(sprintf("{ 0x%05x, %2d, %d, 0x%04x }", run_first, run_count, run_length,
			      run_cells), 3)
	run_count = 0
}

# Single cells make runs, as in an alphabet, and so do characters that take no cell. Longer
# spellings go into the pool.
function add_spelling(c, cells,    parts, count, i) {
	count = split(cells, parts, ",") - 1
	if (cells ~ /\?/ || count < 1 || count > 6)
		count = 0
	if (!count && !is_invisible(c))
		return
	if (count <= 1 && run_length == count && c == run_first + run_count && run_count < 255 &&
	    (!count || parts[1] == run_cells + run_count)) {
		run_count++
		return
	}

	end_run()
	if (count > 1 && !(cells in pooled)) {
		pooled[cells] = pool_size + 0
		for (i = 1; i <= count; i++)
			pool[pool_size++] = parts[i]
	}
	run_first = c
	run_cells = count > 1 ? pooled[cells] : count ? parts[1] : 0
	run_count = 1
	run_length = count
}

END {
	if (failed)
		exit 1

	for (c = 0xff61; c <= 0xff9f; c++)
		narrow[hex(substr(decomposition[c], length("<narrow> ") + 1))] = c

	begin_table("spelling spellings")
	for (c in category)
		add_spelling(c + 0, has_own_cell(c + 0) ? "" : spell(c + 0))
	end_run()
	print "\n};"

	printf "\nstatic const u16 spelled_cells[] = {"
	entries = 0
	for (i in pool)
		entry(sprintf("0x%04x", pool[i]), 10)
	print "\n};"
}
