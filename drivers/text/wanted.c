// SPDX-License-Identifier: GPL-2.0
/*
 * What writers want on a panel. The stages below this file are pure, and it adds the lock and the
 * clock. Writers and sysfs change the layers, and each change queues the worker. The worker then
 * calls auxlcd_wanted_take() for the frame to send, and for the time at which to ask again.
 */
#include <linux/cleanup.h>
#include <linux/jiffies.h>
#include <linux/string.h>
#include <linux/timekeeping.h>

#include <auxlcd/compat.h>
#include <auxlcd/light.h>

#include "wanted.h"

/*
 * How long cleared cells keep their old characters; scene.c says why they do. After a lone clear,
 * the glass is to be blank within KEEP_US. The time that blanking those cells takes on the bus is
 * deducted from that, but at least KEEP_MIN_US is left for the writer's next piece.
 */
#define KEEP_US		48000
#define KEEP_MIN_US	16000
/* Each further write restarts that wait, until this long after the clear. */
#define KEEP_LIMIT_MS	250

/* The time of one step of sliding text. Much under the default, liquid crystal smears. */
#define STEP_DEFAULT_MS	300
#define STEP_MIN_MS	20
#define STEP_MAX_MS	60000
/* Sliding text rests about this long at each of its ends. */
#define REST_MS		1000U

/* What the glass should show at @time, with flashing text in its lit phase */
static const struct auxlcd_view *view_at(struct auxlcd_wanted *wanted, u64 time)
{
	lockdep_assert_held(&wanted->lock);

	if (time >= wanted->view_until) {
		bool flashed = wanted->view.flashes;

		wanted->view_until = auxlcd_layers_at(&wanted->layers, wanted->layout.fold, time,
						      &wanted->visible);
		auxlcd_render(&wanted->view, &wanted->visible, &wanted->layout);
		if (wanted->view.flashes && !flashed)
			wanted->flashing_since = get_jiffies_64();
	}
	wanted->view_time = time;
	return &wanted->view;
}

/* Drop the cached view, give the change its number, and queue the worker. */
static void note_change(struct auxlcd_wanted *wanted, u16 requests)
{
	wanted->view_until = 0;
	wanted->requests = auxlcd_merge_requests(wanted->requests, requests);
	WRITE_ONCE(wanted->changes, wanted->changes + 1);
	mod_delayed_work(auxlcd_unbound_wq, wanted->work, 0);
}

/* Have the scene of @layer take its draft over, and decide how long it keeps any cleared cells. */
static void merge_draft(struct auxlcd_wanted *wanted, struct auxlcd_layer *layer, u64 now)
{
	struct auxlcd_screen *draft = &layer->draft;
	struct auxlcd_scene *scene = &layer->scene;
	bool is_new_redraw = now >= scene->kept_until ||
			     (draft->was_cleared && auxlcd_written_since_clear(&scene->screen, 0));
	int kept = auxlcd_scene_merge(scene, draft, now);
	unsigned int us = max(KEEP_US - kept * (int)wanted->cell_us, KEEP_MIN_US);

	draft->was_cleared = false;
	draft->window_is_redrawing = false;
	if (is_new_redraw)
		scene->keep_limit = now + msecs_to_jiffies(KEEP_LIMIT_MS);
	if (!kept)
		scene->kept_until = 0;
	else if (is_new_redraw || auxlcd_written_since_clear(draft, 0))
		/* A timer may run one jiffy late, so the wait is a jiffy shorter. */
		scene->kept_until = min(now + max(us / jiffies_to_usecs(1), 2U) - 1,
					scene->keep_limit);
}

void auxlcd_wanted_begin(struct auxlcd_wanted *wanted, struct auxlcd_window *window)
{
	if (window->kind == AUXLCD_WHOLE_SCREEN)
		return;

	guard(mutex)(&wanted->lock);
	auxlcd_window_begin(window, &wanted->layers, get_jiffies_64());
}

int auxlcd_wanted_allow_sliding(struct auxlcd_wanted *wanted, struct auxlcd_window *window)
{
	guard(mutex)(&wanted->lock);
	return auxlcd_window_allow_sliding(window, &wanted->layers);
}

int auxlcd_wanted_change_window(struct auxlcd_wanted *wanted, struct auxlcd_window *window,
				const struct auxlcd_window_request *request)
{
	guard(mutex)(&wanted->lock);
	return auxlcd_window_change(window, &wanted->layers, request,
				    msecs_to_jiffies(request->linger_ms), get_jiffies_64());
}

/* A write() of @bytes has ended, so what it made of the drafts is now wanted. */
void auxlcd_wanted_publish(struct auxlcd_wanted *wanted, struct auxlcd_window *window, size_t bytes)
{
	struct auxlcd_layers *layers = &wanted->layers;
	u8 light = layers->base.draft.light;
	struct auxlcd_float *floating;
	u64 now = get_jiffies_64();

	lockdep_assert_held(&wanted->write_lock);

	guard(mutex)(&wanted->lock);
	auxlcd_window_end(window, layers, now);
	merge_draft(wanted, &layers->base, now);
	for_each_float(floating, layers) {
		if (!floating->is_edited)
			continue;
		auxlcd_float_publish(floating, now);
		merge_draft(wanted, &floating->layer, now);
	}

	note_change(wanted, AUXLCD_WRITTEN | light | (light ? AUXLCD_CONFIRM : 0));
	layers->base.draft.light = 0;
	wanted->written_ns = ktime_get_ns();
	wanted->bytes += bytes;
	wanted->writes += !!bytes;
}

/* This does not wait for other writers, so a killed program's floating window always ends. */
void auxlcd_wanted_close_window(struct auxlcd_wanted *wanted, struct auxlcd_window *window)
{
	guard(mutex)(&wanted->lock);
	if (auxlcd_window_close(window, &wanted->layers, get_jiffies_64()))
		note_change(wanted, 0);
}

/* Want the shared screen empty, whatever its draft has. */
static void clear_scene(struct auxlcd_wanted *wanted, u16 requests)
{
	auxlcd_screen_init(&wanted->layers.base.scene.screen, wanted->layout.columns,
			   wanted->layout.rows);
	wanted->written_ns = ktime_get_ns();
	note_change(wanted, requests | AUXLCD_WRITTEN);
}

/* Start afresh with an empty screen of this @layout. The caller holds the write_lock. */
void auxlcd_wanted_set_layout(struct auxlcd_wanted *wanted, const struct auxlcd_text_layout *layout)
{
	const struct auxlcd_rom_range *rom;

	guard(mutex)(&wanted->lock);
	if (layout->columns != wanted->layout.columns || layout->rows != wanted->layout.rows)
		auxlcd_layers_end_floats(&wanted->layers);
	rom = layout->rom ?: wanted->layout.rom;
	wanted->layout = *layout;
	wanted->layout.rom = rom;
	auxlcd_screen_init(&wanted->layers.base.draft, layout->columns, layout->rows);
	clear_scene(wanted, AUXLCD_REPAIR);
}

/* Want an empty and unlit glass. This does not wait for writers, as the machine is stopping. */
void auxlcd_wanted_power_off(struct auxlcd_wanted *wanted)
{
	guard(mutex)(&wanted->lock);
	auxlcd_layers_end_floats(&wanted->layers);
	clear_scene(wanted, AUXLCD_LIGHT_OFF);
}

static bool end_redraw(struct auxlcd_scene *scene, u64 due_by)
{
	if (!scene->kept_until || scene->kept_until > due_by)
		return false;
	scene->kept_until = 0;
	return true;
}

/* Blank the cleared cells that were to be kept no later than @due_by. Returns whether any were. */
static bool end_redraws(struct auxlcd_wanted *wanted, u64 due_by)
{
	bool any = end_redraw(&wanted->layers.base.scene, due_by);
	struct auxlcd_float *floating;

	for_each_float(floating, &wanted->layers)
		any |= end_redraw(&floating->layer.scene, due_by);
	return any;
}

/* Stop waiting for the rest of a redraw, if one is under way. */
void auxlcd_wanted_end_redraw(struct auxlcd_wanted *wanted)
{
	guard(mutex)(&wanted->lock);
	if (end_redraws(wanted, AUXLCD_NEVER))
		note_change(wanted, AUXLCD_WRITTEN);
}

/* Have the worker make an update, even if there are no @requests. */
void auxlcd_wanted_request(struct auxlcd_wanted *wanted, u16 requests)
{
	guard(mutex)(&wanted->lock);
	note_change(wanted, requests);
}

/* Choose among @roms by name. The text stays, and is mapped to the new ROM's codes. */
int auxlcd_wanted_set_rom(struct auxlcd_wanted *wanted, const struct auxlcd_rom *roms,
			  const char *name)
{
	guard(mutex)(&wanted->lock);
	for (unsigned int i = 0; roms[i].name; i++) {
		if (sysfs_streq(name, roms[i].name)) {
			wanted->rom = i;
			wanted->layout.rom = roms[i].ranges;
			note_change(wanted, AUXLCD_CONFIRM);
			return 0;
		}
	}
	return -EINVAL;
}

int auxlcd_wanted_set_step(struct auxlcd_wanted *wanted, u32 step_ms)
{
	if (step_ms && (step_ms < STEP_MIN_MS || step_ms > STEP_MAX_MS))
		return -EINVAL;

	guard(mutex)(&wanted->lock);
	wanted->step_ms = step_ms;
	wanted->layers.pace.step = msecs_to_jiffies(step_ms);
	wanted->layers.pace.rest_steps = step_ms ? max(DIV_ROUND_CLOSEST(REST_MS, step_ms), 1U) : 0;
	note_change(wanted, 0);
	return 0;
}

/* Switch a glass that is its own light, as an OLED's is. */
void auxlcd_wanted_darken(struct auxlcd_wanted *wanted, bool dark)
{
	guard(mutex)(&wanted->lock);
	if (wanted->layers.dark != dark)
		note_change(wanted, AUXLCD_DARKENED | AUXLCD_CONFIRM);
	wanted->layers.dark = dark;
}

void auxlcd_wanted_set_asleep(struct auxlcd_wanted *wanted, bool asleep)
{
	guard(mutex)(&wanted->lock);
	wanted->layers.asleep = asleep;
	note_change(wanted, AUXLCD_CONFIRM | (asleep ? AUXLCD_LIGHT_SLEEP : AUXLCD_LIGHT_RISE));
}

/*
 * Put the screen in @text, which has AUXLCD_VIEW_TEXT_MAX bytes. Returns its length. Sliding text
 * is read where the worker last put it.
 */
ssize_t auxlcd_wanted_read(struct auxlcd_wanted *wanted, char *text)
{
	guard(mutex)(&wanted->lock);
	if (wanted->gone)
		return -ENODEV;
	return auxlcd_view_text(view_at(wanted, wanted->view_time), &wanted->layout, text);
}

/* Mark in @rows the cells that auxlcd_wanted_read() would take from floating windows. */
void auxlcd_wanted_covered(struct auxlcd_wanted *wanted, u64 *rows)
{
	guard(mutex)(&wanted->lock);
	auxlcd_layers_covered(&wanted->layers, wanted->view_time, rows);
}

/* Whether the view's flashing text is hidden at @time. The caller holds the lock. */
bool auxlcd_wanted_is_dark_phase(const struct auxlcd_wanted *wanted, u64 time)
{
	return wanted->view.flashes && auxlcd_flash_is_dark(wanted->flashing_since, time);
}

static void get_frame(struct auxlcd_wanted *wanted, u64 time, struct auxlcd_text_frame *frame)
{
	*frame = view_at(wanted, time)->frame;
	if (auxlcd_wanted_is_dark_phase(wanted, time))
		auxlcd_hide_flashing(frame, &wanted->view, &wanted->layout);
}

/*
 * Whether writers have changed the glass, which has @shown. Steps of sliding or flashing text must
 * not count, so this compares at the time of the last frame. @room is overwritten.
 */
static bool writers_changed(struct auxlcd_wanted *wanted, const struct auxlcd_text_frame *shown,
			    struct auxlcd_text_frame *room)
{
	const struct auxlcd_text_frame *frame = &view_at(wanted, wanted->view_time)->frame;

	if (auxlcd_wanted_is_dark_phase(wanted, wanted->view_time)) {
		get_frame(wanted, wanted->view_time, room);
		frame = room;
	}
	return memcmp(shown, frame, sizeof(*shown));
}

/*
 * Fill in the next @order of the worker, whose glass has @shown. The requests that the worker has
 * left in @order after a failure stay there.
 */
void auxlcd_wanted_take(struct auxlcd_wanted *wanted, const struct auxlcd_text_frame *shown,
			struct auxlcd_order *order)
{
	u64 now = get_jiffies_64();

	guard(mutex)(&wanted->lock);
	order->requests |= wanted->requests;
	wanted->requests = 0;
	if (end_redraws(wanted, now)) {
		wanted->view_until = 0;
		order->requests |= AUXLCD_WRITTEN;
	}
	wanted->view.frame.rom = wanted->rom;
	if ((order->requests & AUXLCD_WRITTEN) && writers_changed(wanted, shown, &order->frame))
		order->requests |= AUXLCD_LIGHT_WAKE;

	get_frame(wanted, now, &order->frame);
	order->written_ns = wanted->written_ns;
	order->next_change = wanted->view_until;
	if (wanted->view.flashes && (order->frame.flags & AUXLCD_DISPLAY_ON))
		order->next_change = min(order->next_change, auxlcd_flash_next(now));
}

/* The caller sets @wanted->work. */
void auxlcd_wanted_init(struct auxlcd_wanted *wanted, const struct auxlcd_text_config *config)
{
	struct auxlcd_layer *base = &wanted->layers.base;

	mutex_init(&wanted->write_lock);
	mutex_init(&wanted->lock);
	wanted->cell_us = config->cell_us;
	wanted->layout = config->layout;
	wanted->requests = AUXLCD_LIGHT_ON;
	auxlcd_screen_init(&base->draft, config->layout.columns, config->layout.rows);
	base->scene.screen = base->draft;
	auxlcd_wanted_set_step(wanted, STEP_DEFAULT_MS);
}
