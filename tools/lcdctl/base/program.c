// SPDX-License-Identifier: GPL-2.0
/* Runs the system's own tools. No shell is involved. */
#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/events.h"

#define OUTPUT_BYTES	4096

char *run_program(const char *const *words)
{
	char *output = allocate(OUTPUT_BYTES + 1, 1);
	int ends[2], status;
	ssize_t length = 0, count;
	pid_t child;

	if (pipe2(ends, O_CLOEXEC) || (child = fork()) < 0)
		die_errno("running %s", words[0]);
	if (!child) {
		unblock_signals();
		dup2(ends[1], STDOUT_FILENO);
		dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
		/* An ordinary user's PATH lacks these folders. */
		setenv("PATH", format("%s:/usr/sbin:/sbin", getenv("PATH") ?: "/usr/bin:/bin"), 1);
		execvp(words[0], (char *const *)words);
		_exit(EXIT_FAILURE);
	}
	close(ends[1]);
	while ((count = read(ends[0], output + length, OUTPUT_BYTES - length)) > 0)
		length += count;
	close(ends[0]);
	return waitpid(child, &status, 0) == child && !status ? output : NULL;
}

void load_module(const char *name, const char *sign_of_it, const char *command)
{
	if (geteuid())
		die("%s needs root; use sudo", command);
	if (!exists(sign_of_it))
		run_program((const char *[]){ "modprobe", name, NULL });
	if (!exists(sign_of_it))
		die("the module %s cannot be loaded, and \"sudo modprobe %s\" says why; "
		    "reboot if auxlcd was upgraded", name, name);
}

void wait_for_udev(void)
{
	if (exists("/run/udev/control"))
		run_program((const char *[]){ "udevadm", "settle", "--timeout=5", NULL });
}
