// SPDX-License-Identifier: GPL-2.0
/* The LB524's own files, in /sys/class/auxlcd/lcdN/device. */
#include <linux/kstrtox.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "lb524.h"

const char * const lb524_charsets[LB524_CHARSET_BOLD] = {
	"european", "katakana", "cyrillic", "hebrew", "greek", "polish", "bold",
};

static ssize_t character_set_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	u8 charset = READ_ONCE(to_lb524(dev)->settings.charset);

	return sysfs_emit(buf, "%s\n", lb524_charsets[charset - LB524_CHARSET_EUROPEAN]);
}

static ssize_t character_set_store(struct device *dev, struct device_attribute *attr,
				   const char *buf, size_t count)
{
	int index = sysfs_match_string(lb524_charsets, buf), error;

	if (index < 0)
		return index;
	error = lb524_set_charset(to_lb524(dev), LB524_CHARSET_EUROPEAN + index);
	return error ? error : count;
}
static DEVICE_ATTR_RW(character_set);

static ssize_t blink_interval_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n",
			  READ_ONCE(to_lb524(dev)->settings.blink_units) * LB524_BLINK_UNIT_MS);
}

static ssize_t blink_interval_ms_store(struct device *dev, struct device_attribute *attr,
				       const char *buf, size_t count)
{
	unsigned int ms;
	int error;

	error = kstrtouint(buf, 10, &ms);
	if (error)
		return error;
	if (ms < LB524_BLINK_UNIT_MS || ms > LB524_BLINK_UNITS_MAX * LB524_BLINK_UNIT_MS)
		return -EINVAL;
	error = lb524_set_blink_units(to_lb524(dev), DIV_ROUND_CLOSEST(ms, LB524_BLINK_UNIT_MS));
	return error ? error : count;
}
static DEVICE_ATTR_RW(blink_interval_ms);

static ssize_t self_test_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(to_lb524(dev)->state) == LB524_TESTING);
}

static ssize_t self_test_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	bool on;
	int error;

	error = kstrtobool(buf, &on);
	if (error)
		return error;
	error = lb524_set_self_test(to_lb524(dev), on);
	return error ? error : count;
}
static DEVICE_ATTR_RW(self_test);

static ssize_t reset_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	int error;

	if (!sysfs_streq(buf, "1"))
		return -EINVAL;
	error = lb524_reset(to_lb524(dev));
	return error ? error : count;
}
static DEVICE_ATTR_WO(reset);

struct query_attribute {
	struct device_attribute attr;
	enum lb524_query query;
};

static ssize_t lb524_query_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	enum lb524_query query = container_of(attr, struct query_attribute, attr)->query;
	char text[LB524_REPLY_TEXT_MAX];
	int result = lb524_ask(to_lb524(dev), query, text);

	return result < 0 ? result : sysfs_emit(buf, "%s\n", text);
}

/* These files are for root alone: each read holds the line, and one reveals the screen. */
#define QUERY_ATTR(name, which) \
	static struct query_attribute query_##name = \
		{ __ATTR(name, 0400, lb524_query_show, NULL), which }

QUERY_ATTR(identity, LB524_QUERY_IDENTITY);
QUERY_ATTR(epson_id, LB524_QUERY_EPSON_ID);
QUERY_ATTR(software, LB524_QUERY_SOFTWARE);
QUERY_ATTR(capacity, LB524_QUERY_CAPACITY);
QUERY_ATTR(cursor, LB524_QUERY_CURSOR);
QUERY_ATTR(character, LB524_QUERY_CHARACTER);

static struct attribute *lb524_attrs[] = {
	&dev_attr_character_set.attr,
	&dev_attr_blink_interval_ms.attr,
	&dev_attr_self_test.attr,
	&dev_attr_reset.attr,
	&query_identity.attr.attr,
	&query_epson_id.attr.attr,
	&query_software.attr.attr,
	&query_capacity.attr.attr,
	&query_cursor.attr.attr,
	&query_character.attr.attr,
	NULL
};

static const struct attribute_group lb524_group = {
	.attrs = lb524_attrs,
};

const struct attribute_group *lb524_groups[] = {
	&lb524_group,
	NULL
};
