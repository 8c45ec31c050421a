/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_TEXT_BACKLIGHT_H
#define AUXLCD_TEXT_BACKLIGHT_H

#include <linux/backlight.h>

/* The device of the backlight class through which users see and set a text panel's light */
struct auxlcd_backlight {
	struct device *panel;			/* the panel's device in the class auxlcd */
	bool is_foreign;			/* it is another driver's, and may come and go */
	struct backlight_device *device;	/* NULL while there is none */
	bool is_linked;

	/* How we last left the device. Any difference from this is a user's doing. */
	int brightness, power;
	bool is_blanked;
};

void auxlcd_backlight_link(struct auxlcd_backlight *backlight);
void auxlcd_backlight_forget(struct auxlcd_backlight *backlight);
bool auxlcd_backlight_follow(struct auxlcd_backlight *backlight);
void auxlcd_backlight_announce(struct auxlcd_backlight *backlight);

/* The callers of these hold the device's ops_lock. */
bool auxlcd_backlight_was_written(const struct auxlcd_backlight *backlight);
int auxlcd_backlight_read(struct auxlcd_backlight *backlight);
int auxlcd_backlight_write(struct auxlcd_backlight *backlight, int brightness, bool blank);

#endif
