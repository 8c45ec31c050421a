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
/* The codes that fill @row with @letters, starting at column @left, which may be negative. */
char *row_codes(const struct panel *panel, int row, int left, const struct letters *letters);
/* The same for @text, which loses its end if it is too long. */
char *aligned_row(struct panel *panel, int row, int align, const wchar_t *text);
char *letters_text(const struct letter *letters, int count);

/* spelling.c: @text made printable, with one character for each emoji sequence. */
wchar_t *panel_text(const char *text, bool keep_lines);
/*
 * @text has been staged on @rows rows from @top. If the driver had no slots for one of its Greek
 * or Cyrillic words, this returns the text with such words romanised. Otherwise it returns NULL.
 */
wchar_t *romanise_lost_words(struct panel *panel, int top, int rows, const wchar_t *text);

#endif
