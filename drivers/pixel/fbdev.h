/* SPDX-License-Identifier: GPL-2.0 */
/* What the two halves of the fbdev front end share. */
#ifndef AUXLCD_PIXEL_FBDEV_H
#define AUXLCD_PIXEL_FBDEV_H

#include <linux/fb.h>

#include "core.h"

#define MAX_FONT_WIDTH	32
#define MAX_FONT_HEIGHT	64

/* Lives with its fb_info, until the last file or mapping goes. */
struct pixel_fbdev {
	struct auxlcd_pixel *pixel;
	struct fb_info *info;
	size_t buffer_size;
	struct fb_deferred_io defio;
	struct delayed_work settle_work;	/* draws after stores through mmap() */
	struct delayed_work copy_work;		/* draws if a copy stops part of the way */
	u32 pseudo_palette[16];
	u8 console_scratch[MAX_FONT_WIDTH * MAX_FONT_HEIGHT / 8];
	unsigned int users;		/* under info->lock */

	struct mutex lock;		/* guards @image and @palette, and keeps a write whole */
	struct pixel_image image;
	u8 palette[256];

	struct mutex nodes_lock;	/* guards @nodes; taken under the mmap lock */
	struct list_head nodes;
};

int pixel_file_init(struct pixel_fbdev *fb);
void pixel_file_last_close(struct pixel_fbdev *fb);
void pixel_file_unplug(struct pixel_fbdev *fb);
void pixel_file_cleanup(struct pixel_fbdev *fb);
void pixel_file_draw(struct pixel_fbdev *fb);
void pixel_file_draw_soon(struct pixel_fbdev *fb);
void pixel_file_arm_fsync(struct pixel_fbdev *fb);
int pixel_file_sync(struct pixel_fbdev *fb);
ssize_t pixel_file_write(struct fb_info *info, const char __user *buf, size_t count, loff_t *pos);
int pixel_file_mmap(struct fb_info *info, struct vm_area_struct *vma);

#endif
