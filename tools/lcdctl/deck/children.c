// SPDX-License-Identifier: GPL-2.0
/*
 * The deck's child processes. The deck adopts their orphans, and ends them all before it exits. In
 * case it is killed, a keeper knows their process groups, and ends those when its socket closes.
 */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "deck.h"

#define MAX_RUNNING	100
#define MAX_CHILDREN	(MAX_RUNNING + MAX_FOLLOWERS)
/* How long a command has to end by itself, after SIGTERM */
#define GRACE_MS	1000
#define ENDING_STEP_MS	10
#define OWN_FD		3

/* A child stays in this table until nothing of its group is left. */
static struct child {
	pid_t pid;		/* 0 for a free place */
	char name[32];
	int64_t kill_ms;	/* when it gets SIGKILL, or 0 */
	bool was_stopped;
} children[MAX_CHILDREN];

/* To the keeper goes a place in that table, with its pid. */
struct notice {
	int index;
	pid_t pid;
};

static int ended_fd, keeper_fd;

static void signal_groups(int number)
{
	for (const struct child *child = children; child < children + MAX_CHILDREN; child++)
		if (child->pid)
			kill(-child->pid, number);
}

/* Leaves the deck's session, so that Ctrl-C reaches only the deck, and lets go of its files. */
static void leave_deck(int fd)
{
	setsid();
	unblock_signals();
	dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
	if (fd >= 0)
		dup2(fd, OWN_FD);
	closefrom(OWN_FD + (fd >= 0));
}

static NORETURN void run_keeper(int fd)
{
	struct notice notice;

	leave_deck(fd);
	prctl(PR_SET_NAME, "deck-keeper");
	while (read(OWN_FD, &notice, sizeof(notice)) == sizeof(notice))
		children[notice.index].pid = notice.pid;
	signal_groups(SIGTERM);
	poll(NULL, 0, GRACE_MS);
	signal_groups(SIGKILL);
	_exit(EXIT_SUCCESS);
}

int begin_children(void)
{
	int ends[2];
	pid_t keeper;

	ended_fd = catch_signal(SIGCHLD);
	prctl(PR_SET_CHILD_SUBREAPER, 1);
	if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends) || (keeper = fork()) < 0)
		die_errno("starting the deck");
	if (!keeper)
		run_keeper(ends[0]);
	close(ends[0]);
	keeper_fd = ends[1];
	atexit(end_children);
	return ended_fd;
}

/* If somebody has killed the keeper, the deck goes on without it. */
static void set_child(struct child *child, pid_t pid)
{
	const struct notice notice = { child - children, pid };

	*child = (struct child){ pid };
	send(keeper_fd, &notice, sizeof(notice), MSG_NOSIGNAL);
}

static struct child *find_child(pid_t pid)
{
	for (struct child *child = children; child < children + MAX_CHILDREN; child++)
		if (child->pid == pid)
			return child;
	return NULL;
}

pid_t fork_child(const char *name, int fd)
{
	struct child *child = find_child(0);
	pid_t pid;

	if (!child) {
		errno = EAGAIN;
		return -1;
	}
	fflush(stdout);
	pid = fork();
	if (!pid)
		leave_deck(fd);
	if (pid <= 0)
		return pid;
	set_child(child, pid);
	snprintf(child->name, sizeof(child->name), "%ls", printable(name, false));
	return pid;
}

static int count_children(void)
{
	int count = 0;

	for (const struct child *child = children; child < children + MAX_CHILDREN; child++)
		count += !!child->pid;
	return count;
}

pid_t start_command(char **words, const char *folder, int output_fd)
{
	pid_t pid = -1;

	/* The last place is the painter's. */
	errno = EAGAIN;
	if (count_children() < MAX_CHILDREN - 1)
		pid = fork_child(words[0], output_fd);
	if (pid < 0)
		warn("%ls was not started, as %d commands are running", printable(words[0], false), count_children());
	if (pid)
		return MAX(pid, 0);

	if (output_fd >= 0) {
		dup2(OWN_FD, STDOUT_FILENO);
		close(OWN_FD);
	}
	if (!chdir(folder))
		execvp(words[0], words);
	warn("%s", words[0]);
	_exit(127);
}

void stop_child(pid_t pid)
{
	struct child *child = pid ? find_child(pid) : NULL;

	if (!child)
		return;
	/* It may not have made its group yet. */
	if (kill(-pid, SIGTERM))
		kill(pid, SIGTERM);
	child->was_stopped = true;
	child->kill_ms = now_ms() + GRACE_MS;
}

static void report_end(const struct child *child, int status)
{
	if (child->was_stopped || !status)
		return;
	if (WIFSIGNALED(status))
		warnx("%s was ended by a signal: %s", child->name, strsignal(WTERMSIG(status)));
	else if (WEXITSTATUS(status) != 127)
		warnx("%s failed, with the status %d", child->name, WEXITSTATUS(status));
}

int64_t reap_children(void (*ended)(void *data, pid_t pid, bool failed), void *data)
{
	bool any_ended = drain_events(ended_fd);
	int64_t due_ms = 0;
	int status;

	for (pid_t pid; any_ended && (pid = waitpid(-1, &status, WNOHANG)) > 0;) {
		const struct child *child = find_child(pid);

		if (child)
			report_end(child, status);
		ended(data, pid, status);
	}
	for (struct child *child = children; child < children + MAX_CHILDREN; child++) {
		if (child->pid && any_ended && kill(-child->pid, 0) && kill(child->pid, 0) && errno == ESRCH)
			set_child(child, 0);
		if (child->kill_ms && child->kill_ms <= now_ms()) {
			kill(-child->pid, SIGKILL);
			child->kill_ms = 0;
		}
		due_ms = earlier(due_ms, child->kill_ms);
	}
	return due_ms;
}

/* A program that has made itself a daemon is in none of our groups, but it has become our child. */
static void signal_all(int number)
{
	const void *mark = scratch_mark();

	signal_groups(number);
	for (char **folder = list_files("/proc/[0-9]*"); *folder; folder++) {
		const char *after_name = strrchr(read_file(format("%s/stat", *folder), NULL) ?: "", ')');
		int parent;

		if (after_name && sscanf(after_name, ") %*c %d", &parent) == 1 && parent == getpid())
			kill(atoi(basename(*folder)), number);
	}
	scratch_release(mark);
}

/* Returns whether any child is left. */
static bool reap_all(void)
{
	pid_t pid;

	while ((pid = waitpid(-1, NULL, WNOHANG)) > 0)
		;
	for (struct child *child = children; child < children + MAX_CHILDREN; child++)
		if (child->pid && kill(-child->pid, 0))
			child->pid = 0;
	return !pid;
}

/* One that has become another user's, as through sudo, cannot be ended, and is not waited for. */
void end_children(void)
{
	int64_t kill_ms = now_ms() + GRACE_MS;

	signal_all(SIGTERM);
	while (reap_all() && now_ms() < kill_ms + GRACE_MS) {
		if (now_ms() >= kill_ms)
			signal_all(SIGKILL);
		poll(NULL, 0, ENDING_STEP_MS);
	}
}
