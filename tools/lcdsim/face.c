// SPDX-License-Identifier: GPL-2.0
/* Turns a glass into dots and colours, for both kinds of drawing. */
#include "lcdsim.h"

#define CELL_WIDTH	6
#define CELL_HEIGHT	9

/* Each kind of glass in daylight, and its dark dots */
static const struct {
	u32 paper, ink;
} looks[GLASS_KINDS] = {
	[GLASS_HD44780] = { 0x7c9140, 0x14240c },
	[GLASS_LB524] = { 0xb0c060, 0x14205a },
	[GLASS_LCDOT24] = { 0x94a468, 0x101810 },
	[GLASS_NKK36X24] = { 0xa8b0a4, 0x101418 },
};

bool glass_is_sane(const struct glass *glass)
{
	if (glass->kind >= GLASS_KINDS || glass->columns > GLASS_MAX_COLUMNS ||
	    glass->rows > GLASS_MAX_ROWS || (u64)glass->width * glass->height > GLASS_MAX_DOTS)
		return false;
	if (glass->kind == GLASS_HD44780)
		return glass->columns && glass->rows && !glass->width;
	if (glass->kind == GLASS_LB524)
		return glass->width == 120 && glass->height == 36 &&
		       (glass->columns == 20 || (glass->columns == 10 && glass->rows == 2));
	return glass->width && glass->height && !glass->columns &&
	       glass->width % GLASS_MODULE_WIDTH == 0 && glass->height % GLASS_MODULE_HEIGHT == 0;
}

static void draw_cell(struct face *face, u32 column, u32 row, u32 scale)
{
	const struct glass *glass = face->glass;
	u32 character = glass->chars[row][column];
	u8 rows[8];

	if (character - GLASS_GLYPH < GLASS_MAX_GLYPHS)
		memcpy(rows, glass->glyphs[character - GLASS_GLYPH], 8);
	else
		font_glyph(character, rows);
	if (glass->cursor && column == glass->cursor_x && row == glass->cursor_y) {
		rows[7] = 0x1f;
		if (glass->cursor & GLASS_CURSOR_BLOCK)
			memset(rows, 0x1f, 8);
	}

	for (u32 y = 0; y < 8 * scale; y++) {
		u8 *dots = &face->dots[(row * CELL_HEIGHT * scale + y) * face->width +
				       column * CELL_WIDTH * scale];

		for (u32 x = 0; x < 5 * scale; x++)
			if (rows[y / scale] & 0x10 >> x / scale)
				dots[x] = GLASS_DARK;
			else if (dots[x] == FACE_GAP)
				dots[x] = 0;
	}
}

void face_init(struct face *face, const char *name, const struct glass *glass)
{
	face->name = name;
	face->glass = glass;
	face->width = glass->width ?: glass->columns * CELL_WIDTH - 1;
	face->height = glass->width ? glass->height : glass->rows * CELL_HEIGHT - 1;
	face->module_width = glass->columns ? face->width : GLASS_MODULE_WIDTH;
	face->module_height = glass->columns ? face->height : GLASS_MODULE_HEIGHT;

	memset(face->dots, FACE_GAP, sizeof(face->dots));
	for (u32 i = 0; i < glass->width * glass->height; i++)
		face->dots[i] = glass->dots[i] & GLASS_DARK;
	for (u32 row = 0; row < glass->rows; row++)
		for (u32 column = 0; column < glass->columns; column++)
			draw_cell(face, column, row,
				  glass->width ? glass->width / CELL_WIDTH / glass->columns : 1);
}

static u32 mix(u32 from, u32 to, int percent)
{
	u32 colour = 0;

	for (int shift = 0; shift < 24; shift += 8)
		colour |= ((from >> shift & 0xff) * (100 - percent) +
			   (to >> shift & 0xff) * percent) / 100 << shift;
	return colour;
}

/* The colour of @shade in the module that holds the dot @x, @y. */
u32 face_colour(const struct face *face, u32 x, u32 y, u8 shade)
{
	u32 module = y / face->module_height * (face->width / face->module_width) +
		     x / face->module_width;
	u32 light = face->glass->backlight[module], paper = looks[face->glass->kind].paper;
	u32 brightest = 0;

	/* The eye takes a dim backlight for its full colour, only weaker against daylight. */
	for (int shift = 0; shift < 24; shift += 8)
		if ((light >> shift & 0xff) > brightest)
			brightest = light >> shift & 0xff;
	if (brightest) {
		u32 hue = 0;

		for (int shift = 0; shift < 24; shift += 8)
			hue |= (light >> shift & 0xff) * 255 / brightest << shift;
		paper = mix(paper, mix(hue, 0xffffff, 20), 45 + brightest / 6);
	}
	if (shade == FACE_GAP)
		return paper;
	return mix(paper, looks[face->glass->kind].ink, 7 + shade * 30);
}
