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
 * @value: holds the default, and receives the property if there is one
 *
 * Return: 0, or -EINVAL after a message that says what is allowed.
 */
static inline int auxlcd_read_number(struct device *dev, const char *name, u32 min, u32 max,
				     u32 *value)
{
	if (!device_property_present(dev, name))
		return 0;
	if (device_property_read_u32(dev, name, value) || *value < min || *value > max)
		return dev_err_probe(dev, -EINVAL, "%s must be a number from %u to %u\n", name,
				     min, max);
	return 0;
}

#endif
