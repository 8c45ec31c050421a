// SPDX-License-Identifier: GPL-2.0
/* "lcdctl bar": a bar graph, in steps of one column of dots. */
#include "cells.h"
#include "commands.h"

static void run_bar(struct panel *panel, const char *argument)
{
	/* One to four of a cell's five columns */
	static const wchar_t parts[] = L" ▎▍▋▊";
	wchar_t *bar = allocate(panel->width + 2, sizeof(*bar));
	double percent;
	int columns;

	if (!parse_percent(argument, &percent))
		die_usage("the bar's length must be a percentage from 0 to 100, such as 42.5");
	columns = percent * panel->width * 5 / 100 + 0.5;
	wmemset(bar, L'█', columns / 5);
	bar[columns / 5] = parts[columns % 5];
	stage_codes(panel, aligned_row(panel, chosen_row(panel), ALIGN_LEFT, bar));
}

const struct command bar_command = {
	.name = "bar",
	.argument = "PERCENT",
	.summary = "draw a bar graph on one row",
	.run = run_bar,
	.kinds = TEXT_PANEL,
	.options = OPTIONS(&panel_option, &row_option, &follow_option),
};
