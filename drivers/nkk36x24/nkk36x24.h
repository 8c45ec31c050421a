/* SPDX-License-Identifier: GPL-2.0 */
/*
 * NKK LCD 36x24 SmartDisplay. Section numbers are those of its application notes, revision D.
 *
 *	module.c -> gpio.c, spi.c -> panel.c -> scan.c -> late.c
 */
#ifndef AUXLCD_NKK36X24_H
#define AUXLCD_NKK36X24_H

#include <linux/device.h>
#include <linux/mod_devicetable.h>
#include <linux/hrtimer.h>
#include <linux/kthread.h>
#include <linux/mutex.h>
#include <linux/sched.h>
#include <linux/spinlock.h>
#include <linux/workqueue.h>

#include <auxlcd/supply.h>

#include "pack.h"

#define NKK_MAX_SCP_HZ		6000000	/* section 4 */
#define NKK_MIN_ROW_US		700	/* section 8 */
#define NKK_MAX_ROW_US		1200	/* section 8 */

struct nkk;

/**
 * struct nkk_wiring - how rows reach the shift registers
 * @setup: claim the wires and set min_row_period_us
 * @shift: in atomic context, start shifting row_bytes bytes, top bit first.
 *	   Returns 0 if done, -EINPROGRESS if nkk_shift_done() will follow, or
 *	   an error. @row is valid only during the call, and the frame's
 *	   earlier rows lie before it.
 * @remedy: what to tell a user whose chain is too long for the wiring
 * @lag: what to tell one whose rows all come late
 */
struct nkk_wiring {
	int (*setup)(struct nkk *nkk);
	int (*shift)(struct nkk *nkk, const u8 *row);
	const char *remedy;
	const char *lag;
};

enum nkk_scan_state {
	NKK_STOPPED,	/* the timer is off */
	NKK_WAITING,	/* the bus has yet to take a row: at the start, and after it has failed */
	NKK_SCANNING,	/* each tick latches a row, and shifts the next */
};

struct nkk_picture {
	u8 *bytes;
	u32 serial;
};

/* What late.c keeps about late rows. The scan's lock guards it. */
struct nkk_lateness {
	unsigned long rows;
	unsigned long worst_period_us;
	unsigned long delay_faults;	/* faults that were only a delay of the SPI thread */
	unsigned int in_a_row;

	struct work_struct lag_work;
	bool lag_is_logged;
	struct work_struct task_work;
	char task[TASK_COMM_LEN];	/* which had the CPU when a row became late */
	ktime_t quiet_until;		/* no task is logged before this time */
};

struct nkk {
	struct device *dev;
	struct auxlcd_pixel *pixel;
	const struct nkk_wiring *wiring;
	struct gpio_desc *lp, *flm;
	u32 modules, rows, planes, row_bytes;
	u32 row_period_us, min_row_period_us;
	int wiring_error;		/* if set, rows can be latched but not shifted */
	int shift_status;		/* the result of the last shift, or -EINPROGRESS */
	ktime_t shifted_time;		/* when the last shift in the background ended */

	struct nkk_picture spare;	/* belongs to the core's worker */
	struct hrtimer timer;
	struct kthread_work tick_work;	/* does the timer's job on PREEMPT_RT */

	spinlock_t lock;		/* guards the scan, down to @late */
	enum nkk_scan_state state;
	struct nkk_picture front, back;
	bool back_ready;
	bool steady;			/* a whole frame has been scanned since the last failure */
	bool frame_is_lit;		/* VLC has been on since this frame began */
	unsigned int frames_to_show;
	unsigned int row, plane;	/* the next to be latched */
	ktime_t latch_time, shift_time, retry_time;
	int bus_error;			/* the last failure, until a whole frame is scanned */
	unsigned int overdue_faults;	/* faults counted against the shift that is under way */
	struct nkk_lateness late;

	struct mutex power_lock;	/* guards the rest, which the timer only reads */
	struct kthread_work power_work;
	struct auxlcd_supply vlc;
	bool vlc_wanted;
	bool vlc_on;
};

/* late.c */
void nkk_late_init(struct nkk *nkk);
void nkk_late_cancel(struct nkk *nkk);
void nkk_late_count_row(struct nkk *nkk, unsigned long period_us);
void nkk_late_note_task(struct nkk *nkk, ktime_t now);

/* scan.c */
int nkk_workers_start(void);
void nkk_workers_stop(void);
int nkk_scan_prepare(struct nkk *nkk);
int nkk_scan_init(struct nkk *nkk);
void nkk_scan_start(struct nkk *nkk);
void nkk_scan_without_vlc(struct nkk *nkk);
void nkk_scan_stop(struct nkk *nkk);
void nkk_scan_halt(struct nkk *nkk);
void nkk_scan_submit(struct nkk *nkk, u32 serial);
void nkk_shift_done(struct nkk *nkk, int status);
bool nkk_shift_is_busy(struct nkk *nkk);

/* panel.c */
extern const struct attribute_group *nkk_groups[];
extern const struct of_device_id nkk_of_match[];
extern const struct dev_pm_ops nkk_pm_ops;
int nkk_probe(struct device *dev, struct nkk *nkk, const struct nkk_wiring *wiring);
void nkk_shutdown(struct device *dev);

/* gpio.c, spi.c */
extern struct platform_driver nkk_gpio_driver;
extern struct spi_driver nkk_spi_driver;

/* The scan runs in a timer interrupt, so its lines must not sleep. */
struct gpio_desc *nkk_get_line(struct device *dev, const char *name, bool high);

static inline size_t nkk_picture_size(const struct nkk *nkk)
{
	return nkk->planes * nkk->rows * nkk->row_bytes;
}

#endif
