// SPDX-License-Identifier: GPL-2.0
/* The files that the core adds to a panel's device. */

#include <linux/device.h>
#include <linux/leds.h>
#include <linux/property.h>
#include <linux/sysfs.h>

#include "core.h"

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
	pixel_set_invert(to_pixel(attr), invert);
	return count;
}

static const struct device_attribute panel_attrs[] = {
	__ATTR_RO(label),
	__ATTR_RO(panel),
	__ATTR_RO(module_size),
	__ATTR_RO(grey_levels),
	__ATTR_RW(invert),
};

static ssize_t counter_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	unsigned long *value = container_of(attr, struct dev_ext_attribute, attr)->var;

	return sysfs_emit(buf, "%lu\n", READ_ONCE(*value));
}

static void init_counter(struct dev_ext_attribute *ext, const char *name, unsigned long *value)
{
	ext->attr.attr.name = name;
	ext->attr.attr.mode = 0444;
	ext->attr.show = counter_show;
	ext->var = value;
}

static const struct attribute_group *make_group(struct pixel_folder *folder, const char *name,
						unsigned int count)
{
	for (unsigned int i = 0; i < count; i++) {
		folder->attrs[i] = &folder->files[i].attr.attr;
		sysfs_attr_init(folder->attrs[i]);
	}
	folder->group.name = name;
	folder->group.attrs = folder->attrs;
	return &folder->group;
}

static void unmerge_statistics(void *data)
{
	struct auxlcd_pixel *pixel = data;

	sysfs_unmerge_group(&pixel->drm.dev->kobj, &pixel->statistics.group);
}

static int add_statistics(struct auxlcd_pixel *pixel)
{
	const struct auxlcd_pixel_config *config = &pixel->config;
	struct dev_ext_attribute *files = pixel->statistics.files;
	const struct attribute_group *group;
	struct device *dev = pixel->drm.dev;
	int ret;

	if (config->num_counters > AUXLCD_PIXEL_MAX_COUNTERS)
		return dev_err_probe(dev, -EINVAL, "the driver has too many counters\n");

	init_counter(&files[0], "frames", &pixel->frames);
	init_counter(&files[1], "faults", &pixel->faults);
	for (unsigned int i = 0; i < config->num_counters; i++)
		init_counter(&files[i + 2], config->counters[i].name, config->counters[i].value);
	group = make_group(&pixel->statistics, "statistics", config->num_counters + 2);

	/* An SPI device has a statistics folder already. */
	ret = sysfs_merge_group(&dev->kobj, group);
	if (ret == -ENOENT)
		return devm_device_add_group(dev, group);
	return ret ?: devm_add_action_or_reset(dev, unmerge_statistics, pixel);
}

int pixel_sysfs_add(struct auxlcd_pixel *pixel)
{
	const struct attribute_group *group;

	static_assert(ARRAY_SIZE(panel_attrs) <= PIXEL_MAX_FILES);
	for (unsigned int i = 0; i < ARRAY_SIZE(panel_attrs); i++)
		pixel->settings.files[i] = (struct dev_ext_attribute){ panel_attrs[i], pixel };
	group = make_group(&pixel->settings, NULL, ARRAY_SIZE(panel_attrs));

	return devm_device_add_group(pixel->drm.dev, group) ?: add_statistics(pixel);
}

struct backlight_link {
	struct device *dev;
	char name[sizeof("backlight4294967295")];
};

static void remove_link(void *data)
{
	struct backlight_link *link = data;

	sysfs_remove_link(&link->dev->kobj, link->name);
}

static int link_led(struct backlight_link *link, struct led_classdev *led)
{
	return sysfs_create_link(&link->dev->kobj, &led->dev->kobj, link->name);
}

/* The link does not keep the LED alive, so another driver's is held only meanwhile. */
static int link_named_led(struct backlight_link *link, unsigned int index)
{
	void *group = devres_open_group(link->dev, NULL, GFP_KERNEL);
	struct led_classdev *led;
	int ret;

	if (!group)
		return -ENOMEM;
	led = devm_of_led_get(link->dev, index);
	ret = PTR_ERR_OR_ZERO(led);
	if (!ret)
		ret = link_led(link, led);
	devres_release_group(link->dev, group);
	return ret;
}

static int link_backlight(struct auxlcd_pixel *pixel, unsigned int index)
{
	const struct auxlcd_pixel_config *config = &pixel->config;
	struct device *dev = pixel->drm.dev;
	struct backlight_link *link;
	int ret;

	link = devm_kzalloc(dev, sizeof(*link), GFP_KERNEL);
	if (!link)
		return -ENOMEM;
	link->dev = dev;
	snprintf(link->name, sizeof(link->name), "backlight%u",
		 pixel_module_number(index, config->columns, config->rows, pixel->rotation));

	if (config->backlight)
		ret = link_led(link, config->backlight(config->data, index));
	else
		ret = link_named_led(link, index);
	if (ret == -ENOENT)
		return 0;
	if (ret)
		return dev_err_probe(dev, ret, "cannot get entry %u of leds\n", index);
	return devm_add_action_or_reset(dev, remove_link, link);
}

int pixel_link_backlights(struct auxlcd_pixel *pixel)
{
	if (!pixel->config.backlight && !device_property_present(pixel->drm.dev, "leds"))
		return 0;

	for (unsigned int i = 0; i < pixel->config.columns * pixel->config.rows; i++) {
		int ret = link_backlight(pixel, i);

		if (ret)
			return ret;
	}
	return 0;
}
