// SPDX-License-Identifier: GPL-2.0
/* The commands that only look: "lcdctl list", "counters" and "screenshot". */
#include <fcntl.h>
#include <unistd.h>

#include "commands.h"

static void print_panel_json(const struct panel *panel)
{
	printf("{\"name\": \"%s\", \"node\": \"%s\", \"kind\": \"%s\", \"panel\": \"%s\", ",
	       panel->name, panel->node, panel->kind == TEXT_PANEL ? "text" : "dots", panel->type);
	printf("\"width\": %d, \"height\": %d, \"modules\": %d, \"label\": %s}",
	       panel->width, panel->height, panel->modules, json_string(panel->label));
}

static void run_list(struct panel *unused, const char *argument)
{
	const struct panel *first = find_panels();

	if (options.json) {
		putchar('[');
		for (const struct panel *panel = first; panel; panel = panel->next) {
			printf("%s\n  ", panel == first ? "" : ",");
			print_panel_json(panel);
		}
		puts(first ? "\n]" : "]");
		return;
	}

	printf("%-6s %-9s %-5s %-8s %-8s %s\n", "NAME", "PANEL", "KIND", "SIZE", "MODULES", "LABEL");
	for (const struct panel *panel = first; panel; panel = panel->next)
		printf("%-6s %-9s %-5s %-8s %-8d %s\n", panel->name, panel->type,
		       panel->kind == TEXT_PANEL ? "text" : "dots",
		       format("%dx%d", panel->width, panel->height), panel->modules, panel->label);
}

const struct command list_command = {
	.name = "list",
	.summary = "list the panels",
	.run = run_list,
	.options = OPTIONS(&json_option),
};

static void run_counters(struct panel *panel, const char *argument)
{
	const char *folder = format("%s/statistics", panel->sysfs), *comma = "";

	if (options.json)
		putchar('{');
	for (char **path = list_files(format("%s/*", folder)); *path; path++) {
		const char *name = basename(*path);
		unsigned long long value = strtoull(read_attribute(folder, name), NULL, 10);

		/* The SPI core keeps seventeen of these in the same folder. */
		if (strstr(name, "_histo_"))
			continue;
		if (options.json)
			printf("%s\"%s\": %llu", comma, name, value);
		else
			printf("%s %llu\n", name, value);
		comma = ", ";
	}
	if (options.json)
		puts("}");
}

const struct command counters_command = {
	.name = "counters",
	.summary = "show the driver's counters",
	.run = run_counters,
	.kinds = ANY_PANEL,
	.options = OPTIONS(&panel_option, &json_option),
};

static char *rows_as_json(int width, int height, char *text)
{
	char *json = format("{\"width\": %d, \"height\": %d, \"rows\": [", width, height);

	for (const char *comma = ""; text && *text; comma = ", ")
		json = format("%s%s%s", json, comma, json_string(strsep(&text, "\n")));
	return format("%s]}\n", json);
}

static char *read_text(const struct panel *panel)
{
	char *text;

	close(open_panel(panel, O_RDONLY));
	text = read_file(panel->node, NULL);
	if (!text)
		die_errno("%s", panel->node);
	return text;
}

static char *picture_as_text(const struct picture *picture)
{
	char *text = allocate(picture->height + 1, picture->width + 1), *out = text;

	for (int i = 0; i < picture->width * picture->height; i++) {
		*out++ = "#+-."[(picture->pixels[i] + 42) / 85];
		if ((i + 1) % picture->width == 0)
			*out++ = '\n';
	}
	return text;
}

static void take_screenshot(struct panel *panel, int module, const char *path)
{
	struct picture picture = { panel->width, panel->height };
	char *text;

	if (panel->kind == DOT_PANEL)
		picture = read_picture(panel, module);
	if (panel->kind == DOT_PANEL && path && !options.json) {
		save_png(&picture, path);
		return;
	}

	text = panel->kind == DOT_PANEL ? picture_as_text(&picture) : read_text(panel);
	if (options.json)
		text = rows_as_json(picture.width, picture.height, text);
	save_file(path ?: "-", text, strlen(text));
}

static void run_screenshot(struct panel *panel, const char *path)
{
	if (path && several_modules_are_chosen())
		die_usage("a file takes the screenshot of one module, or of the whole chain");
	/* The earlier lines of a batch belong in it. */
	send_staged();
	if (options.module < 0)
		take_screenshot(panel, -1, path);
	for (int module = 0; module <= options.module; module++)
		if (module_is_chosen(module))
			take_screenshot(panel, module, path);
}

const struct command screenshot_command = {
	.name = "screenshot",
	.argument = "[FILE]",
	.summary = "print the screen, or save it (a dot panel's as PNG)",
	.run = run_screenshot,
	.kinds = ANY_PANEL,
	.flags = ARGUMENT_OPTIONAL,
	.options = OPTIONS(&panel_option, &module_option, &json_option),
};
