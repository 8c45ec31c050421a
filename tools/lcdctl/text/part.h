/* SPDX-License-Identifier: GPL-2.0 */
/* The part of a text panel that a command writes, and the codes that fill it. */
#ifndef LCDCTL_PART_H
#define LCDCTL_PART_H

#include "cells.h"
#include "commands.h"

#define LEAVE_WINDOW	"\033[?w"

/* Some cells of one row. Rows and columns count from 1. */
struct part {
	struct panel *panel;
	int row, column, width;
	bool in_window;		/* it is written through a window, so the shared cursor stays */
	bool flashes;
};

extern const struct option column_option, width_option;

#define PART_OPTIONS	&row_option, &column_option, &width_option

struct part whole_row(struct panel *panel, int row);
bool columns_were_chosen(void);
/* What --row, --column and --width name */
struct part chosen_part(struct panel *panel);
/* Dies if the driver is one that would take a window's text for the whole screen's. */
void need_windows(const struct panel *panel);
/* The code for a floating window over @rows rows from @top on, which stays for @ms once it is left. */
char *floating_window(const struct part *top, int rows, int ms);

/* The codes that fill @part with @letters, from its cell @left on, which may be negative. */
char *part_codes(const struct part *part, int left, const struct letters *letters);
/* The same for @text, which loses its end if it is too long. */
char *aligned_codes(const struct part *part, int align, const wchar_t *text);
/* The same for @letters that are too long, and are to slide. */
char *sliding_codes(const struct part *part, const struct letters *letters);

#endif
