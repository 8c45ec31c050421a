// SPDX-License-Identifier: GPL-2.0
/* From greys to the few shades that a panel has. */
#include <math.h>

#include "image.h"

/* How much darker than its surroundings a thin line or gap must be, of 255 */
#define FAINTEST_LINE	6
#define FAINTEST_GAP	50

/* Floyd and Steinberg's dithering. Pure black and white pixels take no error, so margins stay clean. */
void dither(struct picture *picture, int shades)
{
	int width = picture->width, step = WHITE / (shades - 1);
	int *errors = allocate(picture->height + 1, (width + 2) * sizeof(*errors));

	for (int y = 0; y < picture->height; y++) {
		int *here = errors + y * (width + 2) + 1, *below = here + width + 2;

		for (int x = 0; x < width; x++) {
			uint8_t *pixel = &picture->pixels[y * width + x];
			int wanted = *pixel + here[x] / 16, error;

			if (*pixel == BLACK || *pixel == WHITE)
				continue;
			*pixel = fmin(WHITE, fmax(BLACK, round((double)wanted / step) * step));
			error = wanted - *pixel;
			here[x + 1] += 7 * error;
			below[x - 1] += 3 * error;
			below[x] += 5 * error;
			below[x + 1] += error;
		}
	}
}

void take_nearest(struct picture *picture, int shades)
{
	int step = WHITE / (shades - 1);

	for (int i = 0; i < picture->width * picture->height; i++)
		picture->pixels[i] = (picture->pixels[i] + step / 2) / step * step;
}

/* How much of a dot is ink, from 0 to 255. Beyond the picture, none is. */
static int cover_at(const struct picture *cover, int x, int y)
{
	if (x < 0 || y < 0 || x >= cover->width || y >= cover->height)
		return 0;
	return cover->pixels[y * cover->width + x];
}

/*
 * By how much a dot stands out from its neighbours, across or down, if it is the crest of a
 * thin line. With a @sign of -1, likewise for the floor of a thin gap.
 */
static int crest(const struct picture *cover, int x, int y, int sign)
{
	int here = sign * cover_at(cover, x, y), best = 0;

	for (int dx = 0, dy = 1; dx < 2; dx++, dy--) {
		int before = sign * cover_at(cover, x - dx, y - dy);
		int after = sign * cover_at(cover, x + dx, y + dy);
		/* A line that falls between two dots has half of its weight in each. */
		int foot = MIN(after, sign * cover_at(cover, x + 2 * dx, y + 2 * dy));
		int back = MIN(before, sign * cover_at(cover, x - 2 * dx, y - 2 * dy));

		if (here > before && here >= after)
			best = MAX(best, here - MAX(back, foot));
	}
	return best;
}

/* Makes two tones. A dot becomes ink if over half of it is, but thinner lines and gaps are kept too. */
void draw_crisply(struct picture *picture, int ground, int ink)
{
	struct picture cover = new_picture(picture->width, picture->height);
	int ink_shade = ink < ground ? BLACK : WHITE, most = 0;

	for (int i = 0; i < picture->width * picture->height; i++) {
		cover.pixels[i] = MIN(255, MAX(0, (picture->pixels[i] - ground) * 255 / (ink - ground)));
		most = MAX(most, cover.pixels[i]);
	}
	for (int y = 0; y < picture->height; y++) {
		for (int x = 0; x < picture->width; x++) {
			bool inked = cover_at(&cover, x, y) > 127 ?
				     crest(&cover, x, y, -1) < FAINTEST_GAP :
				     crest(&cover, x, y, 1) > MAX(FAINTEST_LINE, most / 5);

			picture->pixels[y * picture->width + x] = inked ? ink_shade : WHITE - ink_shade;
		}
	}
}
