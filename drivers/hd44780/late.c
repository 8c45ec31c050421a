// SPDX-License-Identifier: GPL-2.0
/*
 * Modules that get their power after the machine, or whose plug bounces during a probe. A part
 * whose probe has failed stays unbound, and its chip is asked again from time to time. Once the
 * chip answers, the part is probed again.
 *
 * That serves our own drivers, the kernel's drivers for a module's expander and its light, and
 * the users of such an expander's lines: the panel, its LEDs and its buttons.
 */
#include <linux/cleanup.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/slab.h>

#include <auxlcd/retry.h>

#include "i2c.h"

#define LOOK_MS		2000
/*
 * Another driver does not say why its probe failed. If the chip answers before so many probes in
 * a row, the cause is not its plug.
 */
#define BLIND_TRIES	8

struct late_part {
	struct list_head node;
	struct device *dev;
	struct i2c_client *chip;	/* @dev itself, or the expander whose lines it uses */
	bool is_port;			/* a byte written to the chip would move its pins */
	unsigned int tries, tries_left;
};

static void hd44780_look_for_parts_work(struct work_struct *work);

/* Guards the list and the retry. A listed part, its chip and their bus cannot go meanwhile. */
static DEFINE_MUTEX(late_lock);
static LIST_HEAD(late_parts);
static struct auxlcd_retry look = {
	.work = __DELAYED_WORK_INITIALIZER(look.work, hd44780_look_for_parts_work, 0),
};

static struct late_part *find_part(const struct device *dev)
{
	struct late_part *part;

	list_for_each_entry(part, &late_parts, node)
		if (part->dev == dev)
			return part;
	return NULL;
}

static void forget_part(struct late_part *part)
{
	if (part) {
		list_del(&part->node);
		kfree(part);
	}
}

/* @dev is going. Forget it, and every part that is reached through it. */
static void forget_device(const struct device *dev)
{
	struct late_part *part, *next;

	list_for_each_entry_safe(part, next, &late_parts, node)
		if (part->dev == dev || &part->chip->dev == dev)
			forget_part(part);
}

static void add_part(struct device *dev, struct i2c_client *chip, bool is_port, unsigned int tries)
{
	struct late_part *part = kzalloc(sizeof(*part), GFP_KERNEL);

	if (!part)
		return;
	part->dev = dev;
	part->chip = chip;
	part->is_port = is_port;
	part->tries = tries;
	part->tries_left = tries;
	list_add_tail(&part->node, &late_parts);
	look.pause_ms = 0;
	auxlcd_retry_later(&look, LOOK_MS);
}

/* Some of the chips cannot be read. To those, a lone 0 is a control byte or a register's number. */
static bool answers(const struct late_part *part)
{
	if (part->is_port)
		return i2c_smbus_read_byte(part->chip) >= 0;
	return !i2c_smbus_write_byte(part->chip, 0);
}

/* Returns a part whose chip now answers, with a reference, or NULL. */
static struct device *find_answering_part(void)
{
	struct late_part *part;

	guard(mutex)(&late_lock);
	list_for_each_entry(part, &late_parts, node) {
		if (answers(part)) {
			part->tries_left--;
			list_move_tail(&part->node, &late_parts);
			return get_device(part->dev);
		}
		part->tries_left = part->tries;
	}
	return NULL;
}

static void hd44780_look_for_parts_work(struct work_struct *work)
{
	struct device *dev = find_answering_part();
	bool is_bound = dev && device_attach(dev) > 0;
	struct late_part *part;

	guard(mutex)(&late_lock);
	part = find_part(dev);
	if (part && (is_bound || !part->tries_left))
		forget_part(part);
	put_device(dev);

	/* The other chips of the same module have their power too. */
	if (is_bound)
		look.pause_ms = 0;
	if (!list_empty(&late_parts))
		auxlcd_retry_later(&look, LOOK_MS);
}

/*
 * A probe of ours got the @error from its chip, which is usually at the addresses @usual. This
 * says so once, and returns an error for the probe about which the driver core says nothing.
 */
int hd44780_i2c_absent(struct i2c_client *client, int error, bool is_port, const char *usual)
{
	struct late_part *part;

	guard(mutex)(&late_lock);
	part = find_part(&client->dev);
	if (part) {
		part->tries_left = part->tries;
	} else {
		dev_err_probe(&client->dev, error,
			      "no answer at %#04x; check reg (usually %s). Still looking\n",
			      client->addr, usual);
		add_part(&client->dev, client, is_port, 1);
	}
	return -ENXIO;
}

/* Our overlays give these names to the chips of a module that other drivers serve. */
static bool is_expander(const struct device_node *np)
{
	return of_node_name_eq(np, "auxlcd-expander");
}

static bool is_light(const struct device_node *np)
{
	return of_node_name_eq(np, "auxlcd-light");
}

/* Returns the expander of a panel's E line, or of the first LED or button, with a reference. */
static struct i2c_client *find_expander_of(const struct device_node *np)
{
	struct device_node *first __free(device_node) = of_get_next_child(np, NULL);
	struct device_node *lines __free(device_node) =
		of_parse_phandle(first ?: np, first ? "gpios" : "enable-gpios", 0);

	return is_expander(lines) ? of_find_i2c_device_by_node(lines) : NULL;
}

static void watch(struct device *dev, struct i2c_client *chip)
{
	lockdep_assert_held(&late_lock);
	if (!find_part(dev))
		add_part(dev, chip, false, BLIND_TRIES);
}

static void watch_if_part(struct device *dev)
{
	struct i2c_client *chip = i2c_verify_client(dev);

	if (chip && (is_expander(dev->of_node) || is_light(dev->of_node))) {
		guard(mutex)(&late_lock);
		watch(dev, chip);
		return;
	}

	chip = dev_is_platform(dev) ? find_expander_of(dev->of_node) : NULL;
	if (!chip)
		return;
	/* The driver core itself probes the users of an expander that has yet to bind. */
	scoped_guard(mutex, &late_lock)
		if (READ_ONCE(chip->dev.driver))
			watch(dev, chip);
	put_device(&chip->dev);
}

static int hd44780_watch_if_unbound(struct device *dev, void *unused)
{
	if (!READ_ONCE(dev->driver))
		watch_if_part(dev);
	return 0;
}

static int hd44780_late_notify(struct notifier_block *block, unsigned long event, void *dev)
{
	if (event == BUS_NOTIFY_DRIVER_NOT_BOUND) {
		watch_if_part(dev);
	} else if (event == BUS_NOTIFY_BOUND_DRIVER) {
		guard(mutex)(&late_lock);
		forget_part(find_part(dev));
	} else if (event == BUS_NOTIFY_REMOVED_DEVICE) {
		guard(mutex)(&late_lock);
		forget_device(dev);
	}
	return NOTIFY_DONE;
}

static struct notifier_block hd44780_i2c_notifier = { .notifier_call = hd44780_late_notify };
static struct notifier_block hd44780_platform_notifier = { .notifier_call = hd44780_late_notify };

int hd44780_late_init(void)
{
	int error = bus_register_notifier(&i2c_bus_type, &hd44780_i2c_notifier);

	if (error)
		return error;
	error = bus_register_notifier(&platform_bus_type, &hd44780_platform_notifier);
	if (error) {
		hd44780_late_exit();
		return error;
	}
	i2c_for_each_dev(NULL, hd44780_watch_if_unbound);
	bus_for_each_dev(&platform_bus_type, NULL, NULL, hd44780_watch_if_unbound);
	return 0;
}

void hd44780_late_exit(void)
{
	struct late_part *part, *next;

	disable_delayed_work_sync(&look.work);
	bus_unregister_notifier(&platform_bus_type, &hd44780_platform_notifier);
	bus_unregister_notifier(&i2c_bus_type, &hd44780_i2c_notifier);
	list_for_each_entry_safe(part, next, &late_parts, node)
		forget_part(part);
}
