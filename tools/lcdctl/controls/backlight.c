// SPDX-License-Identifier: GPL-2.0
/* Backlights: multicolour LEDs on any panel, and on a text panel a switch or a dimmer. */
#include <math.h>
#include <poll.h>
#include <strings.h>
#include <unistd.h>

#include "base/devicetree.h"
#include "text/part.h"

#define LIGHT_ON	"\033[L+"
#define LIGHT_OFF	"\033[L-"
#define LIGHT_FLASHES	"\033[?7704h"

/* At boot, a light's driver can come this much later than its panel. */
#define LATE_LIGHT_MS	3000

struct light {
	uint32_t rgb;
	bool keeps_colour;	/* only a level was asked for */
	double percent;
};

static bool flash;

static const struct option flash_option = {
	"flash", NULL, "let the light flash until it is next set", .flag = &flash,
};

static const struct {
	const char *name;
	uint32_t rgb;
} colours[] = {
	{ "off", 0x000000 }, { "black", 0x000000 }, { "on", 0xffffff }, { "white", 0xffffff },
	{ "red", 0xff0000 }, { "green", 0x00ff00 }, { "blue", 0x0000ff },
	{ "yellow", 0xffff00 }, { "cyan", 0x00ffff }, { "magenta", 0xff00ff },
	{ "orange", 0xff8000 }, { "lime", 0x80ff00 }, { "purple", 0x8000ff }, { "pink", 0xff6080 },
	{ "amber", 0xffbf00 }, { "gold", 0xffd700 }, { "teal", 0x008080 }, { "violet", 0xee82ee },
	{ "grey", 0x808080 }, { "gray", 0x808080 },
	{ "darkred", 0x800000 }, { "darkgreen", 0x008000 }, { "darkblue", 0x000080 },
};

/* "#rrggbb", "#rgb", "0xrrggbb", "rrggbb", "255,0,0" or "rgb(255, 0, 0)". Returns -1 for others. */
static long parse_rgb(const char *text)
{
	const char *hex = text + (*text == '#' ? 1 : !strncasecmp(text, "0x", 2) ? 2 : 0);
	size_t digits = strspn(hex, "0123456789abcdefABCDEF");
	bool has_brackets = !strncasecmp(text, "rgb(", 4);
	unsigned int red, green, blue;
	int end = 0;

	if (!hex[digits] && digits == 6)
		return strtol(hex, NULL, 16);
	if (!hex[digits] && digits == 3 && *text == '#')
		return strtol(format("%c%c%c%c%c%c", hex[0], hex[0], hex[1], hex[1], hex[2], hex[2]),
			      NULL, 16);

	text += has_brackets ? 4 : 0;
	if (sscanf(text, "%3u ,%3u ,%3u %n", &red, &green, &blue, &end) != 3 ||
	    strcmp(text + end, has_brackets ? ")" : "") || (red | green | blue) > 255)
		return -1;
	return red << 16 | green << 8 | blue;
}

static struct light parse_light(const char *text)
{
	struct light light = { 0xffffff, true };
	long rgb = parse_rgb(text);

	if (rgb >= 0)
		return (struct light){ rgb, false, 100 };
	for (size_t i = 0; i < ARRAY_SIZE(colours); i++)
		if (!strcasecmp(text, colours[i].name))
			return (struct light){ colours[i].rgb, false, 100 };
	if (strspn(text, "0123456789") > 3 || !parse_percent(text, &light.percent))
		die_usage("the light must be on, off, 0%% to 100%%, '#rrggbb', or a name such as red");
	return light;
}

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
	if (flash) {
		need_windows(panel);
		if (!exists(format("%s/backlight_timeout_ms", panel->sysfs)))
			die("%s has no backlight in its device tree", panel->name);
	}
	if (on && light->keeps_colour && has_property(node_of(panel->device), "backlight"))
		wait_for_light(dimmer);
	if (on && !as_before && exists(led))
		set_led(led, light);
	else if (on && light->keeps_colour && atoi(read_attribute(dimmer, "max_brightness")) > 1)
		set_brightness(dimmer, light->percent);
	if (flash)
		stage_codes(panel, LIGHT_FLASHES);
	else
		stage_codes(panel, on ? LIGHT_ON : LIGHT_OFF);
}

/* Whether there is anything to write to the file that lists the modules whose lights flash */
static bool flashing_changes(const struct panel *panel)
{
	const char *path = format("%s/flashing_backlights", panel->device);

	if (flash && !exists(path))
		die("the driver of %s cannot flash; reboot if auxlcd was upgraded", panel->name);
	if (!flash && !*read_attribute(panel->device, "flashing_backlights"))
		return false;
	check_writable(path);
	return true;
}

static void set_flashing(const struct panel *panel)
{
	const char *modules = options.module < 0 ? "all" : format("%d", options.module);

	write_attribute(panel->device, "flashing_backlights",
			format("%c%s", flash ? '+' : '-', modules));
}

static void light_modules(const struct panel *panel, const struct light *light)
{
	const char **leds = allocate(panel->modules + 1, sizeof(*leds)), **end = leds;

	for (int module = 0; module < panel->modules; module++) {
		const char *led;

		if (options.module >= 0 && options.module != module)
			continue;
		led = format("%s/backlight%d", panel->device, module);
		if (!exists(led) && lacks_lights(panel))
			wait_for_light(led);
		if (exists(led)) {
			check_writable(format("%s/brightness", led));
			*end++ = led;
		}
	}
	if (end == leds)
		die("%s has no backlight%s in its device tree, or its driver is missing", panel->name,
		    options.module < 0 ? "" : format(" for module %d", options.module));
	if (flashing_changes(panel))
		set_flashing(panel);
	while (leds < end)
		set_led(*leds++, light);
}

static void run_backlight(struct panel *panel, const char *text)
{
	struct light light = parse_light(text);

	if (flash && !(light.rgb && light.percent))
		die_usage("a light that is off cannot flash");
	if (panel->kind == TEXT_PANEL)
		light_text_panel(panel, &light, !strcasecmp(text, "on"));
	else
		light_modules(panel, &light);
}

const struct command backlight_command = {
	.name = "backlight",
	.argument = "LIGHT",
	.summary = "on, off, a per cent, a colour's name or '#rrggbb'",
	.run = run_backlight,
	.kinds = ANY_PANEL,
	.options = OPTIONS(&panel_option, &module_option, &flash_option),
};
