// SPDX-License-Identifier: GPL-2.0
/* "lcdctl watch": waits for a panel to change, and draws it in the terminal. */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/inotify.h>
#include <unistd.h>

#include "base/events.h"
#include "commands.h"
#include "watch.h"

/* The pause after each picture, so that a busy panel does not flood a slow line */
#define REST_MS		20
/* A picture that keeps changing while it is read is shown as it is. The next follows at once. */
#define READ_TRIES	4

enum { GLASS, LIGHTS, KEYBOARD, RESIZE, ENDING, OUTPUT, FILES };

struct watcher {
	const struct panel *panel;
	struct pollfd files[FILES];
	bool is_outdated;	/* the glass has changed in a way that poll() will not report */
	bool was_resized;
};

static int open_glass(const struct panel *panel)
{
	const char *path = format("%s/glass", panel->sysfs);
	int fd = open(path, O_RDONLY | O_CLOEXEC);

	if (fd < 0 && errno == ENOENT)
		die("the driver of %s cannot be watched; reboot if auxlcd was upgraded", panel->name);
	if (fd < 0 && errno == EACCES)
		die_denied(path);
	if (fd < 0)
		die_errno("%s", path);
	return fd;
}

/* A text panel's light is a part of its glass. */
static int open_lights(const struct panel *panel)
{
	int fd = panel->kind == DOT_PANEL ? inotify_init1(IN_NONBLOCK | IN_CLOEXEC) : -1;

	if (fd < 0 && panel->kind == DOT_PANEL)
		die_errno("cannot watch the lights through inotify");
	return fd;
}

static void *read_glass(const struct watcher *watcher, size_t size)
{
	char *bytes = allocate(size, 1);

	for (size_t done = 0; done < size;) {
		ssize_t count = pread(watcher->files[GLASS].fd, bytes + done, size - done, done);

		if (count <= 0)
			die("%s has gone", watcher->panel->name);
		done += count;
	}
	return bytes;
}

static const struct auxlcd_dot_glass *read_dots(struct watcher *watcher)
{
	const struct auxlcd_dot_glass *glass = NULL;
	size_t size = sizeof(*glass) + watcher->panel->width * watcher->panel->height;

	watcher->is_outdated = true;
	for (int try = 0; try < READ_TRIES && watcher->is_outdated; try++) {
		glass = read_glass(watcher, size);
		watcher->is_outdated = memcmp(glass, read_glass(watcher, sizeof(*glass)), sizeof(*glass));
	}
	return glass;
}

/* An LED announces nothing, but a write to its files can be seen. A light may come at any time. */
static void watch_lights(const struct watcher *watcher)
{
	const char *pattern = format("%s/backlight[0-9]*/{brightness,multi_intensity}", watcher->panel->device);

	for (char **path = list_files(pattern); *path; path++)
		inotify_add_watch(watcher->files[LIGHTS].fd, *path, IN_MODIFY);
}

static void draw_panel(void *data)
{
	struct watcher *watcher = data;
	const struct panel *panel = watcher->panel;
	const void *glass;
	struct view view;

	if (panel->kind == DOT_PANEL)
		watch_lights(watcher);
	glass = panel->kind == DOT_PANEL ? read_dots(watcher) :
					   read_glass(watcher, sizeof(struct auxlcd_text_glass));
	view = begin_view();
	fprintf(view.out, "%s, %ls. %sCtrl-C ends.\n", panel->name,
		printable(as_utf8(*panel->label ? panel->label : panel->type), false),
		letter_of_key(0) ? "A letter presses its key; after a space, it holds it. " : "");
	if (panel->kind == DOT_PANEL)
		draw_dot_panel(&view, panel, glass);
	else
		draw_text_panel(&view, glass);
	show_view(&view, watcher->was_resized);
}

/* Returns false when it is time to end. */
static bool wait_for_change(struct watcher *watcher)
{
	struct pollfd *files = watcher->files;

	poll(NULL, 0, REST_MS);
	poll(files, FILES, watcher->is_outdated ? 0 : -1);
	drain_events(files[LIGHTS].fd);
	watcher->was_resized = drain_events(files[RESIZE].fd);
	if (files[KEYBOARD].revents && !read_keyboard())
		files[KEYBOARD].fd = -1;
	return !ending_signal_came() && !files[OUTPUT].revents;
}

static void run_watch(struct panel *panel, const char *argument)
{
	bool has_keys = panel->is_virtual && panel->kind == DOT_PANEL;
	/* To read a terminal from the background would stop us. */
	bool may_read = !isatty(STDIN_FILENO) || tcgetpgrp(STDIN_FILENO) == getpgrp();
	struct watcher watcher = { panel, {
		[GLASS] = { open_glass(panel), POLLPRI },
		[LIGHTS] = { open_lights(panel), POLLIN },
		[KEYBOARD] = { has_keys && may_read ? STDIN_FILENO : -1, POLLIN },
		[RESIZE] = { catch_signal(SIGWINCH), POLLIN },
		[ENDING] = { catch_ending_signals(), POLLIN },
		/* The end of a pipe's reader is our end too. */
		[OUTPUT] = { STDOUT_FILENO },
	} };
	int status;

	if (panel->kind == DOT_PANEL)
		chosen_rectangle(panel);
	if (has_keys && may_read)
		use_keyboard(panel);
	enter_terminal();
	do
		status = attempt(draw_panel, &watcher);
	while (!status && wait_for_change(&watcher));
	leave_terminal();
	if (status && !ending_signal_came())
		stop(status, "%s", last_error());
}

const struct command watch_command = {
	.name = "watch",
	.summary = "show the panel live in the terminal",
	.run = run_watch,
	.kinds = ANY_PANEL,
	.flags = NOT_IN_BATCH | REFUSES_JSON,
	.options = OPTIONS(&panel_option, &module_option),
};
