// SPDX-License-Identifier: GPL-2.0
/* The files in /sys/class/auxlcd/lcdN. */
#include <linux/cleanup.h>
#include <linux/kstrtox.h>
#include <linux/sysfs.h>

#include "core.h"

#define DEFINE_SHOW(name, format, value)						\
static ssize_t name##_show(struct device *dev, struct device_attribute *attr, char *buf) \
{											\
	struct auxlcd_text *text = to_auxlcd_text(dev);					\
											\
	guard(mutex)(&text->lock);							\
	return sysfs_emit(buf, format "\n", value);					\
}

DEFINE_SHOW(columns, "%u", text->layout.columns)
DEFINE_SHOW(rows, "%u", text->layout.rows)
DEFINE_SHOW(label, "%s", text->label)
DEFINE_SHOW(panel, "%s", text->ops->name)
DEFINE_SHOW(repair_interval_ms, "%u", text->repair_interval_ms)
DEFINE_SHOW(bytes, "%llu", text->statistics.bytes)
DEFINE_SHOW(writes, "%llu", text->statistics.writes)
DEFINE_SHOW(updates, "%llu", text->statistics.updates)
DEFINE_SHOW(cells, "%llu", text->statistics.cells)
DEFINE_SHOW(repairs, "%llu", text->statistics.repairs)
DEFINE_SHOW(errors, "%llu", text->statistics.errors)

static ssize_t repair_interval_ms_store(struct device *dev, struct device_attribute *attr,
					const char *buf, size_t count)
{
	u32 interval_ms;
	int error;

	error = kstrtou32(buf, 10, &interval_ms);
	if (error)
		return error;
	return auxlcd_text_set_repair_interval(to_auxlcd_text(dev), interval_ms) ?: count;
}

static DEVICE_ATTR_RO(columns);
static DEVICE_ATTR_RO(rows);
static DEVICE_ATTR_RO(label);
static DEVICE_ATTR_RO(panel);
static DEVICE_ATTR_RW(repair_interval_ms);

static struct attribute *panel_attrs[] = {
	&dev_attr_columns.attr,
	&dev_attr_rows.attr,
	&dev_attr_label.attr,
	&dev_attr_panel.attr,
	&dev_attr_repair_interval_ms.attr,
	NULL
};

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
