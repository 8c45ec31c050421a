/* SPDX-License-Identifier: GPL-2.0 */
/* Device tree properties, read so that a bad one is named in the log. */
#ifndef AUXLCD_PROPERTY_H
#define AUXLCD_PROPERTY_H

#include <linux/device.h>
#include <linux/property.h>

/**
 * auxlcd_read_number() - read an optional property that has limits
 * @dev: the device being probed
 * @name: the property
 * @min: its lowest value
 * @max: its highest value
 * @value: holds the default, and receives the property if there is a good one
 *
 * Return: 0, or -EINVAL after a message that says what is allowed.
 */
static inline int auxlcd_read_number(struct device *dev, const char *name, u32 min, u32 max,
				     u32 *value)
{
	u32 number;

	if (!device_property_present(dev, name))
		return 0;
	if (device_property_read_u32(dev, name, &number) || number < min || number > max)
		return dev_err_probe(dev, -EINVAL, "%s must be a number from %u to %u\n", name,
				     min, max);
	*value = number;
	return 0;
}

/**
 * auxlcd_read_columns() - read the width of a grid of modules
 * @dev: the device being probed
 * @name: the property
 * @modules: how many modules there are
 * @columns: receives the property if there is a good one, otherwise @modules
 *
 * Return: 0, or -EINVAL after a message that says what is allowed.
 */
static inline int auxlcd_read_columns(struct device *dev, const char *name, u32 modules,
				      u32 *columns)
{
	int ret;

	*columns = modules;
	ret = auxlcd_read_number(dev, name, 1, modules, columns);
	if (ret || modules % *columns == 0)
		return ret;
	*columns = modules;
	return dev_err_probe(dev, -EINVAL, "%s must divide the number of modules, %u\n", name,
			     modules);
}

#endif
