// SPDX-License-Identifier: GPL-2.0
/* The files new_device and delete_device make a platform device for each virtual panel. */
#include <linux/cleanup.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include <auxlcd/text.h>

#include "virtual.h"

#define DRIVER_NAME	"auxlcd-virtual"
#define DEVICES_MAX	16

/* A device's platform data */
struct virtual_panel {
	bool has_keys;
	unsigned int columns, rows;
};

static DEFINE_MUTEX(virtual_lock);	/* guards the two below */
static struct platform_device *virtual_devices[DEVICES_MAX];
static bool virtual_is_leaving;

static int virtual_probe(struct platform_device *pdev)
{
	const struct virtual_panel *panel = dev_get_platdata(&pdev->dev);

	if (!panel)
		return -ENODEV;
	if (IS_ENABLED(CONFIG_AUXLCD_VIRTUAL_KEYS) && panel->has_keys)
		return devm_virtual_keys_add(&pdev->dev, panel->columns, panel->rows);
	return devm_virtual_text_add(&pdev->dev, panel->columns, panel->rows);
}

static int check_panel(const struct virtual_panel *panel)
{
	if (!panel->columns || !panel->rows)
		return -EINVAL;
	if (!panel->has_keys)
		return panel->columns > AUXLCD_MAX_COLUMNS || panel->rows > AUXLCD_MAX_ROWS ?
		       -EINVAL : 0;
	if (!IS_ENABLED(CONFIG_AUXLCD_VIRTUAL_KEYS))
		return -EOPNOTSUPP;
	return panel->columns > VIRTUAL_KEYS_MAX / panel->rows ? -EINVAL : 0;
}

static int add_device(unsigned int id, const struct virtual_panel *panel)
{
	char label[sizeof("virtual4294967295")];
	const struct property_entry properties[] = {
		PROPERTY_ENTRY_STRING("label", label),
		PROPERTY_ENTRY_U32("auxlcd,repair-interval-ms", 0),
		{ }
	};
	const struct platform_device_info info = {
		.name = DRIVER_NAME,
		.id = id,
		.data = panel,
		.size_data = sizeof(*panel),
		.properties = properties,
	};
	struct platform_device *pdev;

	guard(mutex)(&virtual_lock);
	if (virtual_is_leaving)
		return -ENODEV;
	if (virtual_devices[id])
		return -EEXIST;

	snprintf(label, sizeof(label), "virtual%u", id);
	pdev = platform_device_register_full(&info);
	if (IS_ERR(pdev))
		return PTR_ERR(pdev);
	/* The probe has run, and has logged why if it failed. */
	if (!pdev->dev.driver) {
		platform_device_unregister(pdev);
		return -ENODEV;
	}
	virtual_devices[id] = pdev;
	return 0;
}

/* Takes "0 text 20x4" or "1 keys 5x3". */
static ssize_t new_device_store(struct device_driver *driver, const char *buf, size_t count)
{
	struct virtual_panel panel = { };
	unsigned int id;
	char kind[6];
	int end, error;

	if (sscanf(buf, "%3u %5s %3ux%3u %n", &id, kind, &panel.columns, &panel.rows, &end) != 4 ||
	    buf[end] || id >= DEVICES_MAX)
		return -EINVAL;
	panel.has_keys = !strcmp(kind, "keys");
	if (!panel.has_keys && strcmp(kind, "text"))
		return -EINVAL;

	error = check_panel(&panel);
	if (!error)
		error = add_device(id, &panel);
	return error ? error : count;
}
static DRIVER_ATTR_WO(new_device);

static ssize_t delete_device_store(struct device_driver *driver, const char *buf, size_t count)
{
	unsigned int id;

	if (kstrtouint(buf, 10, &id) || id >= DEVICES_MAX)
		return -EINVAL;

	guard(mutex)(&virtual_lock);
	if (!virtual_devices[id])
		return -ENODEV;
	platform_device_unregister(virtual_devices[id]);
	virtual_devices[id] = NULL;
	return count;
}
static DRIVER_ATTR_WO(delete_device);

static struct attribute *virtual_attrs[] = {
	&driver_attr_new_device.attr,
	&driver_attr_delete_device.attr,
	NULL
};
ATTRIBUTE_GROUPS(virtual);

static struct platform_driver virtual_driver = {
	.probe = virtual_probe,
	.driver = {
		.name = DRIVER_NAME,
		.groups = virtual_groups,
		.probe_type = PROBE_FORCE_SYNCHRONOUS,
		.suppress_bind_attrs = true,
	},
};

static int __init virtual_init(void)
{
	return platform_driver_register(&virtual_driver);
}
module_init(virtual_init);

static void __exit virtual_exit(void)
{
	scoped_guard(mutex, &virtual_lock) {
		virtual_is_leaving = true;
		for (unsigned int id = 0; id < DEVICES_MAX; id++) {
			platform_device_unregister(virtual_devices[id]);
			virtual_devices[id] = NULL;
		}
	}
	platform_driver_unregister(&virtual_driver);
}
module_exit(virtual_exit);

MODULE_DESCRIPTION("Virtual text panels and walls of keys");
MODULE_LICENSE("GPL");
