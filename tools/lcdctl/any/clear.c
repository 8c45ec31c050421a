// SPDX-License-Identifier: GPL-2.0
/* "lcdctl clear" */
#include "dots/dots.h"
#include "text/part.h"

/* Without --row, the columns are cleared in every row. */
static void clear_text(struct part part)
{
	int last_row = options.row ?: part.panel->height;

	if (!options.row && !part.in_window) {
		stage_codes(part.panel, "\f");
		return;
	}
	for (; part.row <= last_row; part.row++)
		stage_codes(part.panel, aligned_codes(&part, ALIGN_LEFT, L""));
}

static void clear_dots(struct panel *panel)
{
	struct area area = chosen_area(panel);
	struct picture picture = new_picture(area.width, area.height);

	if (options.invert)
		invert(&picture);
	deliver(panel, &picture);
}

static void run_clear(struct panel *panel, const char *argument)
{
	if (panel->kind == TEXT_PANEL)
		clear_text(chosen_part(panel));
	else if (columns_were_chosen())
		die("--column and --width are for text panels, and %s has dots", panel->name);
	else
		clear_dots(panel);
}

const struct command clear_command = {
	.name = "clear",
	.summary = "clear the panel, a row, some columns or a module",
	.run = run_clear,
	.kinds = ANY_PANEL,
	.options = OPTIONS(&panel_option, PART_OPTIONS, &module_option, &invert_option),
};
