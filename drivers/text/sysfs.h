/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_TEXT_SYSFS_H
#define AUXLCD_TEXT_SYSFS_H

#include <linux/sysfs.h>

#include <auxlcd/text.h>

extern const struct attribute_group *auxlcd_text_groups[];
extern const struct attribute_group auxlcd_text_glass_group;	/* in glass.c */

int auxlcd_text_list_roms(const struct auxlcd_rom *roms, char *buf, size_t size);

#endif
