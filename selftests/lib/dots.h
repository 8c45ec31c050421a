/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Pictures for the dot panels. "Dots" are shades from 0 to GLASS_DARK, row by
 * row, as the glass has them. All of this acts on the selected rig.
 */
#ifndef SELFTESTS_DOTS_H
#define SELFTESTS_DOTS_H

#include <linux/fb.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

#include "rig.h"

#define FB		"graphics/fb*"
#define CARD		"drm/card?"
#define MODULE_DOTS	(GLASS_MODULE_WIDTH * GLASS_MODULE_HEIGHT)
/* Ample for any picture to reach the glass, on the debug kernel too. */
#define SHOW_MS		3000
/* For a picture that must be there already, but for a false stall on the debug kernel. */
#define AT_ONCE_MS	(debug_kernel() ? SHOW_MS : 0)

/* The debug kernel's runs judge content only. */
#define JUDGES_TIMING()						\
	do {							\
		if (debug_kernel())				\
			SKIP(return, "judges timing");		\
	} while (0)

/* For a driver that some of Debian's kernels lack. */
#define NEEDS_MODULE(name)					\
	do {							\
		if (access("/sys/module/" name, F_OK))		\
			SKIP(return, "needs " name);		\
	} while (0)

/* As many dots as the glass has; the random ones are light or dark. */
u8 *plain_dots(u8 shade);
u8 *random_dots(u64 seed);
/* Returns @width by @height dots as unpadded pixels of @depth bits, and their @size. */
u8 *encode_dots(const u8 *dots, u32 width, u32 height, u32 depth, size_t *size);

/* Bring a rig up, wait until its panel runs, and open its framebuffer. */
int fb_up(const char *rig);
struct fb_var_screeninfo fb_mode(int fd);
/* Returns 0 or a negative errno. */
int fb_set_depth(int fd, u32 depth);
/* Write a whole picture at the present depth. */
void fb_draw(int fd, const u8 *dots);
/* Draw a random picture, and wait for the glass to show it. */
bool fb_shows_random(int fd, u64 seed);
/* Returns 0 once the panel has the picture, or a negative errno. */
int fb_wait(int fd);

/* The path of a file of the panel's device in sysfs, and the number in such a file. */
char *panel_file(const char *name);
long panel_number(const char *name);
/* Set the multicolour LED in sysfs folder @led to full brightness and these intensities. */
void set_led(const char *led, const char *intensities);
/* Both print what they saw and return false if @ms pass first. */
bool wait_stat(const char *key, s64 value, unsigned int ms);
bool wait_backlight(u32 module, u32 rgb, unsigned int ms);
/* Return as soon as a stat has grown by @count, at a priority above the driver's. */
void await_traffic(const char *key, s64 count);
/* Whether bringing a rig up gives no framebuffer, and a message that contains @text. */
bool is_refused(const char *rig, const char *text);

/* load.c: processes that saturate the CPU with sums, file writes and timers. */
void load_start(void);
void load_stop(void);

#endif
