// SPDX-License-Identifier: GPL-2.0
/* The commands for text panels. Each update is one write(), so nothing flickers. */
#include <limits.h>
#include <poll.h>

#include "cells.h"
#include "commands.h"

static char *place(struct panel *panel, int row, int align, const wchar_t *text)
{
	struct letters letters = lay_out(panel, text, panel->width);
	int room = panel->width - letters.cells;

	return row_codes(panel, row, room * MAX(align, ALIGN_LEFT) / ALIGN_RIGHT, &letters);
}

void command_line(struct panel *panel, const char *text)
{
	stage_codes(panel, place(panel, chosen_row(panel), options.align, printable(text, false)));
}

void text_clear(struct panel *panel, const char *argument)
{
	stage_codes(panel, options.row ? place(panel, chosen_row(panel), ALIGN_LEFT, L"") : "\f");
}

/* The text enters with its beginning, so Hebrew runs to the right. */
void command_marquee(struct panel *panel, const char *text)
{
	struct letters letters = lay_out(panel, printable(text, false), INT_MAX / 2);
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
			poll(NULL, 0, options.step_ms);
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
	stage_codes(panel, place(panel, chosen_row(panel), ALIGN_LEFT, bar));
}

/* Shapes in half-cells: an octal digit is a line of them, and its 4 the left one. */
static const struct shape {
	char character;
	int width;
	const char *tall, *low;
} shapes[] = {
	{ '0', 3, "75555570", "7557" }, { '1', 3, "26222270", "6227" },
	{ '2', 3, "71174470", "6127" }, { '3', 3, "71171170", "7317" },
	{ '4', 3, "55571110", "5571" }, { '5', 3, "74471170", "7616" },
	{ '6', 3, "74475570", "4757" }, { '7', 3, "71111110", "7122" },
	{ '8', 3, "75575570", "3757" }, { '9', 3, "75571170", "7571" },
	{ '-', 3, "00070000", "0700" }, { ' ', 1, "00000000", "0000" },
	{ ':', 1, "00404000", "0404" }, { '.', 1, "00000040", "0004" },
};

static const struct shape *find_shape(char character)
{
	for (size_t i = 0; i < ARRAY_SIZE(shapes); i++)
		if (shapes[i].character == character)
			return &shapes[i];
	die("big digits can show only 0 to 9, \"-\", \":\", \".\" and spaces");
}

void command_digits(struct panel *panel, const char *text)
{
	int top = chosen_row(panel), rows = panel->height - top + 1 >= 4 ? 4 : 2;
	wchar_t *line = allocate(4 * strlen(text) + 1, sizeof(*line));
	const char *codes = "";

	if (top + rows - 1 > panel->height)
		die("big digits need two rows, and %s has only one from row %d", panel->name, top);
	for (int row = 0; row < rows; row++) {
		int cells = 0;

		for (const char *c = text; *c; c++) {
			const struct shape *shape = find_shape(*c);
			const char *halves = (rows == 4 ? shape->tall : shape->low) + 2 * row;

			if (c > text)
				line[cells++] = ' ';
			for (int bit = 2; bit > 2 - shape->width; bit--)
				line[cells++] = L" ▀▄█"[(halves[0] >> bit & 1) + (halves[1] >> bit & 1) * 2];
		}
		if (cells > panel->width)
			die("the digits need %d columns, and %s has %d", cells, panel->name, panel->width);
		codes = format("%s%s", codes, place(panel, top + row, options.align, line));
	}
	stage_codes(panel, codes);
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
		codes = format("%s%s", codes, place(panel, row, ALIGN_LEFT, line));
	}
	stage_codes(panel, codes);
}
