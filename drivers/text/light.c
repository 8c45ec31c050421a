// SPDX-License-Identifier: GPL-2.0
/*
 * The one owner of a text panel's light. It holds what the user wants, wherever that came from:
 *
 *	escape codes, sleep, new text   the worker calls auxlcd_light_request()
 *	the file "brightness"           take_write()
 *	a colour                        auxlcd_light_colour_chosen()
 *	the time                        auxlcd_text_light_work()
 *
 * Each of these changes the state and calls update(), which alone sets the hardware. A light that
 * is missing or fails is tried again, and text goes on meanwhile.
 */
#include <linux/cleanup.h>
#include <linux/jiffies.h>
#include <linux/property.h>

#include "light.h"
#include "screen.h"

/* "ESC [ L *" lights the panel for as long as the kernel's charlcd does. */
#define FLASH_MS	4000
/* However fast a user switches the light, udev hears of it at most this often. */
#define ANNOUNCE_MS	250
/* The pauses between tries of a failed light, and between looks at a foreign one */
#define CHECK_SOON_MS	250
#define CHECK_IDLE_MS	3000

#define has_colour(light) \
	(IS_ENABLED(CONFIG_AUXLCD_TEXT_COLOUR) && (light)->kind == AUXLCD_COLOUR_LIGHT)

static u64 in_ms(unsigned int ms)
{
	return get_jiffies_64() + msecs_to_jiffies(ms);
}

/* Returns whether @time has come, and then clears it. */
static bool take_if_due(u64 *time)
{
	if (time_is_after_jiffies64(*time))
		return false;
	*time = AUXLCD_NEVER;
	return true;
}

static void restart_timeout(struct auxlcd_light *light)
{
	u32 ms = READ_ONCE(light->timeout_ms);

	light->state.timed_out = false;
	light->timeout_at = ms ? in_ms(ms) : AUXLCD_NEVER;
}

static void take_write(struct auxlcd_light *light)
{
	int level = auxlcd_backlight_read(&light->backlight);

	light->state.wanted = level;
	light->state.blinks = false;
	if (level)
		light->level = level;
	light->needs_setting = true;
	restart_timeout(light);
}

/* Take the locks, and whatever a user has written to a foreign device since we last looked. */
static void lock_light(struct auxlcd_light *light)
{
	struct backlight_device *device;
	bool is_new;

	mutex_lock(&light->lock);
	is_new = light->kind == AUXLCD_FOREIGN_LIGHT && light->is_running &&
		 auxlcd_backlight_follow(&light->backlight);
	device = light->backlight.device;
	if (!device)
		return;

	/* This lock also keeps a foreign device's driver from leaving. */
	mutex_lock(&device->ops_lock);
	if (is_new) {
		light->level = auxlcd_backlight_read(&light->backlight);
		if (!light->level)
			light->level = device->props.max_brightness;
		light->needs_setting = true;
	} else if (light->kind == AUXLCD_FOREIGN_LIGHT &&
		   auxlcd_backlight_was_written(&light->backlight)) {
		take_write(light);
	}
}

static void unlock_light(struct auxlcd_light *light)
{
	if (light->backlight.device)
		mutex_unlock(&light->backlight.device->ops_lock);
	mutex_unlock(&light->lock);
}

DEFINE_GUARD(light, struct auxlcd_light *, lock_light(_T), unlock_light(_T))

/*
 * What the file "brightness" should say. That is the user's level, even in sleep. But a light that
 * is only on or off reads 0 during a time-out, so that writing a 1 lights even a foreign one.
 */
static int brightness_to_show(const struct auxlcd_light *light)
{
	const struct auxlcd_light_state *state = &light->state;
	bool is_dimmer = light->backlight.device->props.max_brightness > 1;

	if (state->flashing || state->blinks)
		return light->level;
	if (!state->wanted || (state->timed_out && !is_dimmer))
		return 0;
	return light->level;
}

static int set_hardware(struct auxlcd_light *light, int brightness)
{
	static const struct auxlcd_rgb black;
	struct auxlcd_rgb rgb = light->is_lit ? light->rgb : black;
	int error;

	if (memcmp(&rgb, &light->shown, sizeof(rgb))) {
		light->shown = rgb;
		auxlcd_watch_notify(light->watch);
	}
	if (brightness != light->backlight.brightness && light->announce_at == AUXLCD_NEVER)
		light->announce_at = in_ms(ANNOUNCE_MS);
	error = auxlcd_backlight_write(&light->backlight, brightness,
				       light->state.asleep || (brightness && !light->is_lit));
	if (light->kind == AUXLCD_FOREIGN_LIGHT)
		return error;

	error = light->switch_panel(light, light->is_lit);
	if (error || !has_colour(light))
		return error;
	return auxlcd_colour_show(light->colour, rgb);
}

/* When a failed light is tried again, or a foreign one is next looked at */
static u64 next_check(const struct auxlcd_light *light)
{
	if (light->error)
		return in_ms(CHECK_SOON_MS);
	if (light->kind != AUXLCD_FOREIGN_LIGHT)
		return AUXLCD_NEVER;
	/* A timed-out dimmer is blanked, so a user's new level shows only once we have seen it. */
	if (!light->backlight.device || (light->backlight.is_blanked && !light->state.asleep))
		return in_ms(CHECK_SOON_MS);
	return in_ms(CHECK_IDLE_MS);
}

static void set_timer(struct auxlcd_light *light, u64 now)
{
	u64 next;

	light->check_at = min(light->check_at, next_check(light));
	next = min(min3(light->flash_end, light->timeout_at, light->announce_at), light->check_at);
	if (light->state.blinks && !light->state.asleep)
		next = min(next, auxlcd_flash_next(now));
	if (next != AUXLCD_NEVER)
		mod_delayed_work(system_freezable_wq, &light->timer,
				 next - min(next, get_jiffies_64()));
}

/* Work out from the state whether the light is lit, and set the hardware if that has changed. */
static int update(struct auxlcd_light *light)
{
	u64 now = get_jiffies_64();
	bool lit = auxlcd_light_is_lit(&light->state, now) && !light->is_suspended;

	if (!light->is_running)
		return 0;

	if (light->backlight.device) {
		int brightness = brightness_to_show(light);

		if (light->needs_setting || lit != light->is_lit ||
		    brightness != light->backlight.brightness) {
			light->is_lit = lit;
			light->needs_setting = false;
			WRITE_ONCE(light->error, set_hardware(light, brightness));
		}
	} else {
		WRITE_ONCE(light->error, 0);
	}
	set_timer(light, now);
	return light->error;
}

/* Set the hardware although nothing has changed, as it may have been without power. */
static void set_afresh(struct auxlcd_light *light)
{
	int error = has_colour(light) ? auxlcd_colour_wake_chips(light->colour) : 0;

	light->needs_setting = true;
	if (!update(light) && error) {
		WRITE_ONCE(light->error, error);
		set_timer(light, get_jiffies_64());
	}
}

static void auxlcd_text_light_repair_work(struct work_struct *work)
{
	struct auxlcd_light *light = container_of(work, struct auxlcd_light, repair);

	guard(light)(light);
	set_afresh(light);
}

/* The panel has been repaired. Colour LEDs share its supply, so they may need that too. */
void auxlcd_light_repair(struct auxlcd_light *light)
{
	if (has_colour(light))
		queue_work(system_freezable_wq, &light->repair);
}

static void auxlcd_text_light_work(struct work_struct *work)
{
	struct auxlcd_light *light = container_of(work, struct auxlcd_light, timer.work);
	bool announces;

	scoped_guard(light, light) {
		announces = take_if_due(&light->announce_at);
		if (take_if_due(&light->timeout_at))
			light->state.timed_out = true;
		if (take_if_due(&light->flash_end))
			light->state.flashing = false;
		if (take_if_due(&light->check_at) && light->error)
			set_afresh(light);
		else
			update(light);
	}

	guard(mutex)(&light->lock);
	if (announces)
		auxlcd_backlight_announce(&light->backlight);
}

static void obey(struct auxlcd_light *light, u16 requests)
{
	/* Old scripts initialise the panel first, and do not expect that to hide an OLED's text. */
	if (light->glows && (requests & AUXLCD_LIGHT_RESET))
		requests &= ~AUXLCD_LIGHT_OFF;

	if (requests & (AUXLCD_LIGHT_ON | AUXLCD_LIGHT_OFF)) {
		light->state.wanted = requests & AUXLCD_LIGHT_ON;
		if (!light->state.blinks)
			light->state.blinks_since = get_jiffies_64();
		light->state.blinks = requests & AUXLCD_LIGHT_BLINK;
	}
	if (requests & (AUXLCD_LIGHT_SLEEP | AUXLCD_LIGHT_RISE))
		light->state.asleep = requests & AUXLCD_LIGHT_SLEEP;
	if (requests & AUXLCD_LIGHT_FLASH) {
		light->state.flashing = true;
		light->flash_end = in_ms(FLASH_MS);
	}
	if (requests & ~AUXLCD_LIGHT_WAKE)
		light->needs_setting = true;
	restart_timeout(light);
}

/* Obey those of the @requests that are for the light, and return when the hardware is set. */
void auxlcd_light_request(struct auxlcd_light *light, u16 requests)
{
	requests &= AUXLCD_LIGHT_REQUESTS;
	if (light->kind == AUXLCD_NO_LIGHT || !requests)
		return;
	/* New text means nothing to a light that never times out, so it need not wait for one. */
	if (requests == AUXLCD_LIGHT_WAKE && !READ_ONCE(light->timeout_ms))
		return;

	guard(light)(light);
	obey(light, requests);
	update(light);
}

int auxlcd_light_set_timeout(struct auxlcd_light *light, u32 timeout_ms)
{
	if (timeout_ms > AUXLCD_LIGHT_TIMEOUT_MAX_MS)
		return -EINVAL;

	guard(light)(light);
	WRITE_ONCE(light->timeout_ms, timeout_ms);
	restart_timeout(light);
	update(light);
	return 0;
}

/* Why the light is not as it should be, or 0. One whose GPIO line has yet to come is no fault. */
int auxlcd_light_error(const struct auxlcd_light *light)
{
	int error = READ_ONCE(light->error);

	return error == -EPROBE_DEFER ? 0 : error;
}

static int auxlcd_light_colour_chosen(void *owner, struct auxlcd_rgb rgb, bool by_user)
{
	struct auxlcd_light *light = owner;

	guard(light)(light);
	light->rgb = rgb;
	light->needs_setting = true;
	if (by_user)
		restart_timeout(light);
	return update(light);
}

/* The class calls this after each write to our own device's files, and on suspend and resume. */
static int auxlcd_light_update_status(struct backlight_device *device)
{
	struct auxlcd_light *light = bl_get_data(device);
	bool is_suspended = device->props.state & BL_CORE_SUSPENDED;

	if (!light->backlight.device)
		return -ENODEV;
	if (is_suspended == light->is_suspended)
		take_write(light);
	light->is_suspended = is_suspended;
	update(light);
	return auxlcd_light_error(light);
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

/* From here on the light changes only on request. Any flashing ends. */
void auxlcd_light_stop(struct auxlcd_light *light)
{
	disable_work_sync(&light->repair);
	disable_delayed_work_sync(&light->timer);

	guard(light)(light);
	if (light->state.flashing || light->state.blinks) {
		light->state.flashing = false;
		light->state.blinks = false;
		update(light);
	}
}

void auxlcd_light_remove(struct auxlcd_light *light)
{
	auxlcd_light_stop(light);
	/* The light's files outlive this by a moment, and must not reach the hardware. */
	scoped_guard(light, light)
		light->is_running = false;

	guard(mutex)(&light->lock);
	auxlcd_backlight_forget(&light->backlight);
}

static enum auxlcd_light_kind find_kind(struct device *parent,
					const struct auxlcd_text_config *config)
{
	if (config->has_backlight)
		return AUXLCD_PANEL_LIGHT;
	if (device_property_present(parent, "backlight"))
		return AUXLCD_FOREIGN_LIGHT;
	if (IS_ENABLED(CONFIG_AUXLCD_TEXT_COLOUR) &&
	    device_property_present(parent, "#trigger-source-cells"))
		return AUXLCD_COLOUR_LIGHT;
	return config->glows ? AUXLCD_PANEL_LIGHT : AUXLCD_NO_LIGHT;
}

static int devm_add_own_devices(struct auxlcd_light *light, struct device *parent, const char *name)
{
	static const struct backlight_properties properties = {
		.type = BACKLIGHT_RAW,
		.max_brightness = 1,
		.brightness = 1,
	};
	struct backlight_device *device;

	device = devm_backlight_device_register(parent, name, parent, light, &auxlcd_light_ops,
						&properties);
	if (IS_ERR(device))
		return dev_err_probe(parent, PTR_ERR(device), "cannot register the backlight\n");
	scoped_guard(mutex, &device->ops_lock) {
		light->backlight.device = device;
		light->level = properties.brightness;
		auxlcd_backlight_read(&light->backlight);
	}
	if (!has_colour(light))
		return 0;

	light->colour = devm_auxlcd_colour_add(parent, name, auxlcd_light_colour_chosen, light);
	if (IS_ERR(light->colour))
		return dev_err_probe(parent, PTR_ERR(light->colour),
				     "cannot register the backlight's LED\n");
	return 0;
}

/*
 * The caller sets @light->backlight.panel, @light->switch_panel and @light->watch. Our own devices
 * come before the panel's node, so whoever waits for the node finds them.
 */
int devm_auxlcd_light_create(struct auxlcd_light *light, const struct auxlcd_text_config *config)
{
	struct device *panel = light->backlight.panel;

	light->kind = find_kind(panel->parent, config);
	light->backlight.is_foreign = light->kind == AUXLCD_FOREIGN_LIGHT;
	light->glows = config->glows;
	light->state.wanted = true;
	memset(&light->rgb, AUXLCD_COLOUR_MAX, sizeof(light->rgb));
	light->flash_end = AUXLCD_NEVER;
	light->timeout_at = AUXLCD_NEVER;
	light->announce_at = AUXLCD_NEVER;
	light->check_at = AUXLCD_NEVER;
	mutex_init(&light->lock);
	INIT_WORK(&light->repair, auxlcd_text_light_repair_work);
	INIT_DELAYED_WORK(&light->timer, auxlcd_text_light_work);

	if (light->kind == AUXLCD_NO_LIGHT || light->kind == AUXLCD_FOREIGN_LIGHT)
		return 0;
	return devm_add_own_devices(light, panel->parent, dev_name(panel));
}

/* The panel's class device must have been added. */
void auxlcd_light_start(struct auxlcd_light *light)
{
	guard(light)(light);
	light->is_running = true;
	if (light->kind == AUXLCD_FOREIGN_LIGHT)
		queue_delayed_work(system_freezable_wq, &light->timer, 0);
	else if (light->backlight.device)
		auxlcd_backlight_link(&light->backlight);
}
