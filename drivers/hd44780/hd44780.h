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

/* What a compatible implies. */
struct hd44780_variant {
	u32 columns;
	u32 rows;
	u32 clear_delay_us;
	bool is_ws0010;
};

/* A wiring embeds this, and sets the members above @polling before it registers. */
struct hd44780 {
	struct device *dev;
	const struct hd44780_wiring *wiring;
	unsigned int step_us;	/* about how long the wiring takes to send a step */
	bool can_read;
	bool has_backlight;
	bool polling;
	struct hd44780_planner planner;
};

int hd44780_register(struct hd44780 *lcd, bool eight_bits, unsigned int controllers);

extern struct platform_driver hd44780_gpio_driver;
extern struct i2c_driver hd44780_pcf8574_driver;

#endif
