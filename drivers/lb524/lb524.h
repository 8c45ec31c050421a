/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The LB524 driver. Calls go downwards only, but for those to a wiring's line:
 *
 *	module.c -> serdev.c -> panel.c -> sysfs.c -> display.c -> port.c -> protocol.c, reply.c
 *
 * The other wiring, tty.c, is a module of its own.
 */
#ifndef AUXLCD_LB524_H
#define AUXLCD_LB524_H

#include <linux/device.h>
#include <linux/mutex.h>
#include <linux/notifier.h>

#include "port.h"

struct auxlcd_pixel_frame;
struct serdev_device_driver;

/*
 * What the driver knows of the module. An update from LB524_UNKNOWN resets, clears and sends
 * everything; from LB524_LITTERED it skips the reset, and from LB524_DOUBTED the clear too.
 */
enum lb524_state {
	LB524_UNKNOWN,		/* the module may be in a self-test */
	LB524_LITTERED,		/* the glass may have stray dots, or another font's text */
	LB524_DOUBTED,		/* any setting, cell or dot may have been lost */
	LB524_KNOWN,		/* the module holds what &lb524.glass says */
	LB524_TESTING,		/* a user began the self-test, so nothing is sent */
};

struct lb524 {
	struct lb524_port port;
	struct auxlcd_text *text;
	struct auxlcd_pixel *pixel;	/* NULL without iee,graph-mode */
	struct notifier_block reboot_notifier;
	u32 reset_delay_ms;

	struct mutex charset_lock;	/* lets one change of character set finish first */
	struct mutex lock;		/* guards the port and all that follows */
	enum lb524_state state;
	struct lb524_settings settings;
	u8 next_charset;
	struct lb524_glass glass;
	int text_cursor;

	/* The glass shows whichever of text and picture a user wrote later. */
	ktime_t text_time, picture_time;
	u8 picture[LB524_GRAPH_BYTES];
	bool picture_asleep;
};

static inline struct lb524 *to_lb524(struct device *dev)
{
	return dev_get_drvdata(dev);
}

/* serdev.c */
extern struct serdev_device_driver lb524_serdev_driver;

/* panel.c; the line must be open, and outlast what this adds to @dev. */
int devm_lb524_add(struct device *dev, struct lb524_line *line);
extern const struct dev_pm_ops lb524_pm_ops;

/* display.c; the first three are the cores' callbacks. */
int lb524_start(void *panel);
int lb524_draw_text(void *panel, const struct auxlcd_text_frame *frame,
		    const struct auxlcd_text_diff *diff);
int lb524_draw_picture(void *panel, const struct auxlcd_pixel_frame *frame);
void lb524_leave_idle(struct lb524 *lcd);
void lb524_power_leaves(struct lb524 *lcd);
void lb524_power_returned(struct lb524 *lcd);
int lb524_set_charset(struct lb524 *lcd, u8 charset);
int lb524_set_blink_units(struct lb524 *lcd, u8 units);
int lb524_set_self_test(struct lb524 *lcd, bool on);
int lb524_reset(struct lb524 *lcd);
int lb524_ask(struct lb524 *lcd, enum lb524_query query, char *text);

/* sysfs.c; the names are in the order of their numbers, from LB524_CHARSET_EUROPEAN. */
extern const char * const lb524_charsets[LB524_CHARSET_BOLD];
extern const struct attribute_group *lb524_groups[];

#endif
