// SPDX-License-Identifier: GPL-2.0
/* The file "asleep", which darkens a panel and its lights, and keeps all that they were to show. */

#include <linux/device.h>
#include <linux/sysfs.h>

#include "core.h"
#include "store.h"

struct pixel_sleep {
	struct auxlcd_pixel *pixel;
	struct device_attribute file;
	struct attribute *attrs[2];
	struct attribute_group group;
};

static ssize_t asleep_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct auxlcd_pixel *pixel = container_of(attr, struct pixel_sleep, file)->pixel;

	return sysfs_emit(buf, "%d\n", READ_ONCE(pixel->asleep));
}

static ssize_t asleep_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	struct auxlcd_pixel *pixel = container_of(attr, struct pixel_sleep, file)->pixel;
	bool asleep;

	if (kstrtobool(buf, &asleep))
		return -EINVAL;

	pixel_store_set_asleep(pixel, asleep);
	sysfs_notify(&dev->kobj, NULL, attr->attr.name);
	if (IS_ENABLED(CONFIG_AUXLCD_PIXEL_LEDS) && pixel->backlights)
		pixel_backlights_follow_sleep(pixel);
	return pixel_store_wait(pixel) ?: count;
}

int devm_pixel_sleep_add(struct auxlcd_pixel *pixel)
{
	struct pixel_sleep *sleep = devm_kzalloc(pixel->dev, sizeof(*sleep), GFP_KERNEL);

	if (!sleep)
		return -ENOMEM;

	sleep->pixel = pixel;
	sleep->file = (struct device_attribute)__ATTR_RW(asleep);
	sysfs_attr_init(&sleep->file.attr);
	sleep->attrs[0] = &sleep->file.attr;
	sleep->group.attrs = sleep->attrs;
	return devm_device_add_group(pixel->dev, &sleep->group);
}
