// SPDX-License-Identifier: GPL-2.0
/* Pure functions from a user's picture to a panel's frame. */

#include <linux/bits.h>
#include <linux/minmax.h>
#include <linux/sched.h>
#include <linux/unaligned.h>

#include "convert.h"

struct point {
	unsigned int x, y;
};

/* Where a place on the glass lies in a picture that is shown turned anticlockwise. */
static __always_inline struct point unrotate(unsigned int x, unsigned int y, unsigned int width,
					     unsigned int height, unsigned int rotation)
{
	switch (rotation) {
	case 90:
		return (struct point){ height - 1 - y, x };
	case 180:
		return (struct point){ width - 1 - x, height - 1 - y };
	case 270:
		return (struct point){ y, width - 1 - x };
	default:
		return (struct point){ x, y };
	}
}

static u8 rgb565_luma(u16 rgb)
{
	u8 red = rgb >> 11, green = (rgb >> 5) & 0x3f, blue = rgb & 0x1f;

	return pixel_luma(red << 3 | red >> 2, green << 2 | green >> 4, blue << 3 | blue >> 2);
}

static u8 luma_at(const struct pixel_image *image, struct point at)
{
	const u8 *row = image->data + at.y * image->pitch;

	switch (image->depth) {
	case 1:
		return row[at.x / 8] & BIT(at.x % 8) ? 255 : 0;
	case 8:
		return image->palette ? image->palette[row[at.x]] : row[at.x];
	case 16:
		return rgb565_luma(get_unaligned_le16(row + at.x * 2));
	default:
		return pixel_luma(row[at.x * 4 + 2], row[at.x * 4 + 1], row[at.x * 4]);
	}
}

/* One byte of a plane: up to eight pixels from (@x, @y), set where darker than @limit. */
static u8 convert_byte(const struct auxlcd_pixel_frame *frame, const struct pixel_image *image,
		       unsigned int rotation, unsigned int x, unsigned int y, unsigned int limit)
{
	unsigned int count = min(frame->width - x, 8U);
	u8 byte = 0;

	for (unsigned int i = 0; i < count; i++) {
		struct point at = unrotate(x + i, y, frame->width, frame->height, rotation);

		byte = byte << 1 | (luma_at(image, at) < limit);
	}
	return byte << (8 - count);
}

/* Give each pixel the nearest shade. Returns whether @frame changed. */
bool pixel_convert(struct auxlcd_pixel_frame *frame, const struct pixel_image *image,
		   unsigned int rotation)
{
	u8 *out = frame->bits;
	bool changed = false;

	for (unsigned int plane = 0; plane < frame->planes; plane++) {
		/* Half-way between this plane's shade and the next lighter one. */
		unsigned int limit = 255 * (2 * (frame->planes - plane) - 1) /
				     (2 * frame->planes) + 1;

		for (unsigned int y = 0; y < frame->height; y++) {
			for (unsigned int x = 0; x < frame->width; x += 8) {
				u8 byte = convert_byte(frame, image, rotation, x, y, limit);

				changed |= *out != byte;
				*out++ = byte;
			}
			/* A long chain's SPI thread cannot wait for the whole picture. */
			cond_resched();
		}
	}
	return changed;
}

/* Swap light and dark. The planes swap too, so that the first stays the fullest. */
void pixel_invert(struct auxlcd_pixel_frame *to, const struct auxlcd_pixel_frame *from)
{
	u8 last_mask = 0xff << (from->pitch * 8 - from->width);
	u8 *out = to->bits;

	for (unsigned int plane = from->planes; plane--;) {
		const u8 *in = from->bits + plane * from->height * from->pitch;

		for (unsigned int y = 0; y < from->height; y++) {
			for (unsigned int i = 0; i < from->pitch; i++)
				*out++ = ~*in++;
			out[-1] &= last_mask;
		}
	}
}

/* From a module's place on the glass to its place in the picture, both counted row by row. */
unsigned int pixel_module_number(unsigned int index, unsigned int columns, unsigned int rows,
				 unsigned int rotation)
{
	struct point at = unrotate(index % columns, index / columns, columns, rows, rotation);

	return at.y * (rotation % 180 ? rows : columns) + at.x;
}
