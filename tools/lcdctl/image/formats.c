// SPDX-License-Identifier: GPL-2.0
/* Tells an image's format from its content. */
#include "image.h"

#define MAGIC(text)	text, sizeof(text) - 1
/* How far into a text file its format must show */
#define TEXT_HEAD	(64 << 10)

static const struct {
	size_t offset;
	const char *magic;
	size_t size;
	decoder_fn *decode;
} formats[] = {
	{ 0, MAGIC("\x89PNG"), decode_png },
	{ 0, MAGIC("\xff\xd8"), decode_jpeg },
	{ 0, MAGIC("GIF8"), decode_gif },
	{ 8, MAGIC("WEBP"), decode_webp },
	{ 0, MAGIC("BM"), decode_bmp },
	{ 0, MAGIC("\0\0\1\0"), decode_ico },
	{ 0, MAGIC("\0\0\2\0"), decode_ico },	/* a cursor */
	{ 0, MAGIC("II*\0"), decode_tiff },
	{ 0, MAGIC("MM\0*"), decode_tiff },
	{ 0, MAGIC("II+\0"), decode_tiff },	/* BigTIFF */
	{ 0, MAGIC("MM\0+"), decode_tiff },
};

bool has_magic(const struct file *file, size_t offset, const char *magic, size_t size)
{
	return file->size >= offset + size && !memcmp(file->bytes + offset, magic, size);
}

uint32_t number_at(const struct file *file, size_t offset, int size)
{
	uint32_t number = 0;

	if (offset > file->size || (size_t)size > file->size - offset)
		broken("the file ends too soon");
	while (size--)
		number = number << 8 | file->bytes[offset + size];
	return number;
}

struct raster new_raster(int width, int height, int channels)
{
	return (struct raster){ width, height, channels, allocate((size_t)width * height, channels) };
}

/* Cameras store a photo as the sensor saw it, and say @how to turn it, from 1 to 8. */
struct raster turn_upright(struct raster from, int how)
{
	bool transpose = how >= 5, flip_x = how == 2 || how == 3 || how == 6 || how == 7;
	bool flip_y = how == 3 || how == 4 || how == 7 || how == 8;
	struct raster to;

	if (how < 2 || how > 8)
		return from;
	to = transpose ? new_raster(from.height, from.width, from.channels) :
			 new_raster(from.width, from.height, from.channels);
	for (int y = 0; y < to.height; y++) {
		for (int x = 0; x < to.width; x++) {
			size_t source = transpose ? x * from.width + y : y * from.width + x;
			size_t target = (flip_y ? to.height - 1 - y : y) * to.width +
					(flip_x ? to.width - 1 - x : x);

			memcpy(to.bytes + target * to.channels, from.bytes + source * to.channels,
			       to.channels);
		}
	}
	return to;
}

/* Without what an editor may have added: a byte order mark, or UTF-16's other bytes. */
static struct file as_plain_text(const struct file *file)
{
	bool little = has_magic(file, 0, MAGIC("\xff\xfe"));
	struct file text = *file;
	uint8_t *bytes;

	if (has_magic(file, 0, MAGIC("\xef\xbb\xbf"))) {
		text.bytes += 3;
		text.size -= 3;
	} else if (little || has_magic(file, 0, MAGIC("\xfe\xff"))) {
		text.size = file->size / 2 - 1;
		bytes = allocate(text.size + 1, 1);
		for (size_t i = 0; i < text.size; i++)
			bytes[i] = file->bytes[2 * i + 2 + !little];
		text.bytes = bytes;
	}
	return text;
}

static bool mentions(const struct file *file, const char *word)
{
	return memmem(file->bytes, MIN(file->size, TEXT_HEAD), word, strlen(word));
}

static bool is_svg(const struct file *text)
{
	const char *start = (char *)text->bytes + strspn((char *)text->bytes, " \t\r\n");

	return *start == '<' && (mentions(text, "<svg") || mentions(text, ":svg")) &&
	       !strcasestr(format("%.20s", start), "html");
}

void decode(const struct file *file)
{
	struct file text;

	for (size_t i = 0; i < ARRAY_SIZE(formats); i++) {
		if (has_magic(file, formats[i].offset, formats[i].magic, formats[i].size)) {
			formats[i].decode(file);
			return;
		}
	}

	text = as_plain_text(file);
	/* A gzipped SVG names itself only inside, and librsvg unpacks it. */
	if (is_svg(&text) || has_magic(file, 0, MAGIC("\x1f\x8b")))
		decode_svg(file);
	else if (text.size > 2 && text.bytes[0] == 'P' && text.bytes[1] >= '1' && text.bytes[1] <= '7')
		decode_pnm(&text);
	else if (mentions(&text, "#define") && mentions(&text, "width") && mentions(&text, "bits"))
		decode_xbm(&text);
	else if (!file->size)
		die("%s: the file is empty", file->name);
	else
		die("%s: not a PNG, JPEG, BMP, GIF or PNM image, nor WebP, SVG, ICO, TIFF or XBM",
		    file->name);
}
