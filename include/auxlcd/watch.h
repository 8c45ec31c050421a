/* SPDX-License-Identifier: GPL-2.0 */
/* Wakes those who wait on a panel's file "glass". A panel that nobody watches pays nothing. */
#ifndef AUXLCD_WATCH_H
#define AUXLCD_WATCH_H

#include <linux/atomic.h>
#include <linux/device.h>
#include <linux/sysfs.h>

/**
 * struct auxlcd_watch - the watchers of one panel
 * @dev: the device that has the file
 * @is_armed: the file has been read since its readers were last woken
 */
struct auxlcd_watch {
	struct device *dev;
	atomic_t is_armed;
};

/**
 * auxlcd_watch_arm() - note that the file is being read
 * @watch: the panel's
 *
 * Call this before looking at the panel, so that no change can fall in between.
 */
static inline void auxlcd_watch_arm(struct auxlcd_watch *watch)
{
	atomic_xchg(&watch->is_armed, true);
}

/**
 * auxlcd_watch_notify() - tell the file's readers that it has changed
 * @watch: the panel's
 *
 * Context: This may sleep.
 */
static inline void auxlcd_watch_notify(struct auxlcd_watch *watch)
{
	if (atomic_xchg(&watch->is_armed, false))
		sysfs_notify(&watch->dev->kobj, NULL, "glass");
}

#endif
