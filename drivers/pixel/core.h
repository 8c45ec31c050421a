/* SPDX-License-Identifier: GPL-2.0 */
/* What the files of the pixel core share. */
#ifndef AUXLCD_PIXEL_CORE_H
#define AUXLCD_PIXEL_CORE_H

#include <linux/device.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include <drm/drm_device.h>

#include "convert.h"

enum pixel_source {
	PIXEL_FBDEV,
	PIXEL_DRM,
	PIXEL_SOURCES
};

#define PIXEL_MAX_FILES	(AUXLCD_PIXEL_MAX_COUNTERS + 2)

/* A folder in sysfs. */
struct pixel_folder {
	struct attribute_group group;
	struct attribute *attrs[PIXEL_MAX_FILES + 1];
	struct dev_ext_attribute files[PIXEL_MAX_FILES];
};

/* Lives as long as @drm, on which open files of both kinds hold a reference. */
struct auxlcd_pixel {
	struct drm_device drm;
	struct auxlcd_pixel_config config;
	unsigned int rotation;
	unsigned int width, height;		/* as users see it, so after rotation */
	unsigned int width_mm, height_mm;
	struct pixel_folder settings, statistics;

	struct mutex lock;			/* guards the frame store, down to @serial */
	struct {
		struct auxlcd_pixel_frame frame;
		bool blanked;
	} sources[PIXEL_SOURCES];
	bool drm_has_master;
	bool drm_has_drawn;
	bool drawn;				/* since the worker took its last frame */
	bool invert;
	u32 serial;				/* counts changes to the above */

	/* These belong to @work, or to whoever has disabled it. */
	struct delayed_work work;
	struct auxlcd_pixel_frame frame;
	bool enabled;

	spinlock_t progress_lock;		/* guards the rest */
	wait_queue_head_t progress;
	u32 shown_serial;
	int error;				/* stands until a frame is shown */
	bool gone;
	unsigned long frames;
	unsigned long faults;
};

extern struct workqueue_struct *pixel_workqueue;

/* core.c */
void pixel_draw(struct auxlcd_pixel *pixel, enum pixel_source source,
		const struct pixel_image *image);
void pixel_draw_if_changed(struct auxlcd_pixel *pixel, const struct pixel_image *image);
void pixel_set_blanked(struct auxlcd_pixel *pixel, enum pixel_source source, bool blanked);
void pixel_set_invert(struct auxlcd_pixel *pixel, bool invert);
void pixel_set_master(struct auxlcd_pixel *pixel, bool present, bool is_new);
int pixel_wait_shown(struct auxlcd_pixel *pixel);

/* drm.c */
struct auxlcd_pixel *pixel_drm_alloc(struct device *dev);
int pixel_drm_register(struct auxlcd_pixel *pixel);

/* fbdev.c */
int pixel_fbdev_register(struct auxlcd_pixel *pixel);

/* sysfs.c */
int pixel_sysfs_add(struct auxlcd_pixel *pixel);
int pixel_link_backlights(struct auxlcd_pixel *pixel);

#endif
