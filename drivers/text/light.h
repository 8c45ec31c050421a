/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_TEXT_LIGHT_H
#define AUXLCD_TEXT_LIGHT_H

#include <linux/mutex.h>

#include <auxlcd/light.h>
#include <auxlcd/retry.h>
#include <auxlcd/text.h>

#define AUXLCD_LIGHT_TIMEOUT_MAX_MS	86400000

enum auxlcd_light_kind {
	AUXLCD_NO_LIGHT,
	AUXLCD_PANEL_LIGHT,	/* the panel's driver switches it */
	AUXLCD_COLOUR_LIGHT,	/* it is made of LEDs that follow the panel; see colour.c */
	AUXLCD_FOREIGN_LIGHT,	/* it is another driver's, which may come and go */
};

struct auxlcd_light {
	enum auxlcd_light_kind kind;
	struct device *dev;			/* the panel's device in the class auxlcd */
	int (*switch_panel)(struct auxlcd_light *light, bool on);
	struct auxlcd_colour *colour;
	u32 timeout_ms;
	bool glows;				/* the glass is a light too, as an OLED's is */

	struct mutex lock;			/* guards the rest, and orders all switching */
	struct backlight_device *device;	/* NULL while there is none */
	struct auxlcd_light_state state;
	struct auxlcd_retry check;		/* finds the device, and retries a failed switch */
	struct delayed_work timer;		/* runs at the earliest of the times below */
	u64 flash_end, timeout_at, announce_at;	/* in jiffies; AUXLCD_NEVER for none */
	int error;				/* from the last switching */
};

int devm_auxlcd_light_create(struct auxlcd_light *light, const struct auxlcd_text_config *config);
void auxlcd_light_start(struct auxlcd_light *light);
void auxlcd_light_stop(struct auxlcd_light *light);
void auxlcd_light_remove(struct auxlcd_light *light);
void auxlcd_light_request(struct auxlcd_light *light, u8 requests);
void auxlcd_light_repair(struct auxlcd_light *light);
void auxlcd_light_set_asleep(struct auxlcd_light *light, bool asleep);
int auxlcd_light_set_timeout(struct auxlcd_light *light, u32 timeout_ms);

/* These are in colour.c, so their callers test CONFIG_AUXLCD_TEXT_COLOUR first. */
int auxlcd_colour_init(void);
void auxlcd_colour_exit(void);
struct auxlcd_colour *devm_auxlcd_colour_add(struct device *panel, const char *name);
int auxlcd_colour_switch(struct auxlcd_colour *colour, bool on);
int auxlcd_colour_repair(struct auxlcd_colour *colour);

#endif
