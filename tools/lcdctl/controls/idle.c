// SPDX-License-Identifier: GPL-2.0
/* Lets a panel sleep while nobody uses its keys. Others may wake it, or put it to sleep, meanwhile. */
#include <fcntl.h>
#include <unistd.h>

#include "base/events.h"
#include "keys.h"

/* One program has one such panel, and must find it again as it exits. */
static struct idle_panel {
	char device[256];	/* its folder without links, which outlasts a rebind */
	int64_t after_ms;
	int64_t due_ms;		/* when it is to sleep, or to be looked for; 0 while it sleeps */
	bool we_put_it_to_sleep;
	int asleep_fd;		/* its file "asleep", which reports changes; -1 while it is gone */
	int uevent_fd;		/* a file in sysfs does not report that it has gone, but this does */
} idle;

static const struct panel *find_idle_panel(void)
{
	for (const struct panel *panel = current_panels(); panel; panel = panel->next)
		if (!strcmp(real_path(panel->device), idle.device))
			return panel;
	return NULL;
}

/* Reading the file also has it report the next change. */
static bool look_at_panel(void)
{
	char state = '0';

	if (idle.asleep_fd >= 0 && pread(idle.asleep_fd, &state, 1, 0) < 1) {
		close(idle.asleep_fd);
		idle.asleep_fd = -1;
	}
	if (state == '1')
		idle.due_ms = 0;
	else if (!idle.due_ms)
		idle.due_ms = now_ms() + idle.after_ms;
	idle.we_put_it_to_sleep &= state == '1';
	return state == '1';
}

static void watch_panel(const struct panel *panel)
{
	if (idle.asleep_fd < 0 && panel)
		idle.asleep_fd = open(format("%s/asleep", panel->sysfs), O_RDONLY | O_CLOEXEC);
}

static void wake_panel(void *unused)
{
	const struct panel *panel = find_idle_panel();

	if (panel)
		set_asleep(panel, false);
}

void idle_end(void)
{
	if (!idle.after_ms)
		return;
	if (look_at_panel() && idle.we_put_it_to_sleep)
		attempt(wake_panel, NULL);
	close(idle.asleep_fd);
	close(idle.uevent_fd);
	idle.after_ms = 0;
}

void idle_begin(const struct panel *panel, int seconds)
{
	static bool ends_at_exit;

	check_writable(format("%s/asleep", panel->sysfs));
	idle = (struct idle_panel){ .after_ms = 1000LL * seconds, .asleep_fd = -1 };
	snprintf(idle.device, sizeof(idle.device), "%s", real_path(panel->device));
	idle.uevent_fd = listen_for_uevents();
	if (!ends_at_exit)
		ends_at_exit = !atexit(idle_end);
	watch_panel(panel);
	look_at_panel();
}

void idle_files(struct pollfd files[IDLE_FILES])
{
	files[0] = (struct pollfd){ idle.after_ms ? idle.asleep_fd : -1, POLLPRI };
	files[1] = (struct pollfd){ idle.after_ms ? idle.uevent_fd : -1, POLLIN };
}

bool idle_note_use(bool wakes)
{
	bool was_asleep;

	if (!idle.after_ms)
		return false;
	if (idle.asleep_fd < 0)
		watch_panel(find_idle_panel());
	was_asleep = look_at_panel();
	if (was_asleep && !wakes)
		return false;
	if (was_asleep)
		wake_panel(NULL);
	idle.due_ms = now_ms() + idle.after_ms;
	return was_asleep;
}

int64_t idle_run(bool key_is_down)
{
	const struct panel *panel;

	if (!idle.after_ms)
		return 0;
	drain_events(idle.uevent_fd);
	if (look_at_panel() || key_is_down)
		return 0;
	if (idle.due_ms > now_ms())
		return idle.due_ms;

	panel = find_idle_panel();
	watch_panel(panel);
	idle.due_ms = 0;
	if (panel && !look_at_panel()) {
		idle.we_put_it_to_sleep = true;
		set_asleep(panel, true);
	}
	look_at_panel();
	return idle.due_ms;
}
