// SPDX-License-Identifier: GPL-2.0
/*
 * A text panel's backlight of several LEDs, which belong to other drivers.
 *
 * Each such LED has the trigger "auxlcd-backlight", and the panel as its trigger source. So the LED
 * core tells us when one comes or goes, and the panel depends on none of them. Users get one
 * multicolour LED. What they set there goes to the light's owner, which says what the LEDs show.
 */
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/i2c.h>
#include <linux/led-class-multicolor.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "colour.h"

#define PCA963X_MODE1	0x00
#define   PCA963X_SLEEP	BIT(4)

/* The LEDs of one panel. The panel or any of its LEDs may come first, and so make the group. */
struct led_group {
	struct list_head node;
	struct fwnode_handle *panel;
	unsigned int users;

	struct mutex lock;	/* guards the rest, and is held while the LEDs are set */
	struct list_head followers;
	struct auxlcd_rgb shown;
};

struct follower {
	struct list_head node;
	struct led_classdev *led;
	struct led_group *group;
};

struct auxlcd_colour {
	struct device *panel;
	struct led_group *group;
	struct led_classdev_mc led;
	struct mc_subled channels[AUXLCD_COLOUR_CHANNELS];
	auxlcd_colour_chosen_fn *chosen;
	void *owner;
};

/* Guards the list and each group's users. It is never held while waiting for a bus. */
static DEFINE_MUTEX(groups_lock);
static LIST_HEAD(groups);

static struct led_group *get_group(struct fwnode_handle *panel)
{
	struct led_group *group;

	guard(mutex)(&groups_lock);
	list_for_each_entry(group, &groups, node) {
		if (group->panel == panel) {
			group->users++;
			return group;
		}
	}

	group = kzalloc(sizeof(*group), GFP_KERNEL);
	if (!group)
		return NULL;
	group->panel = fwnode_handle_get(panel);
	group->users = 1;
	mutex_init(&group->lock);
	INIT_LIST_HEAD(&group->followers);
	list_add(&group->node, &groups);
	return group;
}

static void put_group(struct led_group *group)
{
	guard(mutex)(&groups_lock);
	if (--group->users)
		return;
	list_del(&group->node);
	fwnode_handle_put(group->panel);
	kfree(group);
}

/* An LED that is not red, green or blue follows the brightest of the three. */
static unsigned int brightness_for(const struct led_classdev *led, struct auxlcd_rgb rgb)
{
	unsigned int brightest = max3(rgb.levels[0], rgb.levels[1], rgb.levels[2]);
	unsigned int channel = led->color - LED_COLOR_ID_RED;
	unsigned int level = channel < AUXLCD_COLOUR_CHANNELS ? rgb.levels[channel] : brightest;

	/* An LED that cannot be dimmed is lit if its channel is over half of the brightest. */
	if (led->max_brightness == 1)
		return 2 * level > brightest;
	return DIV_ROUND_UP(level * led->max_brightness, AUXLCD_COLOUR_MAX);
}

static int set_led(struct led_classdev *led, struct auxlcd_rgb rgb)
{
	unsigned int brightness = brightness_for(led, rgb);

	/*
	 * On resume, the LED core queues a work that restores the LED's old level. While that is
	 * pending, it must be given the new level too, or it would undo what we set.
	 */
	if (!led->brightness_set_blocking || work_busy(&led->set_brightness_work))
		led_set_brightness(led, brightness);
	return led->brightness_set_blocking ? led_set_brightness_sync(led, brightness) : 0;
}

/* Set every LED, even if one fails. Returns the first error. */
int auxlcd_colour_show(struct auxlcd_colour *colour, struct auxlcd_rgb rgb)
{
	struct led_group *group = colour->group;
	struct follower *follower;
	int first_error = 0;

	guard(mutex)(&group->lock);
	group->shown = rgb;
	list_for_each_entry(follower, &group->followers, node) {
		int error = set_led(follower->led, rgb);

		if (!first_error)
			first_error = error;
	}
	return first_error;
}

/* Returns 1 if the LED is on a PCA963x that has gone to sleep, 0 if not, or the bus's error. */
static int is_on_sleeping_chip(const struct led_classdev *led)
{
#if IS_REACHABLE(CONFIG_I2C)
	struct device *chip = led->dev->parent;
	int mode;

	if (!i2c_verify_client(chip))
		return 0;
	if (!device_is_compatible(chip, "nxp,pca9632") &&
	    !device_is_compatible(chip, "nxp,pca9633"))
		return 0;
	mode = i2c_smbus_read_byte_data(to_i2c_client(chip), PCA963X_MODE1);
	return mode < 0 ? mode : !!(mode & PCA963X_SLEEP);
#else
	return 0;
#endif
}

/*
 * A PCA963x sleeps after a loss of power, and the kernel's driver wakes it only when the first of
 * its LEDs is switched on. So this switches such LEDs off, for auxlcd_colour_show() to light them.
 */
int auxlcd_colour_wake_chips(struct auxlcd_colour *colour)
{
	struct follower *follower;
	int ret;

	guard(mutex)(&colour->group->lock);
	list_for_each_entry(follower, &colour->group->followers, node) {
		if (!follower->led->brightness)
			continue;
		ret = is_on_sleeping_chip(follower->led);
		if (ret > 0)
			ret = led_set_brightness_sync(follower->led, LED_OFF);
		if (ret < 0)
			return ret;
	}
	return 0;
}

static int auxlcd_colour_activate(struct led_classdev *led)
{
	struct follower *follower __free(kfree) = kzalloc(sizeof(*follower), GFP_KERNEL);
	struct fwnode_handle *panel;

	if (!follower)
		return -ENOMEM;
	panel = fwnode_find_reference(dev_fwnode(led->dev), "trigger-sources", 0);
	if (IS_ERR(panel))
		return PTR_ERR(panel);
	follower->led = led;
	follower->group = get_group(panel);
	fwnode_handle_put(panel);
	if (!follower->group)
		return -ENOMEM;

	guard(mutex)(&follower->group->lock);
	list_add_tail(&follower->node, &follower->group->followers);
	/* An error must not cost the LED its trigger. The panel's next repair sets it again. */
	set_led(led, follower->group->shown);
	led_set_trigger_data(led, no_free_ptr(follower));
	return 0;
}

static void auxlcd_colour_deactivate(struct led_classdev *led)
{
	struct follower *follower = led_get_trigger_data(led);

	scoped_guard(mutex, &follower->group->lock)
		list_del(&follower->node);
	put_group(follower->group);
	kfree(follower);
}

static struct led_trigger auxlcd_colour_trigger = {
	.name = "auxlcd-backlight",
	.activate = auxlcd_colour_activate,
	.deactivate = auxlcd_colour_deactivate,
};

static int auxlcd_colour_set(struct led_classdev *led, enum led_brightness brightness)
{
	struct auxlcd_colour *colour = container_of(led, struct auxlcd_colour, led.led_cdev);
	struct auxlcd_rgb rgb;

	for (int i = 0; i < AUXLCD_COLOUR_CHANNELS; i++) {
		unsigned int intensity = min(colour->channels[i].intensity, AUXLCD_COLOUR_MAX);

		rgb.levels[i] = DIV_ROUND_UP(brightness * intensity, AUXLCD_COLOUR_MAX);
	}
	return colour->chosen(colour->owner, rgb, !READ_ONCE(led->trigger));
}

static void auxlcd_colour_release(void *data)
{
	struct auxlcd_colour *colour = data;

	auxlcd_colour_show(colour, (struct auxlcd_rgb){ });
	put_group(colour->group);
}

static void auxlcd_colour_unlink(void *panel)
{
	sysfs_remove_link(&((struct device *)panel)->kobj, "backlight0");
}

static int devm_add_led(struct auxlcd_colour *colour, const char *name)
{
	struct led_init_data naming = { .devicename = name, .default_label = "rgb:backlight" };
	struct led_classdev *led = &colour->led.led_cdev;
	int error;

	for (int i = 0; i < AUXLCD_COLOUR_CHANNELS; i++) {
		colour->channels[i].color_index = LED_COLOR_ID_RED + i;
		colour->channels[i].intensity = AUXLCD_COLOUR_MAX;
	}
	colour->led.subled_info = colour->channels;
	colour->led.num_colors = AUXLCD_COLOUR_CHANNELS;
	led->brightness = AUXLCD_COLOUR_MAX;
	led->max_brightness = AUXLCD_COLOUR_MAX;
	led->brightness_set_blocking = auxlcd_colour_set;

	error = devm_led_classdev_multicolor_register_ext(colour->panel, &colour->led, &naming);
	if (error)
		return error;
	error = sysfs_create_link(&colour->panel->kobj, &led->dev->kobj, "backlight0");
	if (error)
		return error;
	return devm_add_action_or_reset(colour->panel, auxlcd_colour_unlink, colour->panel);
}

/* The multicolour LED starts white. @chosen is called with @owner whenever someone sets it. */
struct auxlcd_colour *devm_auxlcd_colour_add(struct device *panel, const char *name,
					     auxlcd_colour_chosen_fn *chosen, void *owner)
{
	struct auxlcd_colour *colour = devm_kzalloc(panel, sizeof(*colour), GFP_KERNEL);
	int error;

	if (!colour)
		return ERR_PTR(-ENOMEM);
	colour->panel = panel;
	colour->chosen = chosen;
	colour->owner = owner;

	colour->group = get_group(dev_fwnode(panel));
	if (!colour->group)
		return ERR_PTR(-ENOMEM);
	error = devm_add_action_or_reset(panel, auxlcd_colour_release, colour);
	if (error)
		return ERR_PTR(error);

	error = devm_add_led(colour, name);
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
