// SPDX-License-Identifier: GPL-2.0
/* The commands for text panels. Each update is one write(), so nothing flickers. */
#include <fcntl.h>
#include <unistd.h>

#include "lcdctl.h"

/* A cell is a character with the accents that follow it. */
static const wchar_t *next_cell(const wchar_t *text)
{
	do
		text++;
	while (*text && !wcwidth(*text));
	return text;
}

static int count_cells(const wchar_t *text)
{
	int count = 0;

	for (; *text; text = next_cell(text))
		count++;
	return count;
}

/* The codes that fill @row with @text, starting at column @left, which may be negative. */
static char *place(const struct panel *panel, int row, int left, const wchar_t *text)
{
	const wchar_t *end;
	int column;

	for (; left < 0 && *text; left++)
		text = next_cell(text);
	left = left < 0 ? 0 : left;
	for (end = text, column = left; *end && column < panel->width; column++)
		end = next_cell(end);

	char *bytes = allocate(end - text + 1, MB_CUR_MAX), *codes;

	wcsnrtombs(bytes, &text, end - text, (end - text) * MB_CUR_MAX, NULL);
	codes = format("\033[%d;1H%*s%s%*s", row, left, "", bytes, panel->width - column, "");
	free(bytes);
	return codes;
}

/* Text that is too long loses its end, whatever the alignment. */
static char *place_aligned(const struct panel *panel, int row, const wchar_t *text)
{
	int room = panel->width - count_cells(text);

	return place(panel, row, room < 0 ? 0 : room * options.align / ALIGN_RIGHT, text);
}

static void send(const struct panel *panel, const char *codes)
{
	int fd = open_panel(panel, O_WRONLY);

	if (write(fd, codes, strlen(codes)) != (ssize_t)strlen(codes))
		die_errno("%s", panel->node);
	finish_panel(panel, fd);
}

static int chosen_row(const struct panel *panel)
{
	if (options.row > panel->height)
		die("%s has no row %d; its rows are 1 to %d", panel->name, options.row, panel->height);
	return options.row ?: 1;
}

void command_line(const struct panel *panel, const char *text)
{
	send(panel, place_aligned(panel, chosen_row(panel), printable(text, false)));
}

void command_marquee(const struct panel *panel, const char *argument)
{
	const wchar_t *text = printable(argument, false);
	int row = chosen_row(panel), cells = count_cells(text);

	for (int pass = 0; !options.count || pass < options.count; pass += !!options.count) {
		for (int left = panel->width - 1; left >= -cells; left--) {
			char *codes = place(panel, row, left, text);

			send(panel, codes);
			free(codes);
			usleep(options.step_ms * 1000);
		}
	}
}

void command_bar(const struct panel *panel, const char *argument)
{
	/* One to four of a cell's five columns */
	static const wchar_t parts[] = L" ▎▍▋▊";
	wchar_t *bar = allocate(panel->width + 2, sizeof(*bar));
	char *end;
	double percent = strtod(argument, &end);
	int columns;

	if (end == argument || (*end && strcmp(end, "%")) || !(percent >= 0 && percent <= 100))
		die_usage("the bar's length must be a percentage from 0 to 100, such as 42.5");
	columns = percent * panel->width * 5 / 100 + 0.5;
	wmemset(bar, L'█', columns / 5);
	bar[columns / 5] = parts[columns % 5];
	send(panel, place(panel, chosen_row(panel), 0, bar));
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

void command_digits(const struct panel *panel, const char *text)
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
		codes = format("%s%s", codes, place_aligned(panel, top + row, line));
	}
	send(panel, codes);
}

/*
 * Each row starts with its number and ends with a bar, which shows a wrong size.
 * Between them the characters count up, which shows a swapped or stuck data line.
 */
void text_pattern(const struct panel *panel)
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
		codes = format("%s%s", codes, place(panel, row, 0, line));
	}
	send(panel, codes);
}
