// SPDX-License-Identifier: GPL-2.0
/* "lcdctl preflight": chooses what is to be checked. */
#include "commands.h"
#include "preflight.h"

#define USUAL_SECONDS	30

#define AFTER_METER	"If the meter has read as listed too, connect the panel in this order:"
#define AFTER_PORT	"Connect the module in this order:"

static int seconds;

static bool is_lb524(const struct panel *panel)
{
	return !strcmp(panel->type, "lb524");
}

static bool is_fragile(const struct panel *panel)
{
	return is_fragile_dot_panel(panel) || is_lb524(panel);
}

/* A verdict must not be taken for another panel's, so this never picks one of several. */
static struct panel *find_fragile_panel(void)
{
	struct panel *found = options.panel ? choose_panel(ANY_PANEL) : NULL;

	if (found && !is_fragile(found))
		die("%s is no LCDOT-24, NKK or LB524, and needs no preflight", found->name);
	if (found)
		return found;
	for (struct panel *panel = find_panels(); panel; panel = panel->next) {
		if (!is_fragile(panel))
			continue;
		if (found && !is_same_device(found, panel))
			die_usage("both %s and %s could be meant; name one with --panel", found->name, panel->name);
		found = found ?: panel;
	}
	return found;
}

static void run_preflight(struct panel *unused, const char *port)
{
	struct panel *panel = port ? NULL : find_fragile_panel();

	if (port && options.panel)
		die_usage("name a port or a panel, and not both");
	if (port && serial_port_name(port))
		printf("%s is for an LB524. It must not be connected yet.\n", port);
	if (port)
		check_port(port);
	else if (!panel)
		object("no driver of an LCDOT-24, an NKK or an LB524 is running. Add its dtoverlay= line to "
		       "config.txt, and reboot; if it is there, \"sudo lcdctl doctor\" looks for the cause");
	else if (is_lb524(panel))
		check_lb524(panel);
	else
		check_dot_panel(panel, seconds);

	if (!give_verdict(panel && !is_lb524(panel) ? AFTER_METER : AFTER_PORT))
		exit(EXIT_FAILURE);
}

static const struct option seconds_option = {
	"seconds", "N", "how long the pictures change under load (default: 30)",
	.number = &seconds, .least = 1, .most = 86400, .unset = USUAL_SECONDS,
};

const struct command preflight_command = {
	.name = "preflight",
	.argument = "[PORT]",
	.summary = "check the Pi before an LCDOT-24, NKK or LB524 is connected",
	.run = run_preflight,
	.flags = ARGUMENT_OPTIONAL | NOT_IN_BATCH | REFUSES_JSON,
	.options = OPTIONS(&panel_option, &seconds_option),
};
