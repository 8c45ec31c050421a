/* SPDX-License-Identifier: GPL-2.0 */
/*
 * How the drivers wait for something that announces nothing, such as another
 * driver's light, or a module that has no power yet. They look again, less and less often.
 */
#ifndef AUXLCD_RETRY_H
#define AUXLCD_RETRY_H

#include <linux/minmax.h>
#include <linux/workqueue.h>

#define AUXLCD_RETRY_FIRST_MS	50U

/**
 * struct auxlcd_retry - a work that is tried until it succeeds
 * @work: the owner initialises it, and disables it before it goes
 * @pause_ms: the last pause; the owner sets it to 0 after a success
 */
struct auxlcd_retry {
	struct delayed_work work;
	unsigned int pause_ms;
};

/**
 * auxlcd_retry_later() - run the work after twice the last pause
 * @retry: the work; the owner keeps calls for it from overlapping
 * @longest_ms: the pause grows no further than this
 *
 * The work does not run while the system is suspended.
 */
static inline void auxlcd_retry_later(struct auxlcd_retry *retry, unsigned int longest_ms)
{
	retry->pause_ms = min(max(2 * retry->pause_ms, AUXLCD_RETRY_FIRST_MS), longest_ms);
	mod_delayed_work(system_freezable_wq, &retry->work, msecs_to_jiffies(retry->pause_ms));
}

#endif
