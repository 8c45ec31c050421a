// SPDX-License-Identifier: GPL-2.0
/* Colour pictures as the decoders make them: shrunk as they arrive, and turned upright. */
#include <libexif/exif-data.h>
#include <math.h>

#include "image.h"

/* A shrunk image keeps this many pixels for each dot, each way, and enough in all for judge.c. */
#define PIXELS_PER_DOT	4
#define FEWEST_PIXELS	150000
/* Whatever size is wanted, no more than this is kept. */
#define MOST_PIXELS	5000000
/* The file's pages are given back after this many pixels. */
#define RELEASE_PIXELS	(1 << 18)
#define EXIF_MAGIC	"Exif\0"	/* six bytes, with the zero that ends the string */

struct shrinker {
	int width, height, factor;
	size_t since_release;
	struct raster result;
	/* For each pixel of the result: red, green and blue times alpha, and alpha */
	uint32_t (*sums)[4];
};

struct raster new_raster(int width, int height)
{
	check_memory((double)width * height * sizeof(struct pixel));
	return (struct raster){ width, height, allocate((size_t)width * height, sizeof(struct pixel)) };
}

struct pixel unmultiply(int red, int green, int blue, int alpha)
{
	if (!alpha)
		return (struct pixel){ 0 };
	return (struct pixel){ MIN(255, red * 255 / alpha), MIN(255, green * 255 / alpha),
			       MIN(255, blue * 255 / alpha), alpha };
}

/* Cameras store a photo as the sensor saw it, and say how to turn it. */
struct raster turn_upright(struct raster from, int how)
{
	bool transpose = how >= 5, flip_x = how == 2 || how == 3 || how == 6 || how == 7;
	bool flip_y = how == 3 || how == 4 || how == 7 || how == 8;
	struct raster to;

	if (how < 2 || how > 8)
		return from;
	to = transpose ? new_raster(from.height, from.width) : new_raster(from.width, from.height);
	for (int y = 0; y < to.height; y++) {
		struct pixel *row = to.pixels + (flip_y ? to.height - 1 - y : y) * to.width;

		for (int x = 0; x < to.width; x++)
			row[flip_x ? to.width - 1 - x : x] =
				from.pixels[transpose ? x * from.width + y : y * from.width + x];
	}
	return to;
}

/* libexif wants the magic that JPEG puts before the data, which PNG and WebP may leave out. */
int exif_orientation(const uint8_t *exif, size_t size)
{
	size_t missing = size >= sizeof(EXIF_MAGIC) && !memcmp(exif, EXIF_MAGIC, sizeof(EXIF_MAGIC)) ?
			 0 : sizeof(EXIF_MAGIC);
	uint8_t *whole = memcpy(allocate(missing + size, 1), EXIF_MAGIC, missing);
	const ExifEntry *entry;
	ExifData *data;

	memcpy(whole + missing, exif, size);
	data = exif_data_new_from_data(whole, missing + size);
	entry = data ? exif_content_get_entry(data->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION) : NULL;
	if (!entry || entry->size < 2)
		return 1;
	return exif_get_short(entry->data, exif_data_get_byte_order(data));
}

/*
 * EXIF may yet turn the image by 90 degrees, so its short side must be enough for the panel's long
 * one.
 */
int shrink_factor(const struct file *file, int width, int height)
{
	int factor = MIN(MIN(width, height) / MAX(file->width, file->height) / PIXELS_PER_DOT,
			 (int)sqrt((double)width * height / FEWEST_PIXELS)) ?: 1;

	while ((double)howmany(width, factor) * howmany(height, factor) > MOST_PIXELS)
		factor++;
	return factor;
}

struct shrinker *new_shrinker(const struct file *file, int width, int height)
{
	struct shrinker *shrinker = allocate(1, sizeof(*shrinker));
	int factor = shrink_factor(file, width, height);
	struct raster result = new_raster(howmany(width, factor), howmany(height, factor));

	*shrinker = (struct shrinker){ width, height, factor, .result = result };
	if (factor > 1)
		shrinker->sums = allocate((size_t)result.width * result.height, sizeof(*shrinker->sums));
	return shrinker;
}

void add_pixels(struct shrinker *shrinker, const struct pixel *pixels, int count, int x, int y,
		int step)
{
	const struct pixel *end = pixels + count;
	int factor = shrinker->factor;
	size_t row = (size_t)(y / factor) * shrinker->result.width;

	for (; factor == 1 && pixels < end; x += step)
		shrinker->result.pixels[row + x] = *pixels++;
	while (pixels < end) {
		uint32_t *sum = shrinker->sums[row + x / factor];
		uint32_t red = 0, green = 0, blue = 0, alpha = 0;

		for (int next = (x / factor + 1) * factor; x < next && pixels < end; x += step, pixels++) {
			red += pixels->red * pixels->alpha;
			green += pixels->green * pixels->alpha;
			blue += pixels->blue * pixels->alpha;
			alpha += pixels->alpha;
		}
		sum[0] += red;
		sum[1] += green;
		sum[2] += blue;
		sum[3] += alpha;
	}
	shrinker->since_release += count;
	if (shrinker->since_release >= RELEASE_PIXELS) {
		shrinker->since_release = 0;
		release_pages();
	}
}

struct raster shrunk_raster(struct shrinker *shrinker)
{
	struct raster result = shrinker->result;
	int factor = shrinker->factor;

	for (int y = 0, i = 0; factor > 1 && y < result.height; y++) {
		for (int x = 0; x < result.width; x++, i++) {
			const uint32_t *sum = shrinker->sums[i];
			int area = MIN(factor, shrinker->width - x * factor) *
				   MIN(factor, shrinker->height - y * factor);

			if (sum[3])
				result.pixels[i] = (struct pixel){ sum[0] / sum[3], sum[1] / sum[3],
								   sum[2] / sum[3], sum[3] / area };
		}
	}
	return result;
}

struct raster shrink(const struct file *file, struct raster raster)
{
	struct shrinker *shrinker;

	if (shrink_factor(file, raster.width, raster.height) == 1)
		return raster;
	shrinker = new_shrinker(file, raster.width, raster.height);
	for (int y = 0; y < raster.height; y++)
		add_pixels(shrinker, raster.pixels + (size_t)y * raster.width, raster.width, 0, y, 1);
	return shrunk_raster(shrinker);
}
