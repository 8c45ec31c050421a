// SPDX-License-Identifier: GPL-2.0
/* GIF and WebP, a frame at a time. */
#include <gif_lib.h>
#include <webp/demux.h>

#include "image.h"

struct gif_reader {
	const struct file *file;
	size_t position;
	bool cut_short;
};

static int read_gif(GifFileType *gif, GifByteType *to, int count)
{
	struct gif_reader *reader = gif->UserData;
	size_t taken = MIN((size_t)count, reader->file->size - reader->position);

	memcpy(to, reader->file->bytes + reader->position, taken);
	reader->position += taken;
	reader->cut_short = taken < (size_t)count;
	return taken;
}

static NORETURN void broken_gif(const struct gif_reader *reader, int error)
{
	broken(reader->cut_short ? "the file ends too soon" : GifErrorString(error) ?: "it is damaged");
}

static void check(const GifFileType *gif, int result)
{
	if (result == GIF_ERROR)
		broken_gif(gif->UserData, gif->Error);
}

static void read_extension(GifFileType *gif, GraphicsControlBlock *control)
{
	GifByteType *block;
	int code;

	check(gif, DGifGetExtension(gif, &code, &block));
	if (code == GRAPHICS_EXT_FUNC_CODE && block)
		DGifExtensionToGCB(block[0], block + 1, control);
	while (block)
		check(gif, DGifGetExtensionNext(gif, &block));
}

/* The canvas's pixel under a frame's, or NULL if the frame reaches beyond the canvas. */
static uint8_t *under(const struct raster *canvas, const GifImageDesc *frame, int x, int y)
{
	x += frame->Left;
	y += frame->Top;
	if (x >= canvas->width || y >= canvas->height)
		return NULL;
	return canvas->bytes + 2 * ((size_t)y * canvas->width + x);
}

static void draw_gif_frame(GifFileType *gif, const struct raster *canvas, int transparent)
{
	/* Plain rows, or the four passes of interlacing */
	static const int starts[] = { 0, 0, 4, 2, 1 }, steps[] = { 1, 8, 8, 4, 2 };
	const GifImageDesc *frame = &gif->Image;
	const ColorMapObject *map = frame->ColorMap ?: gif->SColorMap;
	GifPixelType *row = allocate(frame->Width, sizeof(*row));

	if (!map)
		broken("it has no palette");
	for (int pass = frame->Interlace; pass < (frame->Interlace ? 5 : 1); pass++) {
		for (int y = starts[pass]; y < frame->Height; y += steps[pass]) {
			check(gif, DGifGetLine(gif, row, frame->Width));
			for (int x = 0; x < frame->Width; x++) {
				const GifColorType *colour = &map->Colors[row[x] % map->ColorCount];
				uint8_t *pixel = under(canvas, frame, x, y);

				if (pixel && row[x] != transparent) {
					pixel[0] = luma(colour->Red, colour->Green, colour->Blue);
					pixel[1] = 255;
				}
			}
		}
	}
}

/* Returns whether more frames are wanted. */
static bool play_gif_frame(GifFileType *gif, const struct raster *canvas,
			   const GraphicsControlBlock *control)
{
	size_t size = 2 * (size_t)canvas->width * canvas->height;
	const void *mark = scratch_mark();
	const uint8_t *before = NULL;

	if (control->DisposalMode == DISPOSE_PREVIOUS)
		before = memcpy(allocate(size, 1), canvas->bytes, size);
	draw_gif_frame(gif, canvas, control->TransparentColor);
	if (!take_frame(canvas, 10 * control->DelayTime))
		return false;

	if (before)
		memcpy(canvas->bytes, before, size);
	for (int y = 0; control->DisposalMode == DISPOSE_BACKGROUND && y < gif->Image.Height; y++)
		for (int x = 0; x < gif->Image.Width && under(canvas, &gif->Image, x, y); x++)
			under(canvas, &gif->Image, x, y)[1] = 0;
	scratch_release(mark);
	return true;
}

void decode_gif(const struct file *file)
{
	const GraphicsControlBlock plain = { .TransparentColor = NO_TRANSPARENT_COLOR };
	GraphicsControlBlock control = plain;
	struct gif_reader reader = { file };
	struct raster canvas;
	GifRecordType type;
	GifFileType *gif;
	int error;

	gif = DGifOpen(&reader, read_gif, &error);
	if (!gif)
		broken_gif(&reader, error);
	check_size(gif->SWidth, gif->SHeight);
	canvas = new_raster(gif->SWidth, gif->SHeight, 2);

	/* Some programs leave the last record out. */
	while (reader.position < file->size) {
		check(gif, DGifGetRecordType(gif, &type));
		if (type == TERMINATE_RECORD_TYPE)
			return;
		if (type == EXTENSION_RECORD_TYPE) {
			read_extension(gif, &control);
			continue;
		}
		check(gif, DGifGetImageDesc(gif));
		if (!play_gif_frame(gif, &canvas, &control))
			return;
		control = plain;
	}
}

/* The decoder of animations takes a still as one frame. */
void decode_webp(const struct file *file)
{
	const WebPData data = { file->bytes, file->size };
	struct raster raster = { .channels = 4 };
	WebPAnimDecoder *decoder;
	int start_ms = 0, end_ms;

	if (number_at(file, 4, 4) > file->size - 8)
		broken("the file ends too soon");
	if (!WebPGetInfo(file->bytes, file->size, &raster.width, &raster.height))
		broken("its header is damaged");
	check_size(raster.width, raster.height);
	decoder = WebPAnimDecoderNew(&data, NULL);
	if (!decoder)
		broken("its list of frames is damaged");
	for (bool more = true; more && WebPAnimDecoderHasMoreFrames(decoder); start_ms = end_ms) {
		if (!WebPAnimDecoderGetNext(decoder, &raster.bytes, &end_ms))
			broken("its pixels are damaged");
		more = take_frame(&raster, end_ms - start_ms);
	}
}
