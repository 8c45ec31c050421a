// SPDX-License-Identifier: GPL-2.0
/*
 * A text panel's backlight is always a device of the backlight class: our own if we
 * switch it, else the one that the device tree points to. Escape codes and the time-out
 * go through that device, so they and sysfs never disagree.
 *
 * Text never waits for its light. One that is missing or failing is tried again.
 */
#include <linux/backlight.h>
#include <linux/cleanup.h>
#include <linux/of.h>
#include <linux/property.h>

#include "colour.h"
#include "core.h"

/* As long as the kernel's charlcd makes it. */
#define FLASH_MS	4000

/* The backlight class tells nobody when a device comes or goes, so we look. */
#define LOOK_MISSING_MS	250
#define LOOK_PRESENT_MS	3000

static void schedule_in(struct delayed_work *work, unsigned int ms)
{
	mod_delayed_work(system_freezable_wq, work, msecs_to_jiffies(ms));
}

static int switch_device(struct backlight_device *device, bool on)
{
	bool is_dimmer = device->props.max_brightness > 1;
	int error;

	if (!on && !is_dimmer)
		return backlight_device_set_brightness(device, 0);

	/* A dimmer keeps its level for later. The lock keeps its driver from leaving. */
	scoped_guard(mutex, &device->ops_lock)
		error = on ? backlight_enable(device) : backlight_disable(device);
	if (on && !device->props.brightness)
		error = backlight_device_set_brightness(device, device->props.max_brightness);
	return error;
}

static void note_result(struct auxlcd_light *light, int error)
{
	light->failed = error;
	if (error)
		schedule_in(&light->watch, LOOK_MISSING_MS);
}

static void apply(struct auxlcd_light *light)
{
	bool on = light->flashing || (light->wanted && !light->timed_out);

	lockdep_assert_held(&light->lock);

	if (light->device)
		note_result(light, switch_device(light->device, on));
}

/* Unless we are overriding it, the device knows best what is wanted: sysfs sets it too. */
static void read_wanted(struct auxlcd_light *light)
{
	if (light->device && !light->flashing && !light->timed_out)
		light->wanted = backlight_get_brightness(light->device);
}

static void set_device(struct auxlcd_light *light, struct backlight_device *device)
{
	struct device *dev = &container_of(light, struct auxlcd_text, light)->dev;

	if (light->device) {
		sysfs_remove_link(&dev->kobj, "backlight");
		put_device(&light->device->dev);
	}
	light->device = device;
	light->failed = false;
	if (!device)
		return;

	get_device(&device->dev);
	if (sysfs_create_link(&dev->kobj, &device->dev.kobj, "backlight"))
		dev_warn(dev, "cannot link to the backlight\n");
}

/* Bring light->device up to date with another driver's comings and goings. */
static void follow_foreign_light(struct auxlcd_light *light)
{
	struct device *parent = container_of(light, struct auxlcd_text, light)->dev.parent;
	struct device_node *node __free(device_node) =
		of_parse_phandle(parent->of_node, "backlight", 0);
	struct backlight_device *found = node ? of_find_backlight_by_node(node) : NULL;

	if (found != light->device) {
		read_wanted(light);
		set_device(light, NULL);
		/* A driver registers its backlight before it has finished setting it up. */
		if (found && device_trylock(found->dev.parent)) {
			device_unlock(found->dev.parent);
			set_device(light, found);
			apply(light);
		}
	}
	if (found)
		put_device(&found->dev);
}

static void watch(struct work_struct *work)
{
	struct auxlcd_light *light = container_of(work, struct auxlcd_light, watch.work);

	guard(mutex)(&light->lock);
	if (light->kind == AUXLCD_FOREIGN_LIGHT) {
		follow_foreign_light(light);
		schedule_in(&light->watch, light->device ? LOOK_PRESENT_MS : LOOK_MISSING_MS);
	}
	if (light->failed) {
		guard(mutex)(&light->device->ops_lock);
		note_result(light, backlight_update_status(light->device));
	}
}

static void end_flash(struct work_struct *work)
{
	struct auxlcd_light *light = container_of(work, struct auxlcd_light, flash_end.work);

	guard(mutex)(&light->lock);
	light->flashing = false;
	apply(light);
}

static void time_out(struct work_struct *work)
{
	struct auxlcd_light *light = container_of(work, struct auxlcd_light, timeout.work);

	guard(mutex)(&light->lock);
	/* The glass may have changed while this waited for the lock. */
	if (!light->timeout_ms || delayed_work_pending(&light->timeout))
		return;
	read_wanted(light);
	light->timed_out = light->wanted;
	apply(light);
}

static void obey(struct auxlcd_light *light, u8 requests)
{
	bool switches = light->timed_out || requests != AUXLCD_LIGHT_WAKE;

	if (light->timeout_ms)
		schedule_in(&light->timeout, light->timeout_ms);
	if (!switches)
		return;

	if (light->kind == AUXLCD_FOREIGN_LIGHT)
		follow_foreign_light(light);
	if (requests & (AUXLCD_LIGHT_ON | AUXLCD_LIGHT_OFF))
		light->wanted = requests & AUXLCD_LIGHT_ON;
	else
		read_wanted(light);
	light->timed_out = false;

	if (requests & AUXLCD_LIGHT_FLASH) {
		light->flashing = true;
		schedule_in(&light->flash_end, FLASH_MS);
	}
	apply(light);
}

void auxlcd_light_request(struct auxlcd_light *light, u8 requests)
{
	if (light->kind == AUXLCD_NO_LIGHT || !requests)
		return;

	guard(mutex)(&light->lock);
	obey(light, requests);
}

int auxlcd_light_set_timeout(struct auxlcd_light *light, u32 timeout_ms)
{
	if (timeout_ms > AUXLCD_LIGHT_TIMEOUT_MAX_MS)
		return -EINVAL;

	guard(mutex)(&light->lock);
	WRITE_ONCE(light->timeout_ms, timeout_ms);
	obey(light, AUXLCD_LIGHT_WAKE);
	return 0;
}

static int auxlcd_light_update_status(struct backlight_device *device)
{
	struct auxlcd_text *text = bl_get_data(device);
	bool on = backlight_get_brightness(device);

	if (text->light.kind == AUXLCD_COLOUR_LIGHT)
		return auxlcd_colour_switch(text->light.colour, on);

	guard(mutex)(&text->panel_lock);
	return text->ops->set_backlight(text->panel, on);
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

/* From here on the light changes only on request. A flash is cut short. */
void auxlcd_light_stop(struct auxlcd_light *light)
{
	disable_delayed_work_sync(&light->watch);
	disable_delayed_work_sync(&light->timeout);
	if (disable_delayed_work_sync(&light->flash_end))
		end_flash(&light->flash_end.work);
}

static void remove_light(void *data)
{
	struct auxlcd_light *light = data;

	auxlcd_light_stop(light);

	guard(mutex)(&light->lock);
	/* The panel's sysfs files outlive this by a moment, and must not switch anything. */
	light->timed_out = false;
	set_device(light, NULL);
}

void auxlcd_light_init(struct auxlcd_light *light, struct device *parent, bool switched_by_panel)
{
	if (switched_by_panel)
		light->kind = AUXLCD_PANEL_LIGHT;
	else if (device_property_present(parent, "backlight"))
		light->kind = AUXLCD_FOREIGN_LIGHT;
	else if (IS_ENABLED(CONFIG_AUXLCD_TEXT_COLOUR) &&
		 device_property_present(parent, "#trigger-source-cells"))
		light->kind = AUXLCD_COLOUR_LIGHT;

	light->wanted = true;
	mutex_init(&light->lock);
	INIT_DELAYED_WORK(&light->flash_end, end_flash);
	INIT_DELAYED_WORK(&light->watch, watch);
	INIT_DELAYED_WORK(&light->timeout, time_out);
	disable_delayed_work(&light->timeout);
}

static int devm_add_own_device(struct auxlcd_text *text)
{
	static const struct backlight_properties properties = {
		.type = BACKLIGHT_RAW,
		.max_brightness = 1,
		.brightness = 1,
	};
	struct device *parent = text->dev.parent;
	struct backlight_device *device;

	if (text->light.kind == AUXLCD_COLOUR_LIGHT) {
		text->light.colour = devm_auxlcd_colour_add(parent, dev_name(&text->dev));
		if (IS_ERR(text->light.colour))
			return dev_err_probe(parent, PTR_ERR(text->light.colour),
					     "cannot register the backlight's LED\n");
	}

	device = devm_backlight_device_register(parent, dev_name(&text->dev), parent, text,
						&auxlcd_light_ops, &properties);
	if (IS_ERR(device))
		return dev_err_probe(parent, PTR_ERR(device), "cannot register the backlight\n");

	guard(mutex)(&text->light.lock);
	set_device(&text->light, device);
	return 0;
}

/* The panel's class device must have been added, and its worker not yet started. */
int devm_auxlcd_light_add(struct auxlcd_text *text)
{
	struct auxlcd_light *light = &text->light;
	int error;

	if (light->kind == AUXLCD_NO_LIGHT)
		return 0;

	if (light->kind == AUXLCD_FOREIGN_LIGHT) {
		schedule_in(&light->watch, 0);
	} else {
		error = devm_add_own_device(text);
		if (error)
			return error;
	}

	enable_delayed_work(&light->timeout);
	scoped_guard(mutex, &text->lock)
		text->light_requests = auxlcd_light_merge(AUXLCD_LIGHT_ON, text->light_requests);
	return devm_add_action_or_reset(text->dev.parent, remove_light, light);
}
