// SPDX-License-Identifier: GPL-2.0
/*
 * Rows that are too long for the glass. Each rests at its beginning, slides to its end, rests,
 * and starts again. All take their steps at the same moments, so four cost one wake-up.
 */
#include <linux/math64.h>
#include <linux/minmax.h>

#include "scene.h"

/* Whether all that row @y has been given since it was cleared agrees with @cells. */
static bool may_become(const struct auxlcd_screen *draft, int y, const u32 *cells)
{
	for (int x = 0; x < draft->columns; x++)
		if (!(draft->cells[y][x] & AUXLCD_CELL_CLEARED) && draft->cells[y][x] != cells[x])
			return false;
	return draft->cells[y][draft->columns - 1] & AUXLCD_CELL_CLEARED;
}

/*
 * Take the long rows of @draft. One whose text is the same goes on from where it is. The flags
 * say whether a redraw was under way before this write, and whether one is now.
 */
void auxlcd_slides_update(struct auxlcd_slides *slides, const struct auxlcd_screen *draft, u64 now,
			  bool kept_before, bool keeps_now)
{
	for (int y = 0; slides->cells && y < draft->rows; y++) {
		struct auxlcd_slide *row = &slides->rows[y];
		u32 *cells = slides->cells->rows[y];
		int length = auxlcd_screen_row_length(draft, y);

		if (length <= draft->columns)
			length = 0;
		if (row->is_kept && !kept_before)
			row->length = 0;
		row->is_kept = !length && row->length && keeps_now && may_become(draft, y, cells);
		if (row->is_kept)
			continue;

		for (int x = 0; x < length; x++) {
			if (length != row->length || cells[x] != auxlcd_screen_cell(draft, y, x))
				row->began = now;
			cells[x] = auxlcd_screen_cell(draft, y, x);
		}
		row->length = length;
	}
}

static u32 offset_at(const struct auxlcd_slides *slides, const struct auxlcd_slide *row, u32 travel,
		     u64 now)
{
	u32 phase;

	if (!slides->step || now < row->began)
		return 0;
	div_u64_rem(div_u64(now, slides->step) - div_u64(row->began, slides->step),
		    travel + 2 * slides->rest_steps, &phase);
	return phase <= slides->rest_steps ? 0 : min(phase - slides->rest_steps, travel);
}

/* Put in @screen what is in view of each long row at @now. Returns the next step's time. */
u64 auxlcd_slides_apply(const struct auxlcd_slides *slides, u64 now, bool with_kept,
			struct auxlcd_screen *screen)
{
	u64 next = AUXLCD_NEVER;

	for (int y = 0; y < screen->rows; y++) {
		const struct auxlcd_slide *row = &slides->rows[y];
		u32 offset;

		if (row->length <= screen->columns || (row->is_kept && !with_kept))
			continue;
		offset = offset_at(slides, row, row->length - screen->columns, now);
		for (int x = 0; x < screen->columns; x++)
			screen->cells[y][x] = slides->cells->rows[y][offset + x];
		if (slides->step && (screen->flags & AUXLCD_DISPLAY_ON))
			next = (div_u64(now, slides->step) + 1) * slides->step;
	}
	return next;
}
