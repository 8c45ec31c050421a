// SPDX-License-Identifier: GPL-2.0
/*
 * The links backlightN, from a panel's device to each module's LED. A panel never waits
 * for an LED: one whose driver comes late is linked when it is there.
 */

#include <linux/bitmap.h>
#include <linux/leds.h>
#include <linux/property.h>
#include <linux/sysfs.h>

#include <auxlcd/retry.h>

#include "core.h"
#include "store.h"

/* The LED class announces nothing to other drivers, so a missing LED is looked for this often. */
#define LOOK_MS		1600

#define LINK_NAME_SIZE	sizeof("backlight4294967295")

/* The panel's device lock guards all of this, as it does a probe. */
struct pixel_backlights {
	struct auxlcd_pixel *pixel;
	struct auxlcd_retry look;
	unsigned int count;
	unsigned long settled[];	/* modules that have their link, or have no LED */
};

static void name_link(char *name, const struct auxlcd_pixel *pixel, unsigned int index)
{
	snprintf(name, LINK_NAME_SIZE, "backlight%u",
		 pixel_module_number(index, pixel->config.columns, pixel->config.rows,
				     pixel->rotation));
}

static int link_led(struct auxlcd_pixel *pixel, unsigned int index, struct led_classdev *led)
{
	char name[LINK_NAME_SIZE];

	if (IS_ERR_OR_NULL(led))
		return PTR_ERR(led);
	name_link(name, pixel, index);
	return sysfs_create_link(&pixel->dev->kobj, &led->dev->kobj, name);
}

static int link_module(struct auxlcd_pixel *pixel, unsigned int index)
{
	const struct auxlcd_pixel_config *config = &pixel->config;
	void *group;
	int ret;

	if (config->backlight)
		return link_led(pixel, index, config->backlight(config->data, index));

	/* The link does not keep the LED alive, so another driver's is held only meanwhile. */
	group = devres_open_group(pixel->dev, NULL, GFP_KERNEL);
	if (!group)
		return -ENOMEM;
	ret = link_led(pixel, index, devm_of_led_get(pixel->dev, index));
	devres_release_group(pixel->dev, group);
	return ret == -ENOENT ? 0 : ret;
}

/* Returns whether it settled any module. */
static bool link_modules(struct pixel_backlights *lights)
{
	bool settled_any = false;
	unsigned int index;

	for_each_clear_bit(index, lights->settled, lights->count) {
		if (link_module(lights->pixel, index))
			continue;
		__set_bit(index, lights->settled);
		settled_any = true;
	}
	if (!bitmap_full(lights->settled, lights->count))
		auxlcd_retry_later(&lights->look, LOOK_MS);
	return settled_any;
}

static void auxlcd_pixel_link_lights_work(struct work_struct *work)
{
	struct pixel_backlights *lights = container_of(work, typeof(*lights), look.work.work);
	struct device *dev = lights->pixel->dev;

	/* An unbind holds this lock while it waits for the work. */
	if (!device_trylock(dev)) {
		auxlcd_retry_later(&lights->look, LOOK_MS);
		return;
	}
	/* udev gives the panel's group access to the new lights. */
	if (link_modules(lights))
		kobject_uevent(&dev->kobj, KOBJ_CHANGE);
	device_unlock(dev);
}

static void auxlcd_pixel_unlink_lights(void *data)
{
	struct pixel_backlights *lights = data;
	char name[LINK_NAME_SIZE];

	disable_delayed_work_sync(&lights->look.work);
	for (unsigned int index = 0; index < lights->count; index++) {
		name_link(name, lights->pixel, index);
		sysfs_remove_link(&lights->pixel->dev->kobj, name);
	}
}

int devm_pixel_backlights_add(struct auxlcd_pixel *pixel)
{
	unsigned int count = pixel->config.columns * pixel->config.rows;
	struct pixel_backlights *lights;

	if (!pixel->config.backlight && !device_property_present(pixel->dev, "leds"))
		return 0;

	lights = devm_kzalloc(pixel->dev, struct_size(lights, settled, BITS_TO_LONGS(count)),
			      GFP_KERNEL);
	if (!lights)
		return -ENOMEM;
	lights->pixel = pixel;
	lights->count = count;
	INIT_DELAYED_WORK(&lights->look.work, auxlcd_pixel_link_lights_work);

	link_modules(lights);
	return devm_add_action_or_reset(pixel->dev, auxlcd_pixel_unlink_lights, lights);
}
