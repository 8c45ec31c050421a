// SPDX-License-Identifier: GPL-2.0
/* "lcdctl bar": a bar graph, in steps of one column of dots. */
#include "part.h"

static void run_bar(struct panel *panel, const char *argument)
{
	/* One to four of a cell's five columns */
	static const wchar_t steps[] = L" ▎▍▋▊";
	struct part part = chosen_part(panel);
	wchar_t *bar = allocate(part.width + 2, sizeof(*bar));
	double percent;
	int columns;

	if (!parse_percent(argument, &percent))
		die_usage("the bar's length must be a percentage from 0 to 100, such as 42.5");
	columns = percent * part.width * 5 / 100 + 0.5;
	wmemset(bar, L'█', columns / 5);
	bar[columns / 5] = steps[columns % 5];
	stage_codes(panel, aligned_codes(&part, ALIGN_LEFT, bar));
}

const struct command bar_command = {
	.name = "bar",
	.argument = "PERCENT",
	.summary = "draw a bar graph on one row",
	.run = run_bar,
	.kinds = TEXT_PANEL,
	.options = OPTIONS(&panel_option, PART_OPTIONS, &follow_option),
};
