// SPDX-License-Identifier: GPL-2.0
/* What the core knows about characters: their pictures, accents, spellings and stand-ins. */
#include <linux/bsearch.h>
#include <linux/kernel.h>

#include "unicode.h"

#define FIRST_ACCENT	0x300

struct composition {
	u16 base;
	u8 accent;	/* counted from FIRST_ACCENT */
	u16 composed;
} __packed;

struct look_alike {
	u16 value, twin;
};

/*
 * @count characters from @first on take @length cells each, which may be none. A single cell
 * is @cells, or follows on from it; more are in spelled_cells[], from the index @cells.
 */
struct spelling {
	u32 first : 21;
	u32 count : 8;
	u32 length : 3;
	u16 cells;
} __packed;

/* From FIRST_PLAIN to LAST_PLAIN, each character but the soft hyphen takes one cell. */
#define SOFT_HYPHEN	0xad
#define FIRST_PLAIN	0xa0
#define LAST_PLAIN	0x17f

#include "unicode-tables.h"

static int compare_character(const void *key, const void *entry)
{
	return *(const u32 *)key - ((const struct auxlcd_character *)entry)->value;
}

static int compare_look_alike(const void *key, const void *entry)
{
	return *(const u32 *)key - ((const struct look_alike *)entry)->value;
}

static int compare_composition(const void *key, const void *entry)
{
	const struct composition *a = key, *b = entry;

	return a->base != b->base ? a->base - b->base : a->accent - b->accent;
}

static int compare_spelling(const void *key, const void *entry)
{
	const struct spelling *spelling = entry;
	u32 value = *(const u32 *)key;

	return value < spelling->first ? -1 : value - spelling->first >= spelling->count;
}

const struct auxlcd_character *auxlcd_find_character(u32 value)
{
	return bsearch(&value, characters, ARRAY_SIZE(characters), sizeof(characters[0]),
		       compare_character);
}

/* A commoner character with the same shape, such as Latin A for Cyrillic A, or @value. */
u32 auxlcd_look_alike(u32 value)
{
	const struct look_alike *found = bsearch(&value, look_alikes, ARRAY_SIZE(look_alikes),
						 sizeof(look_alikes[0]), compare_look_alike);

	return found ? found->twin : value;
}

/* The only space among the plain characters is the first, U+00A0, so the rest need no search. */
bool auxlcd_is_space(u32 value)
{
	return (value <= FIRST_PLAIN || value > LAST_PLAIN) && auxlcd_look_alike(value) == ' ';
}

/* @base with @accent as one character, or @base if there is no such character. */
u32 auxlcd_compose(u32 base, u32 accent)
{
	const struct composition key = { base, accent - FIRST_ACCENT }, *found;

	if (key.base != base || key.accent != accent - FIRST_ACCENT)
		return base;
	found = bsearch(&key, compositions, ARRAY_SIZE(compositions), sizeof(key),
			compare_composition);
	return found ? found->composed : base;
}

/*
 * Put in @cells what is written for @value, and return how many cells that is: none for
 * an accent or a control, and up to AUXLCD_SPELLING_MAX for the likes of a ligature.
 */
unsigned int auxlcd_spell(u32 value, u32 *cells)
{
	const struct spelling *spelling;

	cells[0] = value;
	if (value >= FIRST_PLAIN && value <= LAST_PLAIN)
		return value != SOFT_HYPHEN;

	spelling = bsearch(&value, spellings, ARRAY_SIZE(spellings), sizeof(spellings[0]),
			   compare_spelling);
	if (!spelling)
		return 1;

	if (spelling->length == 1)
		cells[0] = spelling->cells + value - spelling->first;
	else
		for (unsigned int i = 0; i < spelling->length; i++)
			cells[i] = spelled_cells[spelling->cells + i];
	return spelling->length;
}
