/* SPDX-License-Identifier: GPL-2.0 */
/* What the lights of text panels and of dot panels share. */
#ifndef AUXLCD_LIGHT_H
#define AUXLCD_LIGHT_H

#include <linux/jiffies.h>
#include <linux/math64.h>
#include <linux/types.h>

/* Whatever flashes is lit for this many jiffies, and then dark for as many. */
#define AUXLCD_FLASH_PHASE	(HZ / 2)

/**
 * auxlcd_flash_is_dark() - whether flashing text or light is in its dark phase
 * @since: when it began to flash, in jiffies
 * @now: the time in question
 *
 * All panels and lights flash in step. What has just begun is lit for at least one whole phase.
 *
 * Return: true in a dark phase.
 */
static inline bool auxlcd_flash_is_dark(u64 since, u64 now)
{
	u64 phase = div_u64(now, AUXLCD_FLASH_PHASE);

	return (phase & 1) && phase > div_u64(since, AUXLCD_FLASH_PHASE) + 1;
}

/**
 * auxlcd_flash_next() - when the next phase of flashing begins
 * @now: the time, in jiffies
 *
 * Return: the first such time after @now.
 */
static inline u64 auxlcd_flash_next(u64 now)
{
	return (div_u64(now, AUXLCD_FLASH_PHASE) + 1) * AUXLCD_FLASH_PHASE;
}

/**
 * struct auxlcd_light_state - all that settles whether a light is lit
 * @wanted: the user has switched it on
 * @timed_out: nothing has happened for as long as its time-out
 * @flashing: the user has asked for a flash, which is not yet over
 * @asleep: its panel is asleep
 * @blinks: the user wants it to go on and off until further notice
 * @blinks_since: when that began, in jiffies
 *
 * A light's level and colour outlast all of these.
 */
struct auxlcd_light_state {
	bool wanted;
	bool timed_out;
	bool flashing;
	bool asleep;
	bool blinks;
	u64 blinks_since;
};

/**
 * auxlcd_light_is_lit() - the one rule for whether a light is lit
 * @state: the light's
 * @now: the time, in jiffies
 *
 * Sleep outranks all else. A light that blinks does not time out, as it calls for attention.
 *
 * Return: true if it is lit.
 */
static inline bool auxlcd_light_is_lit(const struct auxlcd_light_state *state, u64 now)
{
	if (state->asleep)
		return false;
	if (state->flashing)
		return true;
	if (state->blinks)
		return !auxlcd_flash_is_dark(state->blinks_since, now);
	return state->wanted && !state->timed_out;
}

#endif
