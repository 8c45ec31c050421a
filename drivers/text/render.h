/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_RENDER_H
#define AUXLCD_RENDER_H

#include "screen.h"

/* Four bytes of UTF-8 a cell, and a newline a row */
#define AUXLCD_VIEW_TEXT_MAX	(AUXLCD_MAX_ROWS * (4 * AUXLCD_MAX_COLUMNS + 1))

/* Marks on the cells of a frame that is being made */
#define AUXLCD_CODE_MISSING	0x200	/* the ROM lacks the cell's character */
#define AUXLCD_CODE_WAS_SHOWN	0x400	/* the cell had that character in the last frame too */

/* A screen as one panel can show it; all zeroes at first. */
struct auxlcd_view {
	struct auxlcd_text_frame frame;
	/* What each cell looks like, with emoji folded as by auxlcd_fold() */
	u16 characters[AUXLCD_MAX_ROWS][AUXLCD_MAX_COLUMNS];
	bool flashes;			/* some cells must be hidden in each dark phase */
	u64 flashing[AUXLCD_MAX_ROWS];	/* if so, a bit for each of those */
};

void auxlcd_apply_shift(struct auxlcd_screen *screen, struct auxlcd_screen *room, int fold);
void auxlcd_render(struct auxlcd_view *view, const struct auxlcd_screen *screen,
		   const struct auxlcd_text_layout *layout);
void auxlcd_hide_flashing(struct auxlcd_text_frame *frame, const struct auxlcd_view *view,
			  const struct auxlcd_text_layout *layout);
size_t auxlcd_view_text(const struct auxlcd_view *view, const struct auxlcd_text_layout *layout,
			char *text);

/* slots.c */
int auxlcd_rom_code(const struct auxlcd_rom_range *range, u32 character);
int auxlcd_map_ascii(const struct auxlcd_text_layout *layout, char ascii, u32 *character);
void auxlcd_fill_slots(struct auxlcd_view *view, const struct auxlcd_text_layout *layout,
		       u8 taken, u8 lendable);

/* diff.c */
unsigned int auxlcd_diff(struct auxlcd_text_diff *diff, const struct auxlcd_text_frame *old,
			 const struct auxlcd_text_frame *new,
			 const struct auxlcd_text_layout *layout);
bool auxlcd_repair_slice(struct auxlcd_text_diff *diff, unsigned int *position, int cells,
			 const struct auxlcd_text_frame *frame,
			 const struct auxlcd_text_layout *layout);

#endif
