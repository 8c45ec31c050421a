// SPDX-License-Identifier: GPL-2.0
/* Writes screenshots and previews. */
#include <png.h>

#include "panel/picture.h"

void save_png(const struct picture *picture, const char *path)
{
	png_image image = {
		.version = PNG_IMAGE_VERSION,
		.format = PNG_FORMAT_GRAY,
		.width = picture->width,
		.height = picture->height,
	};
	png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
	void *bytes = allocate(size, 1);

	if (!png_image_write_to_memory(&image, bytes, &size, 0, picture->pixels, 0, NULL))
		die("%s: %s", path, image.message);
	save_file(path, bytes, size);
}
