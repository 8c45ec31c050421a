# SPDX-License-Identifier: GPL-2.0
# Add up the "counts" lines of selftests/coverage/collector.c. For each source file, print
# the name of its .gcda file and the contents in hex, as GCC 12 and later lay them out.

function word(value,    i, hex) {
	for (i = 0; i < 4; i++) {
		hex = hex sprintf("%02X", value % 256)
		value = int(value / 256)
	}
	return hex
}

$1 == "counts" {
	header[$2] = "61646367" word($3) word($4) word($5)
	key = $2 " " $6
	file[key] = $2
	record[key] = "00000001" word(12) word($6) word($7) word($8)
	arcs[key] = NF - 8
	for (i = 9; i <= NF; i++)
		sum[key, i - 8] += $i
}

END {
	for (key in file) {
		hex = record[key] "0000A101" word(8 * arcs[key])
		for (i = 1; i <= arcs[key]; i++)
			hex = hex word(sum[key, i]) word(int(sum[key, i] / 4294967296))
		body[file[key]] = body[file[key]] hex
	}
	for (name in header)
		print name, header[name] body[name] word(0)
}
