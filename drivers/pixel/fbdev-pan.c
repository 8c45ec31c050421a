// SPDX-License-Identifier: GPL-2.0
/*
 * Panning, and its end. Most programs draw at the start of the memory without asking what
 * is shown, so a pan must not outlast the program that made it.
 */

#include <linux/cleanup.h>
#include <linux/pid.h>
#include <linux/sched/signal.h>

#include "fbdev.h"

/* A write() checks for an owner without the lock. */
static void set_owner(struct pixel_fbdev *fb, struct pid *owner)
{
	put_pid(fb->pan_owner);
	WRITE_ONCE(fb->pan_owner, get_pid(owner));
}

/* The picture is taken at once, so the program may draw on the screen that it left. */
int pixel_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	const u8 *top = info->screen_buffer + var->yoffset * info->fix.line_length;
	struct pixel_fbdev *fb = info->par;

	if (var->yoffset > info->var.yres_virtual - info->var.yres)
		return -EINVAL;
	/* Programs pan in place to say that they have finished. The console may not sleep. */
	if (top == READ_ONCE(fb->image.data) || oops_in_progress) {
		pixel_memory_hurry(fb);
		return 0;
	}

	guard(mutex)(&fb->lock);
	/* A pan by the console, or through sysfs, belongs to no program. */
	set_owner(fb, var->yoffset && fb->users && !fb->consoles ? task_tgid(current) : NULL);
	WRITE_ONCE(fb->image.data, top);
	pixel_memory_draw(fb);
	return 0;
}

static bool has_exited(struct pid *process)
{
	struct task_struct *leader;

	guard(rcu)();
	leader = pid_task(process, PIDTYPE_TGID);
	return !leader || (READ_ONCE(leader->exit_state) && thread_group_empty(leader));
}

/*
 * If the program that panned has exited or closed the node, move its picture to the start of
 * the memory and show that. The glass does not change. Call with fbdev's lock held.
 */
void pixel_pan_end_if_left(struct pixel_fbdev *fb)
{
	struct fb_info *info = fb->info;

	guard(mutex)(&fb->lock);
	if (!fb->pan_owner || (fb->users && !has_exited(fb->pan_owner)))
		return;
	memmove(info->screen_buffer, fb->image.data, fb->image.pitch * fb->pixel->height);
	WRITE_ONCE(fb->image.data, info->screen_buffer);
	info->var.yoffset = 0;
	set_owner(fb, NULL);
}
