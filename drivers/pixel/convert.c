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

/* Returns where a place on the glass lies in a picture that is shown turned anticlockwise. */
static struct point unrotate(unsigned int x, unsigned int y, unsigned int width,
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

/* @at counts bytes of the picture, or bits if @depth is 1. */
static __always_inline u8 luma_at(const struct pixel_image *image, unsigned int depth, size_t at)
{
	const u8 *data = image->data;

	switch (depth) {
	case 1:
		return data[at / 8] & BIT(at % 8) ? 255 : 0;
	case 8:
		return image->palette ? image->palette[data[at]] : data[at];
	case 16:
		return rgb565_luma(get_unaligned_le16(data + at));
	default:
		return pixel_luma(data[at + 2], data[at + 1], data[at]);
	}
}

static size_t offset_of(const struct pixel_image *image, struct point at)
{
	return image->depth == 1 ? at.y * image->pitch * 8 + at.x :
				   at.y * image->pitch + at.x * (image->depth / 8);
}

/* Set the bits of one row that are darker than @limit. Returns whether the row changed. */
static __always_inline bool convert_row(u8 *out, unsigned int width,
					const struct pixel_image *image, unsigned int depth,
					size_t at, ssize_t step, unsigned int limit)
{
	u8 changes = 0;

	for (unsigned int x = 0; x < width; x += 8) {
		unsigned int count = min(width - x, 8U), byte = 0;

		for (unsigned int i = count; i; i--, at += step)
			byte = 2 * byte + (luma_at(image, depth, at) < limit);
		byte <<= 8 - count;
		changes |= *out ^ byte;
		*out++ = byte;
	}
	return changes;
}

/* Give each pixel the nearest shade. Returns whether @frame changed. */
bool pixel_convert(struct auxlcd_pixel_frame *frame, const struct pixel_image *image,
		   unsigned int rotation)
{
	unsigned int width = frame->width, height = frame->height;
	u8 *out = frame->bits;
	bool changed = false;

	for (unsigned int plane = 0; plane < frame->planes; plane++) {
		/* The limit is half-way between this plane's shade and the next lighter. */
		unsigned int limit = 255 * (2 * (frame->planes - plane) - 1) /
				     (2 * frame->planes) + 1;

		for (unsigned int y = 0; y < height; y++, out += frame->pitch) {
			size_t at = offset_of(image, unrotate(0, y, width, height, rotation));
			size_t next = offset_of(image, unrotate(1, y, width, height, rotation));

			/* The default depth gets a loop of its own, for the sake of long chains. */
			if (image->depth == 32)
				changed |= convert_row(out, width, image, 32, at, next - at, limit);
			else
				changed |= convert_row(out, width, image, image->depth, at,
						       next - at, limit);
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

/* Returns a module's place in the picture, given its place on the glass. Both count row by row. */
unsigned int pixel_module_number(unsigned int index, unsigned int columns, unsigned int rows,
				 unsigned int rotation)
{
	struct point at = unrotate(index % columns, index / columns, columns, rows, rotation);

	return at.y * (rotation % 180 ? rows : columns) + at.x;
}

/* Returns the grey of the dot at @x and @y of the picture that @frame was converted from. */
u8 pixel_grey_at(const struct auxlcd_pixel_frame *frame, unsigned int x, unsigned int y,
		 unsigned int rotation)
{
	bool is_turned = rotation % 180;
	struct point at = unrotate(x, y, is_turned ? frame->height : frame->width,
				   is_turned ? frame->width : frame->height, 360 - rotation);
	unsigned int light_planes = 0;

	for (unsigned int plane = 0; plane < frame->planes; plane++)
		light_planes += !auxlcd_pixel_is_dark(frame, plane, at.x, at.y);
	return 255 * light_planes / frame->planes;
}
