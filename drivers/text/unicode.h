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

/* The tables are most of the module's memory, so their entries are packed. */
struct auxlcd_character {
	u16 value;
	char ascii;			/* the nearest there is */
	u8 kind;
	u8 dots[AUXLCD_GLYPH_COLUMNS];	/* from the left, top dot in bit 0; zeroes for no picture */
} __packed;

/*
 * The tables and a view hold characters in 16 bits. So the emoji, from U+1F300 to U+1FAFF, are
 * folded onto the surrogates, which no decoded text can contain.
 */
#define AUXLCD_EMOJI_FIRST	0x1f300
#define AUXLCD_FOLDED_FIRST	0xd800
#define AUXLCD_FOLDED_COUNT	0x800

static inline u32 auxlcd_fold(u32 value)
{
	u32 index = value - AUXLCD_EMOJI_FIRST;

	return index < AUXLCD_FOLDED_COUNT ? AUXLCD_FOLDED_FIRST + index : value;
}

static inline u32 auxlcd_unfold(u32 value)
{
	u32 index = value - AUXLCD_FOLDED_FIRST;

	return index < AUXLCD_FOLDED_COUNT ? AUXLCD_EMOJI_FIRST + index : value;
}

const struct auxlcd_character *auxlcd_find_character(u32 value);
u32 auxlcd_look_alike(u32 value);
bool auxlcd_is_space(u32 value);
u32 auxlcd_compose(u32 base, u32 accent);
unsigned int auxlcd_spell(u32 value, u32 *cells);

#endif
