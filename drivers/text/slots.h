/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_SLOTS_H
#define AUXLCD_SLOTS_H

#include "render.h"

/* Marks, in a frame that is being made, a cell whose character the ROM lacks ... */
#define AUXLCD_CODE_MISSING	0x200
/* ... and that showed the same character in the last frame. */
#define AUXLCD_CODE_WAS_SHOWN	0x400

void auxlcd_fill_slots(struct auxlcd_view *view, const struct auxlcd_text_layout *layout,
		       u8 taken);

#endif
