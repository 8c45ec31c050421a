// SPDX-License-Identifier: GPL-2.0
/* Reads an image of any of the five formats as greys, laid on white. */
#include <libexif/exif-data.h>
#include <netpbm/pam.h>
#include <png.h>
#include <stb/stb_image.h>
#include <turbojpeg.h>

#include "lcdctl.h"

#define MAX_MEGAPIXELS	64
#define MAX_MEGABYTES	256

struct file {
	const char *name;
	uint8_t *bytes;
	size_t size, position;
	bool cut_short;
};

static struct file file;

static void __attribute__((noreturn)) broken(const char *why)
{
	die("%s: broken image: %.*s", file.name, (int)strcspn(why, "\n"), why);
}

static void read_whole(const char *path)
{
	FILE *stream = strcmp(path, "-") ? fopen(path, "r") : stdin;
	size_t room = 0;

	file.name = stream == stdin ? "standard input" : path;
	if (!stream)
		die_errno("%s", path);
	while (!feof(stream)) {
		room += 1 << 20;
		file.bytes = realloc(file.bytes, room);
		if (!file.bytes)
			die("out of memory");
		file.size += fread(file.bytes + file.size, 1, room - file.size, stream);
		if (ferror(stream))
			die_errno("%s", file.name);
		if (file.size > (size_t)MAX_MEGABYTES << 20)
			die("%s: the file is over the limit of %d MiB", file.name, MAX_MEGABYTES);
	}
	fclose(stream);
}

static void check_size(long long width, long long height)
{
	if (width < 1 || height < 1)
		broken("it has no pixels");
	if (width * height > MAX_MEGAPIXELS * 1000000LL)
		die("%s: %lldx%lld is over the limit of %d megapixels", file.name, width, height,
		    MAX_MEGAPIXELS);
}

static uint8_t on_white(int grey, int alpha)
{
	return (grey * alpha + WHITE * (255 - alpha) + 127) / 255;
}

static struct picture flatten(uint8_t *rgba, int width, int height)
{
	for (size_t i = 0; i < (size_t)width * height; i++)
		rgba[i] = on_white(luma(rgba[4 * i], rgba[4 * i + 1], rgba[4 * i + 2]), rgba[4 * i + 3]);
	return (struct picture){ width, height, rgba };
}

static struct picture load_png(void)
{
	png_image image = { .version = PNG_IMAGE_VERSION };
	uint8_t *rgba;

	if (!png_image_begin_read_from_memory(&image, file.bytes, file.size))
		broken(image.message);
	check_size(image.width, image.height);
	image.format = PNG_FORMAT_RGBA;
	image.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
	rgba = allocate(image.width * image.height, 4);
	if (!png_image_finish_read(&image, NULL, rgba, 0, NULL))
		broken(image.message);
	return flatten(rgba, image.width, image.height);
}

/* Cameras store a photo as the sensor saw it, and say in its Exif data how to turn it. */
static struct picture turn_upright(struct picture from)
{
	ExifData *exif = exif_data_new_from_data(file.bytes, file.size);
	const ExifEntry *entry = exif ? exif_content_get_entry(exif->ifd[EXIF_IFD_0],
							       EXIF_TAG_ORIENTATION) : NULL;
	int how = entry && entry->size >= 2 ?
		  exif_get_short(entry->data, exif_data_get_byte_order(exif)) : 1;
	bool transpose = how >= 5, flip_x = how == 2 || how == 3 || how == 6 || how == 7;
	bool flip_y = how == 3 || how == 4 || how == 7 || how == 8;
	struct picture to;

	if (how < 2 || how > 8)
		return from;
	to = transpose ? new_picture(from.height, from.width) : new_picture(from.width, from.height);
	for (int y = 0; y < to.height; y++)
		for (int x = 0; x < to.width; x++)
			to.pixels[(flip_y ? to.height - 1 - y : y) * to.width +
				  (flip_x ? to.width - 1 - x : x)] =
				from.pixels[transpose ? x * from.width + y : y * from.width + x];
	return to;
}

static struct picture load_jpeg(void)
{
	tjhandle decoder = tjInitDecompress();
	int width = 0, height = 0, sampling, space;
	uint8_t *pixels;
	bool inks;

	if (tjDecompressHeader3(decoder, file.bytes, file.size, &width, &height, &sampling, &space))
		broken(tjGetErrorStr2(decoder));
	check_size(width, height);
	inks = space == TJCS_CMYK || space == TJCS_YCCK;
	pixels = allocate(width * height, inks ? 4 : 1);
	if (tjDecompress2(decoder, file.bytes, file.size, pixels, width, 0, height,
			  inks ? TJPF_CMYK : TJPF_GRAY, TJFLAG_LIMITSCANS))
		broken(tjGetErrorStr2(decoder));
	/* JPEG stores inks inverted. */
	for (size_t i = 0; inks && i < (size_t)width * height; i++)
		pixels[i] = luma(pixels[4 * i], pixels[4 * i + 1], pixels[4 * i + 2]) *
			    pixels[4 * i + 3] / 255;
	return turn_upright((struct picture){ width, height, pixels });
}

static struct picture load_pnm(void)
{
	FILE *stream = fmemopen(file.bytes, file.size, "r");
	struct picture picture;
	struct pam pam;
	tuple *row;

	pm_init("lcdctl", 0);
	pm_setusererrormsgfn(broken);
	pnm_readpaminit(stream, &pam, PAM_STRUCT_SIZE(tuple_type));
	check_size(pam.width, pam.height);
	if (pam.depth > 4)
		broken("it has more than four planes");

	picture = new_picture(pam.width, pam.height);
	row = pnm_allocpamrow(&pam);
	for (int y = 0; y < pam.height; y++) {
		pnm_readpamrow(&pam, row);
		pnm_scaletuplerow(&pam, row, row, 255);
		for (int x = 0; x < pam.width; x++)
			picture.pixels[y * pam.width + x] =
				on_white(pam.depth > 2 ? luma(row[x][0], row[x][1], row[x][2]) : row[x][0],
					 pam.depth % 2 ? 255 : row[x][pam.depth - 1]);
	}
	fclose(stream);
	return picture;
}

/* stb reads zeros past the end without a word, so these callbacks take note. */
static int stb_read(void *unused, char *to, int count)
{
	size_t left = file.size - file.position, taken = (size_t)count < left ? (size_t)count : left;

	memcpy(to, file.bytes + file.position, taken);
	file.position += taken;
	file.cut_short |= count && !taken;
	return taken;
}

static void stb_skip(void *unused, int count)
{
	file.position = (size_t)count < file.size - file.position ? file.position + count : file.size;
}

static int stb_eof(void *unused)
{
	return file.position == file.size;
}

/* Of an animation, this is the first frame. */
static struct picture load_bmp_or_gif(void)
{
	static const stbi_io_callbacks callbacks = { stb_read, stb_skip, stb_eof };
	int width, height, planes;
	uint8_t *rgba;

	if (!stbi_info_from_memory(file.bytes, file.size, &width, &height, &planes))
		broken("its header is damaged, or it is a compressed BMP");
	check_size(width, llabs(height));
	rgba = stbi_load_from_callbacks(&callbacks, NULL, &width, &height, &planes, 4);
	if (file.cut_short)
		broken("the file ends too soon");
	if (!rgba)
		broken(stbi_failure_reason());
	return flatten(rgba, width, height);
}

static bool starts_with(const char *magic)
{
	return file.size >= strlen(magic) && !memcmp(file.bytes, magic, strlen(magic));
}

struct picture load_image(const char *path)
{
	read_whole(path);
	if (starts_with("\x89PNG"))
		return load_png();
	if (starts_with("\xff\xd8"))
		return load_jpeg();
	if (starts_with("BM") || starts_with("GIF8"))
		return load_bmp_or_gif();
	if (starts_with("P") && file.size > 2 && file.bytes[1] >= '1' && file.bytes[1] <= '7')
		return load_pnm();
	die("%s: not a PNG, JPEG, BMP, GIF or PNM image", file.name);
}
