// SPDX-License-Identifier: GPL-2.0
/* The life of a text panel, and the worker that keeps its glass up to date. */
#include <linux/cleanup.h>
#include <linux/fs.h>
#include <linux/idr.h>
#include <linux/module.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "core.h"

#define PANELS_MAX		64
/* Leaves a slow panel time to start, and to be repainted, within 5 s of a fault. */
#define REPAIR_DEFAULT_MS	3000
#define RETRY_MS		500
#define SYNC_TIMEOUT_MS		5000

static bool charlcd = true;
module_param(charlcd, bool, 0444);
MODULE_PARM_DESC(charlcd, "Offer the first panel as /dev/lcd too (default: yes)");

static DEFINE_IDA(auxlcd_text_ida);
static dev_t auxlcd_text_devt;

const struct auxlcd_view *auxlcd_text_view(struct auxlcd_text *text)
{
	lockdep_assert_held(&text->lock);

	if (text->view_is_stale)
		auxlcd_render(&text->view, &text->wanted, &text->layout);
	text->view_is_stale = false;
	return &text->view;
}

static void request_update(struct auxlcd_text *text)
{
	lockdep_assert_held(&text->lock);

	text->requested++;
	mod_delayed_work(system_unbound_wq, &text->work, 0);
}

static void publish_draft(struct auxlcd_text *text)
{
	lockdep_assert_held(&text->write_lock);

	text->wanted = text->draft;
	text->light_requests = auxlcd_light_merge(text->light_requests, text->draft.light);
	text->draft.light = 0;
	text->view_is_stale = true;
	text->written = true;
	request_update(text);
}

/* A write() of @bytes has ended: what it made of the draft is now the screen. */
void auxlcd_text_commit(struct auxlcd_text *text, size_t bytes)
{
	guard(mutex)(&text->lock);
	text->statistics.bytes += bytes;
	text->statistics.writes += !!bytes;
	publish_draft(text);
}

/* Jiffies until the next periodic repair, or MAX_JIFFY_OFFSET if there are none. */
static unsigned long time_to_repair(const struct auxlcd_text *text)
{
	unsigned long interval = msecs_to_jiffies(text->repair_interval_ms);

	if (!interval)
		return MAX_JIFFY_OFFSET;
	return interval - min(interval, jiffies - text->repaired_jiffies);
}

/* One pass of the worker. */
struct update {
	struct auxlcd_text_diff diff;
	unsigned long request;
	unsigned int cells;
	u8 light_requests;
};

static void begin_update(struct auxlcd_text *text, struct update *update)
{
	bool repair;

	guard(mutex)(&text->lock);
	repair = text->needs_repair || !text->started || !time_to_repair(text);
	text->next = auxlcd_text_view(text)->frame;
	update->cells = auxlcd_diff(&update->diff, repair ? NULL : &text->shown, &text->next,
				    &text->layout);
	update->diff.written = text->written;
	update->request = text->requested;
	update->light_requests = text->light_requests;

	text->needs_repair = false;
	text->written = false;
	text->light_requests = 0;
}

static int draw(struct auxlcd_text *text, const struct auxlcd_text_diff *diff)
{
	int error;

	if (!text->started) {
		error = text->ops->start(text->panel);
		if (error)
			return error;
		text->started = true;
	}

	error = text->ops->draw(text->panel, &text->next, diff);
	if (error)
		return error;

	text->shown = text->next;
	if (diff->repair)
		text->repaired_jiffies = jiffies;
	return 0;
}

static void end_update(struct auxlcd_text *text, const struct update *update, int error)
{
	unsigned long delay;

	guard(mutex)(&text->lock);
	if (error) {
		if (!text->error)
			dev_err_ratelimited(&text->dev, "cannot reach the panel: %pe; retrying\n",
					    ERR_PTR(error));
		text->statistics.errors++;
		text->needs_repair = true;
		text->written |= update->diff.written;
		delay = msecs_to_jiffies(RETRY_MS);
	} else {
		text->statistics.updates += update->diff.written;
		text->statistics.repairs += update->diff.repair;
		text->statistics.cells += update->diff.repair ? 0 : update->cells;
		delay = time_to_repair(text);
	}
	text->error = error;
	text->answered = update->request;
	wake_up_all(&text->drawn);

	/* This leaves alone an earlier run that a writer has asked for meanwhile. */
	if (delay != MAX_JIFFY_OFFSET)
		queue_delayed_work(system_unbound_wq, &text->work, delay);
}

static void auxlcd_text_work(struct work_struct *work)
{
	struct auxlcd_text *text = container_of(work, struct auxlcd_text, work.work);
	struct update update;
	int error;

	mutex_lock(&text->panel_lock);
	begin_update(text, &update);
	error = draw(text, &update.diff);
	mutex_unlock(&text->panel_lock);

	/* Switching the backlight may come back here for the panel's lock. */
	auxlcd_light_request(&text->light, update.light_requests);
	end_update(text, &update, error);
}

int auxlcd_text_sync(struct auxlcd_text *text, bool repair)
{
	unsigned long request;
	long left;

	scoped_guard(mutex, &text->lock) {
		text->needs_repair |= repair;
		/* An old error says nothing about the bus as it is now. */
		if (repair || text->error)
			request_update(text);
		request = text->requested;
	}

	left = wait_event_interruptible_timeout(text->drawn, READ_ONCE(text->gone) ||
						(long)(READ_ONCE(text->answered) - request) >= 0,
						msecs_to_jiffies(SYNC_TIMEOUT_MS));
	if (left < 0)
		return left;

	guard(mutex)(&text->lock);
	if (text->gone)
		return -ENODEV;
	return left ? text->error : -ETIMEDOUT;
}
EXPORT_SYMBOL_GPL(auxlcd_text_sync);

int auxlcd_text_set_layout(struct auxlcd_text *text, const struct auxlcd_text_layout *layout,
			   void (*apply)(void *panel))
{
	if (mutex_lock_killable(&text->write_lock))
		return -EINTR;

	scoped_guard(mutex, &text->panel_lock) {
		apply(text->panel);
		auxlcd_screen_init(&text->draft, layout->columns, layout->rows);

		guard(mutex)(&text->lock);
		text->layout = *layout;
		text->needs_repair = true;
		publish_draft(text);
	}
	mutex_unlock(&text->write_lock);
	return 0;
}
EXPORT_SYMBOL_GPL(auxlcd_text_set_layout);

static bool repair_interval_is_valid(u32 ms)
{
	return !ms || (ms >= AUXLCD_REPAIR_MIN_MS && ms <= AUXLCD_REPAIR_MAX_MS);
}

int auxlcd_text_set_repair_interval(struct auxlcd_text *text, u32 interval_ms)
{
	if (!repair_interval_is_valid(interval_ms))
		return -EINVAL;

	guard(mutex)(&text->lock);
	text->repair_interval_ms = interval_ms;
	request_update(text);
	return 0;
}

/* Show the last screen, then leave the panel alone, and never in mid-command. */
static void stop_worker(struct auxlcd_text *text)
{
	bool pending;

	disable_delayed_work_sync(&text->work);
	scoped_guard(mutex, &text->lock)
		pending = text->written && !text->error;
	if (pending)
		auxlcd_text_work(&text->work.work);
}

static void start_worker(struct auxlcd_text *text)
{
	enable_delayed_work(&text->work);
	guard(mutex)(&text->lock);
	request_update(text);
}

static int auxlcd_text_suspend(struct device *dev)
{
	stop_worker(to_auxlcd_text(dev));
	return 0;
}

static int auxlcd_text_resume(struct device *dev)
{
	struct auxlcd_text *text = to_auxlcd_text(dev);

	/* The panel may have been without power. */
	scoped_guard(mutex, &text->panel_lock)
		text->started = false;
	start_worker(text);
	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(auxlcd_text_pm_ops, auxlcd_text_suspend, auxlcd_text_resume);

static void auxlcd_text_release(struct device *dev)
{
	kfree(to_auxlcd_text(dev));
}

/* The class device is a child of the panel's, so it stops before the panel's bus does. */
static const struct class auxlcd_text_class = {
	.name = "auxlcd",
	.dev_groups = auxlcd_text_groups,
	.dev_release = auxlcd_text_release,
	.shutdown_pre = auxlcd_text_suspend,
	.pm = pm_sleep_ptr(&auxlcd_text_pm_ops),
};

static void auxlcd_text_put(void *data)
{
	struct auxlcd_text *text = data;

	if (text->dev.devt)
		ida_free(&auxlcd_text_ida, MINOR(text->dev.devt));
	put_device(&text->dev);
}

static struct auxlcd_text *devm_auxlcd_text_alloc(struct device *parent,
						  const struct auxlcd_text_config *config)
{
	struct auxlcd_text *text = kzalloc(sizeof(*text), GFP_KERNEL);
	int error;

	if (!text)
		return ERR_PTR(-ENOMEM);

	text->ops = config->ops;
	text->panel = config->panel;
	text->layout = config->layout;
	text->label = "";
	text->repair_interval_ms = REPAIR_DEFAULT_MS;
	auxlcd_screen_init(&text->draft, text->layout.columns, text->layout.rows);
	text->wanted = text->draft;
	text->view_is_stale = true;

	mutex_init(&text->write_lock);
	mutex_init(&text->panel_lock);
	mutex_init(&text->lock);
	init_waitqueue_head(&text->drawn);
	INIT_DELAYED_WORK(&text->work, auxlcd_text_work);
	disable_delayed_work(&text->work);

	cdev_init(&text->cdev, &auxlcd_terminal_fops);
	text->cdev.owner = THIS_MODULE;
	device_initialize(&text->dev);
	text->dev.class = &auxlcd_text_class;
	text->dev.parent = parent;

	error = devm_add_action_or_reset(parent, auxlcd_text_put, text);
	return error ? ERR_PTR(error) : text;
}

static int read_properties(struct auxlcd_text *text, struct device *parent)
{
	static const char interval[] = "auxlcd,repair-interval-ms";

	if (device_property_present(parent, "label") &&
	    device_property_read_string(parent, "label", &text->label))
		return dev_err_probe(parent, -EINVAL, "label must be a string\n");

	if (device_property_present(parent, interval) &&
	    (device_property_read_u32(parent, interval, &text->repair_interval_ms) ||
	     !repair_interval_is_valid(text->repair_interval_ms)))
		return dev_err_probe(parent, -EINVAL, "%s must be 0, or from %u to %u\n",
				     interval, AUXLCD_REPAIR_MIN_MS, AUXLCD_REPAIR_MAX_MS);
	return 0;
}

static void remove_nodes(void *data)
{
	struct auxlcd_text *text = data;

	stop_worker(text);
	scoped_guard(mutex, &text->lock)
		WRITE_ONCE(text->gone, true);
	wake_up_all(&text->drawn);
	cdev_device_del(&text->cdev, &text->dev);
}

static void remove_charlcd(void *charlcd_device)
{
	misc_deregister(charlcd_device);
}

static int devm_add_charlcd(struct auxlcd_text *text, struct device *parent)
{
	int error;

	text->charlcd.minor = LCD_MINOR;
	text->charlcd.name = "lcd";
	text->charlcd.fops = &auxlcd_charlcd_fops;
	text->charlcd.parent = parent;

	error = misc_register(&text->charlcd);
	if (error == -EBUSY) {
		dev_info(&text->dev, "/dev/lcd belongs to another driver\n");
		return 0;
	}
	return error ?: devm_add_action_or_reset(parent, remove_charlcd, &text->charlcd);
}

static int devm_auxlcd_text_add(struct auxlcd_text *text, struct device *parent,
				bool has_backlight)
{
	int error, number;

	error = read_properties(text, parent);
	if (error)
		return error;

	number = ida_alloc_max(&auxlcd_text_ida, PANELS_MAX - 1, GFP_KERNEL);
	if (number < 0)
		return dev_err_probe(parent, number, "no number is free for the panel\n");
	text->dev.devt = auxlcd_text_devt + number;

	error = dev_set_name(&text->dev, "lcd%d", number);
	if (error)
		return error;

	error = devm_auxlcd_light_init(text, has_backlight);
	if (error)
		return error;

	error = cdev_device_add(&text->cdev, &text->dev);
	if (error)
		return error;
	error = devm_add_action_or_reset(parent, remove_nodes, text);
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

	text = devm_auxlcd_text_alloc(parent, config);
	if (IS_ERR(text))
		return text;

	error = devm_auxlcd_text_add(text, parent, config->has_backlight);
	if (error)
		return ERR_PTR(error);

	start_worker(text);
	return text;
}
EXPORT_SYMBOL_GPL(devm_auxlcd_text_register);

static int __init auxlcd_text_init(void)
{
	int error;

	error = alloc_chrdev_region(&auxlcd_text_devt, 0, PANELS_MAX, "auxlcd");
	if (error)
		return error;

	error = class_register(&auxlcd_text_class);
	if (error)
		unregister_chrdev_region(auxlcd_text_devt, PANELS_MAX);
	return error;
}
module_init(auxlcd_text_init);

static void __exit auxlcd_text_exit(void)
{
	class_unregister(&auxlcd_text_class);
	unregister_chrdev_region(auxlcd_text_devt, PANELS_MAX);
	ida_destroy(&auxlcd_text_ida);
}
module_exit(auxlcd_text_exit);

MODULE_DESCRIPTION("A small terminal for character LCDs");
MODULE_LICENSE("GPL");
