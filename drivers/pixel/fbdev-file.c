// SPDX-License-Identifier: GPL-2.0
/*
 * write(), mmap() and fsync() on /dev/fbN.
 *
 * fbdev has no fsync callback: fsync() returns any error recorded on the file's
 * mapping, then flushes the deferred-I/O work. So that work is what waits for
 * the panel here. As it would hold up page faults meanwhile, it cannot also
 * track stores through mmap(), which have a fault handler of their own.
 */

#include <linux/cleanup.h>
#include <linux/fdtable.h>
#include <linux/file.h>
#include <linux/mm.h>
#include <linux/pagemap.h>
#include <linux/slab.h>
#include <linux/vmalloc.h>

#include "fbdev.h"

/* Time for a program to finish a picture that it has begun. */
#define SETTLE_MS	4

/* An inode through which the framebuffer is in use; a container may have its own. */
struct pixel_node {
	struct list_head link;
	struct inode *inode;
};

static int remember_node(struct pixel_fbdev *fb, struct file *file)
{
	struct inode *inode = file->f_mapping->host;
	struct pixel_node *node;

	guard(mutex)(&fb->nodes_lock);
	list_for_each_entry(node, &fb->nodes, link)
		if (node->inode == inode)
			return 0;

	node = kmalloc(sizeof(*node), GFP_KERNEL);
	if (!node)
		return -ENOMEM;
	ihold(inode);
	node->inode = inode;
	list_add(&node->link, &fb->nodes);
	return 0;
}

static int is_file_of(const void *info, struct file *file, unsigned int fd)
{
	return file->private_data == info ? fd + 1 : 0;
}

/* A write callback is not told its file, so look for it among the caller's. */
static void remember_writer(struct pixel_fbdev *fb)
{
	int found = iterate_fd(current->files, 0, is_file_of, fb->info);
	struct file *file = found ? fget(found - 1) : NULL;

	if (!file)
		return;
	if (file->private_data == fb->info)
		remember_node(fb, file);
	fput(file);
}

/* Make the next fsync() of every open file fail. */
static void record_error(struct pixel_fbdev *fb, int error)
{
	struct pixel_node *node;

	if (!error)
		return;

	guard(mutex)(&fb->nodes_lock);
	list_for_each_entry(node, &fb->nodes, link) {
		errseq_t *errors = &node->inode->i_mapping->wb_err;
		errseq_t cursor = 0;

		errseq_set(errors, error);
		/* An error that nobody has seen would also go to files opened later. */
		errseq_check_and_advance(errors, &cursor);
	}
}

/* The delay is of no account: when nobody flushes the work, nobody waits for it. */
void pixel_file_arm_fsync(struct pixel_fbdev *fb)
{
	schedule_delayed_work(&fb->info->deferred_work, fb->defio.delay);
}

void pixel_file_draw(struct pixel_fbdev *fb)
{
	lockdep_assert_held(&fb->lock);
	pixel_draw(fb->pixel, PIXEL_FBDEV, &fb->image);
	pixel_file_arm_fsync(fb);
}

/* For a picture that may be unfinished; works in any context. */
void pixel_file_draw_soon(struct pixel_fbdev *fb)
{
	queue_delayed_work(pixel_workqueue, &fb->settle_work, msecs_to_jiffies(SETTLE_MS));
	pixel_file_arm_fsync(fb);
}

static void settle_work(struct work_struct *work)
{
	struct pixel_fbdev *fb = container_of(work, struct pixel_fbdev, settle_work.work);
	struct pixel_node *node;

	/* Unmap first, so that a store either is seen below or faults again. */
	scoped_guard(mutex, &fb->nodes_lock)
		list_for_each_entry(node, &fb->nodes, link)
			unmap_mapping_range(node->inode->i_mapping, 0, 0, 0);

	scoped_guard(mutex, &fb->lock)
		pixel_draw_if_changed(fb->pixel, &fb->image);
	record_error(fb, READ_ONCE(fb->pixel->error));
}

static void copy_work(struct work_struct *work)
{
	struct pixel_fbdev *fb = container_of(work, struct pixel_fbdev, copy_work.work);

	guard(mutex)(&fb->lock);
	pixel_draw(fb->pixel, PIXEL_FBDEV, &fb->image);
}

int pixel_file_sync(struct pixel_fbdev *fb)
{
	flush_delayed_work(&fb->settle_work);
	flush_delayed_work(&fb->copy_work);
	return pixel_wait_shown(fb->pixel);
}

static void fsync_work(struct fb_info *info, struct list_head *pages)
{
	record_error(info->par, pixel_file_sync(info->par));
}

ssize_t pixel_file_write(struct fb_info *info, const char __user *buf, size_t count, loff_t *pos)
{
	size_t size = READ_ONCE(info->screen_size);
	struct pixel_fbdev *fb = info->par;
	void *data;

	if (*pos > size)
		return -EFBIG;
	if (!count)
		return 0;
	if (*pos == size)
		return -ENOSPC;
	count = min_t(size_t, count, size - *pos);

	/* A bad or slow user page must neither spoil the picture nor hold the lock. */
	data = vmemdup_user(buf, count);
	if (IS_ERR(data))
		return PTR_ERR(data);

	scoped_guard(mutex, &fb->lock) {
		memcpy(info->screen_buffer + *pos, data, count);
		*pos += count;
		/* cat and dd deliver a large picture in pieces of whole sectors. */
		if (*pos < size && IS_ALIGNED(*pos, SZ_512)) {
			queue_delayed_work(pixel_workqueue, &fb->copy_work,
					   msecs_to_jiffies(SETTLE_MS));
			pixel_file_arm_fsync(fb);
		} else {
			cancel_delayed_work(&fb->copy_work);
			pixel_file_draw(fb);
		}
	}
	kvfree(data);

	remember_writer(fb);
	record_error(fb, READ_ONCE(fb->pixel->error));
	return count;
}

static vm_fault_t pixel_vm_fault(struct vm_fault *vmf)
{
	struct pixel_fbdev *fb = vmf->vma->vm_private_data;
	vm_fault_t ret;

	if (vmf->pgoff >= fb->buffer_size >> PAGE_SHIFT)
		return VM_FAULT_SIGBUS;

	ret = vmf_insert_pfn(vmf->vma, vmf->address,
			     vmalloc_to_pfn(fb->info->screen_buffer + (vmf->pgoff << PAGE_SHIFT)));
	pixel_file_draw_soon(fb);
	return ret;
}

static const struct vm_operations_struct pixel_vm_ops = {
	.fault = pixel_vm_fault,
};

int pixel_file_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	struct pixel_fbdev *fb = info->par;
	unsigned long pages = fb->buffer_size >> PAGE_SHIFT;

	if (is_cow_mapping(vma->vm_flags) || vma->vm_pgoff >= pages ||
	    vma_pages(vma) > pages - vma->vm_pgoff)
		return -EINVAL;

	vm_flags_set(vma, VM_PFNMAP | VM_DONTEXPAND | VM_DONTDUMP);
	vma->vm_ops = &pixel_vm_ops;
	vma->vm_private_data = fb;
	return remember_node(fb, vma->vm_file);
}

/* A mapping holds its file open, so none is left by now. */
void pixel_file_last_close(struct pixel_fbdev *fb)
{
	struct pixel_node *node, *next;

	guard(mutex)(&fb->nodes_lock);
	list_for_each_entry_safe(node, next, &fb->nodes, link) {
		list_del(&node->link);
		iput(node->inode);
		kfree(node);
	}
}

/* The panel is gone: fail the next fsync() as every other call fails. */
void pixel_file_unplug(struct pixel_fbdev *fb)
{
	record_error(fb, -ENODEV);
}

int pixel_file_init(struct pixel_fbdev *fb)
{
	mutex_init(&fb->nodes_lock);
	INIT_LIST_HEAD(&fb->nodes);
	INIT_DELAYED_WORK(&fb->settle_work, settle_work);
	INIT_DELAYED_WORK(&fb->copy_work, copy_work);

	fb->defio.delay = HZ;
	fb->defio.deferred_io = fsync_work;
	fb->info->fbdefio = &fb->defio;
	return fb_deferred_io_init(fb->info);
}

void pixel_file_cleanup(struct pixel_fbdev *fb)
{
	disable_delayed_work_sync(&fb->settle_work);
	disable_delayed_work_sync(&fb->copy_work);
	fb_deferred_io_cleanup(fb->info);
}
