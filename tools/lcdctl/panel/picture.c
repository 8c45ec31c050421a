// SPDX-License-Identifier: GPL-2.0
/* Grey pictures in scratch memory. */
#include "panel/picture.h"

struct picture new_picture(int width, int height)
{
	struct picture picture = { width, height, allocate(height, width) };

	memset(picture.pixels, WHITE, (size_t)width * height);
	return picture;
}

void paste(struct picture *to, int left, int top, const struct picture *from)
{
	for (int y = 0; y < from->height; y++)
		memcpy(to->pixels + (top + y) * to->width + left, from->pixels + y * from->width,
		       from->width);
}

struct picture crop(const struct picture *from, struct area area)
{
	struct picture part = { area.width, area.height, allocate(area.height, area.width) };

	for (int y = 0; y < area.height; y++)
		memcpy(part.pixels + y * area.width,
		       from->pixels + (area.top + y) * from->width + area.left, area.width);
	return part;
}

void invert(struct picture *picture)
{
	for (int i = 0; i < picture->width * picture->height; i++)
		picture->pixels[i] = WHITE - picture->pixels[i];
}
