// SPDX-License-Identifier: GPL-2.0
/*
 * Both dialects, windows, glyph mapping, the difference and both panels' protocols. The first
 * byte picks a panel. In the rest, 0x1c ends a write, 0x1d changes the dialect too, 0x1e goes on to
 * the next open file, and 0x1f closes this one. After each write the panel's model must show the
 * frame, with no rule broken. No window's text may have changed a cell outside it, and the view must
 * keep what the terminal promises about words and characters.
 */
#include "fuzz.h"
#include "hd44780/protocol.h"
#include "lb524/protocol.h"
#include "text/render.h"
#include "text/unicode.h"
#include "text/window.h"
#include "wire.h"

#define END_OF_WRITE	0x1c
#define OTHER_DIALECT	0x1d
#define NEXT_FILE	0x1e
#define CLOSE_FILE	0x1f
/* One more than can have floating windows */
#define FILES		(AUXLCD_FLOATS_MAX + 1)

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

/* A row of the glass is the draft's, or a stretch of it if that is too long. Sliding parts may differ. */
static void check_row(const u32 *shown, const struct auxlcd_screen *draft, int y)
{
	int length = draft->columns + draft->overflow_count[y];
	bool found = false;

	assert(length <= AUXLCD_LONG_ROW_MAX);
	for (int offset = 0; offset + draft->columns <= length && !found; offset++) {
		found = true;
		for (int x = 0; x < draft->columns; x++) {
			u32 cell = auxlcd_screen_cell(draft, y, offset + x);

			found &= cell & AUXLCD_CELL_SLIDE ||
				 !((shown[x] ^ cell) & ~(AUXLCD_CELL_CLEARED | AUXLCD_CELL_SLIDE));
		}
	}
	assert(found);
}

/* Outside @rect, only the rest of a sliding text that has ended may differ. */
static void check_outside(const struct auxlcd_screen *before, const struct auxlcd_screen *after,
			  const struct auxlcd_rect *rect)
{
	for (int y = 0; y < after->rows; y++)
		for (int x = 0; x < after->columns && !before->overflow_count[y]; x++)
			assert((in_range(y, rect->top, rect->rows) && in_range(x, rect->left, rect->columns)) ||
			       before->cells[y][x] & AUXLCD_CELL_SLIDE ||
			       !((before->cells[y][x] ^ after->cells[y][x]) & ~AUXLCD_CELL_TAIL));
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

struct file {
	struct auxlcd_terminal terminal;
	struct auxlcd_window window;
};

/* As file.c does it. Returns whether the file stayed in one window. */
static bool write_bytes(struct file *file, struct auxlcd_layers *layers, const u8 *bytes, size_t count,
			u64 now)
{
	struct auxlcd_window *window = &file->window;
	bool stayed = true;

	auxlcd_terminal_begin(&file->terminal);
	for (size_t taken = 0; taken < count;) {
		taken += auxlcd_terminal_write(&file->terminal, auxlcd_window_screen(window, layers),
					       bytes + taken, count - taken);
		if (file->terminal.wants_window) {
			struct auxlcd_window_request request = auxlcd_terminal_take_window(&file->terminal);

			assert(request.linger_ms <= AUXLCD_LINGER_MAX_MS);
			auxlcd_window_change(window, layers, &request, request.linger_ms, now);
			stayed = false;
		} else if (taken < count) {
			assert(!auxlcd_window_allow_sliding(window, layers));
		}
	}
	return stayed;
}

static void merge(struct auxlcd_layer *layer, u64 now, bool ends_redraw)
{
	auxlcd_scene_merge(&layer->scene, &layer->draft, now);
	layer->draft.was_cleared = false;
	layer->draft.window_is_redrawing = false;
	layer->scene.kept_until = ends_redraw ? 0 : AUXLCD_NEVER;
	check_screen(&layer->draft);
}

static void publish(struct auxlcd_layers *layers, u64 now, bool ends_redraw)
{
	struct auxlcd_layer *base = &layers->base;
	struct auxlcd_float *floating;
	struct auxlcd_screen wanted;

	merge(base, now, ends_redraw);
	for_each_float(floating, layers) {
		if (!floating->is_edited)
			continue;
		auxlcd_float_publish(floating, now);
		merge(&floating->layer, now, ends_redraw);
	}

	/* Once a redraw has ended, nothing of the old screen is left. */
	auxlcd_scene_at(&base->scene, &layers->pace, true, now, &wanted);
	for (int y = 0; y < wanted.rows && ends_redraw && !base->draft.space_rows; y++)
		check_row(wanted.cells[y], &base->draft, y);
}

static void close_file(struct file *file, struct auxlcd_layers *layers, u64 now)
{
	auxlcd_window_close(&file->window, layers, now);
	memset(file, 0, sizeof(*file));
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	struct auxlcd_layers layers = { .pace = { .step = 1, .rest_steps = 1 } };
	struct auxlcd_screen *draft = &layers.base.draft, before, wanted;
	struct file files[FILES] = { }, *file = files;
	struct auxlcd_charlcd charlcd = { };
	struct auxlcd_text_layout layout;
	struct auxlcd_view view = { };
	bool raw = false;

	if (!size)
		return -1;
	layout = data[0] & 0x20 ? start_lb524(data[0]) : start_hd44780(data[0]);
	auxlcd_screen_init(draft, layout.columns, layout.rows);
	auxlcd_screen_init(&layers.base.scene.screen, layout.columns, layout.rows);

	/* The number of the write is the time, too. */
	for (size_t from = 1, to, now = 1; from < size; from = to + 1, now++) {
		struct auxlcd_window *window = &file->window;
		struct auxlcd_text_frame frame;
		bool is_last, stayed;

		for (to = from; to < size && (data[to] < END_OF_WRITE || data[to] > CLOSE_FILE);)
			to++;
		is_last = to == size || data[to] == CLOSE_FILE;
		if (raw) {
			auxlcd_charlcd_write(&charlcd, draft, data + from, to - from);
		} else {
			auxlcd_window_begin(window, &layers, now);
			before = *draft;
			stayed = write_bytes(file, &layers, data + from, to - from, now);
			if (is_last)
				auxlcd_terminal_end(&file->terminal, auxlcd_window_screen(window, &layers));
			auxlcd_window_end(window, &layers, now);
			if (stayed && window->kind != AUXLCD_WHOLE_SCREEN)
				check_outside(&before, draft, window->kind == AUXLCD_PLAIN_WINDOW ?
					      &window->rect : &(struct auxlcd_rect){ });
		}
		publish(&layers, now, is_last || now % 4 == 0);
		if (is_last)
			close_file(file, &layers, now);
		else if (data[to] == NEXT_FILE)
			file = &files[(file - files + 1) % FILES];
		else
			raw ^= data[to] == OTHER_DIALECT;

		auxlcd_layers_at(&layers, layout.fold, now, &wanted);
		auxlcd_render(&view, &wanted, &layout);
		check_view(&view, &wanted, &layout);
		frame = view.frame;
		if (view.flashes && now % 2)
			auxlcd_hide_flashing(&frame, &view, &layout);
		show(&layout, &frame, now - 1);
	}

	for (file = files; file < files + FILES; file++)
		close_file(file, &layers, 0);
	auxlcd_layers_free(&layers);
	return 0;
}
