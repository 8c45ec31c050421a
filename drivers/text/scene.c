// SPDX-License-Identifier: GPL-2.0
/*
 * What the glass should show, as a pure function of the wanted screen and the time.
 *
 * A redraw may arrive in several writes. So the cells that a clear has emptied keep their old
 * characters for a moment, in case the next write brings the same ones back. In a scene's
 * screen, such a kept cell has AUXLCD_CELL_CLEARED.
 */
#include <linux/build_bug.h>
#include <linux/string.h>

#include "scene.h"

#define BLANK	(' ' | AUXLCD_CELL_CLEARED)

/* Whether any row from @top down has been written since the screen was cleared. */
bool auxlcd_written_since_clear(const struct auxlcd_screen *screen, int top)
{
	for (int y = top; y < screen->rows; y++)
		for (int x = 0; x < screen->columns; x++)
			if (!(screen->cells[y][x] & AUXLCD_CELL_CLEARED))
				return true;
	return false;
}

static void blank_kept_cells(struct auxlcd_screen *screen)
{
	for (int y = 0; y < screen->rows; y++)
		for (int x = 0; x < screen->columns; x++)
			if (screen->cells[y][x] & AUXLCD_CELL_CLEARED)
				screen->cells[y][x] = BLANK;
}

static unsigned int merge_screen(struct auxlcd_screen *wanted, const struct auxlcd_screen *draft,
				 bool keeps_cells)
{
	const size_t cells = sizeof(draft->cells);
	unsigned int kept = 0;
	bool reaches_bottom;

	static_assert(!offsetof(struct auxlcd_screen, cells), "the cells come first");

	/* A write that clears and gets as far as the bottom row is a whole screen. */
	reaches_bottom = draft->y >= draft->rows ||
			 auxlcd_written_since_clear(draft, draft->rows - 1);
	if (draft->was_cleared ? reaches_bottom : !keeps_cells) {
		*wanted = *draft;
		return 0;
	}
	/* A new redraw ends the last, but two clears in a row are one. */
	if (!keeps_cells || (draft->was_cleared && auxlcd_written_since_clear(wanted, 0)))
		blank_kept_cells(wanted);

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

/* Make @draft the scene's screen, but for the cells to keep. Returns how many those are. */
unsigned int auxlcd_scene_merge(struct auxlcd_scene *scene, const struct auxlcd_screen *draft,
				u64 now)
{
	bool keeps_cells = now < scene->kept_until;
	unsigned int kept = merge_screen(&scene->screen, draft, keeps_cells);

	/* The draft's overflow is the writers' to change. The slides have their own copy. */
	scene->screen.overflow = NULL;
	auxlcd_slides_update(&scene->slides, draft, now, keeps_cells, kept);
	return kept;
}

/* Put in @out what the glass should show at @now. Returns when that will next change. */
u64 auxlcd_scene_at(const struct auxlcd_scene *scene, u64 now, struct auxlcd_screen *out)
{
	bool keeps_cells = now < scene->kept_until;
	u64 next_step;

	*out = scene->screen;
	if (scene->asleep || scene->dark)
		out->flags &= ~AUXLCD_DISPLAY_ON;
	if (!keeps_cells)
		blank_kept_cells(out);
	next_step = auxlcd_slides_apply(&scene->slides, now, keeps_cells, out);
	if (out->space_rows)
		auxlcd_screen_scroll(out, 0, out->space_rows);
	return keeps_cells && scene->kept_until < next_step ? scene->kept_until : next_step;
}
