// SPDX-License-Identifier: GPL-2.0
/* Scaling and dithering. */
#include <math.h>

#include "lcdctl.h"

struct picture new_picture(int width, int height)
{
	struct picture picture = { width, height, allocate(height, width) };

	memset(picture.pixels, WHITE, (size_t)width * height);
	return picture;
}

/* BT.601 */
uint8_t luma(int red, int green, int blue)
{
	return (299 * red + 587 * green + 114 * blue + 500) / 1000;
}

void paste(struct picture *to, int left, int top, const struct picture *from)
{
	for (int y = 0; y < from->height; y++)
		memcpy(to->pixels + (top + y) * to->width + left, from->pixels + y * from->width,
		       from->width);
}

/* The mean of the pixels under a rectangle, which is at least one pixel. */
static uint8_t mean(const struct picture *from, double left, double top, double width,
		    double height)
{
	int x0 = fmin(left + fmin(width, 1) / 2, from->width - 1);
	int y0 = fmin(top + fmin(height, 1) / 2, from->height - 1);
	int x1 = fmin(fmax(round(left + width), x0 + 1), from->width);
	int y1 = fmin(fmax(round(top + height), y0 + 1), from->height);
	uint64_t sum = 0;

	x1 = width < 1 ? x0 + 1 : x1;
	y1 = height < 1 ? y0 + 1 : y1;
	for (int y = y0; y < y1; y++)
		for (int x = x0; x < x1; x++)
			sum += from->pixels[(size_t)y * from->width + x];
	return round((double)sum / (x1 - x0) / (y1 - y0));
}

struct picture fit_picture(const struct picture *from, int width, int height, enum fit fit)
{
	struct picture to = new_picture(width, height);
	/* How many pixels of the image go to a dot */
	double step_x = (double)from->width / width, step_y = (double)from->height / height;
	int used_x, used_y;

	if (fit != FIT_STRETCH) {
		step_x = fit == FIT_CONTAIN ? fmax(step_x, step_y) : fmin(step_x, step_y);
		step_y = step_x;
	}
	used_x = fmax(1, fmin(width, round(from->width / step_x)));
	used_y = fmax(1, fmin(height, round(from->height / step_y)));

	for (int y = 0; y < used_y; y++)
		for (int x = 0; x < used_x; x++)
			to.pixels[((height - used_y) / 2 + y) * width + (width - used_x) / 2 + x] =
				mean(from, fmax(0, from->width / 2.0 + (x - used_x / 2.0) * step_x),
				     fmax(0, from->height / 2.0 + (y - used_y / 2.0) * step_y),
				     step_x, step_y);
	return to;
}

/* Floyd and Steinberg's. Plain black and white take no error, so margins stay clean. */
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
	free(errors);
}
