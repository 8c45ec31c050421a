// SPDX-License-Identifier: GPL-2.0
/* The commands that only look. */
#include <fcntl.h>
#include <glob.h>
#include <png.h>
#include <unistd.h>

#include "lcdctl.h"

static void print_panel_json(const struct panel *panel)
{
	printf("{\"name\": \"%s\", \"node\": \"%s\", \"kind\": \"%s\", \"panel\": \"%s\", ",
	       panel->name, panel->node, panel->kind == TEXT_PANEL ? "text" : "dots", panel->type);
	printf("\"width\": %d, \"height\": %d, \"modules\": %d, \"label\": ",
	       panel->width, panel->height, panel->modules);
	print_json_string(panel->label);
	putchar('}');
}

void command_list(const struct panel *unused, const char *argument)
{
	struct panel *panels;
	int count = find_panels(&panels);

	if (options.json) {
		putchar('[');
		for (int i = 0; i < count; i++) {
			printf("%s\n  ", i ? "," : "");
			print_panel_json(&panels[i]);
		}
		puts(count ? "\n]" : "]");
		return;
	}

	printf("%-6s %-9s %-5s %-8s %-8s %s\n", "NAME", "PANEL", "KIND", "SIZE", "MODULES", "LABEL");
	for (const struct panel *panel = panels; panel < panels + count; panel++)
		printf("%-6s %-9s %-5s %-8s %-8d %s\n", panel->name, panel->type,
		       panel->kind == TEXT_PANEL ? "text" : "dots",
		       format("%dx%d", panel->width, panel->height), panel->modules, panel->label);
}

void command_counters(const struct panel *panel, const char *argument)
{
	const char *folder = format("%s/statistics", panel->sysfs);
	glob_t found = { 0 };

	glob(format("%s/*", folder), 0, NULL, &found);
	if (options.json)
		putchar('{');
	for (size_t i = 0; i < found.gl_pathc; i++) {
		const char *name = basename(found.gl_pathv[i]);
		unsigned long long value = strtoull(read_attribute(folder, name), NULL, 10);

		/* The SPI core keeps seventeen of these in the same folder. */
		if (strstr(name, "_histo_"))
			continue;
		if (options.json)
			printf("%s\"%s\": %llu", i ? ", " : "", name, value);
		else
			printf("%s %llu\n", name, value);
	}
	if (options.json)
		puts("}");
	globfree(&found);
}

static void print_lines(const struct panel *panel, char *text)
{
	if (!options.json) {
		fputs(text, stdout);
		return;
	}
	printf("{\"width\": %d, \"height\": %d, \"rows\": [", panel->width, panel->height);
	for (bool first = true; text && *text; first = false) {
		printf(first ? "" : ", ");
		print_json_string(strsep(&text, "\n"));
	}
	puts("]}");
}

static char *read_text(const struct panel *panel)
{
	FILE *file = fdopen(open_panel(panel, O_RDONLY), "r");
	char *text = NULL;
	size_t size = 0;

	if (!file || getdelim(&text, &size, '\0', file) < 0)
		die_errno("%s", panel->node);
	fclose(file);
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

static void write_png(const struct picture *picture, const char *path)
{
	png_image image = {
		.version = PNG_IMAGE_VERSION,
		.format = PNG_FORMAT_GRAY,
		.width = picture->width,
		.height = picture->height,
	};

	if (!png_image_write_to_stdio(&image, stdout, 0, picture->pixels, 0, NULL))
		die("%s: %s", path, image.message);
}

void command_screenshot(const struct panel *panel, const char *path)
{
	struct picture picture = { 0 };
	struct panel part = *panel;
	char *text;

	if (panel->kind == DOT_PANEL) {
		picture = read_picture(panel);
		part.width = picture.width;
		part.height = picture.height;
	}
	text = panel->kind == DOT_PANEL ? picture_as_text(&picture) : read_text(panel);

	if (path && strcmp(path, "-") && !freopen(path, "w", stdout))
		die_errno("%s", path);
	if (panel->kind == DOT_PANEL && path && !options.json)
		write_png(&picture, path);
	else
		print_lines(&part, text);
}
