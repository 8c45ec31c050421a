// SPDX-License-Identifier: GPL-2.0
/* Presses a virtual wall's keys, by writing their events to its input device. */
#include <fcntl.h>
#include <unistd.h>

#include "controls/keys.h"
#include "watch.h"

/* A wall of up to ten keys across lies on the keyboard as it is. */
#define LETTERS		"1234567890" "qwertyuiop" "asdfghjkl;" "zxcvbnm,./" "QWERTYUIOP" "ASDFGHJKL:"
#define LETTERS_ACROSS	10
#define PRESS_MS	40
/* A terminal does not tell when a key is let go. So after this letter, the next key stays down. */
#define HOLD		' '

static struct {
	int fd;
	char letters[MAX_SWITCHES];
	bool is_held[MAX_SWITCHES];
	bool holds_next;
} keyboard;

void use_keyboard(const struct panel *panel)
{
	char **folders = list_files(format("%s/input/input*/event*", panel->device));
	int across = panel->width / panel->module_width, down = panel->modules / across;
	bool lies_as_it_is = across <= LETTERS_ACROSS && down * LETTERS_ACROSS < (int)sizeof(LETTERS);
	const char *node;

	if (!*folders)
		return;
	node = format("/dev/input/%s", basename(*folders));
	check_writable(node);
	keyboard.fd = open(node, O_WRONLY | O_CLOEXEC);
	if (keyboard.fd < 0)
		die_errno("%s", node);
	for (int module = 0; module < panel->modules; module++)
		keyboard.letters[module] =
			LETTERS[lies_as_it_is ? module / across * LETTERS_ACROSS + module % across : module];
	atexit(release_held_keys);
}

char letter_of_key(int module)
{
	return module < MAX_SWITCHES ? keyboard.letters[module] : 0;
}

bool key_is_held(int module)
{
	return keyboard.is_held[module];
}

/* This fails only when the wall has gone, which the caller hears from the glass. */
static bool move_key(int module, bool down)
{
	const struct input_event events[] = {
		{ .type = EV_KEY, .code = FIRST_MODULE_CODE + module, .value = down },
		{ .type = EV_SYN, .code = SYN_REPORT },
	};

	keyboard.is_held[module] = down;
	return write(keyboard.fd, events, sizeof(events)) > 0;
}

static void type_key(int module)
{
	if (!keyboard.is_held[module] && move_key(module, true)) {
		if (keyboard.holds_next)
			return;
		poll(NULL, 0, PRESS_MS);
	}
	move_key(module, false);
}

/* A key such as an arrow sends ESC and some letters at once, and those are no presses. */
bool read_keyboard(void)
{
	char typed[64];
	ssize_t count = read(STDIN_FILENO, typed, sizeof(typed));

	for (ssize_t i = 0; i < count && typed[i] != '\033'; i++) {
		const char *letter = typed[i] ? memchr(keyboard.letters, typed[i], MAX_SWITCHES) : NULL;

		if (letter)
			type_key(letter - keyboard.letters);
		keyboard.holds_next = typed[i] == HOLD;
	}
	return count > 0;
}

void release_held_keys(void)
{
	for (int module = 0; module < MAX_SWITCHES; module++)
		if (keyboard.is_held[module])
			move_key(module, false);
}
