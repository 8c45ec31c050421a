/* SPDX-License-Identifier: GPL-2.0 */
/* The parts of "lcdctl watch": watch.c -> text.c, wall.c, keyboard.c -> terminal.c */
#ifndef LCDCTL_WATCH_H
#define LCDCTL_WATCH_H

#include <auxlcd/glass.h>

#include "panel/panel.h"

/* A Braille pattern shows this many dots in one character. */
#define BRAILLE_WIDTH	2
#define BRAILLE_HEIGHT	4

/* terminal.c */
struct view {
	FILE *out;		/* takes the lines of one picture */
	struct size room;	/* in characters */
	bool has_colours;
};

/* Takes the terminal over, if the output is one, until leave_terminal() or exit(). */
void enter_terminal(void);
void leave_terminal(void);
struct view begin_view(void);
/* Shows what has been written to the view, unless that is what was shown last. */
void show_view(struct view *view, bool even_if_same);
/* What follows is dark on glass that has the light @rgb, until end_glass(). */
void begin_glass(const struct view *view, uint32_t rgb);
void end_glass(const struct view *view);
/* The characters for the dots of @picture from row @top on */
void put_braille(const struct view *view, const struct picture *picture, int top);

/* text.c and wall.c */
void draw_text_panel(const struct view *view, const struct auxlcd_text_glass *glass);
void draw_dot_panel(const struct view *view, const struct panel *panel,
		    const struct auxlcd_dot_glass *glass);

/* keyboard.c: without a call of the first, no key has a letter. */
void use_keyboard(const struct panel *panel);
char letter_of_key(int module);
bool key_is_held(int module);
/* Presses the keys whose letters wait on standard input. Returns false at its end. */
bool read_keyboard(void);
void release_held_keys(void);

#endif
