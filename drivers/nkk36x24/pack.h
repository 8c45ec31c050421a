/* SPDX-License-Identifier: GPL-2.0 */
/* The NKK's bit map. */
#ifndef AUXLCD_NKK36X24_PACK_H
#define AUXLCD_NKK36X24_PACK_H

#include <auxlcd/pixel.h>

#define NKK_WIDTH		36
#define NKK_HEIGHT		24
#define NKK_MODULE_BYTES	5	/* section 4: a 40-bit shift register */

void nkk_pack(u8 *out, const struct auxlcd_pixel_frame *frame, unsigned int rows);

#endif
