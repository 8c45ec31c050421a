// SPDX-License-Identifier: GPL-2.0
/* Tells whether a small glyph still has the dots that set its letter apart from others. */
#include "typeset.h"

/* At this size, every dot stands free. */
#define REFERENCE_SIZE	48

struct pieces {
	int count;
	int loose_dots;		/* in all but the largest piece */
};

/* Wipes out the piece that has the dot (x, y), and returns its size. */
static int wipe_piece(uint8_t *dots, int width, int height, int x, int y)
{
	int size = 1;

	if (x < 0 || y < 0 || x >= width || y >= height || !dots[y * width + x])
		return 0;
	dots[y * width + x] = 0;
	for (int i = 0; i < 9; i++)
		size += wipe_piece(dots, width, height, x + i % 3 - 1, y + i / 3 - 1);
	return size;
}

static struct pieces count_pieces(const struct glyph *glyph)
{
	int width = glyph->ink.right - glyph->ink.left, height = glyph->ink.bottom - glyph->ink.top;
	uint8_t *dots = memcpy(allocate(width, height), glyph->dots, width * height);
	struct pieces pieces = { 0 };
	int largest = 0;

	for (int i = 0; i < width * height; i++) {
		int size = wipe_piece(dots, width, height, i % width, i / width);

		pieces.count += size > 0;
		pieces.loose_dots += size;
		largest = MAX(largest, size);
	}
	pieces.loose_dots -= largest;
	return pieces;
}

/*
 * A large glyph shows how many marks the letter has. The small one must have at least that many dots
 * apart from its body. Marks may run into each other, as they do in handwriting.
 */
bool keeps_marks(struct face *face, const struct glyph *glyph)
{
	const struct glyph *large = get_glyph(get_font(face, REFERENCE_SIZE, CUT_PLAIN), glyph->id);

	return count_pieces(glyph).loose_dots >= count_pieces(large).count - 1;
}
