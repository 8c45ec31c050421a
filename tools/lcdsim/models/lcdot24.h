/* SPDX-License-Identifier: GPL-2.0 */
/* One LCDOT-24. */
#ifndef LCDSIM_LCDOT24_H
#define LCDSIM_LCDOT24_H

#include "glass.h"
#include "rules.h"

#define LCDOT_RAM_SIZE	108

struct lcdot {
	struct rule_log *log;
	bool rising;		/* sample on the rising edge; the sheet's figure is lost */

	bool powered, data, clock;
	s64 powered_at, data_at, edge_at, sampled_at;
	s64 period_ns;
	s64 shortest_ns;	/* of the last @periods, of a clock that comes edge by edge */
	u32 periods;
	bool pause_noted, stop_noted;

	/* A free-running clock; run_period_ns is 0 while edges come one by one */
	s64 run_start, run_period_ns, run_high_ns;

	u16 word;
	u32 bits;
	enum { LCDOT_IDLE, LCDOT_STARTED, LCDOT_IN_COMMAND } state;
	u8 command;
	u32 length;
	bool upset;		/* by a power dip that the host cannot know of */

	u8 ram[LCDOT_RAM_SIZE];
	u8 colour, frequency;
	bool frequency_set, mux_set;
	bool set_up_unseen;	/* both were set before the model saw the display */

	/* Measurements */
	u64 words, packets, frames;
	u64 changes;		/* data bytes that changed something, or had no place to go */
	u64 uneven_frames;	/* after which the picture was not one plain shade */
	s64 changed_at, longest_phase_ns;
};

void lcdot_init(struct lcdot *lcd, struct rule_log *log);
void lcdot_join(struct lcdot *lcd, s64 now, bool set_up_unseen);
void lcdot_power(struct lcdot *lcd, s64 now, bool on);
void lcdot_data(struct lcdot *lcd, s64 now, bool level);
void lcdot_clock(struct lcdot *lcd, s64 now, bool level);
void lcdot_run_clock(struct lcdot *lcd, s64 now, s64 period_ns, s64 high_ns);
bool lcdot_clock_level(const struct lcdot *lcd, s64 now);
void lcdot_sync(struct lcdot *lcd, s64 now);
void lcdot_power_dip(struct lcdot *lcd, s64 now);
void lcdot_draw(const struct lcdot *lcd, struct glass *glass, u32 module);

#endif
