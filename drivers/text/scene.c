// SPDX-License-Identifier: GPL-2.0
/*
 * What one screen shows, as a pure function of what was written and of the time.
 *
 * A shell sends printf '\fhost\n12:01' as several writes, and the glass would flicker if the first
 * of them blanked it. So the cells that a clear has emptied keep their old characters for a moment,
 * in case the next write brings the same ones back. In a scene's screen, such a kept cell has its
 * old character and AUXLCD_CELL_CLEARED.
 */
#include <linux/build_bug.h>
#include <linux/math64.h>
#include <linux/string.h>

#include "scene.h"

/* Whether any row from @top down has been written since the screen was cleared. */
bool auxlcd_written_since_clear(const struct auxlcd_screen *screen, int top)
{
	for (int y = top; y < screen->rows; y++)
		for (int x = 0; x < screen->columns; x++)
			if (!(screen->cells[y][x] & AUXLCD_CELL_CLEARED))
				return true;
	return false;
}

/* A write that clears @screen and gets as far as its bottom row has no more pieces to come. */
bool auxlcd_redraw_is_whole(const struct auxlcd_screen *screen)
{
	return screen->y >= screen->rows || auxlcd_written_since_clear(screen, screen->rows - 1);
}

static void blank_kept_cells(struct auxlcd_screen *screen)
{
	for (int y = 0; y < screen->rows; y++)
		for (int x = 0; x < screen->columns; x++)
			if (screen->cells[y][x] & AUXLCD_CELL_CLEARED)
				screen->cells[y][x] = AUXLCD_CELL_BLANK;
}

/*
 * Returns the mark for the long row @y of @window, which lies at @top and @left in @draft. If the
 * same text slides there already, or did until the present redraw began, it goes on.
 */
u32 auxlcd_scene_slide(struct auxlcd_scene *scene, const struct auxlcd_screen *draft,
		       const struct auxlcd_screen *window, int y, int top, int left, u64 now)
{
	u16 known = auxlcd_slides_in_row(scene->slides, draft, top + y, false) |
		    auxlcd_slides_in_row(scene->slides, &scene->screen, top + y,
					 now < scene->kept_until);
	u16 used = auxlcd_slides_in(draft) | auxlcd_slides_in(&scene->screen);

	return auxlcd_slides_add(scene->slides, known, used, window, y, left, now);
}

/* Returns how many cells keep a character that the draft no longer has. */
static unsigned int merge_redraw(struct auxlcd_scene *scene, const struct auxlcd_screen *draft)
{
	const size_t cells = sizeof(draft->cells);
	unsigned int kept = 0;

	static_assert(!offsetof(struct auxlcd_screen, cells), "the cells come first");

	for (int y = 0; y < draft->rows; y++) {
		for (int x = 0; x < draft->columns; x++) {
			u32 *cell = &scene->screen.cells[y][x];

			if (draft->cells[y][x] != AUXLCD_CELL_BLANK) {
				*cell = draft->cells[y][x] |
					auxlcd_slides_carry(scene->slides, *cell, draft, y, x);
				continue;
			}
			kept += (*cell & ~AUXLCD_CELL_FLAGS) != ' ' || (*cell & AUXLCD_CELL_SLIDE);
			*cell |= AUXLCD_CELL_CLEARED;
		}
	}
	/* The cursor, the glyphs and the rest are the draft's. */
	memcpy((u8 *)&scene->screen + cells, (const u8 *)draft + cells, sizeof(*draft) - cells);
	return kept;
}

static unsigned int merge_screen(struct auxlcd_scene *scene, const struct auxlcd_screen *draft,
				 bool keeps_cells)
{
	bool more_may_come = draft->was_cleared ? !auxlcd_redraw_is_whole(draft) : keeps_cells;

	if (!more_may_come && !draft->window_is_redrawing) {
		scene->screen = *draft;
		return 0;
	}
	/* A new redraw ends the last, but two clears in a row are one. */
	if (!keeps_cells || (draft->was_cleared && auxlcd_written_since_clear(&scene->screen, 0)))
		blank_kept_cells(&scene->screen);
	return merge_redraw(scene, draft);
}

/*
 * The draft keeps its own long rows whole, so that writers can add to them. Only the scene marks
 * them.
 */
static void find_long_rows(struct auxlcd_scene *scene, const struct auxlcd_screen *draft, u64 now,
			   u32 *marks)
{
	u16 used = auxlcd_slides_in(draft) | auxlcd_slides_in(&scene->screen);

	for (int y = 0; y < draft->rows; y++) {
		u16 known;

		if (!auxlcd_screen_row_is_long(draft, y))
			continue;
		known = auxlcd_slides_in_row(scene->slides, &scene->screen, y,
					     now < scene->kept_until);
		marks[y] = auxlcd_slides_add(scene->slides, known, used, draft, y, 0, now);
		used |= BIT(marks[y] >> AUXLCD_CELL_SLIDE_SHIFT);
	}
}

/* Make @draft the scene's screen, but for the cells to keep. Returns how many those are. */
unsigned int auxlcd_scene_merge(struct auxlcd_scene *scene, struct auxlcd_screen *draft, u64 now)
{
	u32 marks[AUXLCD_MAX_ROWS] = { };
	unsigned int kept;

	if (scene->slides) {
		auxlcd_slides_end_broken(scene->slides, draft);
		find_long_rows(scene, draft, now, marks);
	}
	kept = merge_screen(scene, draft, now < scene->kept_until);

	/* The draft's overflow is the writers' to change. The slides have their own copy. */
	scene->screen.overflow = NULL;
	for (int y = 0; y < draft->rows; y++)
		if (marks[y])
			auxlcd_slides_mark(scene->screen.cells[y], draft->columns, marks[y]);
	return kept;
}

/*
 * Put in @out what @scene shows at @now. Returns when that will next change. Unless the display
 * @is_on, the steps of slides do not count as changes.
 */
u64 auxlcd_scene_at(const struct auxlcd_scene *scene, const struct auxlcd_pace *pace, bool is_on,
		    u64 now, struct auxlcd_screen *out)
{
	bool keeps_cells = now < scene->kept_until;
	u64 next = AUXLCD_NEVER;
	bool slides;

	*out = scene->screen;
	if (!keeps_cells)
		blank_kept_cells(out);
	slides = scene->slides && auxlcd_slides_apply(scene->slides, pace, now, out);
	if (slides && pace->step && is_on)
		next = (div_u64(now, pace->step) + 1) * pace->step;
	if (out->space_rows)
		auxlcd_screen_scroll(out, 0, out->space_rows);
	return keeps_cells && scene->kept_until < next ? scene->kept_until : next;
}
