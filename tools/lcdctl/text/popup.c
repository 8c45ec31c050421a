// SPDX-License-Identifier: GPL-2.0
/* "lcdctl popup": text in a floating window, which the driver takes away by itself. */
#include "part.h"

#define POPUP_MS	3000

static int shown_ms;

static int parse_time(const char *text)
{
	return parse_seconds("--seconds", text, 0.001, 3600);
}

static const struct option seconds_option = {
	"seconds", "N", "how long it stays (default: 3)",
	.number = &shown_ms, .parse = parse_time, .unset = POPUP_MS,
};

/* The text is wrapped at words. What is left for the last row is cut there, as a line is. */
static void run_popup(struct panel *panel, const char *argument)
{
	const wchar_t *text = panel_text(argument, true);
	struct part top = chosen_part(panel);
	int rows = options.row ? 1 : panel->height;
	const char *codes = floating_window(&top, rows, shown_ms);

	for (int row = 1; row <= rows; row++) {
		const struct part inside = { panel, row, 1, top.width };
		wchar_t *line = L"";

		if (*text == '\n' && row < rows) {
			text++;
		} else if (*text && row < rows) {
			text = take_row(panel, text, top.width, &line);
		} else {
			line = wmemcpy(allocate(wcslen(text) + 1, sizeof(*line)), text, wcslen(text));
			for (wchar_t *end; (end = wcschr(line, '\n'));)
				*end = ' ';
		}
		codes = format("%s%s", codes, aligned_codes(&inside, options.align,
							    mark_cut_number(panel, line, top.width)));
	}
	stage_codes(panel, format("%s" LEAVE_WINDOW, codes));
}

const struct command popup_command = {
	.name = "popup",
	.argument = "TEXT",
	.summary = "cover the screen, or a part of it, for a moment",
	.run = run_popup,
	.kinds = TEXT_PANEL,
	.options = OPTIONS(&panel_option, PART_OPTIONS, &align_option, &seconds_option),
};
