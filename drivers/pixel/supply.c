// SPDX-License-Identifier: GPL-2.0
/* A supply that must go off whenever its panel is no longer driven. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/of.h>
#include <linux/panic_notifier.h>
#include <linux/reboot.h>
#include <linux/regulator/consumer.h>

#include "supply.h"

/* The time that the other panels on a shared regulator get to start their drive */
#define SHARERS_START_MS	250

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
		int ret;

		WRITE_ONCE(supply->enabling, true);
		ret = regulator_enable(supply->regulator);
		WRITE_ONCE(supply->enabling, false);
		if (ret)
			return ret;
		supply->regulator_on = true;
	}
	gpiod_set_value_cansleep(supply->gpio, 1);
	return 0;
}
EXPORT_SYMBOL_GPL(auxlcd_supply_on);

bool auxlcd_supply_is_off(const struct auxlcd_supply *supply)
{
	return supply->gpio || (supply->regulator && !regulator_is_enabled(supply->regulator));
}
EXPORT_SYMBOL_GPL(auxlcd_supply_is_off);

bool auxlcd_supply_off(struct auxlcd_supply *supply)
{
	gpiod_set_value_cansleep(supply->gpio, 0);
	if (supply->regulator_on && !regulator_disable(supply->regulator))
		supply->regulator_on = false;

	WRITE_ONCE(supply->has_switch, auxlcd_supply_is_off(supply));
	return auxlcd_supply_has_switch(supply);
}
EXPORT_SYMBOL_GPL(auxlcd_supply_off);

int auxlcd_supply_check_off(const struct auxlcd_supply *supply)
{
	if (auxlcd_supply_is_off(supply))
		return 0;
	dev_warn(supply->dev, "refusing to suspend, as the panel's supply stays on\n");
	return -EBUSY;
}
EXPORT_SYMBOL_GPL(auxlcd_supply_check_off);

int auxlcd_supply_fatal_error(const struct auxlcd_supply *supply, int error)
{
	if (!error || error == -EPROBE_DEFER || auxlcd_supply_has_switch(supply))
		return error;
	dev_warn(supply->dev, "driving the panel all the same, as it has power\n");
	return 0;
}
EXPORT_SYMBOL_GPL(auxlcd_supply_fatal_error);

int auxlcd_supply_excuse(const struct auxlcd_supply *supply, int error)
{
	return auxlcd_supply_fatal_error(supply, error);
}
EXPORT_SYMBOL_GPL(auxlcd_supply_excuse);

static int cut_for_good(struct auxlcd_supply *supply)
{
	WRITE_ONCE(supply->dying, true);
	if (!auxlcd_supply_cut(supply) && supply->last_resort)
		supply->last_resort(supply);
	return NOTIFY_DONE;
}

static int auxlcd_supply_panic(struct notifier_block *notifier, unsigned long event, void *data)
{
	return cut_for_good(container_of(notifier, struct auxlcd_supply, panic_notifier));
}

/* An emergency restart shuts no device down, so only a restart handler hears of it. */
static int auxlcd_supply_restart(struct notifier_block *notifier, unsigned long event, void *data)
{
	return cut_for_good(container_of(notifier, struct auxlcd_supply, restart_notifier));
}

#ifdef CONFIG_OF
static bool names_regulator(const struct device_node *np, phandle regulator)
{
	const struct property *property;

	for_each_property_of_node(np, property) {
		const char *suffix = strrchr(property->name, '-');

		if (suffix && !strcmp(suffix, "-supply") && property->length == sizeof(__be32) &&
		    be32_to_cpup(property->value) == regulator)
			return true;
	}
	return false;
}

/* The regulator core does not list a regulator's consumers, but the device tree does. */
static bool tree_has_other_consumer(struct device *dev, const char *name)
{
	struct device_node *np = NULL;
	char property[32];
	u32 regulator;

	snprintf(property, sizeof(property), "%s-supply", name);
	if (of_property_read_u32(dev->of_node, property, &regulator))
		return false;

	while ((np = of_find_all_nodes(np))) {
		if (np != dev->of_node && names_regulator(np, regulator) &&
		    of_device_is_available(np)) {
			of_node_put(np);
			return true;
		}
	}
	return false;
}
#else
static bool tree_has_other_consumer(struct device *dev, const char *name)
{
	return false;
}
#endif

/* A consumer that the device tree did not name at probe shows itself by switching on. */
static int auxlcd_supply_regulator_changed(struct notifier_block *notifier, unsigned long event,
					   void *data)
{
	struct auxlcd_supply *supply = container_of(notifier, struct auxlcd_supply,
						    regulator_notifier);

	if (event & REGULATOR_EVENT_ENABLE && !READ_ONCE(supply->enabling))
		WRITE_ONCE(supply->shared, true);
	return NOTIFY_OK;
}

static int watch_for_sharers(struct auxlcd_supply *supply, const char *name)
{
	if (!supply->regulator || supply->gpio)
		return 0;

	if (tree_has_other_consumer(supply->dev, name)) {
		supply->shared = true;
		supply->sharers_ready = ktime_add_ms(ktime_get(), SHARERS_START_MS);
		return 0;
	}
	supply->regulator_notifier.notifier_call = auxlcd_supply_regulator_changed;
	return devm_regulator_register_notifier(supply->regulator, &supply->regulator_notifier);
}

/* The first panel on a shared regulator must not switch it on before the next has its driver. */
void pixel_supply_await_sharers(const struct auxlcd_supply *supply)
{
	s64 left_ns = supply->sharers_ready ? ktime_sub(supply->sharers_ready, ktime_get()) : 0;

	if (left_ns > 0)
		fsleep((u32)left_ns / NSEC_PER_USEC);
}

static void auxlcd_supply_release(void *data)
{
	struct auxlcd_supply *supply = data;

	auxlcd_supply_off(supply);
	unregister_restart_handler(&supply->restart_notifier);
	atomic_notifier_chain_unregister(&panic_notifier_list, &supply->panic_notifier);
}

int devm_auxlcd_supply_get(struct device *dev, struct auxlcd_supply *supply, const char *name)
{
	char line[32];
	int ret;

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

	ret = watch_for_sharers(supply, name);
	if (ret)
		return ret;

	if (!auxlcd_supply_off(supply))
		dev_warn(dev, "%s cannot be switched off, so the panel is at risk whenever the driver stops; wire %s-gpios\n",
			 name, line);

	/* These handlers must run ahead of those that print at length, or that never return. */
	supply->panic_notifier.notifier_call = auxlcd_supply_panic;
	supply->panic_notifier.priority = INT_MAX;
	atomic_notifier_chain_register(&panic_notifier_list, &supply->panic_notifier);
	supply->restart_notifier.notifier_call = auxlcd_supply_restart;
	supply->restart_notifier.priority = INT_MAX;
	register_restart_handler(&supply->restart_notifier);
	return devm_add_action_or_reset(dev, auxlcd_supply_release, supply);
}
EXPORT_SYMBOL_GPL(devm_auxlcd_supply_get);
