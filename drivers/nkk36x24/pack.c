// SPDX-License-Identifier: GPL-2.0
/* The NKK's bit map, from section 7 of its application notes. */

#include <linux/sched.h>

#include "pack.h"

/* Four unused bits go first, then the pixels from right to left. */
static void pack_module_row(u8 *out, const struct auxlcd_pixel_frame *frame, unsigned int plane,
			    unsigned int left, unsigned int y)
{
	u64 bits = 0;

	for (unsigned int x = NKK_WIDTH; x--;)
		bits = bits << 1 | auxlcd_pixel_is_dark(frame, plane, left + x, y);
	for (unsigned int i = NKK_MODULE_BYTES; i--; bits >>= 8)
		out[i] = bits;
}

/*
 * Turn a frame of modules @rows high into the bytes to shift, top bit first: for
 * each plane, for each row, the chain's modules from the last to the first.
 */
void nkk_pack(u8 *out, const struct auxlcd_pixel_frame *frame, unsigned int rows)
{
	unsigned int columns = frame->width / NKK_WIDTH;
	unsigned int modules = columns * (frame->height / rows);

	for (unsigned int plane = 0; plane < frame->planes; plane++) {
		for (unsigned int row = 0; row < rows; row++) {
			for (unsigned int module = modules; module--; out += NKK_MODULE_BYTES)
				pack_module_row(out, frame, plane, module % columns * NKK_WIDTH,
						module / columns * rows + row);
			cond_resched();
		}
	}
}
