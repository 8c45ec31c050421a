/* SPDX-License-Identifier: GPL-2.0 */
/* NKK LCD 36x24 SmartDisplay. Section numbers are those of its application notes, revision D. */
#ifndef AUXLCD_NKK36X24_H
#define AUXLCD_NKK36X24_H

#include <linux/device.h>
#include <linux/mod_devicetable.h>
#include <linux/hrtimer.h>
#include <linux/kthread.h>
#include <linux/mutex.h>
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
	NKK_STOPPED,
	NKK_WAITING,	/* for the bus: at the start, and after it has failed */
	NKK_SCANNING,
};

struct nkk_picture {
	u8 *bytes;
	u32 serial;
};

struct nkk {
	struct device *dev;
	struct auxlcd_pixel *pixel;
	const struct nkk_wiring *wiring;
	struct gpio_desc *lp, *flm;
	u32 modules, rows, planes, row_bytes;
	u32 row_period_us, min_row_period_us;
	int wiring_error;		/* rows can be latched, but not shifted */
	int shift_status;		/* handed from the wiring to the timer */
	ktime_t shifted_time;		/* likewise: when a shift in the background ended */

	struct nkk_picture spare;	/* belongs to the core's worker */
	struct hrtimer timer;
	struct kthread_work tick_work;	/* does the timer's job on PREEMPT_RT */
	struct work_struct lag_work;

	spinlock_t lock;		/* guards the scan, down to the counters */
	enum nkk_scan_state state;
	struct nkk_picture front, back;
	bool back_ready;
	bool steady;			/* a whole frame has been scanned since the last failure */
	bool frame_is_lit;		/* VLC has been on since this frame began */
	unsigned int frames_to_show;
	unsigned int row, plane;	/* the next to be latched */
	ktime_t latch_time, shift_time, retry_time;
	unsigned int late_in_a_row;
	bool lag_is_known;
	unsigned long late_rows;
	unsigned long worst_row_period_us;

	struct mutex power_lock;	/* guards the rest, which the timer only reads */
	struct kthread_work power_work;
	struct auxlcd_supply vlc;
	bool vlc_wanted;
	bool vlc_on;
};

/* scan.c */
int nkk_workers_start(void);
void nkk_workers_stop(void);
int nkk_scan_prepare(struct nkk *nkk);
int nkk_scan_init(struct nkk *nkk);
void nkk_scan_start(struct nkk *nkk);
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
