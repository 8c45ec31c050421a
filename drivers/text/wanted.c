// SPDX-License-Identifier: GPL-2.0
/* The screen that the glass should show: what writers have finished, in the panel's ROM. */
#include <linux/cleanup.h>
#include <linux/export.h>
#include <linux/sprintf.h>
#include <linux/string.h>
#include <linux/timekeeping.h>

#include "core.h"
#include "redraw.h"

/*
 * Cleared cells are blank this long after the last write, with the time to send them
 * counted in. They wait at least the second time, and steady writes stretch that to the third.
 */
#define REDRAW_PAUSE_US		48000
#define REDRAW_PAUSE_MIN_US	16000
#define REDRAW_LIMIT_MS		250

const struct auxlcd_view *auxlcd_text_view(struct auxlcd_text *text)
{
	lockdep_assert_held(&text->lock);

	if (text->view_is_stale)
		auxlcd_render(&text->view, &text->wanted, &text->layout);
	text->view_is_stale = false;
	return &text->view;
}

static void note_change(struct auxlcd_text *text)
{
	text->view_is_stale = true;
	text->written = true;
	auxlcd_text_request_update(text);
}

/* Stop waiting for the rest of a redraw. */
void auxlcd_text_end_redraw(struct auxlcd_text *text)
{
	lockdep_assert_held(&text->lock);

	if (!text->redrawing)
		return;
	text->redrawing = false;
	auxlcd_redraw_end(&text->wanted);
	note_change(text);
}

static void merge_redraw(struct auxlcd_text *text)
{
	const struct auxlcd_screen *draft = &text->draft;
	bool is_new = !text->redrawing ||
		      (draft->was_cleared && auxlcd_redraw_has_text(&text->wanted));
	int kept = auxlcd_redraw_merge(&text->wanted, draft);
	unsigned int pause_us;

	text->redrawing = kept;
	if (is_new)
		text->redraw_limit = jiffies + msecs_to_jiffies(REDRAW_LIMIT_MS);
	else if (!auxlcd_redraw_has_text(draft))
		return;

	pause_us = max(REDRAW_PAUSE_US - kept * (int)text->cell_us, REDRAW_PAUSE_MIN_US);
	/* Round down, and allow for the jiffy that a timer may add. */
	text->redraw_end = jiffies + max(pause_us / jiffies_to_usecs(1), 2U) - 1;
	if (time_after(text->redraw_end, text->redraw_limit))
		text->redraw_end = text->redraw_limit;
}

static void publish_draft(struct auxlcd_text *text)
{
	lockdep_assert_held(&text->write_lock);

	if (text->draft.was_cleared || text->redrawing)
		merge_redraw(text);
	else
		text->wanted = text->draft;
	text->draft.was_cleared = false;

	text->light_requests = auxlcd_light_merge(text->light_requests, text->draft.light);
	text->draft.light = 0;
	text->written_ns = ktime_get_ns();
	note_change(text);
}

/* A write() of @bytes has ended: what it made of the draft is now the screen. */
void auxlcd_text_commit(struct auxlcd_text *text, size_t bytes)
{
	guard(mutex)(&text->lock);
	text->statistics.bytes += bytes;
	text->statistics.writes += !!bytes;
	publish_draft(text);
}

int auxlcd_text_set_layout(struct auxlcd_text *text, const struct auxlcd_text_layout *layout,
			   void (*apply)(void *panel))
{
	if (mutex_lock_killable(&text->write_lock))
		return -EINTR;

	scoped_guard(mutex, &text->panel_lock) {
		apply(text->panel);
		auxlcd_screen_init(&text->draft, layout->columns, layout->rows);

		guard(mutex)(&text->lock);
		text->layout = *layout;
		text->wanted = text->draft;
		text->repairing = false;
		text->needs_repair = true;
		publish_draft(text);
	}
	mutex_unlock(&text->write_lock);
	return 0;
}
EXPORT_SYMBOL_GPL(auxlcd_text_set_layout);

/* The text stays, and is mapped anew. */
int auxlcd_text_set_rom(struct auxlcd_text *text, const char *name)
{
	for (unsigned int i = 0; text->roms[i].name; i++) {
		if (!sysfs_streq(name, text->roms[i].name))
			continue;

		guard(mutex)(&text->lock);
		text->rom = i;
		text->layout.rom = text->roms[i].ranges;
		text->view_is_stale = true;
		auxlcd_text_request_update(text);
		return 0;
	}
	return -EINVAL;
}

/* Put the ROMs' names in @buf, with spaces between them. Returns the length. */
int auxlcd_text_list_roms(const struct auxlcd_text *text, char *buf, size_t size)
{
	int length = 0;

	for (const struct auxlcd_rom *rom = text->roms; rom->name; rom++)
		length += scnprintf(buf + length, size - length, "%s%s", length ? " " : "",
				    rom->name);
	return length;
}
