# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# bash completion for lcdctl

_lcdctl() {
	local word=$2 previous=$3 command='' choices='' choice i IFS=$'\n'

	for ((i = 1; i < COMP_CWORD; i++)); do
		case ${COMP_WORDS[i]} in
		-[prma] | --panel | --row | --module | --align | --step-ms | --count | --fit | --font)
			i=$((i + 1))
			;;
		-*) ;;
		*) command=${command:-${COMP_WORDS[i]}} ;;
		esac
	done

	COMPREPLY=()
	case $previous:$command:$word in
	-p:* | --panel:*)
		choices=$("$1" list 2>/dev/null | awk 'NR > 1 { print $1 } NR > 1 && NF == 6 { print $6 }')
		;;
	-a:* | --align:*) choices=$(printf '%s\n' left centre right) ;;
	--fit:*) choices=$(printf '%s\n' contain cover stretch) ;;
	-[rm]:* | --row:* | --module:* | --step-ms:* | --count:*) ;;
	*:-*) choices=$("$1" --help | grep -oE -- '--[a-z-]+') ;;
	--font:* | *:image:* | *:screenshot:*) compopt -o default 2>/dev/null ;;
	*:backlight:*)
		choices=$(printf '%s\n' on off black white red green blue yellow cyan magenta orange \
			lime purple pink darkred darkgreen darkblue)
		;;
	*::*) choices=$("$1" --help | sed -n 's/^  \([a-z][a-z]*\) .*/\1/p') ;;
	esac
	# Not compgen -W, which would expand what a label holds.
	while read -r choice; do
		[[ -z $choice || $choice != "$word"* ]] || COMPREPLY+=("$(printf %q "$choice")")
	done <<<"$choices"
}

complete -F _lcdctl lcdctl
