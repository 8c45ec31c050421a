// SPDX-License-Identifier: GPL-2.0
/* An I2C module that does not answer may be at another of its kind's addresses. */
#include <unistd.h>

#include "doctor.h"
#include "setup/config.h"
#include "setup/setup.h"

/* One way to cover both usual addresses is an overlay for each, of which one finds nothing. */
bool is_spare_overlay(const char *device)
{
	const char *name = basename(device), *dash = strchr(name, '-');
	const char *twin;

	if (!dash || (strcmp(dash, "-0027") && strcmp(dash, "-003f")))
		return false;
	twin = format("/sys/bus/i2c/devices/%.*s-%s", (int)(dash - name), name,
		      strcmp(dash, "-0027") ? "0027" : "003f");
	return starts_with(link_name(twin, "driver"), "auxlcd-");
}

/* The user's own line for @overlay with another address, so that its other parameters stay. */
static const char *corrected_line(const char *overlay, int address)
{
	for (const struct config_line *line = read_config().lines; line; line = line->next) {
		char *rest = format("%s", line->text);
		const char *result = strsep(&rest, ",");

		if (line->applies == NEVER_APPLIES || strcmp(result, format("dtoverlay=%s", overlay)))
			continue;
		for (const char *word; (word = strsep(&rest, ","));)
			if (!starts_with(word, "addr="))
				result = format("%s,%s", result, word);
		return format("%s,addr=0x%02x", result, address);
	}
	return NULL;
}

void check_other_addresses(const char *device)
{
	const struct module_kind *kind = kind_named(read_attribute(device, "name"));
	const char *why_not, *parameter;
	unsigned int bus, own;
	int fd;

	if (!kind || sscanf(basename(device), "%u-%x", &bus, &own) != 2)
		return;
	fd = open_bus(bus, &why_not);
	if (fd < 0) {
		needs_root("a look at the other addresses on its bus");
		return;
	}
	parameter = bus_parameter(bus);
	for (const char *address = kind->addresses; *address; address++) {
		struct module module = { bus, *address, parameter, kind,
					 .columns = USUAL_COLUMNS, .rows = USUAL_ROWS };
		const char *line = corrected_line(kind->overlay, *address) ?: overlay_line(&module);

		if (line && *address != (int)own && ask_address(fd, *address) == ANSWERS)
			advice("a chip answers at 0x%02x. If that is the module, its line is %s", *address,
			       line);
	}
	close(fd);
}
