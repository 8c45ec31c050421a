// SPDX-License-Identifier: GPL-2.0
/* Each update of a part is one write(), and covers all its cells, so nothing flickers. */
#include "part.h"

static int column, width;	/* 0 if not given */

const struct option column_option = {
	"column", "N", "the first column to change, from 1", .number = &column, .least = 1, .most = 99,
};

const struct option width_option = {
	"width", "N", "how many columns (default: up to the right edge)",
	.number = &width, .least = 1, .most = 99,
};

void need_windows(const struct panel *panel)
{
	if (!exists(format("%s/windows", panel->sysfs)))
		die("the driver of %s has no windows; reboot if auxlcd was upgraded", panel->name);
}

struct part whole_row(struct panel *panel, int row)
{
	return (struct part){ panel, row, 1, panel->width };
}

bool columns_were_chosen(void)
{
	return column || width;
}

struct part chosen_part(struct panel *panel)
{
	struct part part = whole_row(panel, chosen_row(panel));

	if (!columns_were_chosen())
		return part;
	if (column > panel->width)
		die("%s has no column %d; its columns are 1 to %d", panel->name, column, panel->width);
	need_windows(panel);
	part.in_window = true;
	part.column = column ?: 1;
	part.width = MIN(width ?: panel->width, panel->width - part.column + 1);
	return part;
}

static char *rectangle(const struct part *top, int rows)
{
	return format("%d;%d;%d;%d", top->row, top->column, top->row + rows - 1,
		      top->column + top->width - 1);
}

char *floating_window(const struct part *top, int rows, int ms)
{
	need_windows(top->panel);
	return format("\033[?%s;%dw", rectangle(top, rows), ms);
}

/* @codes, between those that go to the start of @part and those that leave it. */
static char *within(const struct part *part, const char *codes)
{
	if (!part->in_window)
		return format("\033[%d;%dH%s", part->row, part->column, codes);
	return format("\033[?%sw%s%s" LEAVE_WINDOW, rectangle(part, 1),
		      part->flashes ? "\033[5m" : "", codes);
}

/* A letter that an edge would cut in two is left out. */
char *part_codes(const struct part *part, int left, const struct letters *letters)
{
	const struct letter *first = letters->list, *end = first + letters->count, *letter;
	int used;

	while (left < 0 && first < end)
		left += first++->cells;
	left = MIN(MAX(left, 0), part->width);
	used = left;
	for (letter = first; letter < end && used + letter->cells <= part->width; letter++)
		used += letter->cells;
	return within(part, format("%*s%s%*s", left, "", letters_text(first, letter - first),
				   part->width - used, ""));
}

char *aligned_codes(const struct part *part, int align, const wchar_t *text)
{
	struct letters letters = lay_out(part->panel, text, part->width);
	int room = part->width - letters.cells;

	return part_codes(part, room * MAX(align, ALIGN_LEFT) / ALIGN_RIGHT, &letters);
}

/* The whole screen's sliding mode is everyone's, so it is saved, switched on, and restored. */
char *sliding_codes(const struct part *part, const struct letters *letters)
{
	return within(part, format("\033[?7703s\033[?7703h\033[2K%s\033[?7703r",
				   letters_text(letters->list, letters->count)));
}
