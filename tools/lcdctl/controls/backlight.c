// SPDX-License-Identifier: GPL-2.0
/* "lcdctl backlight" */
#include <strings.h>

#include "commands.h"
#include "light.h"

static bool flash;

static const struct option flash_option = {
	"flash", NULL, "let the light flash until it is next set", .flag = &flash,
};

/* "green", "20%", or both in either order, as two arguments or with a space between them */
static struct light parse_light(const char *text)
{
	struct light light = { 0xffffff, .percent = 100 };
	char *rest = format("%s", text), *space = strrchr(rest, ' '), *after_level = strstr(rest, "% ");
	double percent;

	if (after_level && after_level[1 + strspn(after_level + 1, " ")])
		after_level[1] = '\n';
	else if (space && strchr(space, '%') && parse_percent(space, &percent) && strspn(rest, " ") < (size_t)(space - rest))
		*space = '\n';
	for (const char *word; (word = strsep(&rest, "\n")) && (*word || rest || !*text);) {
		long rgb = parse_colour(word);

		if (rgb >= 0 && !light.has_colour) {
			light.rgb = rgb;
			light.has_colour = true;
		} else if (rgb < 0 && !light.has_level && strspn(word, "0123456789") <= 3 &&
			   parse_percent(word, &light.percent)) {
			light.has_level = true;
		} else {
			die_usage("the light must be on, off, 0%% to 100%%, '#rrggbb', or a name such as red");
		}
	}
	return light;
}

static void light_modules(const struct panel *panel, const struct light *light)
{
	const char **leds = allocate(panel->modules + 1, sizeof(*leds)), **end = leds;
	const char *list = "";

	for (int module = 0; module < panel->modules; module++) {
		const char *led = module_is_chosen(module) ? find_module_led(panel, module) : NULL;

		if (!led)
			continue;
		check_writable(format("%s/brightness", led));
		list = format("%s%s%d", list, *list ? "," : "", module);
		*end++ = led;
	}
	if (end == leds)
		die("%s has no backlight%s in its device tree, or its driver is missing", panel->name,
		    options.module < 0 ? "" : format(" for module %d", options.module));
	if (flash || has_flashing_lights(panel))
		set_flashing_lights(panel, format("%c%s", flash ? '+' : '-', options.module < 0 ? "all" : list));
	while (leds < end)
		set_led(*leds++, light);
}

static void run_backlight(struct panel *panel, const char *text)
{
	struct light light = parse_light(text);

	/* On a text panel, "on" brings back the colour that it had. */
	light.has_colour &= panel->kind == DOT_PANEL || strcasecmp(text, "on");
	if (flash && !(light.rgb && light.percent))
		die_usage("a light that is off cannot flash");
	if (panel->kind == TEXT_PANEL)
		light_text_panel(panel, &light, flash);
	else
		light_modules(panel, &light);
}

const struct command backlight_command = {
	.name = "backlight",
	.argument = "LIGHT",
	.summary = "on, off, a per cent, a colour's name or '#rrggbb', or a colour and a per cent",
	.run = run_backlight,
	.kinds = ANY_PANEL,
	.flags = ARGUMENTS_AS_LINES,
	.options = OPTIONS(&panel_option, &module_option, &flash_option),
};
