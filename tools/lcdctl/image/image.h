/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The plugin that reads images:
 *
 *	load.c -> formats.c -> a decoder -> render.c
 *
 * Everything after load.c runs in a process of its own, which ends with the image.
 * So a decoder frees nothing, and what goes wrong in a library harms no batch.
 */
#ifndef LCDCTL_IMAGE_H
#define LCDCTL_IMAGE_H

#include "panel/picture.h"

struct file {
	const char *name;
	const uint8_t *bytes;
	size_t size;
	/* The size that is wanted, for formats that have a choice */
	int width, height;
};

/* The channels are grey; grey and alpha; or red, green, blue and alpha. */
struct raster {
	int width, height, channels;
	uint8_t *bytes;
};

/* A grey that was multiplied by its alpha, as it was before */
static inline uint8_t unmultiply(int grey, int alpha)
{
	return alpha ? MIN(WHITE, grey * 255 / alpha) : BLACK;
}

/* load.c */
NORETURN void broken(const char *why);
/* Call before decoding: dies if the image is over the limits. */
void check_size(long long width, long long height);
/* A decoder hands each frame over, and goes on while this returns true. */
bool take_frame(const struct raster *raster, int ms);

/* formats.c */
void decode(const struct file *file);
struct raster new_raster(int width, int height, int channels);
struct raster turn_upright(struct raster from, int how);
bool has_magic(const struct file *file, size_t offset, const char *magic, size_t size);
/* A little-endian number of @size bytes. Dies beyond the file's end. */
uint32_t number_at(const struct file *file, size_t offset, int size);

typedef void decoder_fn(const struct file *file);
/* stills.c */
decoder_fn decode_png, decode_jpeg, decode_pnm, decode_xbm;
/* tiff.c */
decoder_fn decode_tiff;
/* animations.c */
decoder_fn decode_gif, decode_webp;
/* windows.c */
decoder_fn decode_bmp, decode_ico;
/* svg.c */
decoder_fn decode_svg;

/* render.c: the first frame that shows anything decides how all are treated. */
struct picture render(const struct raster *raster, const struct image_request *request);

/* shades.c: from greys at the panel's size to its shades */
void dither(struct picture *picture, int shades);
void take_nearest(struct picture *picture, int shades);
void draw_crisply(struct picture *picture, int ground, int ink);

/* scale.c: the result is smaller one way if the image is to be contained. */
struct picture fit_picture(const struct picture *from, int width, int height);

#endif
