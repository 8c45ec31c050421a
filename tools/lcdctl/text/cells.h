/* SPDX-License-Identifier: GPL-2.0 */
/* Text as a text panel lays it out. */
#ifndef LCDCTL_CELLS_H
#define LCDCTL_CELLS_H

#include "panel/panel.h"

/* A character with the accents that follow it */
struct letter {
	const wchar_t *chars;
	int length;
	int cells;		/* such as 2 for ℃ */
};

struct letters {
	struct letter *list;	/* from left to right */
	int count, cells;
	bool right_to_left;
};

int cells_taken(struct panel *panel, wchar_t c);
/* Text that needs more than @most_cells loses its end, which in Hebrew is on the left. */
struct letters lay_out(struct panel *panel, const wchar_t *text, int most_cells);
char *letters_text(const struct letter *letters, int count);

/* wrap.c: copies the next row of a paragraph to @out, and returns where the one after it begins. */
const wchar_t *take_row(struct panel *panel, const wchar_t *text, int width, wchar_t **out);
/* If @width cells would cut @text inside a number, this cuts it there and ends it with ">". */
const wchar_t *mark_cut_number(struct panel *panel, const wchar_t *text, int width);

/* spelling.c: @text made printable, with one character for each emoji sequence. */
wchar_t *panel_text(const char *text, bool keep_lines);
/*
 * @text has been staged in @width cells of @row, from @column on. If the driver had no slots for one
 * of its Greek or Cyrillic words, this returns the text with such words romanised. Otherwise NULL.
 */
wchar_t *romanise_lost_words(struct panel *panel, int row, int column, int width,
			     const wchar_t *text);

#endif
