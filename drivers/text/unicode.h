/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_UNICODE_H
#define AUXLCD_UNICODE_H

#include <auxlcd/text.h>

/* The most cells that one character takes. */
#define AUXLCD_SPELLING_MAX	6

/* What a reader loses if a character is shown as its ASCII stand-in */
enum auxlcd_character_kind {
	AUXLCD_FOREIGN_LETTER,	/* its script, so the rest of its word must follow */
	AUXLCD_LATIN_LETTER,	/* an accent */
	AUXLCD_SIGN,
	AUXLCD_MINOR_SIGN,	/* next to nothing */
};

struct auxlcd_character {
	u16 value;
	char ascii;			/* the nearest there is */
	u8 kind;
	u8 dots[AUXLCD_GLYPH_ROWS];	/* all clear if the font has no picture of it */
};

const struct auxlcd_character *auxlcd_find_character(u32 value);
u32 auxlcd_look_alike(u32 value);
bool auxlcd_is_space(u32 value);
u32 auxlcd_compose(u32 base, u32 accent);
unsigned int auxlcd_spell(u32 value, u32 *cells);

#endif
