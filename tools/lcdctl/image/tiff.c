// SPDX-License-Identifier: GPL-2.0
/*
 * TIFF. libtiff's own conversion to RGBA refuses many depths and drops some alpha planes, so
 * it serves only for palettes and for colour spaces that need arithmetic.
 */
#include <sys/mman.h>
#include <tiffio.h>
#include <unistd.h>

#include "image.h"

/* Four inks and alpha */
#define MAX_SAMPLES	5

struct page {
	TIFF *tiff;
	uint16_t photometric, bits, samples;
	int colours;
	bool has_alpha, multiplied, in_planes;
	/* A block is a strip or a tile. It has a buffer for each plane. */
	uint32_t block_width, block_height;
	size_t pitch;
	uint8_t *planes[MAX_SAMPLES];
};

static char tiff_error[1024] = "it cannot be decoded";

static void note_error(const char *module, const char *fmt, va_list args)
{
	vsnprintf(tiff_error, sizeof(tiff_error), fmt, args);
}

/* Returns false unless the samples are whole numbers that mean grey, light or ink. */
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

static void convert_pixel(const struct page *page, size_t x, size_t y, uint8_t *out)
{
	int alpha = page->has_alpha ? sample_at(page, x, y, page->colours) : 255;
	int grey = sample_at(page, x, y, 0);

	if (page->colours > 1)
		grey = luma(grey, sample_at(page, x, y, 1), sample_at(page, x, y, 2));
	if (page->colours == 4)
		grey = WHITE - (WHITE - grey) * (WHITE - sample_at(page, x, y, 3)) / 255;
	if (page->multiplied)
		grey = unmultiply(grey, alpha);
	out[0] = page->colours == 4 || page->photometric == PHOTOMETRIC_MINISWHITE ? WHITE - grey : grey;
	out[1] = alpha;
}

static void read_block(struct page *page, uint32_t left, uint32_t top)
{
	TIFF *tiff = page->tiff;
	bool tiled = TIFFIsTiled(tiff);
	tmsize_t size = tiled ? TIFFTileSize(tiff) : TIFFStripSize(tiff);

	if (size <= 0 || (uint64_t)size < (uint64_t)page->pitch * page->block_height)
		broken(tiff_error);
	for (int plane = 0; plane < (page->in_planes ? page->colours + page->has_alpha : 1); plane++) {
		uint8_t *buffer = page->planes[plane] ?: allocate(size, 1);

		page->planes[plane] = buffer;
		if ((tiled ? TIFFReadTile(tiff, buffer, left, top, 0, plane) :
			     TIFFReadEncodedStrip(tiff, TIFFComputeStrip(tiff, top, plane), buffer,
						  size)) < 0)
			broken(tiff_error);
	}
}

static struct raster read_samples(struct page *page, uint32_t width, uint32_t height)
{
	struct raster raster = new_raster(width, height, 2);

	if (TIFFIsTiled(page->tiff)) {
		TIFFGetField(page->tiff, TIFFTAG_TILEWIDTH, &page->block_width);
		TIFFGetField(page->tiff, TIFFTAG_TILELENGTH, &page->block_height);
		page->pitch = TIFFTileRowSize(page->tiff);
	} else {
		TIFFGetFieldDefaulted(page->tiff, TIFFTAG_ROWSPERSTRIP, &page->block_height);
		page->block_height = MIN(page->block_height, height);
		page->block_width = width;
		page->pitch = TIFFScanlineSize(page->tiff);
	}
	if (!page->block_width || !page->block_height || !page->pitch)
		broken("its strips or tiles have no size");

	for (uint64_t top = 0; top < height; top += page->block_height) {
		for (uint64_t left = 0; left < width; left += page->block_width) {
			read_block(page, left, top);
			for (size_t y = 0; y < page->block_height && top + y < height; y++)
				for (size_t x = 0; x < page->block_width && left + x < width; x++)
					convert_pixel(page, x, y,
						      raster.bytes + 2 * ((top + y) * width + left + x));
		}
	}
	return raster;
}

/* Asked for the file's own @orientation, libtiff turns nothing; it cannot transpose. */
static struct raster read_rgba(const struct file *file, TIFF *tiff, uint32_t width, uint32_t height,
			       int orientation)
{
	struct raster raster = new_raster(width, height, 4);

	if (!TIFFRGBAImageOK(tiff, tiff_error))
		die("%s: this kind of TIFF cannot be shown; save it as a PNG", file->name);
	if (!TIFFReadRGBAImageOriented(tiff, width, height, (uint32_t *)raster.bytes, orientation, 1))
		broken(tiff_error);
	for (size_t i = 0; i < (size_t)width * height; i++) {
		uint32_t pixel = ((uint32_t *)raster.bytes)[i];

		raster.bytes[2 * i] = unmultiply(luma(TIFFGetR(pixel), TIFFGetG(pixel), TIFFGetB(pixel)),
						 TIFFGetA(pixel));
		raster.bytes[2 * i + 1] = TIFFGetA(pixel);
	}
	raster.channels = 2;
	return raster;
}

/* Of several pages, this is the first. */
void decode_tiff(const struct file *file)
{
	int fd = memfd_create("tiff", 0);
	uint16_t orientation = ORIENTATION_TOPLEFT;
	uint32_t width = 0, height = 0;
	struct page page = { 0 };
	struct raster raster;

	if (fd < 0 || pwrite(fd, file->bytes, file->size, 0) != (ssize_t)file->size)
		die_errno("%s", file->name);
	TIFFSetErrorHandler(note_error);
	page.tiff = TIFFFdOpen(fd, "TIFF", "r");
	if (!page.tiff)
		broken(tiff_error);
	TIFFGetField(page.tiff, TIFFTAG_IMAGEWIDTH, &width);
	TIFFGetField(page.tiff, TIFFTAG_IMAGELENGTH, &height);
	TIFFGetField(page.tiff, TIFFTAG_ORIENTATION, &orientation);
	check_size(width, height);

	raster = describe(&page) ? read_samples(&page, width, height) :
				   read_rgba(file, page.tiff, width, height, orientation);
	raster = turn_upright(raster, orientation);
	take_frame(&raster, 0);
}
