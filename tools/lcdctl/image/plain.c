// SPDX-License-Identifier: GPL-2.0
/* PNM and XBM, the formats that have no compression. */
#include <netpbm/pam.h>

#include "image.h"

void decode_pnm(const struct file *file)
{
	bool plain = file->bytes[1] <= '3';
	struct shrinker *shrinker;
	struct pixel *pixels;
	struct pam pam;
	FILE *stream;
	tuple *row;

	/* The library wants a line end after the last number of the formats that are text. */
	if (plain && file->bytes[file->size - 1] != '\n') {
		check_memory(3.0 * file->size);
		stream = fmemopen(format("%s\n", file->bytes), strlen((char *)file->bytes) + 1, "r");
	} else {
		stream = fmemopen((char *)file->bytes, file->size, "r");
	}
	pm_init("lcdctl", 0);
	pm_setusererrormsgfn(broken);
	pnm_readpaminit(stream, &pam, PAM_STRUCT_SIZE(tuple_type));
	check_size(pam.width, pam.height, MAX_MEGAPIXELS);
	if (pam.depth > 4)
		broken("it has more than four planes");

	shrinker = new_shrinker(file, pam.width, pam.height);
	pixels = new_raster(pam.width, 1).pixels;
	row = pnm_allocpamrow(&pam);
	for (int y = 0, colour = pam.depth > 2; y < pam.height; y++) {
		pnm_readpamrow(&pam, row);
		pnm_scaletuplerow(&pam, row, row, 255);
		for (int x = 0; x < pam.width; x++)
			pixels[x] = (struct pixel){ row[x][0], row[x][colour], row[x][2 * colour],
						    pam.depth % 2 ? 255 : row[x][pam.depth - 1] };
		add_pixels(shrinker, pixels, pam.width, 0, y, 1);
	}
	take_frame(shrunk_raster(shrinker), 0);
}

static long xbm_define(const char *text, const char *ending)
{
	for (; (text = strstr(text, "#define")); text++) {
		char name[256];
		long value;

		if (sscanf(text, "#define %255s %ld", name, &value) == 2 &&
		    strlen(name) >= strlen(ending) && !strcmp(strchr(name, 0) - strlen(ending), ending))
			return value;
	}
	broken(format("it defines no %s", ending));
}

static long xbm_number(const char **at)
{
	const char *start = *at;
	long number;

	for (;;) {
		start += strspn(start, "{, \t\r\n");
		if (starts_with(start, "/*") && strstr(start, "*/"))
			start = strstr(start, "*/") + 2;
		else if (starts_with(start, "//"))
			start += strcspn(start, "\r\n");
		else
			break;
	}
	number = strtol(start, (char **)at, 0);
	if (*at == start || !**at)
		broken("it has too few pixels");
	return number;
}

/* An XBM is C source: an array of bytes, or of X10's 16-bit words, with the leftmost pixel in bit 0. */
void decode_xbm(const struct file *file)
{
	const char *text = (char *)file->bytes, *at = strchrnul(text, '{');
	long width = xbm_define(text, "width"), height = xbm_define(text, "height"), bits = 0;
	int unit = memmem(text, at - text, " short ", strlen(" short ")) ? 16 : 8;
	struct shrinker *shrinker;
	struct pixel *row;

	check_size(width, height, MAX_MEGAPIXELS);
	shrinker = new_shrinker(file, width, height);
	row = new_raster(width, 1).pixels;
	for (int y = 0; y < height; y++) {
		for (int x = 0; x < width; x++) {
			bits = x % unit ? bits >> 1 : xbm_number(&at);
			row[x] = grey_pixel(bits & 1 ? BLACK : WHITE);
		}
		add_pixels(shrinker, row, width, 0, y, 1);
	}
	take_frame(shrunk_raster(shrinker), 0);
}
