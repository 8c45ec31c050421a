/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_SCREEN_H
#define AUXLCD_SCREEN_H

#include <auxlcd/text.h>

/*
 * A cell is a Unicode value and some flags. As on the Linux console, U+F000
 * plus a code means that very code of the panel; 0 to 15 are the custom glyphs.
 */
#define AUXLCD_CELL_BLINK	0x80000000U
#define AUXLCD_CELL_TAIL	0x40000000U	/* one character with the cell to its left */
#define AUXLCD_CELL_CLEARED	0x20000000U	/* not written since the screen was cleared */
#define AUXLCD_CELL_FLASH	0x10000000U	/* blinks even on a panel that cannot by itself */
#define AUXLCD_CELL_SLIDE	0x0f000000U	/* the number of its sliding text; see slide.c */
#define AUXLCD_CELL_SLIDE_SHIFT	24
#define AUXLCD_CELL_FLAGS	0xff000000U
#define AUXLCD_CELL_BLANK	(' ' | AUXLCD_CELL_CLEARED)
#define AUXLCD_CELL_RAW		0xf000U
#define AUXLCD_RAW_GLYPHS	16

#define AUXLCD_CURSOR_FLAGS	(AUXLCD_CURSOR_LINE | AUXLCD_CURSOR_BLOCK)

#define AUXLCD_NEVER		(~0ULL >> 1)	/* the latest time that time_after64() can judge */

/* Cells in an HD44780's memory, which a display shift rotates as one line or two. */
#define AUXLCD_SHIFT_CELLS	80

/* What happens when text goes past the right edge, or past the bottom. */
#define AUXLCD_MODE_NO_WRAP	BIT(0)
#define AUXLCD_MODE_PAGE	BIT(1)
#define AUXLCD_MODE_TICKER	BIT(2)
#define AUXLCD_MODE_SLIDE	BIT(3)

/* A row that is too long for the glass is cut at this many cells. */
#define AUXLCD_LONG_ROW_MAX	256

/* Few panels ever have a long row, so this is allocated when it is first needed. */
struct auxlcd_long_cells {
	u32 rows[AUXLCD_MAX_ROWS][AUXLCD_LONG_ROW_MAX];
};

/* Requests to the light, which the worker passes on once it has sent the text */
#define AUXLCD_LIGHT_ON		BIT(0)
#define AUXLCD_LIGHT_OFF	BIT(1)
#define AUXLCD_LIGHT_RESET	BIT(2)	/* that "off" is only part of an initialisation */
#define AUXLCD_LIGHT_FLASH	BIT(3)	/* be lit for a few seconds */
#define AUXLCD_LIGHT_BLINK	BIT(4)	/* that "on" is to go on and off until the next */
#define AUXLCD_LIGHT_WAKE	BIT(5)	/* the glass has changed, which ends a time-out */
#define AUXLCD_LIGHT_SLEEP	BIT(6)
#define AUXLCD_LIGHT_RISE	BIT(7)	/* the end of sleep */
#define AUXLCD_LIGHT_REQUESTS	(BIT(8) - 1)

/* Requests to the worker itself */
#define AUXLCD_WRITTEN		BIT(8)	/* a user has written, though perhaps the same text */
#define AUXLCD_REPAIR		BIT(9)
#define AUXLCD_DARKENED		BIT(10)	/* the light has switched an OLED's glass off or on */
#define AUXLCD_CONFIRM		BIT(11)	/* a user waits to hear whether the panel has this */

/*
 * What the writers of a panel, or of one window, have asked for.
 *
 * The cursor may be off the glass. At x == columns it waits to wrap, and at
 * y == rows to scroll; the charlcd dialect can send it further still.
 */
struct auxlcd_screen {
	u32 cells[AUXLCD_MAX_ROWS][AUXLCD_MAX_COLUMNS];
	u8 glyphs[AUXLCD_GLYPH_SLOTS][AUXLCD_GLYPH_ROWS];
	u8 user_glyphs;		/* a bit for each slot that a user defined */
	u8 flags;		/* as in a frame */
	u8 modes, saved_modes;
	u8 light;		/* requests to the light, since the core last looked */
	bool was_cleared;	/* since the core last looked */
	bool window_is_redrawing;	/* since then, a plain window has begun a redraw */
	u32 pen;		/* the flags for new cells */
	int columns, rows;
	int x, y;
	int saved_x, saved_y;
	int held_rows;		/* blank rows below the glass, above the cursor's; see flow.c */
	int space_rows;		/* how many whole rows of spaces below the glass it shows */
	int shift;		/* cells to the left, below AUXLCD_SHIFT_CELLS */
	struct auxlcd_long_cells *overflow;	/* each row's cells past the right edge, or NULL */
	u8 overflow_count[AUXLCD_MAX_ROWS];
	struct auxlcd_screen *panel;	/* for a window, the whole screen; otherwise NULL */
};

/* The screen that has the glyphs, the light and the display's switches, which all windows share */
static inline struct auxlcd_screen *auxlcd_panel_of(struct auxlcd_screen *screen)
{
	return screen->panel ?: screen;
}

void auxlcd_screen_init(struct auxlcd_screen *screen, int columns, int rows);
void auxlcd_screen_clear(struct auxlcd_screen *screen);
void auxlcd_screen_blank(struct auxlcd_screen *screen);
u32 auxlcd_screen_cell(const struct auxlcd_screen *screen, int y, int x);
int auxlcd_screen_row_length(const struct auxlcd_screen *screen, int y);
bool auxlcd_screen_row_is_long(const struct auxlcd_screen *screen, int y);
void auxlcd_screen_split(struct auxlcd_screen *screen, int y, int x);
void auxlcd_screen_erase(struct auxlcd_screen *screen, int y, int from, int to);
void auxlcd_screen_end_long_row(struct auxlcd_screen *screen);
void auxlcd_screen_scroll(struct auxlcd_screen *screen, int top, int up);
void auxlcd_screen_slide(struct auxlcd_screen *screen, int from, int left);
u16 auxlcd_merge_requests(u16 earlier, u16 later);
void auxlcd_screen_ask_light(struct auxlcd_screen *screen, u8 requests);

#endif
