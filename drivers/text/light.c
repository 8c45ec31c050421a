// SPDX-License-Identifier: GPL-2.0
/*
 * A text panel's light is always a device of the backlight class: our own if we switch it, or
 * else the one that the device tree points to. Escape codes and the time-out go through that
 * device, so they and sysfs never disagree. Text never waits for a missing or failing light.
 */
#include <linux/backlight.h>
#include <linux/cleanup.h>
#include <linux/of.h>
#include <linux/property.h>

#include "light.h"
#include "screen.h"

/* A flash is as long as the kernel's charlcd makes it. */
#define FLASH_MS		4000
/* However fast a user switches the light, udev hears of it at most this often. */
#define ANNOUNCE_MS		250
#define CHECK_MISSING_MS	250
#define CHECK_PRESENT_MS	3000

#define REQUESTS (AUXLCD_LIGHT_ON | AUXLCD_LIGHT_OFF | AUXLCD_LIGHT_FLASH | AUXLCD_LIGHT_WAKE)

#define is_colour(light) \
	(IS_ENABLED(CONFIG_AUXLCD_TEXT_COLOUR) && (light)->kind == AUXLCD_COLOUR_LIGHT)

/* Set @time, which is one of the light's, to @ms from now, or to never if @ms is 0. */
static void set_time(struct auxlcd_light *light, u64 *time, unsigned int ms)
{
	u64 now = get_jiffies_64(), next;

	*time = ms ? now + msecs_to_jiffies(ms) : AUXLCD_NEVER;
	next = min3(light->flash_end, light->timeout_at, light->announce_at);
	if (next != AUXLCD_NEVER)
		mod_delayed_work(system_freezable_wq, &light->timer, next - min(next, now));
}

/* Make the device show what the state says. backlight_device_set_brightness() would flood udev. */
static void switch_device(struct auxlcd_light *light)
{
	struct backlight_device *device = light->device;
	bool on = auxlcd_light_is_lit(&light->state);

	lockdep_assert_held(&light->lock);
	if (!device)
		return;

	/* This lock keeps the device's driver from leaving. */
	guard(mutex)(&device->ops_lock);
	if (on != !!backlight_get_brightness(device) && light->announce_at == AUXLCD_NEVER)
		set_time(light, &light->announce_at, ANNOUNCE_MS);
	if (on) {
		device->props.brightness = device->props.brightness ?: device->props.max_brightness;
		light->error = backlight_enable(device);
	} else if (device->props.max_brightness > 1) {
		/* A dimmer keeps its level for later. */
		light->error = backlight_disable(device);
	} else {
		device->props.brightness = 0;
		light->error = backlight_update_status(device);
	}
	if (light->error && !delayed_work_pending(&light->check.work))
		auxlcd_retry_later(&light->check, CHECK_MISSING_MS);
}

/* Users also switch the device through sysfs, so it knows best unless we are overriding it. */
static void read_wanted(struct auxlcd_light *light)
{
	struct auxlcd_light_state *state = &light->state;

	if (light->device && !state->flashing && !state->timed_out && !state->asleep)
		state->wanted = backlight_get_brightness(light->device);
}

static void link_device(struct auxlcd_light *light)
{
	if (sysfs_create_link(&light->dev->kobj, &light->device->dev.kobj, "backlight"))
		dev_warn(light->dev, "cannot link to the backlight\n");
	/* udev gives the panel's group access to the light. */
	if (light->kind == AUXLCD_FOREIGN_LIGHT)
		kobject_uevent(&light->dev->kobj, KOBJ_CHANGE);
}

static void forget_device(struct auxlcd_light *light)
{
	sysfs_remove_link(&light->dev->kobj, "backlight");
	if (light->device && light->kind == AUXLCD_FOREIGN_LIGHT)
		put_device(&light->device->dev);
	light->device = NULL;
	light->error = 0;
}

/* The backlight class tells nobody when another driver's device comes or goes, so this looks. */
static void follow_foreign_device(struct auxlcd_light *light)
{
	struct device_node *node __free(device_node) =
		of_parse_phandle(light->dev->parent->of_node, "backlight", 0);
	struct backlight_device *found = node ? of_find_backlight_by_node(node) : NULL;

	if (found != light->device) {
		read_wanted(light);
		forget_device(light);
		/* A driver registers its backlight before its probe has finished setting it up. */
		if (found && device_trylock(found->dev.parent)) {
			device_unlock(found->dev.parent);
			get_device(&found->dev);
			light->device = found;
			link_device(light);
			switch_device(light);
		}
	}
	if (found)
		put_device(&found->dev);
}

static void auxlcd_text_check_light_work(struct work_struct *work)
{
	struct auxlcd_light *light = container_of(work, struct auxlcd_light, check.work.work);

	guard(mutex)(&light->lock);
	if (light->kind == AUXLCD_FOREIGN_LIGHT)
		follow_foreign_device(light);
	if (is_colour(light)) {
		light->error = auxlcd_colour_repair(light->colour);
	} else if (light->error) {
		guard(mutex)(&light->device->ops_lock);
		light->error = backlight_update_status(light->device);
	}

	if (light->error || !light->device)
		auxlcd_retry_later(&light->check, CHECK_MISSING_MS);
	else if (light->kind == AUXLCD_FOREIGN_LIGHT)
		auxlcd_retry_later(&light->check, CHECK_PRESENT_MS);
}

/* The panel was repaired. Colour LEDs share its supply, so they may need that too. */
void auxlcd_light_repair(struct auxlcd_light *light)
{
	if (is_colour(light))
		queue_delayed_work(system_freezable_wq, &light->check.work, 0);
}

static void auxlcd_text_light_timer_work(struct work_struct *work)
{
	struct auxlcd_light *light = container_of(work, struct auxlcd_light, timer.work);

	guard(mutex)(&light->lock);
	if (time_is_before_eq_jiffies64(light->announce_at)) {
		set_time(light, &light->announce_at, 0);
		if (light->device)
			backlight_force_update(light->device, BACKLIGHT_UPDATE_SYSFS);
	}
	if (time_is_before_eq_jiffies64(light->timeout_at)) {
		set_time(light, &light->timeout_at, 0);
		read_wanted(light);
		light->state.timed_out = light->state.wanted;
		switch_device(light);
	}
	if (time_is_before_eq_jiffies64(light->flash_end)) {
		set_time(light, &light->flash_end, 0);
		light->state.flashing = false;
		switch_device(light);
	}
}

/* Each of the light's requests also starts the time-out afresh. */
void auxlcd_light_request(struct auxlcd_light *light, u8 requests)
{
	if (light->kind == AUXLCD_NO_LIGHT || !(requests & REQUESTS))
		return;

	guard(mutex)(&light->lock);
	set_time(light, &light->timeout_at, READ_ONCE(light->timeout_ms));
	if (!light->state.timed_out && (requests & REQUESTS) == AUXLCD_LIGHT_WAKE)
		return;

	if (light->kind == AUXLCD_FOREIGN_LIGHT)
		follow_foreign_device(light);
	read_wanted(light);
	/* Old scripts initialise the panel first, and do not expect that to hide their text. */
	if (light->glows && (requests & AUXLCD_LIGHT_RESET))
		requests &= ~AUXLCD_LIGHT_OFF;
	if (requests & (AUXLCD_LIGHT_ON | AUXLCD_LIGHT_OFF))
		light->state.wanted = requests & AUXLCD_LIGHT_ON;
	if (requests & AUXLCD_LIGHT_FLASH) {
		light->state.flashing = true;
		set_time(light, &light->flash_end, FLASH_MS);
	}
	light->state.timed_out = false;
	switch_device(light);
}

/* Waking also ends a time-out. */
void auxlcd_light_set_asleep(struct auxlcd_light *light, bool asleep)
{
	guard(mutex)(&light->lock);
	set_time(light, &light->timeout_at, READ_ONCE(light->timeout_ms));
	read_wanted(light);
	light->state.asleep = asleep;
	light->state.timed_out = false;
	switch_device(light);
}

int auxlcd_light_set_timeout(struct auxlcd_light *light, u32 timeout_ms)
{
	if (timeout_ms > AUXLCD_LIGHT_TIMEOUT_MAX_MS)
		return -EINVAL;

	WRITE_ONCE(light->timeout_ms, timeout_ms);
	auxlcd_light_request(light, AUXLCD_LIGHT_WAKE);
	return 0;
}

static int auxlcd_light_update_status(struct backlight_device *device)
{
	struct auxlcd_light *light = bl_get_data(device);
	bool on = backlight_get_brightness(device);

	return light->switch_panel(light, on) ?:
	       is_colour(light) ? auxlcd_colour_switch(light->colour, on) : 0;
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
	disable_delayed_work_sync(&light->check.work);
	disable_delayed_work_sync(&light->timer);

	guard(mutex)(&light->lock);
	if (light->state.flashing) {
		light->state.flashing = false;
		switch_device(light);
	}
}

void auxlcd_light_remove(struct auxlcd_light *light)
{
	auxlcd_light_stop(light);

	guard(mutex)(&light->lock);
	/* The panel's sysfs files outlive this by a moment, and must not switch anything. */
	light->state.timed_out = false;
	forget_device(light);
}

/*
 * The caller sets @light->dev and @light->switch_panel. Our own devices come before the panel's
 * node, so whoever waits for the node finds them.
 */
int devm_auxlcd_light_create(struct auxlcd_light *light, const struct auxlcd_text_config *config)
{
	static const struct backlight_properties properties = {
		.type = BACKLIGHT_RAW,
		.max_brightness = 1,
		.brightness = 1,
	};
	struct device *parent = light->dev->parent;

	light->glows = config->glows;
	light->state.wanted = true;
	light->flash_end = AUXLCD_NEVER;
	light->timeout_at = AUXLCD_NEVER;
	light->announce_at = AUXLCD_NEVER;
	mutex_init(&light->lock);
	INIT_DELAYED_WORK(&light->check.work, auxlcd_text_check_light_work);
	INIT_DELAYED_WORK(&light->timer, auxlcd_text_light_timer_work);
	disable_delayed_work(&light->timer);

	if (config->has_backlight)
		light->kind = AUXLCD_PANEL_LIGHT;
	else if (device_property_present(parent, "backlight"))
		light->kind = AUXLCD_FOREIGN_LIGHT;
	else if (IS_ENABLED(CONFIG_AUXLCD_TEXT_COLOUR) &&
		 device_property_present(parent, "#trigger-source-cells"))
		light->kind = AUXLCD_COLOUR_LIGHT;
	else if (config->glows)
		light->kind = AUXLCD_PANEL_LIGHT;

	if (is_colour(light)) {
		light->colour = devm_auxlcd_colour_add(parent, dev_name(light->dev));
		if (IS_ERR(light->colour))
			return dev_err_probe(parent, PTR_ERR(light->colour),
					     "cannot register the backlight's LED\n");
	} else if (light->kind != AUXLCD_PANEL_LIGHT) {
		return 0;
	}

	light->device = devm_backlight_device_register(parent, dev_name(light->dev), parent, light,
						       &auxlcd_light_ops, &properties);
	if (IS_ERR(light->device))
		return dev_err_probe(parent, PTR_ERR(light->device),
				     "cannot register the backlight\n");
	return 0;
}

/* The panel's class device must have been added, and its worker not yet started. */
void auxlcd_light_start(struct auxlcd_light *light)
{
	if (light->kind == AUXLCD_FOREIGN_LIGHT)
		queue_delayed_work(system_freezable_wq, &light->check.work, 0);
	else if (light->device)
		link_device(light);
	enable_delayed_work(&light->timer);
}
