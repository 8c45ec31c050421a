// SPDX-License-Identifier: GPL-2.0
/* What the core does for a panel whose only switch is a regulator, which others may use too. */

#include <linux/device.h>
#include <linux/reboot.h>
#include <linux/regulator/consumer.h>

#include <auxlcd/supply.h>

#include "core.h"
#include "store.h"

struct pixel_rail {
	struct auxlcd_pixel *pixel;
	struct notifier_block regulator_notifier;
	struct notifier_block reboot_notifier;
};

/* A blanked panel has just been given power, so its worker must see that it is driven. */
static int pixel_rail_changed(struct notifier_block *notifier, unsigned long event, void *data)
{
	struct pixel_rail *rail = container_of(notifier, struct pixel_rail, regulator_notifier);

	if (event & REGULATOR_EVENT_ENABLE && !auxlcd_supply_has_switch(rail->pixel->config.supply))
		auxlcd_pixel_retry_in(rail->pixel, 0);
	return NOTIFY_OK;
}

/* Every panel lets go of the regulator here, before the first is shut down and stops its drive. */
static int pixel_rail_reboot(struct notifier_block *notifier, unsigned long event, void *data)
{
	auxlcd_pixel_suspend(container_of(notifier, struct pixel_rail, reboot_notifier)->pixel);
	return NOTIFY_DONE;
}

int devm_pixel_rail_add(struct auxlcd_pixel *pixel)
{
	const struct auxlcd_supply *supply = pixel->config.supply;
	struct pixel_rail *rail;

	if (!supply || !supply->regulator || supply->gpio)
		return 0;

	rail = devm_kzalloc(pixel->dev, sizeof(*rail), GFP_KERNEL);
	if (!rail)
		return -ENOMEM;
	rail->pixel = pixel;
	rail->regulator_notifier.notifier_call = pixel_rail_changed;
	rail->reboot_notifier.notifier_call = pixel_rail_reboot;
	return devm_regulator_register_notifier(supply->regulator, &rail->regulator_notifier) ?:
	       devm_register_reboot_notifier(pixel->dev, &rail->reboot_notifier);
}
