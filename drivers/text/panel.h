/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_TEXT_PANEL_H
#define AUXLCD_TEXT_PANEL_H

#include <linux/cdev.h>
#include <linux/device.h>
#include <linux/miscdevice.h>

#include "worker.h"

/*
 * One panel. After an unbind, open files keep this structure alive. The names and ROMs that it
 * points to are then gone.
 */
struct auxlcd_text {
	struct device dev;
	struct cdev cdev;
	struct miscdevice charlcd;
	const char *name;
	const char *label;
	const struct auxlcd_rom *roms;
	bool has_backlight;
	bool clear_at_power_off;

	struct auxlcd_wanted wanted;
	struct auxlcd_worker worker;
	struct auxlcd_light light;
	struct auxlcd_watch watch;
};

#define to_auxlcd_text(d) container_of(d, struct auxlcd_text, dev)

#endif
