/* SPDX-License-Identifier: GPL-2.0 */
/* The fbdev front end: fbdev.c -> fbdev-fsync.c -> fbdev-memory.c -> the frame store. */
#ifndef AUXLCD_PIXEL_FBDEV_H
#define AUXLCD_PIXEL_FBDEV_H

#include <linux/fb.h>

#include "store.h"

#define MAX_FONT_WIDTH	32
#define MAX_FONT_HEIGHT	64

/* Lives with its fb_info, until the last file or mapping goes. */
struct pixel_fbdev {
	struct auxlcd_pixel *pixel;
	struct fb_info *info;
	size_t buffer_size;
	size_t mappable_size;
	u32 pseudo_palette[16];
	u8 console_scratch[MAX_FONT_WIDTH * MAX_FONT_HEIGHT / 8];

	unsigned int users;		/* open files; changes under info->lock */
	bool changed;			/* since the last of them was closed */
	struct fb_deferred_io defio;
	atomic_t plain_files;		/* at most this many have fbdev's own fsync() */

	struct delayed_work settle_work;
	atomic64_t touched_at;		/* when a picture last changed that is yet to be taken */

	struct mutex lock;		/* guards down to @held_since, and keeps a write whole */
	struct pixel_image image;	/* the part of the memory that is on the glass */
	u8 palette[256];
	bool holding;			/* a write() has left the picture unfinished */
	unsigned long held_since;	/* in jiffies */

	struct mutex mappings_lock;	/* guards @mappings; taken under the mmap lock */
	struct list_head mappings;
};

/* fbdev-memory.c */
void pixel_memory_init(struct pixel_fbdev *fb);
void pixel_memory_cleanup(struct pixel_fbdev *fb);
void pixel_memory_draw(struct pixel_fbdev *fb);
void pixel_memory_draw_soon(struct pixel_fbdev *fb);
void pixel_memory_hurry(struct pixel_fbdev *fb);
int pixel_memory_sync(struct pixel_fbdev *fb);
ssize_t pixel_memory_write(struct pixel_fbdev *fb, const char __user *buf, size_t count,
			   loff_t *pos);
int pixel_memory_mmap(struct pixel_fbdev *fb, struct vm_area_struct *vma);

/* fbdev-fsync.c */
int pixel_fsync_init(struct pixel_fbdev *fb);
void pixel_fsync_cleanup(struct pixel_fbdev *fb);
void pixel_fsync_adopt(struct pixel_fbdev *fb, struct file *file);
void pixel_fsync_adopt_writer(struct pixel_fbdev *fb);

#endif
