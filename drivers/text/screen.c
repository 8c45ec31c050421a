// SPDX-License-Identifier: GPL-2.0
/* Edits of a screen that both dialects use. */
#include <linux/minmax.h>
#include <linux/string.h>

#include "screen.h"

/* @screen is all zeroes, or has been used before. It keeps its two pointers. */
void auxlcd_screen_init(struct auxlcd_screen *screen, int columns, int rows)
{
	struct auxlcd_long_cells *overflow = screen->overflow;
	struct auxlcd_screen *panel = screen->panel;

	memset(screen, 0, sizeof(*screen));
	screen->panel = panel;
	screen->overflow = overflow;
	screen->columns = columns;
	screen->rows = rows;
	screen->flags = AUXLCD_DISPLAY_ON | (rows > 1 ? AUXLCD_TWO_LINES : 0);
	auxlcd_screen_clear(screen);
}

/* Blank every cell, as a redraw begins. */
void auxlcd_screen_blank(struct auxlcd_screen *screen)
{
	for (int y = 0; y < screen->rows; y++)
		for (int x = 0; x < screen->columns; x++)
			screen->cells[y][x] = AUXLCD_CELL_BLANK;
	memset(screen->overflow_count, 0, sizeof(screen->overflow_count));
	screen->was_cleared = true;
}

/* Blank the screen, undo any display shift and home the cursor. */
void auxlcd_screen_clear(struct auxlcd_screen *screen)
{
	auxlcd_screen_blank(screen);
	screen->x = 0;
	screen->y = 0;
	screen->shift = 0;
	screen->held_rows = 0;
	screen->space_rows = 0;
}

/* The cell at @x of row @y, which in a long row may be past the right edge. */
u32 auxlcd_screen_cell(const struct auxlcd_screen *screen, int y, int x)
{
	if (x < screen->columns)
		return screen->cells[y][x] & ~AUXLCD_CELL_CLEARED;
	return screen->overflow->rows[y][x - screen->columns];
}

/* How many cells row @y has, past the right edge too, without the spaces at its end. */
int auxlcd_screen_row_length(const struct auxlcd_screen *screen, int y)
{
	int length = screen->columns + screen->overflow_count[y];

	while (length && (auxlcd_screen_cell(screen, y, length - 1) & ~AUXLCD_CELL_FLAGS) == ' ')
		length--;
	return length;
}

/* Whether row @y has text past the right edge, so that it slides. */
bool auxlcd_screen_row_is_long(const struct auxlcd_screen *screen, int y)
{
	return screen->overflow_count[y] && auxlcd_screen_row_length(screen, y) > screen->columns;
}

/* If a character of several cells runs into the cell at (@x, @y), make that stand alone. */
void auxlcd_screen_split(struct auxlcd_screen *screen, int y, int x)
{
	if (y < screen->rows && x < screen->columns)
		screen->cells[y][x] &= ~AUXLCD_CELL_TAIL;
}

/* Blank the columns of row @y from @from up to but not including @to, where they exist. */
void auxlcd_screen_erase(struct auxlcd_screen *screen, int y, int from, int to)
{
	if (y >= screen->rows)
		return;
	to = min(to, screen->columns);
	if (from < to)
		screen->overflow_count[y] = 0;
	for (int x = from; x < to; x++)
		screen->cells[y][x] = ' ';
	auxlcd_screen_split(screen, y, to);
}

/* Text is about to be written on the glass in the cursor's row. It replaces a long row whole. */
void auxlcd_screen_end_long_row(struct auxlcd_screen *screen)
{
	if (screen->overflow_count[screen->y] && screen->x < screen->columns)
		auxlcd_screen_erase(screen, screen->y, 0, screen->columns);
}

static void copy_row(struct auxlcd_screen *screen, int to, int from)
{
	memmove(screen->cells[to], screen->cells[from], screen->columns * sizeof(u32));
	if (!screen->overflow)
		return;

	screen->overflow_count[to] = screen->overflow_count[from];
	memmove(screen->overflow->rows[to], screen->overflow->rows[from],
		screen->overflow_count[to] * sizeof(u32));
}

/* Move the rows from @top on by @up rows; a negative count moves them down. */
void auxlcd_screen_scroll(struct auxlcd_screen *screen, int top, int up)
{
	for (int i = top; i < screen->rows; i++) {
		int y = up > 0 ? i : screen->rows - 1 - (i - top);

		if (y + up >= top && y + up < screen->rows)
			copy_row(screen, y, y + up);
		else
			auxlcd_screen_erase(screen, y, 0, screen->columns);
	}
}

/* Move the cursor's row from column @from on by @left cells; negative is to the right. */
void auxlcd_screen_slide(struct auxlcd_screen *screen, int from, int left)
{
	if (screen->y >= screen->rows)
		return;

	screen->overflow_count[screen->y] = 0;
	auxlcd_screen_split(screen, screen->y, from + max(left, 0));
	for (int i = from; i < screen->columns; i++) {
		int x = left > 0 ? i : screen->columns - 1 - (i - from);
		u32 *row = screen->cells[screen->y];

		row[x] = x + left >= from && x + left < screen->columns ? row[x + left] : ' ';
	}
}

/* Combine two sets of requests. Of two opposites, such as "on" and "off", the later counts. */
u16 auxlcd_merge_requests(u16 earlier, u16 later)
{
	if (later & (AUXLCD_LIGHT_ON | AUXLCD_LIGHT_OFF))
		earlier &= ~(AUXLCD_LIGHT_ON | AUXLCD_LIGHT_OFF | AUXLCD_LIGHT_RESET |
			     AUXLCD_LIGHT_BLINK);
	if (later & (AUXLCD_LIGHT_SLEEP | AUXLCD_LIGHT_RISE))
		earlier &= ~(AUXLCD_LIGHT_SLEEP | AUXLCD_LIGHT_RISE);
	return earlier | later;
}

void auxlcd_screen_ask_light(struct auxlcd_screen *screen, u8 requests)
{
	struct auxlcd_screen *panel = auxlcd_panel_of(screen);

	panel->light = auxlcd_merge_requests(panel->light, requests);
}
