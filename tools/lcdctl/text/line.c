// SPDX-License-Identifier: GPL-2.0
/* "lcdctl line": one row of text, which may slide. */
#include "cells.h"
#include "commands.h"

/* The driver keeps this many cells of a row that slides. */
#define LONG_ROW_CELLS	256

static bool scroll;

static const struct option scroll_option = {
	"scroll", NULL, "let text that is too long slide by itself", .flag = &scroll,
};

static const struct option step_option = {
	"step-ms", "N", "with --scroll, set the time of the panel's steps",
	.number = &options.step_ms, .least = 1, .most = MAX_STEP_MS,
};

static void stage_line(struct panel *panel, int row, const wchar_t *text)
{
	struct letters letters = scroll ? lay_out(panel, text, LONG_ROW_CELLS) : (struct letters){ };

	if (letters.cells <= panel->width) {
		stage_codes(panel, aligned_row(panel, row, options.align, text));
		return;
	}
	if (!exists(format("%s/scroll_step_ms", panel->sysfs)))
		die("the driver of %s cannot scroll; reboot if auxlcd was upgraded", panel->name);
	if (options.step_ms)
		write_attribute(panel->sysfs, "scroll_step_ms", format("%d", options.step_ms));
	/* The mode is saved, switched on, and restored. */
	stage_codes(panel, format("\033[?7703s\033[?7703h\033[%d;1H\033[2K%s\033[?7703r", row,
				  letters_text(letters.list, letters.count)));
}

static void run_line(struct panel *panel, const char *argument)
{
	const wchar_t *text = panel_text(argument, false), *romanised;
	int row = chosen_row(panel);

	stage_line(panel, row, text);
	romanised = romanise_lost_words(panel, row, 1, text);
	if (romanised)
		stage_line(panel, row, romanised);
}

const struct command line_command = {
	.name = "line",
	.argument = "TEXT",
	.summary = "replace one row",
	.run = run_line,
	.kinds = TEXT_PANEL,
	.options = OPTIONS(&panel_option, &row_option, &align_option, &scroll_option, &step_option,
			   &follow_option),
};
