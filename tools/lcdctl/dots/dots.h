/* SPDX-License-Identifier: GPL-2.0 */
/* What the commands that draw dots share. With --output, their panel is NULL. */
#ifndef LCDCTL_DOTS_H
#define LCDCTL_DOTS_H

#include "commands.h"

extern const struct option output_option, size_option, shades_option, span_option;
extern const struct option fit_option, treatment_option, dither_option, no_dither_option;

#define PREVIEW_OPTIONS	&output_option, &size_option, &shades_option
#define PICTURE_OPTIONS	&fit_option, &treatment_option, &dither_option, &no_dither_option

bool is_preview(void);
struct area chosen_area(const struct panel *panel);
int chosen_shades(const struct panel *panel);
/* Stages @picture on each chosen module or across them, or saves it as the preview. */
void deliver(struct panel *panel, const struct picture *picture);

/* The plugin "deck". The second draws every key with no panel, and saves the pages if @output is not NULL. */
void run_deck(struct panel *panel, const char *path);
void check_deck(const char *path, const char *output, int columns);

/* gauge.c: @caption may be NULL. */
void deliver_bar(struct panel *panel, double percent, const char *caption);

/* stills.c: the first frame of an image. A file that has been drawn so before is not decoded again. */
struct picture load_still(const struct image_request *request);

#endif
