// SPDX-License-Identifier: GPL-2.0
/*
 * The SN3193, three dimmed current sinks. It cannot be read. The kernel's leds-is31fl319x
 * knows it too, but Raspberry Pi's kernels lack that driver.
 */
#include <linux/cleanup.h>
#include <linux/i2c.h>
#include <linux/leds.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/property.h>

#define OUTPUTS		3

#define REG_SHUTDOWN	0x00
#define   RUNNING	0x20
#define REG_MODE	0x02
#define   STEADY	0x00
#define REG_CURRENT	0x03
#define REG_DUTY(n)	(0x04 + (n))
#define REG_UPDATE	0x07	/* any write makes the duties and REG_ENABLES count */
#define REG_ENABLES	0x1d

/* The currents that the outputs can share, from the highest down */
static const struct {
	u32 microamps;
	u8 code;
} currents[] = {
	{ 42000, 0x00 }, { 30000, 0x0c }, { 17500, 0x10 }, { 10000, 0x04 }, { 5000, 0x08 },
};

struct sn3193_led {
	struct led_classdev cdev;
	struct sn3193 *chip;
};

struct sn3193 {
	struct i2c_client *client;
	struct mutex lock;	/* guards @duties and @current_index, and orders the writes */
	u8 duties[OUTPUTS];
	unsigned int current_index;
	struct sn3193_led leds[OUTPUTS];
};

/* Every setting is written each time, as the chip may have been without power. */
static int sn3193_write_all(struct sn3193 *chip)
{
	const u8 writes[][2] = {
		{ REG_MODE, STEADY },
		{ REG_CURRENT, currents[chip->current_index].code },
		{ REG_DUTY(0), chip->duties[0] },
		{ REG_DUTY(1), chip->duties[1] },
		{ REG_DUTY(2), chip->duties[2] },
		{ REG_ENABLES, GENMASK(OUTPUTS - 1, 0) },
		{ REG_SHUTDOWN, RUNNING },
		{ REG_UPDATE, 0 },
	};
	int error = 0;

	for (unsigned int i = 0; i < ARRAY_SIZE(writes) && !error; i++)
		error = i2c_smbus_write_byte_data(chip->client, writes[i][0], writes[i][1]);
	return error;
}

static int sn3193_set_brightness(struct led_classdev *cdev, enum led_brightness duty)
{
	struct sn3193_led *led = container_of(cdev, struct sn3193_led, cdev);
	struct sn3193 *chip = led->chip;

	guard(mutex)(&chip->lock);
	chip->duties[led - chip->leds] = duty;
	return sn3193_write_all(chip);
}

/* Returns whether the chip has a current that low. */
static bool sn3193_limit_current(struct sn3193 *chip, u32 limit_ua)
{
	guard(mutex)(&chip->lock);
	while (currents[chip->current_index].microamps > limit_ua &&
	       chip->current_index < ARRAY_SIZE(currents) - 1)
		chip->current_index++;
	return currents[chip->current_index].microamps <= limit_ua;
}

static int sn3193_add_led(struct sn3193 *chip, struct fwnode_handle *node)
{
	struct device *dev = &chip->client->dev;
	struct led_init_data init_data = {
		.fwnode = node,
		.devicename = "sn3193",
		.default_label = ":",
	};
	struct sn3193_led *led;
	u32 output;

	if (fwnode_property_read_u32(node, "reg", &output) || output < 1 || output > OUTPUTS ||
	    chip->leds[output - 1].chip)
		return dev_err_probe(dev, -EINVAL, "%pfwP: reg must be a free output, 1 to 3\n",
				     node);

	led = &chip->leds[output - 1];
	led->chip = chip;
	led->cdev.max_brightness = U8_MAX;
	led->cdev.brightness_set_blocking = sn3193_set_brightness;
	led->cdev.flags = LED_CORE_SUSPENDRESUME;
	return devm_led_classdev_register_ext(dev, &led->cdev, &init_data);
}

static int sn3193_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	struct sn3193 *chip;
	u32 limit_ua;
	int error;

	chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return -ENOMEM;

	chip->client = client;
	error = devm_mutex_init(dev, &chip->lock);
	if (error)
		return error;

	/* An LED may light as soon as it is added, so all limits are read first. */
	device_for_each_child_node_scoped(dev, node)
		if (!fwnode_property_read_u32(node, "led-max-microamp", &limit_ua) &&
		    !sn3193_limit_current(chip, limit_ua))
			return dev_err_probe(dev, -EINVAL,
					     "%pfwP: led-max-microamp must be 5000 or more\n",
					     node);

	error = sn3193_write_all(chip);
	if (error)
		return dev_err_probe(dev, error, "no answer at %#04x; check reg (usually 0x6b)\n",
				     client->addr);

	device_for_each_child_node_scoped(dev, node) {
		error = sn3193_add_led(chip, node);
		if (error)
			return error;
	}
	return 0;
}

static const struct of_device_id sn3193_of_match[] = {
	{ .compatible = "si-en,sn3193" },
	{ }
};
MODULE_DEVICE_TABLE(of, sn3193_of_match);

static const struct i2c_device_id sn3193_ids[] = {
	{ "sn3193" },
	{ }
};
MODULE_DEVICE_TABLE(i2c, sn3193_ids);

static struct i2c_driver sn3193_driver = {
	.probe = sn3193_probe,
	.id_table = sn3193_ids,
	.driver = {
		.name = "auxlcd-sn3193",
		.of_match_table = sn3193_of_match,
	},
};
module_i2c_driver(sn3193_driver);

MODULE_DESCRIPTION("SN3193 backlight LEDs");
MODULE_LICENSE("GPL");
