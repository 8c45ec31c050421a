// SPDX-License-Identifier: GPL-2.0
/* "lcdctl bar": a bar graph, in steps of one column of dots. */
#include "dots/dots.h"
#include "text/part.h"

static const char *caption;

static const struct option caption_option = {
	"caption", "TEXT", "on dots, the words above the bar", .text = &caption,
};

static void stage_bar(struct panel *panel, double percent)
{
	/* One to four of a cell's five columns */
	static const wchar_t steps[] = L" ▎▍▋▊";
	struct part part = chosen_part(panel);
	wchar_t *bar = allocate(part.width + 2, sizeof(*bar));
	int columns = percent * part.width * 5 / 100 + 0.5;

	wmemset(bar, L'█', columns / 5);
	bar[columns / 5] = steps[columns % 5];
	stage_codes(panel, aligned_codes(&part, ALIGN_LEFT, bar));
}

static void run_bar(struct panel *panel, const char *argument)
{
	double percent;

	if (!parse_percent(argument, &percent))
		die_usage("the bar's length must be a percentage from 0 to 100, such as 42.5");
	if (panel->kind == DOT_PANEL)
		deliver_bar(panel, percent, caption);
	else
		stage_bar(panel, percent);
}

static bool has_dot_panel(void)
{
	const struct panel *panel = find_panels();

	while (panel && panel->kind != DOT_PANEL)
		panel = panel->next;
	return panel;
}

/* Scripts may pass --module to a bar on a text panel, so that alone does not insist on dots. */
static int kinds_for_bar(void)
{
	if (caption)
		return DOT_PANEL;
	if (options.row || columns_were_chosen())
		return TEXT_PANEL;
	return options.module >= 0 && !options.panel && has_dot_panel() ? DOT_PANEL : ANY_PANEL;
}

const struct command bar_command = {
	.name = "bar",
	.argument = "PERCENT",
	.summary = "draw a bar graph on one row, or on a key",
	.run = run_bar,
	.kinds = ANY_PANEL,
	.choose_kinds = kinds_for_bar,
	.options = OPTIONS(&panel_option, PART_OPTIONS, &module_option, &caption_option,
			   &invert_option, &follow_option),
};
