// SPDX-License-Identifier: GPL-2.0
/* Scales a grey picture to the panel's size. */
#include <math.h>

#include "image.h"

/*
 * The mean of the pixels under a rectangle. Those on its edge count by how much of them it
 * covers, so that a line keeps its weight wherever it falls.
 */
static uint8_t mean(const struct picture *from, double left, double top, double width,
		    double height)
{
	double right = fmin(left + width, from->width), bottom = fmin(top + height, from->height);
	int x0 = fmin(left, from->width - 1), x1 = fmax(x0, ceil(right) - 1);
	int y0 = fmin(top, from->height - 1), y1 = fmax(y0, ceil(bottom) - 1);
	double sum = 0;

	if (right <= left || bottom <= top)
		return from->pixels[(size_t)y0 * from->width + x0];
	for (int y = y0; y <= y1; y++) {
		const uint8_t *row = from->pixels + (size_t)y * from->width;
		uint64_t whole = 0;

		for (int x = x0; x <= x1; x++)
			whole += row[x];
		sum += (whole - row[x0] * (left - x0) - row[x1] * (x1 + 1 - right)) *
		       (fmin(y + 1, bottom) - fmax(y, top));
	}
	return round(sum / (right - left) / (bottom - top));
}

/* An image that is enlarged keeps its hard edges: a dot gets the pixel under its middle. */
static double narrow(double *start, double step)
{
	if (step >= 1)
		return step;
	*start = floor(*start + step / 2);
	return 1;
}

struct picture fit_picture(const struct picture *from, int width, int height, enum fit fit)
{
	/* How many pixels of the image go to a dot */
	double step_x = (double)from->width / width, step_y = (double)from->height / height;
	struct picture to;

	if (fit != FIT_STRETCH) {
		step_x = fit == FIT_CONTAIN ? fmax(step_x, step_y) : fmin(step_x, step_y);
		step_y = step_x;
	}
	to = new_picture(fmax(1, fmin(width, round(from->width / step_x))),
			 fmax(1, fmin(height, round(from->height / step_y))));

	for (int y = 0; y < to.height; y++) {
		for (int x = 0; x < to.width; x++) {
			double left = fmax(0, from->width / 2.0 + (x - to.width / 2.0) * step_x);
			double top = fmax(0, from->height / 2.0 + (y - to.height / 2.0) * step_y);
			double across = narrow(&left, step_x), down = narrow(&top, step_y);

			to.pixels[y * to.width + x] = mean(from, left, top, across, down);
		}
	}
	return to;
}
