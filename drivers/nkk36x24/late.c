// SPDX-License-Identifier: GPL-2.0
/*
 * Counts the rows that last too long, and logs why. The logging is left to works, as a
 * console can take the time of many rows to print a line.
 */

#include <linux/string.h>

#include "nkk36x24.h"

#define TASK_LOG_INTERVAL_MS	60000

static void nkk_log_lag_work(struct work_struct *work)
{
	struct nkk *nkk = container_of(work, struct nkk, late.lag_work);

	dev_warn(nkk->dev, "every row takes over %u us, so the glass flickers: %s\n",
		 NKK_MAX_ROW_US, nkk->wiring->lag);
}

void nkk_late_count_row(struct nkk *nkk, unsigned long period_us)
{
	struct nkk_lateness *late = &nkk->late;
	bool is_late = period_us > NKK_MAX_ROW_US;

	late->rows += is_late;
	late->in_a_row = is_late ? late->in_a_row + 1 : 0;
	late->worst_period_us = max(late->worst_period_us, period_us);
	if (late->in_a_row == NKK_HEIGHT && !late->lag_is_logged) {
		late->lag_is_logged = true;
		schedule_work(&late->lag_work);
	}
}

static void nkk_log_task_work(struct work_struct *work)
{
	struct nkk *nkk = container_of(work, struct nkk, late.task_work);

	dev_info(nkk->dev, "a row was late while the kernel worked for \"%s\"\n", nkk->late.task);
}

/*
 * The timer has found its row late. The task that it interrupted has either just let
 * interrupts in again, or is keeping the CPU from the SPI thread.
 */
void nkk_late_note_task(struct nkk *nkk, ktime_t now)
{
	struct nkk_lateness *late = &nkk->late;

	/* On PREEMPT_RT the ticks run in a thread, which interrupts nobody. */
	if (!in_hardirq() || is_idle_task(current) || ktime_before(now, late->quiet_until))
		return;
	late->quiet_until = ktime_add_ms(now, TASK_LOG_INTERVAL_MS);
	strscpy(late->task, current->comm);
	schedule_work(&late->task_work);
}

void nkk_late_init(struct nkk *nkk)
{
	INIT_WORK(&nkk->late.lag_work, nkk_log_lag_work);
	INIT_WORK(&nkk->late.task_work, nkk_log_task_work);
}

void nkk_late_cancel(struct nkk *nkk)
{
	cancel_work_sync(&nkk->late.lag_work);
	cancel_work_sync(&nkk->late.task_work);
}
