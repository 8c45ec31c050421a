/* SPDX-License-Identifier: GPL-2.0 */
/* What core.c puts on top of a panel's frame store. Each lasts until unbind. */
#ifndef AUXLCD_PIXEL_CORE_H
#define AUXLCD_PIXEL_CORE_H

struct auxlcd_pixel;

int devm_pixel_backlights_add(struct auxlcd_pixel *pixel);
void pixel_backlights_follow_sleep(struct auxlcd_pixel *pixel);
int devm_pixel_drm_add(struct auxlcd_pixel *pixel);
int devm_pixel_fbdev_add(struct auxlcd_pixel *pixel);
int devm_pixel_glass_add(struct auxlcd_pixel *pixel);
int devm_pixel_rail_add(struct auxlcd_pixel *pixel);
int devm_pixel_sleep_add(struct auxlcd_pixel *pixel);
int devm_pixel_sysfs_add(struct auxlcd_pixel *pixel);

#endif
