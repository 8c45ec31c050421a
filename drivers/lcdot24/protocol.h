/* SPDX-License-Identifier: GPL-2.0 */
/* The LCDOT-24's words and tables. Section numbers are those of its data sheet. */
#ifndef AUXLCD_LCDOT24_PROTOCOL_H
#define AUXLCD_LCDOT24_PROTOCOL_H

#include <auxlcd/pixel.h>

#define LCDOT_WIDTH		36
#define LCDOT_HEIGHT		24
#define LCDOT_FRAME_BYTES	108
#define LCDOT_MAX_DISPLAYS	10		/* section 6.2 */

/* Section 5.2 */
#define LCDOT_MIN_CLOCK_HZ	50000
#define LCDOT_MAX_CLOCK_HZ	4000000
#define LCDOT_MAX_PHASE_US	20

/* Section 5.3; bit 0 goes first. */
#define LCDOT_WORD_BITS		12
#define LCDOT_IDLE_WORD		0xfff

/*
 * After a line has been low for a word or more, the receiver may be at any bit of a word
 * of zeros. From each of those twelve places these bits, lowest first, and then stop bits
 * leave it idle. No word on the way has both its stop bits and the parity of its kind.
 */
#define LCDOT_RESYNC_PATTERN	0x926c9
#define LCDOT_RESYNC_BITS	20

/* Section 5 */
#define LCDOT_PIXELS		0x80
#define LCDOT_COLOUR		0xed
#define LCDOT_FREQUENCY		0xee
#define LCDOT_MUX		0xef
#define LCDOT_FRAMING_WORDS	3		/* start, command and end */

#define LCDOT_MAX_CONTRAST	100
#define LCDOT_MAX_BRIGHTNESS	255

/* One command, sent at the same time on every data line that has @data for it. */
struct lcdot_packet {
	u8 command;
	u8 length;
	const u8 *data[LCDOT_MAX_DISPLAYS];
};

static inline unsigned int lcdot_packet_words(const struct lcdot_packet *packet)
{
	return packet->length + LCDOT_FRAMING_WORDS;
}

/* A word of pixels may have any value, so a wrong one does no harm. */
static inline bool lcdot_word_is_pixels(const struct lcdot_packet *packet, unsigned int index)
{
	return packet->command == LCDOT_PIXELS && index >= 2 && index < packet->length + 2;
}

u16 lcdot_packet_word(const struct lcdot_packet *packet, unsigned int line, unsigned int index);
u8 lcdot_frequency_value(u32 least_hz, u32 clock_hz, unsigned int contrast);
u8 lcdot_colour_value(u8 red, u8 green);
void lcdot_pack(u8 *out, const struct auxlcd_pixel_frame *frame, unsigned int display);

#endif
