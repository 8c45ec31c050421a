// SPDX-License-Identifier: GPL-2.0
/* What holds for a label's text in any font: its characters, their scripts and directions. */
#include "typeset.h"

bool has_ink(const struct text *text)
{
	for (int i = 0; i < text->length; i++)
		if (text->chars[i] != ' ' && !is_invisible(text->chars[i]))
			return true;
	return false;
}

/*
 * Copies @chars, with each letter and its accent as one character, since a font's own ü looks better
 * than a u with two dots put on it. Variation selectors and trailing blanks are dropped.
 */
static void compose(struct text *text, const wchar_t *chars)
{
	for (; *chars; chars++) {
		uint32_t *last = text->chars + text->length - 1, both;

		if (text->length && *chars >= 0x300 &&
		    hb_unicode_compose(hb_unicode_funcs_get_default(), *last, *chars, &both))
			*last = both;
		else if (!is_variation(*chars))
			text->chars[text->length++] = *chars;
	}
	while (text->length && wcschr(L" \n", text->chars[text->length - 1]))
		text->chars[--text->length] = 0;
}

/* Each line that the user began has a direction of its own. */
static void find_levels(struct text *text)
{
	FriBidiBracketType *brackets = allocate(text->length, sizeof(*brackets));

	fribidi_get_bidi_types(text->chars, text->length, text->types);
	fribidi_get_bracket_types(text->chars, text->length, text->types, brackets);
	for (int start = 0, length; start < text->length; start += length + 1) {
		FriBidiParType direction = FRIBIDI_PAR_ON;

		length = wcscspn((wchar_t *)text->chars + start, L"\n");
		if (!fribidi_get_par_embedding_levels_ex(text->types + start, brackets + start, length,
							 &direction, text->levels + start))
			die("out of memory");
	}
}

/* Spaces, digits and marks go with the script before them. */
static void find_scripts(struct text *text)
{
	hb_script_t current = HB_SCRIPT_LATIN;

	for (int i = 0; i < text->length; i++) {
		hb_script_t script = script_of(text->chars[i]);

		if (script != HB_SCRIPT_COMMON && script != HB_SCRIPT_INHERITED)
			current = script;
		text->scripts[i] = current;
	}
}

struct text analyse_text(const wchar_t *chars)
{
	size_t room = wcslen(chars) + 1;
	struct text text = {
		.chars = allocate(room, sizeof(*text.chars)),
		.breaks = allocate(room, sizeof(*text.breaks)),
		.types = allocate(room, sizeof(*text.types)),
		.levels = allocate(room, sizeof(*text.levels)),
		.scripts = allocate(room, sizeof(*text.scripts)),
	};

	compose(&text, chars + wcsspn(chars, L" \n"));
	find_levels(&text);
	find_scripts(&text);
	find_breaks(&text);
	return text;
}
