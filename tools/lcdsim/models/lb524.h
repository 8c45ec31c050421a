/* SPDX-License-Identifier: GPL-2.0 */
/* The IEE LB524 serial display. */
#ifndef LCDSIM_LB524_H
#define LCDSIM_LB524_H

#include "glass.h"
#include "rules.h"

#define LB524_BAUD	9600

struct lb524_cell {
	u8 code;		/* 0: unknown, after a change of font size */
	bool blinks;
};

struct lb524 {
	struct rule_log *log;
	s64 command_ns;		/* how long each command takes; the sheet gives no times */
	s64 ready_at, busy_until;
	bool prints_software;	/* 02h goes to the glass too */
	bool upset;		/* by a power cycle that the host cannot know of */

	u8 command[5 + 8 * 5];
	u32 length;

	struct lb524_cell cells[4][20];
	u8 graph[36][15];
	struct {
		u8 code;	/* 0: free */
		u8 columns[5];
	} glyphs[8];
	u32 x, y;
	u8 entry_mode, character_set, blink_rate;
	bool cursor_shown, blinking, line_full, self_test;

	/* The answer to the last byte; it goes out whatever DSR says if urgent */
	u8 reply[18];
	u32 reply_length;
	bool reply_urgent;

	/* Measurements */
	u64 bytes, clears, resets;
	s64 changed_at;
};

void lb524_init(struct lb524 *lcd, struct rule_log *log, s64 powered_at);
void lb524_receive(struct lb524 *lcd, s64 now, u8 byte);
void lb524_line_format(struct lb524 *lcd, s64 now, u32 baud, bool parity);
void lb524_line_closed(struct lb524 *lcd, s64 now);
void lb524_line_break(struct lb524 *lcd, s64 now, s64 since);
bool lb524_is_ready(const struct lb524 *lcd, s64 now);
void lb524_power_up(struct lb524 *lcd, s64 now);
void lb524_power_cycle(struct lb524 *lcd, s64 now);
void lb524_glass(const struct lb524 *lcd, struct glass *glass);

#endif
