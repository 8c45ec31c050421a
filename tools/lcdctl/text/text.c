// SPDX-License-Identifier: GPL-2.0
/* The commands for text panels. Each update is one write(), so nothing flickers. */
#include <limits.h>
#include <poll.h>

#include "cells.h"
#include "commands.h"

#define MARQUEE_STEP_MS	300
/* The driver keeps this many cells of a row that slides. */
#define LONG_ROW_CELLS	256

static void stage_line(struct panel *panel, int row, const wchar_t *text)
{
	struct letters letters = options.scroll ? lay_out(panel, text, LONG_ROW_CELLS) :
						  (struct letters){ };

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

void command_line(struct panel *panel, const char *argument)
{
	const wchar_t *text = panel_text(argument, false), *romanised;
	int row = chosen_row(panel);

	stage_line(panel, row, text);
	romanised = romanise_lost_words(panel, row, 1, text);
	if (romanised)
		stage_line(panel, row, romanised);
}

void text_clear(struct panel *panel, const char *argument)
{
	stage_codes(panel, options.row ? aligned_row(panel, chosen_row(panel), ALIGN_LEFT, L"") : "\f");
}

/* The text enters with its beginning, so Hebrew runs to the right. */
void command_marquee(struct panel *panel, const char *text)
{
	struct letters letters = lay_out(panel, panel_text(text, false), INT_MAX / 2);
	int row = chosen_row(panel);

	if (options.in_batch && !options.count)
		die_usage("in a batch, marquee needs --count");
	for (int pass = 0; !options.count || pass < options.count; pass += !!options.count) {
		for (int step = 1; step <= panel->width + letters.cells; step++) {
			int left = letters.right_to_left ? step - letters.cells : panel->width - step;
			const void *mark = scratch_mark();

			stage_codes(panel, row_codes(panel, row, left, &letters));
			show_staged();
			scratch_release(mark);
			poll(NULL, 0, options.step_ms ?: MARQUEE_STEP_MS);
		}
	}
}

void command_bar(struct panel *panel, const char *argument)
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

/*
 * Each row starts with its number and ends with a bar, which shows a wrong size.
 * Between them the characters count up, which shows a swapped or stuck data line.
 */
void text_pattern(struct panel *panel, const char *argument)
{
	static const char alphabet[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";
	wchar_t *line = allocate(panel->width + 1, sizeof(*line));
	const char *codes = "";
	size_t next = 0;

	for (int row = 1; row <= panel->height; row++) {
		for (int column = 1; column < panel->width - 1; column++)
			line[column] = alphabet[next++ % strlen(alphabet)];
		line[0] = '0' + row;
		line[panel->width - 1] = '|';
		codes = format("%s%s", codes, aligned_row(panel, row, ALIGN_LEFT, line));
	}
	stage_codes(panel, codes);
}
