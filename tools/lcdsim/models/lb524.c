// SPDX-License-Identifier: GPL-2.0
/*
 * The IEE LB524, from its sheet. Where the sheet is silent this model assumes:
 * characters written between 06h and 07h blink; graph dots lie over the text
 * until a clear; a change of font size leaves the glass unknown until it is
 * rewritten; 02h is answered with three bytes.
 */
#include "lb524.h"

#define START_UP_NS	(1200 * MS)	/* 5.1 */
#define BYTE_NS		(10 * 1000 * MS / LB524_BAUD)
#define BOLD		7

/* Entry modes, 4.2.1 */
#define BOTTOM_LINE	0x10
#define NORMAL		0x11
#define OVERWRITE	0x12
#define HORIZONTAL	0x13
#define WRAP_AROUND	0x1a

static u32 columns(const struct lb524 *lcd)
{
	return lcd->character_set == BOLD ? 10 : 20;
}

static u32 rows(const struct lb524 *lcd)
{
	return lcd->character_set == BOLD ? 2 : 4;
}

static void move(struct lb524 *lcd, u32 x, u32 y)
{
	lcd->x = x;
	lcd->y = y;
	lcd->line_full = false;
}

static void fill_row(struct lb524 *lcd, u32 y, u8 code)
{
	for (int x = 0; x < 20; x++)
		lcd->cells[y][x] = (struct lb524_cell){ .code = code };
}

static void clear(struct lb524 *lcd)
{
	for (int y = 0; y < 4; y++)
		fill_row(lcd, y, ' ');
	memset(lcd->graph, 0, sizeof(lcd->graph));
}

static void defaults(struct lb524 *lcd)
{
	clear(lcd);
	move(lcd, 0, 0);
	memset(lcd->glyphs, 0, sizeof(lcd->glyphs));
	lcd->entry_mode = NORMAL;
	lcd->character_set = 1;
	lcd->blink_rate = 0;
	lcd->cursor_shown = true;
	lcd->blinking = false;
	lcd->self_test = false;
}

void lb524_init(struct lb524 *lcd, struct rule_log *log, s64 powered_at)
{
	*lcd = (struct lb524){ .log = log, .ready_at = powered_at + START_UP_NS };
	defaults(lcd);
}

/* The power comes back at a time that the host knows. */
void lb524_power_up(struct lb524 *lcd, s64 now)
{
	defaults(lcd);
	lcd->length = 0;
	lcd->ready_at = now + START_UP_NS;
	lcd->upset = false;
}

void lb524_power_cycle(struct lb524 *lcd, s64 now)
{
	lb524_power_up(lcd, now);
	lcd->upset = true;
}

/* The level of DTR */
bool lb524_is_ready(const struct lb524 *lcd, s64 now)
{
	return now >= lcd->ready_at && now >= lcd->busy_until;
}

static void line_feed(struct lb524 *lcd)
{
	if (lcd->y + 1 < rows(lcd)) {
		lcd->y++;
		return;
	}
	memmove(lcd->cells[0], lcd->cells[1], lcd->y * sizeof(lcd->cells[0]));
	fill_row(lcd, lcd->y, ' ');
}

static void advance(struct lb524 *lcd)
{
	if (lcd->x + 1 < columns(lcd))
		move(lcd, lcd->x + 1, lcd->y);
	else
		move(lcd, 0, (lcd->y + 1) % rows(lcd));
}

static void print(struct lb524 *lcd, s64 now, u8 code)
{
	struct lb524_cell *row = lcd->cells[lcd->y];
	bool bottom = lcd->y + 1 == rows(lcd);

	/* 4.3: the bold set ends at 5Fh */
	if (lcd->character_set == BOLD && code > 0x5f)
		rule_break(lcd->log, LB524_UNDEFINED, now, code);
	if (lcd->line_full && lcd->entry_mode == HORIZONTAL)
		memmove(row, row + 1, lcd->x * sizeof(*row));
	row[lcd->x] = (struct lb524_cell){ code, lcd->blinking };

	if (lcd->x + 1 < columns(lcd) || lcd->entry_mode == WRAP_AROUND) {
		advance(lcd);
	} else if (lcd->entry_mode == OVERWRITE || (lcd->entry_mode == HORIZONTAL && bottom)) {
		lcd->line_full = true;
	} else {
		move(lcd, 0, lcd->y);
		line_feed(lcd);
	}
}

static void answer(struct lb524 *lcd, const void *bytes, u32 length)
{
	memcpy(lcd->reply, bytes, length);
	lcd->reply_length = length;
}

static void answer_byte(struct lb524 *lcd, u8 byte)
{
	answer(lcd, &byte, 1);
}

static bool within(struct lb524 *lcd, s64 now, u32 value, u32 least, u32 most)
{
	if (value >= least && value <= most)
		return true;
	rule_break(lcd->log, LB524_PARAMETER, now, value);
	return false;
}

static int find_glyph(const struct lb524 *lcd, u8 code)
{
	for (int i = 0; i < 8; i++)
		if (lcd->glyphs[i].code == code)
			return i;
	return -1;
}

/* 4.4 */
static void download(struct lb524 *lcd, s64 now, const u8 *c)
{
	if (!within(lcd, now, c[2], 1, 1) || !within(lcd, now, c[4], 1, 8) ||
	    !within(lcd, now, c[3], 0x20, 0x100 - c[4]))
		return;

	for (int i = 0; i < c[4]; i++) {
		int slot = find_glyph(lcd, c[3] + i);

		if (slot < 0)
			slot = find_glyph(lcd, 0);
		if (slot < 0) {
			rule_break(lcd->log, LB524_GLYPHS, now, c[3] + i);
			return;
		}
		lcd->glyphs[slot].code = c[3] + i;
		memcpy(lcd->glyphs[slot].columns, c + 5 + 5 * i, 5);
	}
}

static void select_set(struct lb524 *lcd, u8 set)
{
	if (set != lcd->character_set && (set == BOLD || lcd->character_set == BOLD)) {
		for (int y = 0; y < 4; y++)
			fill_row(lcd, y, 0);
		move(lcd, 0, 0);
	}
	lcd->character_set = set;
}

static void two_byte_command(struct lb524 *lcd, s64 now, const u8 *c)
{
	switch (c[0] << 8 | c[1]) {
	case 0x1b05:
		if (within(lcd, now, c[2], 0x49, 0x49))
			answer(lcd, "D,2,IEE,35964,-01\r", 18);
		lcd->reply_urgent = true;
		break;
	case 0x1b26:
		download(lcd, now, c);
		break;
	case 0x1b3f:
		if (within(lcd, now, c[2], 0x20, 0xff) && find_glyph(lcd, c[2]) >= 0)
			lcd->glyphs[find_glyph(lcd, c[2])].code = 0;
		break;
	case 0x1b40:
		defaults(lcd);
		lcd->resets++;
		break;
	case 0x1b74:
		if (within(lcd, now, c[2], 1, BOLD))
			select_set(lcd, c[2]);
		break;
	case 0x1d05:
		answer_byte(lcd, 0x05);
		break;
	case 0x1f24:
		if (within(lcd, now, c[2], 1, columns(lcd)) && within(lcd, now, c[3], 1, rows(lcd)))
			move(lcd, c[2] - 1, c[3] - 1);
		break;
	case 0x1f40:
		lcd->self_test = true;
		break;
	case 0x1f45:
		if (within(lcd, now, c[2], 0, 0x3f))
			lcd->blink_rate = c[2];
		break;
	default:
		rule_break(lcd->log, LB524_UNDEFINED, now, c[0] << 8 | c[1]);
	}
}

/* 4.2.1 */
static void execute(struct lb524 *lcd, s64 now, const u8 *c)
{
	switch (c[0]) {
	case 0x01:
		answer_byte(lcd, 0x50);
		break;
	case 0x02:
		answer(lcd, "\x5a\x59\x64", 3);
		for (const char *text = "5A 35964"; lcd->prints_software && *text; text++)
			print(lcd, now, *text);
		break;
	case 0x03:
		answer_byte(lcd, lcd->y * 0x20 + lcd->x + 1);
		break;
	case 0x04:
		answer_byte(lcd, lcd->cells[lcd->y][lcd->x].code);
		break;
	case 0x05:
		if (within(lcd, now, c[1], 1, 0x0f) && within(lcd, now, c[2], 1, 0x24))
			lcd->graph[c[2] - 1][c[1] - 1] = c[3];
		break;
	case 0x06:
	case 0x07:
		lcd->blinking = c[0] == 0x06;
		break;
	case 0x08:
		if (lcd->x)
			move(lcd, lcd->x - 1, lcd->y);
		else if (lcd->y)
			move(lcd, columns(lcd) - 1, lcd->y - 1);
		break;
	case 0x09:
		advance(lcd);
		break;
	case 0x0a:
		line_feed(lcd);
		break;
	case 0x0c:
		clear(lcd);
		lcd->clears++;
		break;
	case 0x0d:
		move(lcd, 0, lcd->y);
		break;
	case 0x0e:
	case 0x0f:
		lcd->cursor_shown = c[0] == 0x0f;
		break;
	case BOTTOM_LINE:
		move(lcd, 0, rows(lcd) - 1);
		lcd->entry_mode = c[0];
		break;
	case NORMAL:
	case OVERWRITE:
	case HORIZONTAL:
	case WRAP_AROUND:
		lcd->entry_mode = c[0];
		break;
	case 0x14:
		defaults(lcd);
		lcd->resets++;
		break;
	case 0x15:
		clear(lcd);
		move(lcd, 0, lcd->entry_mode == BOTTOM_LINE ? rows(lcd) - 1 : 0);
		lcd->clears++;
		break;
	case 0x16:
		move(lcd, 0, 0);
		break;
	case 0x19:
		if (within(lcd, now, c[1], 0, 0x7f))
			print(lcd, now, c[1] | 0x80);
		break;
	case 0x1b:
	case 0x1d:
	case 0x1f:
		two_byte_command(lcd, now, c);
		break;
	case 0x20 ... 0xff:
		print(lcd, now, c[0]);
		break;
	default:
		rule_break(lcd->log, LB524_UNDEFINED, now, c[0]);
	}
}

/* The length of the command, as far as its first @have bytes tell. */
static u32 command_length(const u8 *c, u32 have)
{
	if (c[0] == 0x05)
		return 4;
	if (c[0] != 0x19 && c[0] != 0x1b && c[0] != 0x1d && c[0] != 0x1f)
		return 1;
	if (have < 2)
		return 2;

	switch (c[0] << 8 | c[1]) {
	case 0x1b26:
		return have < 5 || c[4] > 8 ? 5 : 5 + 5 * c[4];
	case 0x1f24:
		return 4;
	case 0x1b05:
	case 0x1b3f:
	case 0x1b74:
	case 0x1f45:
		return 3;
	default:
		return 2;
	}
}

/* A byte has arrived whole. Any answer to it is in @lcd->reply afterwards. */
void lb524_receive(struct lb524 *lcd, s64 now, u8 byte)
{
	struct lb524_cell cells[4][20];
	bool drawn;

	lcd->bytes++;
	lcd->reply_length = 0;
	lcd->reply_urgent = false;
	if (now < lcd->ready_at) {
		if (!lcd->upset)
			rule_break(lcd->log, LB524_EARLY, now, lcd->ready_at - now);
		return;
	}

	if (lcd->command_ns && now - BYTE_NS < lcd->busy_until)
		rule_break(lcd->log, LB524_BUSY, now, lcd->busy_until - (now - BYTE_NS));

	lcd->command[lcd->length++] = byte;
	if (lcd->length < command_length(lcd->command, lcd->length))
		return;
	lcd->length = 0;

	lcd->busy_until = now + lcd->command_ns;
	drawn = lcd->command[0] == 0x05;
	memcpy(cells, lcd->cells, sizeof(cells));
	execute(lcd, now, lcd->command);
	if (drawn || memcmp(cells, lcd->cells, sizeof(cells)))
		lcd->changed_at = now;
}

/* 4.6 */
void lb524_line_format(struct lb524 *lcd, s64 now, u32 baud, bool parity)
{
	if (baud != LB524_BAUD || parity)
		rule_break(lcd->log, LB524_FORMAT, now, baud);
}

/* The line has been low from @since until @now. A UART reads that as 00h, which is undefined. */
void lb524_line_break(struct lb524 *lcd, s64 now, s64 since)
{
	if (now > lcd->ready_at && now - since > BYTE_NS)
		rule_break(lcd->log, LB524_BREAK, now, now - since);
}

void lb524_line_closed(struct lb524 *lcd, s64 now)
{
	if (lcd->length)
		rule_break(lcd->log, LB524_UNFINISHED, now, lcd->command[0]);
}

static u32 looks_like(const struct lb524 *lcd, u8 code)
{
	int glyph = code && lcd->character_set != BOLD ? find_glyph(lcd, code) : -1;

	if (lcd->self_test)
		return GLASS_UNKNOWN;
	if (glyph >= 0)
		return GLASS_GLYPH + glyph;
	/* The sheet's charts are lost, so only ASCII is known. */
	return code >= 0x20 && code < 0x7f ? code : GLASS_UNKNOWN;
}

void lb524_glass(const struct lb524 *lcd, struct glass *glass)
{
	memset(glass, 0, sizeof(*glass));
	glass->kind = GLASS_LB524;
	glass->columns = columns(lcd);
	glass->rows = rows(lcd);
	glass->cursor = lcd->cursor_shown ? GLASS_CURSOR_BLOCK : 0;
	glass->cursor_x = lcd->x;
	glass->cursor_y = lcd->y;
	glass->modules = 1;
	glass->width = 120;
	glass->height = 36;

	for (u32 y = 0; y < glass->rows; y++) {
		for (u32 x = 0; x < glass->columns; x++) {
			glass->codes[y][x] = lcd->cells[y][x].code;
			glass->blinks[y][x] = lcd->cells[y][x].blinks;
			glass->chars[y][x] = looks_like(lcd, lcd->cells[y][x].code);
		}
	}
	for (int i = 0; i < 8; i++)
		for (int x = 0; x < 5; x++)
			for (int y = 0; y < 8; y++)
				glass->glyphs[i][y] |=
					(lcd->glyphs[i].columns[x] >> y & 1) << (4 - x);
	for (int y = 0; y < 36; y++)
		for (int x = 0; x < 120; x++)
			if (lcd->graph[y][x / 8] & 0x80 >> x % 8)
				glass->dots[y * 120 + x] = GLASS_DARK;
}
