// SPDX-License-Identifier: GPL-2.0
/*
 * The dialect of the kernel's charlcd driver: /dev/lcd speaks all of it, and the
 * terminal borrows its "ESC [ L" codes. Oddities are kept wherever a script could
 * rely on them; docs/terminal.md lists the differences.
 */
#include <linux/array_size.h>
#include <linux/ctype.h>
#include <linux/hex.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "terminal.h"

/* Far enough off any panel, and small enough never to overflow. */
#define POSITION_MAX	9999

/* "x3y1;": any number of coordinates in any order, obeyed only if all are sound. */
static void go_to(struct auxlcd_screen *screen, const char *code)
{
	int x = screen->x, y = screen->y;

	while (*code != ';') {
		char axis = *code++;
		int value = 0;

		if ((axis != 'x' && axis != 'y') || !isdigit(*code))
			return;
		for (; isdigit(*code); code++)
			value = min(value * 10 + *code - '0', POSITION_MAX);
		if (axis == 'x')
			x = value;
		else
			y = value % AUXLCD_MAX_ROWS;
	}
	screen->x = x;
	screen->y = y;
}

/* "G" is followed by a slot and two hex digits a row. Rows left out keep their dots. */
static void define_glyph(struct auxlcd_screen *screen, const char *code)
{
	unsigned int slot = code[1] - '0', row = 0, dots = 0;
	const char *digits = code + 2;

	if (slot >= AUXLCD_GLYPH_SLOTS)
		return;

	screen->user_glyphs |= BIT(slot);
	for (unsigned int i = 0; digits[i] && row < AUXLCD_GLYPH_ROWS; i++) {
		int digit = hex_to_bin(digits[i]);

		if (digit < 0)
			continue;
		dots |= i % 2 ? digit : digit << 4;
		if (i % 2) {
			screen->glyphs[slot][row++] = dots & (BIT(AUXLCD_GLYPH_COLUMNS) - 1);
			dots = 0;
		}
	}
}

/* A capital letter sets a flag, and its small letter clears it. Only the cursor is a window's. */
static bool switch_flag(struct auxlcd_screen *screen, char letter)
{
	static const struct {
		char on, off;
		u8 flag;
	} switches[] = {
		{ 'D', 'd', AUXLCD_DISPLAY_ON },
		{ 'C', 'c', AUXLCD_CURSOR_LINE },
		{ 'B', 'b', AUXLCD_CURSOR_BLOCK },
		{ 'N', 'n', AUXLCD_TWO_LINES },
		{ 'F', 'f', AUXLCD_TALL_FONT },
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(switches); i++) {
		u8 flag = switches[i].flag;
		struct auxlcd_screen *owner = flag & AUXLCD_CURSOR_FLAGS ? screen :
					      auxlcd_panel_of(screen);

		if (letter == switches[i].on)
			owner->flags |= flag;
		else if (letter == switches[i].off)
			owner->flags &= ~flag;
		else
			continue;
		return true;
	}
	return false;
}

static void initialise(struct auxlcd_screen *screen)
{
	struct auxlcd_screen *panel = auxlcd_panel_of(screen);

	auxlcd_screen_clear(screen);
	panel->flags &= AUXLCD_CURSOR_FLAGS;
	panel->flags |= AUXLCD_DISPLAY_ON | (panel->rows > 1 ? AUXLCD_TWO_LINES : 0);
	screen->flags |= AUXLCD_CURSOR_FLAGS;
	auxlcd_screen_ask_light(screen, AUXLCD_LIGHT_OFF | AUXLCD_LIGHT_RESET);
}

/* Obey @code, the string that followed "ESC [ L", if it is whole. Returns whether it was. */
bool auxlcd_charlcd_code(struct auxlcd_screen *screen, const char *code)
{
	if (strchr(AUXLCD_CHARLCD_LONG_CODES, code[0]) && !strchr(code, ';'))
		return false;

	switch (code[0]) {
	case '+':
		auxlcd_screen_ask_light(screen, AUXLCD_LIGHT_ON);
		return true;
	case '-':
		auxlcd_screen_ask_light(screen, AUXLCD_LIGHT_OFF);
		return true;
	case '*':
		auxlcd_screen_ask_light(screen, AUXLCD_LIGHT_FLASH);
		return true;
	case 'l':
		if (screen->x > 0)
			screen->x--;
		return true;
	case 'r':
		if (screen->x < screen->columns)
			screen->x++;
		return true;
	case 'L':
		screen->shift = (screen->shift + 1) % AUXLCD_SHIFT_CELLS;
		return true;
	case 'R':
		screen->shift = (screen->shift + AUXLCD_SHIFT_CELLS - 1) % AUXLCD_SHIFT_CELLS;
		return true;
	case 'k':
		auxlcd_screen_erase(screen, screen->y, screen->x, screen->columns);
		return true;
	case 'I':
		initialise(screen);
		return true;
	case 'G':
		define_glyph(auxlcd_panel_of(screen), code);
		return true;
	case 'x':
	case 'y':
		go_to(screen, code);
		return true;
	default:
		return switch_flag(screen, code[0]);
	}
}

static void put_code(struct auxlcd_screen *screen, u8 code)
{
	if (screen->x >= screen->columns)
		return;
	if (screen->y < screen->rows) {
		auxlcd_screen_end_long_row(screen);
		screen->cells[screen->y][screen->x] = AUXLCD_CELL_RAW | code;
	}
	screen->x++;
	auxlcd_screen_split(screen, screen->y, screen->x);
}

static void plain_byte(struct auxlcd_screen *screen, u8 byte)
{
	switch (byte) {
	case '\b':
		screen->x = max(screen->x - 1, 0);
		auxlcd_screen_erase(screen, screen->y, screen->x, screen->x + 1);
		break;
	case '\f':
		auxlcd_screen_clear(screen);
		break;
	case '\n':
		auxlcd_screen_erase(screen, screen->y, screen->x, screen->columns);
		screen->x = 0;
		screen->y = (screen->y + 1) % screen->rows;
		break;
	case '\r':
		screen->x = 0;
		break;
	case '\t':
		put_code(screen, ' ');
		break;
	default:
		put_code(screen, byte);
	}
}

/* Obey @sequence, the string that followed ESC, if it is known. Returns whether it was. */
static bool obey_sequence(struct auxlcd_screen *screen, const char *sequence)
{
	if (!strcmp(sequence, "[2J")) {
		auxlcd_screen_clear(screen);
		return true;
	}
	if (!strcmp(sequence, "[H")) {
		screen->x = 0;
		screen->y = 0;
		return true;
	}
	return !strncmp(sequence, "[L", 2) && auxlcd_charlcd_code(screen, sequence + 2);
}

void auxlcd_charlcd_write(struct auxlcd_charlcd *parser, struct auxlcd_screen *screen,
			  const u8 *bytes, size_t count)
{
	auxlcd_flow_settle(screen);
	screen->held_rows = 0;
	for (size_t i = 0; i < count; i++) {
		if (parser->escaped && bytes[i] != '\n') {
			parser->sequence[parser->length++] = bytes[i];
			parser->sequence[parser->length] = '\0';
			parser->escaped = !obey_sequence(screen, parser->sequence) &&
					  parser->length < AUXLCD_CHARLCD_MAX;
			continue;
		}

		parser->escaped = bytes[i] == AUXLCD_ESC;
		parser->length = 0;
		if (!parser->escaped)
			plain_byte(screen, bytes[i]);
	}
}
