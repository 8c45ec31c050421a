// SPDX-License-Identifier: GPL-2.0
/* The frame store, and the worker that gives the panel the picture in front. */

#include <linux/cleanup.h>
#include <linux/export.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "store.h"
#include "supply.h"

#define DEFAULT_TIMEOUT_MS	1000

/* This workqueue has high priority, as a panel may need its worker to cut the power. */
struct workqueue_struct *pixel_workqueue;

/* A redraw does not hurry a retry, or a writer could fill the log with a bus's complaints. */
void auxlcd_pixel_redraw(struct auxlcd_pixel *pixel)
{
	if (READ_ONCE(pixel->error))
		queue_delayed_work(pixel_workqueue, &pixel->work,
				   msecs_to_jiffies(AUXLCD_PIXEL_RETRY_MS));
	else
		mod_delayed_work(pixel_workqueue, &pixel->work, 0);
}
EXPORT_SYMBOL_GPL(auxlcd_pixel_redraw);

void auxlcd_pixel_retry_in(struct auxlcd_pixel *pixel, unsigned int ms)
{
	mod_delayed_work(pixel_workqueue, &pixel->work, msecs_to_jiffies(ms));
}
EXPORT_SYMBOL_GPL(auxlcd_pixel_retry_in);

static void store_changed(struct auxlcd_pixel *pixel)
{
	lockdep_assert_held(&pixel->lock);
	WRITE_ONCE(pixel->serial, pixel->serial + 1);
	auxlcd_pixel_redraw(pixel);
}

static void store_drawn(struct auxlcd_pixel *pixel, enum pixel_layer layer, ktime_t when)
{
	pixel->layers[layer].frame.drawn = true;
	pixel->layers[layer].frame.drawn_at = when;
	if (layer == pixel->front)
		store_changed(pixel);
}

/* Store the picture that a program drew at @when; without @image, an all-light one. */
void pixel_store_draw(struct auxlcd_pixel *pixel, enum pixel_layer layer,
		      const struct pixel_image *image, ktime_t when)
{
	struct auxlcd_pixel_frame *frame = &pixel->layers[layer].frame;

	guard(mutex)(&pixel->lock);
	if (image)
		pixel_convert(frame, image, pixel->rotation);
	else
		memset(frame->bits, 0, pixel_frame_size(frame));
	store_drawn(pixel, layer, when);
}

/* Store a picture only if it differs, as the program may only have looked at it. */
void pixel_store_draw_if_changed(struct auxlcd_pixel *pixel, enum pixel_layer layer,
				 const struct pixel_image *image, ktime_t when)
{
	guard(mutex)(&pixel->lock);
	if (pixel_convert(&pixel->layers[layer].frame, image, pixel->rotation))
		store_drawn(pixel, layer, when);
}

void pixel_store_set_blanked(struct auxlcd_pixel *pixel, enum pixel_layer layer, bool blanked)
{
	guard(mutex)(&pixel->lock);
	if (pixel->layers[layer].blanked == blanked)
		return;
	pixel->layers[layer].blanked = blanked;
	store_changed(pixel);
}

void pixel_store_set_front(struct auxlcd_pixel *pixel, enum pixel_layer layer)
{
	guard(mutex)(&pixel->lock);
	if (pixel->front == layer)
		return;
	pixel->front = layer;
	store_changed(pixel);
}

void pixel_store_set_invert(struct auxlcd_pixel *pixel, bool invert)
{
	guard(mutex)(&pixel->lock);
	WRITE_ONCE(pixel->invert, invert);
	store_changed(pixel);
}

void pixel_store_set_asleep(struct auxlcd_pixel *pixel, bool asleep)
{
	guard(mutex)(&pixel->lock);
	WRITE_ONCE(pixel->asleep, asleep);
	store_changed(pixel);
}

/* Copy the front picture for the worker. Returns whether the panel is to be lit. */
static bool take_frame(struct auxlcd_pixel *pixel)
{
	struct auxlcd_pixel_frame *frame = &pixel->frame, *front;

	guard(mutex)(&pixel->lock);
	front = &pixel->layers[pixel->front].frame;
	frame->serial = pixel->serial;
	frame->drawn = front->drawn;
	frame->drawn_at = front->drawn_at;
	frame->asleep = pixel->asleep;
	front->drawn = false;
	if (pixel->asleep || pixel->layers[pixel->front].blanked) {
		memset(frame->bits, 0, pixel_frame_size(frame));
		return false;
	}
	if (pixel->invert)
		pixel_invert(frame, front);
	else
		memcpy(frame->bits, front->bits, pixel_frame_size(frame));
	return true;
}

static void disable_panel(struct auxlcd_pixel *pixel)
{
	if (pixel->enabled && pixel->config.ops->disable)
		pixel->config.ops->disable(pixel->config.data);
	pixel->enabled = false;
}

static int update_panel(struct auxlcd_pixel *pixel)
{
	const struct auxlcd_supply *supply = pixel->config.supply;
	const struct auxlcd_pixel_ops *ops = pixel->config.ops;

	if (supply)
		pixel_supply_await_sharers(supply);
	if (!take_frame(pixel) && ops->disable) {
		disable_panel(pixel);
		if (!ops->stand_by || !supply || auxlcd_supply_has_switch(supply))
			return 0;
		return ops->stand_by(pixel->config.data, &pixel->frame);
	}
	if (!pixel->enabled && ops->enable) {
		int ret = ops->enable(pixel->config.data);

		if (ret)
			return ret;
	}
	pixel->enabled = true;
	return ops->update(pixel->config.data, &pixel->frame);
}

static void pixel_update_work(struct work_struct *work)
{
	struct auxlcd_pixel *pixel = container_of(work, struct auxlcd_pixel, work.work);
	u32 last_serial = pixel->frame.serial;
	int ret = update_panel(pixel);

	if (pixel->frame.serial != last_serial)
		auxlcd_watch_notify(&pixel->watch);
	if (!ret)
		auxlcd_pixel_shown(pixel, pixel->frame.serial);
	else if (ret != -EINPROGRESS)
		auxlcd_pixel_fault(pixel, ret);
}

bool auxlcd_pixel_is_outdated(struct auxlcd_pixel *pixel, u32 serial)
{
	return READ_ONCE(pixel->serial) != serial;
}
EXPORT_SYMBOL_GPL(auxlcd_pixel_is_outdated);

static bool serial_reached(u32 serial, u32 goal)
{
	return (s32)(serial - goal) >= 0;
}

void auxlcd_pixel_shown(struct auxlcd_pixel *pixel, u32 serial)
{
	scoped_guard(spinlock_irqsave, &pixel->progress_lock) {
		/* Pictures that came during the fault are waiting for a retry, so run that now. */
		if (pixel->error)
			mod_delayed_work(pixel_workqueue, &pixel->work, 0);
		if (!serial_reached(pixel->shown_serial, serial)) {
			pixel->shown_serial = serial;
			pixel->frames++;
		}
		WRITE_ONCE(pixel->error, 0);
	}
	wake_up_all(&pixel->progress);
}
EXPORT_SYMBOL_GPL(auxlcd_pixel_shown);

void auxlcd_pixel_fault(struct auxlcd_pixel *pixel, int error)
{
	bool is_new;

	scoped_guard(spinlock_irqsave, &pixel->progress_lock) {
		is_new = !pixel->error;
		WRITE_ONCE(pixel->error, error);
		WRITE_ONCE(pixel->faults, pixel->faults + 1);
	}
	wake_up_all(&pixel->progress);
	if (!is_new) {
		auxlcd_pixel_redraw(pixel);
		return;
	}
	mod_delayed_work(pixel_workqueue, &pixel->work, 0);
	dev_err_ratelimited(pixel->dev, "cannot drive the panel, will retry: %pe\n",
			    ERR_PTR(error));
}
EXPORT_SYMBOL_GPL(auxlcd_pixel_fault);

/* Returns -EINPROGRESS until frame @serial is shown, or there are more than @faults faults. */
static int outcome(struct auxlcd_pixel *pixel, u32 serial, unsigned long faults)
{
	int ret = -EINPROGRESS;

	spin_lock_irq(&pixel->progress_lock);
	if (pixel->gone)
		ret = -ENODEV;
	else if (pixel->error && pixel->faults != faults)
		ret = pixel->error;
	else if (!pixel->error && serial_reached(pixel->shown_serial, serial))
		ret = 0;
	spin_unlock_irq(&pixel->progress_lock);
	return ret;
}

/* Wait, for a bounded time, until the glass shows what has been stored so far. */
int pixel_store_wait(struct auxlcd_pixel *pixel)
{
	unsigned long faults = READ_ONCE(pixel->faults);
	u32 serial = READ_ONCE(pixel->serial);
	long left;
	int ret;

	left = wait_event_killable_timeout(pixel->progress,
					   (ret = outcome(pixel, serial, faults)) != -EINPROGRESS,
					   msecs_to_jiffies(pixel->config.timeout_ms));
	if (left < 0)
		return -EINTR;
	if (left)
		return ret;
	return READ_ONCE(pixel->error) ?: -ETIMEDOUT;
}

void auxlcd_pixel_suspend(struct auxlcd_pixel *pixel)
{
	disable_delayed_work_sync(&pixel->work);
	disable_panel(pixel);
}
EXPORT_SYMBOL_GPL(auxlcd_pixel_suspend);

void auxlcd_pixel_resume(struct auxlcd_pixel *pixel)
{
	enable_delayed_work(&pixel->work);
	guard(mutex)(&pixel->lock);
	store_changed(pixel);
}
EXPORT_SYMBOL_GPL(auxlcd_pixel_resume);

/* The panel goes: make no further callback, and end every wait. */
void pixel_store_stop(struct auxlcd_pixel *pixel)
{
	scoped_guard(spinlock_irqsave, &pixel->progress_lock)
		WRITE_ONCE(pixel->gone, true);
	wake_up_all(&pixel->progress);
	auxlcd_watch_notify(&pixel->watch);
	auxlcd_pixel_suspend(pixel);
}

static int alloc_frames(struct auxlcd_pixel *pixel)
{
	const struct auxlcd_pixel_config *config = &pixel->config;
	struct auxlcd_pixel_frame *frame = &pixel->frame;

	frame->width = config->module_width * config->columns;
	frame->height = config->module_height * config->rows;
	frame->pitch = DIV_ROUND_UP(frame->width, 8);
	frame->planes = config->grey_levels - 1;
	frame->bits = kcalloc(1 + PIXEL_LAYERS, pixel_frame_size(frame), GFP_KERNEL);
	if (!frame->bits)
		return -ENOMEM;

	for (unsigned int i = 0; i < PIXEL_LAYERS; i++) {
		pixel->layers[i].frame = *frame;
		pixel->layers[i].frame.bits += (1 + i) * pixel_frame_size(frame);
	}
	return 0;
}

static void set_geometry(struct auxlcd_pixel *pixel)
{
	const struct auxlcd_pixel_config *config = &pixel->config;

	pixel->width = config->module_width * config->columns;
	pixel->height = config->module_height * config->rows;
	pixel->width_mm = DIV_ROUND_CLOSEST(config->module_width_um * config->columns, 1000);
	pixel->height_mm = DIV_ROUND_CLOSEST(config->module_height_um * config->rows, 1000);
	if (pixel->rotation % 180) {
		swap(pixel->width, pixel->height);
		swap(pixel->width_mm, pixel->height_mm);
	}
}

/* Returns a store whose worker waits for auxlcd_pixel_resume(), or NULL. */
struct auxlcd_pixel *pixel_store_alloc(struct device *dev, const struct auxlcd_pixel_config *config,
				       unsigned int rotation)
{
	struct auxlcd_pixel *pixel __free(kfree) = kzalloc(sizeof(*pixel), GFP_KERNEL);

	if (!pixel)
		return NULL;

	pixel->dev = dev;
	pixel->watch.dev = dev;
	pixel->rotation = rotation;
	pixel->config = *config;
	pixel->config.columns = config->columns ?: 1;
	pixel->config.rows = config->rows ?: 1;
	pixel->config.grey_levels = config->grey_levels ?: 2;
	pixel->config.refresh_hz = config->refresh_hz ?: 1;
	pixel->config.timeout_ms = config->timeout_ms ?: DEFAULT_TIMEOUT_MS;
	set_geometry(pixel);
	if (alloc_frames(pixel))
		return NULL;

	kref_init(&pixel->ref);
	mutex_init(&pixel->lock);
	spin_lock_init(&pixel->progress_lock);
	init_waitqueue_head(&pixel->progress);
	INIT_DELAYED_WORK(&pixel->work, pixel_update_work);
	disable_delayed_work(&pixel->work);
	return_ptr(pixel);
}

static void pixel_store_release(struct kref *ref)
{
	struct auxlcd_pixel *pixel = container_of(ref, struct auxlcd_pixel, ref);

	kfree(pixel->frame.bits);
	kfree(pixel);
}

void pixel_store_put(struct auxlcd_pixel *pixel)
{
	kref_put(&pixel->ref, pixel_store_release);
}
