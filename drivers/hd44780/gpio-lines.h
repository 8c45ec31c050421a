/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_HD44780_GPIO_LINES_H
#define AUXLCD_HD44780_GPIO_LINES_H

#include <linux/ktime.h>

#include "protocol.h"

struct device;

#define HD44780_DATA_LINES_MAX	8

/* The controller's pins, on GPIO lines. */
struct hd44780_lines {
	/* The data lines, then RS, then the enables */
	struct gpio_desc *descs[HD44780_DATA_LINES_MAX + 1 + HD44780_CONTROLLERS_MAX];
	struct gpio_desc *rw;
	unsigned int width;
	unsigned int controllers;
	bool sleeps;
	unsigned int tick_ns;	/* how coarse the clock is, or 0 if that does not matter */

	unsigned long levels;	/* a bit for each data line, and for RS */
	int error;		/* an expander's error; no line moves until it is recovered from */
	ktime_t rose;		/* when E last rose */
	ktime_t sampled;	/* when the status was last read */
};

int devm_hd44780_lines_get(struct hd44780_lines *lines, struct device *dev);
void hd44780_lines_prepare(struct hd44780_lines *lines, const struct hd44780_step *step);
void hd44780_lines_write(struct hd44780_lines *lines, const struct hd44780_step *step);
void hd44780_lines_recover(struct hd44780_lines *lines);
int hd44780_lines_verify(struct hd44780_lines *lines);

int hd44780_lines_begin_reading(struct hd44780_lines *lines);
int hd44780_lines_read(struct hd44780_lines *lines, unsigned int controller, u8 wanted);
int hd44780_lines_end_reading(struct hd44780_lines *lines);

#endif
