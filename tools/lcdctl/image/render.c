// SPDX-License-Identifier: GPL-2.0
/* Turns a raster into the panel's shades, in the way that suits its kind. */
#include "image.h"

/*
 * Cuts off the margins that have the grey of the top left corner, if that is light. @picture is
 * @from as greys.
 */
static struct raster trim(const struct raster *from, const struct picture *picture)
{
	int left = from->width, top = from->height, right = 0, bottom = 0;
	struct raster to;

	for (int y = 0; y < from->height; y++) {
		for (int x = 0; x < from->width; x++) {
			if (abs(picture->pixels[y * from->width + x] - picture->pixels[0]) > LEAST_CONTRAST) {
				left = MIN(left, x);
				right = MAX(right, x + 1);
				top = MIN(top, y);
				bottom = y + 1;
			}
		}
	}
	if (!right || picture->pixels[0] < WHITE - LEAST_CONTRAST)
		return *from;
	to = new_raster(right - left, bottom - top);
	for (int y = 0; y < to.height; y++)
		memcpy(to.pixels + y * to.width, from->pixels + (top + y) * from->width + left,
		       to.width * sizeof(*to.pixels));
	return to;
}

static struct picture draw_greys(const struct raster *raster, const struct image_request *request,
				 const struct verdict *how)
{
	struct picture picture = lay_on_white(raster, how->parts);
	bool photo = how->treatment == TREAT_PHOTO;

	picture = fit_picture(&picture, request->width, request->height, options.fit);
	if (photo && options.dither != DITHER_NEVER)
		dither(&picture, request->shades);
	else if (!photo && how->ground != how->ink &&
		 (how->has_holes || (request->shades == 2 && options.dither != DITHER_NEVER)))
		draw_crisply(&picture, how->ground, how->ink);
	else
		take_nearest(&picture, request->shades);
	return picture;
}

struct picture render(const struct raster *raster, const struct image_request *request)
{
	struct picture picture, whole = new_picture(request->width, request->height);
	struct raster shown = *raster;
	static struct verdict how;

	if (!how.settled)
		how = judge(raster, request);
	if (request->trim) {
		bool is_outlined = how.treatment == TREAT_ICON && !how.opaque;

		picture = lay_on_white(raster, is_outlined ? ALL_PARTS : how.parts);
		shown = trim(raster, &picture);
	}
	if (how.treatment == TREAT_ICON)
		picture = draw_flat_icon(&shown, &how.plan, request, !how.opaque);
	else
		picture = draw_greys(&shown, request, &how);
	paste(&whole, (whole.width - picture.width) / 2, (whole.height - picture.height) / 2, &picture);
	return whole;
}
