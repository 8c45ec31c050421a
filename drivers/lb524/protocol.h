/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_LB524_PROTOCOL_H
#define AUXLCD_LB524_PROTOCOL_H

#include <auxlcd/text.h>

/* Section 4.2.1. No other code may ever be sent: the module can crash on one. */
#define LB524_READ_CAPACITY	0x01
#define LB524_READ_SOFTWARE	0x02
#define LB524_READ_CURSOR	0x03
#define LB524_READ_DATA		0x04
#define LB524_GRAPH		0x05
#define LB524_BEGIN_BLINK	0x06
#define LB524_END_BLINK		0x07
#define LB524_BACKSPACE		0x08
#define LB524_ADVANCE		0x09
#define LB524_LINE_FEED		0x0a
#define LB524_CLEAR		0x0c
#define LB524_CARRIAGE_RETURN	0x0d
#define LB524_CURSOR_OFF	0x0e
#define LB524_CURSOR_ON		0x0f
#define LB524_RESET		0x14
#define LB524_CLEAR_AND_HOME	0x15
#define LB524_HOME		0x16
#define LB524_WRAP_AROUND	0x1a
#define LB524_ESC		0x1b
#define   LB524_ESC_IDENTIFY	0x05
#define   LB524_ESC_DOWNLOAD	0x26
#define   LB524_ESC_END_TEST	0x40
#define   LB524_ESC_CHARSET	0x74
#define LB524_GS		0x1d
#define   LB524_GS_IDENTIFY	0x05
#define LB524_US		0x1f
#define   LB524_US_MOVE		0x24
#define   LB524_US_SELF_TEST	0x40
#define   LB524_US_BLINK_RATE	0x45

#define LB524_CHARSET_EUROPEAN	1
#define LB524_CHARSET_BOLD	7
#define LB524_BLINK_UNIT_MS	50
#define LB524_BLINK_UNITS_MAX	0x3f

/* Downloaded glyphs go above the last character set, as in the example of section 4.4. */
#define LB524_GLYPH_CODE	0xf8

#define LB524_COLUMNS		20
#define LB524_ROWS		4
#define LB524_CELLS		(LB524_COLUMNS * LB524_ROWS)
#define LB524_GRAPH_COLUMNS	15
#define LB524_GRAPH_LINES	36
#define LB524_GRAPH_BYTES	(LB524_GRAPH_COLUMNS * LB524_GRAPH_LINES)

/* The longest plan has a whole picture and the settings. Text needs under a third of that. */
#define LB524_PLAN_BYTES	(4 * LB524_GRAPH_BYTES + 32)

/* The longest command downloads every glyph. */
#define LB524_FILLER_BYTES	(5 + AUXLCD_GLYPH_SLOTS * AUXLCD_GLYPH_COLUMNS)

struct lb524_plan {
	unsigned int length;
	u8 bytes[LB524_PLAN_BYTES];
};

struct lb524_settings {
	u8 charset;
	u8 blink_units;
};

/* What the module will hold once it has taken every plan so far. */
struct lb524_glass {
	u16 cells[LB524_CELLS];		/* row after row, in the font's own width */
	int cursor;			/* an index into cells; negative if not known */
	bool cursor_shown;
	bool has_picture;		/* it shows @picture, and no text */
	bool dots_in_doubt;		/* or it has lost that picture, and is blank */
	u8 picture[LB524_GRAPH_BYTES];
};

const struct auxlcd_text_layout *lb524_layout(const struct lb524_settings *settings);
unsigned int lb524_command_length(const u8 *command);
unsigned int lb524_filler(u8 *filler, const u8 *command, unsigned int sent);
unsigned int lb524_blind_filler(u8 *filler);

void lb524_plan_command(struct lb524_plan *plan, const u8 *command);
void lb524_plan_settings(struct lb524_plan *plan, struct lb524_glass *glass,
			 const struct lb524_settings *settings);
void lb524_plan_clear(struct lb524_plan *plan, struct lb524_glass *glass);
void lb524_plan_move(struct lb524_plan *plan, struct lb524_glass *glass,
		     const struct auxlcd_text_layout *layout, int cell);
void lb524_plan_text(struct lb524_plan *plan, struct lb524_glass *glass,
		     const struct auxlcd_text_layout *layout,
		     const struct auxlcd_text_frame *frame, u8 glyphs);
void lb524_plan_picture(struct lb524_plan *plan, struct lb524_glass *glass, const u8 *picture);

#endif
