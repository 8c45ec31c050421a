// SPDX-License-Identifier: GPL-2.0
/* Backlights: multicolour LEDs on any panel, and on a text panel a switch or a dimmer. */
#include <math.h>
#include <strings.h>

#include "commands.h"

#define LIGHT_ON	"\033[L+"
#define LIGHT_OFF	"\033[L-"

struct light {
	uint32_t rgb;
	bool keeps_colour;	/* only a level was asked for */
	double percent;
};

static const struct {
	const char *name;
	uint32_t rgb;
} colours[] = {
	{ "off", 0x000000 }, { "black", 0x000000 }, { "on", 0xffffff }, { "white", 0xffffff },
	{ "red", 0xff0000 }, { "green", 0x00ff00 }, { "blue", 0x0000ff },
	{ "yellow", 0xffff00 }, { "cyan", 0x00ffff }, { "magenta", 0xff00ff },
	{ "orange", 0xff8000 }, { "lime", 0x80ff00 }, { "purple", 0x8000ff }, { "pink", 0xff6080 },
	{ "darkred", 0x800000 }, { "darkgreen", 0x008000 }, { "darkblue", 0x000080 },
};

static struct light parse_light(const char *text)
{
	struct light light = { 0xffffff, true };

	if (text[0] == '#' && strlen(text) == 7 && strspn(text + 1, "0123456789abcdefABCDEF") == 6)
		return (struct light){ strtoul(text + 1, NULL, 16), false, 100 };
	for (size_t i = 0; i < ARRAY_SIZE(colours); i++)
		if (!strcasecmp(text, colours[i].name))
			return (struct light){ colours[i].rgb, false, 100 };
	/* "000000" is a colour that lacks its #, not a level. */
	if (strspn(text, "0123456789") > 3 || !parse_percent(text, &light.percent))
		die_usage("the light must be on, off, 0%% to 100%%, '#rrggbb', or a name such as red");
	return light;
}

/* How much of @rgb falls to an LED of the colour @name, from 0 to 255. */
static int share(uint32_t rgb, const char *name)
{
	int red = rgb >> 16, green = rgb >> 8 & 0xff, blue = rgb & 0xff;
	int most = red > green ? red : green;

	if (!strcmp(name, "red"))
		return red;
	if (!strcmp(name, "green"))
		return green;
	if (!strcmp(name, "blue"))
		return blue;
	return most > blue ? most : blue;
}

/* Rounded up, so that a little light is never none. */
static void set_brightness(const char *folder, double percent)
{
	int full = atoi(read_attribute(folder, "max_brightness"));

	write_attribute(folder, "brightness", format("%.0f", ceil(percent * full / 100)));
}

static void set_led(const char *led, const struct light *light)
{
	char *names = read_attribute(led, "multi_index"), *values = "";
	int full = atoi(read_attribute(led, "max_brightness"));

	if (!*names) {
		set_brightness(led, light->percent * share(light->rgb, "white") / 255);
		return;
	}
	/* An LED that has no colour yet turns white. */
	if (!light->keeps_colour || !strpbrk(read_attribute(led, "multi_intensity"), "123456789")) {
		for (const char *name; (name = strsep(&names, " "));)
			values = format("%s%s%d", values, *values ? " " : "",
					(share(light->rgb, name) * full + 127) / 255);
		write_attribute(led, "multi_intensity", values);
	}
	set_brightness(led, light->percent);
}

static void light_text_panel(struct panel *panel, const struct light *light, bool as_before)
{
	const char *led = format("%s/backlight0", panel->device);
	const char *dimmer = format("%s/backlight", panel->sysfs);
	bool on = light->rgb && light->percent;

	panel_file(panel);
	if (on && !as_before && exists(led))
		set_led(led, light);
	else if (on && light->keeps_colour && atoi(read_attribute(dimmer, "max_brightness")) > 1)
		set_brightness(dimmer, light->percent);
	stage_codes(panel, on ? LIGHT_ON : LIGHT_OFF);
}

static void light_modules(const struct panel *panel, const struct light *light)
{
	const char **leds = allocate(panel->modules + 1, sizeof(*leds)), **end = leds;

	for (int module = 0; module < panel->modules; module++) {
		const char *led;

		if (options.module >= 0 && options.module != module)
			continue;
		led = format("%s/backlight%d", panel->device, module);
		if (exists(led)) {
			check_writable(format("%s/brightness", led));
			*end++ = led;
		}
	}
	if (end == leds)
		die("%s has no backlight%s in its device tree, or its driver is missing", panel->name,
		    options.module < 0 ? "" : format(" for module %d", options.module));
	while (leds < end)
		set_led(*leds++, light);
}

void command_backlight(struct panel *panel, const char *text)
{
	struct light light = parse_light(text);

	if (panel->kind == TEXT_PANEL)
		light_text_panel(panel, &light, !strcasecmp(text, "on"));
	else
		light_modules(panel, &light);
}
