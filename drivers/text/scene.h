/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_SCENE_H
#define AUXLCD_SCENE_H

#include "slide.h"

/* All that settles what one screen shows at any time. The times are in jiffies. */
struct auxlcd_scene {
	struct auxlcd_screen screen;	/* the draft as the last write() left it */
	u64 kept_until;			/* when its kept cells become blank; 0 if it has none */
	u64 keep_limit;			/* further writes move @kept_until no later than this */
	struct auxlcd_slides *slides;	/* for the marks in @screen and in its draft, or NULL */
};

bool auxlcd_written_since_clear(const struct auxlcd_screen *screen, int top);
bool auxlcd_redraw_is_whole(const struct auxlcd_screen *screen);
u32 auxlcd_scene_slide(struct auxlcd_scene *scene, const struct auxlcd_screen *draft,
		       const struct auxlcd_screen *window, int y, int top, int left, u64 now);
unsigned int auxlcd_scene_merge(struct auxlcd_scene *scene, struct auxlcd_screen *draft, u64 now);
u64 auxlcd_scene_at(const struct auxlcd_scene *scene, const struct auxlcd_pace *pace, bool is_on,
		    u64 now, struct auxlcd_screen *out);

#endif
