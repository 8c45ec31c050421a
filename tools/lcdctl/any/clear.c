// SPDX-License-Identifier: GPL-2.0
/* "lcdctl clear" */
#include "commands.h"
#include "text/cells.h"

static void clear_text(struct panel *panel)
{
	stage_codes(panel, options.row ? aligned_row(panel, chosen_row(panel), ALIGN_LEFT, L"") : "\f");
}

static void clear_dots(struct panel *panel)
{
	struct area area = module_area(panel, options.module);
	struct picture picture = new_picture(area.width, area.height);

	if (options.invert)
		invert(&picture);
	stage_picture(panel, options.module, &picture);
}

static void run_clear(struct panel *panel, const char *argument)
{
	if (panel->kind == TEXT_PANEL)
		clear_text(panel);
	else
		clear_dots(panel);
}

const struct command clear_command = {
	.name = "clear",
	.summary = "clear the panel, or one row or module",
	.run = run_clear,
	.kinds = ANY_PANEL,
	.options = OPTIONS(&panel_option, &row_option, &module_option, &invert_option),
};
