// SPDX-License-Identifier: GPL-2.0
/* "lcdctl page": paragraphs, wrapped at words, a screenful at a time. */
#include <limits.h>
#include <poll.h>

#include "cells.h"
#include "commands.h"

#define PAGE_MS	3000

static const struct option step_option = {
	"step-ms", "N", "the time of a page (default: 3000)",
	.number = &options.step_ms, .least = 1, .most = MAX_STEP_MS,
};

static const struct option count_option = {
	"count", "N", "how often all pages are shown (default: once)",
	.number = &options.count, .least = 1, .most = INT_MAX,
};

/* How many of the characters at the start of @text fit in a row. */
static int fitting(struct panel *panel, const wchar_t *text)
{
	int length = 0;

	for (int cells = 0; text[length] && text[length] != '\n'; length++) {
		cells += cells_taken(panel, text[length]);
		if (cells > panel->width)
			break;
	}
	return length;
}

/* Copy the next row of @text to @out, and return where the one after it begins. */
static const wchar_t *take_row(struct panel *panel, const wchar_t *text, wchar_t **out)
{
	int length = MAX(fitting(panel, text), 1), end = length;

	/* A row ends before a space or after a hyphen. A word that is longer than a row is cut. */
	while (end && text[end] && !wcschr(L" \n", text[end]) &&
	       !(end > 1 && text[end - 1] == '-' && text[end - 2] != ' '))
		end--;
	if (end)
		length = end;
	for (end = length; end && text[end - 1] == ' ';)
		end--;
	*out = wmemcpy(allocate(end + 1, sizeof(**out)), text, end);
	return text + length + wcsspn(text + length, L" \n");
}

/* Returns where the next page begins. */
static const wchar_t *stage_page(struct panel *panel, const wchar_t *text)
{
	for (int row = chosen_row(panel); row <= panel->height; row++) {
		wchar_t *line = L"";

		if (*text)
			text = take_row(panel, text, &line);
		stage_codes(panel, aligned_row(panel, row, options.align, line));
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
