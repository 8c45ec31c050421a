/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_TEXT_LIGHT_H
#define AUXLCD_TEXT_LIGHT_H

#include <linux/mutex.h>
#include <linux/workqueue.h>

#include <auxlcd/light.h>
#include <auxlcd/text.h>
#include <auxlcd/watch.h>

#include "backlight.h"
#include "colour.h"

#define AUXLCD_LIGHT_TIMEOUT_MAX_MS	86400000

enum auxlcd_light_kind {
	AUXLCD_NO_LIGHT,
	AUXLCD_PANEL_LIGHT,	/* the panel's driver switches it */
	AUXLCD_COLOUR_LIGHT,	/* it is made of LEDs that follow the panel; see colour.c */
	AUXLCD_FOREIGN_LIGHT,	/* it is another driver's backlight; see backlight.c */
};

struct auxlcd_light {
	enum auxlcd_light_kind kind;
	int (*switch_panel)(struct auxlcd_light *light, bool on);
	struct auxlcd_colour *colour;
	struct auxlcd_watch *watch;
	u32 timeout_ms;
	bool glows;			/* the glass is a light too, as an OLED's is */
	struct work_struct repair;
	struct delayed_work timer;	/* runs at the earliest of the times below */

	/*
	 * This lock and the ops_lock of the backlight device, if there is one, guard the rest
	 * together. A write to our own device's files comes with only that ops_lock held.
	 */
	struct mutex lock;
	struct auxlcd_backlight backlight;

	/* What the user wants */
	struct auxlcd_light_state state;
	int level;			/* while it is on; 0 until the device has given one */
	struct auxlcd_rgb rgb;

	/* What the hardware has */
	bool is_running;		/* the hardware may be touched */
	bool is_suspended;
	bool is_lit;
	struct auxlcd_rgb shown;	/* black while it is dark; watchers read this unlocked */
	bool needs_setting;		/* it must be set even if @is_lit stays the same */
	int error;			/* from the last time that it was set */

	/* In jiffies, or AUXLCD_NEVER */
	u64 flash_end, timeout_at, announce_at, check_at;
};

int devm_auxlcd_light_create(struct auxlcd_light *light, const struct auxlcd_text_config *config);
void auxlcd_light_start(struct auxlcd_light *light);
void auxlcd_light_stop(struct auxlcd_light *light);
void auxlcd_light_remove(struct auxlcd_light *light);
void auxlcd_light_request(struct auxlcd_light *light, u16 requests);
void auxlcd_light_repair(struct auxlcd_light *light);
int auxlcd_light_set_timeout(struct auxlcd_light *light, u32 timeout_ms);
int auxlcd_light_error(const struct auxlcd_light *light);

#endif
