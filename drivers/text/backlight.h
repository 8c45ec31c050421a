/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_BACKLIGHT_H
#define AUXLCD_BACKLIGHT_H

#include <linux/mutex.h>
#include <linux/workqueue.h>

struct auxlcd_colour;
struct auxlcd_text;
struct device;

#define AUXLCD_LIGHT_TIMEOUT_MAX_MS	86400000

enum auxlcd_light_kind {
	AUXLCD_NO_LIGHT,
	AUXLCD_PANEL_LIGHT,	/* the panel's driver switches it */
	AUXLCD_COLOUR_LIGHT,	/* LEDs that follow the panel; see colour.c */
	AUXLCD_FOREIGN_LIGHT,	/* another driver's, which may come and go */
};

/* The light is lit while it is @flashing, or @wanted and not @timed_out. */
struct auxlcd_light {
	enum auxlcd_light_kind kind;
	struct auxlcd_colour *colour;
	struct delayed_work flash_end;
	struct delayed_work timeout;
	struct delayed_work watch;

	struct mutex lock;			/* guards what follows, and orders switching */
	struct backlight_device *device;	/* NULL while there is none */
	u32 timeout_ms;
	bool wanted;
	bool flashing;
	bool timed_out;
	bool failed;				/* the last switching did */
};

void auxlcd_light_init(struct auxlcd_light *light, struct device *parent, bool switched_by_panel);
int devm_auxlcd_light_add(struct auxlcd_text *text);
void auxlcd_light_stop(struct auxlcd_light *light);
void auxlcd_light_request(struct auxlcd_light *light, u8 requests);
int auxlcd_light_set_timeout(struct auxlcd_light *light, u32 timeout_ms);

#endif
