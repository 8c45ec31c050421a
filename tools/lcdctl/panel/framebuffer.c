// SPDX-License-Identifier: GPL-2.0
/* Pictures in and out of /dev/fbN, at whatever depth it is set to. */
#include <fcntl.h>
#include <linux/fb.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "panel/panel.h"

/* At one bit a pixel, the left one is bit 0. */
#define MONO_BIT(x) (1 << (x) % 8)

struct framebuffer {
	int fd, depth, pitch;
	struct fb_var_screeninfo mode;
	ssize_t start, size;	/* of the part that is shown */
	uint8_t *bytes;		/* that part */
	uint8_t palette[256];	/* as greys */
	uint8_t nearest[256];	/* for each grey, an index into the palette */
};

static bool read_palette(struct framebuffer *fb)
{
	uint16_t red[256] = { 0 }, green[256] = { 0 }, blue[256] = { 0 };
	struct fb_cmap map = { .len = 256, .red = red, .green = green, .blue = blue };

	if (ioctl(fb->fd, FBIOGETCMAP, &map))
		return false;
	for (int i = 0; i < 256; i++) {
		fb->palette[i] = luma(red[i] >> 8, green[i] >> 8, blue[i] >> 8);
		for (int grey = 0; grey < 256; grey++)
			if (abs(fb->palette[i] - grey) < abs(fb->palette[fb->nearest[grey]] - grey))
				fb->nearest[grey] = i;
	}
	return true;
}

static bool read_mode(struct framebuffer *fb, const struct panel *panel)
{
	struct fb_fix_screeninfo fix;

	if (ioctl(fb->fd, FBIOGET_VSCREENINFO, &fb->mode) || ioctl(fb->fd, FBIOGET_FSCREENINFO, &fix))
		return false;
	fb->depth = fb->mode.bits_per_pixel;
	fb->pitch = fix.line_length;
	fb->start = fb->pitch * fb->mode.yoffset;
	fb->size = fb->pitch * panel->height;
	return fb->depth != 8 || read_palette(fb);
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

static void set_pixel(const struct framebuffer *fb, int x, int y, uint8_t grey)
{
	uint8_t *at = fb->bytes + y * fb->pitch + x * fb->depth / 8;

	switch (fb->depth) {
	case 1:
		*at = grey > WHITE / 2 ? *at | MONO_BIT(x) : *at & ~MONO_BIT(x);
		break;
	case 8:
		*at = fb->nearest[grey];
		break;
	case 16:
		at[0] = grey >> 2 << 5 | grey >> 3;
		at[1] = (grey & 0xf8) | grey >> 5;
		break;
	default:
		memset(at, grey, 3);
	}
}

struct picture read_picture(const struct panel *panel, int module)
{
	struct framebuffer fb = { open_panel(panel, O_RDONLY) };
	struct area area = module_area(panel, module);
	struct picture picture = new_picture(area.width, area.height);
	bool done = !flock(fb.fd, LOCK_SH) && read_mode(&fb, panel);

	fb.bytes = allocate(fb.size, 1);
	done = done && pread(fb.fd, fb.bytes, fb.size, fb.start) == fb.size;
	close(fb.fd);
	if (!done)
		die_errno("%s", panel->node);
	for (int y = 0; y < area.height; y++)
		for (int x = 0; x < area.width; x++)
			picture.pixels[y * area.width + x] = get_pixel(&fb, area.left + x, area.top + y);
	return picture;
}

/* The grey that is read back after @grey has been written */
static uint8_t as_stored(const struct framebuffer *fb, uint8_t grey)
{
	struct framebuffer dot = *fb;
	uint8_t bytes[4] = { 0 };

	dot.bytes = bytes;
	set_pixel(&dot, 0, 0, grey);
	return get_pixel(&dot, 0, 0);
}

static bool area_is_as_sent(const struct framebuffer *fb, const struct picture *sent, struct area area,
			    const uint8_t *stored)
{
	for (int y = area.top; y < area.top + area.height; y++)
		for (int x = area.left; x < area.left + area.width; x++)
			if (get_pixel(fb, x, y) != stored[sent->pixels[y * sent->width + x]])
				return false;
	return true;
}

bool lock_if_still_ours(const struct panel *panel)
{
	struct framebuffer fb = { panel->fd };
	bool is_read = !flock(fb.fd, LOCK_EX) && read_mode(&fb, panel), is_ours = true;
	uint8_t stored[256];

	fb.bytes = allocate(fb.size, 1);
	if (!is_read || pread(fb.fd, fb.bytes, fb.size, fb.start) != fb.size) {
		flock(fb.fd, LOCK_UN);
		die_errno("%s", panel->node);
	}
	for (int grey = 0; grey < 256; grey++)
		stored[grey] = as_stored(&fb, grey);
	for (int module = 0; module < panel->modules && is_ours; module++)
		is_ours = !module_is_chosen(module) ||
			  area_is_as_sent(&fb, &panel->picture, module_area(panel, module), stored);
	if (!is_ours)
		flock(fb.fd, LOCK_UN);
	return is_ours;
}

static void copy_area(const struct framebuffer *fb, const struct picture *from, struct area area)
{
	/* A copy of its own, which the compiler knows that no pixel overwrites */
	const struct framebuffer to = *fb;

	for (int y = area.top; y < area.top + area.height; y++) {
		const uint8_t *row = from->pixels + y * from->width;

		for (int x = area.left; x < area.left + area.width; x++)
			set_pixel(&to, x, y, row[x]);
	}
}

static bool write_whole(struct framebuffer *fb, const struct panel *panel)
{
	fb->bytes = allocate(fb->size, 1);
	copy_area(fb, &panel->picture, module_area(panel, -1));
	return pwrite(fb->fd, fb->bytes, fb->size, fb->start) == fb->size;
}

/* Only the modules' own pixels are stored, so no other program's drawing is undone. */
static bool write_part(struct framebuffer *fb, const struct panel *panel, const bool *changed)
{
	uint8_t *map = mmap(NULL, fb->start + fb->size, PROT_READ | PROT_WRITE, MAP_SHARED, fb->fd, 0);

	if (map == MAP_FAILED)
		return false;
	fb->bytes = map + fb->start;
	for (int module = 0; module < panel->modules; module++)
		if (changed[module])
			copy_area(fb, &panel->picture, module_area(panel, module));
	/* This has the driver take the picture now. It would do so by itself some ms later. */
	ioctl(fb->fd, FBIOPAN_DISPLAY, &fb->mode);
	munmap(map, fb->start + fb->size);
	return true;
}

/* The lock is for a depth of one bit, where neighbouring modules share bytes. */
void write_modules(const struct panel *panel, const bool *changed)
{
	struct framebuffer fb = { panel->fd };
	bool whole = !memchr(changed, 0, panel->modules);
	bool done = !flock(fb.fd, LOCK_EX) && read_mode(&fb, panel) &&
		    (whole ? write_whole(&fb, panel) : write_part(&fb, panel, changed));

	flock(fb.fd, LOCK_UN);
	if (!done)
		die_errno("%s", panel->node);
}
