// SPDX-License-Identifier: GPL-2.0
/*
 * Both dialects, glyph mapping, the difference and both panels' protocols. The first
 * byte picks a panel; in the rest, 0x1c ends a write and 0x1d changes the dialect too.
 * After each write the panel's model must show the frame, with no rule broken, and
 * the view must keep what the terminal promises about words and characters.
 */
#include "fuzz.h"
#include "hd44780/protocol.h"
#include "lb524/protocol.h"
#include "text/render.h"
#include "text/scene.h"
#include "text/terminal.h"
#include "text/unicode.h"
#include "wire.h"

#define END_OF_WRITE	0x1c
#define OTHER_DIALECT	0x1d

static struct hd44780_planner planner;
static struct lb524_plan plan;
static struct lb524_glass lb524;
static struct lb524_settings settings;

static struct auxlcd_text_layout start_hd44780(u8 choice)
{
	static const struct hd44780_module modules[] = {
		{ 20, 4, 20, 1 }, { 16, 2, 16, 1 }, { 16, 4, 16, 1 }, { 40, 4, 40, 2 },
		{ 16, 1, 8, 1, .maybe_split = true }, { 8, 1, 8, 1 }, { 40, 2, 40, 1 },
		{ 40, 1, 40, 1 },
	};
	struct hd44780_module *module = &planner.module;

	*module = modules[choice % ARRAY_SIZE(modules)];
	module->eight_bits = choice & 0x08;
	module->is_ws0010 = choice >= 0xc0;
	module->delay_us = 70;
	module->clear_delay_us = 3000;
	wire_start_hd44780(module);
	hd44780_plan_start(&planner);
	wire_send_steps(planner.steps, planner.count);

	return (struct auxlcd_text_layout){
		.rom = hd44780_roms[(choice >> 4 & 1) | (choice >> 5 & 6)].ranges,
		.columns = module->columns,
		.rows = module->rows,
		.fold = module->rows > 2 && module->controllers == 1 ? module->line_width : 0,
		.first_code = 0x10,
		.last_code = 0xff,
		.has_glyphs = true,
	};
}

static struct auxlcd_text_layout start_lb524(u8 choice)
{
	settings.charset = choice & 1 ? LB524_CHARSET_BOLD : LB524_CHARSET_EUROPEAN;
	settings.blink_units = 1;
	memset(&lb524, 0, sizeof(lb524));
	wire_start_lb524();
	return *lb524_layout(&settings);
}

static void draw_lb524(const struct auxlcd_text_layout *layout,
		       const struct auxlcd_text_frame *frame, const struct auxlcd_text_diff *diff)
{
	unsigned int at = 0;

	plan.length = 0;
	if (diff->repair)
		lb524_plan_settings(&plan, &lb524, &settings);
	lb524_plan_text(&plan, &lb524, layout, frame, diff->glyphs);

	while (at < plan.length)
		at += lb524_command_length(plan.bytes + at);
	assert(at == plan.length);
	wire_send_bytes(plan.bytes, plan.length);
}

static void check_glass(const struct auxlcd_text_layout *layout,
			const struct auxlcd_text_frame *frame)
{
	const struct glass *glass = wire_glass();
	bool on = frame->flags & AUXLCD_DISPLAY_ON;

	for (int y = 0; y < layout->rows; y++) {
		for (int x = 0; x < layout->columns; x++) {
			u16 code = on ? frame->codes[y][x] : ' ';
			u8 slot = code - layout->glyph_code;

			assert(glass->codes[y][x] == (code & 0xff));
			if (glass->kind == GLASS_LB524)
				assert(glass->blinks[y][x] == !!(code & AUXLCD_CODE_BLINK));
			if (layout->has_glyphs && slot < AUXLCD_GLYPH_SLOTS)
				assert(!memcmp(glass->glyphs[glass->chars[y][x] - GLASS_GLYPH],
					       frame->glyphs[slot], AUXLCD_GLYPH_ROWS));
		}
	}
	assert(!!glass->cursor == (on && frame->flags & (AUXLCD_CURSOR_LINE | AUXLCD_CURSOR_BLOCK)));
	assert(!glass->cursor || (glass->cursor_x == frame->x && glass->cursor_y == frame->y));
}

static bool is_foreign(u32 cell)
{
	const struct auxlcd_character *known = auxlcd_find_character(cell & ~AUXLCD_CELL_FLAGS);

	return known && known->kind == AUXLCD_FOREIGN_LETTER;
}

/* No two foreign letters in a row differ in script, and a second look changes nothing. */
static void check_view(const struct auxlcd_view *view, const struct auxlcd_screen *screen,
		       const struct auxlcd_text_layout *layout)
{
	struct auxlcd_view again = *view;
	char text[AUXLCD_VIEW_TEXT_MAX];
	size_t length = auxlcd_view_text(view, layout, text);

	assert(!memchr(text, AUXLCD_ESC, length));
	auxlcd_render(&again, screen, layout);
	assert(!memcmp(&again, view, sizeof(again)));

	for (int y = 0; y < layout->rows && !screen->shift; y++)
		for (int x = 1; x < layout->columns; x++)
			if (is_foreign(screen->cells[y][x - 1]) && is_foreign(screen->cells[y][x]))
				assert((view->characters[y][x - 1] < 0x80) ==
				       (view->characters[y][x] < 0x80));
}

/* A character of several cells starts in its own row, and never with a cleared cell. */
static void check_screen(const struct auxlcd_screen *screen)
{
	for (int y = 0; y < screen->rows; y++)
		for (int x = 0; x < screen->columns; x++)
			if (screen->cells[y][x] & AUXLCD_CELL_TAIL)
				assert(x && !(screen->cells[y][x - 1] & AUXLCD_CELL_CLEARED));
}

/* A row of the glass is the draft's, or a stretch of it if that is too long. */
static void check_row(const u32 *shown, const struct auxlcd_screen *draft, int y)
{
	int length = draft->columns + draft->overflow_count[y];
	u32 whole[AUXLCD_LONG_ROW_MAX];
	bool found = false;

	assert(length <= AUXLCD_LONG_ROW_MAX);
	memcpy(whole, draft->cells[y], draft->columns * sizeof(u32));
	memcpy(whole + draft->columns, draft->overflow->rows[y], draft->overflow_count[y] * sizeof(u32));
	for (int offset = 0; offset + draft->columns <= length && !found; offset++) {
		found = true;
		for (int x = 0; x < draft->columns; x++)
			found &= !((shown[x] ^ whole[offset + x]) & ~AUXLCD_CELL_CLEARED);
	}
	assert(found);
}

static void draw_hd44780(const struct auxlcd_text_frame *frame,
			 const struct auxlcd_text_diff *diff)
{
	hd44780_plan_frame(&planner, frame, diff);
	wire_send_steps(planner.steps, planner.count);
}

static void show(const struct auxlcd_text_layout *layout, const struct auxlcd_text_frame *frame,
		 unsigned int writes)
{
	static struct auxlcd_text_frame shown;
	static unsigned int repair_position;
	struct auxlcd_text_diff diff;

	auxlcd_diff(&diff, writes % 8 ? &shown : NULL, frame, layout);
	shown = *frame;
	if (wire_is_lb524()) {
		draw_lb524(layout, frame, &diff);
	} else {
		draw_hd44780(frame, &diff);
		/* A slice of a repair comes between any two writes. */
		if (!writes)
			repair_position = 0;
		if (!auxlcd_repair_slice(&diff, &repair_position, 30, frame, layout))
			repair_position = 0;
		draw_hd44780(frame, &diff);
	}
	check_glass(layout, frame);
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	struct auxlcd_terminal terminal = { };
	struct auxlcd_charlcd charlcd = { };
	struct auxlcd_long_cells overflow, long_cells = { };
	struct auxlcd_scene scene = { .slides = { &long_cells, .step = 1, .rest_steps = 1 } };
	struct auxlcd_screen draft = { .overflow = &overflow }, wanted;
	struct auxlcd_text_layout layout;
	struct auxlcd_view view = { };
	bool raw = false;

	if (!size)
		return -1;
	layout = data[0] & 0x20 ? start_lb524(data[0]) : start_hd44780(data[0]);
	auxlcd_screen_init(&draft, layout.columns, layout.rows);
	auxlcd_screen_init(&scene.screen, layout.columns, layout.rows);

	for (size_t from = 1, to, writes = 0; from < size; from = to + 1, writes++) {
		for (to = from; to < size && data[to] != END_OF_WRITE && data[to] != OTHER_DIALECT;)
			to++;
		auxlcd_terminal_begin(&terminal);
		if (raw)
			auxlcd_charlcd_write(&charlcd, &draft, data + from, to - from);
		else
			auxlcd_terminal_write(&terminal, &draft, data + from, to - from);
		if (to == size)
			auxlcd_terminal_end(&terminal, &draft);
		else
			raw ^= data[to] == OTHER_DIALECT;
		check_screen(&draft);

		/* Once a redraw has ended, nothing of the old screen is left. */
		auxlcd_scene_merge(&scene, &draft, writes);
		draft.was_cleared = false;
		scene.kept_until = to == size || writes % 4 == 3 ? 0 : AUXLCD_NEVER;
		auxlcd_scene_at(&scene, writes, &wanted);
		for (int y = 0; y < draft.rows && !scene.kept_until && !draft.space_rows; y++)
			check_row(wanted.cells[y], &draft, y);

		auxlcd_render(&view, &wanted, &layout);
		check_view(&view, &wanted, &layout);
		show(&layout, &view.frame, writes);
	}
	return 0;
}
