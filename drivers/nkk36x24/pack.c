// SPDX-License-Identifier: GPL-2.0
/* The NKK's bit map, from section 7 of its application notes. */

#include <linux/bitrev.h>
#include <linux/sched.h>
#include <linux/unaligned.h>

#include "pack.h"

/* Four unused bits go first, then the pixels from right to left. */
static void pack_module_row(u8 *out, const struct auxlcd_pixel_frame *frame, unsigned int plane,
			    unsigned int left, unsigned int y)
{
	const u8 *in = frame->bits + (plane * frame->height + y) * frame->pitch + left / 8;
	/* A module starts at a whole or a half byte, so five bytes hold it. */
	u64 bits = ((u64)get_unaligned_be32(in) << 8 | in[4]) << left % 8 & ~0xfULL;

	for (unsigned int i = 0; i < NKK_MODULE_BYTES; i++, bits >>= 8)
		out[i] = bitrev8(bits & 0xff);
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
