/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_TEXT_CORE_H
#define AUXLCD_TEXT_CORE_H

#include <linux/cdev.h>
#include <linux/device.h>
#include <linux/miscdevice.h>

#include "worker.h"

/* One panel. Open files keep this alive after an unbind, but not what its pointers lead to. */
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
};

#define to_auxlcd_text(d) container_of(d, struct auxlcd_text, dev)

extern const struct file_operations auxlcd_text_fops;
extern const struct attribute_group *auxlcd_text_groups[];

int auxlcd_text_list_roms(const struct auxlcd_text *text, char *buf, size_t size);

#endif
