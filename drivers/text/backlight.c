// SPDX-License-Identifier: GPL-2.0
/*
 * A text panel's backlight is always a device of the backlight class: our own if the
 * panel's driver switches it, else the one that the device tree points to. Escape
 * codes go through that device, so they and sysfs never disagree.
 */
#include <linux/backlight.h>
#include <linux/cleanup.h>

#include "core.h"

/* As long as the kernel's charlcd makes it. */
#define FLASH_MS	4000

static void switch_light(struct backlight_device *device, bool on)
{
	if (on) {
		backlight_enable(device);
		if (!device->props.brightness)
			backlight_device_set_brightness(device, device->props.max_brightness);
	} else if (device->props.max_brightness == 1) {
		backlight_device_set_brightness(device, 0);
	} else {
		/* A dimmer keeps its level for later. */
		backlight_disable(device);
	}
}

static void end_flash(struct work_struct *work)
{
	struct auxlcd_light *light = container_of(work, struct auxlcd_light, flash_end.work);

	guard(mutex)(&light->lock);
	light->flashing = false;
	switch_light(light->device, light->on_after_flash);
}

void auxlcd_light_request(struct auxlcd_light *light, u8 requests)
{
	if (!light->device || !requests)
		return;

	guard(mutex)(&light->lock);
	if (requests & (AUXLCD_LIGHT_ON | AUXLCD_LIGHT_OFF))
		light->on_after_flash = requests & AUXLCD_LIGHT_ON;
	else if (!light->flashing)
		light->on_after_flash = backlight_get_brightness(light->device);

	if (requests & AUXLCD_LIGHT_FLASH) {
		light->flashing = true;
		mod_delayed_work(system_freezable_wq, &light->flash_end,
				 msecs_to_jiffies(FLASH_MS));
	}
	switch_light(light->device, light->flashing || light->on_after_flash);
}

static int auxlcd_light_update_status(struct backlight_device *device)
{
	struct auxlcd_text *text = bl_get_data(device);

	guard(mutex)(&text->panel_lock);
	return text->ops->set_backlight(text->panel, backlight_get_brightness(device));
}

/* Without this, blanking any framebuffer would switch the light off. */
static bool auxlcd_light_controls_device(struct backlight_device *device, struct device *display)
{
	return false;
}

static const struct backlight_ops auxlcd_light_ops = {
	.options = BL_CORE_SUSPENDRESUME,
	.update_status = auxlcd_light_update_status,
	.controls_device = auxlcd_light_controls_device,
};

static void cut_flash_short(void *data)
{
	struct auxlcd_light *light = data;

	flush_delayed_work(&light->flash_end);
}

int devm_auxlcd_light_init(struct auxlcd_text *text, bool switched_by_panel)
{
	static const struct backlight_properties properties = {
		.type = BACKLIGHT_RAW,
		.max_brightness = 1,
		.brightness = 1,
	};
	struct auxlcd_light *light = &text->light;
	struct device *parent = text->dev.parent;
	struct backlight_device *device;

	if (switched_by_panel)
		device = devm_backlight_device_register(parent, dev_name(&text->dev), parent, text,
							&auxlcd_light_ops, &properties);
	else
		device = devm_of_find_backlight(parent);
	if (IS_ERR(device))
		return dev_err_probe(parent, PTR_ERR(device), "cannot get the backlight\n");

	light->device = device;
	mutex_init(&light->lock);
	INIT_DELAYED_WORK(&light->flash_end, end_flash);
	text->light_requests = AUXLCD_LIGHT_ON;
	return devm_add_action_or_reset(parent, cut_flash_short, light);
}
