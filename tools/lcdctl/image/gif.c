// SPDX-License-Identifier: GPL-2.0
/* GIF, a frame at a time. */
#include <gif_lib.h>

#include "image.h"

#define RELEASE_STEP	(1 << 20)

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
	if (reader->position / RELEASE_STEP != (reader->position + taken) / RELEASE_STEP)
		release_pages();
	reader->position += taken;
	reader->cut_short = taken < (size_t)count;
	return taken;
}

static NORETURN void broken_gif(const struct gif_reader *reader, int error)
{
	if (reader->cut_short)
		broken("the file ends too soon");
	broken(GifErrorString(error) ?: "it is damaged");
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
static struct pixel *under(const struct raster *canvas, const GifImageDesc *frame, int x, int y)
{
	x += frame->Left;
	y += frame->Top;
	if (x >= canvas->width || y >= canvas->height)
		return NULL;
	return canvas->pixels + (size_t)y * canvas->width + x;
}

static void draw_gif_frame(GifFileType *gif, const struct raster *canvas, int transparent)
{
	/* The rows come in one pass, or in four if the image is interlaced. */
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
				struct pixel *pixel = under(canvas, frame, x, y);

				if (pixel && row[x] != transparent)
					*pixel = (struct pixel){ colour->Red, colour->Green,
								 colour->Blue, 255 };
			}
		}
	}
}

/* Returns whether more frames are wanted. */
static bool play_gif_frame(const struct file *file, GifFileType *gif, const struct raster *canvas,
			   const GraphicsControlBlock *control)
{
	size_t size = sizeof(*canvas->pixels) * canvas->width * canvas->height;
	const void *mark = scratch_mark();
	const struct pixel *before = NULL;

	if (control->DisposalMode == DISPOSE_PREVIOUS && wants_all_frames())
		before = memcpy(new_raster(canvas->width, canvas->height).pixels, canvas->pixels, size);
	draw_gif_frame(gif, canvas, control->TransparentColor);
	if (!take_frame(shrink(file, *canvas), 10 * control->DelayTime))
		return false;

	if (before)
		memcpy(canvas->pixels, before, size);
	for (int y = 0; control->DisposalMode == DISPOSE_BACKGROUND && y < gif->Image.Height; y++)
		for (int x = 0; x < gif->Image.Width && under(canvas, &gif->Image, x, y); x++)
			under(canvas, &gif->Image, x, y)->alpha = 0;
	scratch_release(mark);
	return true;
}

static GifFileType *open_gif(struct gif_reader *reader)
{
	int error;
	GifFileType *gif = DGifOpen(reader, read_gif, &error);

	if (!gif)
		broken_gif(reader, error);
	return gif;
}

/* Reads up to the next image's pixels. Returns false if there is none. */
static bool next_image(GifFileType *gif, GraphicsControlBlock *control)
{
	const struct gif_reader *reader = gif->UserData;
	GifRecordType type;

	*control = (GraphicsControlBlock){ .TransparentColor = NO_TRANSPARENT_COLOR };
	/* Some programs leave the last record out. */
	while (reader->position < reader->file->size) {
		/* Some programs put stray zeros between records. */
		if (!reader->file->bytes[reader->position]) {
			GifByteType zero;

			read_gif(gif, &zero, 1);
			continue;
		}
		check(gif, DGifGetRecordType(gif, &type));
		if (type == TERMINATE_RECORD_TYPE)
			return false;
		if (type == IMAGE_DESC_RECORD_TYPE) {
			check(gif, DGifGetImageHeader(gif));
			return true;
		}
		read_extension(gif, control);
	}
	return false;
}

struct survey {
	int width, height, images;
	/*
	 * The images are tiles of one still picture: the first leaves part of the canvas empty, and
	 * none has a delay or is erased.
	 */
	bool tiled;
};

/* Skips through the images without unpacking them, as far as is needed. */
static struct survey survey_gif(const struct file *file)
{
	struct gif_reader reader = { file };
	GifFileType *gif = open_gif(&reader);
	struct survey survey = { gif->SWidth, gif->SHeight };
	GraphicsControlBlock control;

	if (survey.width && survey.height)
		check_size(survey.width, survey.height, MAX_MEGAPIXELS);
	while (next_image(gif, &control)) {
		const GifImageDesc *image = &gif->Image;
		GifByteType *block;
		int code_size;

		if (!survey.images++) {
			survey.width = survey.width ?: image->Left + image->Width;
			survey.height = survey.height ?: image->Top + image->Height;
			survey.tiled = image->Width < survey.width || image->Height < survey.height;
		}
		survey.tiled &= !control.DelayTime && control.DisposalMode <= DISPOSE_DO_NOT;
		if (!survey.tiled && !wants_all_frames())
			break;
		check(gif, DGifGetCode(gif, &code_size, &block));
		while (block)
			check(gif, DGifGetCodeNext(gif, &block));
	}
	return survey;
}

void decode_gif(const struct file *file)
{
	struct survey survey = survey_gif(file);
	struct gif_reader reader = { file };
	GifFileType *gif = open_gif(&reader);
	GraphicsControlBlock control;
	struct raster canvas;

	check_size(survey.width, survey.height, MAX_MEGAPIXELS);
	canvas = new_raster(survey.width, survey.height);
	if (survey.tiled) {
		while (next_image(gif, &control))
			draw_gif_frame(gif, &canvas, control.TransparentColor);
		take_frame(shrink(file, canvas), 0);
		return;
	}
	expect_frames(file, survey.images);
	while (next_image(gif, &control) && play_gif_frame(file, gif, &canvas, &control))
		;
}
