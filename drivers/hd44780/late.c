// SPDX-License-Identifier: GPL-2.0
/*
 * Modules that get their power after the machine. A chip that did not answer its driver's probe
 * stays unbound, and is asked again from time to time. Once it answers, it is probed again. That
 * serves our own drivers, and the kernel's drivers for a module's expander and its light.
 */
#include <linux/cleanup.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/of.h>
#include <linux/slab.h>

#include <auxlcd/retry.h>

#include "i2c.h"

#define LOOK_MS	2000

struct absent_chip {
	struct list_head node;
	struct i2c_client *client;
	bool is_port;		/* a byte written to it would move its pins */
	bool answered;		/* it is being probed, and stays listed only if that fails */
};

static void hd44780_look_for_chips_work(struct work_struct *work);

/* Guards the list and the retry. A chip's bus cannot go while this is held. */
static DEFINE_MUTEX(absent_lock);
static LIST_HEAD(absent_chips);
static struct auxlcd_retry look = {
	.work = __DELAYED_WORK_INITIALIZER(look.work, hd44780_look_for_chips_work, 0),
};

static struct absent_chip *find_chip(const struct device *dev)
{
	struct absent_chip *chip;

	list_for_each_entry(chip, &absent_chips, node)
		if (&chip->client->dev == dev)
			return chip;
	return NULL;
}

static void forget_chip(struct absent_chip *chip)
{
	if (chip) {
		list_del(&chip->node);
		kfree(chip);
	}
}

static void add_chip(struct i2c_client *client, bool is_port)
{
	struct absent_chip *chip = kzalloc(sizeof(*chip), GFP_KERNEL);

	if (!chip)
		return;
	chip->client = client;
	chip->is_port = is_port;
	list_add_tail(&chip->node, &absent_chips);
	look.pause_ms = 0;
	auxlcd_retry_later(&look, LOOK_MS);
}

/* Some of the chips cannot be read. To those, a lone 0 is a control byte or a register's number. */
static bool answers(const struct absent_chip *chip)
{
	if (chip->is_port)
		return i2c_smbus_read_byte(chip->client) >= 0;
	return !i2c_smbus_write_byte(chip->client, 0);
}

/* Returns the device of a chip that now answers, with a reference, or NULL. */
static struct device *find_answering_chip(void)
{
	struct absent_chip *chip;

	guard(mutex)(&absent_lock);
	list_for_each_entry(chip, &absent_chips, node) {
		if (answers(chip)) {
			chip->answered = true;
			list_move_tail(&chip->node, &absent_chips);
			return get_device(&chip->client->dev);
		}
	}
	return NULL;
}

static void hd44780_look_for_chips_work(struct work_struct *work)
{
	struct device *dev = find_answering_chip();
	bool is_bound = dev && device_attach(dev) > 0;
	struct absent_chip *chip;

	guard(mutex)(&absent_lock);
	chip = find_chip(dev);
	if (chip && chip->answered)
		forget_chip(chip);
	put_device(dev);

	/* The other chips of the same module have their power too. */
	if (is_bound)
		look.pause_ms = 0;
	if (!list_empty(&absent_chips))
		auxlcd_retry_later(&look, LOOK_MS);
}

/*
 * A probe of ours got the @error from its chip, which is usually at the addresses @usual. This
 * says so once, and returns an error for the probe about which the driver core says nothing.
 */
int hd44780_i2c_absent(struct i2c_client *client, int error, bool is_port, const char *usual)
{
	struct absent_chip *chip;

	guard(mutex)(&absent_lock);
	chip = find_chip(&client->dev);
	if (chip) {
		chip->answered = false;
	} else {
		dev_err_probe(&client->dev, error,
			      "no answer at %#04x; check reg (usually %s). Still looking\n",
			      client->addr, usual);
		add_chip(client, is_port);
	}
	return -ENXIO;
}

/* Our overlays give these names to the chips of a module that other drivers serve. */
static int hd44780_watch_if_part(struct device *dev, void *unused)
{
	struct i2c_client *client = i2c_verify_client(dev);

	if (!client || !(of_node_name_eq(dev->of_node, "auxlcd-expander") ||
			 of_node_name_eq(dev->of_node, "auxlcd-light")))
		return 0;

	guard(mutex)(&absent_lock);
	if (!find_chip(dev))
		add_chip(client, false);
	return 0;
}

static int hd44780_watch_if_unbound(struct device *dev, void *unused)
{
	return READ_ONCE(dev->driver) ? 0 : hd44780_watch_if_part(dev, NULL);
}

static int hd44780_i2c_bus_notify(struct notifier_block *block, unsigned long event, void *dev)
{
	if (event == BUS_NOTIFY_DRIVER_NOT_BOUND) {
		hd44780_watch_if_part(dev, NULL);
	} else if (event == BUS_NOTIFY_BOUND_DRIVER || event == BUS_NOTIFY_REMOVED_DEVICE) {
		guard(mutex)(&absent_lock);
		forget_chip(find_chip(dev));
	}
	return NOTIFY_DONE;
}

static struct notifier_block hd44780_i2c_bus_notifier = { .notifier_call = hd44780_i2c_bus_notify };

int hd44780_late_init(void)
{
	return bus_register_notifier(&i2c_bus_type, &hd44780_i2c_bus_notifier) ?:
	       i2c_for_each_dev(NULL, hd44780_watch_if_unbound);
}

void hd44780_late_exit(void)
{
	struct absent_chip *chip, *next;

	disable_delayed_work_sync(&look.work);
	bus_unregister_notifier(&i2c_bus_type, &hd44780_i2c_bus_notifier);
	list_for_each_entry_safe(chip, next, &absent_chips, node)
		forget_chip(chip);
}
