/* SPDX-License-Identifier: GPL-2.0 */
/* The rig "wall", for its tests and its benchmark. */
#ifndef SELFTESTS_LCDCTL_WALL_H
#define SELFTESTS_LCDCTL_WALL_H

#include <glob.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>

#include "lib/lcdctl.h"

#define KEYS		48
#define KEYS_ACROSS	8
/* Over the overlay's debouncing */
#define SETTLE_MS	40

static inline int count_files(const char *pattern)
{
	glob_t found;

	return glob(pattern, 0, NULL, &found) ? 0 : found.gl_pathc;
}

/* Waits for the backlights and switches too, which come in their own time. */
static inline int keys_up(const char *rig, int lights, int keypads)
{
	int fd = fb_up(rig);

	for (int waited = 0; count_files(panel_file("backlight[0-9]*")) != lights ||
	     count_files(format("/sys/devices/platform/%s:*/input/*/event*", rig)) != keypads;
	     waited += 100) {
		if (waited > 3 * SHOW_MS)
			fail("%s lacks backlights or switches", rig);
		sleep_ms(100);
	}
	return fd;
}

static inline int wall_up(void)
{
	return keys_up("wall", KEYS, 3);
}

/* In a process group of its own */
static inline pid_t start(const char *command)
{
	pid_t child = fork();

	if (!child) {
		/* Debian's kernel makes a row late when it gathers a huge page; see docs/wall.md. */
		prctl(PR_SET_THP_DISABLE, 1, 0, 0, 0);
		setsid();
		execl("/bin/sh", "sh", "-c", command, NULL);
		_exit(127);
	}
	return child;
}

static inline void stop(pid_t group)
{
	kill(-group, SIGTERM);
	waitpid(group, NULL, 0);
	sleep_ms(200);
}

/* Until "lcdctl keys" has opened @count devices */
static inline void wait_for_listener(int count)
{
	if (shell("for try in $(seq 200); do [ $(ls -l /proc/[0-9]*/fd 2>/dev/null | "
		  "grep -c input/event) -ge %d ] && exit; sleep 0.2; done; exit 1", count))
		fail("nothing listens to the keys");
}

static inline void tap(int key)
{
	rig_control("press", key);
	sleep_ms(SETTLE_MS);
	rig_control("release", key);
	sleep_ms(SETTLE_MS);
}

/* The encoder's contacts are the board's first two switches, of which @first leads. */
static inline void turn_knob(int first)
{
	for (int i = 0; i < 4; i++, sleep_ms(SETTLE_MS))
		rig_control(i < 2 ? "press" : "release", (first + i) % 2);
}

static inline int dark_dots_of_key(int key)
{
	return dark_dots(key % KEYS_ACROSS * 36, key / KEYS_ACROSS * 24, 36, 24);
}

#endif
