/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A supply that harms its panel if it stays on when the driver stops: a
 * regulator, an enable line, both or neither.
 *
 * A regulator that other devices use too can come on at any time, and tells of
 * that only afterwards. Without an enable line, it therefore counts as no switch.
 */
#ifndef AUXLCD_SUPPLY_H
#define AUXLCD_SUPPLY_H

#include <linux/ktime.h>
#include <linux/notifier.h>
#include <linux/types.h>

struct device;

/**
 * struct auxlcd_supply - a panel's supply
 * @last_resort: optional, set by the driver; called in atomic context at a
 *		 panic or an emergency restart that leaves the supply on
 */
struct auxlcd_supply {
	void (*last_resort)(struct auxlcd_supply *supply);

	/* private: */
	struct device *dev;
	struct regulator *regulator;
	struct gpio_desc *gpio;
	bool regulator_on;
	bool has_switch;
	bool dying;
	struct notifier_block panic_notifier;
	struct notifier_block restart_notifier;
	struct notifier_block regulator_notifier;
	ktime_t sharers_ready;
	bool enabling;
	bool shared;
};

/**
 * devm_auxlcd_supply_get() - find a supply, and have it cut at a panic
 * @dev: the panel's device
 * @supply: to be filled in
 * @name: stem of the properties NAME-supply and NAME-enable-gpios
 *
 * Warns if the supply cannot be switched off.
 *
 * Return: 0 or a negative error code, which has been logged.
 */
int devm_auxlcd_supply_get(struct device *dev, struct auxlcd_supply *supply, const char *name);

/**
 * auxlcd_supply_on() - switch on, if not on already
 * @supply: the supply
 *
 * Context: May sleep. The caller serialises this and auxlcd_supply_off().
 * Return: 0 or a negative error code.
 */
int auxlcd_supply_on(struct auxlcd_supply *supply);

/**
 * auxlcd_supply_off() - switch off, if not off already
 * @supply: the supply
 *
 * Context: May sleep.
 * Return: whether the panel is now without power, and will stay so. That is not
 * the case if nothing switches the supply, or if the regulator is always on or
 * has another user.
 */
bool auxlcd_supply_off(struct auxlcd_supply *supply);

/**
 * auxlcd_supply_has_switch() - ask whether the supply can be switched off
 * @supply: the supply
 *
 * Context: Any.
 * Return: what auxlcd_supply_off() last returned, unless another user of the
 * regulator has appeared since.
 */
static inline bool auxlcd_supply_has_switch(const struct auxlcd_supply *supply)
{
	return READ_ONCE(supply->has_switch) && !READ_ONCE(supply->shared);
}

/**
 * auxlcd_supply_is_wired() - ask whether there is a regulator or an enable line
 * @supply: the supply
 *
 * Return: false if the panel has power at all times, whatever any driver does.
 */
static inline bool auxlcd_supply_is_wired(const struct auxlcd_supply *supply)
{
	return supply->regulator || supply->gpio;
}

/**
 * auxlcd_supply_is_off() - ask whether the panel is without power at this moment
 * @supply: the supply, after auxlcd_supply_off()
 *
 * Context: May sleep.
 * Return: true if it is, even if another user of the regulator can change that.
 */
bool auxlcd_supply_is_off(const struct auxlcd_supply *supply);

/**
 * auxlcd_supply_check_off() - decide whether the system may go to sleep
 * @supply: the supply
 *
 * Call it from the suspend callback, and switch off in the prepare callback. By
 * then every panel on a shared regulator has let go of it.
 *
 * Return: 0 if the panel is without power, or -EBUSY after a warning.
 */
int auxlcd_supply_check_off(const struct auxlcd_supply *supply);

/**
 * auxlcd_supply_fatal_error() - decide whether an error may end a probe
 * @supply: the panel's supply
 * @error: 0, or an error whose cause has been logged
 *
 * A driver that gives up leaves a panel without a switch powered but not driven.
 *
 * Return: @error if the panel is safe without a driver, or if the probe will be
 * tried again. Otherwise 0, and the caller goes on as well as it can.
 */
int auxlcd_supply_fatal_error(const struct auxlcd_supply *supply, int error);

/**
 * auxlcd_supply_excuse() - another name for auxlcd_supply_fatal_error()
 * @supply: the panel's supply
 * @error: 0, or an error whose cause has been logged
 *
 * Return: what auxlcd_supply_fatal_error() returns.
 */
int auxlcd_supply_excuse(const struct auxlcd_supply *supply, int error);

/**
 * auxlcd_supply_cut() - switch off at once, if that needs no sleep
 * @supply: the supply
 *
 * Context: Any. Follow it with auxlcd_supply_off() where possible.
 * Return: whether it could be done.
 */
bool auxlcd_supply_cut(struct auxlcd_supply *supply);

#endif
