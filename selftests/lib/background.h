/* SPDX-License-Identifier: GPL-2.0 */
/* For tests of the commands of lcdctl that run until they are ended. */
#ifndef SELFTESTS_BACKGROUND_H
#define SELFTESTS_BACKGROUND_H

#include "lib/lcdctl-wall.h"

/* Its output goes to /tmp/out, and its complaints to /tmp/err. The result is lcdctl's own pid. */
static inline pid_t start_lcdctl(const char *arguments)
{
	write_file("/tmp/out", "");
	write_file("/tmp/err", "");
	return start(format("exec lcdctl %s >/tmp/out 2>/tmp/err", arguments));
}

/* Whether a file comes to have @text in it */
static inline bool wait_for_words(const char *path, const char *text)
{
	for (int waited = 0; access(path, F_OK) || !strstr(read_file(path), text); waited += 20) {
		if (waited > 3 * SHOW_MS) {
			shell("tail -n 30 %s /tmp/err | sed 's/^/# /'", path);
			return false;
		}
		sleep_ms(20);
	}
	return true;
}

/* The exit status of a child that ends by itself, or -1 if it does not. */
static inline int wait_for_exit(pid_t pid)
{
	int status;

	for (int waited = 0; waited < 3 * SHOW_MS; waited += 20, sleep_ms(20))
		if (waitpid(pid, &status, WNOHANG) == pid)
			return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
	stop(pid);
	return -1;
}

static inline int interrupt(pid_t pid)
{
	kill(pid, SIGTERM);
	return wait_for_exit(pid);
}

static inline long process_figure(pid_t pid, const char *name)
{
	const char *line = strstr(read_file(format("/proc/%d/status", pid)), format("\n%s:", name));

	if (!line)
		fail("process %d has no %s", pid, name);
	return atol(strchr(line, ':') + 1);
}

/* How often a process is woken in @ms */
static inline long wakes_in(pid_t pid, unsigned int ms)
{
	long before = process_figure(pid, "voluntary_ctxt_switches");

	sleep_ms(ms);
	return process_figure(pid, "voluntary_ctxt_switches") - before;
}

/* Attaches an LB524, and returns when lcdctl has named its panel. */
static inline pid_t attach_lb524(const char *port, const char *options)
{
	pid_t pid = start_lcdctl(format("attach lb524 %s %s", port, options));

	if (!wait_for_words("/tmp/out", "\n"))
		fail("%s was not attached", port);
	return pid;
}

/* Whether @key of a chain has the dots that these @arguments of lcdctl draw with --output */
static inline bool key_shows(int key, const char *arguments)
{
	static u8 wanted[MODULE_DOTS];
	FILE *dots;

	lcdctl(format("-o /tmp/key.png %s", arguments));
	dots = popen("pngtopnm /tmp/key.png | tail -c 864", "r");
	if (fread(wanted, 1, sizeof(wanted), dots) != sizeof(wanted) || pclose(dots))
		fail("cannot read the preview");

	for (int waited = 0; waited < 2 * SHOW_MS; waited += 50, sleep_ms(50)) {
		struct glass *glass = (struct glass *)rig_glass();
		int wrong = 0;

		for (int i = 0; i < MODULE_DOTS; i++)
			wrong += !glass_module_row(glass, key, i / 36)[i % 36] != !!wanted[i];
		if (!wrong)
			return true;
	}
	shell("echo '# key %d:'; lcdctl -m %d screenshot | cat - /tmp/err | sed 's/^/# /'", key, key);
	return false;
}

/* The first line of a command's output */
static inline char *first_line_of(const char *command)
{
	char *output = shell_output("%s", command);

	output[strcspn(output, "\n")] = '\0';
	return output;
}

#endif
