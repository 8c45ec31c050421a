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

/* Text that needs more than @most_cells loses its end, which in Hebrew is on the left. */
struct letters lay_out(struct panel *panel, const wchar_t *text, int most_cells);
/* The codes that fill @row with @letters, starting at column @left, which may be negative. */
char *row_codes(const struct panel *panel, int row, int left, const struct letters *letters);

#endif
