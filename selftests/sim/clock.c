// SPDX-License-Identifier: GPL-2.0
/*
 * The clock source of a Pi Zero or Pi 1, which counts whole microseconds. The guest
 * uses it for as long as a board asks for that. The boards' own time stays exact.
 */
#include <linux/clocksource.h>
#include <linux/math64.h>
#include <linux/mutex.h>
#include <linux/sched/clock.h>

#include "sim.h"

DEFINE_PER_CPU(u32, sim_unseen_ns);
DEFINE_STATIC_KEY_FALSE(sim_clock_is_coarse);

static u64 read_microseconds(struct clocksource *source)
{
	u32 rest_ns;
	u64 count = div_u64_rem(sched_clock(), NSEC_PER_USEC, &rest_ns);

	raw_cpu_write(sim_unseen_ns, rest_ns);
	return count;
}

static struct clocksource coarse_clock = {
	.name = "auxlcd-sim-1mhz",
	.rating = 499,
	.read = read_microseconds,
	.mask = CLOCKSOURCE_MASK(32),
	.flags = CLOCK_SOURCE_IS_CONTINUOUS,
};

/* Guards the count of boards that use the clock. */
static DEFINE_MUTEX(users_lock);
static unsigned int users;

static void put_coarse_clock(void *unused)
{
	guard(mutex)(&users_lock);
	if (!--users)
		clocksource_unregister(&coarse_clock);
	static_branch_dec(&sim_clock_is_coarse);
}

int sim_clock_add(struct board *board)
{
	if (!board_has(board, "clock-1mhz"))
		return 0;

	static_branch_inc(&sim_clock_is_coarse);
	scoped_guard(mutex, &users_lock)
		if (!users++)
			clocksource_register_hz(&coarse_clock, USEC_PER_SEC);
	return devm_add_action_or_reset(board->dev, put_coarse_clock, NULL);
}
