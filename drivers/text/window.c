// SPDX-License-Identifier: GPL-2.0
/*
 * Which screen an open file's bytes edit. The terminal never knows that it is in a window: it is
 * given a screen of the window's size.
 *
 * A floating window has a layer of its own. A plain window has none. Its cells are copied out of
 * the shared draft as a write() begins, and back as that ends, so others' text acts on them.
 */
#include <linux/err.h>
#include <linux/errno.h>
#include <linux/minmax.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "window.h"

/* The shared cell behind (@x, @y) of a plain window. A character that its edge cuts is split. */
static u32 shared_cell(const struct auxlcd_window *window, const struct auxlcd_screen *draft, int y,
		       int x)
{
	u32 cell = draft->cells[window->rect.top + y][window->rect.left + x];

	return x ? cell : cell & ~AUXLCD_CELL_TAIL;
}

static bool row_differs(const struct auxlcd_window *window, const struct auxlcd_screen *draft,
			int y)
{
	for (int x = 0; x < window->rect.columns; x++)
		if (window->own.cells[y][x] != shared_cell(window, draft, y, x))
			return true;
	return false;
}

/* Make a long row of the whole screen a marked part, which ends if the window writes into it. */
static void mark_long_row(struct auxlcd_layer *base, int y, u64 now)
{
	struct auxlcd_screen *draft = &base->draft;

	if (auxlcd_screen_row_is_long(draft, y))
		auxlcd_slides_mark(draft->cells[y], draft->columns,
				   auxlcd_scene_slide(&base->scene, draft, draft, y, 0, 0, now));
	draft->overflow_count[y] = 0;
}

/* A row that nobody else has changed keeps its overflow, so that the writer can add to it. */
static void copy_in(struct auxlcd_window *window, struct auxlcd_layer *base, u64 now)
{
	auxlcd_flow_settle(&base->draft);
	for (int y = 0; y < window->rect.rows; y++) {
		mark_long_row(base, window->rect.top + y, now);
		if (!row_differs(window, &base->draft, y))
			continue;
		for (int x = 0; x < window->rect.columns; x++)
			window->own.cells[y][x] = shared_cell(window, &base->draft, y, x);
		window->own.overflow_count[y] = 0;
	}
}

/* The cells that a clear has emptied are kept only if more of the redraw may come. */
static void note_redraw(struct auxlcd_screen *own, struct auxlcd_screen *draft)
{
	own->was_cleared = false;
	if (!auxlcd_redraw_is_whole(own)) {
		draft->window_is_redrawing = true;
		return;
	}
	for (int y = 0; y < own->rows; y++)
		for (int x = 0; x < own->columns; x++)
			own->cells[y][x] &= ~AUXLCD_CELL_CLEARED;
}

static void copy_out(struct auxlcd_window *window, struct auxlcd_layer *base, u64 now)
{
	const struct auxlcd_rect *rect = &window->rect;
	struct auxlcd_screen *own = &window->own, *draft = &base->draft;

	auxlcd_flow_settle(own);
	if (own->was_cleared)
		note_redraw(own, draft);

	for (int y = 0; y < rect->rows; y++) {
		if (auxlcd_screen_row_is_long(own, y)) {
			u32 mark = auxlcd_scene_slide(&base->scene, draft, own, y, rect->top,
						      rect->left, now);

			auxlcd_slides_mark(own->cells[y], rect->columns, mark);
		}
		if (!row_differs(window, draft, y))
			continue;
		memcpy(&draft->cells[rect->top + y][rect->left], own->cells[y],
		       rect->columns * sizeof(u32));
		auxlcd_screen_split(draft, rect->top + y, rect->left + rect->columns);
	}
	if (base->scene.slides)
		auxlcd_slides_end_broken(base->scene.slides, draft);
}

static void start_own_screen(struct auxlcd_window *window, struct auxlcd_layers *layers,
			     enum auxlcd_window_kind kind, int columns, int rows)
{
	window->kind = kind;
	window->own.panel = &layers->base.draft;
	auxlcd_screen_init(&window->own, columns, rows);
	window->own.was_cleared = false;
}

static int go_nowhere(struct auxlcd_window *window, struct auxlcd_layers *layers, int error)
{
	start_own_screen(window, layers, AUXLCD_NOWHERE, 1, 1);
	return error;
}

/* Returns false if @request is no rectangle, or has no cell on the glass. */
static bool clip(const struct auxlcd_window_request *request, const struct auxlcd_screen *glass,
		 struct auxlcd_rect *rect)
{
	rect->top = request->top - 1;
	rect->left = request->left - 1;
	rect->rows = min(request->bottom, glass->rows) - rect->top;
	rect->columns = min(request->right, glass->columns) - rect->left;
	return rect->top >= 0 && rect->left >= 0 && rect->rows > 0 && rect->columns > 0;
}

static int open_window(struct auxlcd_window *window, struct auxlcd_layers *layers, u32 linger,
		       u64 now)
{
	const struct auxlcd_window_request *request = &window->request;
	struct auxlcd_rect *rect = &window->rect;

	window->resizes = layers->resizes;
	if (request->type == AUXLCD_LEAVE_WINDOW) {
		window->kind = AUXLCD_WHOLE_SCREEN;
		return 0;
	}
	if (request->type == AUXLCD_BAD_WINDOW || !clip(request, &layers->base.draft, rect))
		return go_nowhere(window, layers, -EINVAL);

	if (request->type == AUXLCD_OPEN_PLAIN) {
		start_own_screen(window, layers, AUXLCD_PLAIN_WINDOW, rect->columns, rect->rows);
		copy_in(window, &layers->base, now);
		return 0;
	}

	window->floating = auxlcd_layers_open_float(layers, rect, linger, now);
	if (IS_ERR(window->floating))
		return go_nowhere(window, layers, PTR_ERR(window->floating));
	window->kind = AUXLCD_FLOATING_WINDOW;
	return 0;
}

/* A write() begins. After a change of the panel's size, a plain window is clipped afresh. */
void auxlcd_window_begin(struct auxlcd_window *window, struct auxlcd_layers *layers, u64 now)
{
	if (window->resizes == layers->resizes) {
		if (window->kind == AUXLCD_PLAIN_WINDOW)
			copy_in(window, &layers->base, now);
	} else if (window->request.type == AUXLCD_OPEN_FLOATING) {
		go_nowhere(window, layers, 0);
	} else {
		open_window(window, layers, 0, now);
	}
}

/* The writer has switched the sliding mode on, for which its screen and its layer need memory. */
int auxlcd_window_allow_sliding(struct auxlcd_window *window, struct auxlcd_layers *layers)
{
	struct auxlcd_screen *screen = auxlcd_window_screen(window, layers);
	struct auxlcd_scene *scene = &layers->base.scene;

	if (window->kind == AUXLCD_FLOATING_WINDOW)
		scene = &window->floating->layer.scene;
	if (!scene->slides)
		scene->slides = kvzalloc(sizeof(*scene->slides), GFP_KERNEL);
	if (!scene->slides)
		return -ENOMEM;
	screen->overflow = kzalloc(sizeof(*screen->overflow), GFP_KERNEL_ACCOUNT);
	return screen->overflow ? 0 : -ENOMEM;
}

static void give_up_cursor(struct auxlcd_window *window, struct auxlcd_layers *layers)
{
	if (layers->cursor_owner == window)
		layers->cursor_owner = NULL;
}

/* A write() ends. What it made of the window is then in the layers' drafts. */
void auxlcd_window_end(struct auxlcd_window *window, struct auxlcd_layers *layers, u64 now)
{
	if (window->kind == AUXLCD_FLOATING_WINDOW)
		window->floating->is_edited = true;
	if (window->kind != AUXLCD_PLAIN_WINDOW)
		return;

	copy_out(window, &layers->base, now);
	give_up_cursor(window, layers);
	if (window->own.flags & AUXLCD_CURSOR_FLAGS) {
		layers->cursor_owner = window;
		layers->cursor = auxlcd_cursor_of(&window->own, &window->rect);
	}
}

/*
 * In the middle of a write(), leave the present window for the one of @request. If that floats, it
 * will stay for @linger after it is closed. After an error, the file's text goes nowhere.
 */
int auxlcd_window_change(struct auxlcd_window *window, struct auxlcd_layers *layers,
			 const struct auxlcd_window_request *request, u32 linger, u64 now)
{
	auxlcd_window_end(window, layers, now);
	give_up_cursor(window, layers);
	if (window->kind == AUXLCD_FLOATING_WINDOW)
		window->floating->is_open = false;

	window->request = *request;
	return open_window(window, layers, linger, now);
}

/* The file is closed. This touches no draft. Returns whether the glass may change, now or later. */
bool auxlcd_window_close(struct auxlcd_window *window, struct auxlcd_layers *layers, u64 now)
{
	bool had_cursor = layers->cursor_owner == window;

	kfree(window->own.overflow);
	give_up_cursor(window, layers);
	if (window->kind != AUXLCD_FLOATING_WINDOW || window->resizes != layers->resizes)
		return had_cursor;

	window->floating->is_open = false;
	auxlcd_float_publish(window->floating, now);
	return true;
}
