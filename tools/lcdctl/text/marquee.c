// SPDX-License-Identifier: GPL-2.0
/* "lcdctl marquee": text that runs through a row for as long as the command does. */
#include <limits.h>
#include <poll.h>

#include "part.h"

#define MARQUEE_STEP_MS	300

static const struct option step_option = {
	"step-ms", "N", "the time of a step (default: 300)",
	.number = &options.step_ms, .least = 1, .most = MAX_STEP_MS,
};

static const struct option count_option = {
	"count", "N", "the number of passes (default: until interrupted)",
	.number = &options.count, .least = 1, .most = INT_MAX,
};

/* The text enters with its beginning, so Hebrew runs to the right. */
static void run_marquee(struct panel *panel, const char *text)
{
	struct letters letters = lay_out(panel, panel_text(text, false), INT_MAX / 2);
	struct part part = whole_row(panel, chosen_row(panel));

	if (options.in_batch && !options.count)
		die_usage("in a batch, marquee needs --count");
	for (int pass = 0; !options.count || pass < options.count; pass += !!options.count) {
		for (int step = 1; step <= panel->width + letters.cells; step++) {
			int left = letters.right_to_left ? step - letters.cells : panel->width - step;
			const void *mark = scratch_mark();

			stage_codes(panel, part_codes(&part, left, &letters));
			show_staged();
			scratch_release(mark);
			poll(NULL, 0, options.step_ms ?: MARQUEE_STEP_MS);
		}
	}
}

const struct command marquee_command = {
	.name = "marquee",
	.argument = "TEXT",
	.summary = "run text through one row",
	.run = run_marquee,
	.kinds = TEXT_PANEL,
	.options = OPTIONS(&panel_option, &row_option, &step_option, &count_option),
};
