// SPDX-License-Identifier: GPL-2.0
/*
 * Notices that the deck's file has been saved. An editor may write it in place, or put a new file
 * in its place. Its folder is watched only while it is missing, so that other files wake nobody.
 */
#include <err.h>
#include <libgen.h>
#include <sys/inotify.h>
#include <unistd.h>

#include "deck.h"

#define REPLACED	(IN_ATTRIB | IN_MOVE_SELF | IN_DELETE_SELF)
#define ARRIVED		(IN_CREATE | IN_MOVED_TO | IN_CLOSE_WRITE)
#define MAX_WATCHES	4

static int watches[MAX_WATCHES], watch_count;

static bool add_watch(int fd, const char *path, uint32_t events)
{
	int watch = inotify_add_watch(fd, path, events | IN_MASK_ADD);

	if (watch >= 0)
		watches[watch_count++] = watch;
	return watch >= 0;
}

int watch_for_saves(const char *path, int fd)
{
	static char last_target[4096];

	if (fd < 0)
		fd = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
	if (fd < 0) {
		warn("%s will not be loaded again when it is saved", path);
		return fd;
	}
	while (watch_count)
		inotify_rm_watch(fd, watches[--watch_count]);
	drain_events(fd);

	/* If @path is a link, either it or its target may be replaced. */
	add_watch(fd, path, REPLACED | IN_DONT_FOLLOW);
	if (add_watch(fd, path, REPLACED | IN_CLOSE_WRITE)) {
		snprintf(last_target, sizeof(last_target), "%s", real_path(path));
		return fd;
	}
	add_watch(fd, dirname(format("%s", path)), ARRIVED);
	add_watch(fd, dirname(format("%s", last_target)), ARRIVED);
	/* It may have come just before its folder was watched. */
	add_watch(fd, path, REPLACED | IN_CLOSE_WRITE);
	return fd;
}
