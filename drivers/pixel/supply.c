// SPDX-License-Identifier: GPL-2.0
/* A supply that must go off whenever its panel is no longer driven. */

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/panic_notifier.h>
#include <linux/reboot.h>
#include <linux/regulator/consumer.h>

#include <auxlcd/supply.h>

bool auxlcd_supply_cut(struct auxlcd_supply *supply)
{
	if (!supply->gpio || gpiod_cansleep(supply->gpio))
		return false;
	gpiod_set_value(supply->gpio, 0);
	return true;
}
EXPORT_SYMBOL_GPL(auxlcd_supply_cut);

int auxlcd_supply_on(struct auxlcd_supply *supply)
{
	if (READ_ONCE(supply->dying))
		return -ESHUTDOWN;

	if (supply->regulator && !supply->regulator_on) {
		int ret = regulator_enable(supply->regulator);

		if (ret)
			return ret;
		supply->regulator_on = true;
	}
	gpiod_set_value_cansleep(supply->gpio, 1);
	return 0;
}
EXPORT_SYMBOL_GPL(auxlcd_supply_on);

bool auxlcd_supply_off(struct auxlcd_supply *supply)
{
	gpiod_set_value_cansleep(supply->gpio, 0);
	if (supply->regulator_on && !regulator_disable(supply->regulator))
		supply->regulator_on = false;

	WRITE_ONCE(supply->has_switch,
		   supply->gpio || (supply->regulator && !regulator_is_enabled(supply->regulator)));
	return supply->has_switch;
}
EXPORT_SYMBOL_GPL(auxlcd_supply_off);

int auxlcd_supply_excuse(const struct auxlcd_supply *supply, int error)
{
	if (!error || error == -EPROBE_DEFER || auxlcd_supply_has_switch(supply))
		return error;
	dev_warn(supply->dev, "driving the panel all the same, as it has power\n");
	return 0;
}
EXPORT_SYMBOL_GPL(auxlcd_supply_excuse);

static int system_dying(struct auxlcd_supply *supply)
{
	WRITE_ONCE(supply->dying, true);
	if (!auxlcd_supply_cut(supply) && supply->last_resort)
		supply->last_resort(supply);
	return NOTIFY_DONE;
}

static int on_panic(struct notifier_block *notifier, unsigned long event, void *data)
{
	return system_dying(container_of(notifier, struct auxlcd_supply, panic_notifier));
}

/* An emergency restart shuts no device down. */
static int on_restart(struct notifier_block *notifier, unsigned long event, void *data)
{
	return system_dying(container_of(notifier, struct auxlcd_supply, restart_notifier));
}

static void supply_release(void *data)
{
	struct auxlcd_supply *supply = data;

	auxlcd_supply_off(supply);
	unregister_restart_handler(&supply->restart_notifier);
	atomic_notifier_chain_unregister(&panic_notifier_list, &supply->panic_notifier);
}

int devm_auxlcd_supply_get(struct device *dev, struct auxlcd_supply *supply, const char *name)
{
	char line[32];

	supply->dev = dev;
	supply->regulator = devm_regulator_get_optional(dev, name);
	if (PTR_ERR(supply->regulator) == -ENODEV)
		supply->regulator = NULL;
	else if (IS_ERR(supply->regulator))
		return dev_err_probe(dev, PTR_ERR(supply->regulator), "cannot get %s-supply\n",
				     name);

	snprintf(line, sizeof(line), "%s-enable", name);
	supply->gpio = devm_gpiod_get_optional(dev, line, GPIOD_OUT_LOW);
	if (IS_ERR(supply->gpio))
		return dev_err_probe(dev, PTR_ERR(supply->gpio), "cannot get %s-gpios\n", line);

	if (!auxlcd_supply_off(supply))
		dev_warn(dev, "%s cannot be switched off, so the panel is at risk whenever the driver stops; wire %s-gpios\n",
			 name, line);

	/* Ahead of the handlers that print at length, or that never return. */
	supply->panic_notifier.notifier_call = on_panic;
	supply->panic_notifier.priority = INT_MAX;
	atomic_notifier_chain_register(&panic_notifier_list, &supply->panic_notifier);
	supply->restart_notifier.notifier_call = on_restart;
	supply->restart_notifier.priority = INT_MAX;
	register_restart_handler(&supply->restart_notifier);
	return devm_add_action_or_reset(dev, supply_release, supply);
}
EXPORT_SYMBOL_GPL(devm_auxlcd_supply_get);
