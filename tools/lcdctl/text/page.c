// SPDX-License-Identifier: GPL-2.0
/* "lcdctl page": paragraphs, wrapped at words, a screenful at a time. */
#include <limits.h>
#include <poll.h>

#include "part.h"

#define PAGE_MS	3000

static const struct option step_option = {
	"step-ms", "N", "the time of a page (default: 3000)",
	.number = &options.step_ms, .least = 1, .most = MAX_STEP_MS,
};

static const struct option count_option = {
	"count", "N", "how often all pages are shown (default: once)",
	.number = &options.count, .least = 1, .most = INT_MAX,
};

/* Returns where the next page begins. */
static const wchar_t *stage_page(struct panel *panel, const wchar_t *text)
{
	for (int row = chosen_row(panel); row <= panel->height; row++) {
		const struct part part = whole_row(panel, row);
		wchar_t *line = L"";

		if (*text)
			text = take_row(panel, text, panel->width, &line);
		stage_codes(panel, aligned_codes(&part, options.align, line));
	}
	return text;
}

static void run_page(struct panel *panel, const char *argument)
{
	const wchar_t *text = panel_text(argument, true);

	text += wcsspn(text, L" \n");
	for (int pass = 0; pass < (options.count ?: 1); pass++) {
		const wchar_t *rest = text;

		do {
			const void *mark = scratch_mark();

			if (pass || rest != text) {
				show_staged();
				poll(NULL, 0, options.step_ms ?: PAGE_MS);
			}
			rest = stage_page(panel, rest);
			scratch_release(mark);
		} while (*rest);
	}
}

const struct command page_command = {
	.name = "page",
	.argument = "TEXT...",
	.summary = "wrap paragraphs at words, and show them page by page",
	.run = run_page,
	.kinds = TEXT_PANEL,
	.flags = ARGUMENTS_AS_LINES,
	.options = OPTIONS(&panel_option, &row_option, &align_option, &step_option, &count_option),
};
