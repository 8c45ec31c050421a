// SPDX-License-Identifier: GPL-2.0
/* Pictures for the dot panels. */
#include <sched.h>

#include "dots.h"

#define POLL_MS	5

static size_t dot_count(void)
{
	const struct glass *glass = rig_glass();

	return glass->width * glass->height;
}

u8 *plain_dots(u8 shade)
{
	size_t count = dot_count();

	return memset(malloc(count), shade, count);
}

u8 *random_dots(u64 seed)
{
	size_t count = dot_count();
	u8 *dots = malloc(count);

	for (size_t i = 0; i < count; i++)
		dots[i] = next_random(&seed) & 1 ? GLASS_DARK : 0;
	return dots;
}

u8 *encode_dots(const u8 *dots, u32 width, u32 height, u32 depth, size_t *size)
{
	size_t pitch = (width * depth + 7) / 8;
	u8 *pixels = calloc(height, pitch);

	for (u32 y = 0; y < height; y++) {
		u8 *row = pixels + y * pitch;

		for (u32 x = 0; x < width; x++) {
			u8 grey = 255 - *dots++ * 255 / GLASS_DARK;

			if (depth == 1)
				row[x / 8] |= (grey > 127) << x % 8;
			else if (depth == 8)
				row[x] = grey;
			else if (depth == 16)
				((u16 *)row)[x] = grey >> 3 << 11 | grey >> 2 << 5 | grey >> 3;
			else if (depth == 24)
				memset(row + 3 * x, grey, 3);
			else
				((u32 *)row)[x] = grey * 0x010101;
		}
	}
	*size = height * pitch;
	return pixels;
}

int fb_wait(int fd)
{
	u32 screen = 0;

	/* On the debug kernel a healthy bus is now and then slow enough to count as stalled. */
	for (int tries = debug_kernel() ? 4 : 1; ; tries--) {
		if (!ioctl(fd, FBIO_WAITFORVSYNC, &screen))
			return 0;
		if (tries == 1)
			return -errno;
	}
}

int fb_up(const char *rig)
{
	int fd, ret;

	rig_up(rig);
	/* Any interrupt, the bench's own too, can hold up the next message. */
	if (strstr(rig, "lcdot-spi"))
		rig_forgive("lcdot-clock-pause");
	fd = rig_open(FB, O_RDWR);
	ret = fb_wait(fd);
	if (ret)
		fail("%s does not start: %s", rig, strerror(-ret));
	return fd;
}

struct fb_var_screeninfo fb_mode(int fd)
{
	struct fb_var_screeninfo mode;

	if (ioctl(fd, FBIOGET_VSCREENINFO, &mode))
		fail("FBIOGET_VSCREENINFO: %m");
	return mode;
}

int fb_set_depth(int fd, u32 depth)
{
	struct fb_var_screeninfo mode = fb_mode(fd);

	mode.bits_per_pixel = depth;
	return ioctl(fd, FBIOPUT_VSCREENINFO, &mode) ? -errno : 0;
}

void fb_draw(int fd, const u8 *dots)
{
	struct fb_var_screeninfo mode = fb_mode(fd);
	size_t size;
	u8 *pixels = encode_dots(dots, mode.xres, mode.yres, mode.bits_per_pixel, &size);

	if (pwrite(fd, pixels, size, 0) != (ssize_t)size)
		fail("writing a picture: %m");
	free(pixels);
}

bool fb_shows_random(int fd, u64 seed)
{
	u8 *dots = random_dots(seed);
	bool shown;

	fb_draw(fd, dots);
	shown = wait_dots(dots, SHOW_MS);
	free(dots);
	return shown;
}

char *panel_file(const char *name)
{
	const char *fb = rig_sysfs(FB);

	if (!fb)
		fail("the rig has no framebuffer");
	return format("%s/device/%s", fb, name);
}

long panel_number(const char *name)
{
	return atol(read_file(panel_file(name)));
}

void set_led(const char *led, const char *intensities)
{
	write_file(format("%s/multi_intensity", led), format("%s\n", intensities));
	write_file(format("%s/brightness", led), read_file(format("%s/max_brightness", led)));
}

bool wait_stat(const char *key, s64 value, unsigned int ms)
{
	for (s64 deadline = now_ns() + ms * MS; rig_stat(key) != value; sleep_ms(POLL_MS)) {
		if (now_ns() >= deadline) {
			printf("# %s is %lld, not %lld\n", key, rig_stat(key), value);
			return false;
		}
	}
	return true;
}

bool wait_backlight(u32 module, u32 rgb, unsigned int ms)
{
	s64 deadline = now_ns() + ms * MS;

	for (u32 seen; (seen = rig_glass()->backlight[module]) != rgb; sleep_ms(POLL_MS)) {
		if (now_ns() >= deadline) {
			printf("# backlight %u is %06x, not %06x\n", module, seen, rgb);
			return false;
		}
	}
	return true;
}

void await_traffic(const char *key, s64 count)
{
	const struct sched_param priority = { .sched_priority = 1 };
	s64 goal = rig_stat(key) + count;

	if (sched_setscheduler(0, SCHED_FIFO, &priority))
		fail("sched_setscheduler: %m");
	while (rig_stat(key) < goal)
		sleep_ms(1);
}

bool is_refused(const char *rig, const char *text)
{
	int before = kernel_said(text);
	bool refused;

	rig_up(rig);
	refused = !rig_sysfs(FB) && kernel_said(text) > before;
	if (!refused)
		shell("dmesg | tail -n 4 | sed 's/^/# /'");
	rig_down(rig);
	return refused;
}
