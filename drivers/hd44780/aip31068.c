// SPDX-License-Identifier: GPL-2.0
/* The AiP31068: an HD44780's instructions and times, behind a control byte on I2C. */
#include <linux/mod_devicetable.h>
#include <linux/module.h>

#include "control-byte.h"

static const struct hd44780_variant aip31068_variant = {
	.name = "aip31068",
};

static int aip31068_probe(struct i2c_client *client)
{
	struct hd44780_control_bus *bus;

	bus = devm_kzalloc(&client->dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return -ENOMEM;

	return hd44780_control_bus_register(bus, client);
}

static const struct of_device_id aip31068_of_match[] = {
	{ .compatible = "auxlcd,aip31068", .data = &aip31068_variant },
	{ }
};
MODULE_DEVICE_TABLE(of, aip31068_of_match);

static const struct i2c_device_id aip31068_ids[] = {
	{ "aip31068", (kernel_ulong_t)&aip31068_variant },
	{ }
};
MODULE_DEVICE_TABLE(i2c, aip31068_ids);

struct i2c_driver hd44780_aip31068_driver = {
	.probe = aip31068_probe,
	.id_table = aip31068_ids,
	.driver = {
		.name = "auxlcd-aip31068",
		.of_match_table = aip31068_of_match,
	},
};
