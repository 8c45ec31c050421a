// SPDX-License-Identifier: GPL-2.0
/* Finding panels in sysfs, and opening them. */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <linux/fb.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "lcdctl.h"

/* The first line of a sysfs file, or "" if there is none. */
char *read_attribute(const char *folder, const char *name)
{
	FILE *file = fopen(format("%s/%s", folder, name), "r");
	char line[256] = "";

	if (file) {
		if (!fgets(line, sizeof(line), file))
			line[0] = '\0';
		fclose(file);
	}
	return format("%.*s", (int)strcspn(line, "\n"), line);
}

static bool describe_text_panel(struct panel *panel, const char *path)
{
	panel->kind = TEXT_PANEL;
	panel->sysfs = format("%s", path);
	panel->width = atoi(read_attribute(path, "columns"));
	panel->height = atoi(read_attribute(path, "rows"));
	panel->modules = 1;
	return panel->width && panel->height;
}

static bool describe_dot_panel(struct panel *panel, const char *path)
{
	panel->kind = DOT_PANEL;
	panel->sysfs = format("%s/device", path);
	if (strncmp(read_attribute(path, "name"), "auxlcd", 6) ||
	    sscanf(read_attribute(path, "virtual_size"), "%d,%d", &panel->width, &panel->height) != 2 ||
	    sscanf(read_attribute(panel->sysfs, "module_size"), "%d %d", &panel->module_width,
		   &panel->module_height) != 2)
		return false;
	panel->modules = panel->width / panel->module_width * (panel->height / panel->module_height);
	panel->shades = atoi(read_attribute(panel->sysfs, "grey_levels")) ?: 2;
	return true;
}

static int by_version(const void *a, const void *b)
{
	return strverscmp(*(char *const *)a, *(char *const *)b);
}

int find_panels(struct panel **panels)
{
	glob_t found = { 0 };
	int count = 0;

	glob("/sys/class/{auxlcd/lcd,graphics/fb}[0-9]*", GLOB_BRACE, NULL, &found);
	if (found.gl_pathc)
		qsort(found.gl_pathv, found.gl_pathc, sizeof(char *), by_version);
	*panels = allocate(found.gl_pathc, sizeof(**panels));
	for (size_t i = 0; i < found.gl_pathc; i++) {
		struct panel *panel = &(*panels)[count];
		const char *path = found.gl_pathv[i];

		panel->name = format("%s", basename(path));
		if (!(*panel->name == 'l' ? describe_text_panel : describe_dot_panel)(panel, path))
			continue;
		panel->node = format("/dev/%s", panel->name);
		panel->label = read_attribute(panel->sysfs, "label");
		panel->type = read_attribute(panel->sysfs, "panel");
		count++;
	}
	globfree(&found);
	return count;
}

static bool goes_by(const struct panel *panel, const char *name)
{
	return !strcmp(name, panel->name) || !strcmp(name, panel->label) ||
	       (strchr(name, '/') && !strcmp(realpath(name, NULL) ?: "", panel->node));
}

/* The panel that --panel names, or else the first of one of the @kinds. */
const struct panel *choose_panel(int kinds)
{
	static const char *const kind_names[] = { "", "text ", "dot ", "" };
	struct panel *panels;
	int count = find_panels(&panels);
	bool named = false;

	for (int i = 0; i < count; i++) {
		if (options.panel && !goes_by(&panels[i], options.panel))
			continue;
		if (panels[i].kind & kinds)
			return &panels[i];
		named = options.panel;
	}
	if (named)
		die("%s is not a %spanel", options.panel, kind_names[kinds]);
	if (options.panel)
		die("there is no panel %s; see \"lcdctl list\"", options.panel);
	die("no %spanel was found; is its dtoverlay= line in config.txt?", kind_names[kinds]);
}

int open_panel(const struct panel *panel, int flags)
{
	int fd = open(panel->node, flags | O_CLOEXEC);

	if (fd < 0 && errno == EACCES)
		die("%s: permission denied; join the group video", panel->node);
	if (fd < 0)
		die_errno("%s", panel->node);
	return fd;
}

/* Wait for the glass, so that a fault of the bus is reported. */
void finish_panel(const struct panel *panel, int fd)
{
	uint32_t screen = 0;

	/* A framebuffer's fsync() would report a new fault only at the next call. */
	if ((panel->kind == DOT_PANEL ? ioctl(fd, FBIO_WAITFORVSYNC, &screen) : fsync(fd)) ||
	    close(fd))
		die_errno("%s does not respond", panel->node);
}
