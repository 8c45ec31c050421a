// SPDX-License-Identifier: GPL-2.0
/*
 * A redraw that arrives in pieces. The cells that a clear has emptied keep their old
 * characters for a moment, in case the next write brings the same ones back. Whatever is
 * written shows at once. In the wanted screen, a kept cell has AUXLCD_CELL_CLEARED.
 */
#include <linux/build_bug.h>
#include <linux/string.h>

#include "redraw.h"

#define BLANK	(' ' | AUXLCD_CELL_CLEARED)

static bool row_has_text(const struct auxlcd_screen *screen, int y)
{
	for (int x = 0; x < screen->columns; x++)
		if (!(screen->cells[y][x] & AUXLCD_CELL_CLEARED))
			return true;
	return false;
}

/* Whether anything has been written since the last clear. */
bool auxlcd_redraw_has_text(const struct auxlcd_screen *screen)
{
	for (int y = 0; y < screen->rows; y++)
		if (row_has_text(screen, y))
			return true;
	return false;
}

/* Nothing more is coming: the kept cells become blank. */
void auxlcd_redraw_end(struct auxlcd_screen *wanted)
{
	for (int y = 0; y < wanted->rows; y++)
		for (int x = 0; x < wanted->columns; x++)
			if (wanted->cells[y][x] & AUXLCD_CELL_CLEARED)
				wanted->cells[y][x] = BLANK;
}

/* Make @draft the @wanted screen, but for the cells to keep. Returns how many those are. */
unsigned int auxlcd_redraw_merge(struct auxlcd_screen *wanted, const struct auxlcd_screen *draft)
{
	const size_t cells = sizeof(draft->cells);
	unsigned int kept = 0;

	static_assert(!offsetof(struct auxlcd_screen, cells), "the cells come first");

	/* A write that clears and gets as far as the bottom row is a whole screen. */
	if (draft->was_cleared &&
	    (draft->y >= draft->rows || row_has_text(draft, draft->rows - 1))) {
		*wanted = *draft;
		return 0;
	}
	/* A new redraw ends the last, but two clears in a row are one. */
	if (draft->was_cleared && auxlcd_redraw_has_text(wanted))
		auxlcd_redraw_end(wanted);

	for (int y = 0; y < draft->rows; y++) {
		for (int x = 0; x < draft->columns; x++) {
			u32 *cell = &wanted->cells[y][x];

			if (draft->cells[y][x] != BLANK) {
				*cell = draft->cells[y][x];
				continue;
			}
			kept += (*cell & ~AUXLCD_CELL_FLAGS) != ' ';
			*cell |= AUXLCD_CELL_CLEARED;
		}
	}
	/* The cursor, the glyphs and the rest are the draft's. */
	memcpy((u8 *)wanted + cells, (const u8 *)draft + cells, sizeof(*draft) - cells);
	return kept;
}
