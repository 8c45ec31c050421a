/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_SIM_BOARD_HD44780_H
#define AUXLCD_SIM_BOARD_HD44780_H

#include "sim.h"
#include "models/hd44780.h"
#include "models/mcp230xx.h"
#include "models/rgb-chip.h"

/* What lies between the host and the controller; the values of the property "adapter" */
enum hd44780_adapter {
	ADAPTER_PCF8574,
	ADAPTER_CONTROL_BYTE,
	ADAPTER_MCP23008,
	ADAPTER_MCP23017,
	ADAPTER_GPIO,
};

struct hd44780_board {
	struct board board;
	struct hd44780 lcd;
	bool stuck_busy;

	/* On GPIO: the times from setting one data line to setting the next */
	u64 last_outputs;
	s64 data_set_at, shortest_gap_ns;
	unsigned int gaps;

	enum hd44780_adapter adapter;
	int backpack_line;	/* an expander is wired as a backpack from here on; -1 as a plate */
	u16 address;
	bool absent;		/* the module has no power, so nothing on its bus answers */
	u32 bytes_to_bounce;	/* on the bus, addresses included; 0 if no bounce is to come */
	u32 bounce_ms, bounces;
	s64 back_at;		/* when the plug that has bounced is in again */
	bool missed_message;	/* it was out at some time in the present message */
	u64 written_bytes;	/* by the host, to any of its chips */
	u32 backpack_pins[8];	/* the line that each of a PCF8574's pins is wired to */
	struct mcp230xx expander;
	u16 pressed;		/* the plate's buttons */
	bool is_clone;		/* of the plate, with its backlight on A5 */

	u8 mux_channel_bit;	/* 0 unless the module is behind a PCA9548 */
	u8 mux_open;		/* the channels that are connected */
	bool talks_to_mux;	/* the present message does */

	bool has_dimmer;	/* PWM channel 0 switches the backlight */
	u8 dimmer_level;

	u16 light_address;	/* 0 without a chip for the backlight */
	struct rgb_chip light;
	bool talks_to_light;	/* the present message does */
};

static inline struct hd44780_board *to_hd44780(struct board *board)
{
	return container_of(board, struct hd44780_board, board);
}

/* @pins, with what the panel puts on the data lines. */
static inline u32 hd44780_board_read_pins(struct hd44780_board *hd, s64 at, u32 pins)
{
	u8 data;

	if (!hd44780_read(&hd->lcd, at, &data))
		return pins;
	return (pins & ~HD44780_DATA) | (hd->stuck_busy ? HD44780_DATA : data);
}

/* board-hd44780-i2c.c; all but the first run under the board's lock. */
int hd44780_board_add_i2c(struct hd44780_board *hd);
void hd44780_board_power_dip(struct hd44780_board *hd);
void hd44780_board_set_absent(struct hd44780_board *hd, bool absent);
u32 hd44780_board_backlight(const struct hd44780_board *hd);

#endif
