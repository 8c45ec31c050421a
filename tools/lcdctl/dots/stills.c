// SPDX-License-Identifier: GPL-2.0
/*
 * Remembers the last few small images, since a batch often puts one icon on many keys. An image is
 * known by its bytes and not by its time, as a script can write a file twice within one tick.
 */
#include <sys/stat.h>

#include "dots.h"

#define REMEMBERED	16
#define MAX_FILE_BYTES	(256 << 10)
#define MAX_DOTS	(64 << 10)

/* All but the file that settles how an image comes out */
struct manner {
	int width, height, shades, trim, fit, dither, treatment;
};

static struct still {
	struct manner manner;
	size_t size;
	uint8_t *bytes;		/* the file's, and then the picture's */
} stills[REMEMBERED];

static const char *read_small_file(const char *path, size_t *size)
{
	struct stat status;

	if (!strcmp(path, "-") || stat(path, &status) || !S_ISREG(status.st_mode) ||
	    status.st_size > MAX_FILE_BYTES)
		return NULL;
	return read_file(path, size);
}

static void remember(const struct manner *manner, const char *bytes, size_t size,
		     const struct picture *picture)
{
	static unsigned int next;
	struct still *still = &stills[next++ % REMEMBERED];
	size_t dots = picture->width * picture->height;

	*still = (struct still){ *manner, size, reallocate(still->bytes, size + dots, 1) };
	memcpy(mempcpy(still->bytes, bytes, size), picture->pixels, dots);
}

struct picture load_still(const struct image_request *request)
{
	const struct manner manner = {
		request->width, request->height, request->shades, request->trim, options.fit,
		options.dither, options.treatment,
	};
	size_t size = 0, size_now = 0;
	const char *bytes = read_small_file(request->path, &size), *bytes_now;
	struct picture picture;

	for (const struct still *still = stills; bytes && still < stills + REMEMBERED; still++) {
		const struct picture kept = { manner.width, manner.height, still->bytes + size };

		if (still->size == size && !memcmp(&still->manner, &manner, sizeof(manner)) &&
		    !memcmp(still->bytes, bytes, size))
			return crop(&kept, (struct area){ 0, 0, kept.width, kept.height });
	}

	picture = PLUGIN("image", load_image)(request).frames[0].picture;
	/* The decoder reads the file for itself, and it may have changed meanwhile. */
	bytes_now = bytes ? read_small_file(request->path, &size_now) : NULL;
	if (bytes_now && size_now == size && !memcmp(bytes_now, bytes, size) &&
	    picture.width * picture.height <= MAX_DOTS)
		remember(&manner, bytes, size, &picture);
	return picture;
}
