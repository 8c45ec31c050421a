# SPDX-License-Identifier: GPL-2.0
# The one parser of KTAP. Results may lack their numbers. A program counts as the tests that are
# indented below it, or as one test if it has none. "show" chooses the output:
#
#   all       the input with its programs numbered, then the plan if it had none, the failures and
#             the totals. The exit status says whether something passed and nothing failed.
#   totals    "PASSED FAILED SKIPPED"
#   failed    PROGRAM/TEST for each failure, or PROGRAM alone if none of its tests failed
#   programs  the name of each program that has a result

function count(ok, skip) {
	failed += !ok
	skipped += ok && skip
	passed += ok && !skip
}

function note_failure(name) {
	failures = failures "# failed: " name "\n"
}

/^1\.\./ { planned = 1 }
/^  # Subtest: / { program = $3; tests = failed_tests = 0 }

/^ *(not )?ok / {
	ok = $1 == "ok"
	name = $0
	sub(/^ *(not )?ok ([0-9]+ )?/, "", name)
	skip = sub(/ *# SKIP.*/, "", name)
	sub(/ .*/, "", name)
	if (!ok)
		note_failure(name)
}

/^ +(not )?ok / {
	count(ok, skip)
	tests++
	failed_tests += !ok
	if (show == "failed" && !ok)
		print program "/" name
}

/^(not )?ok / {
	if (ok ? !tests : !failed_tests)
		count(ok, skip)
	if (show == "programs" || (show == "failed" && !ok && !failed_tests))
		print name
	sub(/ok ([0-9]+ )?/, "ok " ++programs " ")
	tests = failed_tests = 0
}

show == "all" { print; fflush() }

END {
	if (show == "totals")
		print passed + 0, failed + 0, skipped + 0
	if (show != "all")
		exit
	if (!planned)
		print "1.." programs + 0
	printf "%s# Totals: %d passed, %d failed, %d skipped\n", failures, passed, failed, skipped
	exit failed || !passed
}
