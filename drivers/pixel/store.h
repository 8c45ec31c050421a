/* SPDX-License-Identifier: GPL-2.0 */
/* The frame store, which is all that a front end calls. */
#ifndef AUXLCD_PIXEL_STORE_H
#define AUXLCD_PIXEL_STORE_H

#include <linux/device.h>
#include <linux/kref.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include <auxlcd/watch.h>

#include "convert.h"

/* Each layer keeps a picture, and the panel shows the one that is in front. */
enum pixel_layer {
	PIXEL_BASE,		/* in front at first */
	PIXEL_COVER,		/* for a program that borrows the panel */
	PIXEL_LAYERS
};

/* The store outlives its panel for as long as a front end holds a reference. */
struct auxlcd_pixel {
	struct kref ref;
	struct device *dev;
	struct auxlcd_pixel_config config;
	unsigned int rotation;
	unsigned int width, height;		/* as users see it, so after rotation */
	unsigned int width_mm, height_mm;
	struct pixel_backlights *backlights;	/* NULL if the panel has none */
	struct auxlcd_watch watch;
	atomic64_t dark_lights;			/* for watchers; see &auxlcd_dot_glass */

	struct mutex lock;			/* guards the pictures, down to @serial */
	struct {
		struct auxlcd_pixel_frame frame;
		bool blanked;
	} layers[PIXEL_LAYERS];
	enum pixel_layer front;
	bool invert;
	bool asleep;				/* as if every layer were blanked */
	u32 serial;				/* counts changes to the above */

	/* These belong to @work, or to whoever has disabled it. @frame changes under @lock. */
	struct delayed_work work;
	struct auxlcd_pixel_frame frame;
	bool enabled;

	spinlock_t progress_lock;		/* guards the rest */
	wait_queue_head_t progress;
	u32 shown_serial;
	int error;				/* the last fault, until a frame is shown */
	bool gone;
	unsigned long frames;
	unsigned long faults;
};

extern struct workqueue_struct *pixel_workqueue;

struct auxlcd_pixel *pixel_store_alloc(struct device *dev, const struct auxlcd_pixel_config *config,
				       unsigned int rotation);
void pixel_store_put(struct auxlcd_pixel *pixel);
void pixel_store_stop(struct auxlcd_pixel *pixel);

static inline struct auxlcd_pixel *pixel_store_get(struct auxlcd_pixel *pixel)
{
	kref_get(&pixel->ref);
	return pixel;
}

void pixel_store_draw(struct auxlcd_pixel *pixel, enum pixel_layer layer,
		      const struct pixel_image *image, ktime_t when);
void pixel_store_draw_if_changed(struct auxlcd_pixel *pixel, enum pixel_layer layer,
				 const struct pixel_image *image, ktime_t when);
void pixel_store_set_blanked(struct auxlcd_pixel *pixel, enum pixel_layer layer, bool blanked);
void pixel_store_set_front(struct auxlcd_pixel *pixel, enum pixel_layer layer);
void pixel_store_set_invert(struct auxlcd_pixel *pixel, bool invert);
void pixel_store_set_asleep(struct auxlcd_pixel *pixel, bool asleep);
int pixel_store_wait(struct auxlcd_pixel *pixel);

#endif
