// SPDX-License-Identifier: GPL-2.0
/* PNG, JPEG, PNM and XBM. */
#include <libexif/exif-data.h>
#include <netpbm/pam.h>
#include <png.h>
#include <turbojpeg.h>

#include "image.h"

void decode_png(const struct file *file)
{
	png_image image = { .version = PNG_IMAGE_VERSION };
	struct raster raster;

	if (!png_image_begin_read_from_memory(&image, file->bytes, file->size))
		broken(image.message);
	check_size(image.width, image.height);
	image.format = PNG_FORMAT_RGBA;
	image.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
	raster = new_raster(image.width, image.height, 4);
	if (!png_image_finish_read(&image, NULL, raster.bytes, 0, NULL))
		broken(image.message);
	take_frame(&raster, 0);
}

static int exif_orientation(const struct file *file)
{
	ExifData *exif = exif_data_new_from_data(file->bytes, file->size);
	const ExifEntry *entry = exif ? exif_content_get_entry(exif->ifd[EXIF_IFD_0],
							       EXIF_TAG_ORIENTATION) : NULL;

	if (!entry || entry->size < 2)
		return 1;
	return exif_get_short(entry->data, exif_data_get_byte_order(exif));
}

void decode_jpeg(const struct file *file)
{
	tjhandle decoder = tjInitDecompress();
	int width = 0, height = 0, sampling, space;
	struct raster raster;
	bool inks;

	if (tjDecompressHeader3(decoder, file->bytes, file->size, &width, &height, &sampling, &space))
		broken(tjGetErrorStr2(decoder));
	check_size(width, height);
	inks = space == TJCS_CMYK || space == TJCS_YCCK;
	raster = new_raster(width, height, inks ? 4 : 1);
	if (tjDecompress2(decoder, file->bytes, file->size, raster.bytes, width, 0, height,
			  inks ? TJPF_CMYK : TJPF_GRAY, TJFLAG_LIMITSCANS))
		broken(tjGetErrorStr2(decoder));
	/* JPEG stores inks inverted. */
	for (size_t i = 0; inks && i < (size_t)width * height; i++) {
		const uint8_t *ink = raster.bytes + 4 * i;

		raster.bytes[i] = luma(ink[0], ink[1], ink[2]) * ink[3] / 255;
	}
	raster.channels = 1;
	raster = turn_upright(raster, exif_orientation(file));
	take_frame(&raster, 0);
}

void decode_pnm(const struct file *file)
{
	/* The library wants a line end after the last number of the formats that are text. */
	bool plain = file->bytes[1] <= '3';
	FILE *stream = fmemopen(plain ? format("%s\n", file->bytes) : (char *)file->bytes,
				plain ? strlen((char *)file->bytes) + 1 : file->size, "r");
	struct raster raster;
	struct pam pam;
	uint8_t *out;
	tuple *row;

	pm_init("lcdctl", 0);
	pm_setusererrormsgfn(broken);
	pnm_readpaminit(stream, &pam, PAM_STRUCT_SIZE(tuple_type));
	check_size(pam.width, pam.height);
	if (pam.depth > 4)
		broken("it has more than four planes");

	raster = new_raster(pam.width, pam.height, 2);
	out = raster.bytes;
	row = pnm_allocpamrow(&pam);
	for (int y = 0; y < pam.height; y++) {
		pnm_readpamrow(&pam, row);
		pnm_scaletuplerow(&pam, row, row, 255);
		for (int x = 0; x < pam.width; x++) {
			*out++ = pam.depth > 2 ? luma(row[x][0], row[x][1], row[x][2]) : row[x][0];
			*out++ = pam.depth % 2 ? 255 : row[x][pam.depth - 1];
		}
	}
	take_frame(&raster, 0);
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

/* A piece of C: bytes, or X10's 16-bit words, with the leftmost pixel in bit 0. */
void decode_xbm(const struct file *file)
{
	const char *text = (char *)file->bytes, *at = strchrnul(text, '{');
	long width = xbm_define(text, "width"), height = xbm_define(text, "height"), bits = 0;
	int unit = memmem(text, at - text, " short ", strlen(" short ")) ? 16 : 8;
	struct raster raster;

	check_size(width, height);
	raster = new_raster(width, height, 1);
	for (long i = 0; i < width * height; i++) {
		bits = i % width % unit ? bits >> 1 : xbm_number(&at);
		raster.bytes[i] = bits & 1 ? BLACK : WHITE;
	}
	take_frame(&raster, 0);
}
