// SPDX-License-Identifier: GPL-2.0
/* "lcdctl keys": a line for each press, release, long press and turn. */
#include <limits.h>
#include <unistd.h>

#include "base/events.h"
#include "commands.h"
#include "keys.h"

#define MAX_DOWN		128

static int hold_after_ms, repeat_every_ms, sleep_after_s;	/* 0 if not given */
static bool grab, rotary;

static const struct option count_option = {
	"count", "N", "end after this many lines (default: until interrupted)",
	.number = &options.count, .least = 1, .most = INT_MAX,
};

static const struct option grab_option = {
	"grab", NULL, "keep the keys from the console and from other programs", .flag = &grab,
};

static const struct option hold_option = {
	"hold", "MS", "also report a key that has been down this long",
	.number = &hold_after_ms, .least = 1, .most = 3600000,
};

static const struct option repeat_option = {
	"repeat", "MS", "also report a key this often while it is down",
	.number = &repeat_every_ms, .least = 10, .most = 3600000,
};

static const struct option sleep_after_option = {
	"sleep-after", "S", "sleep when no key has been pressed for S seconds",
	.number = &sleep_after_s, .least = 1, .most = 86400,
};

static const struct option rotary_option = {
	"rotary", NULL, "also report the turns of a rotary encoder", .flag = &rotary,
};

struct key {
	const struct keypad *keypad;
	int code;
	int module;		/* -1 for a button */
	int64_t hold_ms;	/* when a key that is down will count as held; 0 for never */
	int64_t repeat_ms;	/* when it is next repeated; 0 for never */
	bool is_silent;		/* its press woke the panel, so its release is not reported either */
};

struct listener {
	const struct panel *only;	/* the one that --panel names */
	const struct panel *chain_panel;
	struct key down[MAX_DOWN];
	int down_count;
	int printed;
};

static const char *name_of(int code)
{
	static const char *const names[KEY_CNT] = {
		[KEY_SELECT] = "select", [KEY_ENTER] = "select", [KEY_UP] = "up",
		[KEY_DOWN] = "down", [KEY_LEFT] = "left", [KEY_RIGHT] = "right",
	};

	return names[code] ?: format("code-%d", code);
}

static bool has_enough(const struct listener *listener)
{
	return options.count && listener->printed >= options.count;
}

static void print_event(struct listener *listener, const char *event, const struct key *key,
			const char *name)
{
	const struct panel *owner = key->keypad->owner;

	if (has_enough(listener))
		return;
	listener->printed += !!options.count;
	if (options.json)
		printf("{\"event\": \"%s\", \"module\": %s, \"button\": %s, \"code\": %d%s}\n", event,
		       key->module < 0 ? "null" : format("%d", key->module),
		       name ? json_string(name) : "null", key->code,
		       owner ? format(", \"panel\": \"%s\"", owner->name) : "");
	else
		printf("%s %s\n", event, name ?: format("%d", key->module));
}

static void report(struct listener *listener, const char *event, const struct key *key)
{
	const char *label = key->keypad->labels[key->code];

	if (key->is_silent || !module_is_chosen(key->module))
		return;
	if (!label && key->module < 0)
		label = name_of(key->code);
	print_event(listener, event, key, label);
}

/* Where the device tree does not say, modules' switches are a chain's, and buttons a text panel's. */
static bool is_wanted(const struct listener *listener, const struct key *key)
{
	if (!listener->only || key->keypad->has_owner)
		return true;
	return key->module < 0 ? listener->only->kind == TEXT_PANEL : !!listener->chain_panel;
}

static void handle_key(void *data, struct keypad *keypad, int code, bool down)
{
	struct listener *listener = data;
	const struct panel *chain = is_virtual_keypad(keypad) ? NULL : listener->chain_panel;
	struct key key = { keypad, code, module_of_key(chain, code) };

	if (!is_wanted(listener, &key))
		return;

	if (down) {
		key.is_silent = idle_note_use(true);
		key.hold_ms = hold_after_ms ? now_ms() + hold_after_ms : 0;
		key.repeat_ms = repeat_every_ms ? now_ms() + repeat_every_ms : 0;
		if (listener->down_count < MAX_DOWN)
			listener->down[listener->down_count++] = key;
	}
	for (int i = 0; !down && i < listener->down_count; i++) {
		if (listener->down[i].keypad == keypad && listener->down[i].code == code) {
			key = listener->down[i];
			listener->down[i] = listener->down[--listener->down_count];
			idle_note_use(false);
		}
	}
	report(listener, down ? "press" : "release", &key);
}

static void handle_turn(void *data, struct keypad *keypad, int steps)
{
	const struct key key = { keypad, 0, -1 };

	if (!steps || idle_note_use(true) || options.module >= 0)
		return;
	for (int i = 0; i < abs(steps); i++)
		print_event(data, "turn", &key, steps > 0 ? "right" : "left");
}

/* Do what is due. Returns the milliseconds until the next such thing, or -1 if there is none. */
static int run_timers(struct listener *listener)
{
	int64_t now = now_ms(), next = 0;

	for (struct key *key = listener->down; key < listener->down + listener->down_count; key++) {
		if (key->hold_ms && key->hold_ms <= now) {
			key->hold_ms = 0;
			report(listener, "hold", key);
		}
		if (key->repeat_ms && key->repeat_ms <= now) {
			/* A reader that has held us up does not get the missed repeats in a burst. */
			key->repeat_ms += repeat_every_ms * (1 + (now - key->repeat_ms) / repeat_every_ms);
			report(listener, "repeat", key);
		}
		next = earlier(next, earlier(key->hold_ms, key->repeat_ms));
	}
	return ms_until(earlier(next, idle_run(listener->down_count)));
}

static void find_chain(struct listener *listener)
{
	if (listener->only)
		listener->chain_panel = owns_loose_switches(listener->only) ? listener->only : NULL;
	else
		listener->chain_panel = first_nkk();
}

/* The panel that --sleep-after is for */
static const struct panel *find_sleeper(const struct listener *listener, const struct keypad *first)
{
	if (listener->only)
		return listener->only;
	if (first->owner)
		return first->owner;
	return listener->chain_panel ?: choose_panel(ANY_PANEL);
}

static void run_keys(struct panel *unused, const char *argument)
{
	struct listener *listener = allocate(1, sizeof(*listener));
	const struct keypad_handler handler = { handle_key, handle_turn, listener };
	struct keypad *keypads;
	struct pollfd *files;
	int count;

	listener->only = options.panel ? choose_panel(ANY_PANEL) : NULL;
	find_chain(listener);
	keypads = open_keypads(listener->only, grab, rotary, &count);
	if (!count)
		die("no keys were found; \"lcdctl doctor\" looks for the cause");
	if (sleep_after_s)
		idle_begin(find_sleeper(listener, keypads), sleep_after_s);

	files = allocate(count + 2 + IDLE_FILES, sizeof(*files));
	for (int i = 0; i < count; i++)
		files[i] = (struct pollfd){ keypads[i].fd, POLLIN };
	/* The end of a pipe's reader is our end too. */
	files[count].fd = STDOUT_FILENO;
	files[count + 1] = (struct pollfd){ sleep_after_s ? catch_ending_signals() : -1, POLLIN };

	for (int wait_ms = 0; !has_enough(listener) && !files[count].revents;) {
		const void *mark = scratch_mark();

		idle_files(files + count + 2);
		poll(files, count + 2 + IDLE_FILES, wait_ms);
		if (files[count + 1].revents && ending_signal_came()) {
			idle_end();
			end_by_that_signal();
		}
		for (int i = 0; i < count; i++)
			if (files[i].revents)
				read_keypad(&keypads[i], &handler);
		wait_ms = run_timers(listener);
		flush_output();
		scratch_release(mark);
	}
}

const struct command keys_command = {
	.name = "keys",
	.summary = "print a line for each press and release of a key",
	.run = run_keys,
	.flags = NOT_IN_BATCH,
	.options = OPTIONS(&panel_option, &module_option, &json_option, &count_option,
			   &grab_option, &hold_option, &repeat_option, &sleep_after_option, &rotary_option),
};
