// SPDX-License-Identifier: GPL-2.0
/* The files that the core adds to a panel's device. */

#include <linux/device.h>
#include <linux/property.h>
#include <linux/sysfs.h>

#include <auxlcd/supply.h>

#include "core.h"
#include "store.h"

#define CORE_COUNTERS	2
#define MAX_FILES	(CORE_COUNTERS + AUXLCD_PIXEL_MAX_COUNTERS)

struct folder {
	struct device *dev;
	struct attribute_group group;
	struct attribute *attrs[MAX_FILES + 1];
	struct dev_ext_attribute files[MAX_FILES];
	unsigned int count;
};

/* Driver data belongs to the panel, so every attribute carries its own pointer. */
static struct auxlcd_pixel *to_pixel(struct device_attribute *attr)
{
	return container_of(attr, struct dev_ext_attribute, attr)->var;
}

static ssize_t label_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const char *label = "";

	device_property_read_string(dev, "label", &label);
	return sysfs_emit(buf, "%s\n", label);
}

static ssize_t panel_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_pixel(attr)->config.name);
}

static ssize_t module_size_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct auxlcd_pixel *pixel = to_pixel(attr);
	unsigned int width = pixel->config.module_width, height = pixel->config.module_height;

	if (pixel->rotation % 180)
		swap(width, height);
	return sysfs_emit(buf, "%u %u\n", width, height);
}

static ssize_t grey_levels_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_pixel(attr)->config.grey_levels);
}

static ssize_t invert_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(to_pixel(attr)->invert));
}

static ssize_t invert_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	bool invert;
	int ret = kstrtobool(buf, &invert);

	if (ret)
		return ret;
	pixel_store_set_invert(to_pixel(attr), invert);
	return count;
}

static ssize_t supply_switch_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", auxlcd_supply_has_switch(to_pixel(attr)->config.supply));
}

static ssize_t pixel_counter_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	unsigned long *value = container_of(attr, struct dev_ext_attribute, attr)->var;

	return sysfs_emit(buf, "%lu\n", READ_ONCE(*value));
}

static void add_file(struct folder *folder, const struct device_attribute *attr, void *data)
{
	struct dev_ext_attribute *file = &folder->files[folder->count];

	*file = (struct dev_ext_attribute){ *attr, data };
	sysfs_attr_init(&file->attr.attr);
	folder->attrs[folder->count++] = &file->attr.attr;
	folder->group.attrs = folder->attrs;
}

static int add_settings(struct auxlcd_pixel *pixel, struct folder *folder)
{
	static const struct device_attribute supply_switch = __ATTR_RO(supply_switch);
	static const struct device_attribute attrs[] = {
		__ATTR_RO(label),
		__ATTR_RO(panel),
		__ATTR_RO(module_size),
		__ATTR_RO(grey_levels),
		__ATTR_RW(invert),
	};

	static_assert(ARRAY_SIZE(attrs) < MAX_FILES);
	for (unsigned int i = 0; i < ARRAY_SIZE(attrs); i++)
		add_file(folder, &attrs[i], pixel);
	if (pixel->config.supply)
		add_file(folder, &supply_switch, pixel);
	return devm_device_add_group(pixel->dev, &folder->group);
}

static void add_counter(struct folder *folder, const char *name, unsigned long *value)
{
	const struct device_attribute attr = {
		.attr = { .name = name, .mode = 0444 },
		.show = pixel_counter_show,
	};

	add_file(folder, &attr, value);
}

static void pixel_unmerge_folder(void *data)
{
	struct folder *folder = data;

	sysfs_unmerge_group(&folder->dev->kobj, &folder->group);
}

static int add_statistics(struct auxlcd_pixel *pixel, struct folder *folder)
{
	const struct auxlcd_pixel_config *config = &pixel->config;
	struct device *dev = pixel->dev;
	int ret;

	folder->dev = dev;
	folder->group.name = "statistics";
	add_counter(folder, "frames", &pixel->frames);
	add_counter(folder, "faults", &pixel->faults);
	for (unsigned int i = 0; i < config->num_counters; i++)
		add_counter(folder, config->counters[i].name, config->counters[i].value);

	/* An SPI device has a statistics folder already. */
	ret = sysfs_merge_group(&dev->kobj, &folder->group);
	if (ret == -ENOENT)
		return devm_device_add_group(dev, &folder->group);
	if (ret)
		return ret;
	return devm_add_action_or_reset(dev, pixel_unmerge_folder, folder);
}

int devm_pixel_sysfs_add(struct auxlcd_pixel *pixel)
{
	struct folder *folders = devm_kcalloc(pixel->dev, 2, sizeof(*folders), GFP_KERNEL);
	int ret;

	if (!folders)
		return -ENOMEM;
	ret = add_settings(pixel, &folders[0]);
	if (ret)
		return ret;
	return add_statistics(pixel, &folders[1]);
}
