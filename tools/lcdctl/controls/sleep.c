// SPDX-License-Identifier: GPL-2.0
/* The drivers keep a sleeping panel's picture and lights, so any process can wake it. */
#include "commands.h"
#include "keys.h"

bool is_asleep(const struct panel *panel)
{
	return atoi(read_attribute(panel->sysfs, "asleep"));
}

void set_asleep(const struct panel *chosen, bool asleep)
{
	if (!exists(format("%s/asleep", chosen->sysfs)))
		die("the driver of %s cannot sleep; reboot if auxlcd was upgraded", chosen->name);
	/* The earlier lines of a batch come first. */
	send_staged();
	for (const struct panel *panel = known_panels(); panel; panel = panel->next)
		if (is_same_device(panel, chosen))
			write_attribute(panel->sysfs, "asleep", asleep ? "1" : "0");
}

void command_sleep(struct panel *panel, const char *argument)
{
	set_asleep(panel, true);
}

void command_wake(struct panel *panel, const char *argument)
{
	set_asleep(panel, false);
}
