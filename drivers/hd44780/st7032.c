// SPDX-License-Identifier: GPL-2.0
/*
 * The Sitronix ST7032 on I2C: an HD44780 that makes the glass's voltage itself. That is
 * set up in a second table of instructions, which hides the address of glyph RAM.
 */
#include <linux/kstrtox.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>

#include <auxlcd/property.h>

#include "control-byte.h"

#define FUNCTION_SECOND_TABLE	BIT(0)

/* "Instruction table 1" */
#define BIAS_AND_OSCILLATOR	0x10	/* a bias of 1/5 */
#define   OSCILLATOR_183_HZ	0x04
#define POWER_AND_CONTRAST	0x50	/* with the top two bits of the contrast */
#define   POWER_BOOSTER		BIT(2)
#define FOLLOWER_CONTROL	0x60
#define   FOLLOWER_ON		BIT(3)
#define   FOLLOWER_GAIN_2	0x04
#define CONTRAST_SET		0x70	/* with its low four bits */

/* "Initializing by instruction" waits this long for the glass's voltage to settle. */
#define FOLLOWER_SETTLE_US	200000

/* The sheet has 26.3 us and 1.08 ms at 380 kHz; these allow for a slow oscillator. */
#define DELAY_US		40
#define CLEAR_DELAY_US		2000

/* With the follower's gain of 2, these contrasts give the glass 4.5 V. */
#define CONTRAST_AT_3V3		32
#define CONTRAST_AT_5V		9
#define CONTRAST_MAX		63

struct st7032 {
	struct hd44780_control_bus bus;
	bool has_5v;
	u32 contrast;
};

static void st7032_plan_settings(struct hd44780_planner *planner, bool starting)
{
	struct st7032 *lcd = container_of(planner, struct st7032, bus.lcd.planner);
	u8 booster = lcd->has_5v ? 0 : POWER_BOOSTER;
	u32 contrast = READ_ONCE(lcd->contrast);

	hd44780_plan_instruction(planner, planner->function | FUNCTION_SECOND_TABLE, 0);
	hd44780_plan_instruction(planner, BIAS_AND_OSCILLATOR | OSCILLATOR_183_HZ, 0);
	hd44780_plan_instruction(planner, CONTRAST_SET | (contrast & 0x0f), 0);
	hd44780_plan_instruction(planner, POWER_AND_CONTRAST | booster | contrast >> 4, 0);
	hd44780_plan_instruction(planner, FOLLOWER_CONTROL | FOLLOWER_ON | FOLLOWER_GAIN_2,
				 starting ? FOLLOWER_SETTLE_US : 0);
	hd44780_plan_instruction(planner, planner->function, 0);
}

static const struct hd44780_variant st7032_variant = {
	.name = "st7032",
	.roms = hd44780_st7032_roms,
	.module = {
		.delay_us = DELAY_US,
		.clear_delay_us = CLEAR_DELAY_US,
		.lacks_tall_font = true,
		.plan_settings = st7032_plan_settings,
	},
};

static ssize_t contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct st7032 *lcd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(lcd->contrast));
}

static ssize_t contrast_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	struct st7032 *lcd = dev_get_drvdata(dev);
	u32 contrast;
	int error;

	error = kstrtou32(buf, 10, &contrast);
	if (error)
		return error;
	if (contrast > CONTRAST_MAX)
		return -EINVAL;

	WRITE_ONCE(lcd->contrast, contrast);
	error = auxlcd_text_sync(lcd->bus.lcd.text, true);
	return error ? error : count;
}
static DEVICE_ATTR_RW(contrast);

static struct attribute *st7032_attrs[] = {
	&dev_attr_contrast.attr,
	NULL
};
ATTRIBUTE_GROUPS(st7032);

static int st7032_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	struct st7032 *lcd;
	int error;

	lcd = devm_kzalloc(dev, sizeof(*lcd), GFP_KERNEL);
	if (!lcd)
		return -ENOMEM;
	i2c_set_clientdata(client, lcd);

	lcd->has_5v = device_property_read_bool(dev, "sitronix,vdd-5v") ||
		      !strcmp(client->name, "st7032-5v");
	lcd->contrast = lcd->has_5v ? CONTRAST_AT_5V : CONTRAST_AT_3V3;
	error = auxlcd_read_number(dev, "sitronix,contrast", 0, CONTRAST_MAX, &lcd->contrast);
	if (error)
		return error;

	return hd44780_control_bus_register(&lcd->bus, client);
}

static const struct of_device_id st7032_of_match[] = {
	{ .compatible = "sitronix,st7032", .data = &st7032_variant },
	{ }
};
MODULE_DEVICE_TABLE(of, st7032_of_match);

static const struct i2c_device_id st7032_ids[] = {
	{ "st7032", (kernel_ulong_t)&st7032_variant },
	{ "st7032-5v", (kernel_ulong_t)&st7032_variant },
	{ }
};
MODULE_DEVICE_TABLE(i2c, st7032_ids);

struct i2c_driver hd44780_st7032_driver = {
	.probe = st7032_probe,
	.id_table = st7032_ids,
	.driver = {
		.name = "auxlcd-st7032",
		.of_match_table = st7032_of_match,
		.dev_groups = st7032_groups,
	},
};
