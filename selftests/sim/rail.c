// SPDX-License-Identifier: GPL-2.0
/*
 * A supply rail that several devices share. The rail is a regulator that powers every board
 * with the property "on-rail". A load is some other consumer of it, which a test switches.
 */
#include <linux/regulator/consumer.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/of_regulator.h>

#include "sim.h"

static int rail_enable(struct regulator_dev *rdev)
{
	boards_set_rail(true);
	return 0;
}

static int rail_disable(struct regulator_dev *rdev)
{
	boards_set_rail(false);
	return 0;
}

static int rail_is_enabled(struct regulator_dev *rdev)
{
	return boards_rail_is_on();
}

static const struct regulator_ops rail_ops = {
	.enable = rail_enable,
	.disable = rail_disable,
	.is_enabled = rail_is_enabled,
};

static const struct regulator_desc rail_desc = {
	.name = "rail",
	.ops = &rail_ops,
	.type = REGULATOR_VOLTAGE,
	.owner = THIS_MODULE,
};

static int rail_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct regulator_config config = {
		.dev = dev,
		.of_node = dev->of_node,
		.init_data = of_get_regulator_init_data(dev, dev->of_node, &rail_desc),
	};

	boards_set_rail(false);
	return PTR_ERR_OR_ZERO(devm_regulator_register(dev, &rail_desc, &config));
}

static const struct of_device_id rail_of_match[] = {
	{ .compatible = "auxlcd,sim-rail" },
	{ }
};

struct platform_driver sim_rail_driver = {
	.driver = { .name = "auxlcd-sim-rail", .of_match_table = rail_of_match },
	.probe = rail_probe,
};

struct load {
	struct regulator *regulator;
	bool on;
};

static int load_switch(struct load *load, bool on)
{
	if (on == load->on)
		return 0;
	load->on = on;
	return on ? regulator_enable(load->regulator) : regulator_disable(load->regulator);
}

static ssize_t on_store(struct device *dev, struct device_attribute *attr, const char *buf,
			size_t count)
{
	return load_switch(dev_get_drvdata(dev), *buf == '1') ?: count;
}
static DEVICE_ATTR_WO(on);

static struct attribute *load_attrs[] = { &dev_attr_on.attr, NULL };
ATTRIBUTE_GROUPS(load);

/* A load without "rail-supply" finds the regulator by its name, unknown to the device tree. */
static int load_probe(struct platform_device *pdev)
{
	struct load *load = devm_kzalloc(&pdev->dev, sizeof(*load), GFP_KERNEL);

	if (!load)
		return -ENOMEM;
	platform_set_drvdata(pdev, load);
	load->regulator = devm_regulator_get_optional(&pdev->dev, "rail");
	return PTR_ERR_OR_ZERO(load->regulator);
}

static void load_remove(struct platform_device *pdev)
{
	load_switch(platform_get_drvdata(pdev), false);
}

static const struct of_device_id load_of_match[] = {
	{ .compatible = "auxlcd,sim-load" },
	{ }
};

struct platform_driver sim_load_driver = {
	.driver = {
		.name = "auxlcd-sim-load",
		.of_match_table = load_of_match,
		.dev_groups = load_groups,
	},
	.probe = load_probe,
	.remove = load_remove,
};
