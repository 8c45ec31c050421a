/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_SLOTS_H
#define AUXLCD_SLOTS_H

#include "render.h"

/* Marks on the cells of a frame that is being made */
#define AUXLCD_CODE_MISSING	0x200	/* the ROM lacks the cell's character */
#define AUXLCD_CODE_WAS_SHOWN	0x400	/* the cell had that character in the last frame too */

int auxlcd_rom_code(const struct auxlcd_rom_range *range, u32 character);
int auxlcd_map_ascii(const struct auxlcd_text_layout *layout, char ascii, u32 *character);
void auxlcd_fill_slots(struct auxlcd_view *view, const struct auxlcd_text_layout *layout,
		       u8 taken);

#endif
