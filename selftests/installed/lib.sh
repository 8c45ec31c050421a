# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# What the scripts of the system guest share. They run as root, and "pi" is the machine's owner.

cd /opt/bench || exit
export LANG=C.UTF-8
# shellcheck source=tools/vm/tap.sh
. ./tap.sh

SIM=/sys/kernel/debug/auxlcd-sim

# as_pi COMMANDS: in a shell of that user's, in the home folder.
as_pi() {
	(cd ~pi && exec setpriv --reuid pi --regid pi --init-groups env HOME=/home/pi USER=pi \
		PATH=/usr/local/bin:/usr/bin bash -ec "$1") 2>&1
}

# block FILE HEADING N: the Nth block of commands under that heading, fenced or indented.
block() {
	awk -v heading="## $2" -v wanted="$3" '
		/^## / && !fenced { here = $0 == heading }
		!here { next }
		/^```/ { fenced = !fenced; count += fenced; indented = 0; next }
		!fenced && /^    +[a-z]/ { count += !indented; indented = 1; sub(/^ +/, "") }
		!fenced && /^$/ { indented = 0 }
		(fenced || indented) && count == wanted' "$1"
}

recipe() { block recipes.md "$1" "${2:-1}" | grep . || echo "echo no such recipe; false"; }

# follow HEADING [N]: run a block of a recipe word for word, and keep what it says in /tmp/said.
follow() { as_pi "$(recipe "$@")" >/tmp/said || { echo "# \"$1\" failed:" && sed 's/^/# /' /tmp/said; }; }

# start HEADING [N]: the same for a block that goes on until "stop".
start() {
	set -m
	as_pi "$(recipe "$@")" >/tmp/said </dev/null &
	started=$!
	set +m
}

stop() {
	kill -- -"$started"
	wait "$started"
} 2>/dev/null

colour() { glass "$1" "${2:-0}"; }
stat_of() { grep -oP "(^| )$2=\K\S+" "$SIM/$1/stats"; }
control() { echo "${*:2}" >"$SIM/$1/control"; }

tap() {
	control "$1" press "$2"
	sleep 0.1
	control "$1" release "$2"
	sleep 0.1
}

plug() {
	rig up "$@"
	udevadm settle
}

# soon NAME PATTERN COMMAND...: the command must come to print what matches, within 20 s.
soon() {
	local end=$((SECONDS + 20)) got

	# shellcheck disable=SC2053 # it is a pattern
	until got=$("${@:3}" 2>&1); [[ $got == $2 ]] || ((SECONDS > end)); do
		sleep 0.3
	done
	# shellcheck disable=SC2053
	[[ $got != $2 ]] || got=$2
	same "$1" "$2" "$got"
}

# How many input devices the owner's programs have open
listeners() { find /proc/[0-9]*/fd -user pi -lname '/dev/input/event*' 2>/dev/null | wc -l; }

# All that this boot's journal has about auxlcd, but for systemd's plain notes of a start or a stop
chatter() {
	journalctl -b -o short -q | grep -iE 'auxlcd|lcdctl|LCDd|share-lights' |
		grep -vE 'systemd\[1\]: (Started|Stopp(ed|ing)|Reached target|Found device) |: (Deactivated successfully|Consumed )|sudo\[|out-of-tree|verification failed'
}

is_quiet() {
	same "$1-nothing-failed" '' "$(systemctl --failed --no-legend)"
	same "$1-the-journal-is-quiet" '' "$(chatter)"
	same "$1-no-rule-is-broken" '' "$(cat $SIM/verdict)"
}
