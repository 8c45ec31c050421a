// SPDX-License-Identifier: GPL-2.0
/*
 * The frame store and its worker. fbdev and DRM each keep their latest picture
 * here; the worker gives the panel whichever is in front.
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/string.h>

#include <drm/drm_managed.h>

#include "core.h"

#define DEFAULT_TIMEOUT_MS	1000

/* High priority, as a panel may need its worker to cut the power. */
struct workqueue_struct *pixel_workqueue;

/* Nobody may hurry a retry, or a writer could fill the log with a bus driver's complaints. */
void auxlcd_pixel_redraw(struct auxlcd_pixel *pixel)
{
	if (READ_ONCE(pixel->error))
		queue_delayed_work(pixel_workqueue, &pixel->work,
				   msecs_to_jiffies(AUXLCD_PIXEL_RETRY_MS));
	else
		mod_delayed_work(pixel_workqueue, &pixel->work, 0);
}
EXPORT_SYMBOL_GPL(auxlcd_pixel_redraw);

/* Merely opening the card makes a master, so one counts only once it has drawn. */
static enum pixel_source front_source(struct auxlcd_pixel *pixel)
{
	return pixel->drm_has_master && pixel->drm_has_drawn ? PIXEL_DRM : PIXEL_FBDEV;
}

static void store_changed(struct auxlcd_pixel *pixel)
{
	lockdep_assert_held(&pixel->lock);
	WRITE_ONCE(pixel->serial, pixel->serial + 1);
	auxlcd_pixel_redraw(pixel);
}

static void store_drawn(struct auxlcd_pixel *pixel, enum pixel_source source)
{
	if (source != front_source(pixel))
		return;
	pixel->drawn = true;
	store_changed(pixel);
}

/* Store a source's picture; without @image, an all-light one. */
void pixel_draw(struct auxlcd_pixel *pixel, enum pixel_source source,
		const struct pixel_image *image)
{
	struct auxlcd_pixel_frame *frame = &pixel->sources[source].frame;

	guard(mutex)(&pixel->lock);
	if (image)
		pixel_convert(frame, image, pixel->rotation);
	else
		memset(frame->bits, 0, pixel_frame_size(frame));

	if (source == PIXEL_DRM)
		pixel->drm_has_drawn = true;
	store_drawn(pixel, source);
}

/* For fbdev's picture, when a program may only have looked at it. */
void pixel_draw_if_changed(struct auxlcd_pixel *pixel, const struct pixel_image *image)
{
	guard(mutex)(&pixel->lock);
	if (pixel_convert(&pixel->sources[PIXEL_FBDEV].frame, image, pixel->rotation))
		store_drawn(pixel, PIXEL_FBDEV);
}

void pixel_set_blanked(struct auxlcd_pixel *pixel, enum pixel_source source, bool blanked)
{
	guard(mutex)(&pixel->lock);
	if (pixel->sources[source].blanked == blanked)
		return;
	pixel->sources[source].blanked = blanked;
	store_changed(pixel);
}

void pixel_set_invert(struct auxlcd_pixel *pixel, bool invert)
{
	guard(mutex)(&pixel->lock);
	WRITE_ONCE(pixel->invert, invert);
	store_changed(pixel);
}

void pixel_set_master(struct auxlcd_pixel *pixel, bool present, bool is_new)
{
	enum pixel_source before;

	guard(mutex)(&pixel->lock);
	before = front_source(pixel);
	pixel->drm_has_master = present;
	if (is_new)
		pixel->drm_has_drawn = false;
	if (front_source(pixel) != before)
		store_changed(pixel);
}

/* Copy the front picture for the worker. Returns whether the panel is to be lit. */
static bool take_frame(struct auxlcd_pixel *pixel)
{
	struct auxlcd_pixel_frame *frame = &pixel->frame;
	enum pixel_source source;

	guard(mutex)(&pixel->lock);
	source = front_source(pixel);
	frame->serial = pixel->serial;
	frame->drawn = pixel->drawn;
	pixel->drawn = false;
	if (pixel->sources[source].blanked) {
		memset(frame->bits, 0, pixel_frame_size(frame));
		return false;
	}
	if (pixel->invert)
		pixel_invert(frame, &pixel->sources[source].frame);
	else
		memcpy(frame->bits, pixel->sources[source].frame.bits, pixel_frame_size(frame));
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
	const struct auxlcd_pixel_ops *ops = pixel->config.ops;

	if (!take_frame(pixel) && ops->disable) {
		disable_panel(pixel);
		return 0;
	}
	if (!pixel->enabled && ops->enable) {
		int ret = ops->enable(pixel->config.data);

		if (ret)
			return ret;
	}
	pixel->enabled = true;
	return ops->update(pixel->config.data, &pixel->frame);
}

static void pixel_work(struct work_struct *work)
{
	struct auxlcd_pixel *pixel = container_of(work, struct auxlcd_pixel, work.work);
	int ret = update_panel(pixel);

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
		/* What came during the fault has been left for a retry. */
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
	dev_err_ratelimited(pixel->drm.dev, "cannot drive the panel, will retry: %pe\n",
			    ERR_PTR(error));
}
EXPORT_SYMBOL_GPL(auxlcd_pixel_fault);

/* -EINPROGRESS until frame @serial is shown, or a fault is added to the first @faults. */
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
int pixel_wait_shown(struct auxlcd_pixel *pixel)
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
	return left ? ret : READ_ONCE(pixel->error) ?: -ETIMEDOUT;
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

static int alloc_frames(struct auxlcd_pixel *pixel)
{
	const struct auxlcd_pixel_config *config = &pixel->config;
	struct auxlcd_pixel_frame *frame = &pixel->frame;

	frame->width = config->module_width * config->columns;
	frame->height = config->module_height * config->rows;
	frame->pitch = DIV_ROUND_UP(frame->width, 8);
	frame->planes = config->grey_levels - 1;
	frame->bits = drmm_kcalloc(&pixel->drm, 1 + PIXEL_SOURCES, pixel_frame_size(frame),
				   GFP_KERNEL);
	if (!frame->bits)
		return -ENOMEM;

	for (unsigned int i = 0; i < PIXEL_SOURCES; i++) {
		pixel->sources[i].frame = *frame;
		pixel->sources[i].frame.bits += (1 + i) * pixel_frame_size(frame);
	}
	return 0;
}

static int set_geometry(struct auxlcd_pixel *pixel)
{
	const struct auxlcd_pixel_config *config = &pixel->config;
	struct device *dev = pixel->drm.dev;

	if (device_property_present(dev, "rotation") &&
	    (device_property_read_u32(dev, "rotation", &pixel->rotation) ||
	     pixel->rotation % 90 || pixel->rotation > 270))
		return dev_err_probe(dev, -EINVAL, "rotation must be 0, 90, 180 or 270\n");

	pixel->width = config->module_width * config->columns;
	pixel->height = config->module_height * config->rows;
	pixel->width_mm = DIV_ROUND_CLOSEST(config->module_width_um * config->columns, 1000);
	pixel->height_mm = DIV_ROUND_CLOSEST(config->module_height_um * config->rows, 1000);
	if (pixel->rotation % 180) {
		swap(pixel->width, pixel->height);
		swap(pixel->width_mm, pixel->height_mm);
	}
	return 0;
}

struct auxlcd_pixel *devm_auxlcd_pixel_alloc(struct device *dev,
					     const struct auxlcd_pixel_config *config)
{
	struct auxlcd_pixel *pixel = pixel_drm_alloc(dev);
	int ret;

	if (IS_ERR(pixel))
		return pixel;

	pixel->config = *config;
	pixel->config.columns = config->columns ?: 1;
	pixel->config.rows = config->rows ?: 1;
	pixel->config.grey_levels = config->grey_levels ?: 2;
	pixel->config.refresh_hz = config->refresh_hz ?: 1;
	pixel->config.timeout_ms = config->timeout_ms ?: DEFAULT_TIMEOUT_MS;
	pixel->invert = device_property_read_bool(dev, "invert-pixels");

	mutex_init(&pixel->lock);
	spin_lock_init(&pixel->progress_lock);
	init_waitqueue_head(&pixel->progress);
	INIT_DELAYED_WORK(&pixel->work, pixel_work);
	disable_delayed_work(&pixel->work);

	ret = set_geometry(pixel) ?: alloc_frames(pixel) ?: pixel_sysfs_add(pixel);
	return ret ? ERR_PTR(ret) : pixel;
}
EXPORT_SYMBOL_GPL(devm_auxlcd_pixel_alloc);

static void pixel_stop(void *data)
{
	struct auxlcd_pixel *pixel = data;

	scoped_guard(spinlock_irqsave, &pixel->progress_lock)
		WRITE_ONCE(pixel->gone, true);
	wake_up_all(&pixel->progress);
	auxlcd_pixel_suspend(pixel);
}

int devm_auxlcd_pixel_register(struct auxlcd_pixel *pixel)
{
	struct device *dev = pixel->drm.dev;
	int ret;

	ret = pixel_link_backlights(pixel);
	if (ret)
		return ret;

	ret = pixel_drm_register(pixel);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register the DRM device\n");

	ret = pixel_fbdev_register(pixel);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register the framebuffer\n");

	/* Added last, so the panel is safe before anything waits for a user. */
	ret = devm_add_action_or_reset(dev, pixel_stop, pixel);
	if (ret)
		return ret;

	auxlcd_pixel_resume(pixel);
	return 0;
}
EXPORT_SYMBOL_GPL(devm_auxlcd_pixel_register);

static int __init pixel_init(void)
{
	pixel_workqueue = alloc_workqueue("auxlcd-pixel", WQ_UNBOUND | WQ_HIGHPRI, 0);
	return pixel_workqueue ? 0 : -ENOMEM;
}
module_init(pixel_init);

static void __exit pixel_exit(void)
{
	destroy_workqueue(pixel_workqueue);
}
module_exit(pixel_exit);

MODULE_DESCRIPTION("fbdev and DRM core for small monochrome LCDs");
MODULE_LICENSE("GPL");
