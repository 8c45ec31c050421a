// SPDX-License-Identifier: GPL-2.0
/* WebP. libwebp scales a still as it decodes, and draws an animation at its full size. */
#include <webp/demux.h>

#include "image.h"

#define RIFF_HEAD	8
#define LOSSLESS	2
/* What libwebp holds for each pixel: all of a lossless image, and two canvases of an animation. */
#define LOSSLESS_BYTES	4
#define ALPHA_BYTES	2
#define ANIMATION_BYTES	8

static int webp_orientation(const WebPData *data)
{
	WebPDemuxer *demuxer = WebPDemux(data);
	WebPChunkIterator exif;

	if (!demuxer || !WebPDemuxGetChunk(demuxer, "EXIF", 1, &exif))
		return 1;
	return exif_orientation(exif.chunk.bytes, exif.chunk.size);
}

static void decode_still(const struct file *file, const WebPData *data, WebPDecoderConfig *config)
{
	const WebPBitstreamFeatures *input = &config->input;
	int factor = shrink_factor(file, input->width, input->height);
	struct raster raster = new_raster(howmany(input->width, factor), howmany(input->height, factor));

	check_memory(file->size + (double)input->width * input->height *
		     (input->format == LOSSLESS ? LOSSLESS_BYTES : input->has_alpha * ALPHA_BYTES));
	config->options.use_scaling = factor > 1;
	config->options.scaled_width = raster.width;
	config->options.scaled_height = raster.height;
	config->output.colorspace = MODE_RGBA;
	config->output.is_external_memory = true;
	config->output.u.RGBA = (WebPRGBABuffer){ (uint8_t *)raster.pixels, 4 * raster.width,
						  4 * raster.width * raster.height };
	if (WebPDecode(data->bytes, data->size, config) != VP8_STATUS_OK)
		broken("its pixels are damaged");
	release_pages();
	take_frame(turn_upright(raster, webp_orientation(data)), 0);
}

static void decode_animation(const struct file *file, const WebPData *data, int width, int height)
{
	int orientation = webp_orientation(data), start_ms = 0, end_ms;
	WebPAnimDecoder *decoder;
	WebPAnimInfo info;

	check_memory((double)ANIMATION_BYTES * width * height);
	decoder = WebPAnimDecoderNew(data, NULL);
	if (!decoder || !WebPAnimDecoderGetInfo(decoder, &info))
		broken("its list of frames is damaged");
	expect_frames(file, info.frame_count);
	for (bool more = true; more && WebPAnimDecoderHasMoreFrames(decoder); start_ms = end_ms) {
		const void *mark = scratch_mark();
		struct raster raster;
		uint8_t *canvas;

		release_pages();
		if (!WebPAnimDecoderGetNext(decoder, &canvas, &end_ms))
			broken("its pixels are damaged");
		raster = shrink(file, (struct raster){ width, height, (struct pixel *)canvas });
		more = take_frame(turn_upright(raster, orientation), end_ms - start_ms);
		scratch_release(mark);
	}
}

void decode_webp(const struct file *file)
{
	const WebPData data = { file->bytes, file->size };
	WebPDecoderConfig config;

	if (number_at(file, 4, 4) > file->size - RIFF_HEAD)
		broken("the file ends too soon");
	if (!WebPInitDecoderConfig(&config) ||
	    WebPGetFeatures(data.bytes, data.size, &config.input) != VP8_STATUS_OK)
		broken("its header is damaged");
	check_size(config.input.width, config.input.height, MAX_MEGAPIXELS);
	if (config.input.has_animation)
		decode_animation(file, &data, config.input.width, config.input.height);
	else
		decode_still(file, &data, &config);
}
