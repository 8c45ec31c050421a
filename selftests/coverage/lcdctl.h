/* SPDX-License-Identifier: GPL-2.0 */
/*
 * tools/vm/coverage has the compiler include this in each file of lcdctl. gcov saves its
 * counters only in exit(), and lcdctl also ends by _exit() and by signals.
 */
#include <signal.h>
#include <unistd.h>

void __gcov_dump(void);

#define _exit(status) (__gcov_dump(), _exit(status))

static void coverage_save_and_die(int number)
{
	__gcov_dump();
	signal(number, SIG_DFL);
	raise(number);
}

static __attribute__((constructor)) void coverage_catch_signals(void)
{
	static const int numbers[] = { SIGINT, SIGPIPE, SIGTERM };
	struct sigaction before;

	for (unsigned int i = 0; i < sizeof(numbers) / sizeof(*numbers); i++)
		if (!sigaction(numbers[i], NULL, &before) && before.sa_handler == SIG_DFL)
			signal(numbers[i], coverage_save_and_die);
}
