/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_SLIDE_H
#define AUXLCD_SLIDE_H

#include "screen.h"

/* A cell has four bits for the number of its slide, in which 0 means none. */
#define AUXLCD_SLIDES_MAX	15

/* A text that is too long for its part of a row. It never changes while a cell refers to it. */
struct auxlcd_slide {
	u64 began;
	u16 length;
	u8 left, width;		/* the columns of that part */
	u32 cells[AUXLCD_LONG_ROW_MAX];
};

/* Few screens ever slide, so this is allocated when it is first needed. */
struct auxlcd_slides {
	struct auxlcd_slide list[AUXLCD_SLIDES_MAX];
};

struct auxlcd_pace {
	u32 step;		/* the time of one step; 0 keeps all slides still */
	u32 rest_steps;		/* how long a slide rests at each of its ends */
};

/* A set of slides has a bit for each one's number. */
u16 auxlcd_slides_in(const struct auxlcd_screen *screen);
u16 auxlcd_slides_in_row(const struct auxlcd_slides *slides, const struct auxlcd_screen *screen,
			 int y, bool with_kept);
u32 auxlcd_slides_add(struct auxlcd_slides *slides, u16 known, u16 used,
		      const struct auxlcd_screen *source, int y, int left, u64 now);
void auxlcd_slides_mark(u32 *cells, int count, u32 mark);
u32 auxlcd_slides_carry(const struct auxlcd_slides *slides, u32 old,
			const struct auxlcd_screen *draft, int y, int x);
void auxlcd_slides_end_broken(const struct auxlcd_slides *slides, struct auxlcd_screen *draft);
bool auxlcd_slides_apply(const struct auxlcd_slides *slides, const struct auxlcd_pace *pace,
			 u64 now, struct auxlcd_screen *screen);

#endif
