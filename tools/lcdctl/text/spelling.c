// SPDX-License-Identifier: GPL-2.0
/*
 * Spellings that need more than the kernel's small tables: emoji sequences, and romanised words.
 * ICU is loaded only for such a word. If it is not installed, the driver's own ASCII stays.
 */
#include <sys/ioctl.h>
#include <wctype.h>

#include <auxlcd/text-ioctl.h>

#include "cells.h"
#include "script/script.h"

#define JOINER		0x200d

static bool is_foreign(wchar_t c)
{
	return c >= 0x370 && c < 0x530 && iswalpha(c);
}

/* This takes in some signs that are no emoji, which does no harm as no sequence has them. */
static bool is_emoji(wchar_t c)
{
	return (c >= 0x2190 && c < 0x2c00) || (c >= 0x1f000 && c < 0x20000);
}

/* A flag is two of these letters. */
static bool is_flag_letter(wchar_t c)
{
	return c >= 0x1f1e6 && c <= 0x1f1ff;
}

/* A skin tone, a variation selector, or a tag such as those that spell Scotland after a black flag */
static bool modifies_emoji(wchar_t c)
{
	return (c >= 0x1f3fb && c <= 0x1f3ff) || (c >= 0xfe00 && c <= 0xfe0f) || (c >= 0xe0020 && c <= 0xe007f);
}

/* The number of characters in the emoji sequence at @text, as Unicode's standard 51 has them, or 1. */
static size_t sequence_length(const wchar_t *text)
{
	size_t length = 1;

	if (is_flag_letter(text[0]))
		return is_flag_letter(text[1]) ? 2 : 1;
	while (is_emoji(text[0])) {
		if (modifies_emoji(text[length]))
			length++;
		else if (text[length] == JOINER && is_emoji(text[length + 1]))
			length += 2;
		else
			break;
	}
	return length;
}

wchar_t *panel_text(const char *original, bool keep_lines)
{
	wchar_t *text = printable(original, keep_lines), *out = text;

	for (const wchar_t *c = text; *c;) {
		size_t length = sequence_length(c);

		*out++ = *c;
		c += length;
	}
	*out = '\0';
	return text;
}

static bool is_covered(struct panel *panel, int row, int column, int width)
{
	struct auxlcd_text_covered covered = { 0 };

	/* A driver that lacks this ioctl has no windows. */
	ioctl(panel_file(panel), AUXLCD_TEXT_COVERED, &covered);
	return covered.rows[row - 1] >> (column - 1) & UINT64_MAX >> (64 - width);
}

/* These cells as the driver shows them, once what is staged has been sent. NULL if they are covered. */
static const wchar_t *read_cells(struct panel *panel, int row, int column, int width)
{
	int start = (row - 1) * (panel->width + 1) + column - 1;
	wchar_t *screen;

	send_staged();
	if (is_covered(panel, row, column, width))
		return NULL;
	screen = printable(read_file(panel->node, NULL) ?: "", true);
	if ((int)wcslen(screen) < start + width || is_covered(panel, row, column, width))
		return NULL;
	screen[start + width] = '\0';
	return screen + start;
}

/* The driver draws a word whole or not at all. Only its first @room letters are in view. */
static bool is_lost(const wchar_t *word, int length, const wchar_t *shown, int room)
{
	return !memmem(shown, wcslen(shown) * sizeof(*shown), word, MIN(length, room) * sizeof(*word));
}

wchar_t *romanise_lost_words(struct panel *panel, int row, int column, int width,
			     const wchar_t *text)
{
	wchar_t *result = allocate(ROMANISED_MAX * wcslen(text) + 1, sizeof(*result)), *out = result;
	const wchar_t *shown = NULL;
	bool changed = false;
	int length;

	for (const wchar_t *word = text; *word; word += length) {
		int left = width - (word - text);

		length = 0;
		while (is_foreign(word[length]))
			length++;
		if (length && left > 0 && !shown) {
			shown = read_cells(panel, row, column, width);
			if (!shown)
				return NULL;
		}
		if (length && left > 0 && is_lost(word, length, shown, left)) {
			typeof(romanise) *in_latin = optional_plugin_function("script", "romanise");

			if (!in_latin)
				return NULL;
			out = wcpcpy(out, in_latin(word, length));
			changed = true;
		} else {
			length = MAX(length, 1);
			out = wmempcpy(out, word, length);
		}
	}
	return changed ? result : NULL;
}
