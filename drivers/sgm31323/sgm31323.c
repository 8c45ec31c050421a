// SPDX-License-Identifier: GPL-2.0
/*
 * The SGM31323, three current sinks for an RGB LED. Its registers are those of the KTD2026,
 * whose driver Raspberry Pi's kernels lack. It cannot be read.
 */
#include <linux/cleanup.h>
#include <linux/i2c.h>
#include <linux/leds.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/property.h>

#define CHANNELS		3

#define REG_CHANNEL_MODES	0x04
#define   MODE_ALWAYS_ON(n)	BIT(2 * (n))
#define REG_CURRENT(n)		(0x06 + (n))	/* the number of steps, less one */

#define STEP_UA			125
#define STEPS_MAX		192

struct sgm31323_led {
	struct led_classdev cdev;
	struct sgm31323 *chip;
};

struct sgm31323 {
	struct i2c_client *client;
	struct mutex lock;	/* guards @modes, and orders the writes */
	u8 modes;
	struct sgm31323_led leds[CHANNELS];
};

static int sgm31323_set_brightness(struct led_classdev *cdev, enum led_brightness steps)
{
	struct sgm31323_led *led = container_of(cdev, struct sgm31323_led, cdev);
	struct sgm31323 *chip = led->chip;
	unsigned int channel = led - chip->leds;
	int error;

	guard(mutex)(&chip->lock);
	/* The lowest current is not off. */
	if (steps) {
		error = i2c_smbus_write_byte_data(chip->client, REG_CURRENT(channel), steps - 1);
		if (error)
			return error;
		chip->modes |= MODE_ALWAYS_ON(channel);
	} else {
		chip->modes &= ~MODE_ALWAYS_ON(channel);
	}
	return i2c_smbus_write_byte_data(chip->client, REG_CHANNEL_MODES, chip->modes);
}

static int add_led(struct sgm31323 *chip, struct fwnode_handle *node)
{
	struct device *dev = &chip->client->dev;
	struct led_init_data init_data = {
		.fwnode = node,
		.devicename = "sgm31323",
		.default_label = ":",
	};
	u32 channel, limit_ua = STEPS_MAX * STEP_UA;
	struct sgm31323_led *led;

	if (fwnode_property_read_u32(node, "reg", &channel) || channel >= CHANNELS ||
	    chip->leds[channel].chip)
		return dev_err_probe(dev, -EINVAL, "%pfwP: reg must be a free channel, 0 to 2\n",
				     node);

	fwnode_property_read_u32(node, "led-max-microamp", &limit_ua);
	if (limit_ua < STEP_UA)
		return dev_err_probe(dev, -EINVAL, "%pfwP: led-max-microamp must be %u or more\n",
				     node, STEP_UA);

	led = &chip->leds[channel];
	led->chip = chip;
	led->cdev.max_brightness = min(limit_ua / STEP_UA, STEPS_MAX);
	led->cdev.brightness_set_blocking = sgm31323_set_brightness;
	led->cdev.flags = LED_CORE_SUSPENDRESUME;
	return devm_led_classdev_register_ext(dev, &led->cdev, &init_data);
}

static int sgm31323_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	struct sgm31323 *chip;
	int error;

	chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return -ENOMEM;

	chip->client = client;
	error = devm_mutex_init(dev, &chip->lock);
	if (error)
		return error;

	error = i2c_smbus_write_byte_data(client, REG_CHANNEL_MODES, 0);
	if (error)
		return dev_err_probe(dev, error, "no answer at %#04x; check reg (usually 0x30)\n",
				     client->addr);

	device_for_each_child_node_scoped(dev, node) {
		error = add_led(chip, node);
		if (error)
			return error;
	}
	return 0;
}

static const struct of_device_id sgm31323_of_match[] = {
	{ .compatible = "sgmicro,sgm31323" },
	{ }
};
MODULE_DEVICE_TABLE(of, sgm31323_of_match);

static const struct i2c_device_id sgm31323_ids[] = {
	{ "sgm31323" },
	{ }
};
MODULE_DEVICE_TABLE(i2c, sgm31323_ids);

static struct i2c_driver sgm31323_driver = {
	.probe = sgm31323_probe,
	.id_table = sgm31323_ids,
	.driver = {
		.name = "auxlcd-sgm31323",
		.of_match_table = sgm31323_of_match,
	},
};
module_i2c_driver(sgm31323_driver);

MODULE_DESCRIPTION("SGM31323 backlight LEDs");
MODULE_LICENSE("GPL");
