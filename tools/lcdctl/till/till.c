// SPDX-License-Identifier: GPL-2.0
/* "lcdctl till": shows what till programs send to a port, in a window of a text panel. */
#include <err.h>
#include <unistd.h>

#include "base/events.h"
#include "controls/light.h"
#include "epson.h"
#include "port.h"
#include "text/part.h"

/* Bytes that follow within this time belong to one message, so a clear does not flicker. */
#define PAUSE_MS	10
#define LONGEST_HOLD_MS	100
/* A panel that is back may not be ours to open yet, as udev has still to see it. */
#define RETRY_MS	500

enum { PORT, CLOSES, UEVENTS, ENDING, FILES };

struct till {
	struct epson_display display;
	struct panel pattern;	/* the panel as it was chosen, to know it again after a replug */
	struct part corner;	/* of the window; its panel is not kept */
	bool has_message, has_news, is_failing;
	ino_t shown_on;		/* the identity of the panel that has the last message */
	int shown_percent;
	int64_t retry_ms;
};

static struct panel *find_again(const struct panel *pattern)
{
	struct panel *found = NULL;

	look_for_panels_again();
	for (struct panel *panel = find_panels(); panel; panel = panel->next)
		if (panel->kind == TEXT_PANEL && !strcmp(panel->type, pattern->type) &&
		    !strcmp(panel->label, pattern->label) && (!found || !strcmp(panel->name, pattern->name)))
			found = panel;
	return found;
}

/* Each character must keep to its one cell, so one that the driver would spell out is replaced. */
static const char *row_text(struct panel *panel, const struct epson_display *display, int y, int width)
{
	wchar_t *row = allocate(width + 1, sizeof(*row));

	for (int x = 0; x < width; x++) {
		wchar_t c = display->blink == DARK ? ' ' : display->cells[y][x];

		row[x] = cells_taken(panel, c) == 1 ? c : '?';
	}
	return format("%ls", row);
}

/* The file stays in the window, so that the window's cursor stays in sight. */
static const char *window_codes(struct panel *panel, const struct till *till)
{
	const struct epson_display *display = &till->display;
	const struct part *corner = &till->corner;
	int rows = MIN(EPSON_ROWS, panel->height - corner->row + 1);
	int width = MIN(EPSON_COLUMNS, corner->width);
	const char *codes = format("\033[?%d;%d;%d;%dw\033[%dm", corner->row, corner->column,
				   corner->row + rows - 1, corner->column + width - 1,
				   display->blink == BLINKING ? 5 : 0);

	for (int y = 0; y < rows; y++)
		codes = format("%s\033[%dH%s", codes, y + 1, row_text(panel, display, y, width));
	return format("%s\033[%d;%dH\033[?25%c", codes, display->y + 1, display->x + 1,
		      display->shows_cursor ? 'h' : 'l');
}

static void show_message(void *data)
{
	struct till *till = data;
	struct panel *panel = find_again(&till->pattern);

	if (!panel)
		die("%s has gone; its messages will show when it is back", till->pattern.name);
	if (!till->has_news && panel->identity == till->shown_on)
		return;

	stage_codes(panel, window_codes(panel, till));
	send_staged();
	till->shown_on = panel->identity;
	till->has_news = false;
	if (till->display.percent != till->shown_percent) {
		const struct light light = { 0xffffff, .has_level = true, .percent = till->display.percent };

		till->shown_percent = till->display.percent;
		light_text_panel(panel, &light, false);
		send_staged();
	}
}

/* A fault is reported once, and the port goes on. */
static void try_to_show(struct till *till)
{
	bool failed = attempt(show_message, till);

	if (failed && !till->is_failing)
		warnx("%s", last_error());
	till->is_failing = failed;
	till->retry_ms = failed ? now_ms() + RETRY_MS : 0;
}

static void read_message(struct till *till, struct pollfd *port)
{
	int64_t end_ms = now_ms() + LONGEST_HOLD_MS;
	uint8_t bytes[4096];

	do {
		ssize_t count = read(port->fd, bytes, sizeof(bytes));

		epson_write(&till->display, bytes, MAX(count, 0));
	} while (now_ms() < end_ms && poll(port, 1, PAUSE_MS) > 0);
	till->has_message = till->has_news = true;
}

static void run_till(struct panel *panel, const char *link)
{
	struct till till = { .pattern = *panel, .corner = chosen_part(panel), .shown_percent = 100 };
	struct pollfd files[FILES] = {
		[UEVENTS] = { listen_for_uevents(), POLLIN },
		[ENDING] = { catch_ending_signals(), POLLIN },
	};
	struct till_port port;

	if (!link)
		die_usage("expected \"lcdctl till LINK\"");
	need_windows(panel);
	panel_file(panel);
	epson_start(&till.display);
	port = open_till_port(link);
	files[PORT] = (struct pollfd){ port.fd, POLLIN };
	files[CLOSES] = (struct pollfd){ port.closes_fd, POLLIN };

	while (!ending_signal_came()) {
		poll(files, FILES, ms_until(till.retry_ms));
		drain_events(files[UEVENTS].fd);
		if (files[PORT].revents)
			read_message(&till, &files[PORT]);
		note_till_port_closed();
		if (till.has_message)
			try_to_show(&till);
	}
}

const struct command till_command = {
	.name = "till",
	.argument = "LINK",
	.summary = "offer a serial port that takes Epson's codes for a customer display",
	.run = run_till,
	.kinds = TEXT_PANEL,
	.flags = ARGUMENT_OPTIONAL | NOT_IN_BATCH | REFUSES_JSON,
	.options = OPTIONS(&panel_option, &row_option, &column_option),
};
