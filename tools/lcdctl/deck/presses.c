// SPDX-License-Identifier: GPL-2.0
/* What a press, a long press and a release do. */
#include "deck.h"

static void act(struct deck *deck, struct key *key, const struct action *action)
{
	if (action->words)
		start_command(action->words, deck->folder, -1);
	if (action->page)
		deck->shown = action->page;
	if (action->goes_on)
		key->state = (key->state + 1) % key->face_count;
}

/* The press that wakes the wall does nothing else. */
static void begin_press(struct deck *deck, struct press *press, int number)
{
	struct key *key = idle_note_use(true) ? NULL : deck->shown->keys[number];

	*press = (struct press){ true, key };
	if (key && key->has_hold)
		press->hold_ms = now_ms() + deck->hold_ms;
	else if (key)
		act(deck, key, &present_face(key)->press);
}

/* A key that can be held does not know until now that its press was a short one. */
static void end_press(struct deck *deck, struct press *press)
{
	struct key *key = press->key;

	idle_note_use(false);
	if (key && press->hold_ms)
		act(deck, key, &present_face(key)->press);
	if (key)
		act(deck, key, &key->release);
	*press = (struct press){ };
}

void handle_press(void *data, struct keypad *keypad, int code, bool down)
{
	struct presses *presses = data;
	int number = module_of_key(presses->panel, code);

	if (number < 0 || number >= MIN(presses->panel->modules, MAX_KEYS))
		return;
	if (down)
		begin_press(presses->deck, &presses->keys[number], number);
	else
		end_press(presses->deck, &presses->keys[number]);
}

int64_t run_holds(struct presses *presses)
{
	int64_t due_ms = 0;

	for (struct press *press = presses->keys; press < presses->keys + MAX_KEYS; press++) {
		if (press->key && press->hold_ms && press->hold_ms <= now_ms()) {
			press->hold_ms = 0;
			act(presses->deck, press->key, &press->key->hold);
		}
		if (press->key)
			due_ms = earlier(due_ms, press->hold_ms);
	}
	return due_ms;
}

bool any_key_is_down(const struct presses *presses)
{
	for (int number = 0; number < MAX_KEYS; number++)
		if (presses->keys[number].is_down)
			return true;
	return false;
}
