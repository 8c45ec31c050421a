// SPDX-License-Identifier: GPL-2.0
/* Signals and the kernel's news of devices, as files that a command can wait for. */
#include <linux/netlink.h>
#include <signal.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <unistd.h>

#include "base/events.h"

static int ending_fd = -1, ending_signal;

static int catch_signals(const sigset_t *set)
{
	int fd = signalfd(-1, set, SFD_NONBLOCK | SFD_CLOEXEC);

	if (fd < 0 || sigprocmask(SIG_BLOCK, set, NULL))
		die_errno("catching signals");
	return fd;
}

int catch_signal(int number)
{
	sigset_t set;

	sigemptyset(&set);
	sigaddset(&set, number);
	signal(number, SIG_DFL);
	return catch_signals(&set);
}

int catch_ending_signals(void)
{
	static const int endings[] = { SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM };
	sigset_t set;

	if (ending_fd >= 0)
		return ending_fd;
	sigemptyset(&set);
	for (size_t i = 0; i < ARRAY_SIZE(endings); i++) {
		struct sigaction action;

		if (!sigaction(endings[i], NULL, &action) && action.sa_handler != SIG_IGN)
			sigaddset(&set, endings[i]);
	}
	ending_fd = catch_signals(&set);
	return ending_fd;
}

bool ending_signal_came(void)
{
	struct signalfd_siginfo caught;

	if (!ending_signal && read(ending_fd, &caught, sizeof(caught)) == sizeof(caught))
		ending_signal = caught.ssi_signo;
	return ending_signal;
}

void end_by_that_signal(void)
{
	sigset_t set;

	sigemptyset(&set);
	sigaddset(&set, ending_signal);
	raise(ending_signal);
	sigprocmask(SIG_UNBLOCK, &set, NULL);
}

void unblock_signals(void)
{
	sigset_t none;

	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);
}

int listen_for_uevents(void)
{
	const struct sockaddr_nl kernel = { .nl_family = AF_NETLINK, .nl_groups = 1 };
	int fd = socket(AF_NETLINK, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC, NETLINK_KOBJECT_UEVENT);

	if (fd >= 0 && bind(fd, (const struct sockaddr *)&kernel, sizeof(kernel))) {
		close(fd);
		return -1;
	}
	return fd;
}

bool drain_events(int fd)
{
	char events[4096];
	bool any = false;

	while (read(fd, events, sizeof(events)) > 0)
		any = true;
	return any;
}

int ms_until(int64_t due_ms)
{
	return due_ms ? MAX(due_ms - now_ms(), 0) : -1;
}

int64_t earlier(int64_t a_ms, int64_t b_ms)
{
	return a_ms && (!b_ms || a_ms < b_ms) ? a_ms : b_ms;
}
