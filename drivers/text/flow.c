// SPDX-License-Identifier: GPL-2.0
/*
 * Where the terminal's text lands: wrapping, scrolling, and characters of several cells.
 *
 * A panel has so few rows that white space must not push text off it without need. The examples
 * are for a 16x2.
 *
 * The cursor waits. After a full row it stays at x == columns, and after a line feed in the bottom
 * row at y == rows. The screen wraps or scrolls only when another character comes. So "a\nb\n"
 * shows both rows.
 *
 * Blank rows are held. Further line feeds below the glass are only counted, in held_rows, and they
 * scroll in when text follows. So "a\nb\n\n\n" still shows both rows.
 *
 * Spaces that run over the right edge spill into the next rows, and may mean two things. After
 * printf '%-80s\n' Hi they are the padding for a wider terminal, and the line feed takes them back.
 * After printf '%-16s%-16s' Bye '' they are meant to blank a row. Spilled spaces count as padding
 * unless they end exactly at the right edge, within a screenful. Whole rows of spaces below the
 * glass are counted in space_rows. The glass shows them at once, but the cells scroll only when it
 * is clear that no line feed will take them back.
 */
#include <linux/minmax.h>

#include "terminal.h"
#include "unicode.h"

#define VOICED_MARK		0x3099
#define SEMI_VOICED_MARK	0x309a
#define FIRST_HALF_WIDTH_KANA	0xff66
#define LAST_HALF_WIDTH_KANA	0xff9d

static bool waits_to_scroll(const struct auxlcd_screen *screen)
{
	return screen->y >= screen->rows && !(screen->modes & AUXLCD_MODE_PAGE);
}

static bool keeps_long_rows(const struct auxlcd_screen *screen)
{
	return (screen->modes & AUXLCD_MODE_SLIDE) && screen->overflow;
}

static bool is_ticker(const struct auxlcd_screen *screen)
{
	return (screen->modes & AUXLCD_MODE_TICKER) && screen->y >= screen->rows - 1;
}

/* Bring the cursor back to the glass if a line feed left it waiting below. */
void auxlcd_flow_make_room(struct auxlcd_screen *screen)
{
	if (waits_to_scroll(screen)) {
		auxlcd_screen_scroll(screen, 0, 1);
		screen->y = screen->rows - 1;
	} else if (screen->y >= screen->rows) {
		screen->y = 0;
	}
}

/*
 * Really scroll the cells by the space_rows that the glass already shows. Call this before any
 * edit that counts on the rows' numbers. The cursor stays in its row, wherever that moves to.
 */
void auxlcd_flow_settle(struct auxlcd_screen *screen)
{
	if (!screen->space_rows)
		return;

	auxlcd_screen_scroll(screen, 0, screen->space_rows);
	if (screen->space_rows > screen->held_rows)
		screen->y--;
	screen->held_rows = max(screen->held_rows - screen->space_rows, 0);
	screen->space_rows = 0;
}

/*
 * Text follows, so the held blank rows scroll in. They are dropped if another writer left them and
 * the bottom row is blank, because that row already separates the two writers' texts.
 */
static void release_held_rows(struct auxlcd_flow *flow, struct auxlcd_screen *screen)
{
	if (screen->held_rows && waits_to_scroll(screen) &&
	    (flow->holds_rows || screen->space_rows ||
	     auxlcd_screen_row_length(screen, screen->rows - 1)))
		auxlcd_screen_scroll(screen, 0, screen->held_rows);
	screen->held_rows = 0;
	screen->space_rows = 0;
	flow->holds_rows = false;
}

/* Go to the start of the next row. With @may_hold, a row below the glass is only counted. */
static void next_row(struct auxlcd_flow *flow, struct auxlcd_screen *screen, bool may_hold)
{
	if (may_hold && waits_to_scroll(screen)) {
		screen->held_rows = min(screen->held_rows + 1, screen->rows);
		flow->holds_rows = true;
	} else {
		release_held_rows(flow, screen);
		auxlcd_flow_make_room(screen);
		screen->y++;
	}
	screen->x = 0;
}

/* Wrap, scroll or slide, as the modes say, until @count cells fit at the cursor. */
static void find_room(struct auxlcd_flow *flow, struct auxlcd_screen *screen, int count)
{
	int excess = screen->x + count - screen->columns;

	release_held_rows(flow, screen);
	auxlcd_flow_make_room(screen);
	if (excess <= 0 || keeps_long_rows(screen))
		return;

	if (is_ticker(screen)) {
		auxlcd_screen_slide(screen, 0, excess);
		screen->x -= excess;
	} else if (screen->modes & AUXLCD_MODE_NO_WRAP) {
		screen->x -= excess;
	} else {
		auxlcd_screen_erase(screen, screen->y, screen->x, screen->columns);
		next_row(flow, screen, false);
		auxlcd_flow_make_room(screen);
	}
}

/* Blank the rest of a character whose first cells were just overwritten, as the C of "°C". */
static void blank_tail(struct auxlcd_screen *screen)
{
	u32 *row = screen->cells[screen->y];

	for (int x = screen->x; x < screen->columns && (row[x] & AUXLCD_CELL_TAIL); x++)
		row[x] = ' ';
}

/* In the sliding mode, the cursor stops at the right edge, and cells go to the row's overflow. */
static void put_cells(struct auxlcd_flow *flow, struct auxlcd_screen *screen, const u32 *cells,
		      int count)
{
	u8 *past_edge;

	if (screen->y >= screen->rows || screen->x + count > screen->columns)
		find_room(flow, screen, count);
	past_edge = &screen->overflow_count[screen->y];
	if (*past_edge)
		auxlcd_screen_end_long_row(screen);
	if (screen->x + *past_edge + count > AUXLCD_LONG_ROW_MAX)
		return;

	for (int i = 0; i < count; i++) {
		u32 cell = cells[i] | screen->pen | (i ? AUXLCD_CELL_TAIL : 0);

		if (screen->x < screen->columns)
			screen->cells[screen->y][screen->x++] = cell;
		else
			screen->overflow->rows[screen->y][(*past_edge)++] = cell;
	}
	blank_tail(screen);
}

/* Write the cells of one character, which stay in one row. */
void auxlcd_flow_put(struct auxlcd_flow *flow, struct auxlcd_screen *screen, const u32 *cells,
		     int count)
{
	flow->has_text = true;
	flow->spilled_rows = 0;
	put_cells(flow, screen, cells, min(count, screen->columns));
}

/*
 * The fast path: write the run of printable ASCII at the start of @bytes, up to the end of the
 * row. The first byte must be printable, and not a space. Returns the number of bytes written.
 */
size_t auxlcd_flow_ascii(struct auxlcd_flow *flow, struct auxlcd_screen *screen, const u8 *bytes,
			 size_t count)
{
	u32 first = bytes[0], pen = screen->pen, *cell;
	size_t taken = 1;

	auxlcd_flow_put(flow, screen, &first, 1);
	cell = &screen->cells[screen->y][screen->x];
	count = min_t(size_t, count, 1 + screen->columns - screen->x);
	while (taken < count && bytes[taken] >= ' ' && bytes[taken] <= '~')
		*cell++ = bytes[taken++] | pen;
	screen->x += taken - 1;
	blank_tail(screen);
	return taken;
}

/* Write a space of any kind. One that does not fit in its row spills into the next. */
void auxlcd_flow_space(struct auxlcd_flow *flow, struct auxlcd_screen *screen, u32 space)
{
	if (screen->x >= screen->columns && !is_ticker(screen) && !keeps_long_rows(screen) &&
	    !(screen->modes & AUXLCD_MODE_NO_WRAP)) {
		next_row(flow, screen, true);
		if (!flow->spilled_rows) {
			flow->line_end_y = screen->y;
			flow->line_end_held_rows = screen->held_rows;
		}
		flow->spilled_rows = min(flow->spilled_rows, screen->rows) + 1;
	}

	/* A row that scrolls in is blank, so a space below the glass only moves the cursor. */
	if (waits_to_scroll(screen)) {
		screen->x = min(screen->x + 1, screen->columns);
		if (screen->x == screen->columns)
			screen->space_rows = min(screen->held_rows + 1, screen->rows);
	} else {
		put_cells(flow, screen, &space, 1);
	}
	flow->spill_y = screen->y;
	flow->spill_is_padding = screen->x < screen->columns || flow->spilled_rows > screen->rows;
}

void auxlcd_flow_new_line(struct auxlcd_flow *flow, struct auxlcd_screen *screen)
{
	/* Take the padding back, unless another writer has moved the cursor meanwhile. */
	if (flow->spilled_rows && flow->spill_is_padding && screen->y == flow->spill_y) {
		screen->x = 0;
		/* The panel may have shrunk since. */
		screen->y = min(flow->line_end_y, screen->rows);
		screen->held_rows = flow->line_end_held_rows;
		screen->space_rows = 0;
	} else {
		auxlcd_flow_settle(screen);
		/* A write() that has no text, as from a lone "echo", scrolls at once. */
		next_row(flow, screen, flow->has_text);
	}
	flow->spilled_rows = 0;
}

/* Go left by one character, however many cells it has. */
void auxlcd_flow_back(struct auxlcd_screen *screen)
{
	auxlcd_flow_settle(screen);
	screen->x = max(screen->x - 1, 0);
	while (screen->x && screen->y < screen->rows &&
	       (screen->cells[screen->y][screen->x] & AUXLCD_CELL_TAIL))
		screen->x--;
}

/* The cell before the cursor, if there is one in its row. */
static u32 *last_cell(struct auxlcd_screen *screen)
{
	if (!screen->x || screen->y >= screen->rows)
		return NULL;
	if (screen->x >= screen->columns && screen->overflow_count[screen->y])
		return &screen->overflow->rows[screen->y][screen->overflow_count[screen->y] - 1];
	return &screen->cells[screen->y][screen->x - 1];
}

static bool is_kana(u32 cell)
{
	cell &= ~(AUXLCD_CELL_BLINK | AUXLCD_CELL_FLASH | AUXLCD_CELL_SLIDE);
	return cell >= FIRST_HALF_WIDTH_KANA && cell <= LAST_HALF_WIDTH_KANA;
}

/* Write any character outside ASCII. */
void auxlcd_flow_character(struct auxlcd_flow *flow, struct auxlcd_screen *screen, u32 character)
{
	u32 cells[AUXLCD_SPELLING_MAX], *last = last_cell(screen);
	unsigned int count = auxlcd_spell(character, cells);

	if (!count) {
		/* An accent changes the cell before it, as e to é, if Unicode has that letter. */
		if (last)
			*last = auxlcd_compose(*last & ~AUXLCD_CELL_FLAGS, character) |
				(*last & AUXLCD_CELL_FLAGS);
		return;
	}

	if (count == 1 && auxlcd_is_space(cells[0])) {
		auxlcd_flow_space(flow, screen, cells[0]);
		return;
	}

	/* A kana and its sound mark take two cells in one row, so the kana is written again. */
	if ((character == VOICED_MARK || character == SEMI_VOICED_MARK) && last && is_kana(*last)) {
		cells[count++] = cells[0];
		cells[0] = *last & ~AUXLCD_CELL_SLIDE;
		if (last == &screen->cells[screen->y][screen->x - 1])
			screen->x--;
		else
			screen->overflow_count[screen->y]--;
	}
	auxlcd_flow_put(flow, screen, cells, count);
}
