# SPDX-License-Identifier: GPL-2.0
# Read sorted lines of "FILE LINE RAN SOURCE", one for each run that knows the line. Print the
# lines that no run ran, and each part's share. Fail if a share is below its goal in "goals",
# which holds pairs of a folder and a percentage.

function finish_line(    folder) {
	if (place == "")
		return
	for (folder in goal) {
		if (index(place, folder) != 1)
			continue
		lines[folder]++
		covered[folder] += ran
	}
	if (!ran)
		print place ": " source
}

BEGIN {
	for (i = split(goals, words); i > 0; i -= 2)
		goal[words[i - 1]] = words[i]
}

$1 ":" $2 != place {
	finish_line()
	place = $1 ":" $2
	ran = 0
	source = $0
	sub(/^[^ ]+ [^ ]+ [^ ]+[ \t]*/, "", source)
}

$3 { ran = 1 }

END {
	finish_line()
	for (i = 1; i in words; i += 2) {
		folder = words[i]
		percent = lines[folder] ? 100 * covered[folder] / lines[folder] : 0
		printf "# %s %d of %d lines ran: %.1f%%, and the goal is %d%%\n", folder,
			covered[folder], lines[folder], percent, goal[folder]
		missed += percent < goal[folder]
	}
	exit missed > 0
}
