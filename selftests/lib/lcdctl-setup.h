/* SPDX-License-Identifier: GPL-2.0 */
/* What the tests of "lcdctl setup" share: a Pi's boot partition, its programs, and a terminal. */
#ifndef SELFTESTS_LCDCTL_SETUP_H
#define SELFTESTS_LCDCTL_SETUP_H

#include <pty.h>
#include <sched.h>
#include <sys/mount.h>
#include <sys/wait.h>

#include "lib/lcdctl.h"
#include "lib/text.h"

#define CONFIG	"/boot/firmware/config.txt"
#define BACKUP	CONFIG ".auxlcd-backup"
#define TREE	"/sys/firmware/devicetree/base"

/* What the last run printed, and its exit status */
static const char *said;
static int status;

/* All of this ends with the test's process. */
static inline void become_a_pi(void)
{
	setenv("PATH", format("/tests/stand-ins:%s", getenv("PATH")), 1);
	if (unshare(CLONE_NEWNS) ||
	    shell("set -e; mkdir -p /boot/firmware /dev/pts; mount -t devpts devpts /dev/pts; "
		  "for folder in /boot/firmware /tmp " TREE "/aliases; do mount -t tmpfs tmpfs $folder; done; "
		  "mkdir /boot/firmware/overlays; cd /boot/firmware; touch config.txt; "
		  "for name in aip31068 hd44780-i2c hd44780-mcp23008 hd44780-mcp23017; do "
		  "touch overlays/auxlcd-$name.dtbo; done"))
		fail("the guest cannot be made to look like a Pi");
}

/* @compatible is as for printf(1). */
static inline void set_model(const char *compatible)
{
	if (shell("printf '%s\\0' >/tmp/model; mount --bind /tmp/model " TREE "/compatible", compatible))
		fail("the model cannot be set");
}

static inline void name_bus(const char *alias, const char *rig)
{
	shell("rm -f " TREE "/aliases/*; printf '/rigs/%s/board/i2c\\0' >" TREE "/aliases/%s", rig, alias);
}

/* Bring up a rig whose bus is that of GPIO 2 and 3. */
static inline void on_the_header(const char *rig)
{
	name_bus("i2c1", rig);
	rig_up(rig);
	sleep_ms(100);
}

/* Runs setup on a terminal, where @answers and then the end of input are typed ahead. */
static inline void setup_with(const char *flags, const char *answers)
{
	char chunk[256];
	int terminal;
	ssize_t count;
	pid_t child;

	fflush(stdout);
	child = forkpty(&terminal, NULL, NULL, NULL);
	if (child < 0)
		fail("forkpty: %m");
	if (!child)
		_exit(shell("lcdctl setup %s", flags));
	write_text(terminal, format("%s\4", answers));
	said = "";
	while ((count = read(terminal, chunk, sizeof(chunk))) > 0)
		said = format("%s%.*s", said, (int)count, chunk);
	waitpid(child, &status, 0);
	status = WEXITSTATUS(status);
	close(terminal);
}

static inline void setup(const char *flags)
{
	setup_with(flags, "");
}

/* Whether the last run printed @text that often. */
static inline bool said_times(const char *text, int times)
{
	int count = 0;

	for (const char *at = said; (at = strstr(at, text)); at++)
		count++;
	if (count == times)
		return true;
	printf("# \"%s\" is %d times, not %d, in:\n", text, count, times);
	for (const char *line = said; *line; line += strspn(line, "\r\n")) {
		printf("#   %.*s\n", (int)strcspn(line, "\r\n"), line);
		line += strcspn(line, "\r\n");
	}
	return false;
}

static inline bool says(const char *text)
{
	return said_times(text, 1);
}

#define SETUP_FIXTURE(name)					\
	FIXTURE(name) {};					\
	FIXTURE_SETUP(name)					\
	{							\
		NEEDS_MODULE("i2c_dev");			\
		bench_begin();					\
		become_a_pi();					\
	}							\
	FIXTURE_TEARDOWN_PARENT(name)				\
	{							\
		if (!bench_end())				\
			_metadata->exit_code = KSFT_FAIL;	\
	}

#endif
