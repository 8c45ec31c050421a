/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_KEYS_H
#define LCDCTL_KEYS_H

#include <linux/input.h>
#include <poll.h>

#include "panel/panel.h"

/* One input device */
struct keypad {
	const char *path;
	int fd;
	const struct panel *owner;	/* as the device tree or a virtual panel says, or NULL */
	bool has_owner;			/* even if that is not there */
	const char *labels[KEY_CNT];
	bool down[KEY_CNT];
	bool dropped;			/* the kernel's queue overflowed */
	bool is_grabbed;
	struct input_absinfo dial;	/* of a rotary encoder that reports its position */
};

static inline bool is_virtual_keypad(const struct keypad *keypad)
{
	return keypad->owner && keypad->owner->is_virtual;
}

struct keypad_handler {
	void (*key)(void *data, struct keypad *keypad, int code, bool down);
	void (*turn)(void *data, struct keypad *keypad, int steps);
	void *data;
};

/* keypads.c: the folders in /sys/class/input of the panels' keys, and then NULL. */
char **find_key_devices(void);
/*
 * Opens those of the panel @only. If that is NULL, it opens all real ones, or else the virtual ones.
 * With @grab, no other program gets their keys.
 */
struct keypad *open_keypads(const struct panel *only, bool grab, bool with_encoders, int *count);
/* Opens and grabs those of @panel that have a module's switch. If it dies, none is left open. */
struct keypad *open_switches(const struct panel *panel, int *count);
/* Opens the buttons of @panel, and any knobs with their push buttons. None is grabbed yet. */
struct keypad *open_menu_keypads(const struct panel *panel, int *count);
/* Call this after each event. Another program that has seen a key go down still sees it come up. */
void grab_when_released(struct keypad *keypad);
bool is_select_key(int code);
void read_keypad(struct keypad *keypad, const struct keypad_handler *handler);
void close_keypads(const struct keypad *keypads, int count);

/* switches.c: a chain's module n has this code plus n. No desktop acts on these. */
#define FIRST_MODULE_CODE	BTN_TRIGGER_HAPPY1
#define MAX_SWITCHES		48

/* The module whose switch has @code, as --module counts on @panel, or -1. @panel may be NULL. */
int module_of_key(const struct panel *panel, int code);
const struct panel *first_nkk(void);
/* Switches that name no panel are an NKK's, or any real dot panel's if there is no NKK. */
bool owns_loose_switches(const struct panel *panel);

/* sleep.c */
void set_asleep(const struct panel *chosen, bool asleep);

/* idle.c. Until idle_begin() has been called, the others do nothing. */
#define IDLE_FILES	2

/* From now on @panel sleeps after @seconds without use. */
void idle_begin(const struct panel *panel, int seconds);
/* Wakes the panel from a sleep of ours. exit() calls this too, but a signal does not. */
void idle_end(void);
/* Sets the files to wait for, beside the keypads. */
void idle_files(struct pollfd files[IDLE_FILES]);
/* Someone has used a key. Returns whether that woke the panel, which it does only if @wakes. */
bool idle_note_use(bool wakes);
/* Call this after each wait. Returns the time of the next call that is due, or 0 for none. */
int64_t idle_run(bool key_is_down);

#endif
