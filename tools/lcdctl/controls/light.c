// SPDX-License-Identifier: GPL-2.0
/* Backlights: multicolour LEDs on any panel, and on a text panel a switch or a dimmer. */
#include <math.h>
#include <poll.h>
#include <unistd.h>

#include "base/devicetree.h"
#include "light.h"
#include "text/part.h"

#define LIGHT_ON	"\033[L+"
#define LIGHT_OFF	"\033[L-"
#define LIGHT_FLASHES	"\033[?7704h"

/* At boot, a light's driver can come this much later than its panel. */
#define LATE_LIGHT_MS	3000

/* Give a light that the device tree promises time to come, and udev time to share it. */
static void wait_for_light(const char *folder)
{
	static int64_t end_ms;

	if (exists(folder))
		return;
	end_ms = end_ms ?: now_ms() + LATE_LIGHT_MS;
	while (now_ms() < end_ms && access(format("%s/brightness", folder), W_OK))
		poll(NULL, 0, 50);
}

static bool lacks_lights(const struct panel *panel)
{
	const char *node = node_of(panel->device);
	int missing = 0;

	for (int i = 0; i < panel->modules; i++)
		missing += read_cell(node, "leds", i, 0) > 0;
	for (char **link = list_files(format("%s/backlight[0-9]*", panel->device)); *link; link++)
		missing--;
	return missing > 0;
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

void set_led(const char *led, const struct light *light)
{
	char *names = read_attribute(led, "multi_index"), *values = "";
	int full = atoi(read_attribute(led, "max_brightness"));

	if (!*names) {
		set_brightness(led, light->percent * share(light->rgb, "white") / 255);
		return;
	}
	/* An LED that has no colour yet turns white. */
	if (light->has_colour || !strpbrk(read_attribute(led, "multi_intensity"), "123456789")) {
		for (const char *name; (name = strsep(&names, " "));)
			values = format("%s%s%d", values, *values ? " " : "",
					(share(light->rgb, name) * full + 127) / 255);
		write_attribute(led, "multi_intensity", values);
	}
	set_brightness(led, light->percent);
}

void light_text_panel(struct panel *panel, const struct light *light, bool flash)
{
	const char *led = format("%s/backlight0", panel->device);
	const char *dimmer = format("%s/backlight", panel->sysfs);
	bool on = light->rgb && light->percent;

	panel_file(panel);
	if (flash) {
		need_windows(panel);
		if (!exists(format("%s/backlight_timeout_ms", panel->sysfs)))
			die("%s has no backlight in its device tree", panel->name);
	}
	if (on && light->has_level && has_property(node_of(panel->device), "backlight"))
		wait_for_light(dimmer);
	if (on && (light->has_colour || light->has_level) && exists(led))
		set_led(led, light);
	else if (on && light->has_level && atoi(read_attribute(dimmer, "max_brightness")) > 1)
		set_brightness(dimmer, light->percent);
	if (flash)
		stage_codes(panel, LIGHT_FLASHES);
	else
		stage_codes(panel, on ? LIGHT_ON : LIGHT_OFF);
}

const char *find_module_led(const struct panel *panel, int module)
{
	const char *led = format("%s/backlight%d", panel->device, module);

	if (!exists(led) && lacks_lights(panel))
		wait_for_light(led);
	return exists(led) ? led : NULL;
}

uint32_t read_led(const char *led)
{
	double full = atoi(read_attribute(led, "max_brightness")) ?: 1;
	double level = 255 * atoi(read_attribute(led, "brightness")) / full;
	char *names = read_attribute(led, "multi_index"), *values = read_attribute(led, "multi_intensity");
	uint32_t rgb = 0;

	if (!*names)
		return 0x010101 * lround(level);
	for (const char *name; (name = strsep(&names, " "));) {
		long amount = lround(level * fmin(strtol(values, &values, 10) / full, 1));

		for (int shift = 0; shift <= 16; shift += 8)
			if (share(0xff << shift, name))
				rgb |= amount << shift;
	}
	return rgb;
}

bool has_flashing_lights(const struct panel *panel)
{
	return *read_attribute(panel->device, "flashing_backlights");
}

void set_flashing_lights(const struct panel *panel, const char *list)
{
	if (!exists(format("%s/flashing_backlights", panel->device)))
		die("the driver of %s cannot flash; reboot if auxlcd was upgraded", panel->name);
	write_attribute(panel->device, "flashing_backlights", format("%s\n", list));
}
