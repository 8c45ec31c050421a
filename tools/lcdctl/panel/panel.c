// SPDX-License-Identifier: GPL-2.0
/* Finding panels in sysfs, and opening them. */
#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "panel/panel.h"

#define PANEL_FOLDERS	"/sys/class/{auxlcd/lcd,graphics/fb}[0-9]*"
#define SET(field, ...) snprintf(field, sizeof(field), __VA_ARGS__)

static struct panel *panels;
static bool panels_are_known;

static bool describe_text_panel(struct panel *panel, const char *path)
{
	panel->kind = TEXT_PANEL;
	SET(panel->sysfs, "%s", path);
	panel->width = atoi(read_attribute(path, "columns"));
	panel->height = atoi(read_attribute(path, "rows"));
	panel->modules = 1;
	return panel->width && panel->height;
}

static bool describe_dot_panel(struct panel *panel, const char *path)
{
	panel->kind = DOT_PANEL;
	SET(panel->sysfs, "%s/device", path);
	if (!starts_with(read_attribute(path, "name"), "auxlcd") ||
	    sscanf(read_attribute(path, "virtual_size"), "%d,%d", &panel->width, &panel->height) != 2 ||
	    sscanf(read_attribute(panel->sysfs, "module_size"), "%d %d", &panel->module_width,
		   &panel->module_height) != 2)
		return false;
	/* Another program may have made the virtual size larger than the panel. */
	sscanf(read_attribute(path, "modes"), "%*c:%dx%d", &panel->width, &panel->height);
	panel->modules = panel->width / panel->module_width * (panel->height / panel->module_height);
	panel->shades = atoi(read_attribute(panel->sysfs, "grey_levels")) ?: 2;
	return true;
}

/* Returns false if @path is not the folder of one of our panels. */
static bool describe_panel(struct panel *panel, const char *path)
{
	*panel = (struct panel){ .fd = -1 };
	SET(panel->name, "%s", basename(path));
	if (!(*panel->name == 'l' ? describe_text_panel : describe_dot_panel)(panel, path))
		return false;
	SET(panel->node, "/dev/%s", panel->name);
	SET(panel->device, "%s/device", path);
	SET(panel->label, "%s", read_attribute(panel->sysfs, "label"));
	SET(panel->type, "%s", read_attribute(panel->sysfs, "panel"));
	panel->is_virtual = !strcmp(panel->type, "virtual");
	return true;
}

static char **panel_folders(void)
{
	char **paths = list_files(PANEL_FOLDERS), **real_end = paths;

	if (!exists(VIRTUAL_DRIVER))
		return paths;
	for (char **at = paths; *at; at++) {
		char *path = *at;

		if (!strcmp(real_path(format("%s/device/driver", path)), VIRTUAL_DRIVER))
			continue;
		memmove(real_end + 1, real_end, (at - real_end) * sizeof(*paths));
		*real_end++ = path;
	}
	return paths;
}

static struct panel *new_panel(const char *path, ino_t identity)
{
	struct panel panel;

	if (!describe_panel(&panel, path))
		return NULL;
	panel.identity = identity;
	return memcpy(reallocate(NULL, 1, sizeof(panel)), &panel, sizeof(panel));
}

struct panel *current_panels(void)
{
	struct panel *first = NULL, **end = &first;

	for (char **path = panel_folders(); *path; path++) {
		struct panel *panel = allocate(1, sizeof(*panel));

		if (describe_panel(panel, *path)) {
			*end = panel;
			end = &panel->next;
		}
	}
	return first;
}

static struct panel *take_from_list(struct panel **list, ino_t identity)
{
	struct panel *panel;

	while (*list && (*list)->identity != identity)
		list = &(*list)->next;
	panel = *list;
	if (panel)
		*list = panel->next;
	return panel;
}

static void free_panels(struct panel *panel)
{
	for (struct panel *next; panel; panel = next) {
		next = panel->next;
		if (panel->fd >= 0)
			close(panel->fd);
		free(panel->codes);
		free(panel->picture.pixels);
		free(panel->changed);
		free(panel);
	}
}

/* A panel that is still there keeps its open file, since closing one waits for the glass. */
struct panel *find_panels(void)
{
	struct panel *old = panels, **end = &panels;
	struct stat status;

	if (panels_are_known)
		return panels;
	for (char **path = panel_folders(); *path; path++) {
		if (stat(*path, &status))
			continue;
		*end = take_from_list(&old, status.st_ino) ?: new_panel(*path, status.st_ino);
		if (*end)
			end = &(*end)->next;
	}
	*end = NULL;
	free_panels(old);
	panels_are_known = true;
	return panels;
}

struct panel *known_panels(void)
{
	return panels;
}

void look_for_panels_again(void)
{
	panels_are_known = false;
}

static bool goes_by(const struct panel *panel, const char *name)
{
	return !strcmp(name, panel->name) || !strcmp(name, panel->label) ||
	       (strchr(name, '/') && !strcmp(real_path(name), panel->node));
}

/* An LB524 in graph mode is two panels, which share a device and a label. */
bool is_same_device(const struct panel *a, const struct panel *b)
{
	return !strcmp(real_path(a->device), real_path(b->device));
}

static void check_name_is_unique(const struct panel *chosen, int kinds)
{
	for (const struct panel *other = chosen->next; other; other = other->next)
		if (other->kind & kinds && goes_by(other, options.panel) &&
		    strcmp(options.panel, chosen->name) && !is_same_device(chosen, other))
			die("both %s and %s have the label %s; use those names, or give each overlay "
			    "its own label=", chosen->name, other->name, options.panel);
}

struct panel *panel_of_device(const char *name, int kinds)
{
	look_for_panels_again();
	for (struct panel *panel = find_panels(); panel; panel = panel->next)
		if (panel->kind & kinds && !strcmp(basename(real_path(panel->device)), name))
			return panel;
	return NULL;
}

const char *plain_file_for_node(void)
{
	struct stat status;

	for (char **path = list_files("/dev/{lcd,lcd[0-9]*,fb[0-9]*}"); *path; path++)
		if (!stat(*path, &status) && S_ISREG(status.st_mode))
			return *path;
	return NULL;
}

/*
 * The panel that --panel names, or else the first of one of the @kinds that has the --module. A
 * virtual one is the default only if no real one is of those @kinds.
 */
struct panel *choose_panel(int kinds)
{
	static const char *const kind_names[] = { "", "text ", "dot ", "" };
	struct panel *first = NULL;
	bool named = false;

	for (struct panel *panel = find_panels(); panel; panel = panel->next) {
		if (options.panel && !goes_by(panel, options.panel))
			continue;
		named = options.panel;
		if (!(panel->kind & kinds))
			continue;
		if (first && panel->is_virtual && !first->is_virtual)
			break;
		if (named)
			check_name_is_unique(panel, kinds);
		if (named || options.module < panel->modules)
			return panel;
		first = first ?: panel;
	}
	if (first)
		return first;
	if (named)
		die("%s is not a %spanel", options.panel, kind_names[kinds]);
	if (plain_file_for_node())
		die("no such panel was found, and %s is a plain file, which something wrote before "
		    "there was a node; \"lcdctl doctor\" looks for the cause", plain_file_for_node());
	if (options.panel)
		die("there is no panel %s; see \"lcdctl list\"", options.panel);
	die("no %spanel was found; \"lcdctl doctor\" looks for the cause", kind_names[kinds]);
}

int open_panel(const struct panel *panel, int flags)
{
	int fd = open(panel->node, flags | O_CLOEXEC), error = errno;
	struct stat status;

	if (!(fd < 0 ? stat(panel->node, &status) : fstat(fd, &status)) && !S_ISCHR(status.st_mode)) {
		if (fd >= 0)
			close(fd);
		die("%s is a plain file, which hides the panel's node; \"lcdctl doctor\" has the cure",
		    panel->node);
	}
	errno = error;
	if (fd < 0 && errno == EACCES)
		die_denied(panel->node);
	if (fd < 0)
		die_errno("%s", panel->node);
	return fd;
}

int panel_file(struct panel *panel)
{
	if (panel->fd < 0)
		panel->fd = open_panel(panel, panel->kind == DOT_PANEL ? O_RDWR : O_WRONLY);
	return panel->fd;
}

int chosen_row(const struct panel *panel)
{
	if (options.row > panel->height)
		die("%s has no row %d; its rows are 1 to %d", panel->name, options.row, panel->height);
	return options.row ?: 1;
}
