// SPDX-License-Identifier: GPL-2.0
/*
 * TIFF. libtiff's own conversion to RGBA refuses many depths and drops some alpha planes, so
 * it serves only for palettes and for colour spaces that need arithmetic.
 */
#include <tiffio.h>

#include "image.h"

/* A pixel has at most four inks, and alpha. */
#define MAX_SAMPLES	5

struct page {
	TIFF *tiff;
	uint16_t photometric, bits, samples;
	int colours;
	bool has_alpha, multiplied, in_planes, by_rows;
	/* A block is a tile, a strip or a row. It has a buffer for each plane. */
	uint32_t block_width, block_height;
	size_t pitch;
	uint8_t *planes[MAX_SAMPLES];
};

static char tiff_error[1024] = "it cannot be decoded";

static void note_error(const char *module, const char *fmt, va_list args)
{
	vsnprintf(tiff_error, sizeof(tiff_error), fmt, args);
}

/*
 * Fills in how @page stores its pixels. Returns false unless they are whole numbers for grey, RGB or
 * CMYK.
 */
static bool describe(struct page *page)
{
	uint16_t format, planar, extras = 0, *kinds = NULL;

	if (!TIFFGetField(page->tiff, TIFFTAG_PHOTOMETRIC, &page->photometric))
		return false;
	TIFFGetFieldDefaulted(page->tiff, TIFFTAG_BITSPERSAMPLE, &page->bits);
	TIFFGetFieldDefaulted(page->tiff, TIFFTAG_SAMPLESPERPIXEL, &page->samples);
	TIFFGetFieldDefaulted(page->tiff, TIFFTAG_SAMPLEFORMAT, &format);
	TIFFGetFieldDefaulted(page->tiff, TIFFTAG_PLANARCONFIG, &planar);
	TIFFGetField(page->tiff, TIFFTAG_EXTRASAMPLES, &extras, &kinds);

	if (page->photometric == PHOTOMETRIC_MINISBLACK || page->photometric == PHOTOMETRIC_MINISWHITE)
		page->colours = 1;
	else if (page->photometric == PHOTOMETRIC_RGB)
		page->colours = 3;
	else if (page->photometric == PHOTOMETRIC_SEPARATED)
		page->colours = 4;
	else
		return false;

	page->in_planes = planar == PLANARCONFIG_SEPARATE;
	/* As in libtiff, what follows red, green and blue is alpha, whatever it is called. */
	page->has_alpha = page->samples > page->colours &&
			  (page->colours == 3 || (extras && kinds[0] != EXTRASAMPLE_UNSPECIFIED));
	page->multiplied = page->has_alpha && (!extras || kinds[0] != EXTRASAMPLE_UNASSALPHA);
	return format == SAMPLEFORMAT_UINT && page->bits >= 1 && page->bits <= 16 &&
	       page->samples >= page->colours;
}

/* From 0 to 255. libtiff has put 16-bit samples in the machine's order; others are packed. */
static int sample_at(const struct page *page, size_t x, size_t y, int sample)
{
	const uint8_t *row = page->planes[page->in_planes ? sample : 0] + y * page->pitch;
	size_t index = page->in_planes ? x : x * page->samples + sample;
	int value = 0;

	if (page->bits == 8)
		return row[index];
	if (page->bits == 16)
		return ((const uint16_t *)row)[index] >> 8;
	for (uint64_t bit = (uint64_t)index * page->bits, end = bit + page->bits; bit < end; bit++)
		value = value << 1 | (row[bit / 8] >> (7 - bit % 8) & 1);
	return value * 255 / ((1 << page->bits) - 1);
}

static struct pixel convert_pixel(const struct page *page, size_t x, size_t y)
{
	int alpha = page->has_alpha ? sample_at(page, x, y, page->colours) : 255;
	int first = sample_at(page, x, y, 0), rgb[] = { first, first, first };

	for (int i = 1; i < 3 && page->colours > 1; i++)
		rgb[i] = sample_at(page, x, y, i);
	for (int i = 0; i < 3; i++) {
		if (page->colours == 4)
			rgb[i] = WHITE - (WHITE - rgb[i]) * (WHITE - sample_at(page, x, y, 3)) / 255;
		if (page->multiplied)
			rgb[i] = alpha ? MIN(WHITE, rgb[i] * 255 / alpha) : BLACK;
		if (page->colours == 4 || page->photometric == PHOTOMETRIC_MINISWHITE)
			rgb[i] = WHITE - rgb[i];
	}
	return (struct pixel){ rgb[0], rgb[1], rgb[2], alpha };
}

static tmsize_t read_plane(const struct page *page, uint32_t left, uint32_t top, int plane)
{
	TIFF *tiff = page->tiff;

	if (page->by_rows)
		return TIFFReadScanline(tiff, page->planes[plane], top, 0);
	if (TIFFIsTiled(tiff))
		return TIFFReadTile(tiff, page->planes[plane], left, top, 0, plane);
	return TIFFReadEncodedStrip(tiff, TIFFComputeStrip(tiff, top, plane), page->planes[plane],
				    page->pitch * page->block_height);
}

/* Returns how many planes are read. */
static int allocate_block(struct page *page, uint32_t width, uint32_t height)
{
	int planes = page->in_planes ? page->colours + page->has_alpha : 1;
	TIFF *tiff = page->tiff;
	double size;

	if (TIFFIsTiled(tiff)) {
		TIFFGetField(tiff, TIFFTAG_TILEWIDTH, &page->block_width);
		TIFFGetField(tiff, TIFFTAG_TILELENGTH, &page->block_height);
		page->pitch = TIFFTileRowSize(tiff);
	} else {
		TIFFGetFieldDefaulted(tiff, TIFFTAG_ROWSPERSTRIP, &page->block_height);
		page->by_rows = !page->in_planes;
		page->block_height = page->by_rows ? 1 : MIN(page->block_height, height);
		page->block_width = width;
		page->pitch = TIFFScanlineSize(tiff);
	}
	if (!page->block_width || !page->block_height || !page->pitch)
		broken("its strips or tiles have no size");
	size = MAX((double)page->pitch * page->block_height, TIFFIsTiled(tiff) ? TIFFTileSize(tiff) : 0);
	/* The block takes its memory twice: decoded, and as pages of the mapped file. */
	check_memory(2 * size * planes);
	for (int plane = 0; plane < planes; plane++)
		page->planes[plane] = allocate(size, 1);
	return planes;
}

static struct raster read_samples(const struct file *file, struct page *page, uint32_t width,
				  uint32_t height)
{
	struct shrinker *shrinker = new_shrinker(file, width, height);
	int planes = allocate_block(page, width, height);
	struct pixel *row = new_raster(width, 1).pixels;

	for (uint64_t top = 0; top < height; top += page->block_height) {
		for (uint64_t left = 0; left < width; left += page->block_width) {
			size_t count = MIN(page->block_width, width - left);

			for (int plane = 0; plane < planes; plane++)
				if (read_plane(page, left, top, plane) < 0)
					broken(tiff_error);
			for (size_t y = 0; y < page->block_height && top + y < height; y++) {
				for (size_t x = 0; x < count; x++)
					row[x] = convert_pixel(page, x, y);
				add_pixels(shrinker, row, count, left, top + y, 1);
			}
		}
	}
	return shrunk_raster(shrinker);
}

/*
 * Has libtiff convert the whole image. It is asked for the file's own @orientation, so that it turns
 * nothing, since it can flip an image but not turn it by 90 degrees. The caller turns it.
 */
static struct raster read_rgba(const struct file *file, TIFF *tiff, uint32_t width, uint32_t height,
			       int orientation)
{
	struct raster raster;

	if (!TIFFRGBAImageOK(tiff, tiff_error))
		die("%s: this kind of TIFF cannot be shown; save it as a PNG", file->name);
	check_memory(4.0 * width * height + file->size);
	raster = new_raster(width, height);
	if (!TIFFReadRGBAImageOriented(tiff, width, height, (uint32_t *)raster.pixels, orientation, 1))
		broken(tiff_error);
	for (size_t i = 0; i < (size_t)width * height; i++) {
		uint32_t abgr;

		memcpy(&abgr, raster.pixels + i, sizeof(abgr));
		raster.pixels[i] = unmultiply(TIFFGetR(abgr), TIFFGetG(abgr), TIFFGetB(abgr),
					      TIFFGetA(abgr));
	}
	return shrink(file, raster);
}

/* With these functions, libtiff reads the file's bytes where they are. */
struct tiff_reader {
	const struct file *file;
	toff_t position;
};

static tmsize_t read_tiff(thandle_t handle, void *to, tmsize_t count)
{
	struct tiff_reader *reader = handle;
	size_t start = MIN(reader->position, reader->file->size);
	size_t taken = MIN((size_t)count, reader->file->size - start);

	memcpy(to, reader->file->bytes + start, taken);
	reader->position += taken;
	return taken;
}

static toff_t size_of_tiff(thandle_t handle)
{
	return ((struct tiff_reader *)handle)->file->size;
}

static toff_t seek_tiff(thandle_t handle, toff_t offset, int whence)
{
	struct tiff_reader *reader = handle;

	if (whence == SEEK_CUR)
		offset += reader->position;
	else if (whence == SEEK_END)
		offset += reader->file->size;
	reader->position = offset;
	return reader->position;
}

static int map_tiff(thandle_t handle, void **bytes, toff_t *size)
{
	*bytes = (void *)((struct tiff_reader *)handle)->file->bytes;
	*size = size_of_tiff(handle);
	return true;
}

static int close_tiff(thandle_t handle)
{
	return 0;
}

/* Only the first page of a file is shown. */
void decode_tiff(const struct file *file)
{
	uint16_t orientation = ORIENTATION_TOPLEFT;
	struct tiff_reader reader = { file };
	uint32_t width = 0, height = 0;
	struct page page = { 0 };
	struct raster raster;

	TIFFSetErrorHandler(note_error);
	/* libtiff insists on a function that writes, and never calls it in the mode "r". */
	page.tiff = TIFFClientOpen("TIFF", "r", &reader, read_tiff, read_tiff, seek_tiff, close_tiff,
				   size_of_tiff, map_tiff, NULL);
	if (!page.tiff)
		broken(tiff_error);
	TIFFGetField(page.tiff, TIFFTAG_IMAGEWIDTH, &width);
	TIFFGetField(page.tiff, TIFFTAG_IMAGELENGTH, &height);
	TIFFGetField(page.tiff, TIFFTAG_ORIENTATION, &orientation);
	check_size(width, height, MAX_MEGAPIXELS);

	raster = describe(&page) ? read_samples(file, &page, width, height) :
				   read_rgba(file, page.tiff, width, height, orientation);
	take_frame(turn_upright(raster, orientation), 0);
}
