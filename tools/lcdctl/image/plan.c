// SPDX-License-Identifier: GPL-2.0
/*
 * Plans the shades of a coloured icon. Each pixel gets one number, its tone, from a mix of its
 * brightness and its hue. A cut is a tone at which the shade changes. The mix and the cuts are
 * chosen so that the shade changes where the icon has edges. A red cross on an equally bright green
 * disc, for example, gets a mix with much red in it, and one cut between the two tones.
 */
#include "colours.h"

/* The mix and the cuts are chosen on a copy of this size, from pixels that lie SPAN apart. */
#define STUDY_SIZE	48
#define SPAN		2
/* The distance between two colours, out of 255, at the faintest edge, a faint one and a plain one. */
#define FAINTEST_EDGE	14
#define FAINT_EDGE	17
#define PLAIN_EDGE	44
/*
 * A cut through a pair is worth its distance from the nearer of the two tones, up to FULL_MARGIN,
 * less LEAST_MARGIN. So a cut that only just parts two colours counts against itself.
 */
#define LEAST_MARGIN	4
#define FULL_MARGIN	30
/* A colour fills an area if this many pairs lie within it. */
#define LEAST_AREA	12
#define MOST_COLOURS	32
/* A mix with hue in it must be worth this much more than brightness alone. */
#define BRIGHTNESS_BONUS 1.3f
/* Pairs of at least this weight lie in the middle of the icon. */
#define CENTRAL_WEIGHT	0.4f
#define TONES		512	/* the number of possible tones, from DARKEST_TONE up */
#define DARKEST_TONE	(-128)

/* Two pixels of the icon that lie close together */
struct pair {
	const struct colour *one, *other;
	float edge;		/* how far apart their colours are, beyond any slope that they lie on */
	float weight;		/* from 1 in the middle, where an emblem is, to a fifth at the rim */
	bool in_area;		/* all four neighbours of @one have its colour */
};

struct pairs {
	struct pair *at;
	int count;
};

/*
 * Whether a pixel lies at least @rim pixels inside the icon. Only those are studied, since the
 * bevels and highlights along the rim would outweigh a small emblem.
 */
static bool is_inside(const struct colours *colours, int x, int y, int rim)
{
	return is_solid(colour_at(colours, x, y)) &&
	       is_solid(colour_at(colours, x - rim, y)) && is_solid(colour_at(colours, x + rim, y)) &&
	       is_solid(colour_at(colours, x, y - rim)) && is_solid(colour_at(colours, x, y + rim));
}

static bool is_in_area(const struct colours *colours, int x, int y)
{
	const struct colour *here = colour_at(colours, x, y);

	return distance(here, colour_at(colours, x - 1, y)) + distance(here, colour_at(colours, x + 1, y)) +
	       distance(here, colour_at(colours, x, y - 1)) + distance(here, colour_at(colours, x, y + 1)) <
	       FAINTEST_EDGE;
}

static float edge_at(const struct colours *colours, int x, int y, int dx, int dy)
{
	const struct colour *before = colour_at(colours, x - dx, y - dy), *one = colour_at(colours, x, y);
	const struct colour *other = colour_at(colours, x + dx, y + dy);
	const struct colour *after = colour_at(colours, x + 2 * dx, y + 2 * dy);
	/*
	 * In a gradient the colour goes on changing before and after the pair, and that much is no
	 * edge. Fine stripes change there too, but end where they began, which the last term sees.
	 */
	float slope = fminf(fminf(distance(before, one), distance(other, after)),
			    distance(before, after) / 3);

	return fmaxf(0, distance(one, other) - slope);
}

static struct pairs find_pairs(const struct colours *colours)
{
	struct pairs pairs = { allocate(2 * colours->width * colours->height, sizeof(*pairs.at)) };

	for (int i = 0; i < colours->width * colours->height; i++) {
		int x = i % colours->width, y = i / colours->width;
		float across = (2.0f * x + 1) / colours->width - 1, down = (2.0f * y + 1) / colours->height - 1;
		float weight = 1 / (1 + 4 * (across * across + down * down));

		if (!is_inside(colours, x, y, SPAN))
			continue;
		for (int dx = 0, dy = SPAN; dy >= 0; dx += SPAN, dy -= SPAN)
			if (is_inside(colours, x + dx, y + dy, SPAN))
				pairs.at[pairs.count++] = (struct pair){
					&colours->at[i], colour_at(colours, x + dx, y + dy),
					edge_at(colours, x, y, dx, dy), weight, is_in_area(colours, x, y),
				};
	}
	return pairs;
}

static bool is_parted(float low, float high, const struct icon_plan *plan)
{
	for (int i = 0; i < plan->cut_count; i++)
		if (low < plan->cuts[i] && high >= plan->cuts[i])
			return true;
	return false;
}

/*
 * Finds the best further cut, and returns its worth. A cut through an even area or a gentle
 * slope costs, since it would draw an edge that the icon does not have.
 */
static float find_cut(const struct pairs *pairs, const struct icon_plan *plan, int *cut)
{
	float worth[TONES] = { 0 };
	int best = 0;

	for (const struct pair *pair = pairs->at; pair < pairs->at + pairs->count; pair++) {
		float one = tone_of(pair->one, plan->mix), other = tone_of(pair->other, plan->mix);
		float low = MIN(one, other), high = MAX(one, other);
		float most = MIN(FULL_MARGIN, pair->edge / 2);
		float cost = LEAST_MARGIN + MAX(0, FAINTEST_EDGE - pair->edge) / 2;
		int last = MIN(high + 1, DARKEST_TONE + TONES - 1);

		if (is_parted(low, high, plan))
			continue;
		for (int tone = MAX(low, DARKEST_TONE); tone <= last; tone++)
			worth[tone - DARKEST_TONE] += pair->weight *
				(MAX(0, MIN(most, MIN(tone - low, high - tone))) - cost);
	}
	for (int i = 0; i < TONES; i++)
		if (worth[i] > worth[best])
			best = i;
	/* Between two flat colours many cuts are worth the same, so take the middle one of them. */
	for (int i = best; i < TONES && worth[i] >= worth[best]; i++)
		*cut = DARKEST_TONE + (best + i + 1) / 2;
	return worth[best];
}

/* Returns the worth of all the cuts. A further cut must be worth more than a few specks. */
static float find_cuts(const struct pairs *pairs, struct icon_plan *plan, int most)
{
	float total = 0;

	while (plan->cut_count < most) {
		float worth = find_cut(pairs, plan, &plan->cuts[plan->cut_count]);

		if (worth <= (plan->cut_count ? total / 16 + 2 * FULL_MARGIN : 0))
			break;
		total += worth;
		plan->cut_count++;
	}
	return total;
}

/* Brightness alone is preferred, as it keeps light parts light. */
static void choose_mix(const struct pairs *pairs, struct icon_plan *plan, int shades)
{
	static const float hues[] = { 0, 1, -1, 2.5, -2.5 };
	struct icon_plan best = *plan;
	float best_worth = 0;

	for (size_t i = 0; i < ARRAY_SIZE(hues) * ARRAY_SIZE(hues); i++) {
		float blue = hues[i / ARRAY_SIZE(hues)], red = hues[i % ARRAY_SIZE(hues)];
		float length = sqrtf(1 + blue * blue + red * red), worth;
		struct icon_plan tried = { { 1 / length, blue / length, red / length }, .edge = plan->edge };

		worth = find_cuts(pairs, &tried, MIN(shades - 1, (int)ARRAY_SIZE(plan->cuts))) *
			(i ? 1 : BRIGHTNESS_BONUS);
		if (worth > best_worth) {
			best_worth = worth;
			best = tried;
		}
	}
	*plan = best;
}

/*
 * Gives each band of tones between the cuts a shade, from black to white. If the panel has more
 * shades than the icon has bands, a band that is not near black or white in the icon takes a grey.
 */
static void choose_shades(const struct pairs *pairs, struct icon_plan *plan, int shades)
{
	int last = plan->cut_count, step = WHITE / (shades - 1), counts[4] = { 0 };
	float sums[4] = { 0 }, dark, light;

	for (int i = 0; i < pairs->count; i++) {
		sums[band_of(pairs->at[i].one, plan)] += pairs->at[i].one->brightness;
		counts[band_of(pairs->at[i].one, plan)]++;
	}
	dark = sums[0] / MAX(counts[0], 1);
	light = sums[last] / MAX(counts[last], 1);
	for (int band = 0; band <= last; band++)
		plan->shades[band] = band == last ? WHITE : band * step;
	if (shades == 2 || last == shades - 1)
		return;
	if (last == 2 && sums[1] / MAX(counts[1], 1) > (dark + light) / 2)
		plan->shades[1] += step;
	else if (last < 2 && light < WHITE - step / 2)
		plan->shades[last] -= step;
	else if (last == 1 && dark > step / 2)
		plan->shades[0] += step;
}

/*
 * The distance between the colours across the icon's strongest edge. The strongest few pairs are
 * passed over as specks, and so are all that weigh less than @least_weight.
 */
static int strongest_edge(const struct pairs *pairs, float least_weight)
{
	int counts[256] = { 0 }, strength = 255;

	for (int i = 0; i < pairs->count; i++)
		counts[(int)fminf(255, pairs->at[i].edge)] += pairs->at[i].weight >= least_weight;
	for (int seen = counts[strength]; strength && seen < 4 * SPAN; seen += counts[strength])
		strength--;
	return strength;
}

/*
 * Whether under a twelfth of the icon is edges of at least this strength. Such an icon has its faint
 * edges drawn too, since its emblem may consist of them.
 */
static bool is_sparse(const struct pairs *pairs, int edge)
{
	float all = 0, edges = 0;

	for (const struct pair *pair = pairs->at; pair < pairs->at + pairs->count; pair++) {
		all += pair->weight;
		edges += pair->edge >= edge ? pair->weight : 0;
	}
	return 12 * edges < all;
}

static void count_areas(const struct pairs *pairs, struct icon_plan *plan)
{
	const struct colour *colours[MOST_COLOURS], *areas[3];
	int counts[MOST_COLOURS] = { 0 }, known = 0;

	for (const struct pair *pair = pairs->at; pair < pairs->at + pairs->count; pair++) {
		int i = 0;

		if (!pair->in_area)
			continue;
		while (i < known && distance(colours[i], pair->one) > 2 * FAINTEST_EDGE)
			i++;
		if (i == known && known < MOST_COLOURS)
			colours[known++] = pair->one;
		if (i < known && ++counts[i] == LEAST_AREA &&
		    plan->areas < (int)ARRAY_SIZE(areas))
			areas[plan->areas++] = colours[i];
	}
	if (plan->areas >= 2)
		plan->area_contrast = fabsf(areas[0]->brightness - areas[1]->brightness);
}

/*
 * Whether the edges inside the icon are under a quarter as long as its outline. That is so for two
 * shapes that only touch, and not for an emblem that lies on a disc.
 */
static bool parts_barely_touch(const struct colours *colours, int edge)
{
	int outline = 0, inner = 0;

	for (int y = -1; y < colours->height; y++) {
		for (int x = -1; x < colours->width; x++) {
			for (int dx = 0, dy = 1; dy >= 0; dx++, dy--) {
				const struct colour *one = colour_at(colours, x, y);
				const struct colour *other = colour_at(colours, x + dx, y + dy);

				outline += is_solid(one) != is_solid(other);
				inner += is_solid(one) && is_solid(other) && distance(one, other) >= edge;
			}
		}
	}
	return 4 * inner < outline;
}

bool plan_icon(const struct raster *raster, int shades, struct icon_plan *plan)
{
	struct colours colours = fit_colours(raster, STUDY_SIZE, STUDY_SIZE, FIT_CONTAIN);
	struct pairs pairs = find_pairs(&colours);
	int strongest = strongest_edge(&pairs, 0), central = strongest_edge(&pairs, CENTRAL_WEIGHT);

	*plan = (struct icon_plan){
		{ 1 }, .shades = { WHITE }, .edge = MAX(FAINTEST_EDGE, MIN(PLAIN_EDGE, central / 2)),
	};
	if (strongest < FAINTEST_EDGE)
		return false;
	choose_mix(&pairs, plan, shades);
	choose_shades(&pairs, plan, shades);
	count_areas(&pairs, plan);
	/*
	 * This is only for an icon with a transparent corner. In a picture that fills its frame, a
	 * faint patch is more often a flaw than an emblem.
	 */
	if (!is_solid(colours.at) && is_sparse(&pairs, plan->edge))
		plan->edge = MIN(plan->edge, FAINT_EDGE);
	plan->barely_touch = parts_barely_touch(&colours, plan->edge);
	return true;
}
