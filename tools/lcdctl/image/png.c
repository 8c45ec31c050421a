// SPDX-License-Identifier: GPL-2.0
/* PNG, a row at a time. */
#include <png.h>

#include "image.h"

#define SIGNATURE_SIZE	8
/* A chunk has its length and its name before its data, and a checksum after. */
#define CHUNK_HEAD	8
#define CHUNK_TAIL	4

struct png_reader {
	const struct file *file;
	size_t position;
};

static void read_png(png_struct *png, png_byte *to, size_t count)
{
	struct png_reader *reader = png_get_io_ptr(png);

	if (count > reader->file->size - reader->position)
		broken("the file ends too soon");
	memcpy(to, reader->file->bytes + reader->position, count);
	reader->position += count;
}

static void broken_png(png_struct *png, const char *why)
{
	broken(why);
}

/*
 * Finds the EXIF chunk, which may follow the pixels. libpng is not asked to read that far, since it
 * would refuse a file whose pixels are whole but whose end is lost.
 */
static int png_orientation(const struct file *file)
{
	for (size_t at = SIGNATURE_SIZE, size; at + CHUNK_HEAD <= file->size;
	     at += CHUNK_HEAD + size + CHUNK_TAIL) {
		size = png_get_uint_32(file->bytes + at);
		if (size > file->size - at - CHUNK_HEAD)
			break;
		if (has_magic(file, at + 4, "eXIf", 4))
			return exif_orientation(file->bytes + at + CHUNK_HEAD, size);
		if (at >> 20 != (at + size) >> 20)
			release_pages();
	}
	return 1;
}

/* An interlaced file holds seven small images, whose pixels lie between each other's. */
static void read_pass(png_struct *png, struct shrinker *shrinker, struct pixel *row, int width,
		      int height, int pass)
{
	int count = PNG_PASS_COLS(width, pass);

	for (int y = PNG_PASS_START_ROW(pass); count && y < height; y += PNG_PASS_ROW_OFFSET(pass)) {
		png_read_row(png, (png_byte *)row, NULL);
		add_pixels(shrinker, row, count, PNG_PASS_START_COL(pass), y, PNG_PASS_COL_OFFSET(pass));
	}
}

void decode_png(const struct file *file)
{
	png_struct *png = png_create_read_struct(PNG_LIBPNG_VER_STRING, NULL, broken_png, NULL);
	png_info *info = png_create_info_struct(png);
	struct png_reader reader = { file };
	struct shrinker *shrinker;
	struct pixel *row;
	int width, height;

	if (!info)
		die("out of memory");
	png_set_read_fn(png, &reader, read_png);
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, (png_byte *)"tEXt\0zTXt\0iTXt", 3);
	png_read_info(png, info);
	width = png_get_image_width(png, info);
	height = png_get_image_height(png, info);
	check_size(width, height, MAX_MEGAPIXELS);

	png_set_alpha_mode(png, PNG_ALPHA_PNG, PNG_DEFAULT_sRGB);
	png_set_expand(png);
	png_set_scale_16(png);
	png_set_gray_to_rgb(png);
	png_set_add_alpha(png, 255, PNG_FILLER_AFTER);
	png_read_update_info(png, info);

	shrinker = new_shrinker(file, width, height);
	row = new_raster(width, 1).pixels;
	if (png_get_interlace_type(png, info) == PNG_INTERLACE_ADAM7) {
		for (int pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++)
			read_pass(png, shrinker, row, width, height, pass);
	} else {
		for (int y = 0; y < height; y++) {
			png_read_row(png, (png_byte *)row, NULL);
			add_pixels(shrinker, row, width, 0, y, 1);
		}
	}
	take_frame(turn_upright(shrunk_raster(shrinker), png_orientation(file)), 0);
}
