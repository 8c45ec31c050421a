/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_COLOUR_H
#define AUXLCD_COLOUR_H

#include <linux/err.h>
#include <linux/types.h>

struct auxlcd_colour;
struct device;

#ifdef CONFIG_AUXLCD_TEXT_COLOUR
int auxlcd_colour_init(void);
void auxlcd_colour_exit(void);
struct auxlcd_colour *devm_auxlcd_colour_add(struct device *panel, const char *name);
int auxlcd_colour_switch(struct auxlcd_colour *colour, bool on);
#else
static inline int auxlcd_colour_init(void)
{
	return 0;
}

static inline void auxlcd_colour_exit(void)
{
}

static inline struct auxlcd_colour *devm_auxlcd_colour_add(struct device *panel, const char *name)
{
	return ERR_PTR(-EOPNOTSUPP);
}

static inline int auxlcd_colour_switch(struct auxlcd_colour *colour, bool on)
{
	return -EOPNOTSUPP;
}
#endif

#endif
