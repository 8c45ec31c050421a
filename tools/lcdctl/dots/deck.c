// SPDX-License-Identifier: GPL-2.0
/* "lcdctl deck": a wall of keys from a file, which the plugin "deck" reads and runs. */
#include "dots.h"

static bool only_checks;
static const char *output;
static int columns;

static const struct option check_option = {
	"check", NULL, "only check the file and its icons", .flag = &only_checks,
};

static const struct option pages_option = {
	"output", "FILE", "draw all pages in this PNG, or each in a PNG of its own in this folder", 'o',
	.text = &output,
};

static const struct option columns_option = {
	"columns", "N", "the keys in a row of those pictures (default: 8)",
	.number = &columns, .least = 1, .most = 48, .unset = 8,
};

static bool needs_no_wall(void)
{
	return only_checks || output;
}

static void run_or_check(struct panel *panel, const char *path)
{
	if (!path)
		die_usage("expected \"lcdctl deck FILE\"");
	if (panel)
		PLUGIN("deck", run_deck)(panel, path);
	else
		PLUGIN("deck", check_deck)(path, only_checks ? NULL : output, columns);
}

const struct command deck_command = {
	.name = "deck",
	.argument = "FILE",
	.summary = "run a wall of keys from a YAML file, until interrupted",
	.run = run_or_check,
	.kinds = DOT_PANEL,
	.needs_no_panel = needs_no_wall,
	.flags = ARGUMENT_OPTIONAL | NOT_IN_BATCH | REFUSES_JSON,
	.options = OPTIONS(&panel_option, &check_option, &pages_option, &columns_option, &size_option,
			   &shades_option),
};
