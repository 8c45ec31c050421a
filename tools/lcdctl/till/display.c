// SPDX-License-Identifier: GPL-2.0
/* What a customer display does with each code. docs/till.md lists them. */
#include "epson.h"

#define LAST_COLUMN	(EPSON_COLUMNS - 1)
#define LAST_ROW	(EPSON_ROWS - 1)
#define CAN		0x18

static void move_to(struct epson_display *display, int x, int y)
{
	display->x = x;
	display->y = y;
	display->row_is_full = false;
}

static void clear_row(struct epson_display *display, int y)
{
	wmemset(display->cells[y], ' ', EPSON_COLUMNS);
}

static void clear(struct epson_display *display)
{
	for (int y = 0; y < EPSON_ROWS; y++)
		clear_row(display, y);
	move_to(display, 0, 0);
}

static void initialise(struct epson_display *display)
{
	*display = (struct epson_display){
		display->reader, .mode = OVERWRITE, .percent = 100, .is_selected = true,
	};
	clear(display);
}

void epson_start(struct epson_display *display)
{
	display->reader = (struct epson_reader){ };
	initialise(display);
}

/* Moves down if @step is 1, and up if it is -1. The mode says what happens at the edge. */
static void change_row(struct epson_display *display, int step)
{
	int other = LAST_ROW - display->y;

	if (display->y + step == other || display->mode == OVERWRITE) {
		move_to(display, display->x, other);
	} else if (display->mode == VERTICAL_SCROLL) {
		wmemcpy(display->cells[other], display->cells[display->y], EPSON_COLUMNS);
		clear_row(display, display->y);
	}
}

/* Moves right if @step is 1, and left if it is -1. */
static void change_column(struct epson_display *display, int step)
{
	wchar_t *row = display->cells[display->y];
	int x = display->x + step;

	if (x >= 0 && x <= LAST_COLUMN) {
		move_to(display, x, display->y);
	} else if (display->mode == HORIZONTAL_SCROLL) {
		wmemmove(row + (step < 0), row + (step > 0), LAST_COLUMN);
		row[display->x] = ' ';
		display->row_is_full = false;
	} else {
		move_to(display, LAST_COLUMN - display->x, display->y);
		change_row(display, step);
	}
}

static void put_character(struct epson_display *display, wchar_t character)
{
	bool slides = display->mode == HORIZONTAL_SCROLL && display->x == LAST_COLUMN;

	if (slides && display->row_is_full)
		change_column(display, 1);
	display->cells[display->y][display->x] = character;
	if (slides)
		display->row_is_full = true;
	else
		change_column(display, 1);
}

static void obey_us(struct epson_display *display, const uint8_t *code)
{
	static const int percents[] = { 20, 40, 60, 100 };

	switch (code[1]) {
	case OVERWRITE ... HORIZONTAL_SCROLL:
		display->mode = code[1];
		break;
	case '\n':
		change_row(display, -1);
		break;
	case '\r':
		move_to(display, LAST_COLUMN, display->y);
		break;
	case 'B':
		move_to(display, LAST_COLUMN, LAST_ROW);
		break;
	case '$':
		if (code[2] >= 1 && code[2] <= EPSON_COLUMNS && code[3] >= 1 && code[3] <= EPSON_ROWS)
			move_to(display, code[2] - 1, code[3] - 1);
		break;
	case 'C':
		display->shows_cursor = code[2] & 1;
		break;
	case 'E':
		display->blink = code[2] ? BLINKING : STEADY;
		if (code[2] == 0xff)
			display->blink = DARK;
		break;
	case 'X':
		if (code[2] >= 1 && code[2] <= 4)
			display->percent = percents[code[2] - 1];
		break;
	}
}

static void obey(struct epson_display *display, const uint8_t *code)
{
	switch (code[0]) {
	case '\b':
		change_column(display, -1);
		break;
	case '\t':
		change_column(display, 1);
		break;
	case '\n':
		change_row(display, 1);
		break;
	case '\v':
		move_to(display, 0, 0);
		break;
	case '\f':
		clear(display);
		break;
	case CAN:
		clear_row(display, display->y);
		move_to(display, 0, display->y);
		break;
	case '\r':
		move_to(display, 0, display->y);
		break;
	case ESC:
		if (code[1] == '@')
			initialise(display);
		else if (code[1] == 't' && epson_has_page(code[2]))
			display->page = code[2];
		break;
	case US:
		obey_us(display, code);
		break;
	case ' ' ... '~':
		put_character(display, code[0]);
		break;
	case 0x7f:
		put_character(display, ' ');
		break;
	case 0x80 ... 0xff:
		put_character(display, epson_character(display->page, code[0]));
		break;
	}
}

/* ESC = chooses the printer with 1, the display with 2, and both with 3. */
void epson_write(struct epson_display *display, const uint8_t *bytes, size_t count)
{
	const uint8_t *code = display->reader.code;

	for (size_t i = 0; i < count; i++) {
		if (!epson_read(&display->reader, bytes[i], !display->is_selected))
			continue;
		if (code[0] == ESC && code[1] == '=' && code[2] & 3)
			display->is_selected = code[2] & 2;
		else if (display->is_selected)
			obey(display, code);
	}
}
