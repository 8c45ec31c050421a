// SPDX-License-Identifier: GPL-2.0
/* "lcdctl menu": a list in a floating window, from which buttons or a knob choose. */
#include "controls/keys.h"
#include "part.h"

#define PATIENCE_MS	30000
/* A button that is held moves on after the first time, and then once in each second time. */
#define FIRST_REPEAT_MS	500
#define REPEAT_MS	150

enum outcome { UNDECIDED, CHOSEN, CANCELLED };

struct menu {
	struct part top;	/* the first row of its window */
	int rows;
	char **items;
	int count, current;
	int first;		/* the item in the top row */
	enum outcome outcome;
	int held;		/* the step of the button that is down, or 0 */
	int64_t repeat_ms, give_up_ms;
};

static int patience_ms;

static int parse_time(const char *text)
{
	return parse_seconds("--seconds", text, 0, 86400);
}

static const struct option seconds_option = {
	"seconds", "N", "give up after this long without use (default: 30; 0: never)",
	.number = &patience_ms, .parse = parse_time, .unset = PATIENCE_MS,
};

/* Each line of @text that is not blank */
static void find_items(struct menu *menu, const char *text)
{
	char *rest = format("%s", text);

	menu->items = allocate(strlen(text) / 2 + 1, sizeof(*menu->items));
	for (char *line; (line = strsep(&rest, "\n"));) {
		/* Text that cannot be shown is refused now, and not when it scrolls into view. */
		printable(line, false);
		if (line[strspn(line, " \t\r")])
			menu->items[menu->count++] = line;
	}
	if (!menu->count)
		die_usage("the menu has no items");
}

static void show_menu(struct menu *menu)
{
	struct panel *panel = menu->top.panel;

	menu->first = MIN(MAX(menu->first, menu->current - menu->rows + 1), menu->current);
	for (int row = 0; row < menu->rows; row++) {
		const struct part after_mark = { panel, row + 1, 2, menu->top.width - 1 };
		int item = menu->first + row;
		const wchar_t *text = panel_text(item < menu->count ? menu->items[item] : "", false);

		stage_codes(panel, format("\033[%d;1H%c", row + 1, item == menu->current ? '>' : ' '));
		stage_codes(panel, aligned_codes(&after_mark, ALIGN_LEFT,
						 mark_cut_number(panel, text, after_mark.width)));
	}
	show_staged();
}

static void move(struct menu *menu, int steps)
{
	if (menu->outcome != UNDECIDED)
		return;
	menu->current = MIN(MAX(menu->current + steps, 0), menu->count - 1);
	menu->give_up_ms = patience_ms ? now_ms() + patience_ms : 0;
}

static void handle_key(void *data, struct keypad *keypad, int code, bool down)
{
	struct menu *menu = data;

	menu->held = 0;
	if (!down || menu->outcome != UNDECIDED)
		return;

	if (code == KEY_UP || code == KEY_DOWN) {
		menu->held = code == KEY_UP ? -1 : 1;
		menu->repeat_ms = now_ms() + FIRST_REPEAT_MS;
		move(menu, menu->held);
	} else if (code == KEY_RIGHT || is_select_key(code)) {
		menu->outcome = CHOSEN;
	} else if (code == KEY_LEFT || code == KEY_ESC || code == KEY_BACK) {
		menu->outcome = CANCELLED;
	}
}

static void handle_turn(void *data, struct keypad *keypad, int steps)
{
	move(data, steps);
}

/* Do what is due. Returns the milliseconds until the next such thing, or -1 if there is none. */
static int run_timers(struct menu *menu)
{
	if (menu->held && menu->repeat_ms <= now_ms()) {
		menu->repeat_ms = now_ms() + REPEAT_MS;
		move(menu, menu->held);
	}
	if (menu->held)
		return MAX(menu->repeat_ms - now_ms(), 0);
	if (menu->give_up_ms && menu->give_up_ms <= now_ms() && menu->outcome == UNDECIDED)
		menu->outcome = CANCELLED;
	return menu->give_up_ms ? MAX(menu->give_up_ms - now_ms(), 0) : -1;
}

static void let_user_choose(struct menu *menu, struct keypad *keypads, int count)
{
	const struct keypad_handler handler = { handle_key, handle_turn, menu };
	struct pollfd *files = allocate(count, sizeof(*files));
	int shown = -1;

	move(menu, 0);
	while (menu->outcome == UNDECIDED) {
		const void *mark = scratch_mark();
		int wait_ms = run_timers(menu);

		for (int i = 0; i < count; i++) {
			grab_when_released(&keypads[i]);
			files[i] = (struct pollfd){ keypads[i].fd, POLLIN };
		}
		if (shown != menu->current)
			show_menu(menu);
		shown = menu->current;
		if (menu->outcome == UNDECIDED)
			poll(files, count, wait_ms);
		for (int i = 0; i < count; i++)
			if (files[i].revents)
				read_keypad(&keypads[i], &handler);
		scratch_release(mark);
	}
}

static void run_menu(struct panel *panel, const char *argument)
{
	struct menu menu = { chosen_part(panel), options.row ? 1 : panel->height };
	struct keypad *keypads;
	int count;

	find_items(&menu, argument);
	if (menu.top.width < 2)
		die("a menu needs at least two columns");
	keypads = open_menu_keypads(panel, &count);
	if (!count)
		die("%s has no buttons, and there is no knob; \"lcdctl doctor\" looks for the cause",
		    panel->name);

	stage_codes(panel, floating_window(&menu.top, menu.rows, 0));
	let_user_choose(&menu, keypads, count);
	stage_codes(panel, LEAVE_WINDOW);
	show_staged();
	if (menu.outcome == CANCELLED)
		exit(EXIT_FAILURE);
	puts(menu.items[menu.current]);
}

const struct command menu_command = {
	.name = "menu",
	.argument = "ITEM...",
	.summary = "let the buttons or a knob choose an item, and print it",
	.run = run_menu,
	.kinds = TEXT_PANEL,
	.flags = ARGUMENTS_AS_LINES | NOT_IN_BATCH | REFUSES_JSON,
	.options = OPTIONS(&panel_option, PART_OPTIONS, &seconds_option),
};
