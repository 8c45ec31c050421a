// SPDX-License-Identifier: GPL-2.0
/*
 * The backlight class's device for a text panel's light. It is our own if the panel's driver or its
 * LEDs switch the light. Otherwise it is foreign: the device tree points to another driver's, such
 * as a pwm-backlight. This file decides nothing; light.c does.
 *
 * The file "brightness" always says what the user asked for, so "off" is a 0 there. While a foreign
 * light must be dark all the same, as in sleep, we blank it. A user can then still set its
 * brightness, which shows only when the blanking ends.
 */
#include <linux/cleanup.h>
#include <linux/of.h>

#include "backlight.h"

void auxlcd_backlight_link(struct auxlcd_backlight *backlight)
{
	struct device *panel = backlight->panel;

	backlight->is_linked = !sysfs_create_link(&panel->kobj, &backlight->device->dev.kobj,
						  "backlight");
	if (!backlight->is_linked)
		dev_warn(panel, "cannot link to the backlight\n");
	/* At this event, udev lets the panel's group write the light's files. */
	if (backlight->is_foreign)
		kobject_uevent(&panel->kobj, KOBJ_CHANGE);
}

void auxlcd_backlight_forget(struct auxlcd_backlight *backlight)
{
	if (backlight->is_linked)
		sysfs_remove_link(&backlight->panel->kobj, "backlight");
	if (backlight->device && backlight->is_foreign)
		put_device(&backlight->device->dev);
	backlight->device = NULL;
	backlight->is_linked = false;
}

/* A driver registers its backlight before its probe has finished setting the light up. */
static bool is_being_probed(struct backlight_device *device)
{
	if (!device_trylock(device->dev.parent))
		return true;
	device_unlock(device->dev.parent);
	return false;
}

/*
 * Look for a foreign device, since the class tells nobody when one comes or goes. Returns whether
 * a new one has come.
 */
bool auxlcd_backlight_follow(struct auxlcd_backlight *backlight)
{
	struct device_node *node __free(device_node) =
		of_parse_phandle(backlight->panel->parent->of_node, "backlight", 0);
	struct backlight_device *found = node ? of_find_backlight_by_node(node) : NULL;

	if (found != backlight->device)
		auxlcd_backlight_forget(backlight);
	if (!found)
		return false;
	if (found == backlight->device || is_being_probed(found)) {
		put_device(&found->dev);
		return false;
	}

	backlight->device = found;
	/* If the device starts powered down, that is its driver's doing and not a user's. */
	backlight->is_blanked = true;
	auxlcd_backlight_link(backlight);
	return true;
}

/* Tell udev and pollers of a new brightness. */
void auxlcd_backlight_announce(struct auxlcd_backlight *backlight)
{
	/* The class would ask a blanked light for its brightness, and store the 0 that it gets. */
	if (backlight->device && !backlight->is_blanked)
		backlight_force_update(backlight->device, BACKLIGHT_UPDATE_SYSFS);
}

/* A foreign device tells nobody of a write, so one that changes nothing goes unnoticed. */
bool auxlcd_backlight_was_written(const struct auxlcd_backlight *backlight)
{
	const struct backlight_properties *now = &backlight->device->props;

	return now->brightness != backlight->brightness ||
	       (now->power != backlight->power && !backlight->is_blanked);
}

static bool user_powered_down(const struct auxlcd_backlight *backlight)
{
	return backlight->device->props.power != BACKLIGHT_POWER_ON && !backlight->is_blanked;
}

/* Returns the level that the device's files ask for, which is 0 for off. */
int auxlcd_backlight_read(struct auxlcd_backlight *backlight)
{
	backlight->brightness = backlight->device->props.brightness;
	backlight->power = backlight->device->props.power;
	return user_powered_down(backlight) ? 0 : backlight->brightness;
}

/*
 * Put @brightness in the device's file. A foreign device then sets its light, or darkens it if
 * @blank. This does not use backlight_device_set_brightness(), because that sends a uevent each
 * time, and any writer to the panel could flood udev.
 */
int auxlcd_backlight_write(struct auxlcd_backlight *backlight, int brightness, bool blank)
{
	struct backlight_device *device = backlight->device;
	int error = 0;

	blank &= backlight->is_foreign;
	/* After a user's write to "bl_power", the brightness stays, for when they undo that. */
	if (user_powered_down(backlight) && !brightness && !blank)
		return 0;

	device->props.brightness = brightness;
	if (!backlight->is_foreign)
		device->props.power = BACKLIGHT_POWER_ON;
	else if (blank)
		error = backlight_disable(device);
	else
		error = backlight_enable(device);

	backlight->is_blanked = blank;
	auxlcd_backlight_read(backlight);
	return error;
}
