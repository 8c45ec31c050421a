/* SPDX-License-Identifier: GPL-2.0 */
/* The fbdev front end: fbdev.c -> fbdev-fsync.c, fbdev-pan.c -> fbdev-memory.c -> the store. */
#ifndef AUXLCD_PIXEL_FBDEV_H
#define AUXLCD_PIXEL_FBDEV_H

#include <linux/fb.h>

#include "store.h"

#define MAX_FONT_WIDTH	32
#define MAX_FONT_HEIGHT	64

/* This structure lives as long as its fb_info, until the last file or mapping goes. */
struct pixel_fbdev {
	struct auxlcd_pixel *pixel;
	struct fb_info *info;
	size_t buffer_size;
	size_t mappable_size;
	u32 pseudo_palette[16];
	u8 console_scratch[MAX_FONT_WIDTH * MAX_FONT_HEIGHT / 8];

	unsigned int users;		/* open files; changes under info->lock */
	unsigned int consoles;		/* opens by the console; changes under the console's lock */
	bool changed;			/* the picture has changed since the last file was closed */

	struct delayed_work settle_work;
	atomic64_t touched_at;		/* when a picture last changed that is yet to be taken */

	struct mutex lock;		/* guards down to @held_since, and keeps a write whole */
	struct pixel_image image;	/* the part of the memory that is on the glass */
	struct pid *pan_owner;		/* the process that moved @image off the top, or NULL */
	u8 palette[256];
	bool holding;			/* a write() has left the picture unfinished */
	unsigned long held_since;	/* in jiffies */

	struct mutex mappings_lock;	/* guards @mapped_nodes; taken under the mmap lock */
	struct list_head mapped_nodes;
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

/* fbdev-pan.c */
int pixel_pan_display(struct fb_var_screeninfo *var, struct fb_info *info);
void pixel_pan_end_if_left(struct pixel_fbdev *fb);

/* fbdev-fsync.c */
#ifdef CONFIG_AUXLCD_PIXEL_FSYNC
int pixel_fsync_init(struct fb_info *info);
void pixel_fsync_cleanup(struct fb_info *info);
void pixel_fsync_report_to(struct file *file);
void pixel_fsync_report_to_writer(struct fb_info *info);
#else
static inline int pixel_fsync_init(struct fb_info *info) { return 0; }
static inline void pixel_fsync_cleanup(struct fb_info *info) { }
static inline void pixel_fsync_report_to(struct file *file) { }
static inline void pixel_fsync_report_to_writer(struct fb_info *info) { }
#endif

#endif
