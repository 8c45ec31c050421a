// SPDX-License-Identifier: GPL-2.0
/* Places a block's lines in an area, and draws their dots. */
#include <err.h>

#include "typeset.h"

static void draw_glyph(struct picture *picture, const struct glyph *glyph, int x0, int y0)
{
	const uint8_t *dot = glyph->dots;

	for (int y = y0 + glyph->ink.top; y < y0 + glyph->ink.bottom; y++)
		for (int x = x0 + glyph->ink.left; x < x0 + glyph->ink.right; x++)
			if (*dot++)
				picture->pixels[y * picture->width + x] = BLACK;
}

static void draw_line(struct picture *picture, const struct line *line, int baseline,
		      enum align align)
{
	int slack = picture->width - (line->ink.right - line->ink.left);
	int pen = slack * align / ALIGN_RIGHT - line->ink.left;

	for (int i = 0; i < line->count; pen += line->clusters[i++]->advance) {
		for (int g = 0; g < line->clusters[i]->glyph_count; g++) {
			const struct placed_glyph *placed = &line->clusters[i]->glyphs[g];

			draw_glyph(picture, placed->glyph, pen + placed->x, baseline + placed->y);
		}
	}
}

/*
 * Sets @baselines, counted from the top of the ink: @pitch apart, or further where lines would
 * touch. Returns the height of the whole.
 */
static int place_lines(const struct block *block, int pitch, int *baselines)
{
	const struct line *lines = block->lines;

	baselines[0] = -lines[0].ink.top;
	for (int i = 1, bottom = 0; i < block->count; i++) {
		bottom = MAX(bottom, baselines[i - 1] + lines[i - 1].ink.bottom);
		baselines[i] = MAX(baselines[i - 1] + pitch, bottom + !block->solid - lines[i].ink.top);
	}
	return baselines[block->count - 1] + lines[block->count - 1].ink.bottom;
}

static bool stands_on_baseline(const struct text *text)
{
	for (int i = 0; i < text->length; i++)
		if (is_cased(text->chars[i]))
			return true;
	return false;
}

/* Descenders do not count in centring, so that "Play" and "Mute" line up side by side. */
struct picture draw_block(const struct text *text, const struct block *block, int width, int height,
			  enum align align)
{
	struct picture picture = new_picture(width, height);
	int *baselines = allocate(block->count, sizeof(*baselines));
	int margin = block->least_height <= height - 2 ? 2 : 0;
	int pitch = block->size + 1, used, centred, top;

	while ((used = place_lines(block, pitch, baselines)) > height - margin)
		pitch--;
	centred = stands_on_baseline(text) ? MIN(used, baselines[block->count - 1]) : used;
	top = MIN((height - centred) / 2, height - used);
	for (int i = 0; i < block->count; i++)
		draw_line(&picture, &block->lines[i], top + baselines[i], align);
	if (block->chopped)
		warnx("no dictionary hyphenates \"%ls\"; install one and give --language, or break it yourself",
		      (wchar_t *)text->chars);
	return picture;
}
