// SPDX-License-Identifier: GPL-2.0
/* Decides what kind of picture a raster is, and turns it into the panel's shades. */
#include "image.h"

/* What is lighter than this would be lost on the panel's light ground. */
#define LIGHT		160
/* Line art's two tones are at least this far apart. */
#define LEAST_CONTRAST	48

/* What becomes dark on the glass */
enum ink { DARK_PARTS, LIGHT_PARTS, ALL_PARTS };

struct treatment {
	bool decided;
	bool has_holes;		/* transparent parts */
	enum ink parts;
	bool line_art;
	int ground, ink;	/* line art's tones */
};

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
static void judge_outline(const struct raster *raster, struct treatment *how)
{
	size_t count = (size_t)raster->width * raster->height;
	struct census seen = count_solid(raster);
	size_t dark_outline = seen.outline - seen.light_outline;

	/* Rounded corners do not make a picture an icon, unless the holes are all that it has. */
	how->has_holes = count - seen.solid > (seen.light == seen.solid ? 0 : count / 10);
	if (!how->has_holes)
		how->parts = DARK_PARTS;
	else if (MIN(dark_outline, seen.light_outline) > seen.outline / 6 && seen.flat > seen.solid / 2)
		how->parts = ALL_PARTS;
	else
		how->parts = seen.light_outline > dark_outline ? LIGHT_PARTS : DARK_PARTS;
}

static struct picture lay_on_white(const struct raster *raster, enum ink parts)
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
static void find_tones(const struct picture *picture, struct treatment *how)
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

/*
 * Line art has middle tones only along its edges; a photograph has areas of them. An icon may
 * have such areas too, but flat ones. A photograph that was dithered already is all edges.
 */
static bool is_line_art(const struct picture *picture, const struct treatment *how, bool shrunk)
{
	int dark = MIN(how->ground, how->ink), range = abs(how->ground - how->ink);
	int width = picture->width;
	size_t count = (size_t)width * picture->height;
	size_t middle = 0, shaded = 0, edges = 0, drawn = 0;

	if (range < LEAST_CONTRAST || picture->width < 3 || picture->height < 3)
		return false;
	for (const uint8_t *p = picture->pixels + width; p + width < picture->pixels + count; p++) {
		int least = MIN(MIN(MIN(p[-1], p[1]), MIN(p[-width], p[width])), *p);
		int most = MAX(MAX(MAX(p[-1], p[1]), MAX(p[-width], p[width])), *p);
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

/* The part that differs from the tone of the corner */
static struct picture trim(const struct picture *from)
{
	int left = from->width, top = from->height, right = 0, bottom = 0;
	struct picture to;

	for (int y = 0; y < from->height; y++) {
		for (int x = 0; x < from->width; x++) {
			if (abs(from->pixels[y * from->width + x] - from->pixels[0]) > LEAST_CONTRAST) {
				left = MIN(left, x);
				right = MAX(right, x + 1);
				top = MIN(top, y);
				bottom = y + 1;
			}
		}
	}
	if (!right || from->pixels[0] < WHITE - LEAST_CONTRAST)
		return *from;
	to = new_picture(right - left, bottom - top);
	for (int y = 0; y < to.height; y++)
		memcpy(to.pixels + y * to.width, from->pixels + (top + y) * from->width + left, to.width);
	return to;
}

struct picture render(const struct raster *raster, const struct image_request *request)
{
	static struct treatment how;
	struct picture picture, whole = new_picture(request->width, request->height);

	if (!how.decided)
		judge_outline(raster, &how);
	picture = lay_on_white(raster, how.parts);
	if (!how.decided) {
		find_tones(&picture, &how);
		how.line_art = is_line_art(&picture, &how, picture.width > 2 * request->width &&
							   picture.height > 2 * request->height);
		how.decided = how.ground != how.ink;
	}
	if (request->trim)
		picture = trim(&picture);

	picture = fit_picture(&picture, request->width, request->height);
	if (options.dither == DITHER_ALWAYS || (options.dither == DITHER_PHOTOS && !how.line_art))
		dither(&picture, request->shades);
	else if (options.dither == DITHER_PHOTOS && (request->shades == 2 || how.has_holes))
		draw_crisply(&picture, how.ground, how.ink);
	else
		take_nearest(&picture, request->shades);
	paste(&whole, (whole.width - picture.width) / 2, (whole.height - picture.height) / 2, &picture);
	return whole;
}
