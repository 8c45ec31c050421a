// SPDX-License-Identifier: GPL-2.0
/*
 * Keeps the last icon's plan from one decoding process to the next. Planning takes nine tenths of an
 * icon's time and does not depend on the size, while captions leave one icon many sizes.
 */
#include <sys/mman.h>

#include "image.h"

#define MAX_PIXELS	(256 * 256)

static struct last_plan {
	/* This is 0 while the rest is being written, as a decoding process may be killed. */
	_Atomic int shades;
	bool has_edges;
	struct icon_plan plan;
	int width, height;
	struct pixel pixels[MAX_PIXELS];
} *last = MAP_FAILED;

void share_last_plan(void)
{
	if (last == MAP_FAILED)
		last = mmap(NULL, sizeof(*last), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
}

bool recall_or_plan_icon(const struct raster *raster, int shades, struct icon_plan *plan)
{
	size_t size = sizeof(*raster->pixels) * raster->width * raster->height;

	if (last == MAP_FAILED || size > sizeof(last->pixels))
		return plan_icon(raster, shades, plan);
	if (last->shades != shades || last->width != raster->width || last->height != raster->height ||
	    memcmp(last->pixels, raster->pixels, size)) {
		last->shades = 0;
		last->has_edges = plan_icon(raster, shades, &last->plan);
		last->width = raster->width;
		last->height = raster->height;
		memcpy(last->pixels, raster->pixels, size);
		last->shades = shades;
	}
	*plan = last->plan;
	return last->has_edges;
}
