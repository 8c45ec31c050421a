/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_HD44780_PROTOCOL_H
#define AUXLCD_HD44780_PROTOCOL_H

#include <auxlcd/text.h>

#define HD44780_CONTROLLERS_MAX	2
#define HD44780_DDRAM_CELLS	80
#define HD44780_LINE_CELLS	40
#define HD44780_LINE_2		0x40
#define HD44780_ADDRESSES	(HD44780_LINE_2 + HD44780_LINE_CELLS)
#define HD44780_BUSY		0x80

/* Where the address counter is left by hd44780_plan_start(); both nibbles are mixed. */
#define HD44780_START_ADDRESS	0x15

/*
 * Every cell and all the glyphs, and four dozen settings and addresses. Any other address
 * takes the place of a cell that is skipped.
 */
#define HD44780_STEPS_MAX	(HD44780_CONTROLLERS_MAX * HD44780_DDRAM_CELLS + \
				 AUXLCD_GLYPH_SLOTS * (1 + AUXLCD_GLYPH_ROWS) + 48)

/* One write to the bus. */
struct hd44780_step {
	u32 value : 8;
	u32 controllers : HD44780_CONTROLLERS_MAX;	/* a bit for each enable line */
	u32 is_data : 1;				/* the level of RS */
	u32 one_strobe : 1;	/* on four lines, send the high nibble alone */
	u32 wait_us : 20;	/* the pause before the next step */
};

struct hd44780_planner;

/* How a module is built, and how fast it is. */
struct hd44780_module {
	u32 columns;
	u32 rows;
	u32 line_width;		/* where rows 2 and 3, or a split row's second half, begin */
	u32 controllers;
	u32 delay_us;
	u32 clear_delay_us;
	bool eight_bits;
	bool maybe_split;	/* the row may be split or not, so write its half both ways */
	bool is_ws0010;
	bool lacks_tall_font;
	/* Optional: plan what a relative needs after the function set, at start and in repairs. */
	void (*plan_settings)(struct hd44780_planner *planner, bool starting);
};

/* Turns frames into steps, and remembers what those leave in the controllers. */
struct hd44780_planner {
	struct hd44780_module module;
	u8 function;
	u8 control[HD44780_CONTROLLERS_MAX];
	u8 address[HD44780_CONTROLLERS_MAX];
	unsigned int count;
	struct hd44780_step steps[HD44780_STEPS_MAX];
};

void hd44780_plan_instruction(struct hd44780_planner *planner, u8 value, u32 wait_us);
void hd44780_plan_start(struct hd44780_planner *planner);
void hd44780_plan_frame(struct hd44780_planner *planner, const struct auxlcd_text_frame *frame,
			const struct auxlcd_text_diff *diff);

extern const struct auxlcd_rom hd44780_roms[];
extern const struct auxlcd_rom hd44780_ws0010_roms[];
extern const struct auxlcd_rom hd44780_st7032_roms[];

#endif
