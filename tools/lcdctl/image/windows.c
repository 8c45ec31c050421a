// SPDX-License-Identifier: GPL-2.0
/* BMP and ICO. stb reads plain bitmaps; this adds run-length coding, and the icon's wrapper. */
#include <stb/stb_image.h>

#include "image.h"

#define FILE_HEADER_SIZE	14
#define PIXELS_AT		10	/* in that header */

/* In the header of a bitmap, which is at least this long unless it is OS/2's */
#define INFO_SIZE		40
#define INFO_WIDTH		4
#define INFO_HEIGHT		8
#define INFO_PLANES		12
#define INFO_DEPTH		14
#define INFO_CODING		16
#define INFO_COLOURS		32

/* OS/2's; the depth follows the planes in both. */
#define OS2_SIZE		12
#define OS2_WIDTH		4
#define OS2_HEIGHT		6
#define OS2_PLANES		8

enum coding { PLAIN, RLE8, RLE4, BIT_FIELDS };
/* What follows a count of zero; any higher number is that of the plain pixels to come. */
enum escape { END_OF_ROW, END_OF_BITMAP, MOVE };

#define ICON_COUNT		4
#define ICON_ENTRY(n)		(6 + 16 * (n))
#define ENTRY_DEPTH		6
#define ENTRY_SIZE		8
#define ENTRY_OFFSET		12

struct stb_reader {
	const struct file *file;
	size_t position;
	bool cut_short;
};

/* stb reads zeros past the end without a word, so these callbacks take note. */
static int stb_read(void *data, char *to, int count)
{
	struct stb_reader *reader = data;
	size_t taken = MIN((size_t)count, reader->file->size - reader->position);

	memcpy(to, reader->file->bytes + reader->position, taken);
	reader->position += taken;
	reader->cut_short |= count && !taken;
	return taken;
}

static void stb_skip(void *data, int count)
{
	struct stb_reader *reader = data;

	reader->position += MIN((size_t)count, reader->file->size - reader->position);
}

static int stb_eof(void *data)
{
	const struct stb_reader *reader = data;

	return reader->position == reader->file->size;
}

static struct raster read_plain(const struct file *file)
{
	static const stbi_io_callbacks callbacks = { stb_read, stb_skip, stb_eof };
	struct raster raster = { .channels = 4 };
	struct stb_reader reader = { file };
	int planes;

	if (!stbi_info_from_memory(file->bytes, file->size, &raster.width, &raster.height, &planes))
		broken("its header is damaged, or names a coding that is not known");
	check_size(raster.width, llabs(raster.height));
	raster.bytes = stbi_load_from_callbacks(&callbacks, &reader, &raster.width, &raster.height,
						&planes, 4);
	if (reader.cut_short)
		broken("the file ends too soon");
	if (!raster.bytes)
		broken(stbi_failure_reason());
	return raster;
}

struct runs {
	const struct file *file;
	struct raster raster;
	size_t palette;
	bool nibbles;
	long x, y;		/* from the bottom left */
};

/* @count pixels from the bytes at @at: one after another, or with a @step of 0 the same again. */
static void put_run(struct runs *runs, size_t at, int step, int count)
{
	const struct raster *raster = &runs->raster;

	for (int i = 0; i < count && runs->x < raster->width; i++, runs->x++) {
		int byte = number_at(runs->file, at + step * (i >> runs->nibbles), 1);
		int index = !runs->nibbles ? byte : i % 2 ? byte & 15 : byte >> 4;
		uint32_t rgb = number_at(runs->file, runs->palette + 4 * index, 3);

		raster->bytes[(raster->height - 1 - runs->y) * raster->width + runs->x] =
			luma(rgb >> 16, rgb >> 8 & 0xff, rgb & 0xff);
	}
}

/* Pixels that the runs skip are white. */
static struct raster read_runs(const struct file *file, bool nibbles)
{
	int32_t width = number_at(file, FILE_HEADER_SIZE + INFO_WIDTH, 4);
	int32_t height = number_at(file, FILE_HEADER_SIZE + INFO_HEIGHT, 4);
	struct runs runs = { file, .nibbles = nibbles };

	check_size(width, height);
	runs.raster = (struct raster){ width, height, 1, new_picture(width, height).pixels };
	runs.palette = FILE_HEADER_SIZE + number_at(file, FILE_HEADER_SIZE, 4);
	for (size_t at = number_at(file, PIXELS_AT, 4); runs.y < height; at += 2) {
		int count = number_at(file, at, 1), value = number_at(file, at + 1, 1);

		if (count) {
			put_run(&runs, at + 1, 0, count);
		} else if (value == END_OF_ROW) {
			runs.x = 0;
			runs.y++;
		} else if (value == END_OF_BITMAP) {
			break;
		} else if (value == MOVE) {
			at += 2;
			runs.x = MIN(width, runs.x + (long)number_at(file, at, 1));
			runs.y += number_at(file, at + 1, 1);
		} else {
			put_run(&runs, at + 2, 1, value);
			at += roundup(nibbles ? (value + 1) / 2 : value, 2);
		}
	}
	return runs.raster;
}

static void put_number(uint8_t *at, uint32_t number)
{
	for (int i = 0; i < 4; i++)
		at[i] = number >> 8 * i;
}

/* stb miscounts the colours of OS/2's bitmaps, so they get the usual header and palette. */
static struct file from_os2(const struct file *file)
{
	size_t palette = FILE_HEADER_SIZE + OS2_SIZE, pixels = number_at(file, PIXELS_AT, 4);
	size_t colours, new_pixels;
	uint8_t *bytes, *info;

	if (pixels < palette || pixels > file->size)
		broken("the file ends too soon");
	colours = MIN((pixels - palette) / 3, 256);
	new_pixels = FILE_HEADER_SIZE + INFO_SIZE + 4 * colours;
	bytes = allocate(new_pixels + file->size - pixels, 1);
	info = bytes + FILE_HEADER_SIZE;

	memcpy(bytes, "BM", 2);
	put_number(bytes + PIXELS_AT, new_pixels);
	put_number(info, INFO_SIZE);
	put_number(info + INFO_WIDTH, number_at(file, FILE_HEADER_SIZE + OS2_WIDTH, 2));
	put_number(info + INFO_HEIGHT, number_at(file, FILE_HEADER_SIZE + OS2_HEIGHT, 2));
	put_number(info + INFO_PLANES, number_at(file, FILE_HEADER_SIZE + OS2_PLANES, 4));
	for (size_t i = 0; i < colours; i++)
		put_number(info + INFO_SIZE + 4 * i, number_at(file, palette + 3 * i, 3));
	memcpy(bytes + new_pixels, file->bytes + pixels, file->size - pixels);
	return (struct file){ file->name, bytes, new_pixels + file->size - pixels };
}

void decode_bmp(const struct file *given)
{
	struct file file = number_at(given, FILE_HEADER_SIZE, 4) == OS2_SIZE ? from_os2(given) : *given;
	uint32_t coding = number_at(&file, FILE_HEADER_SIZE + INFO_CODING, 4);
	struct raster raster = coding == RLE8 || coding == RLE4 ? read_runs(&file, coding == RLE4) :
								  read_plain(&file);

	take_frame(&raster, 0);
}

/* The smallest picture that is at least as large as wanted, or else the largest. */
static struct file choose_entry(const struct file *file)
{
	int wanted = MIN(file->width, file->height), count = number_at(file, ICON_COUNT, 2);
	struct file chosen = *file;
	long best_worth = -1;
	size_t best = 0, offset;

	if (!count)
		broken("it has no pictures");
	for (size_t entry = ICON_ENTRY(0); entry < (size_t)ICON_ENTRY(count); entry += 16) {
		int size = number_at(file, entry + 1, 1) ?: 256;
		long worth = (size >= wanted ? 1000 - size : size) * 64 +
			     MIN(number_at(file, entry + ENTRY_DEPTH, 2), 32);

		if (worth > best_worth) {
			best_worth = worth;
			best = entry;
		}
	}
	offset = number_at(file, best + ENTRY_OFFSET, 4);
	if (offset > file->size || number_at(file, best + ENTRY_SIZE, 4) > file->size - offset)
		broken("the file ends too soon");
	chosen.bytes += offset;
	chosen.size = number_at(file, best + ENTRY_SIZE, 4);
	return chosen;
}

/* A bitmap that lacks the file's header, and counts the rows of its mask in its height. */
static struct raster read_icon_bitmap(const struct file *entry)
{
	uint32_t depth = number_at(entry, INFO_DEPTH, 2), colours = number_at(entry, INFO_COLOURS, 4);
	uint8_t *bytes = allocate(FILE_HEADER_SIZE + entry->size, 1);
	size_t pixels = number_at(entry, 0, 4) + 4 * (colours ?: depth <= 8 ? 1U << depth : 0), mask;
	struct file bitmap = { entry->name, bytes, FILE_HEADER_SIZE + entry->size };
	struct raster raster;
	bool has_alpha = false;

	if (number_at(entry, INFO_CODING, 4) == BIT_FIELDS && number_at(entry, 0, 4) == INFO_SIZE)
		pixels += 3 * 4;
	memcpy(bytes, "BM", 2);
	put_number(bytes + PIXELS_AT, FILE_HEADER_SIZE + pixels);
	memcpy(bytes + FILE_HEADER_SIZE, entry->bytes, entry->size);
	put_number(bytes + FILE_HEADER_SIZE + INFO_HEIGHT, number_at(entry, INFO_HEIGHT, 4) / 2);
	raster = read_plain(&bitmap);

	for (int i = 0; i < raster.width * raster.height; i++)
		has_alpha |= raster.bytes[4 * i + 3] < 255;
	mask = pixels + roundup(raster.width * depth, 32) / 8 * raster.height;
	for (int i = 0; !has_alpha && mask < entry->size && i < raster.width * raster.height; i++) {
		int x = i % raster.width, row = raster.height - 1 - i / raster.width;

		if (number_at(entry, mask + roundup(raster.width, 32) / 8 * row + x / 8, 1) & 0x80 >> x % 8)
			raster.bytes[4 * i + 3] = 0;
	}
	return raster;
}

void decode_ico(const struct file *file)
{
	struct file entry = choose_entry(file);
	struct raster raster;

	if (has_magic(&entry, 0, "\x89PNG", 4)) {
		decode_png(&entry);
		return;
	}
	raster = read_icon_bitmap(&entry);
	take_frame(&raster, 0);
}
