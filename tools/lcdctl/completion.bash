# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# bash completion for lcdctl

_lcdctl() {
	local word=$2 previous=$3 command='' choices='' choice i IFS=$'\n'

	for ((i = 1; i < COMP_CWORD; i++)); do
		case ${COMP_WORDS[i]} in
		-[prmao] | --panel | --row | --module | --align | --step-ms | --count | --fit | --font | \
			--hold | --sleep-after | --bus | --address | --driver | --rom | --icon | --output | --size | --shades | --treatment | --language)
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
	--treatment:*) choices=$(printf '%s\n' auto icon silhouette line-art photo) ;;
	--shades:*) choices=$(printf '%s\n' 2 4) ;;
	--language:*) choices=$(printf '%s\n' /usr/share/hyphen/* | sed -n 's/.*hyph_\(.*\)\.dic$/\1/p') ;;
	--size:*) choices=$(printf '%s\n' 36x24 120x36) ;;
	-[rm]:* | --row:* | --module:* | --step-ms:* | --count:* | --hold:* | --sleep-after:*) ;;
	*:image:-*) choices=$("$1" --help | grep -oE -- '--[a-z-]+' | grep -vxE -- '--(follow|scroll)') ;;
	*:-*) choices=$("$1" --help | grep -oE -- '--[a-z-]+') ;;
	--font:* | --icon:* | -o:* | --output:* | *:image:* | *:screenshot:* | *:batch:*)
		compopt -o default 2>/dev/null
		;;
	*:rom:*) choices=$(cat /sys/class/auxlcd/lcd*/character_roms 2>/dev/null | tr ' ' '\n' | sort -u) ;;
	*:backlight:*)
		choices=$(printf '%s\n' on off black white red green blue yellow cyan magenta orange \
			amber lime purple pink darkred darkgreen darkblue)
		;;
	*::*) choices=$("$1" --help | sed -n 's/^  \([a-z][a-z]*\) .*/\1/p') ;;
	esac
	# Not compgen -W, which would expand what a label holds.
	while read -r choice; do
		[[ -z $choice || $choice != "$word"* ]] || COMPREPLY+=("$(printf %q "$choice")")
	done <<<"$choices"
}

complete -F _lcdctl lcdctl
