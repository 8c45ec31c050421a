// SPDX-License-Identifier: GPL-2.0
/*
 * The LB524's commands. At 9600 baud each byte takes a millisecond, so an update tries
 * several ways to the same glass and takes the shortest. Nothing here touches a bus.
 *
 * The module is kept in wrap-around entry, where its cells are one ring and writing
 * the last of them scrolls nothing.
 */
#include <linux/kernel.h>
#include <linux/string.h>

#include "protocol.h"

#define UNKNOWN_CELL	0xffff
#define UNKNOWN_CURSOR	(-1)
#define MOVE_BYTES	4

#define add(plan, ...) \
	add_bytes(plan, (const u8[]){ __VA_ARGS__ }, sizeof((const u8[]){ __VA_ARGS__ }))

/* The sheet's figures of the upper halves are lost, so only ASCII is mapped. */
static const struct auxlcd_rom_range ascii[] = { { ' ', ' ', '~' - ' ' + 1 }, { } };
static const struct auxlcd_rom_range capitals[] = { { ' ', ' ', '_' - ' ' + 1 }, { } };

static const struct auxlcd_text_layout small_font = {
	.rom = ascii,
	.columns = LB524_COLUMNS,
	.rows = LB524_ROWS,
	.first_code = ' ',
	.last_code = LB524_GLYPH_CODE - 1,
	.has_glyphs = true,
	.glyph_code = LB524_GLYPH_CODE,
	.can_blink = true,
};

static const struct auxlcd_text_layout bold_font = {
	.rom = capitals,
	.columns = LB524_COLUMNS / 2,
	.rows = LB524_ROWS / 2,
	.first_code = ' ',
	.last_code = '_',
	.can_blink = true,
};

const struct auxlcd_text_layout *lb524_layout(const struct lb524_settings *settings)
{
	return settings->charset == LB524_CHARSET_BOLD ? &bold_font : &small_font;
}

/* Returns the length of one of the commands that this driver sends, parameters included. */
unsigned int lb524_command_length(const u8 *command)
{
	switch (command[0]) {
	case LB524_GRAPH:
		return 4;
	case LB524_GS:
		return 2;
	case LB524_ESC:
		if (command[1] == LB524_ESC_DOWNLOAD)
			return 5 + command[4] * AUXLCD_GLYPH_COLUMNS;
		return command[1] == LB524_ESC_END_TEST ? 2 : 3;
	case LB524_US:
		if (command[1] == LB524_US_MOVE)
			return MOVE_BYTES;
		return command[1] == LB524_US_SELF_TEST ? 2 : 3;
	default:
		return 1;
	}
}

/*
 * A command was cut off after @sent bytes, and the module may have restarted since. Its real
 * parameters would then be taken for codes. Store bytes in @filler that complete the command,
 * and that are all defined codes in themselves too. Returns their number.
 */
unsigned int lb524_filler(u8 *filler, const u8 *command, unsigned int sent)
{
	unsigned int length = lb524_command_length(command);
	u8 whole[LB524_FILLER_BYTES];

	/* 01 is valid as every parameter but two. As a code, it only asks a question. */
	memset(whole, LB524_READ_CAPACITY, sizeof(whole));
	memcpy(whole, command, sent);

	if (command[0] == LB524_GS) {
		/* The only second byte is the code for graph mode, which needs three more. */
		whole[1] = LB524_GS_IDENTIFY;
		length = 5;
	} else if (sent == 1 && command[0] != LB524_GRAPH) {
		whole[1] = command[0] == LB524_ESC ? LB524_ESC_CHARSET : LB524_US_BLINK_RATE;
		length = 3;
	} else if (command[0] == LB524_ESC && command[1] == LB524_ESC_IDENTIFY) {
		whole[2] = command[2];
	} else if (command[0] == LB524_ESC && command[1] == LB524_ESC_DOWNLOAD) {
		whole[3] = command[3];
		length = lb524_command_length(whole);
	}
	memcpy(filler, whole + sent, length - sent);
	return length - sent;
}

/*
 * Store bytes in @filler that complete whichever command may have been cut, and that are harmless
 * if none was. Returns their number, which is that of a download's dots. No byte is right in every
 * place, and docs/safety.md lists the cuts that this one does not mend.
 */
unsigned int lb524_blind_filler(u8 *filler)
{
	memset(filler, LB524_READ_CAPACITY, AUXLCD_GLYPH_SLOTS * AUXLCD_GLYPH_COLUMNS);
	return AUXLCD_GLYPH_SLOTS * AUXLCD_GLYPH_COLUMNS;
}

static void add_bytes(struct lb524_plan *plan, const u8 *bytes, unsigned int count)
{
	memcpy(plan->bytes + plan->length, bytes, count);
	plan->length += count;
}

void lb524_plan_command(struct lb524_plan *plan, const u8 *command)
{
	add_bytes(plan, command, lb524_command_length(command));
}

static void repeat(struct lb524_plan *plan, u8 byte, int count)
{
	while (count-- > 0)
		add(plan, byte);
}

static void fill_cells(u16 *cells, u16 code)
{
	for (int i = 0; i < LB524_CELLS; i++)
		cells[i] = code;
}

/* Restore what a power cycle loses, without blanking, and forget what the glass shows. */
void lb524_plan_settings(struct lb524_plan *plan, struct lb524_glass *glass,
			 const struct lb524_settings *settings)
{
	add(plan, LB524_CURSOR_OFF, LB524_END_BLINK, LB524_WRAP_AROUND);
	add(plan, LB524_ESC, LB524_ESC_CHARSET, settings->charset);
	add(plan, LB524_US, LB524_US_BLINK_RATE, settings->blink_units);

	fill_cells(glass->cells, UNKNOWN_CELL);
	glass->cursor = UNKNOWN_CURSOR;
	glass->cursor_shown = false;
	glass->dots_in_doubt = true;
}

void lb524_plan_clear(struct lb524_plan *plan, struct lb524_glass *glass)
{
	add(plan, LB524_CLEAR_AND_HOME);
	fill_cells(glass->cells, ' ');
	glass->cursor = 0;
	glass->has_picture = false;
	memset(glass->picture, 0, sizeof(glass->picture));
}

/* A way to move the cursor with one-byte codes. */
struct route {
	u8 first;	/* LB524_HOME, LB524_CARRIAGE_RETURN, or 0 for neither */
	int down;
	int right;	/* negative for left */
};

static int route_bytes(struct route route)
{
	return !!route.first + route.down + abs(route.right);
}

static void consider(struct route *best, struct route other)
{
	if (other.down >= 0 && route_bytes(other) < route_bytes(*best))
		*best = other;
}

static void move(struct lb524_plan *plan, const struct auxlcd_text_layout *layout, int from, int to)
{
	int columns = layout->columns, cells = columns * layout->rows;
	int x = to % columns, y = to / columns;
	struct route best = { LB524_HOME, y, x };

	if (from == to)
		return;

	if (from >= 0) {
		int down = y - from / columns;

		consider(&best, (struct route){ 0, down, x - from % columns });
		consider(&best, (struct route){ LB524_CARRIAGE_RETURN, down, x });
		consider(&best, (struct route){ 0, 0, (to - from + cells) % cells });
	}

	if (route_bytes(best) > MOVE_BYTES) {
		add(plan, LB524_US, LB524_US_MOVE, x + 1, y + 1);
		return;
	}
	if (best.first)
		add(plan, best.first);
	repeat(plan, LB524_LINE_FEED, best.down);
	repeat(plan, best.right < 0 ? LB524_BACKSPACE : LB524_ADVANCE, abs(best.right));
}

void lb524_plan_move(struct lb524_plan *plan, struct lb524_glass *glass,
		     const struct auxlcd_text_layout *layout, int cell)
{
	move(plan, layout, glass->cursor, cell);
	glass->cursor = cell;
}

/* Section 4.4: a glyph is five columns, left first, with the top dot in bit 0. */
static void download(struct lb524_plan *plan, const struct auxlcd_text_frame *frame, u8 slots)
{
	unsigned int count_at = 0;

	for (int slot = 0; slot < AUXLCD_GLYPH_SLOTS; slot++) {
		if (!(slots & BIT(slot)))
			continue;
		if (!slot || !(slots & BIT(slot - 1))) {
			add(plan, LB524_ESC, LB524_ESC_DOWNLOAD, 0x01, LB524_GLYPH_CODE + slot, 0);
			count_at = plan->length - 1;
		}
		plan->bytes[count_at]++;

		for (int bit = AUXLCD_GLYPH_COLUMNS - 1; bit >= 0; bit--) {
			u8 column = 0;

			for (int row = 0; row < AUXLCD_GLYPH_ROWS; row++)
				column |= (frame->glyphs[slot][row] >> bit & 1) << row;
			add(plan, column);
		}
	}
}

/* One text update: the glass, and what it is to become. */
struct job {
	const struct lb524_glass *glass;
	const struct auxlcd_text_layout *layout;
	u16 wanted[LB524_CELLS];
	int cells;
	int final_cursor;	/* UNKNOWN_CURSOR if it is hidden, and may stay anywhere */
};

/* One way to carry out a text update. */
struct way {
	int scroll;	/* rows to scroll first; all of them is a clear */
	bool from_home;	/* go round the ring from its first cell, not from the cursor */
};

/* Returns what @cell holds after scrolling @rows. */
static u16 scrolled_cell(const struct job *job, int rows, int cell)
{
	cell += rows * job->layout->columns;
	return cell < job->cells ? job->glass->cells[cell] : ' ';
}

/*
 * A clear must not take away a character that is to stay, nor a scroll move rows that
 * do not belong higher up. A repair cannot tell, so it does neither.
 */
static bool would_flicker(const struct job *job, int rows)
{
	int moved = job->cells - rows * job->layout->columns;

	for (int i = 0; i < job->cells; i++) {
		u16 shown = job->glass->cells[i], wanted = job->wanted[i];

		if (shown == UNKNOWN_CELL)
			return true;
		if (!moved && wanted != ' ' && wanted == shown)
			return true;
		if (i < moved && scrolled_cell(job, rows, i) != ' ' &&
		    scrolled_cell(job, rows, i) != wanted)
			return true;
	}
	return false;
}

/* Returns where the cursor is afterwards. */
static int scroll(struct lb524_plan *plan, const struct job *job, struct way way)
{
	int columns = job->layout->columns, bottom = job->cells - columns;
	int cursor = job->glass->cursor;

	if (way.scroll == job->layout->rows) {
		add(plan, way.from_home ? LB524_CLEAR_AND_HOME : LB524_CLEAR);
		return way.from_home ? 0 : cursor;
	}
	if (way.scroll && cursor < bottom) {
		move(plan, job->layout, cursor, bottom);
		cursor = bottom;
	}
	repeat(plan, LB524_LINE_FEED, way.scroll);
	return cursor;
}

/* Returns where the cursor is afterwards. A blink field is closed before any jump or wrap. */
static int paint(struct lb524_plan *plan, const struct job *job, struct way way)
{
	int cursor = scroll(plan, job, way), first = way.from_home || cursor < 0 ? 0 : cursor;
	bool blinking = false;

	for (int i = 0; i < job->cells; i++) {
		int cell = (first + i) % job->cells;
		u16 code = job->wanted[cell];
		bool blink = code & AUXLCD_CODE_BLINK;

		if (code == scrolled_cell(job, way.scroll, cell))
			continue;
		if (blinking && (!blink || cell != cursor || !cell)) {
			add(plan, LB524_END_BLINK);
			blinking = false;
		}
		move(plan, job->layout, cursor, cell);
		if (blink && !blinking)
			add(plan, LB524_BEGIN_BLINK);
		blinking = blink;
		add(plan, code & 0xff);
		cursor = (cell + 1) % job->cells;
	}
	if (blinking)
		add(plan, LB524_END_BLINK);

	if (job->final_cursor < 0)
		return cursor;
	move(plan, job->layout, cursor, job->final_cursor);
	return job->final_cursor;
}

static struct way shortest_way(struct lb524_plan *plan, const struct job *job)
{
	unsigned int start = plan->length, shortest = ~0U;
	struct way best = { };

	for (int rows = 0; rows <= job->layout->rows; rows++) {
		if (rows && would_flicker(job, rows))
			continue;
		for (int from_home = 0; from_home < 2; from_home++) {
			struct way way = { rows, from_home };

			paint(plan, job, way);
			if (plan->length < shortest) {
				shortest = plan->length;
				best = way;
			}
			plan->length = start;
		}
	}
	return best;
}

/* Plan the change from @glass to @frame, after downloading the slots in @glyphs. */
void lb524_plan_text(struct lb524_plan *plan, struct lb524_glass *glass,
		     const struct auxlcd_text_layout *layout,
		     const struct auxlcd_text_frame *frame, u8 glyphs)
{
	struct job job = { glass, layout, .cells = layout->columns * layout->rows };
	bool on = frame->flags & AUXLCD_DISPLAY_ON;
	bool cursor = on && (frame->flags & (AUXLCD_CURSOR_LINE | AUXLCD_CURSOR_BLOCK));

	if (glass->has_picture)
		lb524_plan_clear(plan, glass);
	download(plan, frame, glyphs);

	for (int i = 0; i < job.cells; i++) {
		u8 shown = glass->cells[i] & 0xff;

		job.wanted[i] = on ? frame->codes[i / layout->columns][i % layout->columns] : ' ';
		/* The sheet does not say that a download changes the cells that show it. */
		if (shown >= LB524_GLYPH_CODE && (glyphs & BIT(shown - LB524_GLYPH_CODE)))
			glass->cells[i] = UNKNOWN_CELL;
	}
	job.final_cursor = cursor ? frame->y * layout->columns + frame->x : UNKNOWN_CURSOR;

	if (glass->cursor_shown && !cursor)
		add(plan, LB524_CURSOR_OFF);
	glass->cursor = paint(plan, &job, shortest_way(plan, &job));
	if (!glass->cursor_shown && cursor)
		add(plan, LB524_CURSOR_ON);

	glass->cursor_shown = cursor;
	memcpy(glass->cells, job.wanted, sizeof(glass->cells));
}

/* Plan the change from @glass to @picture: lines from the top, left dot in bit 7. */
void lb524_plan_picture(struct lb524_plan *plan, struct lb524_glass *glass, const u8 *picture)
{
	if (glass->cursor_shown)
		add(plan, LB524_CURSOR_OFF);
	if (!glass->has_picture || (!memchr_inv(picture, 0, LB524_GRAPH_BYTES) &&
				    memchr_inv(glass->picture, 0, LB524_GRAPH_BYTES)))
		lb524_plan_clear(plan, glass);

	/* Even in doubt, bytes that stay light are not sent, as that would take two seconds. */
	for (int i = 0; i < LB524_GRAPH_BYTES; i++)
		if (picture[i] != glass->picture[i] || (picture[i] && glass->dots_in_doubt))
			add(plan, LB524_GRAPH, i % LB524_GRAPH_COLUMNS + 1,
			    i / LB524_GRAPH_COLUMNS + 1, picture[i]);

	memcpy(glass->picture, picture, LB524_GRAPH_BYTES);
	glass->has_picture = true;
	glass->dots_in_doubt = false;
	glass->cursor_shown = false;
	glass->cursor = UNKNOWN_CURSOR;
}
