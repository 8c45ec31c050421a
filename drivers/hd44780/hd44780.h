/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_HD44780_H
#define AUXLCD_HD44780_H

#include <linux/i2c.h>
#include <linux/platform_device.h>

#include "protocol.h"

struct hd44780;

/**
 * struct hd44780_wiring - a way to reach the controller's pins
 * @send: send steps, each after the wait of the one before, even across calls; with
 *	@poll, go by the busy flag instead and give -EBUSY if it never clears
 * @verify: optional; find out whether the panel can be reached, if @send cannot tell
 * @read_status: read one controller's busy flag and address; only if &hd44780.can_read
 * @set_backlight: only if &hd44780.has_backlight
 */
struct hd44780_wiring {
	int (*send)(struct hd44780 *lcd, const struct hd44780_step *steps, unsigned int count,
		    bool poll);
	int (*verify)(struct hd44780 *lcd);
	int (*read_status)(struct hd44780 *lcd, unsigned int controller);
	int (*set_backlight)(struct hd44780 *lcd, bool on);
};

/**
 * struct hd44780_variant - what a compatible implies; a member left at 0 is the HD44780's
 * @name: shown in sysfs as "panel"
 * @roms: the character ROMs that it comes with, the usual one first
 * @module: its quirks, and defaults for its size and delays
 */
struct hd44780_variant {
	const char *name;
	const struct auxlcd_rom *roms;
	struct hd44780_module module;
};

/* A wiring embeds this, and sets the members above @polling before it registers. */
struct hd44780 {
	struct device *dev;
	const struct hd44780_wiring *wiring;
	const struct hd44780_variant *variant;	/* NULL to go by the device tree */
	unsigned int step_us;	/* about how long the wiring takes to send a step */
	bool can_read;
	bool has_backlight;
	bool polling;
	struct auxlcd_text *text;
	struct hd44780_resizer *resizer;	/* only where no device tree gives the size */
	struct hd44780_planner planner;
};

int hd44780_register(struct hd44780 *lcd, bool eight_bits, unsigned int controllers);

/* size.c */
int hd44780_read_size(struct device *dev, struct hd44780_module *module);
struct auxlcd_text_layout hd44780_layout(const struct hd44780_module *module);
int devm_hd44780_add_size_file(struct hd44780 *lcd);

extern const struct hd44780_variant hd44780_ws0010;

extern struct platform_driver hd44780_gpio_driver;
extern struct i2c_driver hd44780_pcf8574_driver;
extern struct i2c_driver hd44780_aip31068_driver;
extern struct i2c_driver hd44780_st7032_driver;

#endif
