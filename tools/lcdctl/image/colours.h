/* SPDX-License-Identifier: GPL-2.0 */
/* An icon at a small size, as plan.c studies it and icon.c draws it. */
#ifndef LCDCTL_COLOURS_H
#define LCDCTL_COLOURS_H

#include <math.h>

#include "image.h"

struct colour {
	float brightness, blue, red;	/* as in YCbCr */
	uint8_t cover;			/* 255 where the icon is at its most opaque */
};

struct colours {
	int width, height;
	struct colour *at;
};

struct colours fit_colours(const struct raster *raster, int width, int height, enum fit fit);

static inline const struct colour *colour_at(const struct colours *colours, int x, int y)
{
	static const struct colour nothing;

	if (x < 0 || y < 0 || x >= colours->width || y >= colours->height)
		return &nothing;
	return &colours->at[y * colours->width + x];
}

static inline bool is_solid(const struct colour *colour)
{
	return colour->cover >= 128;
}

static inline float distance(const struct colour *one, const struct colour *other)
{
	float brightness = one->brightness - other->brightness;
	float blue = one->blue - other->blue, red = one->red - other->red;

	return sqrtf(brightness * brightness + blue * blue + red * red);
}

static inline float tone_of(const struct colour *colour, const float *mix)
{
	return mix[0] * colour->brightness + mix[1] * colour->blue + mix[2] * colour->red;
}

static inline int band_of(const struct colour *colour, const struct icon_plan *plan)
{
	int band = 0;

	for (int i = 0; i < plan->cut_count; i++)
		band += tone_of(colour, plan->mix) >= plan->cuts[i];
	return band;
}

#endif
