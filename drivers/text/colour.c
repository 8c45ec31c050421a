// SPDX-License-Identifier: GPL-2.0
/*
 * A text panel's backlight of several LEDs, which belong to other drivers.
 *
 * Each has the trigger "auxlcd-backlight", and the panel as its trigger source. So the LED
 * core tells us when one comes or goes, and the panel depends on none of them. Users get one
 * multicolour LED, whose colour and level outlast the light's being switched off.
 */
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/i2c.h>
#include <linux/led-class-multicolor.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "light.h"

/* The channels are red, green and blue, in the order of the LED core's numbers for them. */
#define CHANNELS	3
#define LEVEL_MAX	255
#define PCA963X_MODE1	0x00
#define   PCA963X_SLEEP	BIT(4)

struct auxlcd_colour {
	struct list_head node;
	struct device *panel;
	struct led_classdev_mc led;
	struct mc_subled levels[CHANNELS];
	bool on;
};

struct follower {
	struct list_head node;
	struct led_classdev *led;
	struct fwnode_handle *source;
};

/* Guards both lists and each colour's levels, and orders all changes to the LEDs. */
static DEFINE_MUTEX(colour_lock);
static LIST_HEAD(colours);
static LIST_HEAD(followers);

/* An LED of any other colour follows the brightest channel. */
static unsigned int brightness_for(const struct auxlcd_colour *colour,
				   const struct led_classdev *led)
{
	const struct mc_subled *rgb = colour->levels;
	unsigned int brightest = max3(rgb[0].brightness, rgb[1].brightness, rgb[2].brightness);
	unsigned int channel = led->color - LED_COLOR_ID_RED;
	unsigned int level = channel < CHANNELS ? rgb[channel].brightness : brightest;

	/* LEDs that cannot be dimmed come as near as they can to the hue. */
	if (led->max_brightness == 1)
		return 2 * level > brightest;
	return DIV_ROUND_UP(level * led->max_brightness, LEVEL_MAX);
}

/* One LED that fails does not keep the others from changing. */
static int show(const struct auxlcd_colour *colour)
{
	struct follower *follower;
	int error = 0;

	lockdep_assert_held(&colour_lock);
	list_for_each_entry(follower, &followers, node) {
		struct led_classdev *led = follower->led;
		unsigned int brightness = colour->on ? brightness_for(colour, led) : 0;

		if (!device_match_fwnode(colour->panel, follower->source))
			continue;
		/* On resume the LED core queues a work for the old level. Ours must follow it. */
		if (!led->brightness_set_blocking || work_busy(&led->set_brightness_work))
			led_set_brightness(led, brightness);
		if (led->brightness_set_blocking)
			error = led_set_brightness_sync(led, brightness) ?: error;
	}
	return error;
}

int auxlcd_colour_switch(struct auxlcd_colour *colour, bool on)
{
	guard(mutex)(&colour_lock);
	colour->on = on;
	return show(colour);
}

/* The kernel's driver wakes a PCA963x only when its first LED is switched on. */
static bool chip_is_asleep(const struct led_classdev *led)
{
#if IS_REACHABLE(CONFIG_I2C)
	struct device *chip = led->dev->parent;

	if (!i2c_verify_client(chip))
		return false;
	if (device_is_compatible(chip, "nxp,pca9632") || device_is_compatible(chip, "nxp,pca9633"))
		return i2c_smbus_read_byte_data(to_i2c_client(chip), PCA963X_MODE1) & PCA963X_SLEEP;
#endif
	return false;
}

/* Set the LEDs again, since their chip may have been without power. */
int auxlcd_colour_repair(struct auxlcd_colour *colour)
{
	struct follower *follower;

	guard(mutex)(&colour_lock);
	list_for_each_entry(follower, &followers, node)
		if (device_match_fwnode(colour->panel, follower->source) &&
		    follower->led->brightness && chip_is_asleep(follower->led))
			led_set_brightness_sync(follower->led, LED_OFF);
	return show(colour);
}

static int auxlcd_colour_set(struct led_classdev *led, enum led_brightness brightness)
{
	struct auxlcd_colour *colour = container_of(led, struct auxlcd_colour, led.led_cdev);

	guard(mutex)(&colour_lock);
	for (int i = 0; i < CHANNELS; i++)
		colour->levels[i].brightness =
			DIV_ROUND_UP(brightness * min(colour->levels[i].intensity, LEVEL_MAX),
				     LEVEL_MAX);
	return show(colour);
}

static int auxlcd_colour_activate(struct led_classdev *led)
{
	struct follower *follower __free(kfree) = kzalloc(sizeof(*follower), GFP_KERNEL);
	struct auxlcd_colour *colour;

	if (!follower)
		return -ENOMEM;
	follower->led = led;
	follower->source = fwnode_find_reference(dev_fwnode(led->dev), "trigger-sources", 0);
	if (IS_ERR(follower->source))
		return PTR_ERR(follower->source);

	guard(mutex)(&colour_lock);
	list_add_tail(&follower->node, &followers);
	list_for_each_entry(colour, &colours, node)
		if (device_match_fwnode(colour->panel, follower->source))
			show(colour);
	led_set_trigger_data(led, no_free_ptr(follower));
	return 0;
}

static void auxlcd_colour_deactivate(struct led_classdev *led)
{
	struct follower *follower = led_get_trigger_data(led);

	scoped_guard(mutex, &colour_lock)
		list_del(&follower->node);
	fwnode_handle_put(follower->source);
	kfree(follower);
}

static struct led_trigger auxlcd_colour_trigger = {
	.name = "auxlcd-backlight",
	.activate = auxlcd_colour_activate,
	.deactivate = auxlcd_colour_deactivate,
};

static void auxlcd_colour_remove(void *data)
{
	struct auxlcd_colour *colour = data;

	sysfs_remove_link(&colour->panel->kobj, "backlight0");
	guard(mutex)(&colour_lock);
	list_del(&colour->node);
}

/* The light starts white, and switched off. */
struct auxlcd_colour *devm_auxlcd_colour_add(struct device *panel, const char *name)
{
	struct auxlcd_colour *colour = devm_kzalloc(panel, sizeof(*colour), GFP_KERNEL);
	struct led_init_data naming = { .devicename = name, .default_label = "rgb:backlight" };
	struct led_classdev *led;
	int error;

	if (!colour)
		return ERR_PTR(-ENOMEM);

	colour->panel = panel;
	for (int i = 0; i < CHANNELS; i++) {
		colour->levels[i].color_index = LED_COLOR_ID_RED + i;
		colour->levels[i].intensity = LEVEL_MAX;
		colour->levels[i].brightness = LEVEL_MAX;
	}
	colour->led.subled_info = colour->levels;
	colour->led.num_colors = CHANNELS;

	led = &colour->led.led_cdev;
	led->brightness = LEVEL_MAX;
	led->max_brightness = LEVEL_MAX;
	led->brightness_set_blocking = auxlcd_colour_set;
	error = devm_led_classdev_multicolor_register_ext(panel, &colour->led, &naming) ?:
		sysfs_create_link(&panel->kobj, &led->dev->kobj, "backlight0");
	if (error)
		return ERR_PTR(error);

	scoped_guard(mutex, &colour_lock)
		list_add_tail(&colour->node, &colours);
	error = devm_add_action_or_reset(panel, auxlcd_colour_remove, colour);
	return error ? ERR_PTR(error) : colour;
}

int auxlcd_colour_init(void)
{
	return led_trigger_register(&auxlcd_colour_trigger);
}

void auxlcd_colour_exit(void)
{
	led_trigger_unregister(&auxlcd_colour_trigger);
}
