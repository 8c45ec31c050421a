// SPDX-License-Identifier: GPL-2.0
/* The terminal of /dev/lcdN: characters and ECMA-48 sequences edit a screen. */
#include <linux/minmax.h>
#include <linux/string.h>

#include "terminal.h"

#define DEL			0x7f
#define LINE_SEPARATOR		0x2028
#define PARAGRAPH_SEPARATOR	0x2029

#define TAB_COLUMNS		8
#define PARAMETER_MAX		9999
/* The parameters of a window are its four edges, and then the time for which it lingers. */
#define WINDOW_LINGER		4

/* Private modes: those below 100 are DEC's and xterm's, the others our own. */
#define MODE_WRAP		7
#define MODE_CURSOR_BLOCK	12
#define MODE_CURSOR		25
#define MODE_PAGE		7701
#define MODE_TICKER		7702
#define MODE_SLIDE		7703
#define MODE_LIGHT_BLINKS	7704

static void move_to_column(struct auxlcd_screen *screen, int x)
{
	screen->x = clamp(x, 0, screen->columns - 1);
}

static void move_to_row(struct auxlcd_screen *screen, int y)
{
	screen->y = clamp(y, 0, screen->rows - 1);
}

static void control(struct auxlcd_flow *flow, struct auxlcd_screen *screen, u32 character)
{
	u32 glyph = AUXLCD_CELL_RAW | character;

	switch (character) {
	case 0 ... AUXLCD_GLYPH_SLOTS - 1:
		/* Each of these bytes shows its glyph if a user defined that, or else nothing. */
		if (auxlcd_panel_of(screen)->user_glyphs & BIT(character))
			auxlcd_flow_put(flow, screen, &glyph, 1);
		break;
	case '\b':
		auxlcd_flow_back(screen);
		flow->spilled_rows = 0;
		break;
	case '\t':
		if (screen->x < screen->columns)
			move_to_column(screen, (screen->x / TAB_COLUMNS + 1) * TAB_COLUMNS);
		break;
	case '\n':
	case '\v':
		auxlcd_flow_new_line(flow, screen);
		break;
	case '\f':
		auxlcd_screen_clear(screen);
		flow->spilled_rows = 0;
		break;
	case '\r':
		screen->x = 0;
		break;
	}
}

static void erase_in_row(struct auxlcd_screen *screen, int part)
{
	if (part <= 2)
		auxlcd_screen_erase(screen, screen->y, part == 0 ? screen->x : 0,
				    part == 1 ? screen->x + 1 : screen->columns);
}

static void erase_in_screen(struct auxlcd_screen *screen, int part)
{
	if (part == 2 || (part == 0 && !screen->x && !screen->y)) {
		auxlcd_screen_blank(screen);
		return;
	}

	erase_in_row(screen, part);
	for (int y = 0; y < screen->rows; y++)
		if ((part == 0 && y > screen->y) || (part == 1 && y < screen->y))
			auxlcd_screen_erase(screen, y, 0, screen->columns);
}

/* The only rendition is blinking. In a window, that is done for a panel that cannot do it. */
static void set_rendition(const struct auxlcd_terminal *terminal, struct auxlcd_screen *screen)
{
	for (unsigned int i = 0; i <= terminal->last; i++) {
		switch (terminal->parameters[i]) {
		case 0:
		case 25:
			screen->pen = 0;
			break;
		case 5:
		case 6:
			screen->pen = AUXLCD_CELL_BLINK | (screen->panel ? AUXLCD_CELL_FLASH : 0);
			break;
		case 38:
		case 48:
		case 58:
			/* A colour follows, as "5;index" or "2;red;green;blue". */
			if (i < terminal->last)
				i += terminal->parameters[i + 1] == 5 ? 2 : 4;
			break;
		}
	}
}

static void assign(u8 *bits, u8 mask, bool on)
{
	*bits = on ? *bits | mask : *bits & ~mask;
}

static void set_private_mode(struct auxlcd_screen *screen, int mode, bool on)
{
	switch (mode) {
	case MODE_WRAP:
		assign(&screen->modes, AUXLCD_MODE_NO_WRAP, !on);
		break;
	case MODE_CURSOR_BLOCK:
		assign(&screen->flags, AUXLCD_CURSOR_BLOCK, on);
		break;
	case MODE_CURSOR:
		assign(&screen->flags, AUXLCD_CURSOR_LINE | (on ? 0 : AUXLCD_CURSOR_BLOCK), on);
		break;
	case MODE_PAGE:
		assign(&screen->modes, AUXLCD_MODE_PAGE, on);
		break;
	case MODE_TICKER:
		assign(&screen->modes, AUXLCD_MODE_TICKER, on);
		break;
	case MODE_SLIDE:
		assign(&screen->modes, AUXLCD_MODE_SLIDE, on);
		break;
	case MODE_LIGHT_BLINKS:
		auxlcd_screen_ask_light(screen, AUXLCD_LIGHT_ON | (on ? AUXLCD_LIGHT_BLINK : 0));
		break;
	}
}

/* As in xterm, "s" saves a private mode and "r" restores it. Only sliding can be saved. */
static void obey_private(struct auxlcd_screen *screen, int mode, char final)
{
	if (final == 'h' || final == 'l')
		set_private_mode(screen, mode, final == 'h');
	else if (final == 's' && mode == MODE_SLIDE)
		screen->saved_modes = screen->modes;
	else if (final == 'r' && mode == MODE_SLIDE)
		set_private_mode(screen, mode, screen->saved_modes & AUXLCD_MODE_SLIDE);
}

static void obey_escape(struct auxlcd_flow *flow, struct auxlcd_screen *screen, char final)
{
	u8 light = screen->light;

	switch (final) {
	case 'c':
		auxlcd_screen_init(screen, screen->columns, screen->rows);
		screen->light = light;
		break;
	case '7':
		screen->saved_x = screen->x;
		screen->saved_y = screen->y;
		break;
	case '8':
		screen->x = screen->saved_x;
		screen->y = screen->saved_y;
		break;
	case 'D':
		/* Unlike a line feed, ESC D scrolls at once, and curses counts on that. */
		auxlcd_flow_make_room(screen);
		screen->y++;
		auxlcd_flow_make_room(screen);
		break;
	case 'E':
		auxlcd_flow_new_line(flow, screen);
		break;
	case 'M':
		if (screen->y)
			screen->y--;
		else
			auxlcd_screen_scroll(screen, 0, -1);
		break;
	}
}

static void obey_csi(struct auxlcd_terminal *terminal, struct auxlcd_screen *screen, char final)
{
	int first = terminal->parameters[0], count = max(first, 1);

	if (terminal->private) {
		terminal->wants_window = final == 'w';
		for (unsigned int i = 0; i <= terminal->last; i++)
			obey_private(screen, terminal->parameters[i], final);
		return;
	}

	if (final != 'm')
		auxlcd_flow_settle(screen);
	switch (final) {
	case 'F':
		screen->x = 0;
		fallthrough;
	case 'A':
		move_to_row(screen, screen->y - count);
		break;
	case 'E':
		screen->x = 0;
		fallthrough;
	case 'B':
	case 'e':
		if (screen->y < screen->rows)
			move_to_row(screen, screen->y + count);
		break;
	case 'C':
	case 'a':
		move_to_column(screen, screen->x + count);
		break;
	case 'D':
		move_to_column(screen, screen->x - count);
		break;
	case 'G':
	case '`':
		move_to_column(screen, first - 1);
		break;
	case 'H':
	case 'f':
		move_to_column(screen, terminal->parameters[1] - 1);
		fallthrough;
	case 'd':
		move_to_row(screen, first - 1);
		break;
	case 'J':
		erase_in_screen(screen, first);
		break;
	case 'K':
		erase_in_row(screen, first);
		break;
	case 'X':
		auxlcd_screen_erase(screen, screen->y, screen->x, screen->x + count);
		break;
	case '@':
	case 'P':
		auxlcd_screen_slide(screen, screen->x, final == 'P' ? count : -count);
		break;
	case 'L':
	case 'M':
		auxlcd_screen_scroll(screen, screen->y, final == 'M' ? count : -count);
		screen->x = 0;
		break;
	case 'S':
	case 'T':
		auxlcd_screen_scroll(screen, 0, final == 'S' ? count : -count);
		break;
	case 'm':
		set_rendition(terminal, screen);
		break;
	case 's':
	case 'u':
		/* These save and restore the cursor, just as ESC 7 and ESC 8 do. */
		obey_escape(&terminal->flow, screen, final == 's' ? '7' : '8');
		break;
	}
}

static void enter(struct auxlcd_terminal *terminal, enum auxlcd_terminal_state state)
{
	terminal->state = state;
	terminal->length = 0;
	terminal->private = false;
	terminal->unknown = false;
	terminal->last = 0;
	memset(terminal->parameters, 0, sizeof(terminal->parameters));
}

static void in_escape(struct auxlcd_terminal *terminal, struct auxlcd_screen *screen, char c)
{
	if (c < '0') {
		terminal->unknown = true;
	} else if (terminal->unknown) {
		terminal->state = AUXLCD_IN_TEXT;
	} else if (c == '[') {
		enter(terminal, AUXLCD_IN_CSI);
	} else if (strchr("]PX^_k", c)) {
		enter(terminal, AUXLCD_IN_STRING);
	} else {
		auxlcd_flow_settle(screen);
		obey_escape(&terminal->flow, screen, c);
		terminal->state = AUXLCD_IN_TEXT;
	}
}

static void in_csi(struct auxlcd_terminal *terminal, struct auxlcd_screen *screen, char c)
{
	int *parameter = &terminal->parameters[terminal->last];

	if (c >= '0' && c <= '9') {
		bool is_time = terminal->private && terminal->last == WINDOW_LINGER;

		*parameter = min(*parameter * 10 + c - '0',
				 is_time ? AUXLCD_LINGER_MAX_MS : PARAMETER_MAX);
	} else if (c == ';' && terminal->last < AUXLCD_PARAMETERS_MAX - 1) {
		terminal->last++;
	} else if (c == '?' && terminal->length == 1) {
		terminal->private = true;
	} else if (c == 'L' && terminal->length == 1) {
		enter(terminal, AUXLCD_IN_CHARLCD_CODE);
	} else if (c < '@') {
		terminal->unknown = true;
	} else {
		if (!terminal->unknown)
			obey_csi(terminal, screen, c);
		terminal->state = AUXLCD_IN_TEXT;
	}
}

/* A charlcd code can put the cursor anywhere. The terminal allows it one cell past the edges. */
static void fetch_cursor(struct auxlcd_screen *screen)
{
	screen->x = min(screen->x, screen->columns);
	screen->y = min(screen->y, screen->rows);
}

static void in_charlcd_code(struct auxlcd_terminal *terminal, struct auxlcd_screen *screen,
			    char c)
{
	if (terminal->length <= AUXLCD_CHARLCD_MAX) {
		terminal->code[terminal->length - 1] = c;
		terminal->code[terminal->length] = '\0';
	}
	/* A code that is too long is never obeyed, but it still ends at its semicolon. */
	if (strchr(AUXLCD_CHARLCD_LONG_CODES, terminal->code[0]) && c != ';')
		return;

	auxlcd_flow_settle(screen);
	auxlcd_charlcd_code(screen, terminal->code);
	fetch_cursor(screen);
	terminal->state = AUXLCD_IN_TEXT;
}

/* Returns false if @character cannot be part of the sequence, which is then dropped. */
static bool in_sequence(struct auxlcd_terminal *terminal, struct auxlcd_screen *screen,
			u32 character)
{
	if (++terminal->length > AUXLCD_SEQUENCE_MAX)
		return false;

	if (terminal->state == AUXLCD_IN_STRING) {
		if (character == '\a' || character == 0x9c) {
			terminal->state = AUXLCD_IN_TEXT;
			return true;
		}
		return character >= ' ' || character == '\t';
	}

	if (character < ' ' || character >= DEL)
		return false;
	if (terminal->state == AUXLCD_IN_ESCAPE)
		in_escape(terminal, screen, character);
	else if (terminal->state == AUXLCD_IN_CSI)
		in_csi(terminal, screen, character);
	else
		in_charlcd_code(terminal, screen, character);
	return true;
}

static void take(struct auxlcd_terminal *terminal, struct auxlcd_screen *screen, u32 character)
{
	struct auxlcd_flow *flow = &terminal->flow;

	if (terminal->state != AUXLCD_IN_TEXT) {
		int x = screen->x, y = screen->y;

		if (in_sequence(terminal, screen, character)) {
			if (x != screen->x || y != screen->y) {
				flow->spilled_rows = 0;
				screen->held_rows = 0;
			}
			return;
		}
		terminal->state = AUXLCD_IN_TEXT;
	}

	if (character > ' ' && character < DEL)
		auxlcd_flow_put(flow, screen, &character, 1);
	else if (character == ' ')
		auxlcd_flow_space(flow, screen, ' ');
	else if (character == AUXLCD_ESC)
		enter(terminal, AUXLCD_IN_ESCAPE);
	else if (character < ' ')
		control(flow, screen, character);
	else if (character == LINE_SEPARATOR || character == PARAGRAPH_SEPARATOR)
		auxlcd_flow_new_line(flow, screen);
	else
		auxlcd_flow_character(flow, screen, character);
}

/* Call this at the start of each write(), before one or more calls of auxlcd_terminal_write(). */
void auxlcd_terminal_begin(struct auxlcd_terminal *terminal)
{
	terminal->flow.has_text = false;
}

/*
 * Returns how many bytes it took. It stops early in two cases, which the caller must see to before
 * it goes on: a sequence has set wants_window, or the screen needs an overflow for long rows.
 */
size_t auxlcd_terminal_write(struct auxlcd_terminal *terminal, struct auxlcd_screen *screen,
			     const u8 *bytes, size_t count)
{
	u32 characters[AUXLCD_DECODE_MAX];
	size_t i = 0;

	fetch_cursor(screen);
	while (i < count && (screen->overflow || !(screen->modes & AUXLCD_MODE_SLIDE))) {
		unsigned int decoded;

		/* Most bytes are plain text, which needs no decoding or parsing. */
		if (bytes[i] > ' ' && bytes[i] < DEL && terminal->state == AUXLCD_IN_TEXT &&
		    auxlcd_decoder_passes_ascii(&terminal->decoder)) {
			i += auxlcd_flow_ascii(&terminal->flow, screen, bytes + i, count - i);
			continue;
		}

		decoded = auxlcd_decode(&terminal->decoder, bytes[i++], characters);
		for (unsigned int j = 0; j < decoded; j++)
			take(terminal, screen, characters[j]);
		if (terminal->wants_window)
			break;
	}
	return i;
}

/* Returns the window that the writer wants. Its text then starts afresh there. */
struct auxlcd_window_request auxlcd_terminal_take_window(struct auxlcd_terminal *terminal)
{
	const int *numbers = terminal->parameters;
	struct auxlcd_window_request request = {
		AUXLCD_BAD_WINDOW, numbers[0], numbers[1], numbers[2], numbers[3],
		numbers[WINDOW_LINGER],
	};

	if (!terminal->last && !numbers[0])
		request.type = AUXLCD_LEAVE_WINDOW;
	else if (terminal->last == WINDOW_LINGER - 1)
		request.type = AUXLCD_OPEN_PLAIN;
	else if (terminal->last == WINDOW_LINGER)
		request.type = AUXLCD_OPEN_FLOATING;

	terminal->wants_window = false;
	terminal->flow = (struct auxlcd_flow){ };
	return request;
}

/* The writer has closed its file: show what the decoder was holding back. */
void auxlcd_terminal_end(struct auxlcd_terminal *terminal, struct auxlcd_screen *screen)
{
	u32 characters[AUXLCD_DECODE_MAX];
	unsigned int decoded = auxlcd_decode_end(&terminal->decoder, characters);

	fetch_cursor(screen);
	for (unsigned int i = 0; i < decoded; i++)
		take(terminal, screen, characters[i]);
}
