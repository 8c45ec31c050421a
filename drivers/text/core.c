// SPDX-License-Identifier: GPL-2.0
/*
 * The life of a text panel: its nodes, suspend and shutdown. Calls go downwards only:
 *
 *	core.c -> file.c, sysfs.c, glass.c -> worker.c -> light.c -> backlight.c, colour.c
 *						       -> wanted.c -> window.c and the pure files
 */
#include <linux/cleanup.h>
#include <linux/fs.h>
#include <linux/idr.h>
#include <linux/module.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/slab.h>

#include <auxlcd/property.h>

#include "file.h"
#include "panel.h"
#include "sysfs.h"

#define PANELS_MAX		64
#define FIRST_VIRTUAL		32
/* With this interval, even a slow panel has been repaired within 5 s of a fault. */
#define REPAIR_DEFAULT_MS	3000

static bool charlcd = true;
module_param(charlcd, bool, 0444);
MODULE_PARM_DESC(charlcd, "Offer the first panel as /dev/lcd too (default: yes)");

static DEFINE_IDA(auxlcd_text_ida);
static dev_t auxlcd_text_devt;

static int auxlcd_text_suspend(struct device *dev)
{
	auxlcd_worker_stop(&to_auxlcd_text(dev)->worker);
	return 0;
}

static int auxlcd_text_resume(struct device *dev)
{
	auxlcd_worker_start(&to_auxlcd_text(dev)->worker);
	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(auxlcd_text_pm_ops, auxlcd_text_suspend, auxlcd_text_resume);

static int auxlcd_text_shutdown(struct device *dev)
{
	struct auxlcd_text *text = to_auxlcd_text(dev);
	bool stays_off = system_state == SYSTEM_POWER_OFF || system_state == SYSTEM_HALT;

	auxlcd_worker_stop(&text->worker);
	auxlcd_light_stop(&text->light);
	if (stays_off && READ_ONCE(text->clear_at_power_off)) {
		auxlcd_wanted_power_off(&text->wanted);
		auxlcd_worker_update(&text->worker);
	}
	return 0;
}

static void auxlcd_text_release(struct device *dev)
{
	auxlcd_layers_free(&to_auxlcd_text(dev)->wanted.layers);
	kfree(to_auxlcd_text(dev));
}

/* The class device is a child of the panel's, so it stops before the panel's bus does. */
static const struct class auxlcd_text_class = {
	.name = "auxlcd",
	.dev_groups = auxlcd_text_groups,
	.dev_release = auxlcd_text_release,
	.shutdown_pre = auxlcd_text_shutdown,
	.pm = pm_sleep_ptr(&auxlcd_text_pm_ops),
};

static void auxlcd_text_put(void *data)
{
	struct auxlcd_text *text = data;

	if (text->dev.devt)
		ida_free(&auxlcd_text_ida, MINOR(text->dev.devt));
	put_device(&text->dev);
}

static int auxlcd_text_switch_light(struct auxlcd_light *light, bool on)
{
	struct auxlcd_text *text = container_of(light, struct auxlcd_text, light);
	struct auxlcd_worker *worker = &text->worker;

	if (light->glows)
		auxlcd_wanted_darken(&text->wanted, !on);
	if (!text->has_backlight)
		return 0;

	guard(mutex)(&worker->panel_lock);
	return worker->ops->set_backlight(worker->panel, on);
}

static void init_panel(struct auxlcd_text *text, struct device *parent,
		       const struct auxlcd_text_config *config)
{
	text->name = config->name ?: config->ops->name;
	text->label = "";
	text->roms = config->roms;
	text->has_backlight = config->has_backlight;
	cdev_init(&text->cdev, &auxlcd_text_fops);
	text->cdev.owner = THIS_MODULE;
	device_initialize(&text->dev);
	text->dev.class = &auxlcd_text_class;
	text->dev.parent = parent;

	text->watch.dev = &text->dev;
	text->light.watch = &text->watch;
	text->light.switch_panel = auxlcd_text_switch_light;
	text->light.backlight.panel = &text->dev;
	text->worker.dev = &text->dev;
	text->worker.wanted = &text->wanted;
	text->worker.light = &text->light;
	text->worker.watch = &text->watch;
	text->worker.ops = config->ops;
	text->worker.panel = config->panel;
	text->worker.repair_interval_ms = REPAIR_DEFAULT_MS;
	auxlcd_worker_init(&text->worker);
	text->wanted.work = &text->worker.work;
	auxlcd_wanted_init(&text->wanted, config);
}

static int read_rom(struct auxlcd_text *text, struct device *parent)
{
	static const char property[] = "auxlcd,character-rom";
	const char *name = text->roms[0].name;
	char names[128];

	if (device_property_present(parent, property) &&
	    device_property_read_string(parent, property, &name))
		name = "";
	if (!auxlcd_wanted_set_rom(&text->wanted, text->roms, name))
		return 0;

	auxlcd_text_list_roms(text->roms, names, sizeof(names));
	return dev_err_probe(parent, -EINVAL, "%s must be one of: %s\n", property, names);
}

static int read_properties(struct auxlcd_text *text, struct device *parent)
{
	static const char interval[] = "auxlcd,repair-interval-ms";
	u32 interval_ms;
	int error;

	if (device_property_present(parent, "label") &&
	    device_property_read_string(parent, "label", &text->label))
		return dev_err_probe(parent, -EINVAL, "label must be a string\n");

	if (device_property_present(parent, interval) &&
	    (device_property_read_u32(parent, interval, &interval_ms) ||
	     auxlcd_worker_set_repair_interval(&text->worker, interval_ms)))
		return dev_err_probe(parent, -EINVAL, "%s must be 0, or from %u to %u\n",
				     interval, AUXLCD_REPAIR_MIN_MS, AUXLCD_REPAIR_MAX_MS);

	text->clear_at_power_off = device_property_read_bool(parent, "auxlcd,clear-at-power-off");
	error = auxlcd_read_number(parent, "auxlcd,backlight-timeout-ms", 0,
				   AUXLCD_LIGHT_TIMEOUT_MAX_MS, &text->light.timeout_ms);
	if (error)
		return error;
	return text->roms ? read_rom(text, parent) : 0;
}

static void auxlcd_text_remove(void *data)
{
	struct auxlcd_text *text = data;

	auxlcd_worker_stop(&text->worker);
	auxlcd_light_remove(&text->light);
	scoped_guard(mutex, &text->wanted.lock)
		WRITE_ONCE(text->wanted.gone, true);
	wake_up_all(&text->worker.progress);
	auxlcd_watch_notify(&text->watch);
	cdev_device_del(&text->cdev, &text->dev);
}

static void auxlcd_text_remove_charlcd(void *charlcd_device)
{
	misc_deregister(charlcd_device);
}

static int devm_add_charlcd(struct auxlcd_text *text, struct device *parent)
{
	int error;

	text->charlcd.minor = LCD_MINOR;
	text->charlcd.name = "lcd";
	text->charlcd.fops = &auxlcd_text_fops;
	text->charlcd.parent = parent;

	error = misc_register(&text->charlcd);
	if (error == -EBUSY) {
		dev_info(&text->dev, "/dev/lcd belongs to another driver\n");
		return 0;
	}
	if (error)
		return error;
	return devm_add_action_or_reset(parent, auxlcd_text_remove_charlcd, &text->charlcd);
}

static int devm_auxlcd_text_add(struct auxlcd_text *text, const struct auxlcd_text_config *config)
{
	struct device *parent = text->dev.parent;
	int number, error;

	number = ida_alloc_range(&auxlcd_text_ida, config->is_virtual ? FIRST_VIRTUAL : 0,
				 PANELS_MAX - 1, GFP_KERNEL);
	if (number < 0)
		return dev_err_probe(parent, number, "no number is free for the panel\n");
	text->dev.devt = auxlcd_text_devt + number;

	error = dev_set_name(&text->dev, "lcd%d", number);
	if (error)
		return error;
	error = devm_auxlcd_light_create(&text->light, config);
	if (error)
		return error;
	error = cdev_device_add(&text->cdev, &text->dev);
	if (error)
		return error;

	auxlcd_light_start(&text->light);
	error = devm_add_action_or_reset(parent, auxlcd_text_remove, text);
	if (error)
		return error;
	return number == 0 && charlcd ? devm_add_charlcd(text, parent) : 0;
}

struct auxlcd_text *devm_auxlcd_text_register(struct device *parent,
					      const struct auxlcd_text_config *config)
{
	const struct auxlcd_text_layout *layout = &config->layout;
	struct auxlcd_text *text;
	int error;

	if (WARN_ON(!layout->columns || layout->columns > AUXLCD_MAX_COLUMNS ||
		    !layout->rows || layout->rows > AUXLCD_MAX_ROWS))
		return ERR_PTR(-EINVAL);

	text = kzalloc(sizeof(*text), GFP_KERNEL);
	if (!text)
		return ERR_PTR(-ENOMEM);
	init_panel(text, parent, config);

	error = devm_add_action_or_reset(parent, auxlcd_text_put, text);
	if (error)
		return ERR_PTR(error);
	error = read_properties(text, parent);
	if (error)
		return ERR_PTR(error);
	error = devm_auxlcd_text_add(text, config);
	if (error)
		return ERR_PTR(error);

	auxlcd_worker_start(&text->worker);
	return text;
}
EXPORT_SYMBOL_GPL(devm_auxlcd_text_register);

int auxlcd_text_sync(struct auxlcd_text *text, bool repair)
{
	return auxlcd_worker_sync(&text->worker, repair);
}
EXPORT_SYMBOL_GPL(auxlcd_text_sync);

static int auxlcd_text_wake_if_on(struct device *dev, void *panel)
{
	if (device_match_fwnode(dev->parent, panel))
		auxlcd_light_request(&to_auxlcd_text(dev)->light, AUXLCD_LIGHT_WAKE);
	return 0;
}

void auxlcd_text_wake_light(struct fwnode_handle *panel)
{
	class_for_each_device(&auxlcd_text_class, NULL, panel, auxlcd_text_wake_if_on);
}
EXPORT_SYMBOL_GPL(auxlcd_text_wake_light);

int auxlcd_text_set_layout(struct auxlcd_text *text, const struct auxlcd_text_layout *layout,
			   void (*apply)(void *panel))
{
	if (mutex_lock_killable(&text->wanted.write_lock))
		return -EINTR;

	scoped_guard(mutex, &text->worker.panel_lock) {
		apply(text->worker.panel);
		auxlcd_wanted_set_layout(&text->wanted, layout);
		/* A slice of the old layout's repair must not follow. */
		if (text->worker.state == AUXLCD_REPAIRING)
			text->worker.state = AUXLCD_UNKNOWN;
	}
	mutex_unlock(&text->wanted.write_lock);
	return 0;
}
EXPORT_SYMBOL_GPL(auxlcd_text_set_layout);

static int __init auxlcd_text_init(void)
{
	int error;

	error = alloc_chrdev_region(&auxlcd_text_devt, 0, PANELS_MAX, "auxlcd");
	if (error)
		return error;

	error = class_register(&auxlcd_text_class);
	if (error)
		goto free_numbers;

	error = IS_ENABLED(CONFIG_AUXLCD_TEXT_COLOUR) ? auxlcd_colour_init() : 0;
	if (error)
		goto remove_class;
	return 0;

remove_class:
	class_unregister(&auxlcd_text_class);
free_numbers:
	unregister_chrdev_region(auxlcd_text_devt, PANELS_MAX);
	return error;
}
module_init(auxlcd_text_init);

static void __exit auxlcd_text_exit(void)
{
	if (IS_ENABLED(CONFIG_AUXLCD_TEXT_COLOUR))
		auxlcd_colour_exit();
	class_unregister(&auxlcd_text_class);
	unregister_chrdev_region(auxlcd_text_devt, PANELS_MAX);
}
module_exit(auxlcd_text_exit);

MODULE_DESCRIPTION("A small terminal for character LCDs");
MODULE_LICENSE("GPL");
