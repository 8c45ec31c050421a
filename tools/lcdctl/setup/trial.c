// SPDX-License-Identifier: GPL-2.0
/*
 * Gives a module its driver while the system runs. Most can be named to their bus. An expander, a
 * light's chip or another pinout needs the overlay, which Raspberry Pi's dtoverlay can load.
 */
#include <poll.h>

#include "base/devicetree.h"
#include "commands.h"
#include "setup.h"

/* On a Zero, udev takes some seconds to load the drivers. */
#define NODE_WAIT_MS	10000

char *device_folder(const struct module *module)
{
	return format("/sys/bus/i2c/devices/%d-%04x", module->bus, module->address);
}

const char *device_name(const struct module *module)
{
	const char *name = module->kind->has_own_driver ? module->kind->name : NULL;

	for (int trait = 0; name && trait < TRAITS; trait++)
		if (module->variants[trait] && *module->variants[trait]->parameters)
			name = module->variants[trait]->device_name;
	return name;
}

void unbind_module(struct module *module)
{
	if (module->binding == BY_NAME)
		write_attribute(bus_folder(module->bus), "delete_device", format("%#x", module->address));
	if (module->binding == BY_OVERLAY)
		run_program((const char *[]){ "dtoverlay", "-r", module->kind->overlay, NULL });
	module->binding = UNBOUND;
}

static void bind_by_name(struct module *module, const char *name)
{
	run_program((const char *[]){ "modprobe", "auxlcd-hd44780", NULL });
	write_attribute(bus_folder(module->bus), "new_device", format("%s %#x", name, module->address));
	module->binding = BY_NAME;
}

static bool bind_by_overlay(struct module *module)
{
	char *line = overlay_line(module);
	const char **words, **word;

	if (!line)
		return false;
	words = allocate(strlen(line), sizeof(*words));
	/* The line's first word, "dtoverlay", is also the program's name. */
	words[0] = strsep(&line, "=");
	for (word = words + 1; line; word++)
		*word = strsep(&line, ",");
	if (run_program(words))
		module->binding = BY_OVERLAY;
	return module->binding == BY_OVERLAY;
}

static void bind_module(struct module *module)
{
	const struct variant *light = module->variants[LIGHT];

	if (device_name(module)) {
		bind_by_name(module, device_name(module));
	} else if (bind_by_overlay(module)) {
		return;
	} else if (light && light->light_address) {
		puts("dtoverlay cannot load the light's driver now, so the glass stays dark until a boot with its line.");
		bind_by_name(module, module->kind->name);
	} else if (!module->bus_parameter) {
		die("this module needs a device tree, and its bus is in none");
	} else {
		die("dtoverlay cannot load it now; add %s to config.txt, and reboot", overlay_line(module));
	}
}

static bool is_panel_of(const struct panel *panel, const struct module *module)
{
	const char *device = real_path(device_folder(module));

	if (module->kind->has_own_driver)
		return !strcmp(real_path(panel->device), device);
	return *device && read_cell(node_of(panel->device), "rs-gpios", 0, -1) ==
			  read_cell(node_of(device), "phandle", 0, -2);
}

static struct panel *wait_for_panel(const struct module *module)
{
	for (int64_t end_ms = now_ms() + NODE_WAIT_MS; now_ms() < end_ms; poll(NULL, 0, 100)) {
		look_for_panels_again();
		for (struct panel *panel = find_panels(); panel; panel = panel->next)
			if (is_panel_of(panel, module))
				return panel;
	}
	die("the driver did not take the module; \"sudo lcdctl doctor\" looks for the cause");
}

struct panel *show_pattern(struct module *module)
{
	struct panel *panel;

	/* An overlay fixes the size. */
	if (module->binding == BY_OVERLAY)
		unbind_module(module);
	if (module->binding == UNBOUND)
		bind_module(module);
	panel = wait_for_panel(module);
	if (module->binding == BY_NAME) {
		write_attribute(panel->device, "size", format("%dx%d", module->columns, module->rows));
		panel->width = module->columns;
		panel->height = module->rows;
	}
	text_pattern(panel, NULL);
	show_staged();
	return panel;
}
