// SPDX-License-Identifier: GPL-2.0
/* Draws panels side by side in a PNG, dot by dot. */
#include <err.h>
#include <png.h>
#include <stdlib.h>

#include "lcdsim.h"

#define PAGE_WIDTH	1500
#define MARGIN		24
#define CAPTION		26
#define BEZEL		10
#define RIM		12	/* of lit glass around the dots */

#define BACKGROUND	0x23262b
#define BEZEL_COLOUR	0x0c0d0f
#define CAPTION_COLOUR	0xb8bec8

struct page {
	u32 width, height;
	u8 *rgb;		/* NULL while only the size is being found */
};

static void fill(struct page *page, u32 left, u32 top, u32 width, u32 height, u32 colour)
{
	if (!page->rgb) {
		if (page->width < left + width + MARGIN)
			page->width = left + width + MARGIN;
		if (page->height < top + height + MARGIN)
			page->height = top + height + MARGIN;
		return;
	}
	for (u32 y = top; y < top + height; y++)
		for (u32 x = left; x < left + width; x++)
			for (int i = 0; i < 3; i++)
				page->rgb[((size_t)y * page->width + x) * 3 + i] = colour >> (16 - 8 * i);
}

static void draw_caption(struct page *page, u32 left, u32 top, const char *text)
{
	for (u8 rows[8]; *text; text++, left += 12) {
		font_glyph((u8)*text, rows);
		for (u32 dot = 0; dot < 40; dot++)
			if (rows[dot / 5] & 0x10 >> dot % 5)
				fill(page, left + dot % 5 * 2, top + dot / 5 * 2, 2, 2, CAPTION_COLOUR);
	}
}

static u32 pitch(const struct face *face)
{
	return face->glass->columns ? 5 : 4;
}

/* How much room @dots of one module take. */
static u32 span(const struct face *face, u32 dots)
{
	return dots * pitch(face) + 2 * (RIM + BEZEL);
}

static void draw_module(struct page *page, const struct face *face, u32 left, u32 top,
			u32 x0, u32 y0)
{
	u32 width = span(face, face->module_width), height = span(face, face->module_height);
	u32 step = pitch(face);

	fill(page, left, top, width, height, BEZEL_COLOUR);
	fill(page, left + BEZEL, top + BEZEL, width - 2 * BEZEL, height - 2 * BEZEL,
	     face_colour(face, x0, y0, FACE_GAP));
	for (u32 y = 0; y < face->module_height; y++)
		for (u32 x = 0; x < face->module_width; x++)
			fill(page, left + BEZEL + RIM + x * step, top + BEZEL + RIM + y * step,
			     step - 1, step - 1,
			     face_colour(face, x0, y0, face->dots[(y0 + y) * face->width + x0 + x]));
}

static void lay_out(struct page *page, const struct face *faces, int count)
{
	u32 left = MARGIN, top = MARGIN, bottom = 0;

	for (const struct face *face = faces; face < faces + count; face++) {
		u32 width = span(face, face->module_width), height = span(face, face->module_height);
		u32 across = face->width / face->module_width;
		u32 down = face->height / face->module_height;

		if (left > MARGIN && left + across * width > PAGE_WIDTH) {
			left = MARGIN;
			top = bottom + MARGIN;
		}
		draw_caption(page, left, top, face->name);
		for (u32 y = 0; y < down; y++)
			for (u32 x = 0; x < across; x++)
				draw_module(page, face, left + x * width, top + CAPTION + y * height,
					    x * face->module_width, y * face->module_height);
		left += across * width + MARGIN;
		if (bottom < top + CAPTION + down * height)
			bottom = top + CAPTION + down * height;
	}
}

void draw_png(const char *path, const struct face *faces, int count)
{
	png_image image = { .version = PNG_IMAGE_VERSION, .format = PNG_FORMAT_RGB };
	struct page page = { 0 };

	lay_out(&page, faces, count);
	page.rgb = calloc(page.height, page.width * 3);
	if (!page.rgb)
		err(EXIT_TROUBLE, "%s", path);
	fill(&page, 0, 0, page.width, page.height, BACKGROUND);
	lay_out(&page, faces, count);

	image.width = page.width;
	image.height = page.height;
	if (!png_image_write_to_file(&image, path, 0, page.rgb, 0, NULL))
		errx(EXIT_TROUBLE, "%s: %s", path, image.message);
	free(page.rgb);
}
