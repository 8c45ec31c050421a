// SPDX-License-Identifier: GPL-2.0
/* The drivers keep a sleeping panel's picture and lights, so any process can wake it. */
#include "commands.h"
#include "keys.h"

void set_asleep(const struct panel *chosen, bool asleep)
{
	if (!exists(format("%s/asleep", chosen->sysfs)))
		die("the driver of %s cannot sleep; reboot if auxlcd was upgraded", chosen->name);
	/* The earlier lines of a batch come first. */
	send_staged();
	for (const struct panel *panel = current_panels(); panel; panel = panel->next)
		if (is_same_device(panel, chosen))
			write_attribute(panel->sysfs, "asleep", asleep ? "1" : "0");
}

static void run_sleep(struct panel *panel, const char *argument)
{
	set_asleep(panel, true);
}

static void run_wake(struct panel *panel, const char *argument)
{
	set_asleep(panel, false);
}

const struct command sleep_command = {
	.name = "sleep",
	.summary = "darken the panel and its lights",
	.run = run_sleep,
	.kinds = ANY_PANEL,
	.options = OPTIONS(&panel_option),
};

const struct command wake_command = {
	.name = "wake",
	.summary = "end its sleep, and show whatever was drawn meanwhile",
	.run = run_wake,
	.kinds = ANY_PANEL,
	.options = OPTIONS(&panel_option),
};
