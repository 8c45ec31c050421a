// SPDX-License-Identifier: GPL-2.0
/*
 * The row scan, and VLC, which may be on only while the scan runs.
 *
 * Each tick first latches the row that the tick before it shifted, so the row
 * period does not depend on how long shifting takes.
 */

#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/iopoll.h>
#include <linux/sched.h>

#include <auxlcd/compat.h>

#include "nkk36x24.h"

#define PULSE_US	1	/* LP's width, and FLM's hold after it; not in the notes */
#define LATCH_US	10	/* a late tick may take this much longer than others to latch */
#define FIRST_RETRY_MS	10
#define POLL_US		25	/* between looks for the end of an overdue shift */
#define STALL_US	4000	/* a shift this old means that the bus has failed */

/* This worker is real-time, so that a regulator goes off promptly however busy the machine is. */
static struct kthread_worker *nkk_power_worker;
/* On PREEMPT_RT neither SPI nor every GPIO driver may be called from an interrupt. */
static struct kthread_worker *nkk_tick_worker;

static void pulse_lp(struct nkk *nkk)
{
	gpiod_set_value(nkk->lp, 1);
	udelay(PULSE_US);
	gpiod_set_value(nkk->lp, 0);
}

/* Section 4: FLM is high from before the first row is shifted until it is latched. */
static void nkk_latch_row(struct nkk *nkk)
{
	pulse_lp(nkk);
	nkk->row = (nkk->row + 1) % nkk->rows;
	if (nkk->row <= 1) {
		udelay(PULSE_US);
		gpiod_set_value(nkk->flm, !nkk->row);
	}
}

void nkk_shift_done(struct nkk *nkk, int status)
{
	nkk->shifted_time = ktime_get();
	/* Pairs with shift_status(): the wiring's buffer is free before it is seen to be. */
	smp_store_release(&nkk->shift_status, status);
}

static int shift_status(struct nkk *nkk)
{
	/* Pairs with nkk_shift_done(). */
	return smp_load_acquire(&nkk->shift_status);
}

bool nkk_shift_is_busy(struct nkk *nkk)
{
	return shift_status(nkk) == -EINPROGRESS;
}

static void nkk_shift_row(struct nkk *nkk, ktime_t now)
{
	int ret;

	/* Pictures change only between frames, so none is torn. */
	if (!nkk->row && nkk->back_ready) {
		swap(nkk->front, nkk->back);
		nkk->back_ready = false;
		nkk->frames_to_show = nkk->planes;
	}

	nkk->shift_time = now;
	WRITE_ONCE(nkk->shift_status, nkk->wiring_error ?: -EINPROGRESS);
	if (nkk->wiring_error)
		return;
	ret = nkk->wiring->shift(nkk, nkk->front.bytes +
				 (nkk->plane * nkk->rows + nkk->row) * nkk->row_bytes);
	if (ret != -EINPROGRESS)
		WRITE_ONCE(nkk->shift_status, ret);
}

static void end_frame(struct nkk *nkk)
{
	if (nkk->frame_is_lit && nkk->frames_to_show &&
	    (!--nkk->frames_to_show || nkk->back_ready))
		auxlcd_pixel_shown(nkk->pixel, nkk->front.serial);

	nkk->frame_is_lit = nkk->steady && READ_ONCE(nkk->vlc_on);
	nkk->plane = (nkk->plane + 1) % nkk->planes;
	if (!nkk->steady) {
		WRITE_ONCE(nkk->steady, true);
		WRITE_ONCE(nkk->bus_error, 0);
		kthread_queue_work(nkk_power_worker, &nkk->power_work);
	}
}

/* Keep the beat, unless making up for a late row would cut the next one short. */
static ktime_t next_row_time(struct nkk *nkk, ktime_t now)
{
	u32 period_us = READ_ONCE(nkk->row_period_us);

	return max(ktime_add_us(hrtimer_get_expires(&nkk->timer), period_us),
		   ktime_add_us(now, min(period_us, NKK_MIN_ROW_US + LATCH_US)));
}

static unsigned int retry_ms(const struct nkk *nkk)
{
	/* While VLC may be on, the bus is tried again with every frame. */
	if (!auxlcd_supply_has_switch(&nkk->vlc) && !nkk->wiring_error)
		return 0;
	/* A single glitch should cost no more than a few frames. */
	return nkk->steady ? FIRST_RETRY_MS : AUXLCD_PIXEL_RETRY_MS;
}

/* @status is a shift's error, or -EINPROGRESS if the shift is overdue. */
static ktime_t nkk_bus_failed(struct nkk *nkk, ktime_t now, int status)
{
	nkk->retry_time = ktime_add_ms(now, retry_ms(nkk));
	if (nkk->steady) {
		WRITE_ONCE(nkk->steady, false);
		auxlcd_supply_cut(&nkk->vlc);
		kthread_queue_work(nkk_power_worker, &nkk->power_work);
	}
	nkk->state = NKK_WAITING;
	nkk->frame_is_lit = false;
	nkk->frames_to_show = nkk->planes;
	nkk->overdue_faults += status == -EINPROGRESS;
	WRITE_ONCE(nkk->bus_error, status == -EINPROGRESS ? -ETIMEDOUT : status);
	auxlcd_pixel_fault(nkk->pixel, nkk->bus_error);
	return auxlcd_supply_has_switch(&nkk->vlc) ? nkk->retry_time : now;
}

static ktime_t nkk_tick_scanning(struct nkk *nkk, ktime_t now)
{
	int status = shift_status(nkk);

	if (nkk->latch_time && ktime_after(now, ktime_add_us(nkk->latch_time, NKK_MAX_ROW_US)))
		nkk_late_note_task(nkk, now);

	/* A half-shifted row is never latched. */
	if (status == -EINPROGRESS && ktime_us_delta(now, nkk->shift_time) < STALL_US)
		return ktime_add_us(now, POLL_US);
	if (status)
		return nkk_bus_failed(nkk, now, status);

	nkk_latch_row(nkk);
	if (nkk->latch_time)
		nkk_late_count_row(nkk, ktime_us_delta(now, nkk->latch_time));
	nkk->latch_time = now;
	if (!nkk->row)
		end_frame(nkk);
	nkk_shift_row(nkk, now);
	return next_row_time(nkk, now);
}

static ktime_t nkk_tick_waiting(struct nkk *nkk, ktime_t now)
{
	bool switchable = auxlcd_supply_has_switch(&nkk->vlc);

	/* If VLC has to stay on, scanning rubbish is kinder than resting on one row. */
	if (!switchable && nkk->latch_time) {
		nkk_latch_row(nkk);
		if (nkk->row || ktime_before(now, nkk->retry_time))
			return next_row_time(nkk, now);
	}

	if (nkk_shift_is_busy(nkk))
		return max(nkk_bus_failed(nkk, now, -EINPROGRESS), next_row_time(nkk, now));

	/* An overdue shift that went out after all was no fault of the bus. */
	if (!shift_status(nkk))
		nkk->late.delay_faults += nkk->overdue_faults;
	nkk->overdue_faults = 0;

	nkk->state = NKK_SCANNING;
	nkk->latch_time = switchable ? 0 : now;
	nkk->row = 0;
	gpiod_set_value(nkk->flm, 1);
	nkk_shift_row(nkk, now);
	return next_row_time(nkk, now);
}

/* Returns whether the scan goes on, with the timer's expiry set for that. */
static bool nkk_tick(struct nkk *nkk)
{
	enum nkk_scan_state state = READ_ONCE(nkk->state);

	lockdep_assert_held(&nkk->lock);
	if (state == NKK_SCANNING)
		hrtimer_set_expires(&nkk->timer, nkk_tick_scanning(nkk, ktime_get()));
	else if (state == NKK_WAITING)
		hrtimer_set_expires(&nkk->timer, nkk_tick_waiting(nkk, ktime_get()));
	return state != NKK_STOPPED;
}

static void nkk_tick_work(struct kthread_work *work)
{
	struct nkk *nkk = container_of(work, struct nkk, tick_work);

	spin_lock_irq(&nkk->lock);
	if (nkk_tick(nkk))
		hrtimer_start_expires(&nkk->timer, HRTIMER_MODE_ABS_HARD);
	spin_unlock_irq(&nkk->lock);
}

/* The timer is hard even on PREEMPT_RT, where a soft one waits its turn with ordinary tasks. */
static enum hrtimer_restart nkk_row_timer(struct hrtimer *timer)
{
	struct nkk *nkk = container_of(timer, struct nkk, timer);
	bool goes_on;

	if (IS_ENABLED(CONFIG_PREEMPT_RT)) {
		kthread_queue_work(nkk_tick_worker, &nkk->tick_work);
		return HRTIMER_NORESTART;
	}

	spin_lock(&nkk->lock);
	goes_on = nkk_tick(nkk);
	spin_unlock(&nkk->lock);
	return goes_on ? HRTIMER_RESTART : HRTIMER_NORESTART;
}

/* The last shift counts too towards the time needed, as a bus may be slower than it says. */
static bool has_time_to_shift(struct nkk *nkk, ktime_t now)
{
	s64 needed_us = max_t(s64, nkk->min_row_period_us,
			      ktime_us_delta(nkk->shifted_time, nkk->shift_time));

	return ktime_us_delta(hrtimer_get_expires(&nkk->timer), now) > needed_us;
}

/* Queue the spare picture for the next frame. */
void nkk_scan_submit(struct nkk *nkk, u32 serial)
{
	bool busy;

	nkk->spare.serial = serial;

	/* Until a frame's first row is latched, that row can be shifted anew from this picture. */
	if (!READ_ONCE(nkk->row))
		read_poll_timeout(nkk_shift_is_busy, busy, !busy, POLL_US, nkk->min_row_period_us,
				  false, nkk);

	scoped_guard(spinlock_irqsave, &nkk->lock) {
		ktime_t now = ktime_get();

		swap(nkk->spare, nkk->back);
		nkk->back_ready = true;

		if (nkk->state == NKK_SCANNING && !nkk->row && !shift_status(nkk) &&
		    has_time_to_shift(nkk, now))
			nkk_shift_row(nkk, now);
	}

	if (!READ_ONCE(nkk->vlc_on))
		kthread_queue_work(nkk_power_worker, &nkk->power_work);
}

static void apply_power(struct nkk *nkk)
{
	bool on = nkk->vlc_wanted && READ_ONCE(nkk->steady);
	int ret = 0;

	lockdep_assert_held(&nkk->power_lock);
	if (on)
		ret = auxlcd_supply_on(&nkk->vlc);
	else
		auxlcd_supply_off(&nkk->vlc);

	WRITE_ONCE(nkk->vlc_on, on && !ret);
	if (ret)
		auxlcd_pixel_fault(nkk->pixel, ret);
}

static void nkk_switch_vlc_work(struct kthread_work *work)
{
	struct nkk *nkk = container_of(work, struct nkk, power_work);

	guard(mutex)(&nkk->power_lock);
	apply_power(nkk);
}

static void want_vlc(struct nkk *nkk, bool wanted)
{
	guard(mutex)(&nkk->power_lock);
	nkk->vlc_wanted = wanted;
	apply_power(nkk);
}

/* Start the scan if it is stopped, and leave VLC as it is. */
void nkk_scan_without_vlc(struct nkk *nkk)
{
	scoped_guard(spinlock_irqsave, &nkk->lock) {
		if (nkk->state == NKK_STOPPED) {
			nkk->state = NKK_WAITING;
			nkk->latch_time = 0;
			hrtimer_start(&nkk->timer, ktime_get(), HRTIMER_MODE_ABS_HARD);
		}
	}
}

static void nkk_stop_timer(struct nkk *nkk)
{
	scoped_guard(spinlock_irqsave, &nkk->lock) {
		nkk->state = NKK_STOPPED;
		nkk->frame_is_lit = false;
		WRITE_ONCE(nkk->steady, false);
	}
	hrtimer_cancel(&nkk->timer);
	kthread_cancel_work_sync(&nkk->tick_work);
	gpiod_set_value(nkk->flm, 0);
}

/* Start the scan. VLC follows once a whole frame has been scanned. */
void nkk_scan_start(struct nkk *nkk)
{
	nkk_scan_without_vlc(nkk);
	want_vlc(nkk, true);
}

/* The scan outlasts VLC by two frames, for it to decay, or for good if it stays on. */
void nkk_scan_stop(struct nkk *nkk)
{
	want_vlc(nkk, false);
	memset(nkk->spare.bytes, 0, nkk_picture_size(nkk));
	nkk_scan_submit(nkk, nkk->spare.serial);
	fsleep(2 * nkk->rows * READ_ONCE(nkk->row_period_us));
	if (auxlcd_supply_has_switch(&nkk->vlc))
		nkk_stop_timer(nkk);
}

/*
 * The scan must end with VLC on. Without FLM, the row that is selected should
 * move off the bottom and leave none. The notes do not promise it.
 */
static void nkk_deselect_rows(struct nkk *nkk)
{
	gpiod_set_value(nkk->flm, 0);
	for (unsigned int i = 0; i < NKK_HEIGHT; i++) {
		udelay(PULSE_US);
		pulse_lp(nkk);
	}
}

/* This takes no lock, as this CPU is the last and may have died holding the scan's. */
static void nkk_deselect_at_panic(struct auxlcd_supply *vlc)
{
	struct nkk *nkk = container_of(vlc, struct nkk, vlc);

	if (nkk->state == NKK_STOPPED)
		return;
	WRITE_ONCE(nkk->state, NKK_STOPPED);
	nkk_deselect_rows(nkk);
}

/* Stop the scan, even if VLC stays on. */
void nkk_scan_halt(struct nkk *nkk)
{
	want_vlc(nkk, false);
	nkk_stop_timer(nkk);
	kthread_cancel_work_sync(&nkk->power_work);
	nkk_late_cancel(nkk);
	if (!auxlcd_supply_is_off(&nkk->vlc))
		nkk_deselect_rows(nkk);
}

static void nkk_scan_release(void *nkk)
{
	nkk_scan_halt(nkk);
}

/* Call this first in probe, as what may be refused depends on whether VLC has a switch. */
int nkk_scan_prepare(struct nkk *nkk)
{
	spin_lock_init(&nkk->lock);
	mutex_init(&nkk->power_lock);
	kthread_init_work(&nkk->power_work, nkk_switch_vlc_work);
	kthread_init_work(&nkk->tick_work, nkk_tick_work);
	nkk_late_init(nkk);
	auxlcd_hrtimer_setup(&nkk->timer, nkk_row_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS_HARD);

	nkk->vlc.last_resort = nkk_deselect_at_panic;
	return devm_auxlcd_supply_get(nkk->dev, &nkk->vlc, "vlc");
}

int nkk_scan_init(struct nkk *nkk)
{
	size_t size = nkk_picture_size(nkk);

	nkk->front.bytes = devm_kzalloc(nkk->dev, size, GFP_KERNEL);
	nkk->back.bytes = devm_kzalloc(nkk->dev, size, GFP_KERNEL);
	nkk->spare.bytes = devm_kzalloc(nkk->dev, size, GFP_KERNEL);
	if (!nkk->front.bytes || !nkk->back.bytes || !nkk->spare.bytes)
		return -ENOMEM;

	if (!auxlcd_supply_has_switch(&nkk->vlc))
		nkk_scan_without_vlc(nkk);
	return devm_add_action_or_reset(nkk->dev, nkk_scan_release, nkk);
}

static struct kthread_worker *start_worker(const char *name)
{
	struct kthread_worker *worker = kthread_create_worker(0, "auxlcd-nkk-%s", name);

	if (!IS_ERR(worker)) {
		sched_set_fifo(worker->task);
		wake_up_process(worker->task);
	}
	return worker;
}

int nkk_workers_start(void)
{
	nkk_power_worker = start_worker("vlc");
	if (IS_ERR(nkk_power_worker))
		return PTR_ERR(nkk_power_worker);
	if (!IS_ENABLED(CONFIG_PREEMPT_RT))
		return 0;

	nkk_tick_worker = start_worker("row");
	if (IS_ERR(nkk_tick_worker))
		kthread_destroy_worker(nkk_power_worker);
	return PTR_ERR_OR_ZERO(nkk_tick_worker);
}

void nkk_workers_stop(void)
{
	if (IS_ENABLED(CONFIG_PREEMPT_RT))
		kthread_destroy_worker(nkk_tick_worker);
	kthread_destroy_worker(nkk_power_worker);
}
