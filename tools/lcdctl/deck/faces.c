// SPDX-License-Identifier: GPL-2.0
/* Draws a key as "lcdctl label --shorten" would. */
#include "deck.h"

static const char *icon;

static struct picture draw_icon(int width, int height, int shades)
{
	const struct image_request request = { icon, width, height, shades, .trim = true };

	return load_still(&request);
}

struct picture draw_look(const struct look *look, struct size size, int shades)
{
	const struct label_request request = {
		look->label, size.width, size.height, ALIGN_CENTRE, *look->icon ? draw_icon : NULL, shades,
		look->type_size, .shortens = true,
	};
	struct picture picture;

	icon = look->icon;
	picture = PLUGIN("label", draw_label)(&request);
	if (look->is_inverted)
		invert(&picture);
	return picture;
}
