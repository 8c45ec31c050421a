// SPDX-License-Identifier: GPL-2.0
/* Runs commands as their lines arrive, and sends what they stage when the input pauses. */
#include <err.h>

#include "commands.h"

#define MAX_LINE_BYTES	8192
/* A line that follows within this time belongs to the same picture. */
#define PAUSE_MS	1
/* Input that never pauses is shown this often. */
#define LONGEST_HOLD_MS	100

struct batch {
	struct input *input;
	const struct command_line *defaults;
	unsigned long long number;	/* of the last line that was read */
	char line[MAX_LINE_BYTES + 1];
	size_t length;			/* stops at one over the limit */
	int64_t held_since_ms;
	bool failed;
};

static void run_line(void *data)
{
	struct batch *batch = data;
	char **words = allocate(batch->length / 2 + 2, sizeof(*words));

	if (batch->length > MAX_LINE_BYTES)
		die("the line is over the limit of %d bytes", MAX_LINE_BYTES);
	batch->line[batch->length] = '\0';
	if (strlen(batch->line) < batch->length)
		die("the line holds a NUL byte, so it is not text");

	if (split_words(batch->line, words))
		run_command(words, batch->defaults);
}

static void send_group(void *unused)
{
	send_staged();
}

static void end_group(struct batch *batch)
{
	while (attempt(send_group, NULL)) {
		warnx("line %llu: %s", batch->number, last_error());
		batch->failed = true;
	}
	look_for_panels_again();
}

/* Returns false if the input has ended. */
static bool read_line(struct batch *batch)
{
	batch->length = 0;
	for (;;) {
		bool paused = !input_is_buffered(batch->input) &&
			      (now_ms() - batch->held_since_ms > LONGEST_HOLD_MS ||
			       !wait_for_input(batch->input, PAUSE_MS));
		int c;

		if (paused)
			end_group(batch);
		c = read_input(batch->input);
		if (paused)
			batch->held_since_ms = now_ms();
		if (c == EOF || c == '\n')
			return c != EOF || batch->length;
		if (batch->length <= MAX_LINE_BYTES)
			batch->line[batch->length++] = c;
	}
}

static void run_batch(struct panel *unused, const char *path)
{
	struct batch *batch = allocate(1, sizeof(*batch));

	batch->input = open_input(path);
	batch->defaults = running_command_line();
	while (read_line(batch)) {
		batch->number++;
		if (attempt(run_line, batch)) {
			warnx("line %llu: %s", batch->number, last_error());
			batch->failed = true;
		}
	}
	end_group(batch);
	show_staged();
	if (batch->failed)
		exit(EXIT_FAILURE);
}

const struct command batch_command = {
	.name = "batch",
	.argument = "[FILE]",
	.summary = "run commands, one a line, as they arrive",
	.run = run_batch,
	.flags = ARGUMENT_OPTIONAL | NOT_IN_BATCH | HANDS_OPTIONS_ON,
};
