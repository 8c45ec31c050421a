# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# A shell in a guest, for "make shell" and "make live". FILES names a folder to copy in.
# If standard input is no terminal, it is a script, and its exit status is ours.

# shellcheck source=tools/vm/lib/programs.sh
. "$VM/lib/programs.sh"

# The UART loses what comes before the guest listens. Control-D ends the script.
feed() {
	read -r <"$SCRATCH/ready"
	cat
	printf '\n\4'
}

show_output() {
	local line

	while IFS= read -r line; do
		line=${line%$'\r'}
		if [[ $line == *'@@ status '* ]]; then
			printf %s "${line%@@ status *}"
			cat >/dev/null
			return "${line##* }"
		fi
		echo "$line"
		[[ $line != 'guest# ' || ! -p $SCRATCH/ready ]] || { echo >"$SCRATCH/ready" && rm "$SCRATCH/ready"; }
	done
	die "the guest ended before the script did"
}

# write_job SET_UP HELP
write_job() {
	local rows=0 columns=0

	[[ ! -t 0 ]] || read -r rows columns < <(stty size)
	cat <<END
$1
[ ! -d /files ] || cd /files
if [ -e /scripted ]; then
	stty -echo -isig
	echo 'guest# '
	cat | { sh; echo "@@ status \$?"; sleep 1; reboot -f; }
fi
stty rows $rows cols $columns
lcdctl list
cat <<'HELP'

$2
HELP
PS1='guest# ' sh
echo down >/sys/kernel/debug/auxlcd-sim/rigs
dmesg -n 1
END
}

# run_console EXTRA SET_UP HELP: boot with $SCRATCH/files and guest.d/EXTRA.extra. The guest runs the
# commands SET_UP, and shows a person the HELP.
run_console() {
	local files=$SCRATCH/files guest feeder status=0

	mkdir -p "$files/usr/share/auxlcd"
	cp -r "$TOP/examples" "$files/usr/share/auxlcd"
	if [[ -n ${FILES:-} ]]; then
		[[ -d $FILES ]] || die "FILES: $FILES is not a folder"
		cp -rLT -- "$FILES" "$files/files"
	fi
	write_job "$2" "$3" >"$files/job"

	guest=$("$VM/steps/image" "${KERNEL:-stock}" </dev/null)
	ln -s "$(ARCH=$(<"$guest/arch") extra_for "$1" </dev/null)" "$files.extra"
	say "Booting the guest"
	export GUEST_SIGNALS=off GUEST_TIMEOUT=0
	if [[ -t 0 ]]; then
		boot "$guest" "$files"
		return
	fi

	touch "$files/scripted"
	mkfifo "$SCRATCH/ready"
	exec 3< <(feed 2>/dev/null)
	feeder=$!
	boot "$guest" "$files" <&3 | show_output || status=$?
	kill $feeder 2>/dev/null || true
	return $status
}
