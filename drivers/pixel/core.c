// SPDX-License-Identifier: GPL-2.0
/*
 * A dot panel's life. Calls go downwards only:
 *
 *	core.c -> fbdev*.c, drm.c, glass.c, rail.c, sysfs.c
 *	       -> store.c -> convert.c, supply.c, the panel
 */

#include <linux/device.h>
#include <linux/module.h>
#include <linux/property.h>

#include <auxlcd/supply.h>

#include "core.h"
#include "store.h"

static int read_rotation(struct device *dev, unsigned int *rotation)
{
	u32 degrees = 0;

	if (device_property_present(dev, "rotation") &&
	    (device_property_read_u32(dev, "rotation", &degrees) || degrees % 90 || degrees > 270))
		return dev_err_probe(dev, -EINVAL, "rotation must be 0, 90, 180 or 270\n");
	*rotation = degrees;
	return 0;
}

/* A panel can be driven without any of these parts, so none of them fails a probe. */
static void add_part(struct auxlcd_pixel *pixel, int (*add)(struct auxlcd_pixel *pixel),
		     const char *name)
{
	int ret = add(pixel);

	if (ret)
		dev_warn(pixel->dev, "going on without %s: %pe\n", name, ERR_PTR(ret));
}

static void pixel_put_store(void *pixel)
{
	pixel_store_put(pixel);
}

struct auxlcd_pixel *devm_auxlcd_pixel_alloc(struct device *dev,
					     const struct auxlcd_pixel_config *config)
{
	struct auxlcd_pixel *pixel;
	unsigned int rotation = 0;
	int ret;

	if (config->num_counters > AUXLCD_PIXEL_MAX_COUNTERS)
		return dev_err_ptr_probe(dev, -EINVAL, "the driver has too many counters\n");

	ret = read_rotation(dev, &rotation);
	if (config->supply)
		ret = auxlcd_supply_fatal_error(config->supply, ret);
	if (ret)
		return ERR_PTR(ret);

	pixel = pixel_store_alloc(dev, config, rotation);
	if (!pixel)
		return ERR_PTR(-ENOMEM);
	ret = devm_add_action_or_reset(dev, pixel_put_store, pixel);
	if (ret)
		return ERR_PTR(ret);

	pixel_store_set_invert(pixel, device_property_read_bool(dev, "invert-pixels"));
	add_part(pixel, devm_pixel_sysfs_add, "the files in sysfs");
	return pixel;
}
EXPORT_SYMBOL_GPL(devm_auxlcd_pixel_alloc);

static void pixel_stop_store(void *pixel)
{
	pixel_store_stop(pixel);
}

int devm_auxlcd_pixel_register(struct auxlcd_pixel *pixel)
{
	int ret;

	if (IS_ENABLED(CONFIG_AUXLCD_PIXEL_LEDS))
		add_part(pixel, devm_pixel_backlights_add, "links to the backlights");
	add_part(pixel, devm_pixel_sleep_add, "the file \"asleep\"");
	add_part(pixel, devm_pixel_glass_add, "the file \"glass\"");
	if (IS_ENABLED(CONFIG_AUXLCD_PIXEL_DRM))
		add_part(pixel, devm_pixel_drm_add, "a DRM card");
	if (IS_ENABLED(CONFIG_AUXLCD_PIXEL_FBDEV))
		add_part(pixel, devm_pixel_fbdev_add, "a framebuffer");

	/* This is undone before the nodes, so the panel is safe before they wait for a user. */
	ret = devm_add_action_or_reset(pixel->dev, pixel_stop_store, pixel);
	if (ret)
		return ret;

	add_part(pixel, devm_pixel_rail_add, "notice of the regulator's other users");
	auxlcd_pixel_resume(pixel);
	return 0;
}
EXPORT_SYMBOL_GPL(devm_auxlcd_pixel_register);

static int __init pixel_init(void)
{
	pixel_workqueue = alloc_workqueue("auxlcd-pixel", WQ_UNBOUND | WQ_HIGHPRI, 0);
	return pixel_workqueue ? 0 : -ENOMEM;
}
subsys_initcall(pixel_init);

static void __exit pixel_exit(void)
{
	destroy_workqueue(pixel_workqueue);
}
module_exit(pixel_exit);

MODULE_DESCRIPTION("fbdev and DRM core for small monochrome LCDs");
MODULE_LICENSE("GPL");
