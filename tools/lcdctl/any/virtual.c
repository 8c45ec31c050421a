// SPDX-License-Identifier: GPL-2.0
/* "lcdctl virtual": makes and removes panels that have no hardware. */
#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "commands.h"

/* These are the driver's limits, known here for the sake of the messages. */
#define MAX_PANELS	16
#define MAX_COLUMNS	64
#define MAX_ROWS	4
#define MAX_KEYS	48

/* Returns 0 or an errno. */
static int tell_driver(const char *file, const char *text)
{
	int fd = open(format(VIRTUAL_DRIVER "/%s", file), O_WRONLY | O_CLOEXEC);
	int error = fd < 0 || write(fd, text, strlen(text)) < 0 ? errno : 0;

	if (fd >= 0)
		close(fd);
	return error;
}

static struct size parse_panel_size(const char *kind, const char *text)
{
	bool is_text = !strcmp(kind, "text");
	struct size size = { };
	int end = 0;

	sscanf(text, "%3d%*1[xX]%3d%n", &size.width, &size.height, &end);
	if (!end || text[end] || size.width < 1 || size.height < 1)
		die_usage("expected a size such as %s after \"%s\"", is_text ? "20x4" : "5x3", kind);
	if (is_text && (size.width > MAX_COLUMNS || size.height > MAX_ROWS))
		die_usage("a text panel has at most %d columns and %d rows", MAX_COLUMNS, MAX_ROWS);
	if (!is_text && size.width * size.height > MAX_KEYS)
		die_usage("a wall has at most %d keys", MAX_KEYS);
	return size;
}

static void add_panel(const char *kind, struct size size)
{
	const struct panel *panel;
	int id = -1, error;

	load_module("auxlcd-virtual", VIRTUAL_DRIVER, "virtual");
	do {
		if (++id == MAX_PANELS)
			die("there can be %d virtual panels at most; see \"lcdctl virtual remove\"", MAX_PANELS);
		error = tell_driver("new_device", format("%d %s %dx%d", id, kind, size.width, size.height));
	} while (error == EEXIST);
	if (error == EOPNOTSUPP)
		die("this kernel lacks the framebuffers, input devices or multicolour LEDs that virtual keys need");
	if (error)
		die("the driver made no panel: %s", strerror(error));

	panel = panel_of_device(format("auxlcd-virtual.%d", id), ANY_PANEL);
	if (!panel) {
		tell_driver("delete_device", format("%d", id));
		die("the keys got no framebuffer; the kernel's log says why");
	}
	wait_for_udev();
	puts(panel->name);
}

static void remove_device(const char *device)
{
	int error = tell_driver("delete_device", strrchr(device, '.') + 1);

	if (error == EACCES)
		die("virtual needs root; use sudo");
	/* Another program may just have removed it. */
	if (error && error != ENODEV)
		die("%s: %s", basename(device), strerror(error));
}

static void remove_panels(void)
{
	const struct panel *panel = options.panel ? choose_panel(ANY_PANEL) : NULL;

	if (panel && !panel->is_virtual)
		die("%s is no virtual panel", panel->name);
	if (panel)
		remove_device(real_path(panel->device));
	for (char **device = list_files(VIRTUAL_DRIVER "/auxlcd-virtual.*"); !panel && *device; device++)
		remove_device(*device);
}

static void run_virtual(struct panel *unused, const char *arguments)
{
	char *rest = format("%s", arguments ?: "");
	const char *kind = strsep(&rest, "\n"), *size = strsep(&rest, "\n") ?: "";
	bool adds = !strcmp(kind, "text") || !strcmp(kind, "keys");

	if ((rest && *rest) || (!adds && (*size || strcmp(kind, "remove"))))
		die_usage("expected \"lcdctl virtual text 20x4\", \"virtual keys 5x3\" or \"virtual remove\"");
	if (adds)
		add_panel(kind, parse_panel_size(kind, size));
	else
		remove_panels();
}

const struct command virtual_command = {
	.name = "virtual",
	.argument = "text WxH|keys WxH|remove",
	.summary = "make a panel that has no hardware, or remove such panels",
	.run = run_virtual,
	.flags = ARGUMENT_OPTIONAL | ARGUMENTS_AS_LINES | NOT_IN_BATCH,
	.options = OPTIONS(&panel_option),
};
