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
 * A device node through which the memory is mapped for writing; a container has its own node.
 * Each VMA holds its file open, so @space is valid for as long as this structure exists.
 *
 * fbdev's deferred I/O tracks stores too, but only through one device node at a time,
 * and it would hold up page faults while fsync() waits for the glass.
 */
struct pixel_mapped_node {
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

/* Give the store the picture in memory, which is finished. */
void pixel_memory_draw(struct pixel_fbdev *fb)
{
	WRITE_ONCE(fb->changed, true);
	take_picture(fb, ktime_get());
}

static void note_change(struct pixel_fbdev *fb)
{
	WRITE_ONCE(fb->changed, true);
	atomic64_set(&fb->touched_at, ktime_get());
}

/* Take the picture after a pause, as it may be unfinished. This works in any context. */
void pixel_memory_draw_soon(struct pixel_fbdev *fb)
{
	note_change(fb);
	queue_delayed_work(pixel_workqueue, &fb->settle_work, msecs_to_jiffies(SETTLE_MS));
}

/* Take whatever is in memory without waiting for more. This works in any context. */
void pixel_memory_hurry(struct pixel_fbdev *fb)
{
	mod_delayed_work(pixel_workqueue, &fb->settle_work, 0);
}

/* A write() has brought a piece of a picture. Wait for the next piece, but not for ever. */
static void hold_picture(struct pixel_fbdev *fb)
{
	if (!fb->holding)
		fb->held_since = jiffies;
	fb->holding = true;

	note_change(fb);
	if (time_is_after_jiffies(fb->held_since + msecs_to_jiffies(HOLD_MS)))
		mod_delayed_work(pixel_workqueue, &fb->settle_work, msecs_to_jiffies(SETTLE_MS));
}

static void pixel_memory_take_work(struct work_struct *work)
{
	struct pixel_fbdev *fb = container_of(work, struct pixel_fbdev, settle_work.work);
	struct pixel_mapped_node *node;
	ktime_t when;

	/* After an unbind, the device node may belong to another framebuffer. */
	if (READ_ONCE(fb->pixel->gone))
		return;

	/* Unmap first, so that a store either is seen below or faults again. */
	scoped_guard(mutex, &fb->mappings_lock)
		list_for_each_entry(node, &fb->mapped_nodes, link)
			unmap_mapping_range(node->space, 0, fb->buffer_size, 0);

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

static vm_fault_t pixel_reader_fault(struct vm_fault *vmf)
{
	return insert_page(vmf->vma->vm_private_data, vmf);
}

static const struct vm_operations_struct reader_vm_ops = {
	.fault = pixel_reader_fault,
};

static vm_fault_t pixel_writer_fault(struct vm_fault *vmf)
{
	struct pixel_mapped_node *node = vmf->vma->vm_private_data;
	vm_fault_t ret = insert_page(node->fb, vmf);

	pixel_memory_draw_soon(node->fb);
	return ret;
}

static void pixel_writer_open(struct vm_area_struct *vma)
{
	struct pixel_mapped_node *node = vma->vm_private_data;

	refcount_inc(&node->vmas);
}

static void pixel_writer_close(struct vm_area_struct *vma)
{
	struct pixel_mapped_node *node = vma->vm_private_data;
	struct pixel_fbdev *fb = node->fb;

	guard(mutex)(&fb->mappings_lock);
	if (refcount_dec_and_test(&node->vmas)) {
		list_del(&node->link);
		kfree(node);
	}
}

static const struct vm_operations_struct writer_vm_ops = {
	.open = pixel_writer_open,
	.close = pixel_writer_close,
	.fault = pixel_writer_fault,
};

/* All mappings through one node share an entry, as one call unmaps them all. */
static struct pixel_mapped_node *get_node(struct pixel_fbdev *fb, struct address_space *space)
{
	struct pixel_mapped_node *node;

	guard(mutex)(&fb->mappings_lock);
	list_for_each_entry(node, &fb->mapped_nodes, link) {
		if (node->space == space) {
			refcount_inc(&node->vmas);
			return node;
		}
	}

	node = kmalloc(sizeof(*node), GFP_KERNEL);
	if (!node)
		return NULL;
	node->fb = fb;
	node->space = space;
	refcount_set(&node->vmas, 1);
	list_add(&node->link, &fb->mapped_nodes);
	return node;
}

int pixel_memory_mmap(struct pixel_fbdev *fb, struct vm_area_struct *vma)
{
	unsigned long pages = READ_ONCE(fb->mappable_size) >> PAGE_SHIFT;

	if (vma->vm_pgoff >= pages || vma_pages(vma) > pages - vma->vm_pgoff)
		return -EINVAL;
	vm_flags_set(vma, VM_PFNMAP | VM_DONTEXPAND | VM_DONTDUMP);

	/* Stores to a private mapping would never be shown. A read-only file's counts as one. */
	if (!(vma->vm_flags & VM_SHARED)) {
		if (vma->vm_flags & VM_WRITE)
			return -EINVAL;
		vm_flags_clear(vma, VM_MAYWRITE);
		vma->vm_ops = &reader_vm_ops;
		vma->vm_private_data = fb;
		return 0;
	}

	vma->vm_private_data = get_node(fb, vma->vm_file->f_mapping);
	if (!vma->vm_private_data)
		return -ENOMEM;
	vma->vm_ops = &writer_vm_ops;
	return 0;
}

void pixel_memory_init(struct pixel_fbdev *fb)
{
	mutex_init(&fb->lock);
	mutex_init(&fb->mappings_lock);
	INIT_LIST_HEAD(&fb->mapped_nodes);
	INIT_DELAYED_WORK(&fb->settle_work, pixel_memory_take_work);
}

void pixel_memory_cleanup(struct pixel_fbdev *fb)
{
	disable_delayed_work_sync(&fb->settle_work);
}
