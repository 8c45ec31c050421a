// SPDX-License-Identifier: GPL-2.0
/*
 * The shared screen and the windows that float above it, and the stage that puts them together.
 * Like the stages below it, this file has no lock and no clock.
 */
#include <linux/err.h>
#include <linux/errno.h>
#include <linux/minmax.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "layers.h"
#include "render.h"

/* The kernel's timer wheel keeps a delay below this to the jiffy. */
#define EXACT_JIFFIES	63

static bool is_same_rect(const struct auxlcd_rect *a, const struct auxlcd_rect *b)
{
	return !memcmp(a, b, sizeof(*a));
}

/* Whether a closed window shows, or will at the end of the present write() */
static bool lingers(const struct auxlcd_float *floating, u64 now)
{
	return floating->is_edited ? floating->linger : now < floating->until;
}

/* End the closed windows at @rect. Returns the topmost of them, or NULL. */
static struct auxlcd_float *replace_closed(struct auxlcd_layers *layers,
					   const struct auxlcd_rect *rect, u64 now)
{
	struct auxlcd_float *floating, *top = NULL;

	for_each_float(floating, layers) {
		if (floating->is_open || !is_same_rect(&floating->place.rect, rect) ||
		    (!floating->is_edited && now >= floating->until))
			continue;
		floating->linger = 0;
		floating->is_edited = true;
		if (!top || floating->place.serial > top->place.serial)
			top = floating;
	}
	return top;
}

/* Find room for a window: that of one which has ended, new memory, or the oldest closed one's. */
static struct auxlcd_float *find_room(struct auxlcd_layers *layers, u64 now)
{
	struct auxlcd_float *floating, *oldest = NULL;

	for_each_float(floating, layers) {
		if (floating->is_open)
			continue;
		if (!lingers(floating, now))
			return floating;
		if (!oldest || floating->place.serial < oldest->place.serial)
			oldest = floating;
	}
	if (layers->float_count == AUXLCD_FLOATS_MAX)
		return oldest ?: ERR_PTR(-EBUSY);

	floating = kzalloc(sizeof(*floating), GFP_KERNEL);
	if (!floating)
		return ERR_PTR(-ENOMEM);
	layers->floats[layers->float_count++] = floating;
	return floating;
}

/* Returns a window with a blank draft, or an error. It shows after auxlcd_float_publish(). */
struct auxlcd_float *auxlcd_layers_open_float(struct auxlcd_layers *layers,
					      const struct auxlcd_rect *rect, u32 linger, u64 now)
{
	struct auxlcd_float *floating = replace_closed(layers, rect, now) ?: find_room(layers, now);

	if (IS_ERR(floating))
		return floating;
	floating->layer.draft.panel = &layers->base.draft;
	auxlcd_screen_init(&floating->layer.draft, rect->columns, rect->rows);
	floating->place = (struct auxlcd_place){ *rect, ++layers->last_serial };
	floating->linger = linger;
	floating->is_open = true;
	floating->is_edited = true;
	return floating;
}

/* Show @floating where its draft says. The caller then merges that draft into the scene. */
void auxlcd_float_publish(struct auxlcd_float *floating, u64 now)
{
	const struct auxlcd_rect *rect = &floating->place.rect;
	struct auxlcd_scene *scene = &floating->layer.scene;

	/* A pop-up that replaces another in the same place counts as a redraw of that one. */
	if (now >= floating->until || !is_same_rect(&floating->shown.rect, rect)) {
		auxlcd_screen_init(&scene->screen, rect->columns, rect->rows);
		scene->kept_until = 0;
	}
	floating->shown = floating->place;
	floating->is_edited = false;
	if (floating->is_open)
		floating->until = AUXLCD_NEVER;
	else
		floating->until = floating->linger ? now + floating->linger : 0;
}

void auxlcd_layers_end_floats(struct auxlcd_layers *layers)
{
	struct auxlcd_float *floating;

	for_each_float(floating, layers) {
		floating->is_open = false;
		floating->is_edited = false;
		floating->until = 0;
	}
	layers->cursor_owner = NULL;
	layers->resizes++;
}

static void free_layer(struct auxlcd_layer *layer)
{
	kfree(layer->draft.overflow);
	kvfree(layer->scene.slides);
}

void auxlcd_layers_free(struct auxlcd_layers *layers)
{
	struct auxlcd_float *floating;

	for_each_float(floating, layers) {
		free_layer(&floating->layer);
		kfree(floating);
	}
	free_layer(&layers->base);
}

/* The cursor of @screen, which lies at @rect on the glass */
struct auxlcd_cursor auxlcd_cursor_of(const struct auxlcd_screen *screen,
				      const struct auxlcd_rect *rect)
{
	return (struct auxlcd_cursor){
		.flags = screen->flags & AUXLCD_CURSOR_FLAGS,
		.x = rect->left + min(screen->x, rect->columns - 1),
		.y = rect->top + min(screen->y, rect->rows - 1),
	};
}

static void put_cursor(struct auxlcd_screen *out, struct auxlcd_cursor cursor)
{
	out->flags = (out->flags & ~AUXLCD_CURSOR_FLAGS) | cursor.flags;
	out->x = cursor.x;
	out->y = cursor.y;
}

/* A window hides the cursor below it. While it is open, it may show its own. */
static void lay_over(struct auxlcd_screen *out, const struct auxlcd_float *floating)
{
	const struct auxlcd_rect *rect = &floating->shown.rect;
	struct auxlcd_cursor own = auxlcd_cursor_of(&floating->visible, rect);

	for (int y = 0; y < rect->rows; y++)
		memcpy(&out->cells[rect->top + y][rect->left], floating->visible.cells[y],
		       rect->columns * sizeof(u32));

	if (own.flags && floating->until == AUXLCD_NEVER)
		put_cursor(out, own);
	else if (in_range(out->x, rect->left, rect->columns) &&
		 in_range(out->y, rect->top, rect->rows))
		out->flags &= ~AUXLCD_CURSOR_FLAGS;
}

/* The lowest window that shows at @now and lies above @below, which may be NULL */
static struct auxlcd_float *next_above(const struct auxlcd_layers *layers,
				       const struct auxlcd_float *below, u64 now)
{
	struct auxlcd_float *floating, *lowest = NULL;

	for_each_float(floating, layers) {
		if (now >= floating->until ||
		    (below && floating->shown.serial <= below->shown.serial))
			continue;
		if (!lowest || floating->shown.serial < lowest->shown.serial)
			lowest = floating;
	}
	return lowest;
}

/*
 * The kernel's timers may run late by an eighth of their delay, which for a window of an hour is
 * minutes. So a distant @end is approached in steps.
 */
static u64 approach(u64 end, u64 now)
{
	return end == AUXLCD_NEVER || end - now < EXACT_JIFFIES ? end : end - (end - now) / 8;
}

/*
 * Put in @out what the glass should show at @now. Returns when to ask again. @fold is the
 * layout's, which says where a display shift takes the shared screen's cells.
 */
u64 auxlcd_layers_at(const struct auxlcd_layers *layers, int fold, u64 now,
		     struct auxlcd_screen *out)
{
	const struct auxlcd_scene *base = &layers->base.scene;
	bool is_on = (base->screen.flags & AUXLCD_DISPLAY_ON) && !layers->asleep && !layers->dark;
	struct auxlcd_float *floating = next_above(layers, NULL, now);
	u64 next = auxlcd_scene_at(base, &layers->pace, is_on, now, out);

	if (!is_on)
		out->flags &= ~AUXLCD_DISPLAY_ON;
	if (layers->cursor_owner)
		put_cursor(out, layers->cursor);
	/* A shift moves only what is below the windows. */
	if (floating)
		auxlcd_apply_shift(out, &floating->visible, fold);

	for (; floating; floating = next_above(layers, floating, now)) {
		u64 its_next = auxlcd_scene_at(&floating->layer.scene, &layers->pace, is_on, now,
					       &floating->visible);

		lay_over(out, floating);
		next = min3(next, its_next, approach(floating->until, now));
	}
	return next;
}

/* Set in each of @rows a bit for each column that a floating window covers at @now. */
void auxlcd_layers_covered(const struct auxlcd_layers *layers, u64 now, u64 *rows)
{
	const struct auxlcd_float *floating;

	for_each_float(floating, layers) {
		const struct auxlcd_rect *rect = &floating->shown.rect;
		int right = rect->left + rect->columns - 1;

		for (int y = 0; y < rect->rows && now < floating->until; y++)
			rows[rect->top + y] |= GENMASK_ULL(right, rect->left);
	}
}
