/* SPDX-License-Identifier: GPL-2.0 */
/* Callers of these functions test CONFIG_AUXLCD_TEXT_COLOUR first. */
#ifndef AUXLCD_TEXT_COLOUR_H
#define AUXLCD_TEXT_COLOUR_H

#include <linux/types.h>

struct auxlcd_colour;
struct device;

#define AUXLCD_COLOUR_CHANNELS	3
#define AUXLCD_COLOUR_MAX	255

/* Red, green and blue, in the order of the LED core's numbers for them */
struct auxlcd_rgb {
	u8 levels[AUXLCD_COLOUR_CHANNELS];
};

/* @by_user is false if an LED trigger chose the colour. */
typedef int auxlcd_colour_chosen_fn(void *owner, struct auxlcd_rgb rgb, bool by_user);

int auxlcd_colour_init(void);
void auxlcd_colour_exit(void);
struct auxlcd_colour *devm_auxlcd_colour_add(struct device *panel, const char *name,
					     auxlcd_colour_chosen_fn *chosen, void *owner);
int auxlcd_colour_show(struct auxlcd_colour *colour, struct auxlcd_rgb rgb);
int auxlcd_colour_wake_chips(struct auxlcd_colour *colour);

#endif
