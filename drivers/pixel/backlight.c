// SPDX-License-Identifier: GPL-2.0
/*
 * The lights of a dot panel's modules. Each is an LED, to which the panel's device has a link
 * backlightN. A panel never waits for an LED: one whose driver comes late is linked when it is
 * there. While the panel sleeps, and in each dark phase of a light that flashes, an LED is
 * suspended. The LED core then keeps it dark, and remembers whatever level and colour it is given.
 */

#include <linux/bitmap.h>
#include <linux/leds.h>
#include <linux/property.h>
#include <linux/suspend.h>
#include <linux/sysfs.h>

#include <auxlcd/light.h>
#include <auxlcd/retry.h>

#include "core.h"
#include "store.h"

/* The LED class announces nothing to other drivers, so a missing LED is looked for this often. */
#define LOOK_MS		1600

#define LINK_NAME_SIZE	sizeof("backlight4294967295")

#define MODULES_MAX	64

/* The panel's device lock guards all of this but @flashing, as it does a probe. */
struct pixel_backlights {
	struct auxlcd_pixel *pixel;
	DECLARE_BITMAP(flashing, MODULES_MAX);	/* by the modules' numbers; changed atomically */
	struct device_attribute flashing_file;
	struct auxlcd_retry look;
	struct notifier_block resumed;
	unsigned int count;
	struct pixel_light {
		bool is_linked;
		bool is_darkened;	/* we have suspended its LED */
		bool blinks;
		u64 blinks_since;
	} modules[] __counted_by(count);
};

/* Users count the modules as they lie in the picture, and the device tree as they are chained. */
static unsigned int number_of(const struct auxlcd_pixel *pixel, unsigned int index)
{
	return pixel_module_number(index, pixel->config.columns, pixel->config.rows,
				   pixel->rotation);
}

static void name_link(char *name, const struct auxlcd_pixel *pixel, unsigned int index)
{
	snprintf(name, LINK_NAME_SIZE, "backlight%u", number_of(pixel, index));
}

static int update_led(struct pixel_backlights *lights, unsigned int index, struct led_classdev *led,
		      bool lit)
{
	struct pixel_light *light = &lights->modules[index];
	char name[LINK_NAME_SIZE];
	int ret;

	if (IS_ERR_OR_NULL(led))
		return PTR_ERR(led);

	scoped_guard(mutex, &led->led_access) {
		if (!lit)
			led_classdev_suspend(led);
		else if (light->is_darkened)
			led_classdev_resume(led);
		light->is_darkened = !lit;
	}
	if (light->is_linked)
		return 0;

	name_link(name, lights->pixel, index);
	ret = sysfs_create_link(&lights->pixel->dev->kobj, &led->dev->kobj, name);
	light->is_linked = !ret;
	return ret;
}

static int update_module(struct pixel_backlights *lights, unsigned int index, bool lit)
{
	const struct auxlcd_pixel_config *config = &lights->pixel->config;
	struct device *dev = lights->pixel->dev;
	void *group;
	int ret;

	if (config->backlight)
		return update_led(lights, index, config->backlight(config->data, index), lit);

	/* The link does not keep the LED alive, so another driver's is held only meanwhile. */
	group = devres_open_group(dev, NULL, GFP_KERNEL);
	if (!group)
		return -ENOMEM;
	ret = update_led(lights, index, devm_of_led_get(dev, index), lit);
	devres_release_group(dev, group);
	return ret == -ENOENT ? 0 : ret;
}

static struct auxlcd_light_state state_of(struct pixel_backlights *lights, unsigned int index,
					  u64 now)
{
	struct pixel_light *light = &lights->modules[index];

	if (!light->blinks)
		light->blinks_since = now;
	light->blinks = test_bit(number_of(lights->pixel, index), lights->flashing);
	return (struct auxlcd_light_state){
		.wanted = true,
		.asleep = READ_ONCE(lights->pixel->asleep),
		.blinks = light->blinks,
		.blinks_since = light->blinks_since,
	};
}

/* Returns whether it made a new link. */
static bool update_modules(struct pixel_backlights *lights)
{
	bool linked_any = false, missing = false, any_blinks = false;
	u64 now = get_jiffies_64(), next, dark = 0;

	for (unsigned int index = 0; index < lights->count; index++) {
		struct auxlcd_light_state state = state_of(lights, index, now);
		struct pixel_light before = lights->modules[index];
		bool lit = auxlcd_light_is_lit(&state, now);

		if (!before.is_linked || before.is_darkened || !lit)
			missing |= !!update_module(lights, index, lit);
		linked_any |= lights->modules[index].is_linked != before.is_linked;
		any_blinks |= state.blinks && !state.asleep;
		if (!lit)
			dark |= BIT_ULL(number_of(lights->pixel, index));
	}
	if (atomic64_xchg(&lights->pixel->dark_lights, dark) != dark || linked_any)
		auxlcd_watch_notify(&lights->pixel->watch);

	next = auxlcd_flash_next(now);
	if (any_blinks)
		queue_delayed_work(system_freezable_wq, &lights->look.work,
				   next - min(next, get_jiffies_64()));
	else if (missing)
		auxlcd_retry_later(&lights->look, LOOK_MS);
	return linked_any;
}

static void auxlcd_pixel_update_lights_work(struct work_struct *work)
{
	struct pixel_backlights *lights = container_of(work, typeof(*lights), look.work.work);
	struct device *dev = lights->pixel->dev;

	/* An unbind holds this lock while it waits for the work. */
	if (!device_trylock(dev)) {
		auxlcd_retry_later(&lights->look, LOOK_MS);
		return;
	}
	/* udev gives the panel's group access to the new lights. */
	if (update_modules(lights))
		kobject_uevent(&dev->kobj, KOBJ_CHANGE);
	device_unlock(dev);
}

static void update_now(struct pixel_backlights *lights)
{
	mod_delayed_work(system_freezable_wq, &lights->look.work, 0);
	flush_delayed_work(&lights->look.work);
}

void pixel_backlights_follow_sleep(struct auxlcd_pixel *pixel)
{
	update_now(pixel->backlights);
}

static ssize_t flashing_backlights_show(struct device *dev, struct device_attribute *attr,
					char *buf)
{
	struct pixel_backlights *lights = container_of(attr, typeof(*lights), flashing_file);

	return sysfs_emit(buf, "%*pbl\n", lights->count, lights->flashing);
}

/* "0,4-7" replaces the list. "+3" and "-3" change only those modules, so writers need no lock. */
static ssize_t flashing_backlights_store(struct device *dev, struct device_attribute *attr,
					 const char *buf, size_t count)
{
	struct pixel_backlights *lights = container_of(attr, typeof(*lights), flashing_file);
	bool is_change = *buf == '+' || *buf == '-';
	DECLARE_BITMAP(named, MODULES_MAX);
	int ret;

	ret = bitmap_parselist(buf + is_change, named, lights->count);
	if (ret)
		return ret;
	for (unsigned int number = 0; number < lights->count; number++) {
		bool is_named = test_bit(number, named);

		if (is_named || !is_change)
			assign_bit(number, lights->flashing, is_named && *buf != '-');
	}
	update_now(lights);
	return count;
}

/* The LED core resumes its LEDs with the system, even those of a panel that is asleep. */
static int auxlcd_pixel_lights_resumed(struct notifier_block *block, unsigned long event,
				       void *data)
{
	struct pixel_backlights *lights = container_of(block, struct pixel_backlights, resumed);

	if (event == PM_POST_SUSPEND || event == PM_POST_HIBERNATION)
		mod_delayed_work(system_freezable_wq, &lights->look.work, 0);
	return NOTIFY_DONE;
}

static void auxlcd_pixel_remove_lights(void *data)
{
	struct pixel_backlights *lights = data;
	char name[LINK_NAME_SIZE];

	device_remove_file(lights->pixel->dev, &lights->flashing_file);
	unregister_pm_notifier(&lights->resumed);
	disable_delayed_work_sync(&lights->look.work);
	for (unsigned int index = 0; index < lights->count; index++) {
		if (lights->modules[index].is_darkened)
			update_module(lights, index, true);
		name_link(name, lights->pixel, index);
		sysfs_remove_link(&lights->pixel->dev->kobj, name);
	}
}

int devm_pixel_backlights_add(struct auxlcd_pixel *pixel)
{
	unsigned int count = pixel->config.columns * pixel->config.rows;
	struct pixel_backlights *lights;
	int ret;

	if (!pixel->config.backlight && !device_property_present(pixel->dev, "leds"))
		return 0;
	if (WARN_ON(count > MODULES_MAX))
		return -EINVAL;

	lights = devm_kzalloc(pixel->dev, struct_size(lights, modules, count), GFP_KERNEL);
	if (!lights)
		return -ENOMEM;
	lights->pixel = pixel;
	lights->count = count;
	lights->flashing_file = (struct device_attribute)__ATTR_RW(flashing_backlights);
	sysfs_attr_init(&lights->flashing_file.attr);
	lights->resumed.notifier_call = auxlcd_pixel_lights_resumed;
	INIT_DELAYED_WORK(&lights->look.work, auxlcd_pixel_update_lights_work);
	register_pm_notifier(&lights->resumed);

	update_modules(lights);
	ret = devm_add_action_or_reset(pixel->dev, auxlcd_pixel_remove_lights, lights);
	if (ret)
		return ret;
	pixel->backlights = lights;
	return device_create_file(pixel->dev, &lights->flashing_file);
}
