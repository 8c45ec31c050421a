// SPDX-License-Identifier: GPL-2.0
/* The worker that keeps a text panel's glass up to date. */
#include <linux/cleanup.h>
#include <linux/export.h>
#include <linux/timekeeping.h>

#include "core.h"

#define RETRY_MS		500
#define SYNC_TIMEOUT_MS		5000

/*
 * A slice of a repair is as long as a write should wait, within these numbers of cells. Each
 * costs a wake-up, and in this time a backpack at 100 kHz takes two whole glyphs.
 */
#define SLICE_US		5800
#define SLICE_CELLS_MIN		4U
#define SLICE_CELLS_MAX		48U
/* Writing moves a visible cursor, so it then gets a rest in its place after each slice. */
#define CURSOR_REST_MS		20

/* Jiffies until the next periodic repair, or MAX_JIFFY_OFFSET if there are none. */
static unsigned long time_to_repair(const struct auxlcd_text *text)
{
	unsigned long interval = msecs_to_jiffies(text->repair_interval_ms);

	if (!interval)
		return MAX_JIFFY_OFFSET;
	return interval - min(interval, jiffies - text->repaired_jiffies);
}

static bool redraw_is_over(const struct auxlcd_text *text)
{
	return text->redrawing && time_after_eq(jiffies, text->redraw_end);
}

/* What the worker took on when it last looked at the screen. */
struct update {
	struct auxlcd_text_diff diff;
	unsigned long request;
	unsigned int cells;
	u8 light_requests;
};

static void begin_update(struct auxlcd_text *text, struct update *update)
{
	bool repair;

	guard(mutex)(&text->lock);
	if (redraw_is_over(text))
		auxlcd_text_end_redraw(text);

	repair = text->needs_repair || !text->started;
	if (!text->repairing && !time_to_repair(text)) {
		text->repairing = true;
		text->repair_position = 0;
		repair |= !text->cell_us;
	}
	if (repair)
		text->repairing = false;

	text->next = auxlcd_text_view(text)->frame;
	text->next.rom = text->rom;
	update->cells = auxlcd_diff(&update->diff, repair ? NULL : &text->shown, &text->next,
				    &text->layout);
	update->diff.written = text->written;
	update->diff.written_ns = text->written_ns;
	update->request = text->requested;
	update->light_requests = text->light_requests;
	if (text->written && memcmp(&text->shown, &text->next, sizeof(text->next)))
		update->light_requests |= AUXLCD_LIGHT_WAKE;

	text->needs_repair = false;
	text->written = false;
	text->light_requests = 0;
}

static int draw(struct auxlcd_text *text, const struct auxlcd_text_diff *diff)
{
	int error;

	if (!text->started) {
		error = text->ops->start(text->panel);
		if (error)
			return error;
		text->started = true;
	}

	error = text->ops->draw(text->panel, &text->next, diff);
	if (error)
		return error;

	text->shown = text->next;
	if (diff->repair)
		text->repaired_jiffies = jiffies;
	return 0;
}

static void note_failure(struct auxlcd_text *text, int error)
{
	lockdep_assert_held(&text->lock);

	if (!text->error)
		dev_err_ratelimited(&text->dev, "cannot reach the panel at %s: %pe; retrying\n",
				    dev_name(text->dev.parent), ERR_PTR(error));
	text->statistics.errors++;
	text->needs_repair = true;
	text->error = error;
}

static void end_update(struct auxlcd_text *text, const struct update *update, int error)
{
	guard(mutex)(&text->lock);
	if (error) {
		note_failure(text, error);
		text->written |= update->diff.written;
	} else {
		text->statistics.updates += update->diff.written;
		text->statistics.repairs += update->diff.repair;
		text->statistics.cells += update->diff.repair ? 0 : update->cells;
		text->error = 0;
	}
	text->answered = update->request;
	wake_up_all(&text->drawn);
}

static int send_changes(struct auxlcd_text *text)
{
	struct update update;
	int error;

	mutex_lock(&text->panel_lock);
	begin_update(text, &update);
	error = draw(text, &update.diff);
	mutex_unlock(&text->panel_lock);

	/* Switching the backlight may come back here for the panel's lock. */
	auxlcd_light_request(&text->light, update.light_requests);
	end_update(text, &update, error);
	return error;
}

/* Send the next slice of a repair, if one is under way. Returns whether to go straight on. */
static bool send_slice(struct auxlcd_text *text)
{
	struct auxlcd_text_diff diff;
	unsigned int cells;
	int error;

	guard(mutex)(&text->panel_lock);
	if (!text->repairing)
		return false;

	cells = clamp(SLICE_US / text->cell_us, SLICE_CELLS_MIN, SLICE_CELLS_MAX);
	text->repairing = auxlcd_repair_slice(&diff, &text->repair_position, cells, &text->shown,
					      &text->layout);
	error = text->ops->draw(text->panel, &text->shown, &diff);

	guard(mutex)(&text->lock);
	if (error) {
		note_failure(text, error);
		return false;
	}
	if (!text->repairing) {
		text->repaired_jiffies = jiffies;
		text->statistics.repairs++;
		return false;
	}
	return text->requested == text->answered && !redraw_is_over(text) &&
	       !(text->shown.flags & (AUXLCD_CURSOR_LINE | AUXLCD_CURSOR_BLOCK));
}

static void schedule_next_run(struct auxlcd_text *text)
{
	unsigned long delay;

	guard(mutex)(&text->panel_lock);
	guard(mutex)(&text->lock);
	if (text->error)
		delay = msecs_to_jiffies(RETRY_MS);
	else if (text->repairing)
		delay = msecs_to_jiffies(CURSOR_REST_MS);
	else
		delay = time_to_repair(text);
	if (text->redrawing)
		delay = min_t(unsigned long, delay, max((long)(text->redraw_end - jiffies), 0L));

	/* This leaves alone an earlier run that a writer has asked for meanwhile. */
	if (delay != MAX_JIFFY_OFFSET)
		queue_delayed_work(auxlcd_unbound_wq, &text->work, delay);
}

/* Each run sends at least one slice, so a steady writer cannot put a repair off. */
static void auxlcd_text_work(struct work_struct *work)
{
	struct auxlcd_text *text = container_of(work, struct auxlcd_text, work.work);
	bool go_on = !send_changes(text);

	while (go_on)
		go_on = send_slice(text);
	schedule_next_run(text);
}

int auxlcd_text_sync(struct auxlcd_text *text, bool repair)
{
	unsigned long request;
	long left;

	scoped_guard(mutex, &text->lock) {
		auxlcd_text_end_redraw(text);
		text->needs_repair |= repair;
		/* An old error says nothing about the bus as it is now. */
		if (repair || text->error)
			auxlcd_text_request_update(text);
		request = text->requested;
	}

	left = wait_event_interruptible_timeout(text->drawn, READ_ONCE(text->gone) ||
						(long)(READ_ONCE(text->answered) - request) >= 0,
						msecs_to_jiffies(SYNC_TIMEOUT_MS));
	if (left < 0)
		return left;

	guard(mutex)(&text->lock);
	if (text->gone)
		return -ENODEV;
	return left ? text->error : -ETIMEDOUT;
}
EXPORT_SYMBOL_GPL(auxlcd_text_sync);

int auxlcd_text_set_repair_interval(struct auxlcd_text *text, u32 interval_ms)
{
	if (interval_ms &&
	    (interval_ms < AUXLCD_REPAIR_MIN_MS || interval_ms > AUXLCD_REPAIR_MAX_MS))
		return -EINVAL;

	guard(mutex)(&text->lock);
	text->repair_interval_ms = interval_ms;
	auxlcd_text_request_update(text);
	return 0;
}

/* Show the last screen, then leave the panel alone, and never in mid-command. */
void auxlcd_text_stop_worker(struct auxlcd_text *text)
{
	bool pending;

	disable_delayed_work_sync(&text->work);
	scoped_guard(mutex, &text->lock) {
		auxlcd_text_end_redraw(text);
		pending = text->written && !text->error;
	}
	if (pending)
		send_changes(text);
}

/* With the worker stopped, leave the glass empty and dark. */
void auxlcd_text_blank(struct auxlcd_text *text)
{
	scoped_guard(mutex, &text->lock) {
		auxlcd_screen_init(&text->wanted, text->layout.columns, text->layout.rows);
		text->light_requests = AUXLCD_LIGHT_OFF;
		text->view_is_stale = true;
		text->written = true;
		text->written_ns = ktime_get_ns();
	}
	send_changes(text);
}

void auxlcd_text_start_worker(struct auxlcd_text *text)
{
	enable_delayed_work(&text->work);
	guard(mutex)(&text->lock);
	auxlcd_text_request_update(text);
}

void auxlcd_text_init_worker(struct auxlcd_text *text)
{
	INIT_DELAYED_WORK(&text->work, auxlcd_text_work);
	disable_delayed_work(&text->work);
}
