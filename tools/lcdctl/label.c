// SPDX-License-Identifier: GPL-2.0
/* Sets text in the largest type that fits, breaking lines at spaces. */
#include <ft2build.h>
#include FT_FREETYPE_H
#include <limits.h>

#include "lcdctl.h"

#define DEFAULT_FONT	"/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"
#define SMALLEST_SIZE	7
#define LARGEST_SIZE	256
#define LINE_GAP	1

static FT_Face font;

/* The dots that a line covers, from its origin on the baseline. */
struct ink {
	int left, top, right, bottom;
};

static void mark(struct ink *ink, int x, int y)
{
	ink->left = x < ink->left ? x : ink->left;
	ink->top = y < ink->top ? y : ink->top;
	ink->right = x >= ink->right ? x + 1 : ink->right;
	ink->bottom = y >= ink->bottom ? y + 1 : ink->bottom;
}

/* Measures @length characters, and draws them at @x0, @y0 if there is a @picture. */
static struct ink set_line(const wchar_t *text, int length, struct picture *picture, int x0, int y0)
{
	struct ink ink = { INT_MAX, INT_MAX, INT_MIN, INT_MIN };
	FT_GlyphSlot glyph = font->glyph;

	for (int i = 0, pen = 0; i < length; i++, pen += (glyph->advance.x + 32) / 64) {
		if (FT_Load_Char(font, text[i], FT_LOAD_RENDER | FT_LOAD_TARGET_MONO) ||
		    glyph->bitmap.pixel_mode != FT_PIXEL_MODE_MONO)
			die("the font cannot draw U+%04X in black and white", (unsigned int)text[i]);
		for (int row = 0; row < (int)glyph->bitmap.rows; row++) {
			const uint8_t *bits = glyph->bitmap.buffer + row * glyph->bitmap.pitch;

			for (int column = 0; column < (int)glyph->bitmap.width; column++) {
				int x = pen + glyph->bitmap_left + column, y = row - glyph->bitmap_top;

				if (!(bits[column / 8] & 0x80 >> column % 8))
					continue;
				mark(&ink, x, y);
				if (picture)
					picture->pixels[(y0 + y) * picture->width + x0 + x] = BLACK;
			}
		}
	}
	if (ink.left == INT_MAX)
		ink = (struct ink){ 0 };
	return ink;
}

/* How many characters of @text go on a line of @width, or -1 if not even one word does. */
static int break_line(const wchar_t *text, int width)
{
	int best = -1;

	for (int length = 0;; length++) {
		struct ink ink;

		length += wcscspn(text + length, L" \n");
		ink = set_line(text, length, NULL, 0, 0);
		if (ink.right - ink.left > width)
			return best;
		best = length;
		if (text[length] != ' ')
			return best;
	}
}

/* Returns the height of the text, or more than @height. Draws from @top down if asked. */
static int set_text(const wchar_t *text, int width, int height, struct picture *picture, int top)
{
	int used = -LINE_GAP;

	while (*text && used <= height) {
		int length = break_line(text, width);
		struct ink ink;

		if (length < 0)
			return INT_MAX;
		ink = set_line(text, length, NULL, 0, 0);
		used += LINE_GAP;
		if (picture)
			set_line(text, length, picture,
				 (width - ink.right + ink.left) * options.align / ALIGN_RIGHT - ink.left,
				 top + used - ink.top);
		used += ink.bottom - ink.top;
		text += length + !!text[length];
	}
	return used;
}

struct picture draw_label(const char *argument, int width, int height)
{
	const char *path = options.font ?: DEFAULT_FONT;
	struct picture picture = new_picture(width, height);
	const wchar_t *text = printable(argument, true);
	FT_Library library;

	if (!font && (FT_Init_FreeType(&library) || FT_New_Face(library, path, 0, &font)))
		die("%s: not a font that can be read%s", path,
		    options.font ? "" : "; install fonts-dejavu-core or use --font");

	/* Capitals and digits are some three quarters of the nominal size. */
	for (int size = height * 3 / 2 < LARGEST_SIZE ? height * 3 / 2 : LARGEST_SIZE;
	     size >= SMALLEST_SIZE; size--) {
		int used;

		if (FT_IS_SCALABLE(font) ? FT_Set_Pixel_Sizes(font, 0, size) : FT_Select_Size(font, 0))
			continue;
		used = set_text(text, width, height, NULL, 0);
		if (used <= height) {
			set_text(text, width, height, &picture, (height - used) / 2);
			return picture;
		}
	}
	die("the text does not fit on %dx%d dots; shorten it, or put spaces in long words",
	    width, height);
}
