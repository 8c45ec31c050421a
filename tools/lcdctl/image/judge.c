// SPDX-License-Identifier: GPL-2.0
/*
 * Decides what kind of picture a raster is, and so how render.c draws it:
 *
 *	line art	text, a QR code, a black symbol		two tones, with thin lines kept
 *	icon		a coloured emblem with flat areas	the shades of plan.c, and an outline
 *	silhouette	a shape on a transparent ground		all of the shape is dark
 *	photo		anything with grain or soft shading	dithered
 *
 * judge() first looks at the transparency, to decide which parts become dark. It then lays the
 * picture on white as greys, finds the tones of its ground and its ink, and calls
 * choose_treatment().
 */
#include "image.h"

/* A grey above this counts as light: drawn as it is, it would vanish on the light glass. */
#define LIGHT		160
/* Grain is measured on a copy that is at most this many pixels wide and high. */
#define GRAIN_SIZE	160
/* Where neighbouring greys differ by this much there is an edge; by less, a gentle change. */
#define GENTLE_SPREAD	24
/* Icon themes go up to this size, so a square that is no larger is probably an icon. */
#define LARGEST_ICON	256

static int grey_at(const struct raster *raster, size_t i)
{
	return luma(raster->pixels[i].red, raster->pixels[i].green, raster->pixels[i].blue);
}

static int alpha_at(const struct raster *raster, size_t i)
{
	return raster->pixels[i].alpha;
}

/* Counts of the solid pixels, which are those with over half of the picture's highest alpha. */
struct census {
	size_t solid;
	size_t light;		/* lighter than LIGHT */
	size_t flat;		/* of the same grey as the pixel to their left */
	size_t outline;		/* beside a pixel that is not solid */
	size_t light_outline;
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

/*
 * Decides from the transparency which parts become dark. The pixels along the outline decide, as
 * they must stand out from the glass. So a white symbol on a transparent ground has its light parts
 * drawn dark, and one whose outline is partly light and partly dark is drawn all dark.
 */
static void judge_outline(const struct raster *raster, struct verdict *how)
{
	size_t count = (size_t)raster->width * raster->height;
	struct census seen = count_solid(raster);
	size_t dark_outline = seen.outline - seen.light_outline;

	how->opaque = count - seen.solid <= count / 1000;
	how->mixed_outline = MIN(dark_outline, seen.light_outline) > seen.outline / 6 &&
			     seen.flat > seen.solid / 2;
	/*
	 * A tenth may be transparent, as in a photo with rounded corners. But if all that is solid
	 * is light, any transparent pixel counts, since the shape is all that there is to show.
	 */
	how->has_holes = count - seen.solid > (seen.light == seen.solid ? 0 : count / 10);
	if (!how->has_holes)
		how->parts = DARK_PARTS;
	else if (how->mixed_outline)
		how->parts = ALL_PARTS;
	else
		how->parts = seen.light_outline > dark_outline ? LIGHT_PARTS : DARK_PARTS;
}

static int darkness_of(int grey, enum ink parts)
{
	if (parts == DARK_PARTS)
		return WHITE - grey;
	return parts == LIGHT_PARTS ? grey : WHITE;
}

struct picture lay_on_white(const struct raster *raster, enum ink parts)
{
	struct picture picture = new_picture(raster->width, raster->height);

	for (size_t i = 0; i < (size_t)raster->width * raster->height; i++) {
		int darkness = darkness_of(grey_at(raster, i), parts);

		picture.pixels[i] = WHITE - (darkness * alpha_at(raster, i) + 127) / 255;
	}
	return picture;
}

/*
 * Finds the darkest and the lightest grey. The ground is the one that most pixels are nearer to, and
 * the ink is the other; with holes, the ground is always the light one. The most extreme 0.05% of
 * the pixels are passed over, as JPEG leaves such strays beside an edge.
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

/* These give the darkest and the lightest grey among a pixel and its four neighbours. */
static int least_around(const uint8_t *p, int width)
{
	return MIN(MIN(MIN(p[-1], p[1]), MIN(p[-width], p[width])), *p);
}

static int most_around(const uint8_t *p, int width)
{
	return MAX(MAX(MAX(p[-1], p[1]), MAX(p[-width], p[width])), *p);
}

/*
 * Line art has greys between its ground and its ink only along its edges, where a photograph has
 * whole areas of them. On a transparent ground, grey areas are allowed if they are flat. @shrunk
 * says that the picture is over twice the panel's size. Such a picture that is nearly all edges is a
 * photograph that was dithered already, and so is no line art.
 */
static bool is_line_art(const struct picture *picture, const struct verdict *how, bool shrunk)
{
	int dark = MIN(how->ground, how->ink), range = abs(how->ground - how->ink);
	int width = picture->width;
	size_t count = (size_t)width * picture->height;
	size_t middle = 0;	/* pixels inside an area that is neither ground nor ink */
	size_t shaded = 0;	/* those of them where the grey changes */
	size_t edges = 0;	/* pixels that differ sharply from the next */
	size_t drawn = 0;	/* pixels that are not ground */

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
 * Measures grain, from 0 to 100: of the pixels where the grey changes gently, the per cent that do
 * not lie on an even slope between their neighbours. A photograph scores high, and a drawn gradient
 * near 0. The commonest grey is left out, since it may be a plain ground.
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
	/* A picture that is mostly edges, such as one of gravel or of a crowd, counts as all grain. */
	return 3 * calm < count ? 100 : 100 * uneven / MAX(gentle, MAX(count / 10, 1));
}

/* Whether about 90% of the outermost pixels have the corner's grey, as those of a logo on white do. */
static bool has_plain_border(const struct picture *picture)
{
	int width = picture->width, height = picture->height, other = 0;
	const uint8_t *pixels = picture->pixels;

	for (int y = 0; y < height; y++)
		/* Of the rows between the first and the last, only the two ends are looked at. */
		for (int x = 0; x < width; x += y && y < height - 1 ? MAX(width - 1, 1) : 1)
			other += abs(pixels[y * width + x] - pixels[0]) > GENTLE_SPREAD / 4;
	return other < (width + height) / 5;
}

/*
 * A picture is a photograph if it has enough grain. Transparency, a small square shape and a plain
 * border each suggest an icon, so each raises the grain that is needed.
 */
static bool is_photograph(const struct picture *picture, const struct verdict *how)
{
	int longest = MAX(picture->width, picture->height);
	bool square = 8 * MIN(picture->width, picture->height) >= 7 * longest;

	if (how->has_holes && square)
		return longest > LARGEST_ICON && grain(picture) >= 65;
	if (how->has_holes)
		return longest > GRAIN_SIZE && grain(picture) >= 45;
	if (square && longest <= LARGEST_ICON && (!how->opaque || has_plain_border(picture)))
		return longest > LARGEST_ICON / 4 && grain(picture) >= 70;
	return grain(picture) >= (has_plain_border(picture) ? 32 : 24);
}

/* Whether the raster already has the panel's size and only its four greys, as a screenshot has. */
static bool is_ready_made(const struct raster *raster, const struct image_request *request)
{
	if (raster->width != request->width || raster->height != request->height)
		return false;
	for (const struct pixel *p = raster->pixels; p < raster->pixels + raster->width * raster->height; p++)
		if (p->alpha < 255 || p->red != p->green || p->red != p->blue || p->red % (WHITE / 3))
			return false;
	return true;
}

/*
 * Whether line art would lose no area of colour: there is one, or there are two that differ nearly
 * as much as the ground and the ink do.
 */
static bool has_two_tones(const struct verdict *how)
{
	return how->plan.areas < 2 ||
	       (how->plan.areas == 2 && 4 * how->plan.area_contrast > 3 * abs(how->ground - how->ink));
}

/*
 * @picture is @raster laid on white. This also fills in @how->plan, unless the picture is plainly no
 * icon.
 */
static enum treatment choose_treatment(const struct raster *raster, const struct picture *picture,
				       const struct image_request *request, struct verdict *how)
{
	bool line_art = is_line_art(picture, how, picture->width > 2 * request->width &&
						  picture->height > 2 * request->height);
	enum treatment plain = line_art ? TREAT_LINE_ART : TREAT_PHOTO;

	if (is_ready_made(raster, request) || (how->opaque && options.dither == DITHER_NEVER) ||
	    (!line_art && is_photograph(picture, how)))
		return plain;
	/* With no edge inside it, the picture has only its shape or its shading to show. */
	if (!recall_or_plan_icon(raster, request->shades, &how->plan)) {
		if (!how->has_holes)
			return plain;
		return line_art ? TREAT_LINE_ART : TREAT_SILHOUETTE;
	}
	if (how->opaque && line_art && has_two_tones(how))
		return TREAT_LINE_ART;
	/* An opaque icon gets no outline, so it would be blank if its plan had only one shade. */
	if (how->opaque && !how->plan.cut_count)
		return plain;
	/*
	 * Think of a white and a black shape side by side on a transparent ground. With two shades
	 * the white one would be only an outline, but as they barely touch, a silhouette shows both.
	 */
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
		recall_or_plan_icon(raster, request->shades, &how.plan);

	if (how.treatment == TREAT_SILHOUETTE && !how.opaque) {
		how.parts = ALL_PARTS;
		how.has_holes = true;
		picture = lay_on_white(raster, how.parts);
		find_tones(&picture, &how);
	}
	how.settled = how.ground != how.ink || how.plan.cut_count;
	return how;
}
