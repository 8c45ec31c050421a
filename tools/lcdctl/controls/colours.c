// SPDX-License-Identifier: GPL-2.0
/* Colours as people write them. */
#include <strings.h>

#include "light.h"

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
	const char *hex = text + (*text == '#') + 2 * !strncasecmp(text, "0x", 2);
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

long parse_colour(const char *text)
{
	for (size_t i = 0; i < ARRAY_SIZE(colours); i++)
		if (!strcasecmp(text, colours[i].name))
			return colours[i].rgb;
	return parse_rgb(text);
}
