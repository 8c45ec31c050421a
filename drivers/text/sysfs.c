// SPDX-License-Identifier: GPL-2.0
/* The files in /sys/class/auxlcd/lcdN. */
#include <linux/cleanup.h>
#include <linux/kstrtox.h>
#include <linux/sysfs.h>

#include "panel.h"
#include "sysfs.h"

#define TEXT_ATTR(mode, name, format, value)						\
static ssize_t name##_show(struct device *dev, struct device_attribute *attr, char *buf) \
{											\
	struct auxlcd_text *text = to_auxlcd_text(dev);					\
											\
	guard(mutex)(&text->wanted.lock);						\
	return sysfs_emit(buf, format "\n", value);					\
}											\
static DEVICE_ATTR_##mode(name)

#define TEXT_ATTR_RO(name, format, value) TEXT_ATTR(RO, name, format, value)

/* What is written to the file NAME goes to set_NAME(), which returns 0 or an error. */
#define TEXT_ATTR_RW(name, format, value)						\
static ssize_t name##_store(struct device *dev, struct device_attribute *attr,		\
			    const char *buf, size_t count)				\
{											\
	return set_##name(to_auxlcd_text(dev), buf) ?: count;				\
}											\
TEXT_ATTR(RW, name, format, value)

/* Put the ROMs' names in @buf, with spaces between them. Returns the length. */
int auxlcd_text_list_roms(const struct auxlcd_rom *roms, char *buf, size_t size)
{
	int length = 0;

	for (const struct auxlcd_rom *rom = roms; rom->name; rom++)
		length += scnprintf(buf + length, size - length, "%s%s", length ? " " : "",
				    rom->name);
	return length;
}

static ssize_t character_roms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	int length = auxlcd_text_list_roms(to_auxlcd_text(dev)->roms, buf, PAGE_SIZE - 1);

	return length + sysfs_emit_at(buf, length, "\n");
}

static int set_character_rom(struct auxlcd_text *text, const char *buf)
{
	int error = auxlcd_wanted_set_rom(&text->wanted, text->roms, buf);

	if (error)
		return error;
	return auxlcd_worker_sync(&text->worker, false);
}

static int set_repair_interval_ms(struct auxlcd_text *text, const char *buf)
{
	u32 ms;

	return kstrtou32(buf, 10, &ms) ?: auxlcd_worker_set_repair_interval(&text->worker, ms);
}

static int set_backlight_timeout_ms(struct auxlcd_text *text, const char *buf)
{
	u32 ms;

	return kstrtou32(buf, 10, &ms) ?: auxlcd_light_set_timeout(&text->light, ms);
}

static int set_clear_at_power_off(struct auxlcd_text *text, const char *buf)
{
	return kstrtobool(buf, &text->clear_at_power_off);
}

static int set_scroll_step_ms(struct auxlcd_text *text, const char *buf)
{
	u32 ms;

	return kstrtou32(buf, 10, &ms) ?: auxlcd_wanted_set_step(&text->wanted, ms);
}

static int set_asleep(struct auxlcd_text *text, const char *buf)
{
	bool asleep;
	int error;

	if (kstrtobool(buf, &asleep))
		return -EINVAL;

	auxlcd_wanted_set_asleep(&text->wanted, asleep);
	sysfs_notify(&text->dev.kobj, NULL, "asleep");
	error = auxlcd_worker_sync(&text->worker, false);
	if (error)
		return error;
	return auxlcd_light_error(&text->light);
}

static DEVICE_ATTR_RO(character_roms);
TEXT_ATTR_RO(columns, "%u", text->wanted.layout.columns);
TEXT_ATTR_RO(rows, "%u", text->wanted.layout.rows);
TEXT_ATTR_RO(label, "%s", text->label);
TEXT_ATTR_RO(panel, "%s", text->name);
TEXT_ATTR_RO(windows, "%d", AUXLCD_FLOATS_MAX);
TEXT_ATTR_RW(character_rom, "%s", text->roms[text->wanted.rom].name);
TEXT_ATTR_RW(repair_interval_ms, "%u", READ_ONCE(text->worker.repair_interval_ms));
TEXT_ATTR_RW(backlight_timeout_ms, "%u", READ_ONCE(text->light.timeout_ms));
TEXT_ATTR_RW(clear_at_power_off, "%d", READ_ONCE(text->clear_at_power_off));
TEXT_ATTR_RW(scroll_step_ms, "%u", text->wanted.step_ms);
TEXT_ATTR_RW(asleep, "%d", text->wanted.layers.asleep);

static struct attribute *panel_attrs[] = {
	&dev_attr_columns.attr,
	&dev_attr_rows.attr,
	&dev_attr_label.attr,
	&dev_attr_panel.attr,
	&dev_attr_windows.attr,
	&dev_attr_character_rom.attr,
	&dev_attr_character_roms.attr,
	&dev_attr_repair_interval_ms.attr,
	&dev_attr_backlight_timeout_ms.attr,
	&dev_attr_clear_at_power_off.attr,
	&dev_attr_scroll_step_ms.attr,
	&dev_attr_asleep.attr,
	NULL
};

static umode_t auxlcd_text_attr_mode(struct kobject *kobj, struct attribute *attr, int index)
{
	const struct auxlcd_text *text = to_auxlcd_text(kobj_to_dev(kobj));

	if (attr == &dev_attr_backlight_timeout_ms.attr && text->light.kind == AUXLCD_NO_LIGHT)
		return 0;
	if (attr == &dev_attr_character_rom.attr || attr == &dev_attr_character_roms.attr)
		return text->roms ? attr->mode : 0;
	return attr->mode;
}

TEXT_ATTR_RO(bytes, "%llu", text->wanted.bytes);
TEXT_ATTR_RO(writes, "%llu", text->wanted.writes);
TEXT_ATTR_RO(updates, "%lld", atomic64_read(&text->worker.updates));
TEXT_ATTR_RO(cells, "%lld", atomic64_read(&text->worker.cells));
TEXT_ATTR_RO(repairs, "%lld", atomic64_read(&text->worker.repairs));
TEXT_ATTR_RO(errors, "%lld", atomic64_read(&text->worker.errors));

static struct attribute *statistics_attrs[] = {
	&dev_attr_bytes.attr,
	&dev_attr_writes.attr,
	&dev_attr_updates.attr,
	&dev_attr_cells.attr,
	&dev_attr_repairs.attr,
	&dev_attr_errors.attr,
	NULL
};

static const struct attribute_group panel_group = {
	.attrs = panel_attrs,
	.is_visible = auxlcd_text_attr_mode,
};

static const struct attribute_group statistics_group = {
	.name = "statistics",
	.attrs = statistics_attrs,
};

const struct attribute_group *auxlcd_text_groups[] = {
	&panel_group,
	&statistics_group,
	&auxlcd_text_glass_group,
	NULL
};
