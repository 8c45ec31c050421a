// SPDX-License-Identifier: GPL-2.0
/* Decides what kind of picture a raster is, and so how it is to be drawn. */
#include "image.h"

/* What is lighter than this would be lost on the panel's light ground. */
#define LIGHT		160
/* Grain is measured on a copy that is no larger than this. */
#define GRAIN_SIZE	160
/* Neighbours whose tones are this far apart are at an edge. */
#define GENTLE_SPREAD	24
/* Icon themes have squares of up to this size, however richly they are shaded. */
#define LARGEST_ICON	256

static int grey_at(const struct raster *raster, size_t i)
{
	return luma(raster->pixels[i].red, raster->pixels[i].green, raster->pixels[i].blue);
}

static int alpha_at(const struct raster *raster, size_t i)
{
	return raster->pixels[i].alpha;
}

/* Of the pixels that are more solid than not */
struct census {
	size_t solid, light, flat;
	size_t outline, light_outline;
};

static struct census count_solid(const struct raster *raster)
{
	size_t width = raster->width, count = width * raster->height;
	struct census census = { 0 };
	int half = 0;

	for (size_t i = 0; i < count; i++)
		half = MAX(half, alpha_at(raster, i) / 2);
	for (size_t i = 0, x = 0; i < count; i++, x = x + 1 < width ? x + 1 : 0) {
		bool light = grey_at(raster, i) > LIGHT;

		if (alpha_at(raster, i) <= half)
			continue;
		census.solid++;
		census.light += light;
		census.flat += !x || grey_at(raster, i) == grey_at(raster, i - 1);
		if ((x && alpha_at(raster, i - 1) <= half) ||
		    (x + 1 < width && alpha_at(raster, i + 1) <= half) ||
		    (i >= width && alpha_at(raster, i - width) <= half) ||
		    (i + width < count && alpha_at(raster, i + width) <= half)) {
			census.outline++;
			census.light_outline += light;
		}
	}
	return census;
}

/* An icon is judged by its outline, since that is what meets the ground. */
static void judge_outline(const struct raster *raster, struct verdict *how)
{
	size_t count = (size_t)raster->width * raster->height;
	struct census seen = count_solid(raster);
	size_t dark_outline = seen.outline - seen.light_outline;

	how->opaque = count - seen.solid <= count / 1000;
	how->mixed_outline = MIN(dark_outline, seen.light_outline) > seen.outline / 6 &&
			     seen.flat > seen.solid / 2;
	/* Rounded corners do not make a picture an icon, unless the holes are all that it has. */
	how->has_holes = count - seen.solid > (seen.light == seen.solid ? 0 : count / 10);
	if (!how->has_holes)
		how->parts = DARK_PARTS;
	else if (how->mixed_outline)
		how->parts = ALL_PARTS;
	else
		how->parts = seen.light_outline > dark_outline ? LIGHT_PARTS : DARK_PARTS;
}

struct picture lay_on_white(const struct raster *raster, enum ink parts)
{
	struct picture picture = new_picture(raster->width, raster->height);

	for (size_t i = 0; i < (size_t)raster->width * raster->height; i++) {
		int grey = grey_at(raster, i);
		int darkness = parts == DARK_PARTS ? WHITE - grey : parts == LIGHT_PARTS ? grey : WHITE;

		picture.pixels[i] = WHITE - (darkness * alpha_at(raster, i) + 127) / 255;
	}
	return picture;
}

/*
 * The ground is the commoner of the darkest and the lightest tone. Stray pixels, such as
 * JPEG leaves beside an edge, are passed over.
 */
static void find_tones(const struct picture *picture, struct verdict *how)
{
	size_t counts[256] = { 0 }, count = (size_t)picture->width * picture->height, darker = 0;
	int dark = BLACK, light = WHITE;

	for (size_t i = 0; i < count; i++)
		counts[picture->pixels[i]]++;
	for (size_t seen = counts[dark]; seen <= count / 2000; seen += counts[dark])
		dark++;
	for (size_t seen = counts[light]; seen <= count / 2000; seen += counts[light])
		light--;
	for (int tone = 0; tone < (dark + light) / 2; tone++)
		darker += counts[tone];
	how->ground = darker > count / 2 && !how->has_holes ? dark : light;
	how->ink = dark + light - how->ground;
}

static int least_around(const uint8_t *p, int width)
{
	return MIN(MIN(MIN(p[-1], p[1]), MIN(p[-width], p[width])), *p);
}

static int most_around(const uint8_t *p, int width)
{
	return MAX(MAX(MAX(p[-1], p[1]), MAX(p[-width], p[width])), *p);
}

/*
 * Line art has middle tones only along its edges; a photograph has areas of them. An icon may
 * have such areas too, but flat ones. A photograph that was dithered already is all edges.
 */
static bool is_line_art(const struct picture *picture, const struct verdict *how, bool shrunk)
{
	int dark = MIN(how->ground, how->ink), range = abs(how->ground - how->ink);
	int width = picture->width;
	size_t count = (size_t)width * picture->height;
	size_t middle = 0, shaded = 0, edges = 0, drawn = 0;

	if (range < LEAST_CONTRAST || picture->width < 3 || picture->height < 3)
		return false;
	for (const uint8_t *p = picture->pixels + width; p + width < picture->pixels + count; p++) {
		int least = least_around(p, width), most = most_around(p, width);
		bool is_middle = least > dark + range / 8 && most < dark + range - range / 8;

		middle += is_middle;
		shaded += is_middle && most > least;
		edges += abs(p[0] - p[1]) > range / 2;
		drawn += abs(*p - how->ground) > range / 8;
	}
	if (shrunk && edges > count / 10)
		return false;
	return (how->has_holes ? shaded : middle) <= drawn / 4;
}

/*
 * The per cent of the gently changing pixels that are uneven, as a photograph's are and a
 * drawing's are not. The commonest tone is left out, since it may be a plain ground.
 */
static int grain(const struct picture *whole)
{
	struct picture small = MAX(whole->width, whole->height) <= GRAIN_SIZE ? *whole :
			       fit_picture(whole, GRAIN_SIZE, GRAIN_SIZE, FIT_CONTAIN);
	int width = small.width, count = width * small.height, counts[256] = { 0 }, commonest = 0;
	int calm = 0, gentle = 0, uneven = 0;

	for (int i = 0; i < count; i++)
		if (++counts[small.pixels[i]] > counts[commonest])
			commonest = small.pixels[i];
	for (const uint8_t *p = small.pixels + width; p + width < small.pixels + count; p++) {
		if (most_around(p, width) - least_around(p, width) >= GENTLE_SPREAD)
			continue;
		calm++;
		if (abs(*p - commonest) <= 4)
			continue;
		gentle++;
		uneven += abs(2 * *p - p[-1] - p[1]) > 1 || abs(2 * *p - p[-width] - p[width]) > 1;
	}
	/* Gravel or a crowd has next to no calm pixels. */
	return 3 * calm < count ? 100 : 100 * uneven / MAX(gentle, MAX(count / 10, 1));
}

/* As a logo has that was saved without its transparency */
static bool has_plain_border(const struct picture *picture)
{
	int width = picture->width, height = picture->height, other = 0;
	const uint8_t *pixels = picture->pixels;

	for (int y = 0; y < height; y++)
		for (int x = 0; x < width; x += y && y < height - 1 ? MAX(width - 1, 1) : 1)
			other += abs(pixels[y * width + x] - pixels[0]) > GENTLE_SPREAD / 4;
	return other < (width + height) / 5;
}

/* The more a picture has the form of an icon, the more grain it takes to make it a photograph. */
static bool is_photograph(const struct picture *picture, const struct verdict *how)
{
	int longest = MAX(picture->width, picture->height);
	bool square = 8 * MIN(picture->width, picture->height) >= 7 * longest;

	if (how->has_holes)
		return longest > (square ? LARGEST_ICON : GRAIN_SIZE) && grain(picture) >= (square ? 65 : 45);
	if (square && longest <= LARGEST_ICON && (!how->opaque || has_plain_border(picture)))
		return longest > LARGEST_ICON / 4 && grain(picture) >= 70;
	return grain(picture) >= (has_plain_border(picture) ? 32 : 24);
}

/* A screenshot, or a picture that was drawn for this panel dot by dot */
static bool is_ready_made(const struct raster *raster, const struct image_request *request)
{
	if (raster->width != request->width || raster->height != request->height)
		return false;
	for (const struct pixel *p = raster->pixels; p < raster->pixels + raster->width * raster->height; p++)
		if (p->alpha < 255 || p->red != p->green || p->red != p->blue || p->red % (WHITE / 3))
			return false;
	return true;
}

/* Line art's ground and ink account for every area of colour. */
static bool has_two_tones(const struct verdict *how)
{
	return how->plan.areas < 2 ||
	       (how->plan.areas == 2 && 4 * how->plan.area_contrast > 3 * abs(how->ground - how->ink));
}

static enum treatment choose_treatment(const struct raster *raster, const struct picture *picture,
				       const struct image_request *request, struct verdict *how)
{
	bool line_art = is_line_art(picture, how, picture->width > 2 * request->width &&
						  picture->height > 2 * request->height);
	enum treatment plain = line_art ? TREAT_LINE_ART : TREAT_PHOTO;

	if (is_ready_made(raster, request) || (how->opaque && options.dither == DITHER_NEVER) ||
	    (!line_art && is_photograph(picture, how)))
		return plain;
	if (!plan_icon(raster, request->shades, &how->plan)) {
		if (!how->has_holes)
			return plain;
		return line_art ? TREAT_LINE_ART : TREAT_SILHOUETTE;
	}
	if (how->opaque && line_art && has_two_tones(how))
		return TREAT_LINE_ART;
	if (how->opaque && !how->plan.cut_count)
		return plain;
	/* A light and a dark part that barely touch each show their shape in the silhouette. */
	if (how->has_holes && how->mixed_outline && how->plan.areas == 2 && how->plan.barely_touch &&
	    request->shades == 2)
		return TREAT_SILHOUETTE;
	return TREAT_ICON;
}

struct verdict judge(const struct raster *raster, const struct image_request *request)
{
	struct verdict how = { options.dither == DITHER_ALWAYS ? TREAT_PHOTO : options.treatment };
	struct picture picture;

	judge_outline(raster, &how);
	picture = lay_on_white(raster, how.parts);
	find_tones(&picture, &how);
	if (how.treatment == TREAT_AUTO)
		how.treatment = choose_treatment(raster, &picture, request, &how);
	else if (how.treatment == TREAT_ICON)
		plan_icon(raster, request->shades, &how.plan);

	if (how.treatment == TREAT_SILHOUETTE && !how.opaque) {
		how.parts = ALL_PARTS;
		how.has_holes = true;
		picture = lay_on_white(raster, how.parts);
		find_tones(&picture, &how);
	}
	how.settled = how.ground != how.ink || how.plan.cut_count;
	return how;
}
