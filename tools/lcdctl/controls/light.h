/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_LIGHT_H
#define LCDCTL_LIGHT_H

#include "panel/panel.h"

/* With neither a colour nor a level, a text panel's light comes on as it was. */
struct light {
	uint32_t rgb;
	bool has_colour, has_level;
	double percent;
};

/* colours.c: a name such as "red", or numbers such as "#ff0000". Returns 0xRRGGBB, or -1. */
long parse_colour(const char *text);

/* light.c: this stages the code that switches the light. */
void light_text_panel(struct panel *panel, const struct light *light, bool flash);
/* The folder of a module's LED, or NULL. It waits a moment for one that is late. */
const char *find_module_led(const struct panel *panel, int module);
void set_led(const char *led, const struct light *light);
/* The colour that an LED has been given, with its level */
uint32_t read_led(const char *led);
bool has_flashing_lights(const struct panel *panel);
/* @list is such as "0,4-7", or "+3" or "-3" to change only those modules. */
void set_flashing_lights(const struct panel *panel, const char *list);

#endif
