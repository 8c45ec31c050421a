// SPDX-License-Identifier: GPL-2.0
/* BMP and ICO. These are read here, as no library in Debian reads them a row at a time. */
#include "image.h"

#define FILE_HEADER_SIZE	14
#define PIXELS_AT		10	/* in that header */

/* In the header of a bitmap, which is at least this long unless it is OS/2's */
#define INFO_SIZE		40
#define INFO_WIDTH		4
#define INFO_HEIGHT		8
#define INFO_DEPTH		14
#define INFO_CODING		16
#define INFO_COLOURS		32
#define INFO_MASKS		40
#define INFO_SIZE_WITH_ALPHA	56

#define OS2_SIZE		12
#define OS2_WIDTH		4
#define OS2_HEIGHT		6
#define OS2_DEPTH		10

enum coding { PLAIN, RLE8, RLE4, BIT_FIELDS, ALPHA_BIT_FIELDS = 6 };
/* In a bitmap of runs, a count of zero is followed by one of these, or by a number of plain pixels. */
enum escape { END_OF_ROW, END_OF_BITMAP, MOVE };

#define ICON_COUNT		4
#define ICON_ENTRY(n)		(6 + 16 * (n))
#define ENTRY_DEPTH		6
#define ENTRY_SIZE		8
#define ENTRY_OFFSET		12

struct bitmap {
	const struct file *file;
	long long width, height;
	bool top_down;
	uint32_t depth, coding;
	uint32_t masks[4];		/* of red, green, blue and alpha, above 8 bits */
	struct pixel palette[256];
	size_t pixels;			/* where they begin in the file */
};

/* Returns where the masks end. */
static size_t read_masks(struct bitmap *bitmap, size_t header, size_t size)
{
	static const uint32_t plain_16[] = { 0x7c00, 0x3e0, 0x1f, 0 };
	static const uint32_t plain_32[] = { 0xff0000, 0xff00, 0xff, 0xff000000 };
	size_t count = bitmap->coding == ALPHA_BIT_FIELDS || size >= INFO_SIZE_WITH_ALPHA ? 4 : 3;

	if (bitmap->coding < BIT_FIELDS) {
		memcpy(bitmap->masks, bitmap->depth == 16 ? plain_16 : plain_32,
		       (bitmap->depth == 32 ? 4 : 3) * sizeof(*bitmap->masks));
		return header + size;
	}
	for (size_t i = 0; i < count; i++)
		bitmap->masks[i] = number_at(bitmap->file, header + INFO_MASKS + 4 * i, 4);
	return header + MAX(size, INFO_MASKS + 4 * count);
}

/* @pixels is where the pixels begin, or 0 if they follow the palette. */
static struct bitmap read_header(const struct file *file, size_t header, size_t pixels)
{
	size_t size = MIN(number_at(file, header, 4), file->size), palette, colours = 0;
	int entry_size = size == OS2_SIZE ? 3 : 4;
	struct bitmap bitmap = { file };

	if (size == OS2_SIZE) {
		bitmap.width = number_at(file, header + OS2_WIDTH, 2);
		bitmap.height = number_at(file, header + OS2_HEIGHT, 2);
		bitmap.depth = number_at(file, header + OS2_DEPTH, 2);
	} else {
		bitmap.width = (int32_t)number_at(file, header + INFO_WIDTH, 4);
		bitmap.height = (int32_t)number_at(file, header + INFO_HEIGHT, 4);
		bitmap.depth = number_at(file, header + INFO_DEPTH, 2);
	}
	if (size >= INFO_SIZE) {
		bitmap.coding = number_at(file, header + INFO_CODING, 4);
		colours = MIN(number_at(file, header + INFO_COLOURS, 4), file->size);
	}
	if (size < OS2_SIZE || (bitmap.coding > BIT_FIELDS && bitmap.coding != ALPHA_BIT_FIELDS) ||
	    !bitmap.depth || bitmap.depth > 32 || (bitmap.depth != 24 && !powerof2(bitmap.depth)))
		broken("its header is damaged, or names a coding that is not known");
	bitmap.top_down = bitmap.height < 0;
	bitmap.height = llabs(bitmap.height);

	palette = read_masks(&bitmap, header, size);
	if (!colours && bitmap.depth <= 8)
		colours = 1 << bitmap.depth;
	bitmap.pixels = pixels ?: palette + colours * entry_size;
	for (size_t i = 0; i < ARRAY_SIZE(bitmap.palette); i++) {
		size_t at = palette + i * entry_size;
		uint32_t rgb = bitmap.depth <= 8 && at + 3 <= bitmap.pixels ? number_at(file, at, 3) : 0;

		bitmap.palette[i] = (struct pixel){ rgb >> 16, rgb >> 8, rgb, 255 };
	}
	return bitmap;
}

static size_t row_size(const struct bitmap *bitmap, int depth)
{
	return roundup(bitmap->width * depth, 32) / 8;
}

/* Returns the bits of @value under @mask, scaled to the range from 0 to 255. */
static uint8_t field(uint32_t value, uint32_t mask)
{
	if (!mask)
		return 0;
	value = (value & mask) >> __builtin_ctz(mask);
	mask >>= __builtin_ctz(mask);
	return mask == 255 ? value : value * 255ULL / mask;
}

static struct pixel pixel_at(const struct bitmap *bitmap, size_t row, size_t x)
{
	const uint32_t *masks = bitmap->masks;
	uint32_t depth = bitmap->depth, value = 0;
	const uint8_t *at = bitmap->file->bytes + row + (uint64_t)x * depth / 8;

	if (depth <= 8)
		return bitmap->palette[*at >> (8 - depth - x * depth % 8) & ((1 << depth) - 1)];
	if (depth == 24)
		return (struct pixel){ at[2], at[1], at[0], 255 };
	for (int i = depth / 8; i--;)
		value = value << 8 | at[i];
	return (struct pixel){ field(value, masks[0]), field(value, masks[1]), field(value, masks[2]),
			       masks[3] ? field(value, masks[3]) : 255 };
}

/* Many programs leave the fourth byte of every pixel zero, and do not mean it as alpha. */
static bool uses_alpha(const struct bitmap *bitmap)
{
	size_t pitch = row_size(bitmap, bitmap->depth);

	for (int y = 0; bitmap->masks[3] && y < bitmap->height; y++) {
		for (int x = 0; x < bitmap->width; x++)
			if (pixel_at(bitmap, bitmap->pixels + y * pitch, x).alpha)
				return true;
		release_pages();
	}
	return false;
}

/* An icon that has no alpha is transparent where the mask after its pixels has a one. */
static struct raster read_rows(struct bitmap *bitmap, bool has_mask)
{
	const struct file *file = bitmap->file;
	struct shrinker *shrinker = new_shrinker(file, bitmap->width, bitmap->height);
	struct pixel *row = new_raster(bitmap->width, 1).pixels;
	size_t pitch = row_size(bitmap, bitmap->depth);
	uint64_t mask = bitmap->pixels + (uint64_t)pitch * bitmap->height;

	/* The last row need not have its padding. */
	if (mask - pitch + howmany(bitmap->width * bitmap->depth, 8) > file->size)
		broken("the file ends too soon");
	if (!uses_alpha(bitmap))
		bitmap->masks[3] = 0;
	has_mask &= !bitmap->masks[3] && mask < file->size;

	for (int y = 0; y < bitmap->height; y++) {
		for (int x = 0; x < bitmap->width; x++) {
			row[x] = pixel_at(bitmap, bitmap->pixels + y * pitch, x);
			if (has_mask &&
			    number_at(file, mask + y * row_size(bitmap, 1) + x / 8, 1) & 0x80 >> x % 8)
				row[x].alpha = 0;
		}
		add_pixels(shrinker, row, bitmap->width, 0,
			   bitmap->top_down ? y : bitmap->height - 1 - y, 1);
	}
	return shrunk_raster(shrinker);
}

struct runs {
	const struct bitmap *bitmap;
	struct shrinker *shrinker;
	struct pixel *row;
	long x, y;		/* from the bottom left */
};

/* Adds @count pixels from the bytes at @at. With a @step of 0, the same byte is repeated. */
static void put_run(struct runs *runs, size_t at, int step, int count)
{
	const struct bitmap *bitmap = runs->bitmap;
	bool nibbles = bitmap->coding == RLE4;

	for (int i = 0; i < count && runs->x < bitmap->width; i++) {
		int byte = number_at(bitmap->file, at + step * (i >> nibbles), 1);

		if (nibbles)
			byte = i % 2 ? byte & 15 : byte >> 4;
		runs->row[runs->x++] = bitmap->palette[byte];
	}
}

/* Pixels that the runs skip are white. */
static void end_rows(struct runs *runs, long count)
{
	const struct bitmap *bitmap = runs->bitmap;

	for (; count-- && runs->y < bitmap->height; runs->y++) {
		add_pixels(runs->shrinker, runs->row, bitmap->width, 0,
			   bitmap->top_down ? runs->y : bitmap->height - 1 - runs->y, 1);
		memset(runs->row, WHITE, bitmap->width * sizeof(*runs->row));
	}
}

static struct raster read_runs(const struct bitmap *bitmap)
{
	const struct file *file = bitmap->file;
	struct runs runs = { bitmap, new_shrinker(file, bitmap->width, bitmap->height),
			     new_raster(bitmap->width, 1).pixels };

	memset(runs.row, WHITE, bitmap->width * sizeof(*runs.row));
	for (size_t at = bitmap->pixels; runs.y < bitmap->height; at += 2) {
		int count = number_at(file, at, 1), value = number_at(file, at + 1, 1);

		if (count) {
			put_run(&runs, at + 1, 0, count);
		} else if (value == END_OF_ROW) {
			runs.x = 0;
			end_rows(&runs, 1);
		} else if (value == END_OF_BITMAP) {
			end_rows(&runs, bitmap->height);
		} else if (value == MOVE) {
			at += 2;
			runs.x = MIN(bitmap->width, runs.x + (long)number_at(file, at, 1));
			end_rows(&runs, number_at(file, at + 1, 1));
		} else {
			put_run(&runs, at + 2, 1, value);
			at += roundup(bitmap->coding == RLE4 ? (value + 1) / 2 : value, 2);
		}
	}
	return shrunk_raster(runs.shrinker);
}

void decode_bmp(const struct file *file)
{
	struct bitmap bitmap = read_header(file, FILE_HEADER_SIZE, number_at(file, PIXELS_AT, 4));

	check_size(bitmap.width, bitmap.height, MAX_MEGAPIXELS);
	take_frame(bitmap.coding == RLE8 || bitmap.coding == RLE4 ? read_runs(&bitmap) :
								    read_rows(&bitmap, false), 0);
}

/*
 * An ICO has several pictures. This chooses the smallest that is as large as wanted, or else the
 * largest.
 */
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

void decode_ico(const struct file *file)
{
	struct file entry = choose_entry(file);
	struct bitmap bitmap;

	if (has_magic(&entry, 0, "\x89PNG", 4)) {
		decode_png(&entry);
		return;
	}
	bitmap = read_header(&entry, 0, 0);
	/* An icon's bitmap counts the rows of its mask in its height. */
	bitmap.height /= 2;
	check_size(bitmap.width, bitmap.height, MAX_MEGAPIXELS);
	take_frame(read_rows(&bitmap, true), 0);
}
