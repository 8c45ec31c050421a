// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <fcntl.h>
#include <strings.h>
#include <unistd.h>

#include "lcdctl.h"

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

static uint32_t parse_colour(const char *text)
{
	if (text[0] == '#' && strlen(text) == 7 && strspn(text + 1, "0123456789abcdefABCDEF") == 6)
		return strtoul(text + 1, NULL, 16);
	for (size_t i = 0; i < ARRAY_SIZE(colours); i++)
		if (!strcasecmp(text, colours[i].name))
			return colours[i].rgb;
	die_usage("the colour must be '#rrggbb' or a name such as red, orange, white or off");
}

static int open_attribute(const char *led, const char *name)
{
	int fd = open(format("%s/%s", led, name), O_WRONLY);

	if (fd < 0 && errno == EACCES)
		die("%s: permission denied; join the group video", led);
	if (fd < 0)
		die_errno("%s/%s", led, name);
	return fd;
}

static void write_attribute(const char *led, int fd, const char *value)
{
	if (write(fd, value, strlen(value)) < 0 || close(fd))
		die_errno("%s", led);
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

static void set_led(const char *led, uint32_t rgb)
{
	int full = atoi(read_attribute(led, "max_brightness")), level = 255;
	char *names = read_attribute(led, "multi_index"), *values = "";
	int brightness = open_attribute(led, "brightness");

	if (*names) {
		for (const char *name; (name = strsep(&names, " "));)
			values = format("%s%s%d", values, *values ? " " : "",
					(share(rgb, name) * full + 127) / 255);
		write_attribute(led, open_attribute(led, "multi_intensity"), values);
	} else {
		level = share(rgb, "white");
	}
	write_attribute(led, brightness, format("%d", (level * full + 254) / 255));
}

void command_backlight(const struct panel *panel, const char *colour)
{
	uint32_t rgb = parse_colour(colour);
	bool found = false;

	if (panel->kind == TEXT_PANEL) {
		int fd = open_panel(panel, O_WRONLY);

		if (dprintf(fd, "\033[L%c", rgb ? '+' : '-') < 0)
			die_errno("%s", panel->node);
		finish_panel(panel, fd);
		return;
	}

	for (int module = 0; module < panel->modules; module++) {
		const char *led = format("%s/backlight%d", panel->sysfs, module);

		if ((options.module < 0 || options.module == module) && !access(led, F_OK)) {
			set_led(led, rgb);
			found = true;
		}
	}
	if (!found)
		die("%s has no backlight%s in its device tree", panel->name,
		    options.module < 0 ? "" : format(" for module %d", options.module));
}
