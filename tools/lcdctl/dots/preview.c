// SPDX-License-Identifier: GPL-2.0
/* Writes screenshots and previews. */
#include <png.h>

#include "panel/picture.h"

static void save(int png_format, int width, int height, const uint8_t *pixels, const char *path)
{
	png_image image = {
		.version = PNG_IMAGE_VERSION,
		.format = png_format,
		.width = width,
		.height = height,
	};
	png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
	void *bytes = allocate(size, 1);

	if (!png_image_write_to_memory(&image, bytes, &size, 0, pixels, 0, NULL))
		die("%s: %s", path, image.message);
	save_file(path, bytes, size);
}

void save_png(const struct picture *picture, const char *path)
{
	save(PNG_FORMAT_GRAY, picture->width, picture->height, picture->pixels, path);
}

void save_colour_png(struct size size, const uint8_t *pixels, const char *path)
{
	save(PNG_FORMAT_RGB, size.width, size.height, pixels, path);
}
