/* SPDX-License-Identifier: GPL-2.0 */
/* Panels with no hardware: devices.c -> text.c, keys.c -> the cores */
#ifndef AUXLCD_VIRTUAL_H
#define AUXLCD_VIRTUAL_H

struct device;

/* The longest chain of real keys */
#define VIRTUAL_KEYS_MAX	48

int devm_virtual_text_add(struct device *dev, unsigned int columns, unsigned int rows);
int devm_virtual_keys_add(struct device *dev, unsigned int columns, unsigned int rows);

#endif
