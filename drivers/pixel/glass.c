// SPDX-License-Identifier: GPL-2.0
/*
 * The file "glass", for programs that watch a panel. /dev/fbN would not do for them: it lacks DRM's
 * picture and sleep, and a file that stays open changes what another program's close() waits for.
 */

#include <linux/cleanup.h>

#include <auxlcd/compat.h>
#include <auxlcd/glass.h>

#include "core.h"
#include "store.h"

static ssize_t glass_read(struct file *file, struct kobject *kobj, auxlcd_bin_attribute *attr,
			  char *buf, loff_t position, size_t count)
{
	struct auxlcd_pixel *pixel = attr->private;
	struct auxlcd_dot_glass head = { .width = pixel->width, .height = pixel->height };

	auxlcd_watch_arm(&pixel->watch);
	if (READ_ONCE(pixel->gone))
		return -ENODEV;

	guard(mutex)(&pixel->lock);
	head.dark_lights = atomic64_read(&pixel->dark_lights);
	head.serial = pixel->frame.serial;
	/* sysfs has kept the range within the file's size. */
	for (unsigned int i = 0, at = position; i < count; i++, at++) {
		unsigned int dot = at - sizeof(head);

		if (at < sizeof(head))
			buf[i] = ((u8 *)&head)[at];
		else
			buf[i] = pixel_grey_at(&pixel->frame, dot % pixel->width,
					       dot / pixel->width, pixel->rotation);
		/* A long chain's SPI thread cannot wait for a whole page. */
		if (!(at % 256))
			cond_resched();
	}
	return count;
}

static void pixel_remove_glass(void *data)
{
	struct bin_attribute *attr = data;
	struct auxlcd_pixel *pixel = attr->private;

	device_remove_bin_file(pixel->dev, attr);
}

int devm_pixel_glass_add(struct auxlcd_pixel *pixel)
{
	struct bin_attribute *attr = devm_kzalloc(pixel->dev, sizeof(*attr), GFP_KERNEL);
	size_t size = sizeof(struct auxlcd_dot_glass) + pixel->width * pixel->height;
	int ret;

	if (!attr)
		return -ENOMEM;

	/* It shows the picture, so only those who may read the nodes are to have it. */
	*attr = (struct bin_attribute)__BIN_ATTR(glass, 0440, glass_read, NULL, size);
	attr->private = pixel;
	sysfs_bin_attr_init(attr);
	ret = device_create_bin_file(pixel->dev, attr);
	if (ret)
		return ret;
	return devm_add_action_or_reset(pixel->dev, pixel_remove_glass, attr);
}
