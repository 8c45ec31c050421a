// SPDX-License-Identifier: GPL-2.0
/*
 * Texts that slide, because they are too long for their part of a row. Each rests at its beginning,
 * slides to its end, rests, and starts again. All take their steps at the same moments, so several
 * cost one wake-up.
 *
 * The cells of such a part hold the beginning of its text, and are marked with the number of its
 * slide. So a scroll moves a slide with its row, and whatever overwrites a cell also removes its
 * mark. A part that has lost a mark is broken, and auxlcd_slides_end_broken() blanks the rest of
 * it.
 */
#include <linux/math64.h>
#include <linux/minmax.h>

#include "slide.h"

static unsigned int number_in(u32 cell)
{
	return (cell & AUXLCD_CELL_SLIDE) >> AUXLCD_CELL_SLIDE_SHIFT;
}

/* The slide that a marked @cell belongs to */
static const struct auxlcd_slide *slide_of(const struct auxlcd_slides *slides, u32 cell)
{
	return &slides->list[number_in(cell) - 1];
}

static int last_column(const struct auxlcd_slide *slide)
{
	return slide->left + slide->width - 1;
}

/* Whether @cell is marked, and the last cell of its part in @row still has the same mark. */
static bool has_its_end(const struct auxlcd_slides *slides, const u32 *row, u32 cell)
{
	return number_in(cell) &&
	       number_in(row[last_column(slide_of(slides, cell))]) == number_in(cell);
}

/* The slides that any cell of @screen refers to */
u16 auxlcd_slides_in(const struct auxlcd_screen *screen)
{
	u16 set = 0;

	for (int y = 0; y < screen->rows; y++)
		for (int x = 0; x < screen->columns; x++)
			set |= BIT(number_in(screen->cells[y][x]));
	return set;
}

/* The slides that run in row @y. Those that a redraw has cleared count only @with_kept. */
u16 auxlcd_slides_in_row(const struct auxlcd_slides *slides, const struct auxlcd_screen *screen,
			 int y, bool with_kept)
{
	u16 set = 0;

	for (int x = 0; x < screen->columns; x++) {
		u32 cell = screen->cells[y][x];

		if (number_in(cell) && x == last_column(slide_of(slides, cell)) &&
		    (with_kept || !(cell & AUXLCD_CELL_CLEARED)))
			set |= BIT(number_in(cell));
	}
	return set;
}

static u32 text_cell(const struct auxlcd_screen *source, int y, int x)
{
	return auxlcd_screen_cell(source, y, x) & ~AUXLCD_CELL_SLIDE;
}

static bool has_text(const struct auxlcd_slide *slide, const struct auxlcd_screen *source, int y,
		     int left)
{
	if (slide->left != left || slide->width != source->columns ||
	    slide->length != auxlcd_screen_row_length(source, y))
		return false;
	for (int x = 0; x < slide->length; x++)
		if (slide->cells[x] != text_cell(source, y, x))
			return false;
	return true;
}

/*
 * Find a slide for the long row @y of @source, whose first column is at @left on the glass. If one
 * of the @known slides has that text there, it goes on. Otherwise one that is not @used begins.
 * Returns the mark for its cells, or 0 if all slides are used.
 */
u32 auxlcd_slides_add(struct auxlcd_slides *slides, u16 known, u16 used,
		      const struct auxlcd_screen *source, int y, int left, u64 now)
{
	for (u32 number = 1; number <= AUXLCD_SLIDES_MAX; number++)
		if ((known & BIT(number)) && has_text(&slides->list[number - 1], source, y, left))
			return number << AUXLCD_CELL_SLIDE_SHIFT;

	for (u32 number = 1; number <= AUXLCD_SLIDES_MAX; number++) {
		struct auxlcd_slide *slide = &slides->list[number - 1];

		if ((known | used) & BIT(number))
			continue;
		slide->began = now;
		slide->length = auxlcd_screen_row_length(source, y);
		slide->left = left;
		slide->width = source->columns;
		for (int x = 0; x < slide->length; x++)
			slide->cells[x] = text_cell(source, y, x);
		return number << AUXLCD_CELL_SLIDE_SHIFT;
	}
	return 0;
}

void auxlcd_slides_mark(u32 *cells, int count, u32 mark)
{
	for (int x = 0; x < count; x++)
		cells[x] = (cells[x] & ~(AUXLCD_CELL_SLIDE | AUXLCD_CELL_CLEARED)) | mark;
}

/*
 * A redraw has written the cell at (@x, @y) of @draft, which was @old. If it may be writing the
 * same long text again in pieces, this returns the old mark, so that the slide does not jump.
 * Otherwise 0.
 */
u32 auxlcd_slides_carry(const struct auxlcd_slides *slides, u32 old,
			const struct auxlcd_screen *draft, int y, int x)
{
	const struct auxlcd_slide *slide;

	if (!number_in(old))
		return 0;
	slide = slide_of(slides, old);
	if (draft->cells[y][x] != slide->cells[x - slide->left] ||
	    !(draft->cells[y][last_column(slide)] & AUXLCD_CELL_CLEARED))
		return 0;
	return old & AUXLCD_CELL_SLIDE;
}

/* How many cells from @x on have the same mark as that one */
static int run_length(const u32 *row, int x, int columns)
{
	int end = x + 1;

	while (end < columns && number_in(row[end]) == number_in(row[x]))
		end++;
	return end - x;
}

/* Blank what is left of each part that writers have overwritten, erased or moved sideways. */
void auxlcd_slides_end_broken(const struct auxlcd_slides *slides, struct auxlcd_screen *draft)
{
	for (int y = 0; y < draft->rows; y++) {
		u32 *row = draft->cells[y];

		for (int x = 0, count; x < draft->columns; x += count) {
			const struct auxlcd_slide *slide;

			count = run_length(row, x, draft->columns);
			if (!number_in(row[x]))
				continue;
			slide = slide_of(slides, row[x]);
			if (x == slide->left && count == slide->width)
				continue;
			for (int i = 0; i < count; i++)
				row[x + i] = ' ';
			auxlcd_screen_split(draft, y, x + count);
		}
	}
}

/* How many cells of its text @slide has moved out of view at @now */
static u32 offset_at(const struct auxlcd_slide *slide, const struct auxlcd_pace *pace, u64 now)
{
	u32 travel = slide->length - slide->width, phase;

	if (!pace->step || now < slide->began)
		return 0;
	div_u64_rem(div_u64(now, pace->step) - div_u64(slide->began, pace->step),
		    travel + 2 * pace->rest_steps, &phase);
	return phase <= pace->rest_steps ? 0 : min(phase - pace->rest_steps, travel);
}

/* Put in each marked cell of @screen what is in view at @now. Returns whether there was any. */
bool auxlcd_slides_apply(const struct auxlcd_slides *slides, const struct auxlcd_pace *pace,
			 u64 now, struct auxlcd_screen *screen)
{
	bool any = false;

	for (int y = 0; y < screen->rows; y++) {
		u32 *row = screen->cells[y];

		for (int x = 0, count; x < screen->columns; x += count) {
			const struct auxlcd_slide *slide;
			u32 first;

			count = run_length(row, x, screen->columns);
			if (!has_its_end(slides, row, row[x]))
				continue;
			slide = slide_of(slides, row[x]);
			first = offset_at(slide, pace, now) + x - slide->left;
			for (int i = 0; i < count; i++)
				row[x + i] = slide->cells[first + i];
			any = true;
		}
	}
	return any;
}
