// SPDX-License-Identifier: GPL-2.0
/* Files, commands, time and the kernel's log. */
#include <stdarg.h>
#include <sys/klog.h>
#include <sys/timerfd.h>
#include <sys/wait.h>
#include <time.h>

#include "rig.h"

#define SYSLOG_READ_ALL	3
#define LOG_SIZE	(1 << 20)

static char *vformat(const char *fmt, va_list args)
{
	char *text;

	if (vasprintf(&text, fmt, args) < 0)
		abort();
	return text;
}

#define FORMATTED(fmt) ({		\
	va_list args;			\
	char *formatted;		\
					\
	va_start(args, fmt);		\
	formatted = vformat(fmt, args);	\
	va_end(args);			\
	formatted;			\
})

void fail(const char *fmt, ...)
{
	printf("# %s\n", FORMATTED(fmt));
	fflush(stdout);
	_exit(1);
}

char *format(const char *fmt, ...)
{
	return FORMATTED(fmt);
}

int shell(const char *fmt, ...)
{
	int status;

	fflush(stdout);
	status = system(FORMATTED(fmt));
	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

static char *read_stream(FILE *file, const char *name)
{
	char *text = NULL;
	size_t size = 0;

	if (!file)
		fail("%s: %m", name);
	if (getdelim(&text, &size, '\0', file) > 0)
		return text;
	if (ferror(file))
		fail("%s: %m", name);
	free(text);
	return strdup("");
}

char *shell_output(const char *fmt, ...)
{
	const char *command = format("exec 2>&1; %s", FORMATTED(fmt));
	FILE *pipe = popen(command, "r");
	char *text = read_stream(pipe, command);

	pclose(pipe);
	return text;
}

char *read_file(const char *path)
{
	FILE *file = fopen(path, "r");
	char *text = read_stream(file, path);

	fclose(file);
	return text;
}

int try_write_file(const char *path, const char *text)
{
	int fd = open(path, O_WRONLY | O_TRUNC | (strncmp(path, "/tmp/", 5) ? 0 : O_CREAT), 0644);
	int ret;

	if (fd < 0)
		return -errno;
	ret = write(fd, text, strlen(text)) < 0 ? -errno : 0;
	close(fd);
	return ret;
}

void write_file(const char *path, const char *text)
{
	int ret = try_write_file(path, text);

	if (ret)
		fail("writing \"%s\" to %s: %s", text, path, strerror(-ret));
}

void write_all(int fd, const void *bytes, size_t count)
{
	for (const char *next = bytes; count;) {
		ssize_t done = write(fd, next, count);

		if (done <= 0)
			fail("write: %m");
		next += done;
		count -= done;
	}
}

void write_text(int fd, const char *text)
{
	write_all(fd, text, strlen(text));
}

s64 now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000 * MS + now.tv_nsec;
}

void sleep_ms(unsigned int ms)
{
	struct timespec left = { ms / 1000, ms % 1000 * MS };

	while (nanosleep(&left, &left))
		;
}

u32 next_random(u64 *seed)
{
	*seed = *seed * 6364136223846793005ULL + 1442695040888963407ULL;
	return *seed >> 32;
}

bool debug_kernel(void)
{
	return !access("/sys/kernel/debug/kmemleak", F_OK);
}

int kernel_said(const char *text)
{
	static char log[LOG_SIZE];
	int length = klogctl(SYSLOG_READ_ALL, log, sizeof(log) - 1), count = 0;

	if (length < 0)
		fail("reading the kernel's log: %m");
	log[length] = '\0';
	for (const char *at = log; (at = strstr(at, text)) && *at; at = strchrnul(at, '\n'))
		count++;
	return count;
}

int try_suspend_for(int seconds)
{
	/* The kernel refuses to sleep for less than two seconds. */
	struct itimerspec wake = { .it_value.tv_sec = seconds + 2 };
	int timer = timerfd_create(CLOCK_BOOTTIME_ALARM, 0), ret;

	if (timer < 0 || timerfd_settime(timer, 0, &wake, NULL))
		fail("setting an alarm: %m");
	ret = try_write_file("/sys/power/state", "freeze");
	close(timer);
	return ret;
}

void suspend_for(int seconds)
{
	int ret = try_suspend_for(seconds);

	if (ret)
		fail("suspending: %s", strerror(-ret));
}
