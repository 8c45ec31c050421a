/* SPDX-License-Identifier: GPL-2.0 */
/* One screen of LCDd's, as characters. Places count from 1, and may be off the screen. */
#ifndef LCDPROC_FRAME_H
#define LCDPROC_FRAME_H

#include <stdbool.h>
#include <stdio.h>
#include <uchar.h>

#include "lcdd.h"

#define MAX_COLUMNS	80
#define MAX_ROWS	4
#define CELL_WIDTH	5
#define CELL_HEIGHT	8

struct frame {
	int columns, rows;
	bool has_glyphs;
	char16_t cells[MAX_ROWS][MAX_COLUMNS];
	enum lcdd_cursor cursor;
	int cursor_x, cursor_y;
};

void frame_clear(struct frame *frame);
void frame_text(struct frame *frame, int x, int y, const char *latin1);
/* @cells_of tells how many cells the panel gives a character. */
void frame_utf8(struct frame *frame, int x, int y, const char *text, int (*cells_of)(char32_t));
/* Returns false for an icon that it does not know. */
bool frame_icon(struct frame *frame, int x, int y, enum lcdd_icon icon);
/* A bar has room for @cells, and fills @promille of them. */
void frame_bar_right(struct frame *frame, int x, int y, int cells, int promille);
void frame_bar_up(struct frame *frame, int x, int y, int cells, int promille);
void frame_big_digit(struct frame *frame, int x, int digit);
/* What makes the terminal show @frame, whatever it held and whichever modes were set. */
void frame_print(struct frame *frame, FILE *out);

#endif
