/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_WANTED_H
#define AUXLCD_WANTED_H

#include <linux/mutex.h>
#include <linux/workqueue.h>

#include "render.h"
#include "window.h"

/* What the writers of one panel want. The locks nest as write_lock, panel_lock, lock. */
struct auxlcd_wanted {
	struct delayed_work *work;	/* the worker's; each change queues it */
	unsigned int cell_us;

	struct mutex write_lock;	/* held for a whole write(); guards the drafts in @layers */

	struct mutex lock;		/* guards the rest; never held while waiting for a user */
	bool gone;			/* the panel was unbound, so @layout.rom must not be used */
	u8 rom;				/* the index of @layout.rom among the panel's ROMs */
	u16 requests;			/* those that the worker has not yet taken */
	u32 step_ms;
	struct auxlcd_text_layout layout;
	struct auxlcd_layers layers;
	unsigned long changes;		/* counts all changes, so that they can be waited for */
	s64 written_ns;
	u64 bytes, writes;

	/* A cache of the layers at @view_time, in the panel's codes. It holds until @view_until. */
	struct auxlcd_screen visible;
	struct auxlcd_view view;
	u64 view_time, view_until;
	u64 flashing_since;		/* when the view last began to have flashing cells */
};

/* What the worker takes on for one update */
struct auxlcd_order {
	struct auxlcd_text_frame frame;
	u16 requests;
	s64 written_ns;
	u64 next_change;		/* when the frame will be out of date with no write */
};

/* The steps of a write(), in their order. The caller holds the write_lock. */
void auxlcd_wanted_begin(struct auxlcd_wanted *wanted, struct auxlcd_window *window);
int auxlcd_wanted_allow_sliding(struct auxlcd_wanted *wanted, struct auxlcd_window *window);
int auxlcd_wanted_change_window(struct auxlcd_wanted *wanted, struct auxlcd_window *window,
				const struct auxlcd_window_request *request);
void auxlcd_wanted_publish(struct auxlcd_wanted *wanted, struct auxlcd_window *window,
			   size_t bytes);

void auxlcd_wanted_init(struct auxlcd_wanted *wanted, const struct auxlcd_text_config *config);
void auxlcd_wanted_close_window(struct auxlcd_wanted *wanted, struct auxlcd_window *window);
void auxlcd_wanted_set_layout(struct auxlcd_wanted *wanted,
			      const struct auxlcd_text_layout *layout);
void auxlcd_wanted_power_off(struct auxlcd_wanted *wanted);
int auxlcd_wanted_set_step(struct auxlcd_wanted *wanted, u32 step_ms);
void auxlcd_wanted_darken(struct auxlcd_wanted *wanted, bool dark);
void auxlcd_wanted_set_asleep(struct auxlcd_wanted *wanted, bool asleep);
void auxlcd_wanted_end_redraw(struct auxlcd_wanted *wanted);
void auxlcd_wanted_request(struct auxlcd_wanted *wanted, u16 requests);
int auxlcd_wanted_set_rom(struct auxlcd_wanted *wanted, const struct auxlcd_rom *roms,
			  const char *name);
ssize_t auxlcd_wanted_read(struct auxlcd_wanted *wanted, char *text);
void auxlcd_wanted_covered(struct auxlcd_wanted *wanted, u64 *rows);
bool auxlcd_wanted_is_dark_phase(const struct auxlcd_wanted *wanted, u64 time);
void auxlcd_wanted_take(struct auxlcd_wanted *wanted, const struct auxlcd_text_frame *shown,
			struct auxlcd_order *order);

#endif
