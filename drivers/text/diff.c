// SPDX-License-Identifier: GPL-2.0
/* What to send to a panel: the difference between two frames, or a slice of a repair. */
#include <linux/minmax.h>
#include <linux/string.h>

#include "render.h"

/*
 * Fill @diff with what turns @old into @new. Without @old, that is a repair.
 * Returns the number of cells to send.
 */
unsigned int auxlcd_diff(struct auxlcd_text_diff *diff, const struct auxlcd_text_frame *old,
			 const struct auxlcd_text_frame *new,
			 const struct auxlcd_text_layout *layout)
{
	unsigned int count = 0;

	*diff = (struct auxlcd_text_diff){ .glyphs = new->glyphs_used, .repair = !old };

	for (int y = 0; y < layout->rows; y++) {
		if (old && !memcmp(old->codes[y], new->codes[y], layout->columns * sizeof(u16)))
			continue;
		for (int x = 0; x < layout->columns; x++) {
			if (!old || old->codes[y][x] != new->codes[y][x]) {
				diff->cells[y] |= BIT_ULL(x);
				count++;
			}
		}
	}

	/* Only slots in use are ever sent, so one that the old frame did not use must be loaded. */
	for (int slot = 0; old && slot < AUXLCD_GLYPH_SLOTS; slot++)
		if ((old->glyphs_used & BIT(slot)) &&
		    !memcmp(old->glyphs[slot], new->glyphs[slot], AUXLCD_GLYPH_ROWS))
			diff->glyphs &= ~BIT(slot);
	return count;
}

/*
 * Fill @diff with the slice of a repair of @frame that begins at @position, and advance
 * that. The settings come first and alone, at position 0; the other slices cost about
 * as much as @cells cells. Returns whether more are to come.
 */
bool auxlcd_repair_slice(struct auxlcd_text_diff *diff, unsigned int *position, int cells,
			 const struct auxlcd_text_frame *frame,
			 const struct auxlcd_text_layout *layout)
{
	const unsigned int first_glyph = 1, first_cell = first_glyph + AUXLCD_GLYPH_SLOTS;
	unsigned int end = first_cell + layout->rows * layout->columns;

	*diff = (struct auxlcd_text_diff){ .repair = !*position };
	if (diff->repair) {
		*position = first_glyph;
		return true;
	}

	for (; *position < first_cell; (*position)++) {
		u8 slot = BIT(*position - first_glyph) & frame->glyphs_used;

		if (slot && diff->glyphs && cells < AUXLCD_GLYPH_ROWS)
			return true;
		diff->glyphs |= slot;
		cells -= slot ? AUXLCD_GLYPH_ROWS : 0;
	}
	while (cells > 0 && *position < end) {
		int y = (*position - first_cell) / layout->columns;
		int x = (*position - first_cell) % layout->columns;
		int count = min(cells, layout->columns - x);

		/* A folded panel's memory has its rows as 0, 2, 1, 3, so that order is faster. */
		if (layout->fold && (y == 1 || y == 2))
			y = 3 - y;
		diff->cells[y] = GENMASK_ULL(x + count - 1, x);
		*position += count;
		cells -= count;
	}
	return *position < end;
}
