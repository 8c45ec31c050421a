/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_WORKER_H
#define AUXLCD_WORKER_H

#include <linux/atomic.h>
#include <linux/wait.h>

#include "light.h"
#include "wanted.h"

/* A repair interval is 0 for none, or within these. */
#define AUXLCD_REPAIR_MIN_MS	250
#define AUXLCD_REPAIR_MAX_MS	3600000

/*
 * What the worker knows about the panel:
 *
 *   probe, resume          started           all sent           interval is over
 *  ------------> STARTING -------> UNKNOWN ----------> IN_STEP ------------------> REPAIRING
 *                                     ^                 |   ^      last slice sent     |
 *                                     |                 |   +--------------------------+
 *                                     +-----------------+------------------------------+
 *                                       a bus error, or a request for a repair
 */
enum auxlcd_worker_state {
	AUXLCD_STARTING,	/* the panel may just have been powered */
	AUXLCD_UNKNOWN,		/* it needs a whole repair, at once */
	AUXLCD_IN_STEP,		/* it has the shown frame, so only changes are sent */
	AUXLCD_REPAIRING,	/* a periodic repair goes out in slices, between changes */
};

/* What is being sent to one panel */
struct auxlcd_worker {
	struct device *dev;
	struct auxlcd_wanted *wanted;
	struct auxlcd_light *light;
	struct auxlcd_watch *watch;
	const struct auxlcd_text_ops *ops;
	void *panel;
	struct delayed_work work;
	u32 repair_interval_ms;

	struct mutex panel_lock;	/* held around each of @ops; guards down to @failed_at */
	enum auxlcd_worker_state state;
	struct auxlcd_text_frame shown;
	unsigned int next_slice;	/* where the next slice of a repair begins */
	u64 repaired_at, failed_at;

	/* Only the worker writes these, so they need no lock. */
	struct auxlcd_order order;
	wait_queue_head_t progress;
	unsigned long answered;		/* the last of the wanted changes that it tried to send */
	int error;			/* the result of that try */
	atomic64_t updates, cells, repairs, errors;
};

void auxlcd_worker_init(struct auxlcd_worker *worker);
void auxlcd_worker_start(struct auxlcd_worker *worker);
void auxlcd_worker_stop(struct auxlcd_worker *worker);
int auxlcd_worker_update(struct auxlcd_worker *worker);
int auxlcd_worker_sync(struct auxlcd_worker *worker, bool repair);
int auxlcd_worker_set_repair_interval(struct auxlcd_worker *worker, u32 interval_ms);

#endif
