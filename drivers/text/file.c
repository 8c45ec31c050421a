// SPDX-License-Identifier: GPL-2.0
/* The files /dev/lcdN and /dev/lcd. */
#include <linux/cleanup.h>
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uaccess.h>
#include <linux/uio.h>

#include <auxlcd/text-ioctl.h>

#include "file.h"
#include "panel.h"
#include "terminal.h"
#include "unicode.h"

#define CHUNK_BYTES	256
#define UNICODE_MAX	0x10ffff

/* Each open file has its own parser, so half a sequence harms no other writer. */
struct auxlcd_file {
	struct auxlcd_text *text;
	bool is_charlcd;

	/* Guarded by the panel's write_lock. */
	struct auxlcd_terminal terminal;
	struct auxlcd_charlcd charlcd;
	struct auxlcd_window window;
	int refusal;			/* why the present write() did not get a window, or 0 */
	bool has_written;
	bool has_switched_light;	/* since the last fsync() */

	/* Guards the snapshot, which keeps a screen whole over several short reads. */
	struct mutex read_lock;
	ssize_t snapshot_length;
	char snapshot[AUXLCD_VIEW_TEXT_MAX];
};

static int auxlcd_text_file_open(struct inode *inode, struct file *file)
{
	struct auxlcd_file *opened = kzalloc(sizeof(*opened), GFP_KERNEL_ACCOUNT);

	if (!opened)
		return -ENOMEM;

	opened->is_charlcd = imajor(inode) == MISC_MAJOR;
	if (opened->is_charlcd)
		opened->text = container_of(file->private_data, struct auxlcd_text, charlcd);
	else
		opened->text = container_of(inode->i_cdev, struct auxlcd_text, cdev);
	mutex_init(&opened->read_lock);
	get_device(&opened->text->dev);
	file->private_data = opened;
	return 0;
}

static struct auxlcd_screen *screen_of(struct auxlcd_file *opened)
{
	return auxlcd_window_screen(&opened->window, &opened->text->wanted.layers);
}

static void change_window(struct auxlcd_file *opened)
{
	struct auxlcd_window_request request = auxlcd_terminal_take_window(&opened->terminal);
	int error = auxlcd_wanted_change_window(&opened->text->wanted, &opened->window, &request);

	if (!opened->refusal)
		opened->refusal = error;
}

/* Returns how many bytes it took, which is all unless memory ran out. */
static size_t parse_chunk(struct auxlcd_file *opened, const u8 *chunk, size_t count)
{
	size_t taken = 0;

	if (opened->is_charlcd) {
		auxlcd_charlcd_write(&opened->charlcd, screen_of(opened), chunk, count);
		return count;
	}

	while (taken < count) {
		taken += auxlcd_terminal_write(&opened->terminal, screen_of(opened), chunk + taken,
					       count - taken);
		if (opened->terminal.wants_window)
			change_window(opened);
		else if (taken < count &&
			 auxlcd_wanted_allow_sliding(&opened->text->wanted, &opened->window))
			break;
	}
	return taken;
}

/* Edit the drafts. Returns the bytes taken, or an error if there were none. */
static ssize_t parse(struct auxlcd_file *opened, struct iov_iter *from)
{
	struct auxlcd_wanted *wanted = &opened->text->wanted;
	u8 chunk[CHUNK_BYTES];
	ssize_t done = 0;

	opened->refusal = 0;
	auxlcd_terminal_begin(&opened->terminal);
	auxlcd_wanted_begin(wanted, &opened->window);
	do {
		size_t count = copy_from_iter(chunk, sizeof(chunk), from), taken;

		if (!count)
			return done ?: -EFAULT;
		taken = parse_chunk(opened, chunk, count);
		done += taken;
		if (taken < count)
			return done ?: -ENOMEM;
		cond_resched();
		/* A signal ends a write only after a page, so that no screen is cut in two. */
	} while (iov_iter_count(from) && !READ_ONCE(wanted->gone) &&
		 (done < PAGE_SIZE || !signal_pending(current)));

	return done;
}

static ssize_t auxlcd_text_file_write_iter(struct kiocb *iocb, struct iov_iter *from)
{
	struct auxlcd_file *opened = iocb->ki_filp->private_data;
	struct auxlcd_text *text = opened->text;
	ssize_t done;

	if (READ_ONCE(text->wanted.gone))
		return -ENODEV;
	if (!iov_iter_count(from))
		return 0;
	if (mutex_lock_interruptible(&text->wanted.write_lock))
		return -ERESTARTSYS;

	done = READ_ONCE(text->wanted.gone) ? -ENODEV : parse(opened, from);
	if (done > 0) {
		opened->has_written = true;
		if (text->wanted.layers.base.draft.light)
			WRITE_ONCE(opened->has_switched_light, true);
		auxlcd_wanted_publish(&text->wanted, &opened->window, done);
		/* The rest of the write has been obeyed, so that no sequence is left half read. */
		done = opened->refusal ?: done;
	}
	mutex_unlock(&text->wanted.write_lock);
	return done;
}

static ssize_t auxlcd_text_file_read(struct file *file, char __user *to, size_t count,
				     loff_t *position)
{
	struct auxlcd_file *opened = file->private_data;
	struct auxlcd_text *text = opened->text;

	guard(mutex)(&opened->read_lock);
	if (READ_ONCE(text->wanted.gone))
		return -ENODEV;
	if (!*position || !opened->snapshot_length) {
		auxlcd_wanted_end_redraw(&text->wanted);
		opened->snapshot_length = auxlcd_wanted_read(&text->wanted, opened->snapshot);
	}
	if (opened->snapshot_length < 0)
		return opened->snapshot_length;
	return simple_read_from_buffer(to, count, position, opened->snapshot,
				       opened->snapshot_length);
}

static int auxlcd_text_file_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct auxlcd_file *opened = file->private_data;
	int error = auxlcd_worker_sync(&opened->text->worker, false);

	/* A failing light concerns only a writer that has switched it. */
	if (error || !READ_ONCE(opened->has_switched_light))
		return error;
	WRITE_ONCE(opened->has_switched_light, false);
	return auxlcd_light_error(&opened->text->light);
}

static long count_cells(unsigned long character)
{
	u32 cells[AUXLCD_SPELLING_MAX];

	return character > UNICODE_MAX ? -EINVAL : auxlcd_spell(character, cells);
}

static long get_covered(struct auxlcd_text *text, void __user *to)
{
	struct auxlcd_text_covered covered = { };

	static_assert(ARRAY_SIZE(covered.rows) == AUXLCD_MAX_ROWS);
	auxlcd_wanted_covered(&text->wanted, covered.rows);
	return copy_to_user(to, &covered, sizeof(covered)) ? -EFAULT : 0;
}

static long auxlcd_text_file_ioctl(struct file *file, unsigned int command, unsigned long argument)
{
	struct auxlcd_file *opened = file->private_data;

	if (opened->is_charlcd)
		return -ENOTTY;

	switch (command) {
	case AUXLCD_TEXT_CELLS:
		return count_cells(argument);
	case AUXLCD_TEXT_COVERED:
		return get_covered(opened->text, (void __user *)argument);
	default:
		return -ENOTTY;
	}
}

static int auxlcd_text_file_release(struct inode *inode, struct file *file)
{
	struct auxlcd_file *opened = file->private_data;
	struct auxlcd_text *text = opened->text;

	if (opened->terminal.decoder.count && !mutex_lock_killable(&text->wanted.write_lock)) {
		auxlcd_wanted_begin(&text->wanted, &opened->window);
		auxlcd_terminal_end(&opened->terminal, screen_of(opened));
		auxlcd_wanted_publish(&text->wanted, &opened->window, 0);
		mutex_unlock(&text->wanted.write_lock);
	}
	if (opened->has_written)
		auxlcd_wanted_close_window(&text->wanted, &opened->window);
	if (opened->has_written && (file->f_flags & O_NONBLOCK))
		auxlcd_wanted_end_redraw(&text->wanted);
	else if (opened->has_written)
		auxlcd_worker_sync(&text->worker, false);

	put_device(&text->dev);
	kfree(opened);
	return 0;
}

const struct file_operations auxlcd_text_fops = {
	.owner = THIS_MODULE,
	.open = auxlcd_text_file_open,
	.release = auxlcd_text_file_release,
	.read = auxlcd_text_file_read,
	.write_iter = auxlcd_text_file_write_iter,
	.splice_write = iter_file_splice_write,
	.fsync = auxlcd_text_file_fsync,
	.unlocked_ioctl = auxlcd_text_file_ioctl,
	.compat_ioctl = auxlcd_text_file_ioctl,
	.llseek = default_llseek,
};
