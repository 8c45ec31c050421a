// SPDX-License-Identifier: GPL-2.0
/*
 * Text, icons and bars become Unicode characters, which the terminal finds in the panel's
 * ROM or draws. Only the strokes of big digits are glyphs of our own.
 */
#include <sys/param.h>

#include "frame.h"

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))

#define SOFT_HYPHEN	0xad
#define GLYPH_SLOTS	8
/* The terminal shows the glyph in slot n for this character plus n. */
#define FIRST_GLYPH	0xf000

enum stroke { LEFT, RIGHT, TOP, BOTTOM, TOP_AND_BOTTOM, STROKES };

/* The upright ones leave a gap, for clients set digits cell to cell. */
static const char *const stroke_dots[STROKES] = {
	[LEFT] = "0707070707070707",
	[RIGHT] = "1c1c1c1c1c1c1c1c",
	[TOP] = "1f1f1f0000000000",
	[BOTTOM] = "00000000001f1f1f",
	[TOP_AND_BOTTOM] = "1f1f1f00001f1f1f",
};

static void put(struct frame *frame, long long x, long long y, char16_t character)
{
	if (x >= 1 && x <= frame->columns && y >= 1 && y <= frame->rows)
		frame->cells[y - 1][x - 1] = character;
}

void frame_clear(struct frame *frame)
{
	for (int y = 1; y <= frame->rows; y++)
		for (int x = 1; x <= frame->columns; x++)
			put(frame, x, y, ' ');
}

/* No character is obeyed, and none reaches the terminal's glyphs and raw codes. */
static char16_t harmless(char32_t c)
{
	if (c == '\t' || c == '\n' || c == '\r')
		return ' ';
	if (c < ' ' || (c >= 0x7f && c < 0xa0) || (c >= 0xd800 && c < 0xf900) || c > 0xfffd)
		return '?';
	return c == SOFT_HYPHEN ? '-' : c;
}

/* Each byte takes one cell. */
void frame_text(struct frame *frame, int x, int y, const char *latin1)
{
	for (long long i = 0; latin1[i]; i++)
		put(frame, x + i, y, harmless((unsigned char)latin1[i]));
}

/* Returns 0 for what is left of a character that LCDd, which counts bytes, has cut. */
static char32_t next_utf8(const unsigned char **text)
{
	char32_t c = *(*text)++;
	int more = c >= 0xf0 ? 3 : c >= 0xe0 ? 2 : 1;

	if (c < 0xc0)
		return c < 0x80 ? c : 0;
	for (c &= 0x3f >> more; more && (**text & 0xc0) == 0x80; more--)
		c = c << 6 | (*(*text)++ & 0x3f);
	return more ? 0 : c;
}

/* A cell of the frame is one of the panel, so characters that need more or less cannot be had. */
void frame_utf8(struct frame *frame, int x, int y, const char *text, int (*cells_of)(char32_t))
{
	long long column = x;

	for (const unsigned char *at = (const unsigned char *)text; *at && column <= frame->columns;) {
		char32_t c = next_utf8(&at);
		int cells = c > 0xff ? cells_of(c) : c != 0;

		if (cells)
			put(frame, column++, y, cells == 1 ? harmless(c) : '?');
	}
}

bool frame_icon(struct frame *frame, int x, int y, enum lcdd_icon icon)
{
	static const struct {
		enum lcdd_icon icon;
		char16_t cells[3];
	} icons[] = {
		{ LCDD_BLOCK, u"█" }, { LCDD_ELLIPSIS, u"…" },
		{ LCDD_HEART_OPEN, u"♡" }, { LCDD_HEART_FILLED, u"♥" },
		{ LCDD_UP, u"↑" }, { LCDD_DOWN, u"↓" }, { LCDD_LEFT, u"←" }, { LCDD_RIGHT, u"→" },
		{ LCDD_BOX_OFF, u"☐" }, { LCDD_BOX_ON, u"☑" }, { LCDD_BOX_GREY, u"☒" },
		{ LCDD_SELECTOR_AT_LEFT, u"▶" }, { LCDD_SELECTOR_AT_RIGHT, u"◀" },
		{ LCDD_STOP, u"■ " }, { LCDD_PAUSE, u"⏸ " }, { LCDD_RECORD, u"● " },
		{ LCDD_PLAY, u"▶ " }, { LCDD_PLAY_BACK, u"◀ " },
		{ LCDD_FORWARD, u"▶▶" }, { LCDD_REWIND, u"◀◀" },
		{ LCDD_NEXT, u"▶|" }, { LCDD_PREVIOUS, u"|◀" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(icons); i++) {
		if (icons[i].icon != icon)
			continue;
		for (long long j = 0; icons[i].cells[j]; j++)
			put(frame, x + j, y, icons[i].cells[j]);
		return true;
	}
	return false;
}

/* LCDd has rounded the client's dots down to thousandths; this brings them back. */
static int bar_dots(int room, int promille)
{
	return (room * MIN(MAX(promille, 0), 1000) + 500) / 1000;
}

void frame_bar_right(struct frame *frame, int x, int y, int cells, int promille)
{
	int dots = bar_dots(MIN(MAX(cells, 0), MAX_COLUMNS) * CELL_WIDTH, promille);

	for (long long i = 0; dots > 0; i++, dots -= CELL_WIDTH)
		put(frame, x + i, y, u" ▎▍▋▊█"[MIN(dots, CELL_WIDTH)]);
}

void frame_bar_up(struct frame *frame, int x, int y, int cells, int promille)
{
	int dots = bar_dots(MIN(MAX(cells, 0), MAX_ROWS) * CELL_HEIGHT, promille);

	for (long long i = 0; dots > 0; i++, dots -= CELL_HEIGHT)
		put(frame, x, y - i, u" ▁▂▃▄▅▆▇█"[MIN(dots, CELL_HEIGHT)]);
}

static char16_t stroke_if(bool lit, enum stroke stroke)
{
	return lit ? FIRST_GLYPH + stroke : ' ';
}

/* Seven segments on three columns, and on two rows or four. */
static void put_segments(struct frame *frame, long long x, int half, int digit)
{
	enum { A = 1, B = 2, C = 4, D = 8, E = 16, F = 32, G = 64 };
	static const unsigned char digits[] = {
		A | B | C | D | E | F, B | C, A | B | D | E | G, A | B | C | D | G, B | C | F | G,
		A | C | D | F | G, A | C | D | E | F | G, A | B | C, A | B | C | D | E | F | G,
		A | B | C | D | F | G,
	};
	int lit = digits[digit];

	for (int y = 1; y <= 2 * half; y++) {
		bool top = y == 1 && (lit & A);
		bool bottom = (y == half && (lit & G)) || (y == 2 * half && (lit & D));

		put(frame, x, y, stroke_if(lit & (y <= half ? F : E), LEFT));
		put(frame, x + 1, y, top ? stroke_if(true, bottom ? TOP_AND_BOTTOM : TOP) :
					   stroke_if(bottom, BOTTOM));
		put(frame, x + 2, y, stroke_if(lit & (y <= half ? B : C), RIGHT));
	}
}

void frame_big_digit(struct frame *frame, int x, int digit)
{
	int half = frame->has_glyphs ? frame->rows / 2 : 0;

	if (digit < 0 || digit > LCDD_COLON)
		return;
	if (digit == LCDD_COLON && half) {
		put(frame, x, half, u'·');
		put(frame, x, half + 1, u'·');
	} else if (digit == LCDD_COLON) {
		put(frame, x, 1, ':');
	} else if (half) {
		put_segments(frame, x, half, digit);
	} else {
		put(frame, x + 1LL, 1, '0' + digit);
	}
}

static bool holds(const struct frame *frame, int before_cell, char16_t character)
{
	for (int i = 0; i < before_cell; i++)
		if (frame->cells[i / frame->columns][i % frame->columns] == character)
			return true;
	return false;
}

/* At most this many glyphs are needed; the ROM may have some of them. */
static int count_pictures(const struct frame *frame)
{
	int count = 0;

	for (int i = 0; i < frame->rows * frame->columns; i++) {
		char16_t character = frame->cells[i / frame->columns][i % frame->columns];

		count += character >= 0x80 && !holds(frame, i, character);
	}
	return count;
}

/* When the slots run short, a bar that is one dot off is better than one that ends in "#". */
static void coarsen_bars(struct frame *frame)
{
	static const char16_t merges[][3] = { u"▇█", u"▅▆", u"▃▄", u"▁▂", u"▊█", u"▎▍" };
	int cells = frame->rows * frame->columns;

	for (size_t i = 0; i < ARRAY_SIZE(merges) && count_pictures(frame) > GLYPH_SLOTS; i++) {
		if (!holds(frame, cells, merges[i][1]))
			continue;
		for (int y = 0; y < frame->rows; y++)
			for (int x = 0; x < frame->columns; x++)
				if (frame->cells[y][x] == merges[i][0])
					frame->cells[y][x] = merges[i][1];
	}
}

static void print_utf8(char16_t character, FILE *out)
{
	if (character >= 0x800)
		fputc(0xe0 | character >> 12, out);
	if (character >= 0x80)
		fputc((character < 0x800 ? 0xc0 : 0x80) | (character >> 6 & 0x3f), out);
	fputc(character < 0x80 ? character : 0x80 | (character & 0x3f), out);
}

void frame_print(struct frame *frame, FILE *out)
{
	coarsen_bars(frame);
	fputs("\033c", out);
	for (int stroke = 0; stroke < STROKES; stroke++)
		if (holds(frame, frame->rows * frame->columns, FIRST_GLYPH + stroke))
			fprintf(out, "\033[LG%d%s;", stroke, stroke_dots[stroke]);

	for (int y = 0; y < frame->rows; y++) {
		fprintf(out, "\033[%dH", y + 1);
		for (int x = 0; x < frame->columns; x++)
			print_utf8(frame->cells[y][x], out);
	}

	if (frame->cursor != LCDD_CURSOR_OFF && frame->cursor_x >= 1 && frame->cursor_y >= 1)
		fprintf(out, "\033[%d;%dH\033[?%dh", frame->cursor_y, frame->cursor_x,
			frame->cursor == LCDD_CURSOR_UNDER ? 25 : 12);
}
