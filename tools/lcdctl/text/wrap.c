// SPDX-License-Identifier: GPL-2.0
/* Where text that is too long for a row is broken or cut. */
#include <wctype.h>

#include "cells.h"

/* What stands between the digits of one number, as in 1,249.00 or 12:30 or 1'000 */
#define IN_NUMBERS	L".,:'\u00a0\u2009\u202f"

/* How many of the characters at the start of @text fit in @width cells */
static int fitting(struct panel *panel, const wchar_t *text, int width)
{
	int length = 0;

	for (int cells = 0; text[length] && text[length] != '\n'; length++) {
		cells += cells_taken(panel, text[length]);
		if (cells > width)
			break;
	}
	return length;
}

const wchar_t *take_row(struct panel *panel, const wchar_t *text, int width, wchar_t **out)
{
	int length = MAX(fitting(panel, text, width), 1), end = length;

	/* A row ends before a space or after a hyphen. A word that is longer than a row is cut. */
	while (end && text[end] && !wcschr(L" \n", text[end]) &&
	       !(end > 1 && text[end - 1] == '-' && text[end - 2] != ' '))
		end--;
	if (end)
		length = end;
	for (end = length; end && text[end - 1] == ' ';)
		end--;
	*out = wmemcpy(allocate(end + 1, sizeof(**out)), text, end);
	return text + length + wcsspn(text + length, L" \n");
}

/* Whether the characters before and from @at on belong to one number */
static bool is_inside_number(const wchar_t *text, int at)
{
	if (iswdigit(text[at - 1]))
		return iswdigit(text[at]) || (wcschr(IN_NUMBERS, text[at]) && iswdigit(text[at + 1]));
	return at > 1 && wcschr(IN_NUMBERS, text[at - 1]) && iswdigit(text[at - 2]) &&
	       iswdigit(text[at]);
}

const wchar_t *mark_cut_number(struct panel *panel, const wchar_t *text, int width)
{
	int length = fitting(panel, text, width);
	wchar_t *cut;

	if (!length || !text[length] || !is_inside_number(text, length))
		return text;
	cut = wmemcpy(allocate(length + 1, sizeof(*cut)), text, length);
	cut[length - 1] = '>';
	return cut;
}
