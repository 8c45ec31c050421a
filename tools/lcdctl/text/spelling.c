// SPDX-License-Identifier: GPL-2.0
/* Spellings that need more than the kernel's small tables. ICU is loaded only for text that has them. */
#include <wctype.h>

#include "cells.h"
#include "script/script.h"

#define JOINER		0x200d
#define FIRST_EMOJI	0x1f000

static bool is_foreign(wchar_t c)
{
	return c >= 0x370 && c < 0x530 && iswalpha(c);
}

wchar_t *panel_text(const char *original, bool keep_lines)
{
	wchar_t *text = printable(original, keep_lines);

	for (const wchar_t *c = text; *c; c++)
		if (*c == JOINER || *c >= FIRST_EMOJI)
			return PLUGIN("script", shorten_emoji)(text);
	return text;
}

/* The rows as the driver shows them, once what is staged has been sent. */
static const wchar_t *read_rows(struct panel *panel, int top, int rows)
{
	wchar_t *screen;

	send_staged();
	screen = printable(read_file(panel->node, NULL) ?: "", true);
	if ((int)wcslen(screen) < (top - 1 + rows) * (panel->width + 1))
		return L"";
	screen[(top - 1 + rows) * (panel->width + 1)] = '\0';
	return screen + (top - 1) * (panel->width + 1);
}

/* The driver draws a word whole or not at all. Only its first @room letters are in view. */
static bool is_lost(const wchar_t *word, int length, const wchar_t *shown, int room)
{
	return !memmem(shown, wcslen(shown) * sizeof(*shown), word, MIN(length, room) * sizeof(*word));
}

wchar_t *romanise_lost_words(struct panel *panel, int top, int rows, const wchar_t *text)
{
	wchar_t *result = allocate(ROMANISED_MAX * wcslen(text) + 1, sizeof(*result)), *out = result;
	const wchar_t *shown = NULL;
	int room = rows * (panel->width + 1) - 1, length;
	bool changed = false;

	for (const wchar_t *word = text; *word; word += length) {
		int left = room - (word - text);

		length = 0;
		while (is_foreign(word[length]))
			length++;
		if (length && left > 0)
			shown = shown ?: read_rows(panel, top, rows);
		if (length && left > 0 && is_lost(word, length, shown, left)) {
			out = wcpcpy(out, PLUGIN("script", romanise)(word, length));
			changed = true;
		} else {
			length = MAX(length, 1);
			out = wmempcpy(out, word, length);
		}
	}
	return changed ? result : NULL;
}
