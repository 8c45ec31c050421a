// SPDX-License-Identifier: GPL-2.0
/* Gives a dot panel's driver its hardest work, while every CPU is busy and the kernel is too. */
#include <linux/fb.h>
#include <poll.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "preflight.h"

#define PICTURE_MS	50
#define CHURN_BYTES	(1 << 20)

/* Taking pages and giving them back has the kernel hold interrupts off, as a starting program does. */
static NORETURN void churn_memory(int64_t end_ms)
{
	prctl(PR_SET_PDEATHSIG, SIGKILL);
	while (now_ms() < end_ms) {
		void *bytes = mmap(NULL, CHURN_BYTES, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

		if (bytes != MAP_FAILED)
			munmap(memset(bytes, 1, CHURN_BYTES), CHURN_BYTES);
	}
	_exit(EXIT_SUCCESS);
}

/* In noise no row repeats the one above and every module changes, so the driver can skip nothing. */
static void show_noise(struct panel *panel, struct picture *picture)
{
	for (int i = 0; i < picture->width * picture->height; i++)
		picture->pixels[i] = random() & 1 ? BLACK : WHITE;
	stage_picture(panel, -1, picture);
	show_staged();
}

void show_under_load(struct panel *panel, int seconds)
{
	struct picture old = read_picture(panel, -1), noise = new_picture(panel->width, panel->height);
	int64_t end_ms = now_ms() + 1000LL * seconds;

	/* A blanked panel takes pictures and counts them, but has no clock or scan to judge. */
	if (ioctl(panel_file(panel), FBIOBLANK, FB_BLANK_UNBLANK))
		die_errno("%s", panel->node);
	for (long cpus = MAX(sysconf(_SC_NPROCESSORS_ONLN), 1); cpus; cpus--) {
		pid_t child = fork();

		if (child < 0)
			die_errno("starting the load");
		if (!child)
			churn_memory(end_ms);
	}
	while (now_ms() < end_ms) {
		const void *mark = scratch_mark();

		show_noise(panel, &noise);
		scratch_release(mark);
		poll(NULL, 0, PICTURE_MS);
	}
	while (wait(NULL) > 0)
		continue;
	stage_picture(panel, -1, &old);
	show_staged();
}
