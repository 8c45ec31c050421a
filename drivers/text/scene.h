/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_SCENE_H
#define AUXLCD_SCENE_H

#include "slide.h"

/* All that settles what the glass shows at any time. Times are in jiffies. */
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

#endif
