// SPDX-License-Identifier: GPL-2.0
/* Tells an image's format from its content. */
#include "image.h"

#define MAGIC(text)	text, sizeof(text) - 1
/* A text file must show its format within this many bytes. */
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

/*
 * The file as plain bytes of text, with no byte order mark, and with one byte for each UTF-16
 * character.
 */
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
		check_memory(file->size + text.size);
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

/* Returns what follows the white space, comments and processing instructions at @text. */
static const char *skip_prologue(const char *text)
{
	for (;;) {
		const char *close = NULL;

		text += strspn(text, " \t\r\n");
		if (starts_with(text, "<!--"))
			close = "-->";
		else if (starts_with(text, "<?"))
			close = "?>";
		if (!close || !strstr(text, close))
			return text;
		text = strstr(text, close) + strlen(close);
	}
}

/* Only the first element counts, since a web page may hold an SVG without being one. */
static bool is_svg(const struct file *text)
{
	const char *start = skip_prologue((char *)text->bytes);

	if (starts_with(start, "<svg"))
		return true;
	return *start == '<' && (mentions(text, "<svg") || mentions(text, ":svg")) &&
	       strncasecmp(start, "<html", strlen("<html")) &&
	       strncasecmp(start, "<!DOCTYPE html", strlen("<!DOCTYPE html"));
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
