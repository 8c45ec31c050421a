// SPDX-License-Identifier: GPL-2.0
/* An HD44780 module on the text core, whatever its wiring. */
#include <linux/delay.h>
#include <linux/property.h>

#include <auxlcd/property.h>

#include "hd44780.h"

/* "Initialization": 40 ms from when the supply reaches 2.7 V */
#define POWER_ON_MS		50

/* The S6A0069 needs 43 us and 1.53 ms; slow clones 60 us and 2.4 ms. */
#define DEFAULT_DELAY_US	70
#define DEFAULT_CLEAR_DELAY_US	3000
#define DELAY_MIN_US		37
#define DELAY_MAX_US		1000
#define CLEAR_DELAY_MIN_US	1520
#define CLEAR_DELAY_MAX_US	50000

/* This OLED controller takes 6.2 ms to clear. */
const struct hd44780_variant hd44780_ws0010 = {
	.roms = hd44780_ws0010_roms,
	.module = { .clear_delay_us = 7000, .is_ws0010 = true },
};

static int send_plan(struct hd44780 *lcd, bool poll)
{
	if (!lcd->planner.count)
		return 0;
	return lcd->wiring->send(lcd, lcd->planner.steps, lcd->planner.count, poll);
}

static int verify(struct hd44780 *lcd)
{
	return lcd->wiring->verify ? lcd->wiring->verify(lcd) : 0;
}

static void stop_polling(struct hd44780 *lcd, const char *why)
{
	dev_warn(lcd->dev, "%s; using delays. Check rw-gpios and auxlcd,read-busy-flag\n", why);
	lcd->polling = false;
}

static int hd44780_start(void *panel)
{
	struct hd44780 *lcd = panel;
	int error;

	msleep(POWER_ON_MS);
	hd44780_plan_start(&lcd->planner);
	error = send_plan(lcd, false);
	if (error)
		return error;

	/* Lines that always read low would pass for a panel that is never busy. */
	lcd->polling = lcd->can_read;
	for (u32 i = 0; i < lcd->planner.module.controllers && lcd->polling; i++)
		if (lcd->wiring->read_status(lcd, i) != HD44780_START_ADDRESS)
			stop_polling(lcd, "the panel cannot be read");
	return 0;
}

static int repair(struct hd44780 *lcd, const struct auxlcd_text_frame *frame,
		  const struct auxlcd_text_diff *diff)
{
	int error = verify(lcd);

	if (error)
		return error;
	hd44780_plan_frame(&lcd->planner, frame, diff);
	/* A panel that is out of step gives its address in place of its busy flag. */
	return send_plan(lcd, false);
}

static int recover_from_busy(struct hd44780 *lcd, const struct auxlcd_text_frame *frame)
{
	static const struct auxlcd_text_diff everything = {
		.cells = { [0 ... AUXLCD_MAX_ROWS - 1] = ~0ULL },
		.glyphs = 0xff,
		.repair = true,
	};
	int error = repair(lcd, frame, &everything);

	/* If the panel was only out of step, the repair has made its busy flag work again. */
	for (u32 i = 0; i < lcd->planner.module.controllers && lcd->polling; i++)
		if (lcd->wiring->read_status(lcd, i) & HD44780_BUSY)
			stop_polling(lcd, "the busy flag does not clear");
	return error;
}

static int hd44780_draw(void *panel, const struct auxlcd_text_frame *frame,
			const struct auxlcd_text_diff *diff)
{
	struct hd44780 *lcd = panel;
	bool poll;
	int error;

	if (diff->repair)
		return repair(lcd, frame, diff);

	hd44780_plan_frame(&lcd->planner, frame, diff);
	/* The busy flag cannot be read in a plan that begins by bringing the panel into step. */
	poll = lcd->polling && diff->written && !lcd->planner.steps[0].one_strobe;
	error = send_plan(lcd, poll);
	if (poll && error == -EBUSY)
		return recover_from_busy(lcd, frame);
	if (error)
		return error;
	return diff->confirm || (diff->written && lcd->planner.count) ? verify(lcd) : 0;
}

static int hd44780_set_backlight(void *panel, bool on)
{
	struct hd44780 *lcd = panel;

	return lcd->wiring->set_backlight(lcd, on);
}

static const struct auxlcd_text_ops hd44780_ops = {
	.name = "hd44780",
	.start = hd44780_start,
	.draw = hd44780_draw,
	.set_backlight = hd44780_set_backlight,
};

static int read_delays(struct device *dev, struct hd44780_module *module)
{
	int error;

	error = auxlcd_read_number(dev, "auxlcd,delay-us", DELAY_MIN_US, DELAY_MAX_US,
				   &module->delay_us);
	if (error)
		return error;
	return auxlcd_read_number(dev, "auxlcd,clear-delay-us", CLEAR_DELAY_MIN_US,
				  CLEAR_DELAY_MAX_US, &module->clear_delay_us);
}

static const struct hd44780_variant *variant_of(const struct hd44780 *lcd)
{
	static const struct hd44780_variant plain;

	if (lcd->variant)
		return lcd->variant;
	return device_get_match_data(lcd->dev) ?: &plain;
}

int hd44780_register(struct hd44780 *lcd, bool eight_bits, unsigned int controllers)
{
	const struct hd44780_variant *variant = variant_of(lcd);
	struct hd44780_module *module = &lcd->planner.module;
	struct auxlcd_text_config config = {
		.ops = &hd44780_ops,
		.name = variant->name,
		.panel = lcd,
		.roms = variant->roms ?: hd44780_roms,
		.has_backlight = lcd->has_backlight,
		.glows = variant->module.is_ws0010,
	};
	int error;

	*module = variant->module;
	module->eight_bits = eight_bits;
	module->controllers = controllers;
	module->delay_us = module->delay_us ?: DEFAULT_DELAY_US;
	module->clear_delay_us = module->clear_delay_us ?: DEFAULT_CLEAR_DELAY_US;

	error = hd44780_read_size(lcd->dev, module);
	if (error)
		return error;
	error = read_delays(lcd->dev, module);
	if (error)
		return error;

	config.cell_us = max(lcd->step_us, module->delay_us);
	config.layout = hd44780_layout(module);
	lcd->text = devm_auxlcd_text_register(lcd->dev, &config);
	if (IS_ERR(lcd->text))
		return PTR_ERR(lcd->text);
	return dev_fwnode(lcd->dev) ? 0 : devm_hd44780_add_size_file(lcd);
}
