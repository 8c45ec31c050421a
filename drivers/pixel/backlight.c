// SPDX-License-Identifier: GPL-2.0
/*
 * The links backlightN, from a panel's device to each module's LED. A panel never waits
 * for an LED: one whose driver comes late is linked when it is there.
 */

#include <linux/bitmap.h>
#include <linux/leds.h>
#include <linux/property.h>
#include <linux/sysfs.h>

#include "core.h"
#include "store.h"

/* The LED class announces nothing to other drivers, so look again, less and less often. */
#define FIRST_LOOK_MS	50
#define LAST_LOOK_MS	1600

#define LINK_NAME_SIZE	sizeof("backlight4294967295")

/* Under the device's lock, like a probe. */
struct pixel_backlights {
	struct auxlcd_pixel *pixel;
	struct delayed_work work;
	unsigned int wait_ms;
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

static void look_again(struct pixel_backlights *lights)
{
	queue_delayed_work(system_freezable_wq, &lights->work, msecs_to_jiffies(lights->wait_ms));
	lights->wait_ms = min(2 * lights->wait_ms, LAST_LOOK_MS);
}

static void link_modules(struct pixel_backlights *lights)
{
	unsigned int index;

	for_each_clear_bit(index, lights->settled, lights->count)
		if (!link_module(lights->pixel, index))
			__set_bit(index, lights->settled);
	if (!bitmap_full(lights->settled, lights->count))
		look_again(lights);
}

static void link_work(struct work_struct *work)
{
	struct pixel_backlights *lights = container_of(work, struct pixel_backlights, work.work);

	/* An unbind holds this lock while it waits for the work. */
	if (!device_trylock(lights->pixel->dev)) {
		look_again(lights);
		return;
	}
	link_modules(lights);
	device_unlock(lights->pixel->dev);
}

static void remove_links(void *data)
{
	struct pixel_backlights *lights = data;
	char name[LINK_NAME_SIZE];

	disable_delayed_work_sync(&lights->work);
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
	lights->wait_ms = FIRST_LOOK_MS;
	INIT_DELAYED_WORK(&lights->work, link_work);

	link_modules(lights);
	return devm_add_action_or_reset(pixel->dev, remove_links, lights);
}
