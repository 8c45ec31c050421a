/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_LAYERS_H
#define AUXLCD_LAYERS_H

#include "scene.h"

#define AUXLCD_FLOATS_MAX	8

/* A rectangle of cells, which count from 0 */
struct auxlcd_rect {
	int top, left, rows, columns;
};

/* Writers edit a layer's draft. At the end of each write(), its scene takes that over. */
struct auxlcd_layer {
	struct auxlcd_screen draft;
	struct auxlcd_scene scene;
};

struct auxlcd_place {
	struct auxlcd_rect rect;
	u64 serial;		/* a later window has a higher one, and lies on top */
};

/* A floating window. Once allocated it stays, and later windows use it again. */
struct auxlcd_float {
	struct auxlcd_layer layer;

	/* What goes with the draft */
	struct auxlcd_place place;
	u32 linger;		/* how long it stays once it is closed */
	bool is_open;
	bool is_edited;		/* by the present write() */

	/* What goes with the scene */
	struct auxlcd_place shown;
	u64 until;		/* when it ends; AUXLCD_NEVER while it is open */

	struct auxlcd_screen visible;	/* room for auxlcd_layers_at() to work in */
};

struct auxlcd_cursor {
	u8 flags;		/* AUXLCD_CURSOR_LINE and AUXLCD_CURSOR_BLOCK */
	u8 x, y;
};

/* All that settles what the glass shows at any time. The times are in jiffies. */
struct auxlcd_layers {
	struct auxlcd_layer base;	/* the shared screen, with its plain windows */
	struct auxlcd_float *floats[AUXLCD_FLOATS_MAX + 1];
	unsigned int float_count;
	unsigned int resizes;		/* counts the changes of the panel's size */
	u64 last_serial;

	/* The glass has one cursor. The last plain window to show its own takes it. */
	const void *cursor_owner;	/* NULL for none */
	struct auxlcd_cursor cursor;

	struct auxlcd_pace pace;
	bool asleep;
	bool dark;			/* the glass is its own light, and that is off */
};

/* The list of windows ends in NULL. */
#define for_each_float(floating, layers) \
	for (struct auxlcd_float *const *at_ = (layers)->floats; ((floating) = *at_); at_++)

struct auxlcd_cursor auxlcd_cursor_of(const struct auxlcd_screen *screen,
				      const struct auxlcd_rect *rect);
struct auxlcd_float *auxlcd_layers_open_float(struct auxlcd_layers *layers,
					      const struct auxlcd_rect *rect, u32 linger, u64 now);
void auxlcd_float_publish(struct auxlcd_float *floating, u64 now);
void auxlcd_layers_end_floats(struct auxlcd_layers *layers);
void auxlcd_layers_free(struct auxlcd_layers *layers);
u64 auxlcd_layers_at(const struct auxlcd_layers *layers, int fold, u64 now,
		     struct auxlcd_screen *out);
void auxlcd_layers_covered(const struct auxlcd_layers *layers, u64 now, u64 *rows);

#endif
