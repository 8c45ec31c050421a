/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_COLOUR_H
#define AUXLCD_COLOUR_H

#include <linux/types.h>

struct auxlcd_colour;
struct device;

/* Callers test CONFIG_AUXLCD_TEXT_COLOUR first. */
int auxlcd_colour_init(void);
void auxlcd_colour_exit(void);
struct auxlcd_colour *devm_auxlcd_colour_add(struct device *panel, const char *name);
int auxlcd_colour_switch(struct auxlcd_colour *colour, bool on);
int auxlcd_colour_repair(struct auxlcd_colour *colour);

#endif
