// SPDX-License-Identifier: GPL-2.0
/* The LCDOT-24's words and tables, as pure functions. */

#include <linux/bitops.h>
#include <linux/math.h>
#include <linux/string.h>

#include "protocol.h"

#define START_BYTE	0x00
#define END_BYTE	0xaa
#define STOP_BITS	0xc00

#define FREQUENCY_ROWS	101	/* table 5.7: row n is the register value 2n */

/* Sections 5.1 and 5.3 */
static u16 make_word(u8 byte, bool odd_parity)
{
	return STOP_BITS | ((hweight8(byte) & 1) ^ odd_parity) << 9 | byte << 1;
}

/* Returns word @index of a packet, as one data line carries it. */
u16 lcdot_packet_word(const struct lcdot_packet *packet, unsigned int line, unsigned int index)
{
	if (!packet->data[line])
		return LCDOT_IDLE_WORD;
	if (index == 0)
		return make_word(START_BYTE, false);
	if (index == 1)
		return make_word(packet->command, true);
	if (index < packet->length + 2)
		return make_word(packet->data[line][index - 2], true);
	return make_word(END_BYTE, false);
}

/*
 * Table 5.7 has 16 even steps to the octave. Its figures are up to 0.2% below
 * these, so a row that is allowed here is allowed there.
 */
static u32 row_clock_hz(unsigned int row)
{
	return LCDOT_MIN_CLOCK_HZ / 16 * (16 + row % 16) << row / 16;
}

/*
 * Section 5.7: from the clock's own row, at contrast 0, down to that of a quarter of it.
 * The value suits every clock from @least_hz to @clock_hz.
 */
u8 lcdot_frequency_value(u32 least_hz, u32 clock_hz, unsigned int contrast)
{
	unsigned int highest = 0, lowest = 0;

	while (highest + 1 < FREQUENCY_ROWS && row_clock_hz(highest + 1) <= least_hz)
		highest++;
	while (lowest < highest && row_clock_hz(lowest) * 4 < clock_hz)
		lowest++;
	return 2 * (highest - DIV_ROUND_CLOSEST((highest - lowest) * contrast, LCDOT_MAX_CONTRAST));
}

/* Table 5.4 is every pairing of off, dark and bright. */
u8 lcdot_colour_value(u8 red, u8 green)
{
	static const u8 reds[] = { 0x00, 0x0c, 0xcc };
	static const u8 greens[] = { 0x00, 0x03, 0x33 };

	return reds[DIV_ROUND_CLOSEST(red * 2, LCDOT_MAX_BRIGHTNESS)] |
	       greens[DIV_ROUND_CLOSEST(green * 2, LCDOT_MAX_BRIGHTNESS)];
}

/* Table 5.5: rows from the top, each from right to left, with no padding between them. */
void lcdot_pack(u8 *out, const struct auxlcd_pixel_frame *frame, unsigned int display)
{
	unsigned int columns = frame->width / LCDOT_WIDTH;
	unsigned int left = display % columns * LCDOT_WIDTH;
	unsigned int top = display / columns * LCDOT_HEIGHT;
	unsigned int bit = 0;

	memset(out, 0, LCDOT_FRAME_BYTES);
	for (unsigned int y = 0; y < LCDOT_HEIGHT; y++)
		for (unsigned int x = LCDOT_WIDTH; x--; bit++)
			if (auxlcd_pixel_is_dark(frame, 0, left + x, top + y))
				out[bit / 8] |= BIT(bit % 8);
}
