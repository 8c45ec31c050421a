// SPDX-License-Identifier: GPL-2.0
/* Counts the cells that text takes, and puts right-to-left text in order. */
#include <fribidi/fribidi.h>
#include <limits.h>
#include <sys/ioctl.h>

#include <auxlcd/text-ioctl.h>

#include "cells.h"

/* No character below this is written from right to left, or steers the direction. */
#define FIRST_BIDIRECTIONAL	0x590

/* Only the driver knows what it makes of a character. */
static int cells_of(struct panel *panel, wchar_t c)
{
	int cells;

	if (c < 0x80)
		return 1;
	cells = ioctl(panel_file(panel), AUXLCD_TEXT_CELLS, (unsigned long)c);
	return cells >= 0 ? cells : !!wcwidth(c);
}

/* The marks that the driver joins to a letter. It would show others as a question mark. */
static bool is_accent(wchar_t c)
{
	return (c >= 0x300 && c < 0x370) || c == 0x3099 || c == 0x309a;
}

int cells_taken(struct panel *panel, wchar_t c)
{
	return wcwidth(c) || is_accent(c) ? cells_of(panel, c) : 0;
}

static bool needs_ordering(const wchar_t *text, int length)
{
	while (length && text[length - 1] < FIRST_BIDIRECTIONAL)
		length--;
	return length;
}

/* Sets @order to the characters' places from left to right, and mirrors brackets. */
static bool find_order(wchar_t *text, int length, FriBidiStrIndex *order)
{
	FriBidiChar *chars = (FriBidiChar *)text;
	FriBidiCharType *types = allocate(length, sizeof(*types));
	FriBidiBracketType *brackets = allocate(length, sizeof(*brackets));
	FriBidiLevel *levels = allocate(length, sizeof(*levels));
	FriBidiParType direction = FRIBIDI_PAR_ON;

	fribidi_get_bidi_types(chars, length, types);
	fribidi_get_bracket_types(chars, length, types, brackets);
	if (!fribidi_get_par_embedding_levels_ex(types, brackets, length, &direction, levels) ||
	    !fribidi_reorder_line(0, types, length, 0, direction, levels, NULL, order))
		die("out of memory");
	fribidi_shape_mirroring(levels, length, chars);
	return direction == FRIBIDI_PAR_RTL;
}

struct letters lay_out(struct panel *panel, const wchar_t *original, int most_cells)
{
	int length = 0, room = wcslen(original) + 1;
	wchar_t *text = wmemcpy(allocate(room, sizeof(*text)), original, room);
	struct letter *by_place = allocate(room, sizeof(*by_place)), *last = NULL;
	FriBidiStrIndex *order = allocate(room, sizeof(*order));
	struct letters letters = { allocate(room, sizeof(*letters.list)) };

	for (; text[length]; length++) {
		wchar_t c = text[length];
		int cells = cells_taken(panel, c);

		if (letters.cells + cells > most_cells)
			break;
		order[length] = length;
		if (is_accent(c) && last && last->chars + last->length == text + length) {
			last->length++;
		} else if (cells) {
			last = &by_place[length];
			*last = (struct letter){ text + length, 1 };
		} else {
			continue;
		}
		last->cells += cells;
		letters.cells += cells;
	}

	if (needs_ordering(text, length))
		letters.right_to_left = find_order(text, length, order);
	for (int i = 0; i < length; i++)
		if (by_place[order[i]].length)
			letters.list[letters.count++] = by_place[order[i]];
	return letters;
}

char *letters_text(const struct letter *letters, int count)
{
	size_t size = 1;
	char *bytes, *out;

	for (int i = 0; i < count; i++)
		size += letters[i].length * MB_LEN_MAX;
	bytes = allocate(size, 1);
	out = bytes;
	for (int i = 0; i < count; i++)
		for (int j = 0; j < letters[i].length; j++)
			out += wctomb(out, letters[i].chars[j]);
	return bytes;
}
