// SPDX-License-Identifier: GPL-2.0
/* What the core knows about characters: their pictures, accents and stand-ins. */
#include <linux/bsearch.h>
#include <linux/kernel.h>

#include "unicode.h"

struct composition {
	u16 base, accent, composed;
};

struct look_alike {
	u16 value, twin;
};

#include "unicode-tables.h"

/* The entries of each table begin with the character that it is sorted by. */
static int compare_value(const void *key, const void *entry)
{
	return *(const u32 *)key - *(const u16 *)entry;
}

static int compare_composition(const void *key, const void *entry)
{
	const struct composition *a = key, *b = entry;

	return a->base != b->base ? a->base - b->base : a->accent - b->accent;
}

const struct auxlcd_character *auxlcd_find_character(u32 value)
{
	return bsearch(&value, characters, ARRAY_SIZE(characters), sizeof(characters[0]),
		       compare_value);
}

/* A commoner character with the same shape, such as Latin A for Cyrillic A, or @value. */
u32 auxlcd_look_alike(u32 value)
{
	const struct look_alike *found = bsearch(&value, look_alikes, ARRAY_SIZE(look_alikes),
						 sizeof(look_alikes[0]), compare_value);

	return found ? found->twin : value;
}

/* @base with @accent as one character, or @base if there is no such character. */
u32 auxlcd_compose(u32 base, u32 accent)
{
	const struct composition key = { base, accent }, *found;

	if (key.base != base || key.accent != accent)
		return base;
	found = bsearch(&key, compositions, ARRAY_SIZE(compositions), sizeof(key),
			compare_composition);
	return found ? found->composed : base;
}

bool auxlcd_takes_a_cell(u32 value)
{
	switch (value) {
	case 0x0000 ... 0x001f:		/* controls */
	case 0x007f ... 0x009f:
	case 0x00ad:			/* soft hyphen */
	case 0x0300 ... 0x036f:		/* combining marks */
	case 0x0483 ... 0x0489:
	case 0x0591 ... 0x05bd:
	case 0x1ab0 ... 0x1aff:
	case 0x1dc0 ... 0x1dff:
	case 0x20d0 ... 0x20ff:
	case 0x3099 ... 0x309a:
	case 0xfe20 ... 0xfe2f:
	case 0x200b ... 0x200f:		/* joiners and direction marks */
	case 0x202a ... 0x202e:
	case 0x2060 ... 0x206f:
	case 0xfe00 ... 0xfe0f:		/* variation selectors */
	case 0xfeff:			/* byte order mark */
	case 0x1f3fb ... 0x1f3ff:	/* skin tones */
	case 0xe0000 ... 0xe01ef:	/* tags, and more selectors */
		return false;
	default:
		return true;
	}
}
