// SPDX-License-Identifier: GPL-2.0
/* Characters of 5x8 dots, which stand for those of a text panel's ROM. */
#include "typeset.h"

#define WIDTH		5
#define HEIGHT		8
#define BASELINE	7

bool draw_small_character(uint32_t c, uint8_t rows[HEIGHT])
{
	struct face *face = open_face(X11("misc/5x8"), 0);
	const struct glyph *glyph;
	const uint8_t *dot;
	struct font *font;
	hb_codepoint_t id;

	if (!face)
		return false;
	font = get_font(face, HEIGHT, CUT_PLAIN);
	if (!hb_font_get_nominal_glyph(shaping_font(font), c, &id))
		return false;

	glyph = get_glyph(font, id);
	dot = glyph->dots;
	memset(rows, 0, HEIGHT);
	for (int y = BASELINE + glyph->ink.top; y < BASELINE + glyph->ink.bottom; y++)
		for (int x = glyph->ink.left; x < glyph->ink.right; x++)
			if (*dot++ && y >= 0 && y < HEIGHT && x >= 0 && x < WIDTH)
				rows[y] |= 1 << (WIDTH - 1 - x);
	return true;
}
