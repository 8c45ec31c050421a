/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_SCENE_H
#define AUXLCD_SCENE_H

#include "screen.h"

/* The rows that are too long for the glass. All times in this file are in jiffies. */
struct auxlcd_slides {
	struct auxlcd_long_cells *cells;	/* each of them whole; NULL until there is one */
	struct auxlcd_slide {
		u64 began;
		u16 length;			/* 0 for a row that fits */
		bool is_kept;			/* it was cleared, and may be written again */
	} rows[AUXLCD_MAX_ROWS];
	u32 step;				/* the time of one step; 0 keeps the rows still */
	u32 rest_steps;				/* how long a row rests at each of its ends */
};

/* All that settles what the glass shows at any time */
struct auxlcd_scene {
	struct auxlcd_screen screen;	/* the draft as the last write() left it */
	u64 kept_until;			/* when the kept cells of @screen become blank */
	struct auxlcd_slides slides;
	bool asleep;
	bool dark;			/* the glass is its own light, and that is off */
};

bool auxlcd_written_since_clear(const struct auxlcd_screen *screen, int top);
unsigned int auxlcd_scene_merge(struct auxlcd_scene *scene, const struct auxlcd_screen *draft,
				u64 now);
u64 auxlcd_scene_at(const struct auxlcd_scene *scene, u64 now, struct auxlcd_screen *out);

/* The stage for long rows, in slide.c */
void auxlcd_slides_update(struct auxlcd_slides *slides, const struct auxlcd_screen *draft, u64 now,
			  bool kept_before, bool keeps_now);
u64 auxlcd_slides_apply(const struct auxlcd_slides *slides, u64 now, bool with_kept,
			struct auxlcd_screen *screen);

#endif
