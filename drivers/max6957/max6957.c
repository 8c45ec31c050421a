// SPDX-License-Identifier: GPL-2.0
/*
 * Maxim MAX6957: constant-current LED sinks on SPI, as multicolour LEDs.
 *
 * Its full scale of 24 mA is more than an NKK backlight survives, so each port
 * has a limit, and a port is switched on only after its current has been set.
 *
 * The chip cannot be read, so a work repairs it: often after a bus error, and now and
 * then while any LED is lit, in case the chip has lost its power.
 */

#include <linux/cleanup.h>
#include <linux/led-class-multicolor.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/regmap.h>
#include <linux/spi/spi.h>
#include <linux/workqueue.h>

#define MAX6957_GLOBAL_CURRENT		0x02
#define MAX6957_CONFIG			0x04
#define  MAX6957_CONFIG_RUN		BIT(0)
#define  MAX6957_CONFIG_PORT_CURRENT	BIT(6)
#define MAX6957_DISPLAY_TEST		0x07
#define MAX6957_MODE(port)		(0x08 + (port) / 4)
#define  MAX6957_MODE_LED		0
#define  MAX6957_MODE_OUTPUT		1
#define  MAX6957_MODE_INPUT		2
#define MAX6957_CURRENT(port)		(0x10 + (port) / 2)
#define MAX6957_PORT(port)		(0x20 + (port))

#define MAX6957_FIRST_PORT		4
#define MAX6957_FIRST_PORT_28_PIN	12
#define MAX6957_PORTS			32
#define MAX6957_STEP_UA			1500	/* value 0 is one step, not off */
#define MAX6957_STEPS			16

#define DEFAULT_LIMIT_UA		15000
#define MAX_BRIGHTNESS			255
#define MAX_COLOURS			4

#define RETRY_MS			500
#define REPAIR_MS			5000
#define LAST_TRIES			3	/* to darken the LEDs when the driver stops */

struct max6957 {
	struct regmap *regmap;
	unsigned int first_port;	/* the first that has a pin */
	unsigned long used_ports;
	struct delayed_work repair_work;

	struct mutex lock;		/* guards the rest, and the order of writes */
	u8 steps[MAX6957_PORTS];	/* wanted on each port; 0 is off */
	bool running;			/* false in probe, in suspend and at the end */
	bool configured;		/* false until all is written, and after an error */
};

struct max6957_led {
	struct max6957 *chip;
	struct led_classdev_mc mc;
	struct mc_subled colours[MAX_COLOURS];
	u8 max_steps[MAX_COLOURS];
};

/* The chip is never read, as its output is often left unwired. */
static const struct regmap_config max6957_regmap_config = {
	.reg_bits = 8,
	.val_bits = 8,
	.max_register = MAX6957_PORT(MAX6957_PORTS - 1),
};

static u8 current_value(struct max6957 *chip, unsigned int port)
{
	return chip->steps[port] ? chip->steps[port] - 1 : 0;
}

static int max6957_write_port(struct max6957 *chip, unsigned int port)
{
	u8 pair = current_value(chip, port & ~1) | current_value(chip, port | 1) << 4;
	int ret;

	ret = regmap_write(chip->regmap, MAX6957_CURRENT(port), pair);
	if (ret)
		return ret;
	return regmap_write(chip->regmap, MAX6957_PORT(port), chip->steps[port] > 0);
}

static u8 port_mode(const struct max6957 *chip, unsigned int port)
{
	/* An input without a pin would float, and draw current. */
	if (port < chip->first_port)
		return MAX6957_MODE_OUTPUT;
	return test_bit(port, &chip->used_ports) ? MAX6957_MODE_LED : MAX6957_MODE_INPUT;
}

static int write_modes(struct max6957 *chip, unsigned int first)
{
	u8 modes = 0;

	for (unsigned int i = 0; i < 4; i++)
		modes |= port_mode(chip, first + i) << 2 * i;
	return regmap_write(chip->regmap, MAX6957_MODE(first), modes);
}

/* Write every register. Nothing changes in a chip that already holds the same values. */
static int max6957_write_all(struct max6957 *chip)
{
	static const struct reg_sequence basics[] = {
		{ MAX6957_DISPLAY_TEST, 0 },
		{ MAX6957_GLOBAL_CURRENT, 0 },
	};
	unsigned int port;
	int ret;

	ret = regmap_multi_reg_write(chip->regmap, basics, ARRAY_SIZE(basics));
	if (ret || !chip->running)
		return ret;

	for_each_set_bit(port, &chip->used_ports, MAX6957_PORTS) {
		ret = max6957_write_port(chip, port);
		if (ret)
			return ret;
	}
	for (port = MAX6957_FIRST_PORT; port < MAX6957_PORTS; port += 4) {
		ret = write_modes(chip, port);
		if (ret)
			return ret;
	}
	return regmap_write(chip->regmap, MAX6957_CONFIG,
			    MAX6957_CONFIG_PORT_CURRENT | MAX6957_CONFIG_RUN);
}

/* A warm boot may find anything, so shut the chip down while every register is set. */
static int configure(struct max6957 *chip)
{
	return regmap_write(chip->regmap, MAX6957_CONFIG, MAX6957_CONFIG_PORT_CURRENT) ?:
	       max6957_write_all(chip);
}

/* Take note of the @result of writing to the chip, and plan the next repair. */
static int plan_repair(struct max6957 *chip, int result)
{
	chip->configured = !result;
	if (!chip->running)
		return result;
	if (result)
		mod_delayed_work(system_freezable_wq, &chip->repair_work,
				 msecs_to_jiffies(RETRY_MS));
	else if (memchr_inv(chip->steps, 0, sizeof(chip->steps)))
		queue_delayed_work(system_freezable_wq, &chip->repair_work,
				   msecs_to_jiffies(REPAIR_MS));
	return result;
}

static void max6957_repair_work(struct work_struct *work)
{
	struct max6957 *chip = container_of(work, struct max6957, repair_work.work);

	guard(mutex)(&chip->lock);
	if (chip->running)
		plan_repair(chip, chip->configured ? max6957_write_all(chip) : configure(chip));
}

static int max6957_set_running(struct max6957 *chip, bool running)
{
	guard(mutex)(&chip->lock);
	chip->running = running;
	return plan_repair(chip, configure(chip));
}

static int max6957_set_brightness(struct led_classdev *cdev, enum led_brightness brightness)
{
	struct max6957_led *led = container_of(cdev, struct max6957_led, mc.led_cdev);
	struct max6957 *chip = led->chip;
	int ret = 0;

	guard(mutex)(&chip->lock);
	for (unsigned int i = 0; i < led->mc.num_colors; i++) {
		/* The LED core does not limit what is written to multi_intensity. */
		u32 level = min(led->colours[i].intensity, MAX_BRIGHTNESS) * brightness;
		u32 steps = DIV_ROUND_CLOSEST(level * led->max_steps[i],
					      MAX_BRIGHTNESS * MAX_BRIGHTNESS);

		chip->steps[led->colours[i].channel] = level ? max(steps, 1U) : 0;
	}
	/* After an error the repair writes this, so users cannot hurry the tries of a dead bus. */
	if (!chip->running || !chip->configured)
		return 0;

	for (unsigned int i = 0; i < led->mc.num_colors && !ret; i++)
		ret = max6957_write_port(chip, led->colours[i].channel);
	return plan_repair(chip, ret);
}

static int add_colour(struct device *dev, struct max6957_led *led, struct fwnode_handle *node)
{
	u32 port, colour, limit_ua = DEFAULT_LIMIT_UA;
	unsigned int index = led->mc.num_colors;

	if (index == MAX_COLOURS)
		return dev_err_probe(dev, -EINVAL, "%pfw: an LED has up to %u colours\n", node,
				     MAX_COLOURS);
	if (fwnode_property_read_u32(node, "reg", &port) || port < led->chip->first_port ||
	    port >= MAX6957_PORTS || __test_and_set_bit(port, &led->chip->used_ports))
		return dev_err_probe(dev, -EINVAL, "%pfw: reg must be a free port from %u to 31\n",
				     node, led->chip->first_port);
	if (fwnode_property_read_u32(node, "color", &colour) || colour >= LED_COLOR_ID_MAX)
		return dev_err_probe(dev, -EINVAL, "%pfw: color is missing or unknown\n", node);
	if (fwnode_property_present(node, "led-max-microamp") &&
	    (fwnode_property_read_u32(node, "led-max-microamp", &limit_ua) ||
	     limit_ua < MAX6957_STEP_UA))
		return dev_err_probe(dev, -EINVAL, "%pfw: led-max-microamp must be %u or more\n",
				     node, MAX6957_STEP_UA);

	/* Raspberry Pi's loader reverses an overlay's nodes, so the colours go by their ports. */
	for (; index && led->colours[index - 1].channel > port; index--) {
		led->colours[index] = led->colours[index - 1];
		led->max_steps[index] = led->max_steps[index - 1];
	}
	led->colours[index] = (struct mc_subled){
		.color_index = colour,
		.channel = port,
		.intensity = MAX_BRIGHTNESS,
	};
	led->max_steps[index] = min(limit_ua / MAX6957_STEP_UA, MAX6957_STEPS);
	led->mc.num_colors++;
	return 0;
}

static int add_led(struct device *dev, struct max6957 *chip, struct fwnode_handle *node)
{
	struct max6957_led *led = devm_kzalloc(dev, sizeof(*led), GFP_KERNEL);
	struct led_init_data init_data = { .fwnode = node };
	struct fwnode_handle *child;
	int ret;

	if (!led)
		return -ENOMEM;
	led->chip = chip;
	led->mc.subled_info = led->colours;
	led->mc.led_cdev.max_brightness = MAX_BRIGHTNESS;
	led->mc.led_cdev.brightness_set_blocking = max6957_set_brightness;

	fwnode_for_each_available_child_node(node, child) {
		ret = add_colour(dev, led, child);
		if (ret) {
			fwnode_handle_put(child);
			return ret;
		}
	}
	if (!led->mc.num_colors)
		return dev_err_probe(dev, -EINVAL, "%pfw: needs an led node for each colour\n",
				     node);

	ret = devm_led_classdev_multicolor_register_ext(dev, &led->mc, &init_data);
	return ret ? dev_err_probe(dev, ret, "%pfw: cannot register the LED\n", node) : 0;
}

static void max6957_darken_for_good(void *data)
{
	struct max6957 *chip = data;

	disable_delayed_work_sync(&chip->repair_work);
	for (unsigned int i = 0; i < LAST_TRIES && max6957_set_running(chip, false); i++)
		;
}

static int max6957_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	struct max6957 *chip;
	int ret;

	chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return -ENOMEM;
	mutex_init(&chip->lock);
	INIT_DELAYED_WORK(&chip->repair_work, max6957_repair_work);
	chip->first_port = device_property_read_bool(dev, "maxim,28-pin") ?
			   MAX6957_FIRST_PORT_28_PIN : MAX6957_FIRST_PORT;
	spi_set_drvdata(spi, chip);

	chip->regmap = devm_regmap_init_spi(spi, &max6957_regmap_config);
	if (IS_ERR(chip->regmap))
		return PTR_ERR(chip->regmap);

	ret = devm_add_action_or_reset(dev, max6957_darken_for_good, chip);
	if (ret)
		return ret;

	device_for_each_child_node_scoped(dev, node) {
		ret = add_led(dev, chip, node);
		if (ret)
			return ret;
	}

	ret = max6957_set_running(chip, true);
	return ret ? dev_err_probe(dev, ret, "cannot write to the chip\n") : 0;
}

static void max6957_shutdown(struct spi_device *spi)
{
	max6957_darken_for_good(spi_get_drvdata(spi));
}

static int max6957_suspend(struct device *dev)
{
	int ret = max6957_set_running(dev_get_drvdata(dev), false);

	/* A device whose suspend fails gets no resume. */
	if (ret)
		max6957_set_running(dev_get_drvdata(dev), true);
	return ret;
}

static int max6957_resume(struct device *dev)
{
	return max6957_set_running(dev_get_drvdata(dev), true);
}

static DEFINE_SIMPLE_DEV_PM_OPS(max6957_pm_ops, max6957_suspend, max6957_resume);

static const struct of_device_id max6957_of_match[] = {
	{ .compatible = "maxim,max6957" },
	{ }
};
MODULE_DEVICE_TABLE(of, max6957_of_match);

static const struct spi_device_id max6957_ids[] = {
	{ "max6957" },
	{ }
};
MODULE_DEVICE_TABLE(spi, max6957_ids);

static struct spi_driver max6957_driver = {
	.driver = {
		.name = "auxlcd-max6957",
		.of_match_table = max6957_of_match,
		.pm = pm_sleep_ptr(&max6957_pm_ops),
	},
	.id_table = max6957_ids,
	.probe = max6957_probe,
	.shutdown = max6957_shutdown,
};
module_spi_driver(max6957_driver);

MODULE_DESCRIPTION("MAX6957 multicolour LED backlights");
MODULE_LICENSE("GPL");
