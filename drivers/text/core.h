/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_TEXT_CORE_H
#define AUXLCD_TEXT_CORE_H

#include <linux/cdev.h>
#include <linux/device.h>
#include <linux/miscdevice.h>
#include <linux/mutex.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include <auxlcd/compat.h>

#include "backlight.h"
#include "render.h"

/* A repair interval is 0 for none, or within these. */
#define AUXLCD_REPAIR_MIN_MS	250
#define AUXLCD_REPAIR_MAX_MS	3600000

struct auxlcd_text_statistics {
	u64 bytes;
	u64 writes;
	u64 updates;
	u64 cells;
	u64 repairs;
	u64 errors;
};

/*
 * One panel. Open files keep this alive after an unbind, so nothing that belongs to
 * the panel's driver (ops, name, panel, roms, layout.rom) may be used once @gone is set.
 *
 * The locks nest in the order in which they appear.
 */
struct auxlcd_text {
	struct device dev;
	struct cdev cdev;
	struct miscdevice charlcd;
	const struct auxlcd_text_ops *ops;
	const char *name;
	void *panel;
	const struct auxlcd_rom *roms;
	const char *label;
	unsigned int cell_us;
	bool clear_at_power_off;
	struct delayed_work work;
	wait_queue_head_t drawn;
	struct auxlcd_light light;

	/* Held for a whole write(), perhaps over page faults; guards the draft. */
	struct mutex write_lock;
	struct auxlcd_screen draft;

	/* Held around each of the panel's operations; guards what they have done. */
	struct mutex panel_lock;
	struct auxlcd_text_frame shown, next;
	bool started;
	bool repairing;			/* in slices, of which ... */
	unsigned int repair_position;	/* ... the next begins here */
	unsigned long repaired_jiffies;

	/* Guards the rest, and is never held while waiting for a user or a panel. */
	struct mutex lock;
	struct auxlcd_text_layout layout;
	u8 rom;				/* an index into @roms */
	struct auxlcd_screen wanted;	/* the draft as the last write() left it */
	bool redrawing;			/* @wanted keeps cells that the draft has cleared ... */
	unsigned long redraw_end;	/* ... until this time in jiffies, */
	unsigned long redraw_limit;	/* which further writes can put off until this */
	struct auxlcd_view view;
	bool view_is_stale;
	bool written;			/* since the worker last looked */
	s64 written_ns;
	bool needs_repair;
	bool gone;
	u8 light_requests;
	u32 repair_interval_ms;
	unsigned long requested;	/* counts requests to the worker ... */
	unsigned long answered;		/* ... and is the last that it has tried, */
	int error;			/* with this result */
	struct auxlcd_text_statistics statistics;
};

#define to_auxlcd_text(d) container_of(d, struct auxlcd_text, dev)

extern const struct file_operations auxlcd_terminal_fops;
extern const struct file_operations auxlcd_charlcd_fops;
extern const struct attribute_group *auxlcd_text_groups[];

/* wanted.c */
void auxlcd_text_commit(struct auxlcd_text *text, size_t bytes);
void auxlcd_text_end_redraw(struct auxlcd_text *text);
const struct auxlcd_view *auxlcd_text_view(struct auxlcd_text *text);
int auxlcd_text_set_rom(struct auxlcd_text *text, const char *name);
int auxlcd_text_list_roms(const struct auxlcd_text *text, char *buf, size_t size);

/* update.c */
void auxlcd_text_init_worker(struct auxlcd_text *text);
void auxlcd_text_start_worker(struct auxlcd_text *text);
void auxlcd_text_stop_worker(struct auxlcd_text *text);
void auxlcd_text_blank(struct auxlcd_text *text);
int auxlcd_text_set_repair_interval(struct auxlcd_text *text, u32 interval_ms);

static inline void auxlcd_text_request_update(struct auxlcd_text *text)
{
	lockdep_assert_held(&text->lock);

	text->requested++;
	mod_delayed_work(auxlcd_unbound_wq, &text->work, 0);
}

#endif
