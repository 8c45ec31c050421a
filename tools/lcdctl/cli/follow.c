// SPDX-License-Identifier: GPL-2.0
/* --follow: shows the latest line of a stream, and drops those that came while the glass was busy. */
#include <err.h>

#include "lcdctl.h"

/* No panel shows more of a line than this. */
#define LINE_BYTES	4096
/* Input that never pauses is shown this often. */
#define LONGEST_READ_MS	50

struct follower {
	void (*show)(const char *line, void *data);
	void *data;
	struct input *input;
	char partial[LINE_BYTES + 1], latest[LINE_BYTES + 1];
	size_t length;		/* of @partial */
	bool has_latest;	/* that has not been shown */
};

static void end_line(struct follower *follower)
{
	memcpy(follower->latest, follower->partial, follower->length);
	follower->latest[follower->length] = '\0';
	follower->length = 0;
	follower->has_latest = true;
}

/* Read until there is a line, and on while more is at hand. Returns false if the input ends. */
static bool read_latest(struct follower *follower)
{
	int64_t end_ms = 0;

	for (;;) {
		int c;

		if (follower->has_latest && !input_is_buffered(follower->input)) {
			end_ms = end_ms ?: now_ms() + LONGEST_READ_MS;
			if (now_ms() >= end_ms || !wait_for_input(follower->input, 0))
				return true;
		}
		c = read_input(follower->input);
		if (c == '\n' || (c == EOF && follower->length))
			end_line(follower);
		if (c == EOF)
			return false;
		if (c != '\n' && c && follower->length < LINE_BYTES)
			follower->partial[follower->length++] = c;
	}
}

static void show_latest(void *data)
{
	struct follower *follower = data;

	follower->show(as_utf8(follower->latest), follower->data);
}

/* A line that cannot be shown is reported, and the next is tried. */
void follow_input(void (*show)(const char *line, void *data), void *data)
{
	struct follower *follower = allocate(1, sizeof(*follower));
	bool goes_on, failed = false;

	*follower = (struct follower){ show, data, open_input(NULL) };
	do {
		goes_on = read_latest(follower);
		if (follower->has_latest && attempt(show_latest, follower)) {
			warnx("%s", last_error());
			failed = true;
		}
		follower->has_latest = false;
	} while (goes_on);
	if (failed)
		exit(EXIT_FAILURE);
}
