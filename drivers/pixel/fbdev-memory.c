// SPDX-License-Identifier: GPL-2.0
/* The memory of /dev/fbN, and when a picture in it is finished enough for the store. */

#include <linux/cleanup.h>
#include <linux/mm.h>
#include <linux/slab.h>
#include <linux/vmalloc.h>

#include "fbdev.h"

/* Time for a program to go on with a picture that it has begun, and to finish it. */
#define SETTLE_MS	4
#define HOLD_MS		50

/*
 * A writable mmap(), shared by the VMAs that fork() and munmap() make of it. Each of
 * them holds the file open, so @space is valid for as long as this exists.
 *
 * fbdev's deferred I/O tracks stores too, but only through one device node at a time,
 * and it would hold up page faults while fsync() waits for the glass.
 */
struct pixel_mapping {
	struct pixel_fbdev *fb;
	struct address_space *space;
	struct list_head link;
	refcount_t vmas;
};

static void take_picture(struct pixel_fbdev *fb, ktime_t when)
{
	lockdep_assert_held(&fb->lock);
	fb->holding = false;
	pixel_store_draw(fb->pixel, PIXEL_BASE, &fb->image, when);
}

/* For a finished picture. */
void pixel_memory_draw(struct pixel_fbdev *fb)
{
	WRITE_ONCE(fb->changed, true);
	take_picture(fb, ktime_get());
}

static void touch(struct pixel_fbdev *fb)
{
	WRITE_ONCE(fb->changed, true);
	atomic64_set(&fb->touched_at, ktime_get());
}

/* For a picture that may be unfinished; works in any context. */
void pixel_memory_draw_soon(struct pixel_fbdev *fb)
{
	touch(fb);
	queue_delayed_work(pixel_workqueue, &fb->settle_work, msecs_to_jiffies(SETTLE_MS));
}

/* Take whatever is in memory without waiting for more; works in any context. */
void pixel_memory_hurry(struct pixel_fbdev *fb)
{
	mod_delayed_work(pixel_workqueue, &fb->settle_work, 0);
}

/* For a piece of a picture: wait for the next, but not for ever. */
static void hold_picture(struct pixel_fbdev *fb)
{
	if (!fb->holding)
		fb->held_since = jiffies;
	fb->holding = true;

	touch(fb);
	if (time_is_after_jiffies(fb->held_since + msecs_to_jiffies(HOLD_MS)))
		mod_delayed_work(pixel_workqueue, &fb->settle_work, msecs_to_jiffies(SETTLE_MS));
}

static void settle_work(struct work_struct *work)
{
	struct pixel_fbdev *fb = container_of(work, struct pixel_fbdev, settle_work.work);
	struct pixel_mapping *mapping;
	ktime_t when;

	/* The node may be another framebuffer's by now. */
	if (READ_ONCE(fb->pixel->gone))
		return;

	/* Unmap first, so that a store either is seen below or faults again. */
	scoped_guard(mutex, &fb->mappings_lock)
		list_for_each_entry(mapping, &fb->mappings, link)
			unmap_mapping_range(mapping->space, 0, fb->buffer_size, 0);

	guard(mutex)(&fb->lock);
	when = atomic64_read(&fb->touched_at);
	if (fb->holding)
		take_picture(fb, when);
	else
		pixel_store_draw_if_changed(fb->pixel, PIXEL_BASE, &fb->image, when);
}

/* Wait until the glass shows what is in memory. Call it with no lock held. */
int pixel_memory_sync(struct pixel_fbdev *fb)
{
	flush_delayed_work(&fb->settle_work);
	return pixel_store_wait(fb->pixel);
}

/* cat and dd deliver a picture in blocks and some libraries row by row, from the top. */
static bool finishes_picture(struct pixel_fbdev *fb, const u8 *first, const u8 *end)
{
	return end >= fb->image.data + fb->image.pitch * fb->pixel->height &&
	       (first <= fb->image.data || fb->holding);
}

ssize_t pixel_memory_write(struct pixel_fbdev *fb, const char __user *buf, size_t count,
			   loff_t *pos)
{
	size_t size = READ_ONCE(fb->info->screen_size);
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
		u8 *first = fb->info->screen_buffer + *pos;

		memcpy(first, data, count);
		if (finishes_picture(fb, first, first + count))
			pixel_memory_draw(fb);
		else
			hold_picture(fb);
	}
	kvfree(data);
	*pos += count;
	return count;
}

static vm_fault_t insert_page(struct pixel_fbdev *fb, struct vm_fault *vmf)
{
	if (vmf->pgoff >= fb->buffer_size >> PAGE_SHIFT)
		return VM_FAULT_SIGBUS;
	return vmf_insert_pfn(vmf->vma, vmf->address,
			      vmalloc_to_pfn(fb->info->screen_buffer + (vmf->pgoff << PAGE_SHIFT)));
}

static vm_fault_t reader_fault(struct vm_fault *vmf)
{
	return insert_page(vmf->vma->vm_private_data, vmf);
}

static const struct vm_operations_struct reader_vm_ops = {
	.fault = reader_fault,
};

static vm_fault_t writer_fault(struct vm_fault *vmf)
{
	struct pixel_mapping *mapping = vmf->vma->vm_private_data;
	vm_fault_t ret = insert_page(mapping->fb, vmf);

	pixel_memory_draw_soon(mapping->fb);
	return ret;
}

static void writer_open(struct vm_area_struct *vma)
{
	struct pixel_mapping *mapping = vma->vm_private_data;

	refcount_inc(&mapping->vmas);
}

static void writer_close(struct vm_area_struct *vma)
{
	struct pixel_mapping *mapping = vma->vm_private_data;

	if (!refcount_dec_and_test(&mapping->vmas))
		return;
	scoped_guard(mutex, &mapping->fb->mappings_lock)
		list_del(&mapping->link);
	kfree(mapping);
}

static const struct vm_operations_struct writer_vm_ops = {
	.open = writer_open,
	.close = writer_close,
	.fault = writer_fault,
};

int pixel_memory_mmap(struct pixel_fbdev *fb, struct vm_area_struct *vma)
{
	unsigned long pages = READ_ONCE(fb->mappable_size) >> PAGE_SHIFT;
	struct pixel_mapping *mapping;

	if (vma->vm_pgoff >= pages || vma_pages(vma) > pages - vma->vm_pgoff)
		return -EINVAL;
	vm_flags_set(vma, VM_PFNMAP | VM_DONTEXPAND | VM_DONTDUMP);

	/* A private mapping, or one of a read-only file. Stores there would never be shown. */
	if (!(vma->vm_flags & VM_SHARED)) {
		if (vma->vm_flags & VM_WRITE)
			return -EINVAL;
		vm_flags_clear(vma, VM_MAYWRITE);
		vma->vm_ops = &reader_vm_ops;
		vma->vm_private_data = fb;
		return 0;
	}

	mapping = kmalloc(sizeof(*mapping), GFP_KERNEL);
	if (!mapping)
		return -ENOMEM;
	mapping->fb = fb;
	mapping->space = vma->vm_file->f_mapping;
	refcount_set(&mapping->vmas, 1);
	vma->vm_ops = &writer_vm_ops;
	vma->vm_private_data = mapping;

	guard(mutex)(&fb->mappings_lock);
	list_add(&mapping->link, &fb->mappings);
	return 0;
}

void pixel_memory_init(struct pixel_fbdev *fb)
{
	mutex_init(&fb->lock);
	mutex_init(&fb->mappings_lock);
	INIT_LIST_HEAD(&fb->mappings);
	INIT_DELAYED_WORK(&fb->settle_work, settle_work);
}

void pixel_memory_cleanup(struct pixel_fbdev *fb)
{
	disable_delayed_work_sync(&fb->settle_work);
}
