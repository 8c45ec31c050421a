// SPDX-License-Identifier: GPL-2.0
/*
 * fsync() on /dev/fbN waits for the glass, and tells a program that drew if the panel
 * failed or has gone. fbdev has no callback for it.
 *
 * Waiting is within what fbdev offers: its fsync() flushes the deferred-I/O work.
 *
 * Failing is not, as that work has no result. So a file that draws on this framebuffer
 * is given a copy of fbdev's file operations with another fsync(), much as a tty that
 * hangs up gives its files other operations. Nothing is held or remembered for it: the
 * change lives in that open file, and ends with it.
 */

#include <linux/fdtable.h>
#include <linux/fs.h>
#include <linux/major.h>
#include <linux/module.h>

#include "fbdev.h"

/* Guards the filling of @drawing_fops, and each file's change to them. */
static DEFINE_SPINLOCK(adopt_lock);
static struct file_operations drawing_fops;

static int drawing_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct fb_info *info = file->private_data;

	return pixel_memory_sync(info->par);
}

static void change_fops(struct pixel_fbdev *fb, struct file *file)
{
	if (!drawing_fops.fsync) {
		drawing_fops = *file->f_op;
		drawing_fops.owner = THIS_MODULE;
		drawing_fops.fsync = drawing_fsync;
	}
	__module_get(THIS_MODULE);
	fops_put(file->f_op);
	/* Another thread may be calling through this file, and either table serves it. */
	smp_store_release(&file->f_op, &drawing_fops);
	atomic_dec(&fb->plain_files);
}

void pixel_fsync_adopt(struct pixel_fbdev *fb, struct file *file)
{
	spin_lock(&adopt_lock);
	if (file->f_op != &drawing_fops)
		change_fops(fb, file);
	spin_unlock(&adopt_lock);
}

static int adopt_if_ours(const void *data, struct file *file, unsigned int fd)
{
	const struct fb_info *info = data;

	if (file->private_data == info && imajor(file_inode(file)) == FB_MAJOR)
		pixel_fsync_adopt(info->par, file);
	return 0;
}

/* The write callback is not told its file, so a file's first write() looks for it. */
void pixel_fsync_adopt_writer(struct pixel_fbdev *fb)
{
	if (atomic_read(&fb->plain_files))
		iterate_fd(current->files, 0, adopt_if_ours, fb->info);
}

/* Only a work that is pending can be flushed, and this one is to run for no other reason. */
static void arm_work(struct fb_info *info)
{
	schedule_delayed_work(&info->deferred_work, MAX_JIFFY_OFFSET);
}

static void flushed(struct fb_info *info, struct list_head *pages)
{
	struct pixel_fbdev *fb = info->par;

	arm_work(info);
	/* The last close() flushes too, under a lock that the console may be waiting for. */
	if (READ_ONCE(fb->users) > 1 || !mutex_is_locked(&info->lock))
		pixel_memory_sync(fb);
}

int pixel_fsync_init(struct pixel_fbdev *fb)
{
	int ret;

	fb->defio.deferred_io = flushed;
	fb->info->fbdefio = &fb->defio;
	ret = fb_deferred_io_init(fb->info);
	if (ret)
		return ret;
	arm_work(fb->info);
	return 0;
}

void pixel_fsync_cleanup(struct pixel_fbdev *fb)
{
	disable_delayed_work_sync(&fb->info->deferred_work);
	fb_deferred_io_cleanup(fb->info);
}
