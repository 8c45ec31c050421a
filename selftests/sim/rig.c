// SPDX-License-Identifier: GPL-2.0
/*
 * Plugs parts of the device tree in and out. The stock kernel has no run-time
 * overlays, so every set-up waits under /rigs until a test asks for it.
 */
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/of_platform.h>
#include <linux/slab.h>
#include <linux/spi/spi.h>
#include <linux/uaccess.h>

#include "sim.h"

static struct dentry *sim_debugfs;

/* Guards the devices that were plugged in, oldest first. */
static DEFINE_MUTEX(rig_lock);
static struct platform_device *plugged[64];
static unsigned int plugged_count;

static int plug(struct device_node *np)
{
	struct device_node *rig __free(device_node) = of_get_parent(np);
	char name[64];

	if (of_node_check_flag(np, OF_POPULATED))
		return 0;
	if (plugged_count == ARRAY_SIZE(plugged))
		return -ENOSPC;

	snprintf(name, sizeof(name), "%s:%s", rig->full_name, np->full_name);
	plugged[plugged_count] = of_platform_device_create(np, name, NULL);
	if (!plugged[plugged_count])
		return -ENODEV;
	plugged_count++;
	return 0;
}

/* @np is a rig, or one node of a rig. */
static int rig_up(struct device_node *np)
{
	int ret;

	if (of_property_present(np, "compatible"))
		return plug(np);

	for_each_available_child_of_node_scoped(np, child) {
		ret = plug(child);
		if (ret)
			return ret;
	}
	return 0;
}

/* The driver core warns if it must unbind a panel, its regulator and their board at once. */
static int unbind_spi_devices(struct device *dev, void *unused)
{
	if (dev->bus == &spi_bus_type)
		device_release_driver(dev);
	else
		device_for_each_child_reverse(dev, NULL, unbind_spi_devices);
	return 0;
}

/* Newest first, so that a board outlives what is wired to it. NULL means all. */
static void rig_down(struct device_node *np)
{
	for (int i = plugged_count - 1; i >= 0; i--) {
		struct device *dev = &plugged[i]->dev;

		if (np && dev->of_node != np && dev->of_node->parent != np)
			continue;
		unbind_spi_devices(dev, NULL);
		of_platform_device_destroy(dev, NULL);
		plugged_count--;
		memmove(&plugged[i], &plugged[i + 1], (plugged_count - i) * sizeof(*plugged));
	}
}

static ssize_t rigs_write(struct file *file, const char __user *buf, size_t count, loff_t *pos)
{
	char *line __free(kfree) = memdup_user_nul(buf, count);
	struct device_node *np __free(device_node) = NULL;
	char verb[8], path[80] = "/rigs/";
	int words, ret = 0;

	if (IS_ERR(line))
		return PTR_ERR(line);
	words = sscanf(line, "%7s %63s", verb, path + strlen(path));
	if (words == 2) {
		np = of_find_node_by_path(path);
		if (!np)
			return -ENOENT;
	}

	guard(mutex)(&rig_lock);
	if (words == 2 && !strcmp(verb, "up"))
		ret = rig_up(np);
	else if (words && !strcmp(verb, "down"))
		rig_down(np);
	else
		return -EINVAL;
	/* A regulator probes in the background, and only then is its panel tried again. */
	wait_for_device_probe();
	wait_for_device_probe();
	return ret ?: count;
}

static const struct file_operations rigs_fops = {
	.owner = THIS_MODULE,
	.write = rigs_write,
};

static struct platform_driver *const drivers[] = {
	&board_hd44780_driver,
	&board_lb524_driver,
	&board_lcdot24_driver,
	&board_nkk36x24_driver,
	&sim_rail_driver,
	&sim_load_driver,
};

static int __init sim_init(void)
{
	int ret;

	ret = sim_adapters_init();
	if (ret)
		return ret;
	ret = platform_register_drivers(drivers, ARRAY_SIZE(drivers));
	if (ret) {
		sim_adapters_exit();
		return ret;
	}

	sim_debugfs = debugfs_create_dir("auxlcd-sim", NULL);
	debugfs_create_file("rigs", 0200, sim_debugfs, NULL, &rigs_fops);
	return boards_init(sim_debugfs);
}
module_init(sim_init);

static void __exit sim_exit(void)
{
	rig_down(NULL);
	platform_unregister_drivers(drivers, ARRAY_SIZE(drivers));
	sim_adapters_exit();
	boards_exit();
	debugfs_remove(sim_debugfs);
}
module_exit(sim_exit);

MODULE_DESCRIPTION("Simulated buses and panels for the auxlcd bench");
MODULE_LICENSE("GPL");
