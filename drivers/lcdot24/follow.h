/* SPDX-License-Identifier: GPL-2.0 */
/* GPIO data lines that follow a clock which something else makes. */
#ifndef AUXLCD_LCDOT24_FOLLOW_H
#define AUXLCD_LCDOT24_FOLLOW_H

#include <linux/gpio/consumer.h>

#include "protocol.h"

struct lcdot_lines {
	struct gpio_desc *sense;
	struct gpio_descs *data;
	unsigned long levels;	/* the levels on the data lines now */

	u32 look_ns;		/* a look at the clock takes this long */
	u32 tick_ns;		/* the least by which ktime_get_ns() moves */
	u32 period_ns;
	u32 blind_ns;		/* in a gap this long between looks, a phase can pass unseen */
	u32 max_looks;		/* after so many looks at one level, the clock has stopped */

	u64 seen_ns;		/* the time of the last look */
	u64 gap_ns;		/* the time between the last two looks */
	u64 earlier_gap_ns;	/* the gap before that one */
	unsigned int wary;	/* words for which to expect an interrupt that cannot be masked */
};

struct lcdot_measurement {
	u32 period_ns;
	u32 error_ns;		/* the true period is within this of @period_ns */
	u32 least_hz;		/* the clock is sure to be this fast */
};

u32 lcdot_lines_least_period(struct lcdot_lines *lines);
void lcdot_lines_set_period(struct lcdot_lines *lines, u32 period_ns);
int lcdot_lines_await_clock(struct lcdot_lines *lines);
int lcdot_lines_measure_clock(struct lcdot_lines *lines, struct lcdot_measurement *clock);
int lcdot_lines_send_word(struct lcdot_lines *lines, const struct lcdot_packet *packet,
			  unsigned int index);

#endif
