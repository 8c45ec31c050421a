// SPDX-License-Identifier: GPL-2.0
/*
 * Both dialects, glyph mapping, the difference and both panels' protocols. The first
 * byte picks a panel; in the rest, 0x1c ends a write and 0x1d changes the dialect too.
 * After each write the panel's model must show the frame, with no rule broken.
 */
#include "fuzz.h"
#include "hd44780/protocol.h"
#include "lb524/protocol.h"
#include "text/render.h"
#include "text/terminal.h"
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
	module->delay_us = 70;
	module->clear_delay_us = 3000;
	wire_start_hd44780(module);
	hd44780_plan_start(&planner);
	wire_send_steps(planner.steps, planner.count);

	return (struct auxlcd_text_layout){
		.rom = choice & 0x10 ? hd44780_rom_a02 : hd44780_rom_a00,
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

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	struct auxlcd_terminal terminal = { };
	struct auxlcd_charlcd charlcd = { };
	struct auxlcd_text_layout layout;
	struct auxlcd_text_frame shown;
	struct auxlcd_view view = { };
	struct auxlcd_screen screen;
	bool raw = false, is_lb524;

	if (!size)
		return -1;
	is_lb524 = data[0] & 0x20;
	layout = is_lb524 ? start_lb524(data[0]) : start_hd44780(data[0]);
	auxlcd_screen_init(&screen, layout.columns, layout.rows);

	for (size_t from = 1, to, writes = 0; from < size; from = to + 1, writes++) {
		char text[AUXLCD_VIEW_TEXT_MAX];
		struct auxlcd_text_diff diff;

		for (to = from; to < size && data[to] != END_OF_WRITE && data[to] != OTHER_DIALECT;)
			to++;
		if (raw)
			auxlcd_charlcd_write(&charlcd, &screen, data + from, to - from);
		else
			auxlcd_terminal_write(&terminal, &screen, data + from, to - from);
		if (to == size)
			auxlcd_terminal_end(&terminal, &screen);
		else
			raw ^= data[to] == OTHER_DIALECT;

		auxlcd_render(&view, &screen, &layout);
		assert(!memchr(text, AUXLCD_ESC, auxlcd_view_text(&view, &layout, text)));
		auxlcd_diff(&diff, writes % 8 ? &shown : NULL, &view.frame, &layout);
		shown = view.frame;

		if (is_lb524) {
			draw_lb524(&layout, &shown, &diff);
		} else {
			hd44780_plan_frame(&planner, &shown, &diff);
			wire_send_steps(planner.steps, planner.count);
		}
		check_glass(&layout, &shown);
	}
	return 0;
}
