// SPDX-License-Identifier: GPL-2.0
/* lcdctl: text and pictures on auxlcd panels. */
#include <fcntl.h>
#include <locale.h>
#include <sys/prctl.h>
#include <unistd.h>

#include "commands.h"

/*
 * If a standard stream is closed, the next file that is opened takes its number, and our messages
 * would go to a panel. /dev/null takes the number first. It is opened for the other direction, so
 * that using the stream still fails.
 */
static void occupy_closed_streams(void)
{
	for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
		if (fcntl(fd, F_GETFD) < 0 &&
		    open("/dev/null", fd == STDIN_FILENO ? O_WRONLY : O_RDONLY) != fd)
			die_errno("/dev/null");
}

int main(int argc, char **argv)
{
	occupy_closed_streams();
	/* Panels take UTF-8 whatever the locale, which under cron is plain C. */
	if (!setlocale(LC_CTYPE, "C.UTF-8"))
		die("the locale C.UTF-8 is missing");
	/* Clearing a huge page can hold a kernel up for longer than an NKK's row may last. */
	prctl(PR_SET_THP_DISABLE, 1, 0, 0, 0);
	run_command(argv + 1, NULL);
	show_staged();
	return EXIT_SUCCESS;
}
