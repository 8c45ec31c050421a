// SPDX-License-Identifier: GPL-2.0
/* Glyph mapping: a screen of characters becomes a frame of a panel's codes. */
#include <linux/minmax.h>
#include <linux/string.h>

#include "render.h"
#include "unicode.h"

#define VIETNAMESE_FIRST	0x1ea0
#define VIETNAMESE_COUNT	90

static u16 rom_character(const struct auxlcd_rom_range *range, unsigned int code)
{
	for (; range->count; range++)
		if (code - range->code < range->count)
			return range->first + code - range->code;
	return AUXLCD_CELL_RAW | code;
}

/*
 * Find where the cell at (@x, @y) of the glass is kept when the display is shifted by
 * @shift, or for a negative @shift the reverse. Returns false if that is off the screen.
 */
static bool follow_shift(const struct auxlcd_screen *screen, int fold, int shift, int *x, int *y)
{
	bool two_lines = screen->flags & AUXLCD_TWO_LINES;
	int length = two_lines ? AUXLCD_SHIFT_CELLS / 2 : AUXLCD_SHIFT_CELLS;

	if (*x >= length || (!two_lines && *y % 2))
		return false;
	if (!shift)
		return true;

	if (fold && *y >= 2) {
		*x += fold;
		*y -= 2;
	}
	*x = (*x + shift + AUXLCD_SHIFT_CELLS) % length;
	if (fold && *x >= fold) {
		*x -= fold;
		*y += 2;
	}
	return *x < screen->columns && *y < screen->rows;
}

static u32 visible_cell(const struct auxlcd_screen *screen, int fold, int x, int y)
{
	return follow_shift(screen, fold, screen->shift, &x, &y) ? screen->cells[y][x] : ' ';
}

/* Returns a bit for each slot that some cell asks for by number. */
static u8 slots_asked_for(const struct auxlcd_screen *screen)
{
	u8 slots = 0;

	for (int y = 0; y < screen->rows; y++) {
		for (int x = 0; x < screen->columns; x++) {
			u32 code = (screen->cells[y][x] & ~AUXLCD_CELL_FLAGS) - AUXLCD_CELL_RAW;

			if (code < AUXLCD_RAW_GLYPHS)
				slots |= BIT(code % AUXLCD_GLYPH_SLOTS);
		}
	}
	return slots;
}

/* Returns the code for a cell that asks for @code, and changes @character to its look. */
static int map_raw(const struct auxlcd_text_layout *layout, u8 code, u32 *character)
{
	if (code < AUXLCD_RAW_GLYPHS && layout->has_glyphs) {
		code %= AUXLCD_GLYPH_SLOTS;
		*character = AUXLCD_CELL_RAW | code;
		return layout->glyph_code + code;
	}
	if (code < layout->first_code || code > layout->last_code)
		return auxlcd_map_ascii(layout, code, character);
	*character = rom_character(layout->rom, code);
	return code;
}

/* Returns a cell's code, or AUXLCD_CODE_MISSING if the ROM lacks it but the tables know it. */
static int map_character(const struct auxlcd_text_layout *layout, u32 *character)
{
	u32 twin;
	int code;

	if (*character >> 8 == AUXLCD_CELL_RAW >> 8)
		return map_raw(layout, *character & 0xff, character);
	code = auxlcd_rom_code(layout->rom, *character);
	if (code >= 0)
		return code;

	*character = auxlcd_fold(*character);
	twin = auxlcd_look_alike(*character);
	/* A Vietnamese ề is drawn as ê. That is another letter, so read() must report it. */
	if (in_range(*character, VIETNAMESE_FIRST, VIETNAMESE_COUNT))
		*character = twin;
	code = auxlcd_rom_code(layout->rom, twin);
	if (code >= 0)
		return code;

	if (auxlcd_find_character(twin))
		return AUXLCD_CODE_MISSING;
	return auxlcd_map_ascii(layout, '?', character);
}

static void place_cursor(struct auxlcd_text_frame *frame, const struct auxlcd_screen *screen,
			 int fold)
{
	int x = min(screen->x, screen->columns - 1);
	int y = min(screen->y, screen->rows - 1);

	if (!follow_shift(screen, fold, -screen->shift, &x, &y)) {
		frame->flags &= ~AUXLCD_CURSOR_FLAGS;
		x = 0;
		y = 0;
	}
	frame->x = x;
	frame->y = y;
}

/* Move the cells and the cursor of @screen to where its shift shows them. @room is overwritten. */
void auxlcd_apply_shift(struct auxlcd_screen *screen, struct auxlcd_screen *room, int fold)
{
	screen->x = min(screen->x, screen->columns - 1);
	screen->y = min(screen->y, screen->rows - 1);
	if (!screen->shift)
		return;

	*room = *screen;
	for (int y = 0; y < screen->rows; y++)
		for (int x = 0; x < screen->columns; x++)
			screen->cells[y][x] = visible_cell(room, fold, x, y);
	if (!follow_shift(room, fold, -room->shift, &screen->x, &screen->y)) {
		screen->flags &= ~AUXLCD_CURSOR_FLAGS;
		screen->x = 0;
		screen->y = 0;
	}
	screen->shift = 0;
}

/* Note the cells that we must flash. A flashing space would wake the worker in vain. */
static void find_flashing(struct auxlcd_view *view, const struct auxlcd_screen *screen, int fold)
{
	memset(view->flashing, 0, sizeof(view->flashing));
	for (int y = 0; y < screen->rows; y++) {
		for (int x = 0; x < screen->columns; x++) {
			if (!(visible_cell(screen, fold, x, y) & AUXLCD_CELL_FLASH) ||
			    view->characters[y][x] == ' ')
				continue;
			view->flashing[y] |= BIT_ULL(x);
			view->flashes = true;
		}
	}
}

/* Make @frame, a copy of the view's, that of the dark phase. Its glyphs stay loaded. */
void auxlcd_hide_flashing(struct auxlcd_text_frame *frame, const struct auxlcd_view *view,
			  const struct auxlcd_text_layout *layout)
{
	u16 space = auxlcd_rom_code(layout->rom, ' ');

	for (int y = 0; y < layout->rows; y++)
		for (int x = 0; x < layout->columns; x++)
			if (view->flashing[y] & BIT_ULL(x))
				frame->codes[y][x] = space;
}

/* Bring @view up to date with @screen, which has the size of @layout. */
void auxlcd_render(struct auxlcd_view *view, const struct auxlcd_screen *screen,
		   const struct auxlcd_text_layout *layout)
{
	bool tall = (screen->flags & (AUXLCD_TALL_FONT | AUXLCD_TWO_LINES)) == AUXLCD_TALL_FONT;
	u8 reserved = slots_asked_for(screen) | (tall ? screen->user_glyphs : 0);
	struct auxlcd_text_frame *frame = &view->frame;
	u16 marks = 0;

	frame->flags = screen->flags;
	/*
	 * In the tall font a glyph spans two slots, so all of a user's are loaded, and none of
	 * ours.
	 */
	frame->glyphs_used = layout->has_glyphs && tall ? reserved : 0;

	for (int slot = 0; slot < AUXLCD_GLYPH_SLOTS; slot++)
		if (reserved & BIT(slot))
			memcpy(frame->glyphs[slot], screen->glyphs[slot], AUXLCD_GLYPH_ROWS);

	for (int y = 0; y < layout->rows; y++) {
		for (int x = 0; x < layout->columns; x++) {
			u32 cell = visible_cell(screen, layout->fold, x, y);
			u32 character = cell & ~AUXLCD_CELL_FLAGS;
			u16 code = map_character(layout, &character);

			if (layout->has_glyphs && character - AUXLCD_CELL_RAW < AUXLCD_GLYPH_SLOTS)
				frame->glyphs_used |= BIT(character - AUXLCD_CELL_RAW);
			if (code == AUXLCD_CODE_MISSING && view->characters[y][x] == character)
				code |= AUXLCD_CODE_WAS_SHOWN;
			if (cell & AUXLCD_CELL_BLINK)
				code |= AUXLCD_CODE_BLINK;
			frame->codes[y][x] = code;
			view->characters[y][x] = character;
			marks |= code;
		}
	}
	if (marks & AUXLCD_CODE_MISSING)
		auxlcd_fill_slots(view, layout, layout->has_glyphs && !tall ? reserved : 0xff,
				  screen->user_glyphs);
	view->flashes = false;
	if ((marks & AUXLCD_CODE_BLINK) && !layout->can_blink)
		find_flashing(view, screen, layout->fold);
	place_cursor(frame, screen, layout->fold);
}

static char *put_utf8(char *out, u32 character)
{
	int more = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
	static const u8 leads[] = { 0x00, 0xc0, 0xe0, 0xf0 };

	*out++ = leads[more] | character >> 6 * more;
	while (more--)
		*out++ = 0x80 | (character >> 6 * more & 0x3f);
	return out;
}

/* Put @view in @text as UTF-8, a line a row. Returns its length, AUXLCD_VIEW_TEXT_MAX at most. */
size_t auxlcd_view_text(const struct auxlcd_view *view, const struct auxlcd_text_layout *layout,
			char *text)
{
	char *end = text;

	for (int y = 0; y < layout->rows; y++) {
		for (int x = 0; x < layout->columns; x++)
			end = put_utf8(end, auxlcd_unfold(view->characters[y][x]));
		*end++ = '\n';
	}
	return end - text;
}
