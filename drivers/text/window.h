/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_WINDOW_H
#define AUXLCD_WINDOW_H

#include "layers.h"
#include "terminal.h"

enum auxlcd_window_kind {
	AUXLCD_WHOLE_SCREEN,
	AUXLCD_PLAIN_WINDOW,
	AUXLCD_FLOATING_WINDOW,
	AUXLCD_NOWHERE,		/* it was refused, or the panel's size changed under it */
};

/* Where one open file's text goes. It starts as zeroes. */
struct auxlcd_window {
	enum auxlcd_window_kind kind;
	struct auxlcd_window_request request;
	unsigned int resizes;		/* the layers' count when it was last fitted to the glass */
	struct auxlcd_rect rect;	/* of a plain window, as far as it is on the glass */
	struct auxlcd_float *floating;
	struct auxlcd_screen own;	/* the copy that a plain window's writer edits */
};

static inline struct auxlcd_screen *auxlcd_window_screen(struct auxlcd_window *window,
							 struct auxlcd_layers *layers)
{
	switch (window->kind) {
	case AUXLCD_WHOLE_SCREEN:
		return &layers->base.draft;
	case AUXLCD_FLOATING_WINDOW:
		return &window->floating->layer.draft;
	default:
		return &window->own;
	}
}

void auxlcd_window_begin(struct auxlcd_window *window, struct auxlcd_layers *layers, u64 now);
int auxlcd_window_allow_sliding(struct auxlcd_window *window, struct auxlcd_layers *layers);
int auxlcd_window_change(struct auxlcd_window *window, struct auxlcd_layers *layers,
			 const struct auxlcd_window_request *request, u32 linger, u64 now);
void auxlcd_window_end(struct auxlcd_window *window, struct auxlcd_layers *layers, u64 now);
bool auxlcd_window_close(struct auxlcd_window *window, struct auxlcd_layers *layers, u64 now);

#endif
