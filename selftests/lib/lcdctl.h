/* SPDX-License-Identifier: GPL-2.0 */
/* What the tests of lcdctl share. */
#ifndef SELFTESTS_LCDCTL_H
#define SELFTESTS_LCDCTL_H

#include "lib/bench.h"
#include "lib/dots.h"

#define IMAGES	"/tests/images/"
#define WAIT_MS	300

static inline void lcdctl(const char *arguments)
{
	if (shell("lcdctl %s", arguments))
		fail("lcdctl %s failed", arguments);
}

/* Whether @command fails with one line that has @cause in it. */
static inline bool refused(const char *command, const char *cause)
{
	const char *said = shell_output("%s || echo failed", command);

	if (!strncmp(said, "lcdctl: ", 8) && strstr(said, cause) &&
	    !strcmp(strchrnul(said, '\n'), "\nfailed\n"))
		return true;
	printf("# %s: %s\n", command, said);
	return false;
}

/* @command for the user "pi", who is in the group video, or "guest", who is not. */
static inline char *as_user(const char *user, const char *command)
{
	shell("printf 'pi:x:1000:44::/tmp:/bin/sh\\nguest:x:1001:1001::/tmp:/bin/sh\\n' >/etc/passwd; "
	      "echo video:x:44:pi >/etc/group");
	return format("su %s -c 'PATH=/usr/local/bin:$PATH; %s'", user, command);
}

/* The guest has no udev, so this does what its rules do. */
static inline void give_to_video(const char *paths)
{
	if (shell("chgrp 44 %s && chmod g+rw %s", paths, paths))
		fail("%s cannot be given to the group video", paths);
}

static inline int dark_dots(int left, int top, int width, int height)
{
	const struct glass *glass = rig_glass();
	int count = 0;

	for (int y = top; y < top + height; y++)
		for (int x = left; x < left + width; x++)
			count += glass->dots[y * glass->width + x] == GLASS_DARK;
	return count;
}

/* Whether a file comes to hold just @text. */
static inline bool wait_file(const char *path, const char *text)
{
	for (int waited = 0; access(path, F_OK) || strcmp(read_file(path), text); waited += 10) {
		if (waited > SHOW_MS) {
			shell("sed 's|^|# %s: |' %s", path, path);
			return false;
		}
		sleep_ms(10);
	}
	return true;
}

#endif
