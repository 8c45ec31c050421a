// SPDX-License-Identifier: GPL-2.0
/* Pictures in and out of /dev/fbN, at whatever depth it is set to. */
#include <fcntl.h>
#include <linux/fb.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "lcdctl.h"

/* At one bit a pixel, the left one is bit 0. */
#define MONO_BIT(x) (1 << (x) % 8)

struct framebuffer {
	int fd, depth, pitch;
	ssize_t size;
	uint8_t *bytes;
	uint8_t palette[256];	/* as greys */
};

struct area chosen_area(const struct panel *panel)
{
	int across = panel->width / panel->module_width;

	if (options.module < 0)
		return (struct area){ 0, 0, panel->width, panel->height };
	return (struct area){ options.module % across * panel->module_width,
			      options.module / across * panel->module_height,
			      panel->module_width, panel->module_height };
}

static void open_framebuffer(struct framebuffer *fb, const struct panel *panel, int flags)
{
	uint16_t red[256] = { 0 }, green[256] = { 0 }, blue[256] = { 0 };
	struct fb_cmap map = { .len = 256, .red = red, .green = green, .blue = blue };
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;

	fb->fd = open_panel(panel, flags);
	/* Two of us may be drawing on different modules. */
	if (flock(fb->fd, LOCK_EX) || ioctl(fb->fd, FBIOGET_VSCREENINFO, &var) ||
	    ioctl(fb->fd, FBIOGET_FSCREENINFO, &fix) ||
	    (var.bits_per_pixel == 8 && ioctl(fb->fd, FBIOGETCMAP, &map)))
		die_errno("%s", panel->node);
	for (int i = 0; i < 256; i++)
		fb->palette[i] = luma(red[i] >> 8, green[i] >> 8, blue[i] >> 8);

	fb->depth = var.bits_per_pixel;
	fb->pitch = fix.line_length;
	fb->size = fb->pitch * panel->height;
	fb->bytes = allocate(fb->size, 1);
	if (pread(fb->fd, fb->bytes, fb->size, 0) != fb->size)
		die_errno("%s", panel->node);
}

static uint8_t get_pixel(const struct framebuffer *fb, int x, int y)
{
	const uint8_t *at = fb->bytes + y * fb->pitch + x * fb->depth / 8;

	switch (fb->depth) {
	case 1:
		return *at & MONO_BIT(x) ? WHITE : BLACK;
	case 8:
		return fb->palette[*at];
	case 16:
		return luma((at[1] >> 3) * 255 / 31, ((at[1] & 7) << 3 | at[0] >> 5) * 255 / 63,
			    (at[0] & 31) * 255 / 31);
	default:
		return luma(at[2], at[1], at[0]);
	}
}

static void set_pixel(struct framebuffer *fb, int x, int y, uint8_t grey)
{
	uint8_t *at = fb->bytes + y * fb->pitch + x * fb->depth / 8;

	switch (fb->depth) {
	case 1:
		*at = grey > WHITE / 2 ? *at | MONO_BIT(x) : *at & ~MONO_BIT(x);
		break;
	case 8:
		for (int i = 0; i < 256; i++)
			if (abs(fb->palette[i] - grey) < abs(fb->palette[*at] - grey))
				*at = i;
		break;
	case 16:
		at[0] = grey >> 2 << 5 | grey >> 3;
		at[1] = (grey & 0xf8) | grey >> 5;
		break;
	default:
		memset(at, grey, 3);
	}
}

struct picture read_picture(const struct panel *panel)
{
	struct area area = chosen_area(panel);
	struct picture picture = new_picture(area.width, area.height);
	struct framebuffer fb;

	open_framebuffer(&fb, panel, O_RDONLY);
	for (int y = 0; y < area.height; y++)
		for (int x = 0; x < area.width; x++)
			picture.pixels[y * area.width + x] = get_pixel(&fb, area.left + x, area.top + y);
	close(fb.fd);
	return picture;
}

void show_picture(const struct panel *panel, const struct picture *picture)
{
	struct area area = chosen_area(panel);
	struct framebuffer fb;

	open_framebuffer(&fb, panel, O_RDWR);
	for (int y = 0; y < area.height; y++)
		for (int x = 0; x < area.width; x++)
			set_pixel(&fb, area.left + x, area.top + y, picture->pixels[y * area.width + x]);
	if (pwrite(fb.fd, fb.bytes, fb.size, 0) != fb.size)
		die_errno("%s", panel->node);
	finish_panel(panel, fb.fd);
}
