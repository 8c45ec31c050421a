// SPDX-License-Identifier: GPL-2.0
/*
 * fsync() on /dev/fbN waits for the glass, and tells a program that drew if the panel
 * failed or has gone. fbdev has no callback for fsync(), so this file reaches past its
 * interface in two ways. The rest of the pixel core works without this file.
 *
 * fbdev's own fsync() flushes the deferred-I/O work, so that work does the waiting for a
 * file that has not drawn. The work has no result, and its caller cannot be interrupted.
 *
 * A file that draws is therefore given a copy of fbdev's file operations with another
 * fsync(), much as a tty that hangs up gives its files other operations. Nothing is held
 * or remembered for that: the change lives in the open file, and ends with it.
 */

#include <linux/file.h>
#include <linux/fs.h>
#include <linux/major.h>
#include <linux/module.h>
#include <linux/ptrace.h>
#include <linux/sched/task_stack.h>
#include <linux/slab.h>

#include <asm/syscall.h>

#include "fbdev.h"

/* Callers that come within this time of a failed wait were queued behind it. */
#define QUEUED_MS	20

struct pixel_fsync {
	struct fb_deferred_io defio;
	unsigned long failed_jiffies;	/* when the work's last wait failed; 0 if it did not */
};

/* Guards the filling of @drawing_fops, and each file's change to them. */
static DEFINE_SPINLOCK(fops_lock);
static struct file_operations drawing_fops;

static int pixel_fsync_drawing_file(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct fb_info *info = file->private_data;

	return pixel_memory_sync(info->par);
}

static void change_fops(struct file *file)
{
	if (!drawing_fops.fsync) {
		drawing_fops = *file->f_op;
		drawing_fops.owner = THIS_MODULE;
		drawing_fops.fsync = pixel_fsync_drawing_file;
	}
	__module_get(THIS_MODULE);
	fops_put(file->f_op);
	/* Another thread may be calling through this file, and either table serves it. */
	smp_store_release(&file->f_op, &drawing_fops);
}

/* From now on, fsync() on this file of a framebuffer returns the panel's errors. */
void pixel_fsync_report_to(struct file *file)
{
	spin_lock(&fops_lock);
	if (file->f_op != &drawing_fops)
		change_fops(file);
	spin_unlock(&fops_lock);
}

/* Returns whether the caller's descriptor @fd is a file of this framebuffer. */
static bool report_to_descriptor(struct fb_info *info, unsigned int fd)
{
	struct file *file = fget(fd);
	bool ours;

	if (!file)
		return false;
	ours = file->private_data == info && imajor(file_inode(file)) == FB_MAJOR;
	if (ours)
		pixel_fsync_report_to(file);
	fput(file);
	return ours;
}

/*
 * fbdev does not tell its write callback the file. Every system call that writes has the
 * descriptor as its first argument, except io_uring's. For that one, a fixed number of
 * descriptors is searched, so that a caller cannot make a write dearer by opening more.
 */
void pixel_fsync_report_to_writer(struct fb_info *info)
{
	unsigned long arguments[6];

	if (!current->files)
		return;
	syscall_get_arguments(current, current_pt_regs(), arguments);
	if (report_to_descriptor(info, arguments[0]))
		return;
	for (unsigned int fd = 0; fd < INR_OPEN_CUR; fd++)
		report_to_descriptor(info, fd);
}

/* Only a work that is pending can be flushed, and this one is to run for no other reason. */
static void keep_work_pending(struct fb_info *info)
{
	schedule_delayed_work(&info->deferred_work, MAX_JIFFY_OFFSET);
}

/* fbdev lets one caller flush at a time. Those in the queue share the failure of the first. */
static void pixel_fsync_other_file(struct fb_info *info, struct list_head *pages)
{
	struct pixel_fsync *fsync = container_of(info->fbdefio, struct pixel_fsync, defio);
	struct pixel_fbdev *fb = info->par;

	keep_work_pending(info);
	/* The last close() flushes too, under a lock that the console may be waiting for. */
	if (READ_ONCE(fb->users) <= 1 && mutex_is_locked(&info->lock))
		return;
	if (fsync->failed_jiffies && jiffies - fsync->failed_jiffies <= msecs_to_jiffies(QUEUED_MS))
		return;
	fsync->failed_jiffies = pixel_memory_sync(fb) ? jiffies : 0;
}

int pixel_fsync_init(struct fb_info *info)
{
	struct pixel_fsync *fsync = kzalloc(sizeof(*fsync), GFP_KERNEL);
	int ret;

	if (!fsync)
		return -ENOMEM;
	fsync->defio.deferred_io = pixel_fsync_other_file;
	info->fbdefio = &fsync->defio;
	ret = fb_deferred_io_init(info);
	if (ret) {
		kfree(fsync);
		return ret;
	}
	keep_work_pending(info);
	return 0;
}

void pixel_fsync_cleanup(struct fb_info *info)
{
	struct pixel_fsync *fsync = container_of(info->fbdefio, struct pixel_fsync, defio);

	disable_delayed_work_sync(&info->deferred_work);
	fb_deferred_io_cleanup(info);
	kfree(fsync);
}
