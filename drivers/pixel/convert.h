/* SPDX-License-Identifier: GPL-2.0 */
/* Pure functions from a user's picture to a panel's frame. */
#ifndef AUXLCD_PIXEL_CONVERT_H
#define AUXLCD_PIXEL_CONVERT_H

#include <auxlcd/pixel.h>

/*
 * A picture as fbdev or DRM holds it. By depth, a pixel is:
 *   1: a bit, leftmost in bit 0, 1 for white
 *   8: an index into the lumas of @palette, or a luma if there is none
 *  16: RGB565, little-endian
 *  24: RGB888, little-endian
 *  32: XRGB8888, little-endian
 */
struct pixel_image {
	const u8 *data;
	size_t pitch;
	unsigned int depth;
	const u8 *palette;
};

/* BT.601 weights, scaled so that a grey keeps its value. */
static inline u8 pixel_luma(u8 red, u8 green, u8 blue)
{
	return (77 * red + 150 * green + 29 * blue) >> 8;
}

static inline size_t pixel_frame_size(const struct auxlcd_pixel_frame *frame)
{
	return frame->planes * frame->height * frame->pitch;
}

bool pixel_convert(struct auxlcd_pixel_frame *frame, const struct pixel_image *image,
		   unsigned int rotation);
void pixel_invert(struct auxlcd_pixel_frame *to, const struct auxlcd_pixel_frame *from);
u8 pixel_grey_at(const struct auxlcd_pixel_frame *frame, unsigned int x, unsigned int y,
		 unsigned int rotation);
unsigned int pixel_module_number(unsigned int index, unsigned int columns, unsigned int rows,
				 unsigned int rotation);

#endif
