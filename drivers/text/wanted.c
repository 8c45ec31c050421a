// SPDX-License-Identifier: GPL-2.0
/* What writers want on a panel, with its locking and its clock. */
#include <linux/cleanup.h>
#include <linux/jiffies.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/timekeeping.h>

#include <auxlcd/compat.h>

#include "wanted.h"

/* Kept cells are blank on the glass this long after a write, with the time to send them. */
#define KEEP_US		48000
/* On a slow panel they are still kept for this long. */
#define KEEP_MIN_US	16000
/* A writer that never pauses cannot have them kept for longer than this. */
#define KEEP_LIMIT_MS	250

/* The steps of a long row. Liquid crystal smears at even the shortest. */
#define STEP_DEFAULT_MS	300
#define STEP_MIN_MS	20
#define STEP_MAX_MS	60000
#define REST_MS		1000U

static const struct auxlcd_view *view_at(struct auxlcd_wanted *wanted, u64 time)
{
	lockdep_assert_held(&wanted->lock);

	if (time >= wanted->view_until) {
		wanted->view_until = auxlcd_scene_at(&wanted->scene, time, &wanted->visible);
		auxlcd_render(&wanted->view, &wanted->visible, &wanted->layout);
	}
	wanted->view_time = time;
	return &wanted->view;
}

static void note_change(struct auxlcd_wanted *wanted, u16 requests)
{
	wanted->view_until = 0;
	wanted->requests = auxlcd_merge_requests(wanted->requests, requests);
	WRITE_ONCE(wanted->changes, wanted->changes + 1);
	mod_delayed_work(auxlcd_unbound_wq, wanted->work, 0);
}

static void merge_draft(struct auxlcd_wanted *wanted)
{
	const struct auxlcd_screen *draft = &wanted->draft;
	struct auxlcd_scene *scene = &wanted->scene;
	u64 now = get_jiffies_64();
	bool is_new = now >= scene->kept_until ||
		      (draft->was_cleared && auxlcd_written_since_clear(&scene->screen, 0));
	int kept = auxlcd_scene_merge(scene, draft, now);
	unsigned int us = max(KEEP_US - kept * (int)wanted->cell_us, KEEP_MIN_US);

	if (is_new)
		wanted->keep_limit = now + msecs_to_jiffies(KEEP_LIMIT_MS);
	if (!kept)
		scene->kept_until = 0;
	else if (is_new || auxlcd_written_since_clear(draft, 0))
		/* Round down, and allow for the jiffy that a timer may add. */
		scene->kept_until = min(now + max(us / jiffies_to_usecs(1), 2U) - 1,
					wanted->keep_limit);
}

/* A write() of @bytes has ended, so what it made of the draft is now wanted. */
void auxlcd_wanted_publish(struct auxlcd_wanted *wanted, size_t bytes)
{
	lockdep_assert_held(&wanted->write_lock);

	guard(mutex)(&wanted->lock);
	merge_draft(wanted);
	note_change(wanted, wanted->draft.light | AUXLCD_WRITTEN |
			    (wanted->draft.light ? AUXLCD_CONFIRM : 0));
	wanted->draft.was_cleared = false;
	wanted->draft.light = 0;
	wanted->written_ns = ktime_get_ns();
	wanted->bytes += bytes;
	wanted->writes += !!bytes;
}

/* Want an empty screen of this @layout. The draft is the caller's concern. */
void auxlcd_wanted_reset(struct auxlcd_wanted *wanted, const struct auxlcd_text_layout *layout,
			 u16 requests)
{
	const struct auxlcd_rom_range *rom;

	guard(mutex)(&wanted->lock);
	rom = layout->rom ?: wanted->layout.rom;
	wanted->layout = *layout;
	wanted->layout.rom = rom;
	auxlcd_screen_init(&wanted->scene.screen, layout->columns, layout->rows);
	memset(wanted->scene.slides.rows, 0, sizeof(wanted->scene.slides.rows));
	wanted->written_ns = ktime_get_ns();
	note_change(wanted, requests | AUXLCD_WRITTEN);
}

/* Stop waiting for the rest of a redraw, if one is under way. */
void auxlcd_wanted_end_redraw(struct auxlcd_wanted *wanted)
{
	guard(mutex)(&wanted->lock);
	if (wanted->scene.kept_until)
		note_change(wanted, AUXLCD_WRITTEN);
	wanted->scene.kept_until = 0;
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
	wanted->scene.slides.step = msecs_to_jiffies(step_ms);
	wanted->scene.slides.rest_steps =
		step_ms ? max(DIV_ROUND_CLOSEST(REST_MS, step_ms), 1U) : 0;
	note_change(wanted, 0);
	return 0;
}

/* Switch a glass that is its own light, as an OLED's is. */
void auxlcd_wanted_darken(struct auxlcd_wanted *wanted, bool dark)
{
	guard(mutex)(&wanted->lock);
	if (wanted->scene.dark != dark)
		note_change(wanted, AUXLCD_DARKENED | AUXLCD_CONFIRM);
	wanted->scene.dark = dark;
}

void auxlcd_wanted_set_asleep(struct auxlcd_wanted *wanted, bool asleep)
{
	guard(mutex)(&wanted->lock);
	wanted->scene.asleep = asleep;
	note_change(wanted, AUXLCD_CONFIRM | (asleep ? AUXLCD_LIGHT_SLEEP : AUXLCD_LIGHT_RISE));
}

/* The draft and the scene each get half of one allocation, which goes with the device. */
int auxlcd_wanted_allow_long_rows(struct auxlcd_wanted *wanted)
{
	lockdep_assert_held(&wanted->write_lock);
	wanted->draft.overflow = kcalloc(2, sizeof(*wanted->draft.overflow), GFP_KERNEL);
	if (!wanted->draft.overflow)
		return -ENOMEM;

	guard(mutex)(&wanted->lock);
	wanted->scene.slides.cells = wanted->draft.overflow + 1;
	return 0;
}

/* Put the screen in @text, which has AUXLCD_VIEW_TEXT_MAX bytes. Returns its length. */
ssize_t auxlcd_wanted_read(struct auxlcd_wanted *wanted, char *text)
{
	guard(mutex)(&wanted->lock);
	if (wanted->gone)
		return -ENODEV;
	return auxlcd_view_text(view_at(wanted, wanted->view_time), &wanted->layout, text);
}

/* Give the worker, whose glass has @shown, its next @order. New requests join any left in it. */
void auxlcd_wanted_take(struct auxlcd_wanted *wanted, const struct auxlcd_text_frame *shown,
			struct auxlcd_order *order)
{
	u64 now = get_jiffies_64();

	guard(mutex)(&wanted->lock);
	order->requests |= wanted->requests;
	wanted->requests = 0;
	if (wanted->scene.kept_until && now >= wanted->scene.kept_until) {
		wanted->scene.kept_until = 0;
		wanted->view_until = 0;
		order->requests |= AUXLCD_WRITTEN;
	}
	wanted->view.frame.rom = wanted->rom;
	/* Only a writer's change wakes the light, so this looks at the scene at its old time. */
	if ((order->requests & AUXLCD_WRITTEN) &&
	    memcmp(shown, &view_at(wanted, wanted->view_time)->frame, sizeof(*shown)))
		order->requests |= AUXLCD_LIGHT_WAKE;

	order->frame = view_at(wanted, now)->frame;
	order->written_ns = wanted->written_ns;
	order->next_change = wanted->view_until;
}

/* The caller sets @wanted->work. */
void auxlcd_wanted_init(struct auxlcd_wanted *wanted, const struct auxlcd_text_config *config)
{
	mutex_init(&wanted->write_lock);
	mutex_init(&wanted->lock);
	wanted->cell_us = config->cell_us;
	wanted->layout = config->layout;
	wanted->requests = AUXLCD_LIGHT_ON;
	auxlcd_screen_init(&wanted->draft, config->layout.columns, config->layout.rows);
	wanted->scene.screen = wanted->draft;
	auxlcd_wanted_set_step(wanted, STEP_DEFAULT_MS);
}
