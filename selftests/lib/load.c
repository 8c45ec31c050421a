// SPDX-License-Identifier: GPL-2.0
/* Keeping the machine busy. */
#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>

#include "dots.h"

static void compute(void)
{
	static volatile u64 sum;

	sum++;
}

/* The guest has no disk, so this stops at the page cache. */
static void copy_files(void)
{
	static char block[1 << 16];
	int fd = open("/tmp/load", O_WRONLY | O_CREAT | O_TRUNC, 0600);

	write_all(fd, block, sizeof(block));
	close(fd);
}

static void run_timers(void)
{
	usleep(130);
}

static void (*const chores[])(void) = { compute, copy_files, run_timers };
static pid_t workers[ARRAY_SIZE(chores)];

void load_start(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(chores); i++) {
		workers[i] = fork();
		if (workers[i] < 0)
			fail("fork: %m");
		if (workers[i])
			continue;
		prctl(PR_SET_PDEATHSIG, SIGKILL);
		for (;;)
			chores[i]();
	}
}

void load_stop(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(chores); i++) {
		kill(workers[i], SIGKILL);
		waitpid(workers[i], NULL, 0);
	}
}
