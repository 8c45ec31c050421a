# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# bash completion for lcdctl. It takes the commands, their options and the options' choices from
# lcdctl's own help.

# _lcdctl_options PROGRAM COMMAND...: a line for each of their options, such as "--row -r N".
# A missing letter is a dash.
_lcdctl_options() {
	local command

	for command in "${@:2}"; do
		"$1" "$command" --help
	done | sed -nE 's/^  (-.),( --[a-z-]+)( [^ ]+)?.*/\2 \1\3/p; s/^     ( --[a-z-]+)( [^ ]+)?.*/\1 -\2/p' |
		awk '!seen[$1]++ { print $1, $2, $3 }'
}

# _lcdctl_value OPTIONS WORD: the help's name for the value of the option WORD, if it takes one.
_lcdctl_value() {
	local long short value

	while IFS=' ' read -r long short value; do
		[[ $2 == - || ($2 != "$long" && $2 != "$short") ]] || echo "$value"
	done <<<"$1"
}

_lcdctl() {
	local word=$2 previous=$3 command='' commands options choices='' choice value i IFS=$'\n'

	mapfile -t commands < <("$1" --help | sed -n 's/^  \([a-z][a-z]*\) .*/\1/p')
	# Until the command is known, and in a batch, any command's option may be meant.
	if [[ ${COMP_WORDS[1]} == -* || ${COMP_WORDS[1]} == batch ]]; then
		options=$(_lcdctl_options "$1" "${commands[@]}")
	else
		options=$(_lcdctl_options "$1" "${COMP_WORDS[1]}")
	fi
	for ((i = 1; i < COMP_CWORD; i++)); do
		if [[ ${COMP_WORDS[i]} != -* ]]; then
			command=${command:-${COMP_WORDS[i]}}
		elif [[ -n $(_lcdctl_value "$options" "${COMP_WORDS[i]}") ]]; then
			i=$((i + 1))
		fi
	done
	value=$(_lcdctl_value "$options" "$previous")
	[[ ${command:-batch} == batch ]] || options=$(_lcdctl_options "$1" "$command")

	COMPREPLY=()
	case $value:$command:$word in
	PANEL:*) choices=$("$1" list 2>/dev/null | awk 'NR > 1 { print $1 } NR > 1 && NF == 6 { print $6 }') ;;
	CODE:*) choices=$(printf '%s\n' /usr/share/hyphen/* | sed -n 's/.*hyph_\(.*\)\.dic$/\1/p') ;;
	WxH:setup:*) choices=$(printf '%s\n' 16x2 20x4) ;;
	WxH:*) choices=$(printf '%s\n' 36x24 120x36) ;;
	FILE:*) compopt -o default 2>/dev/null ;;
	[!:]*) [[ $value != *'|'* ]] || choices=${value//|/$'\n'} ;;
	::-*) choices=$(cut -d' ' -f1 <<<"$options" && echo --version) ;;
	:*:-*) choices=$(cut -d' ' -f1 <<<"$options") ;;
	::*) choices=${commands[*]} ;;
	:rom:*) choices=$(cat /sys/class/auxlcd/lcd*/character_roms 2>/dev/null | tr ' ' '\n' | sort -u) ;;
	:backlight:*)
		choices=$(printf '%s\n' on off black white red green blue yellow cyan magenta orange \
			amber lime purple pink darkred darkgreen darkblue)
		;;
	*) [[ $("$1" "$command" --help | sed -n 1p) != *FILE* ]] || compopt -o default 2>/dev/null ;;
	esac
	# Not compgen -W, which would expand what a label holds.
	while read -r choice; do
		[[ -z $choice || $choice != "$word"* ]] || COMPREPLY+=("$(printf %q "$choice")")
	done <<<"$choices"
}

complete -F _lcdctl lcdctl
