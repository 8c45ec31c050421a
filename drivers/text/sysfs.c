// SPDX-License-Identifier: GPL-2.0
/* The files in /sys/class/auxlcd/lcdN. */
#include <linux/cleanup.h>
#include <linux/kstrtox.h>
#include <linux/sysfs.h>

#include "core.h"

#define SHOW(name, format, value)							\
static ssize_t name##_show(struct device *dev, struct device_attribute *attr, char *buf) \
{											\
	struct auxlcd_text *text = to_auxlcd_text(dev);					\
											\
	guard(mutex)(&text->wanted.lock);						\
	return sysfs_emit(buf, format "\n", value);					\
}

static u64 read_progress(struct auxlcd_text *text, const u64 *counter)
{
	u64 value;

	spin_lock(&text->worker.progress_lock);
	value = *counter;
	spin_unlock(&text->worker.progress_lock);
	return value;
}

SHOW(columns, "%u", text->wanted.layout.columns)
SHOW(rows, "%u", text->wanted.layout.rows)
SHOW(label, "%s", text->label)
SHOW(panel, "%s", text->name)
SHOW(character_rom, "%s", text->roms[text->wanted.rom].name)
SHOW(repair_interval_ms, "%u", READ_ONCE(text->worker.repair_interval_ms))
SHOW(backlight_timeout_ms, "%u", READ_ONCE(text->light.timeout_ms))
SHOW(clear_at_power_off, "%d", READ_ONCE(text->clear_at_power_off))
SHOW(scroll_step_ms, "%u", text->wanted.step_ms)
SHOW(asleep, "%d", text->wanted.scene.asleep)
SHOW(bytes, "%llu", text->wanted.bytes)
SHOW(writes, "%llu", text->wanted.writes)
SHOW(updates, "%llu", read_progress(text, &text->worker.updates))
SHOW(cells, "%llu", read_progress(text, &text->worker.cells))
SHOW(repairs, "%llu", read_progress(text, &text->worker.repairs))
SHOW(errors, "%llu", read_progress(text, &text->worker.errors))

/* Put the ROMs' names in @buf, with spaces between them. Returns the length. */
int auxlcd_text_list_roms(const struct auxlcd_text *text, char *buf, size_t size)
{
	int length = 0;

	for (const struct auxlcd_rom *rom = text->roms; rom->name; rom++)
		length += scnprintf(buf + length, size - length, "%s%s", length ? " " : "",
				    rom->name);
	return length;
}

static ssize_t character_roms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	int length = auxlcd_text_list_roms(to_auxlcd_text(dev), buf, PAGE_SIZE - 1);

	return length + sysfs_emit_at(buf, length, "\n");
}

static ssize_t character_rom_store(struct device *dev, struct device_attribute *attr,
				   const char *buf, size_t count)
{
	struct auxlcd_text *text = to_auxlcd_text(dev);
	int error = auxlcd_wanted_set_rom(&text->wanted, text->roms, buf);

	if (error)
		return error;
	auxlcd_worker_wake(&text->worker);
	return auxlcd_worker_sync(&text->worker, false) ?: count;
}

static ssize_t repair_interval_ms_store(struct device *dev, struct device_attribute *attr,
					const char *buf, size_t count)
{
	u32 ms;
	int error = kstrtou32(buf, 10, &ms) ?:
		    auxlcd_worker_set_repair_interval(&to_auxlcd_text(dev)->worker, ms);

	return error ?: count;
}

static ssize_t backlight_timeout_ms_store(struct device *dev, struct device_attribute *attr,
					  const char *buf, size_t count)
{
	u32 ms;
	int error = kstrtou32(buf, 10, &ms) ?:
		    auxlcd_light_set_timeout(&to_auxlcd_text(dev)->light, ms);

	return error ?: count;
}

static ssize_t clear_at_power_off_store(struct device *dev, struct device_attribute *attr,
					const char *buf, size_t count)
{
	return kstrtobool(buf, &to_auxlcd_text(dev)->clear_at_power_off) ?: count;
}

static ssize_t scroll_step_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	struct auxlcd_text *text = to_auxlcd_text(dev);
	u32 ms;
	int error = kstrtou32(buf, 10, &ms) ?: auxlcd_wanted_set_step(&text->wanted, ms);

	if (error)
		return error;
	auxlcd_worker_wake(&text->worker);
	return count;
}

static ssize_t asleep_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	struct auxlcd_text *text = to_auxlcd_text(dev);
	bool asleep;

	if (kstrtobool(buf, &asleep))
		return -EINVAL;

	/* This lock keeps the glass and the light from obeying different callers. */
	scoped_cond_guard(mutex_intr, return -ERESTARTSYS, &text->wanted.write_lock) {
		auxlcd_wanted_darken(&text->wanted, &text->wanted.scene.asleep, asleep);
		auxlcd_light_set_asleep(&text->light, asleep);
	}
	auxlcd_worker_wake(&text->worker);
	return auxlcd_worker_sync(&text->worker, false) ?: count;
}

static DEVICE_ATTR_RO(columns);
static DEVICE_ATTR_RO(rows);
static DEVICE_ATTR_RO(label);
static DEVICE_ATTR_RO(panel);
static DEVICE_ATTR_RW(character_rom);
static DEVICE_ATTR_RO(character_roms);
static DEVICE_ATTR_RW(repair_interval_ms);
static DEVICE_ATTR_RW(backlight_timeout_ms);
static DEVICE_ATTR_RW(clear_at_power_off);
static DEVICE_ATTR_RW(scroll_step_ms);
static DEVICE_ATTR_RW(asleep);

static struct attribute *panel_attrs[] = {
	&dev_attr_columns.attr,
	&dev_attr_rows.attr,
	&dev_attr_label.attr,
	&dev_attr_panel.attr,
	&dev_attr_character_rom.attr,
	&dev_attr_character_roms.attr,
	&dev_attr_repair_interval_ms.attr,
	&dev_attr_backlight_timeout_ms.attr,
	&dev_attr_clear_at_power_off.attr,
	&dev_attr_scroll_step_ms.attr,
	&dev_attr_asleep.attr,
	NULL
};

static umode_t panel_attr_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	const struct auxlcd_text *text = to_auxlcd_text(kobj_to_dev(kobj));

	if (attr == &dev_attr_backlight_timeout_ms.attr && text->light.kind == AUXLCD_NO_LIGHT)
		return 0;
	if (attr == &dev_attr_character_rom.attr || attr == &dev_attr_character_roms.attr)
		return text->roms ? attr->mode : 0;
	return attr->mode;
}

static DEVICE_ATTR_RO(bytes);
static DEVICE_ATTR_RO(writes);
static DEVICE_ATTR_RO(updates);
static DEVICE_ATTR_RO(cells);
static DEVICE_ATTR_RO(repairs);
static DEVICE_ATTR_RO(errors);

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
	.is_visible = panel_attr_is_visible,
};

static const struct attribute_group statistics_group = {
	.name = "statistics",
	.attrs = statistics_attrs,
};

const struct attribute_group *auxlcd_text_groups[] = {
	&panel_group,
	&statistics_group,
	NULL
};
