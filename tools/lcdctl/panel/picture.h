/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_PICTURE_H
#define LCDCTL_PICTURE_H

#include "lcdctl.h"

#define BLACK		0
#define WHITE		255

/* Grey pixels, row by row */
struct picture {
	int width, height;
	uint8_t *pixels;
};

struct area {
	int left, top, width, height;
};

/* BT.601 */
static inline uint8_t luma(int red, int green, int blue)
{
	return (299 * red + 587 * green + 114 * blue + 500) / 1000;
}

/* picture.c */
struct picture new_picture(int width, int height);
void paste(struct picture *to, int left, int top, const struct picture *from);
struct picture crop(const struct picture *from, struct area area);
void invert(struct picture *picture);

/* dots/preview.c: the second takes red, green and blue for each pixel. */
void save_png(const struct picture *picture, const char *path);
void save_colour_png(struct size size, const uint8_t *pixels, const char *path);

/* The plugin "image" */
struct frame {
	struct picture picture;
	int ms;
};

struct image_request {
	const char *path;
	int width, height, shades;
	bool trim;		/* cut the empty margins off first */
	/*
	 * This gets each frame of an animation as soon as it is decoded, and is never called for
	 * a still. If it is NULL, only the first frame is decoded.
	 */
	void (*play)(const struct frame *frame, void *player);
	void *player;
};

struct animation {
	struct frame *frames;
	int count;
};

struct animation load_image(const struct image_request *request);

/* The plugin "label" */
#define SMALLEST_TYPE	7
#define LARGEST_TYPE	256

struct label_request {
	const char *text;
	int width, height;
	enum align align;
	/* If there is an icon, this draws it at the size that the text leaves. */
	struct picture (*draw_icon)(int width, int height, int shades);
	int icon_shades;
	int type_size;		/* in dots; 0 for the largest that fits */
	bool shortens;		/* text that does not fit ends in an ellipsis */
};

struct picture draw_label(const struct label_request *request);
/* Sets the eight @rows of a character cell, with the left dot in bit 4. Returns false if there is no font for @c. */
bool draw_small_character(uint32_t c, uint8_t rows[8]);

/* A function of a plugin, which is loaded when it is first needed. */
#define PLUGIN(plugin, function) ((typeof(function) *)plugin_function(plugin, #function))

#endif
