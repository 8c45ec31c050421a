// SPDX-License-Identifier: GPL-2.0
/* The difference between two frames. */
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
		for (int x = 0; x < layout->columns; x++) {
			if (!old || old->codes[y][x] != new->codes[y][x]) {
				diff->cells[y] |= BIT_ULL(x);
				count++;
			}
		}
	}

	/* A slot that the old frame did not use was never loaded, or never repaired. */
	for (int slot = 0; old && slot < AUXLCD_GLYPH_SLOTS; slot++)
		if ((old->glyphs_used & BIT(slot)) &&
		    !memcmp(old->glyphs[slot], new->glyphs[slot], AUXLCD_GLYPH_ROWS))
			diff->glyphs &= ~BIT(slot);
	return count;
}
