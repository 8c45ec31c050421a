/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_FLOW_H
#define AUXLCD_FLOW_H

#include "screen.h"

/* The white space at the end of one writer's text so far; all zeroes at its start. */
struct auxlcd_flow {
	bool has_text;		/* in the present write() */
	int blank_rows;		/* below the glass, which scroll in only if text follows */

	/* Spaces have run over the right edge. A new line would then end where they first did. */
	bool spilled;
	int spill_y;		/* where they have left the cursor */
	int line_end_y, line_end_blank_rows;
};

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
