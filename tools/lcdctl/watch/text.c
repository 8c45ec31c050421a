// SPDX-License-Identifier: GPL-2.0
/*
 * Draws a text panel twice: as dots, which shows its custom glyphs, and then as plain rows. The dots
 * of its ROM are not known, so a similar font stands in for those.
 */
#include "watch.h"

#define GLYPH_WIDTH	5
#define GLYPH_HEIGHT	8
#define ALL_DOTS	0x1f
/* With the gap to its neighbour, a cell takes this many characters of the terminal. */
#define CELL_COLUMNS	3
#define RAW_CODES	0xf000

static bool has_cursor(const struct auxlcd_text_glass *glass, int flag, int x, int y)
{
	return glass->flags & AUXLCD_GLASS_ON && glass->flags & flag && x == glass->x && y == glass->y;
}

static struct auxlcd_glass_cell cell_at(const struct auxlcd_text_glass *glass, int x, int y)
{
	return glass->flags & AUXLCD_GLASS_ON ? glass->cells[y][x] : (struct auxlcd_glass_cell){ ' ' };
}

/* A user's glyph stands as its slot's number, and a code of the ROM with no known look as a box. */
static wint_t shown_character(struct auxlcd_glass_cell cell)
{
	if (cell.character >> 8 == RAW_CODES >> 8)
		return cell.flags & AUXLCD_GLASS_GLYPH ? L'₀' + cell.slot : L'▯';
	return wcwidth(cell.character) > 0 ? cell.character : ' ';
}

/* Returns false if no font has the cell's character. */
static bool find_dots(const struct auxlcd_text_glass *glass, struct auxlcd_glass_cell cell,
		      uint8_t rows[GLYPH_HEIGHT])
{
	static typeof(draw_small_character) *draw;
	static bool has_looked;

	if (cell.flags & AUXLCD_GLASS_GLYPH)
		return memcpy(rows, glass->glyphs[cell.slot], GLYPH_HEIGHT);
	memset(rows, cell.character == L'█' ? ALL_DOTS : 0, GLYPH_HEIGHT);
	if (cell.character == ' ' || cell.character == L'█')
		return true;
	if (!has_looked)
		draw = optional_plugin_function("label", "draw_small_character");
	has_looked = true;
	return draw && draw(cell.character, rows);
}

static void put_dots(const struct view *view, const uint8_t rows[GLYPH_HEIGHT], int top)
{
	struct picture picture = new_picture(CELL_COLUMNS * BRAILLE_WIDTH, GLYPH_HEIGHT);

	for (int y = 0; y < GLYPH_HEIGHT; y++)
		for (int x = 0; x < GLYPH_WIDTH; x++)
			if (rows[y] >> (GLYPH_WIDTH - 1 - x) & 1)
				picture.pixels[y * picture.width + x] = BLACK;
	put_braille(view, &picture, top);
}

/* The terminal does what the panel does by itself: it blinks, and shows a block as the cursor. */
static void set_blinking(const struct view *view, const struct auxlcd_text_glass *glass, int x, int y,
			 bool on)
{
	if (!view->has_colours)
		return;
	if (has_cursor(glass, AUXLCD_GLASS_CURSOR_BLOCK, x, y))
		fputs(on ? "\033[5;7m" : "\033[25;27m", view->out);
	else if (cell_at(glass, x, y).flags & AUXLCD_GLASS_BLINKS)
		fputs(on ? "\033[5m" : "\033[25m", view->out);
}

static void put_cell(const struct view *view, const struct auxlcd_text_glass *glass, int x, int y,
		     int top)
{
	struct auxlcd_glass_cell cell = cell_at(glass, x, y);
	wint_t character = shown_character(cell);
	uint8_t rows[GLYPH_HEIGHT];
	bool has_dots = find_dots(glass, cell, rows);

	if (has_cursor(glass, AUXLCD_GLASS_CURSOR_LINE, x, y))
		rows[GLYPH_HEIGHT - 1] = ALL_DOTS;
	set_blinking(view, glass, x, y, true);
	if (has_dots || top)
		put_dots(view, rows, top);
	else
		fprintf(view->out, "%lc%*s", character, CELL_COLUMNS - wcwidth(character), "");
	set_blinking(view, glass, x, y, false);
}

static uint32_t light_of(const struct auxlcd_text_glass *glass)
{
	if (!(glass->flags & AUXLCD_GLASS_HAS_LIGHT))
		return 0xffffff;
	return glass->light[0] << 16 | glass->light[1] << 8 | glass->light[2];
}

static void draw_as_dots(const struct view *view, const struct auxlcd_text_glass *glass)
{
	for (int y = 0; y < glass->rows; y++) {
		for (int top = y ? -BRAILLE_HEIGHT : 0; top < GLYPH_HEIGHT; top += BRAILLE_HEIGHT) {
			begin_glass(view, light_of(glass));
			fputc(' ', view->out);
			for (int x = 0; x < glass->columns && top >= 0; x++)
				put_cell(view, glass, x, y, top);
			if (top < 0)
				fprintf(view->out, "%*s", CELL_COLUMNS * glass->columns, "");
			end_glass(view);
			fputc('\n', view->out);
		}
	}
	fputc('\n', view->out);
}

/* Returns a bit for each of the user's glyphs that is on the glass. */
static int draw_as_rows(const struct view *view, const struct auxlcd_text_glass *glass)
{
	int slots = 0;

	for (int y = 0; y < glass->rows; y++) {
		fputc('|', view->out);
		begin_glass(view, light_of(glass));
		for (int x = 0; x < glass->columns; x++) {
			struct auxlcd_glass_cell cell = cell_at(glass, x, y);

			if (cell.character == RAW_CODES + (uint32_t)cell.slot)
				slots |= 1 << cell.slot;
			set_blinking(view, glass, x, y, true);
			fprintf(view->out, "%lc", shown_character(cell));
			set_blinking(view, glass, x, y, false);
		}
		end_glass(view);
		fputs("|\n", view->out);
	}
	return slots;
}

static void list_glyphs(const struct view *view, const struct auxlcd_text_glass *glass, int slots)
{
	for (int top = 0; slots && top < GLYPH_HEIGHT; top += BRAILLE_HEIGHT) {
		for (int slot = 0; slots >> slot; slot++) {
			if (!(slots >> slot & 1))
				continue;
			fprintf(view->out, " %lc ", top ? ' ' : (wint_t)L'₀' + slot);
			put_dots(view, glass->glyphs[slot], top);
		}
		fputc('\n', view->out);
	}
}

void draw_text_panel(const struct view *view, const struct auxlcd_text_glass *glass)
{
	/* A row takes three lines as dots, and one as text. The title takes one more. */
	bool dots_fit = CELL_COLUMNS * glass->columns < view->room.width &&
			4 * glass->rows + 2 <= view->room.height;
	int slots;

	if (dots_fit)
		draw_as_dots(view, glass);
	slots = draw_as_rows(view, glass);
	if (!dots_fit)
		list_glyphs(view, glass, slots);
	if (glass->flags & AUXLCD_GLASS_HAS_LIGHT && !view->has_colours)
		fprintf(view->out, "light #%06x\n", light_of(glass));
}
