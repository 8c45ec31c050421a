# SPDX-License-Identifier: GPL-2.0
# Turns the console of a guest into KTAP, a subtest for each program.
# Results come out without numbers; ktap.awk numbers them across guests.
# Of a program that passes, only the results and a benchmark's rows are kept.
#
# A program that ends the machine prints "EXPECT regex" lines first. Each must
# match a later line, and no rule may be broken when the machine stops.

function finish(ok, why) {
	if (why)
		text = text "  # " why "\n"
	printf "  # Subtest: %s\n%s%s %s\n", name, ok && !verbose ? results : text, ok ? "ok" : "not ok", name
	print "# " name " took " systime() - began " s"
	fflush()
	name = ""
}

{ sub(/\r$/, "") }

/^@@ begin / { name = $3; began = systime(); text = results = ""; next }
/^@@ end / { finish($3 == 0 && !expected, expected ? "the machine went on" : ""); next }
!name { idle = idle "# " $0 "\n"; next }
{ text = text "  " (/^ *(#|ok |not ok |K?TAP version|1\.\.)/ ? "" : "# ") $0 "\n" }
/^ *(ok |K?TAP version|1\.\.|# \| )/ { results = results "  " $0 "\n" }
/^EXPECT / { wanted[++expected] = substr($0, 8); next }
/auxlcd-sim: broken|WARNING:|BUG:|UBSAN:|Internal error/ { reported = 1 }
{
	for (i in wanted)
		if ($0 ~ wanted[i])
			delete wanted[i]
}

END {
	if (!NR || (!name && text == ""))
		printf "%s", idle
	if (!name)
		exit
	why = !expected ? "the guest died or timed out" : reported ? "a rule was broken" : ""
	for (i in wanted)
		why = "no line matched " wanted[i]
	finish(!why, why)
}
