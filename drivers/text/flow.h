/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_FLOW_H
#define AUXLCD_FLOW_H

#include "screen.h"

/* The white space at the end of one writer's text so far; all zeroes at its start. */
struct auxlcd_flow {
	bool has_text;		/* the present write() has had more than white space */
	bool holds_rows;	/* the screen's held rows are this writer's */

	/* If spaces that ran over the right edge are only padding, a new line takes them back. */
	int spilled_rows;	/* how many rows they have begun */
	bool spill_is_padding;	/* they end in mid-row, or are more than a screenful */
	int spill_y;		/* the row in which they have left the cursor */
	int line_end_y, line_end_held_rows;	/* the screen's state without them */
};

void auxlcd_flow_settle(struct auxlcd_screen *screen);
void auxlcd_flow_make_room(struct auxlcd_screen *screen);
void auxlcd_flow_put(struct auxlcd_flow *flow, struct auxlcd_screen *screen, const u32 *cells,
		     int count);
size_t auxlcd_flow_ascii(struct auxlcd_flow *flow, struct auxlcd_screen *screen, const u8 *bytes,
			 size_t count);
void auxlcd_flow_space(struct auxlcd_flow *flow, struct auxlcd_screen *screen, u32 space);
void auxlcd_flow_new_line(struct auxlcd_flow *flow, struct auxlcd_screen *screen);
void auxlcd_flow_back(struct auxlcd_screen *screen);
void auxlcd_flow_character(struct auxlcd_flow *flow, struct auxlcd_screen *screen, u32 character);

#endif
