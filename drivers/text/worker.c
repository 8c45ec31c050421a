// SPDX-License-Identifier: GPL-2.0
/* The worker that keeps a text panel's glass up to date. worker.h has its states. */
#include <linux/cleanup.h>
#include <linux/device.h>

#include <auxlcd/compat.h>

#include "worker.h"

/* After a bus error, the worker tries again after this long. */
#define RETRY_MS		500
/* A write brings the next try forward, but only to this long after the error. */
#define RETRY_MIN_MS		100
#define SYNC_TIMEOUT_MS		5000

/*
 * The length of a slice of a repair, and so the longest that a write waits for one. It is chosen
 * so that a backpack at 100 kHz can load two glyphs in one slice.
 */
#define SLICE_US		5800
/* Each slice costs a wake-up, so a slow panel's are not made smaller than this. */
#define SLICE_CELLS_MIN		4U
#define SLICE_CELLS_MAX		48U
/* A slice moves the cursor. If that is visible, it rests in its place this long between slices. */
#define CURSOR_REST_MS		20

static u64 next_repair(const struct auxlcd_worker *worker)
{
	u32 interval_ms = READ_ONCE(worker->repair_interval_ms);

	return interval_ms ? worker->repaired_at + msecs_to_jiffies(interval_ms) : AUXLCD_NEVER;
}

static void begin_repair_if_due(struct auxlcd_worker *worker)
{
	if (worker->state != AUXLCD_STARTING && (worker->order.requests & AUXLCD_REPAIR))
		worker->state = AUXLCD_UNKNOWN;
	if (worker->state == AUXLCD_IN_STEP && time_is_before_eq_jiffies64(next_repair(worker))) {
		worker->state = worker->wanted->cell_us ? AUXLCD_REPAIRING : AUXLCD_UNKNOWN;
		worker->next_slice = 0;
	}
}

static int fail(struct auxlcd_worker *worker, int error)
{
	if (!worker->error)
		dev_err_ratelimited(worker->dev, "cannot reach the panel at %s: %pe; retrying\n",
				    dev_name(worker->dev->parent), ERR_PTR(error));
	if (worker->state != AUXLCD_STARTING)
		worker->state = AUXLCD_UNKNOWN;
	worker->failed_at = get_jiffies_64();
	atomic64_inc(&worker->errors);
	WRITE_ONCE(worker->error, error);
	return error;
}

static void end_repair(struct auxlcd_worker *worker)
{
	worker->state = AUXLCD_IN_STEP;
	worker->repaired_at = get_jiffies_64();
	auxlcd_light_repair(worker->light);
	atomic64_inc(&worker->repairs);
}

static int send_order(struct auxlcd_worker *worker)
{
	const struct auxlcd_order *order = &worker->order;
	struct auxlcd_text_diff diff;
	unsigned int cells;
	int error;

	if (worker->state == AUXLCD_STARTING) {
		error = worker->ops->start(worker->panel);
		if (error)
			return fail(worker, error);
		worker->state = AUXLCD_UNKNOWN;
	}

	cells = auxlcd_diff(&diff, worker->state == AUXLCD_UNKNOWN ? NULL : &worker->shown,
			    &order->frame, &worker->wanted->layout);
	diff.written = order->requests & AUXLCD_WRITTEN;
	diff.written_ns = order->written_ns;
	diff.confirm = order->requests & AUXLCD_CONFIRM;
	error = worker->ops->draw(worker->panel, &order->frame, &diff);
	if (error)
		return fail(worker, error);

	if (memcmp(&worker->shown, &order->frame, sizeof(worker->shown)))
		auxlcd_watch_notify(worker->watch);
	worker->shown = order->frame;
	if (diff.repair)
		end_repair(worker);
	else
		atomic64_add(cells, &worker->cells);
	atomic64_add(diff.written, &worker->updates);
	WRITE_ONCE(worker->error, 0);
	return 0;
}

/* The text goes first, so that a light never comes on over the old screen. */
static int take_and_send(struct auxlcd_worker *worker)
{
	int error;

	scoped_guard(mutex, &worker->panel_lock) {
		auxlcd_wanted_take(worker->wanted, &worker->shown, &worker->order);
		begin_repair_if_due(worker);
		error = send_order(worker);
	}

	/* Switching the light may need the panel's lock. */
	auxlcd_light_request(worker->light, worker->order.requests);
	/* A write that failed is still a write when it is tried again. */
	worker->order.requests &= error ? AUXLCD_WRITTEN : 0;
	return error;
}

/* Send what is wanted now. Only the worker calls this, or whoever has stopped it. */
int auxlcd_worker_update(struct auxlcd_worker *worker)
{
	unsigned long change = READ_ONCE(worker->wanted->changes);
	int error = take_and_send(worker);

	/* The light may just have switched an OLED's glass, which belongs to the same update. */
	if (!error && (READ_ONCE(worker->wanted->requests) & AUXLCD_DARKENED))
		error = take_and_send(worker);

	/* Whoever sees the answer in is_answered() must see its error too. */
	smp_store_release(&worker->answered, change);
	wake_up_all(&worker->progress);
	return error;
}

/* Send the next slice of a repair, if one is under way. Returns whether to go straight on. */
static bool send_slice(struct auxlcd_worker *worker)
{
	struct auxlcd_text_diff diff;
	unsigned int cells;
	bool more;
	int error;

	guard(mutex)(&worker->panel_lock);
	if (worker->state != AUXLCD_REPAIRING)
		return false;

	cells = clamp(SLICE_US / worker->wanted->cell_us, SLICE_CELLS_MIN, SLICE_CELLS_MAX);
	more = auxlcd_repair_slice(&diff, &worker->next_slice, cells, &worker->shown,
				   &worker->wanted->layout);
	error = worker->ops->draw(worker->panel, &worker->shown, &diff);
	if (error)
		fail(worker, error);
	else if (!more)
		end_repair(worker);

	return worker->state == AUXLCD_REPAIRING &&
	       READ_ONCE(worker->wanted->changes) == worker->answered &&
	       time_is_after_jiffies64(worker->order.next_change) &&
	       !(worker->shown.flags & (AUXLCD_CURSOR_LINE | AUXLCD_CURSOR_BLOCK));
}

static u64 next_run(struct auxlcd_worker *worker)
{
	guard(mutex)(&worker->panel_lock);
	if (worker->error)
		return worker->failed_at + msecs_to_jiffies(RETRY_MS);
	if (worker->state == AUXLCD_REPAIRING)
		return min(worker->order.next_change,
			   get_jiffies_64() + msecs_to_jiffies(CURSOR_REST_MS));
	return min(worker->order.next_change, next_repair(worker));
}

/* Each run sends at least one slice, so a steady writer cannot put a repair off. */
static void auxlcd_text_update_work(struct work_struct *work)
{
	struct auxlcd_worker *worker = container_of(work, struct auxlcd_worker, work.work);
	u64 now, next = worker->failed_at + msecs_to_jiffies(RETRY_MIN_MS);

	if (!worker->error || time_is_before_eq_jiffies64(next)) {
		for (bool go_on = !auxlcd_worker_update(worker); go_on;)
			go_on = send_slice(worker);
		next = next_run(worker);
	}

	/* This leaves alone an earlier run that a writer has asked for meanwhile. */
	now = get_jiffies_64();
	if (next != AUXLCD_NEVER)
		queue_delayed_work(auxlcd_unbound_wq, &worker->work, next - min(next, now));
}

static bool is_answered(struct auxlcd_worker *worker, unsigned long change)
{
	/* This pairs with the store in auxlcd_worker_update(). */
	return (long)(smp_load_acquire(&worker->answered) - change) >= 0;
}

/* See auxlcd_text_sync(). */
int auxlcd_worker_sync(struct auxlcd_worker *worker, bool repair)
{
	unsigned long change;
	long left;

	auxlcd_wanted_end_redraw(worker->wanted);
	/*
	 * After an error, have the worker try again, so that the caller hears of the bus as it is
	 * now.
	 */
	if (repair || READ_ONCE(worker->error))
		auxlcd_wanted_request(worker->wanted, repair ? AUXLCD_REPAIR : 0);

	change = READ_ONCE(worker->wanted->changes);
	left = wait_event_interruptible_timeout(worker->progress, is_answered(worker, change) ||
						READ_ONCE(worker->wanted->gone),
						msecs_to_jiffies(SYNC_TIMEOUT_MS));
	if (left < 0)
		return left;
	if (READ_ONCE(worker->wanted->gone))
		return -ENODEV;
	return left ? READ_ONCE(worker->error) : -ETIMEDOUT;
}

int auxlcd_worker_set_repair_interval(struct auxlcd_worker *worker, u32 interval_ms)
{
	if (interval_ms &&
	    (interval_ms < AUXLCD_REPAIR_MIN_MS || interval_ms > AUXLCD_REPAIR_MAX_MS))
		return -EINVAL;

	WRITE_ONCE(worker->repair_interval_ms, interval_ms);
	auxlcd_wanted_request(worker->wanted, 0);
	return 0;
}

/* Show the last screen, then leave the panel alone, and never in mid-command. */
void auxlcd_worker_stop(struct auxlcd_worker *worker)
{
	disable_delayed_work_sync(&worker->work);
	auxlcd_wanted_end_redraw(worker->wanted);
	if ((READ_ONCE(worker->wanted->requests) & AUXLCD_WRITTEN) && !worker->error)
		auxlcd_worker_update(worker);
}

/* The panel may have been without power while the worker was stopped. */
void auxlcd_worker_start(struct auxlcd_worker *worker)
{
	scoped_guard(mutex, &worker->panel_lock)
		worker->state = AUXLCD_STARTING;
	enable_delayed_work(&worker->work);
	auxlcd_wanted_request(worker->wanted, 0);
}

/* The caller sets the members above @work. The worker begins stopped. */
void auxlcd_worker_init(struct auxlcd_worker *worker)
{
	mutex_init(&worker->panel_lock);
	init_waitqueue_head(&worker->progress);
	INIT_DELAYED_WORK(&worker->work, auxlcd_text_update_work);
	disable_delayed_work(&worker->work);
}
