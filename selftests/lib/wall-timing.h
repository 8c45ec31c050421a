/* SPDX-License-Identifier: GPL-2.0 */
/* What the benchmarks on the rig "wall" share. */
#ifndef SELFTESTS_WALL_TIMING_H
#define SELFTESTS_WALL_TIMING_H

#include <linux/input.h>

#include "lib/lcdctl-wall.h"

#define FRAME_US	21600
#define ROUNDS		12

static const char *const labels[KEYS] = {
	"Play", "Stop", "Record", "On air", "Microphone", "Play/Pause", "Volume", "Mute",
	"Cam 1", "Cam 2", "Cam 3", "Cam 4", "Preview", "Program", "Cut", "Fade to black",
	"Scene 1", "Scene 2", "Intro", "Outro", "Next track", "Loop", "Vol +", "Vol -",
	"Copy", "Paste", "Undo", "Redo", "Save", "Screenshot", "Settings", "Brightness",
	"Lights", "Living room", "21.5°C", "12:45", "Wi-Fi", "Headphones", "OK", "Back",
	"Lautstärke", "Arrêt", "Głośność", "Пуск", "Громкость", "Παύση", "▶ Live", "⚙ Setup",
};

/* Return at an evenly spaced point of a frame. */
static inline void wait_for_phase(int round)
{
	s64 frame_start = rig_stat("latched_ns") - rig_stat("next_row") * FRAME_US * US / 24;
	s64 due = frame_start + (2 * FRAME_US + FRAME_US * round / ROUNDS + 37 * round) * US;

	usleep((due - now_ns()) / US);
}

static inline pid_t spawn(const char *command, const char *argument)
{
	pid_t child = vfork();

	if (!child) {
		execl("/usr/local/bin/lcdctl", "lcdctl", command, argument, NULL);
		_exit(127);
	}
	return child;
}

static inline void finish(pid_t child)
{
	int status;

	if (waitpid(child, &status, 0) != child || status)
		fail("lcdctl failed");
}

/* When the kernel reported a press, which is after debouncing. */
static inline s64 press_time_ns(int fd)
{
	struct input_event event;

	do {
		if (read(fd, &event, sizeof(event)) != sizeof(event))
			fail("no press was reported");
	} while (event.type != EV_KEY || !event.value);
	return (s64)event.input_event_sec * 1000 * MS + (s64)event.input_event_usec * US;
}

#endif
