// SPDX-License-Identifier: GPL-2.0
/* Big digits, which are made of half blocks. */
#include "part.h"

/* These are written at their ordinary size, in the top row. */
#define UNITS	L"°CF%"

/* Shapes in half-cells: an octal digit is a line of them, and its 4 the left one. */
static const struct shape {
	wchar_t character;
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
	{ ',', 1, "00000044", "0004" },
};

/* Returns NULL for a unit. */
static const struct shape *find_shape(wchar_t character)
{
	for (size_t i = 0; i < ARRAY_SIZE(shapes); i++)
		if (shapes[i].character == (character == L'−' ? '-' : character))
			return &shapes[i];
	if (!wcschr(UNITS, character))
		die("big digits can show only 0 to 9, \"-\", \":\", \".\" and spaces");
	return NULL;
}

/*
 * A point or a colon that has no gaps beside it. Half blocks would join its neighbours, so it is
 * made of the panel's own small signs, in the rows that the blocks would be in.
 */
static wchar_t narrow_sign(const struct shape *shape, const char *halves, bool is_last_row)
{
	if (shape->character == ':')
		return halves[0] != '0' || halves[1] != '0' ? L'·' : ' ';
	return is_last_row ? shape->character : ' ';
}

/* One of the @rows of @text. If @is_tight, only two digits have a gap between them. */
static wchar_t *draw_row(const wchar_t *text, int row, int rows, bool is_tight)
{
	wchar_t *line = allocate(4 * wcslen(text) + 1, sizeof(*line)), *out = line;
	const struct shape *last = NULL;

	for (const wchar_t *c = text; *c; c++) {
		const struct shape *shape = find_shape(*c);
		const char *halves;

		if (is_tight ? last && shape && last->width > 1 && shape->width > 1 :
			       c > text && (last || shape))
			*out++ = ' ';
		last = shape;
		if (!shape) {
			*out++ = row ? ' ' : *c;
			continue;
		}
		halves = (rows == 4 ? shape->tall : shape->low) + 2 * row;
		if (is_tight && shape->width == 1) {
			*out++ = narrow_sign(shape, halves, row == rows - 1);
			continue;
		}
		for (int bit = 2; bit > 2 - shape->width; bit--)
			*out++ = L" ▀▄█"[(halves[0] >> bit & 1) + (halves[1] >> bit & 1) * 2];
	}
	return line;
}

static void run_digits(struct panel *panel, const char *argument)
{
	struct part part = chosen_part(panel);
	int top = part.row, rows = panel->height - top + 1 >= 4 ? 4 : 2;
	const wchar_t *text = printable(argument, false);
	bool is_tight = (int)wcslen(draw_row(text, 0, rows, false)) > part.width;
	int cells = wcslen(draw_row(text, 0, rows, is_tight));

	if (top + rows - 1 > panel->height)
		die("big digits need two rows, and %s has only one from row %d", panel->name, top);
	if (cells > part.width)
		die("the digits need %d columns, and %s has %d%s", cells, panel->name, part.width,
		    part.in_window ? " there" : "");
	for (int row = 0; row < rows; row++, part.row++)
		stage_codes(panel, aligned_codes(&part, options.align,
						 draw_row(text, row, rows, is_tight)));
}

const struct command digits_command = {
	.name = "digits",
	.argument = "TEXT",
	.summary = "show big digits, on four rows or two",
	.run = run_digits,
	.kinds = TEXT_PANEL,
	.options = OPTIONS(&panel_option, PART_OPTIONS, &align_option, &follow_option),
};
