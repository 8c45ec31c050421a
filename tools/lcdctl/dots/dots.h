/* SPDX-License-Identifier: GPL-2.0 */
/* What "lcdctl image" and "label" share. With --output, their panel is NULL. */
#ifndef LCDCTL_DOTS_H
#define LCDCTL_DOTS_H

#include "commands.h"

extern const struct option output_option, size_option, shades_option;
extern const struct option fit_option, treatment_option, dither_option, no_dither_option;

#define PREVIEW_OPTIONS	&output_option, &size_option, &shades_option
#define PICTURE_OPTIONS	&fit_option, &treatment_option, &dither_option, &no_dither_option

bool is_preview(void);
struct area chosen_area(const struct panel *panel);
int chosen_shades(const struct panel *panel);
/* Stages @picture on the panel, or saves it as the preview. */
void deliver(struct panel *panel, const struct picture *picture);

#endif
