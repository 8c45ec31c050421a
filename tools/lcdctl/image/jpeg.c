// SPDX-License-Identifier: GPL-2.0
/* JPEG, which libjpeg scales down by up to eight as it decodes. */
#include "image.h"

/* libjpeg's headers need stdio.h before them. */
#include <jpeglib.h>
#include <jerror.h>

/* The largest sensors in phones have 200 megapixels. */
#define MAX_JPEG_MEGAPIXELS	256
#define MAX_SCANS		500
#define LARGEST_SCALING		8
#define EXIF_MARKER		(JPEG_APP0 + 1)

static void broken_jpeg(j_common_ptr decoder)
{
	char why[JMSG_LENGTH_MAX];

	decoder->err->format_message(decoder, why);
	broken(*(bool *)decoder->client_data ? "the file ends too soon" : why);
}

/*
 * Only the warnings that mean lost pixels end the decoding. At the file's end, libjpeg supplies
 * an end marker, and warns again if it still lacked data.
 */
static void judge_warning(j_common_ptr decoder, int level)
{
	int code = decoder->err->msg_code;

	if (level >= 0)
		return;
	if (code == JWRN_JPEG_EOF)
		*(bool *)decoder->client_data = true;
	if (code == JWRN_HIT_MARKER || code == JWRN_HUFF_BAD_CODE || code == JWRN_MUST_RESYNC ||
	    code == JWRN_ARITH_BAD_CODE)
		broken_jpeg(decoder);
}

static void watch_scans(j_common_ptr decoder)
{
	static unsigned int calls;

	if (((j_decompress_ptr)decoder)->input_scan_number > MAX_SCANS)
		broken(format("it is over the limit of %d scans", MAX_SCANS));
	if (++calls % 64 == 0)
		release_pages();
}

/* A file without an end marker may have been cut between two scans. */
static bool has_all_scans(const struct jpeg_decompress_struct *jpeg)
{
	for (int i = 0; i < jpeg->num_components; i++) {
		if (!jpeg->comp_info[i].quant_table)
			return false;
		for (int k = 0; jpeg->progressive_mode && k < DCTSIZE2; k++)
			if (jpeg->coef_bits[i][k])
				return false;
	}
	/*
	 * With arithmetic coding, libjpeg cannot tell that data is missing, so such a file counts as
	 * cut.
	 */
	return !jpeg->arith_code;
}

/* A file of several scans is held whole, as coefficients, until its last scan has been read. */
static double coefficient_bytes(struct jpeg_decompress_struct *jpeg)
{
	double blocks = 0;

	for (int i = 0; jpeg_has_multiple_scans(jpeg) && i < jpeg->num_components; i++)
		blocks += (double)jpeg->comp_info[i].width_in_blocks * jpeg->comp_info[i].height_in_blocks;
	return blocks * sizeof(JBLOCK);
}

static int jpeg_orientation(const struct jpeg_decompress_struct *jpeg)
{
	for (jpeg_saved_marker_ptr marker = jpeg->marker_list; marker; marker = marker->next)
		if (marker->data_length > 4 && !memcmp(marker->data, "Exif", 4))
			return exif_orientation(marker->data, marker->data_length);
	return 1;
}

/* JPEG stores inks inverted, so the fourth byte says how little black there is. */
static void convert_inks(struct pixel *row, int count)
{
	for (struct pixel *ink = row; ink < row + count; ink++)
		*ink = (struct pixel){ ink->red * ink->alpha / 255, ink->green * ink->alpha / 255,
				       ink->blue * ink->alpha / 255, 255 };
}

void decode_jpeg(const struct file *file)
{
	struct jpeg_progress_mgr progress = { watch_scans };
	struct jpeg_error_mgr errors;
	bool ran_out = false, inks;
	struct jpeg_decompress_struct jpeg = { jpeg_std_error(&errors), .client_data = &ran_out };
	struct shrinker *shrinker;
	unsigned int factor;
	struct pixel *row;

	errors.error_exit = broken_jpeg;
	errors.emit_message = judge_warning;
	jpeg_create_decompress(&jpeg);
	jpeg.progress = &progress;
	jpeg_mem_src(&jpeg, file->bytes, file->size);
	jpeg_save_markers(&jpeg, EXIF_MARKER, UINT16_MAX);
	jpeg_read_header(&jpeg, TRUE);
	check_size(jpeg.image_width, jpeg.image_height, MAX_JPEG_MEGAPIXELS);
	check_memory(coefficient_bytes(&jpeg));

	factor = MIN(shrink_factor(file, jpeg.image_width, jpeg.image_height), LARGEST_SCALING);
	while (2 * jpeg.scale_denom <= factor)
		jpeg.scale_denom *= 2;
	inks = jpeg.jpeg_color_space == JCS_CMYK || jpeg.jpeg_color_space == JCS_YCCK;
	jpeg.out_color_space = inks ? JCS_CMYK : JCS_EXT_RGBA;
	jpeg_start_decompress(&jpeg);

	shrinker = new_shrinker(file, jpeg.output_width, jpeg.output_height);
	row = new_raster(jpeg.output_width, 1).pixels;
	for (unsigned int y = 0; y < jpeg.output_height; y++) {
		JSAMPROW samples = (JSAMPROW)row;

		jpeg_read_scanlines(&jpeg, &samples, 1);
		if (inks)
			convert_inks(row, jpeg.output_width);
		add_pixels(shrinker, row, jpeg.output_width, 0, y, 1);
	}
	if (ran_out && !has_all_scans(&jpeg))
		broken("the file ends too soon");
	take_frame(turn_upright(shrunk_raster(shrinker), jpeg_orientation(&jpeg)), 0);
}
