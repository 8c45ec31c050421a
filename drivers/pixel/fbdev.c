// SPDX-License-Identifier: GPL-2.0
/*
 * The fbdev front end: modes, palette, blanking and the console. DRM's own
 * emulation can neither change depth nor refuse the console.
 */

#include <linux/bitmap.h>
#include <linux/cleanup.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/vmalloc.h>

#include "core.h"
#include "fbdev.h"

#define DEFAULT_DEPTH	32	/* which is also the greatest depth */
#define MAX_SCREENS	3	/* in the virtual height, for programs that flip screens */
#define WHITE		0xff	/* every byte of a white picture, at every depth */

static bool console;
module_param(console, bool, 0644);
MODULE_PARM_DESC(console, "Let the text console use the panels (default: no)");

static const struct pixel_format {
	unsigned int depth;
	u32 visual;
	struct fb_bitfield red, green, blue;
} formats[] = {
	{ 1, FB_VISUAL_MONO10, { 0, 1 }, { 0, 1 }, { 0, 1 } },
	{ 8, FB_VISUAL_PSEUDOCOLOR, { 0, 8 }, { 0, 8 }, { 0, 8 } },
	{ 16, FB_VISUAL_TRUECOLOR, { 11, 5 }, { 5, 6 }, { 0, 5 } },
	{ 24, FB_VISUAL_TRUECOLOR, { 16, 8 }, { 8, 8 }, { 0, 8 } },
	{ 32, FB_VISUAL_TRUECOLOR, { 16, 8 }, { 8, 8 }, { 0, 8 } },
};

static const struct pixel_format *find_format(unsigned int depth)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(formats); i++)
		if (formats[i].depth == depth)
			return &formats[i];
	return NULL;
}

/* The virtual size and the offsets become the nearest to those in @var that can be had. */
static void fill_var(struct fb_var_screeninfo *var, const struct auxlcd_pixel *pixel,
		     const struct pixel_format *format)
{
	u32 virtual_height = clamp(var->yres_virtual, pixel->height, MAX_SCREENS * pixel->height);

	*var = (struct fb_var_screeninfo){
		.xres = pixel->width,
		.yres = pixel->height,
		.xres_virtual = pixel->width,
		.yres_virtual = virtual_height,
		.yoffset = min(var->yoffset, virtual_height - pixel->height),
		.bits_per_pixel = format->depth,
		.red = format->red,
		.green = format->green,
		.blue = format->blue,
		.activate = var->activate,
		.width = pixel->width_mm,
		.height = pixel->height_mm,
	};
}

static int pixel_fb_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	const struct pixel_format *format = find_format(var->bits_per_pixel);
	struct pixel_fbdev *fb = info->par;
	struct auxlcd_pixel *pixel = fb->pixel;

	if (!format || var->xres != pixel->width || var->yres != pixel->height ||
	    var->rotate || var->nonstd)
		return -EINVAL;

	fill_var(var, pixel, format);
	return 0;
}

/* The old bytes would be noise at a new depth, so start white, with a grey palette. */
static void set_depth(struct pixel_fbdev *fb, unsigned int depth)
{
	struct fb_info *info = fb->info;

	info->fix.visual = find_format(depth)->visual;
	info->fix.line_length = DIV_ROUND_UP(fb->pixel->width * depth, 8);
	memset(info->screen_buffer, WHITE, fb->buffer_size);

	fb->image.data = info->screen_buffer;
	fb->image.depth = depth;
	fb->image.pitch = info->fix.line_length;
	for (unsigned int i = 0; i < info->cmap.len; i++) {
		fb->palette[i] = i;
		info->cmap.red[i] = i * 0x101;
		info->cmap.green[i] = i * 0x101;
		info->cmap.blue[i] = i * 0x101;
	}
}

/* A mapping may be as large as the deepest mode, so that it outlasts a change of depth. */
static void set_size(struct pixel_fbdev *fb)
{
	struct fb_info *info = fb->info;
	u32 rows = info->var.yres_virtual;

	info->fix.smem_len = info->fix.line_length * rows;
	WRITE_ONCE(info->screen_size, info->fix.smem_len);
	WRITE_ONCE(fb->mappable_size, PAGE_ALIGN(fb->pixel->width * rows * DEFAULT_DEPTH / 8));
}

static int pixel_fb_set_par(struct fb_info *info)
{
	struct pixel_fbdev *fb = info->par;

	/* Only depth 8 has a colour map. The map is kept, as FBIOGETCMAP reads it unlocked. */
	if (info->var.bits_per_pixel == 8 && !info->cmap.len &&
	    fb_alloc_cmap(&info->cmap, ARRAY_SIZE(fb->palette), 0))
		return -ENOMEM;

	guard(mutex)(&fb->lock);
	if (info->var.bits_per_pixel != fb->image.depth) {
		set_depth(fb, info->var.bits_per_pixel);
		pixel_memory_draw(fb);
	}
	set_size(fb);
	return 0;
}

static u32 to_field(u16 value, const struct fb_bitfield *field)
{
	return value >> (16 - field->length) << field->offset;
}

/* The console calls this in atomic context. A race costs one frame of stale shades. */
static int pixel_fb_setcmap(struct fb_cmap *cmap, struct fb_info *info)
{
	struct pixel_fbdev *fb = info->par;

	if (cmap->start >= ARRAY_SIZE(fb->palette) ||
	    cmap->len > ARRAY_SIZE(fb->palette) - cmap->start)
		return -EINVAL;

	for (unsigned int i = 0; i < cmap->len; i++) {
		u16 red = cmap->red[i], green = cmap->green[i], blue = cmap->blue[i];
		unsigned int index = cmap->start + i;

		fb->palette[index] = pixel_luma(red >> 8, green >> 8, blue >> 8);
		if (index < ARRAY_SIZE(fb->pseudo_palette))
			fb->pseudo_palette[index] = to_field(red, &info->var.red) |
						    to_field(green, &info->var.green) |
						    to_field(blue, &info->var.blue);
	}
	if (info->fix.visual == FB_VISUAL_PSEUDOCOLOR)
		pixel_memory_draw_soon(fb);
	return 0;
}

static int pixel_fb_blank(int blank, struct fb_info *info)
{
	struct pixel_fbdev *fb = info->par;

	if (oops_in_progress)
		return -EBUSY;
	pixel_store_set_blanked(fb->pixel, PIXEL_BASE, blank != FB_BLANK_UNBLANK);
	WRITE_ONCE(fb->changed, true);
	return 0;
}

/*
 * Wait for the glass in a callback that has the framebuffer's lock. Others take that lock
 * with the console's in hand, so it is let go meanwhile; the caller's file keeps @info alive.
 */
static int sync_unlocked(struct fb_info *info)
{
	int ret;

	unlock_fb_info(info);
	ret = pixel_memory_sync(info->par);
	lock_fb_info(info);
	return ret;
}

static int pixel_fb_ioctl(struct fb_info *info, unsigned int cmd, unsigned long arg)
{
	return cmd == FBIO_WAITFORVSYNC ? sync_unlocked(info) : -ENOTTY;
}

/* fbdev calls the ioctl of a 32-bit program without the framebuffer's lock. */
static int pixel_fb_compat_ioctl(struct fb_info *info, unsigned int cmd, unsigned long arg)
{
	return cmd == FBIO_WAITFORVSYNC ? pixel_memory_sync(info->par) : -ENOTTY;
}

static int pixel_fb_open(struct fb_info *info, int user)
{
	struct pixel_fbdev *fb = info->par;

	if (!user && (!READ_ONCE(console) || fb->pixel->config.is_virtual))
		return -EBUSY;
	if (!user) {
		fb->consoles++;
		return 0;
	}
	pixel_pan_end_if_left(fb);
	WRITE_ONCE(fb->users, fb->users + 1);
	return 0;
}

static int pixel_fb_release(struct fb_info *info, int user)
{
	struct pixel_fbdev *fb = info->par;

	if (!user) {
		fb->consoles--;
		return 0;
	}
	WRITE_ONCE(fb->users, fb->users - 1);
	if (!fb->users && READ_ONCE(fb->changed)) {
		WRITE_ONCE(fb->changed, false);
		sync_unlocked(info);
	}
	return 0;
}

static ssize_t pixel_fb_write(struct fb_info *info, const char __user *buf, size_t count,
			      loff_t *pos)
{
	struct pixel_fbdev *fb = info->par;

	if (READ_ONCE(fb->pan_owner)) {
		lock_fb_info(info);
		pixel_pan_end_if_left(fb);
		unlock_fb_info(info);
	}
	pixel_fsync_report_to_writer(info);
	return pixel_memory_write(fb, buf, count, pos);
}

static int pixel_fb_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	pixel_fsync_report_to(vma->vm_file);
	return pixel_memory_mmap(info->par, vma);
}

static void pixel_fb_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	sys_fillrect(info, rect);
	pixel_memory_draw_soon(info->par);
}

static void pixel_fb_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	sys_copyarea(info, area);
	pixel_memory_draw_soon(info->par);
}

static void pixel_fb_imageblit(struct fb_info *info, const struct fb_image *image)
{
	sys_imageblit(info, image);
	pixel_memory_draw_soon(info->par);
}

static void free_info(struct fb_info *info)
{
	struct pixel_fbdev *fb = info->par;

	put_pid(fb->pan_owner);
	pixel_store_put(fb->pixel);
	fb_dealloc_cmap(&info->cmap);
	vfree(info->screen_buffer);
	framebuffer_release(info);
	kfree(fb);
}

static void pixel_fb_destroy(struct fb_info *info)
{
	pixel_fsync_cleanup(info);
	pixel_memory_cleanup(info->par);
	free_info(info);
}

static const struct fb_ops pixel_fb_ops = {
	.owner = THIS_MODULE,
	.fb_open = pixel_fb_open,
	.fb_release = pixel_fb_release,
	.fb_read = fb_sys_read,
	.fb_write = pixel_fb_write,
	.fb_mmap = pixel_fb_mmap,
	.fb_check_var = pixel_fb_check_var,
	.fb_set_par = pixel_fb_set_par,
	.fb_setcmap = pixel_fb_setcmap,
	.fb_blank = pixel_fb_blank,
	.fb_pan_display = pixel_pan_display,
	.fb_ioctl = pixel_fb_ioctl,
	.fb_compat_ioctl = pixel_fb_compat_ioctl,
	.fb_fillrect = pixel_fb_fillrect,
	.fb_copyarea = pixel_fb_copyarea,
	.fb_imageblit = pixel_fb_imageblit,
	.fb_destroy = pixel_fb_destroy,
};

static int init_info(struct pixel_fbdev *fb)
{
	struct auxlcd_pixel *pixel = fb->pixel;
	size_t screen_bytes = pixel->width * pixel->height * DEFAULT_DEPTH / 8;
	struct fb_info *info = fb->info;

	fb->buffer_size = PAGE_ALIGN(MAX_SCREENS * screen_bytes);
	info->screen_buffer = vmalloc(fb->buffer_size);
	if (!info->screen_buffer)
		return -ENOMEM;

	/* The console's scratch space, for which fbdev would otherwise take 8 KiB. */
	info->pixmap.addr = fb->console_scratch;
	info->pixmap.size = sizeof(fb->console_scratch);
	bitmap_set(info->pixmap.blit_x, 0, MAX_FONT_WIDTH);
	bitmap_set(info->pixmap.blit_y, 0, MAX_FONT_HEIGHT);
	info->pixmap.buf_align = 1;
	info->pixmap.scan_align = 1;
	info->pixmap.access_align = 32;
	info->pixmap.flags = FB_PIXMAP_SYSTEM;

	snprintf(info->fix.id, sizeof(info->fix.id), "auxlcd-%s", pixel->config.name);
	info->fix.type = FB_TYPE_PACKED_PIXELS;
	info->fix.ypanstep = 1;
	info->fbops = &pixel_fb_ops;
	info->flags = FBINFO_VIRTFB;
	info->pseudo_palette = fb->pseudo_palette;
	info->skip_vt_switch = true;
	info->skip_panic = true;
	fill_var(&info->var, pixel, find_format(DEFAULT_DEPTH));

	pixel_memory_init(fb);
	fb->image.palette = fb->palette;
	set_depth(fb, DEFAULT_DEPTH);
	set_size(fb);
	return pixel_fsync_init(info);
}

static void pixel_fbdev_unregister(void *info)
{
	unregister_framebuffer(info);
}

int devm_pixel_fbdev_add(struct auxlcd_pixel *pixel)
{
	struct pixel_fbdev *fb;
	struct fb_info *info;
	int ret;

	/* framebuffer_alloc() would align this too little for its 64-bit member on 32-bit arm. */
	fb = kzalloc(sizeof(*fb), GFP_KERNEL);
	if (!fb)
		return -ENOMEM;
	info = framebuffer_alloc(0, pixel->dev);
	if (!info) {
		kfree(fb);
		return -ENOMEM;
	}
	info->par = fb;
	fb->info = info;
	fb->pixel = pixel_store_get(pixel);

	ret = init_info(fb);
	if (ret) {
		free_info(info);
		return ret;
	}

	ret = register_framebuffer(info);
	if (ret && !refcount_read(&info->count)) {
		pixel_fb_destroy(info);
		return ret;
	}
	/* An error from the console, which was turned away, leaves the framebuffer registered. */
	return devm_add_action_or_reset(pixel->dev, pixel_fbdev_unregister, info);
}
