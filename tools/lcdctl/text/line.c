// SPDX-License-Identifier: GPL-2.0
/* "lcdctl line": one row of text or a part of one, which may slide or flash. */
#include <limits.h>

#include "part.h"

/* The driver keeps this many cells of a text that slides. */
#define LONG_ROW_CELLS	256

static bool scroll, flash;
static const char *right;

static const struct option right_option = {
	"right", "TEXT", "text that stands whole at the right end", .text = &right,
};

static const struct option scroll_option = {
	"scroll", NULL, "let text that is too long slide by itself", .flag = &scroll,
};

static const struct option step_option = {
	"step-ms", "N", "with --scroll, set the time of the panel's steps",
	.number = &options.step_ms, .least = 1, .most = MAX_STEP_MS,
};

static const struct option flash_option = {
	"flash", NULL, "let the text flash until it is replaced", .flag = &flash,
};

static char *line_codes(const struct part *part, int align, const wchar_t *text)
{
	struct panel *panel = part->panel;
	struct letters letters = scroll ? lay_out(panel, text, LONG_ROW_CELLS) : (struct letters){ };

	if (letters.cells <= part->width)
		return aligned_codes(part, align, mark_cut_number(panel, text, part->width));
	if (!exists(format("%s/scroll_step_ms", panel->sysfs)))
		die("the driver of %s cannot scroll; reboot if auxlcd was upgraded", panel->name);
	if (options.step_ms)
		write_attribute(panel->sysfs, "scroll_step_ms", format("%d", options.step_ms));
	return sliding_codes(part, &letters);
}

static void stage_romanised(const struct part *part, int align, const wchar_t *text)
{
	const wchar_t *romanised = romanise_lost_words(part->panel, part->row, part->column,
						       part->width, text);

	if (romanised)
		stage_codes(part->panel, line_codes(part, align, romanised));
}

/* Take from the end of @part the cells for @text, and one blank cell before them if it has one. */
static struct part split_right(struct part *part, const wchar_t *text)
{
	int cells = lay_out(part->panel, text, INT_MAX / 2).cells;
	struct part end = *part;

	if (cells > part->width)
		die("the text of --right needs %d columns, and there are %d", cells, part->width);
	end.width = MIN(cells + 1, part->width);
	part->width -= end.width;
	end.column += part->width;
	return end;
}

static void run_line(struct panel *panel, const char *argument)
{
	const wchar_t *text = panel_text(argument, false);
	const wchar_t *right_text = panel_text(right ?: "", false);
	struct part part = chosen_part(panel), end = { };
	const char *codes = "";

	if (flash || right) {
		need_windows(panel);
		part.in_window = true;
		part.flashes = flash;
	}
	if (*right_text) {
		end = split_right(&part, right_text);
		codes = aligned_codes(&end, ALIGN_RIGHT, right_text);
	}
	if (part.width)
		codes = format("%s%s", line_codes(&part, options.align, text), codes);
	stage_codes(panel, codes);

	if (part.width)
		stage_romanised(&part, options.align, text);
}

const struct command line_command = {
	.name = "line",
	.argument = "TEXT",
	.summary = "replace one row, or a part of it",
	.run = run_line,
	.kinds = TEXT_PANEL,
	.options = OPTIONS(&panel_option, PART_OPTIONS, &align_option, &right_option,
			   &scroll_option, &step_option, &flash_option, &follow_option),
};
