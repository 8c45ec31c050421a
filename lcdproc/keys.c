// SPDX-License-Identifier: GPL-2.0
/* LCDd's menu needs six keys and the plate has five, so select is Escape when it is held. */
#include <errno.h>
#include <linux/input.h>
#include <stddef.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#include "keys.h"
#include "sysfs.h"

#define HOLD_MS		700
/* The buttons' driver may come after the panel's, and udev gives access to them later still. */
#define SEARCH_MS	3000

static int fd = -1;
static long long search_at_ms;
static long long escape_at_ms;	/* 0 unless select is down and has given no key yet */

static long long now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

void keys_close(void)
{
	if (fd >= 0)
		close(fd);
	fd = -1;
	escape_at_ms = 0;
}

static const char *key_for(int code, bool pressed)
{
	bool was_tapped = escape_at_ms && !pressed;

	switch (code) {
	case KEY_UP:
		return pressed ? "Up" : NULL;
	case KEY_DOWN:
		return pressed ? "Down" : NULL;
	case KEY_LEFT:
		return pressed ? "Left" : NULL;
	case KEY_RIGHT:
		return pressed ? "Right" : NULL;
	case KEY_SELECT:
	case KEY_ENTER:
		escape_at_ms = pressed ? now_ms() + HOLD_MS : 0;
		return was_tapped ? "Enter" : NULL;
	default:
		return NULL;
	}
}

const char *keys_next(int panel, bool grab)
{
	struct input_event event;

	if (fd < 0 && now_ms() >= search_at_ms) {
		search_at_ms = now_ms() + SEARCH_MS;
		fd = sysfs_open_buttons(panel);
		if (fd >= 0 && grab)
			ioctl(fd, EVIOCGRAB, 1);
	}
	if (fd < 0)
		return NULL;

	while (read(fd, &event, sizeof(event)) > 0) {
		/* A value of 2 is a repetition. */
		const char *key = event.type == EV_KEY && event.value < 2 ?
				  key_for(event.code, event.value) : NULL;

		if (key)
			return key;
	}
	if (errno == ENODEV)
		keys_close();
	if (!escape_at_ms || now_ms() < escape_at_ms)
		return NULL;
	escape_at_ms = 0;
	return "Escape";
}
