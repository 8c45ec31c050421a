/* SPDX-License-Identifier: GPL-2.0 */
/*
 * An Epson customer display of 20x2, as a till program sees it: display.c -> codes.c, pages.c.
 * These touch no file, and their memory is fixed whatever the input.
 */
#ifndef LCDCTL_EPSON_H
#define LCDCTL_EPSON_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <wchar.h>

#define EPSON_COLUMNS	20
#define EPSON_ROWS	2

#define DLE	0x10
#define ESC	0x1b
#define FS	0x1c
#define GS	0x1d
#define US	0x1f

/* codes.c: finds where each code ends. All zeroes is the start. */
struct epson_reader {
	uint8_t code[10];	/* a character, or a code with its parameters, but without its data */
	unsigned int length;

	/* The data that follows the code, and is dropped */
	uint64_t bytes_left;
	bool until_nul;
	unsigned int blocks_left;	/* each has a head that gives its size */
	uint8_t head[4];
	unsigned int head_length;
};

/* Returns whether @byte completes the reader's code. A printer gives ESC W other parameters. */
bool epson_read(struct epson_reader *reader, uint8_t byte, bool is_for_printer);

/* pages.c: the character of a byte from 0x80 on, in the code page that ESC t calls @page. */
bool epson_has_page(uint8_t page);
wchar_t epson_character(uint8_t page, uint8_t byte);

/* display.c */
enum epson_mode { OVERWRITE = 1, VERTICAL_SCROLL, HORIZONTAL_SCROLL };
enum epson_blink { STEADY, BLINKING, DARK };

struct epson_display {
	struct epson_reader reader;
	wchar_t cells[EPSON_ROWS][EPSON_COLUMNS];
	int x, y;
	bool row_is_full;	/* in horizontal mode, the next character moves the row */
	enum epson_mode mode;
	enum epson_blink blink;
	int percent;		/* of the brightness */
	uint8_t page;
	bool is_selected, shows_cursor;
};

void epson_start(struct epson_display *display);
void epson_write(struct epson_display *display, const uint8_t *bytes, size_t count);

#endif
