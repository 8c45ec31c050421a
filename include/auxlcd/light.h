/* SPDX-License-Identifier: GPL-2.0 */
/* What the lights of text panels and of dot panels share. */
#ifndef AUXLCD_LIGHT_H
#define AUXLCD_LIGHT_H

#include <linux/types.h>

/**
 * struct auxlcd_light_state - all that settles whether a light is lit
 * @wanted: the user has switched it on
 * @timed_out: nothing has happened for as long as its time-out
 * @flashing: the user has asked for a flash, which is not yet over
 * @asleep: its panel is asleep
 *
 * A light's level and colour outlast all of these.
 */
struct auxlcd_light_state {
	bool wanted;
	bool timed_out;
	bool flashing;
	bool asleep;
};

static inline bool auxlcd_light_is_lit(const struct auxlcd_light_state *state)
{
	return !state->asleep && (state->flashing || (state->wanted && !state->timed_out));
}

#endif
