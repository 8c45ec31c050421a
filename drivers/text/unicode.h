/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_UNICODE_H
#define AUXLCD_UNICODE_H

#include <auxlcd/text.h>

struct auxlcd_character {
	u16 value;
	char ascii;			/* the nearest there is */
	u8 dots[AUXLCD_GLYPH_ROWS];	/* all clear if the font has no picture of it */
};

const struct auxlcd_character *auxlcd_find_character(u32 value);
u32 auxlcd_look_alike(u32 value);
u32 auxlcd_compose(u32 base, u32 accent);
bool auxlcd_takes_a_cell(u32 value);

#endif
