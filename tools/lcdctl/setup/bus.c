// SPDX-License-Identifier: GPL-2.0
/*
 * An I2C bus: its name for an overlay, and who is on it. Our modules' chips also drive relays, so
 * this writes to none.
 */
#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/devicetree.h"
#include "setup.h"

char *bus_folder(int bus)
{
	return format("/sys/bus/i2c/devices/i2c-%d", bus);
}

/* @path is absolute, or starts with an alias, as "i2c1/mux@70/i2c@2" does. */
static const char *resolve_alias(const char *path)
{
	int length = strcspn(path, "/");
	const char *start = length ? read_attribute(TREE_ROOT "/aliases", format("%.*s", length, path)) : "";

	return *start ? format("%s%s", start, path + length) : path;
}

/* The overlays' own parameters for buses, and the aliases that they stand for */
static const struct bus_name {
	const char *parameter, *alias;
	bool needs_soc;		/* it also switches a multiplexer on, by a path that starts with /soc */
} bus_names[] = {
	{ "i2c1", "i2c1" }, { "i2c0", "i2c0", true }, { "i2c_csi_dsi", "i2c10", true },
	{ "i2c2", "i2c2" }, { "i2c3", "i2c3" }, { "i2c4", "i2c4" }, { "i2c5", "i2c5" }, { "i2c6", "i2c6" },
};

const char *bus_named_by(const char *parameter)
{
	if (starts_with(parameter, "i2c-path="))
		return resolve_alias(strchr(parameter, '=') + 1);
	for (size_t i = 0; i < ARRAY_SIZE(bus_names); i++)
		if (starts_with(parameter, bus_names[i].parameter) &&
		    strcspn(parameter, "=") == strlen(bus_names[i].parameter))
			return resolve_alias(bus_names[i].alias);
	return NULL;
}

/* A Pi 5's paths are long, and change between kernels. One that starts from an alias does neither. */
static const char *shortest_path(const char *path)
{
	const char *shortest = path;

	for (char **file = list_files(TREE_ROOT "/aliases/i2c[0-9]*"); *file; file++) {
		const char *alias = basename(*file), *start = resolve_alias(alias), *candidate;

		if (!starts_with(format("%s/", path), format("%s/", start)))
			continue;
		candidate = format("%s%s", alias, path + strlen(start));
		if (shortest == path || strlen(candidate) < strlen(shortest))
			shortest = candidate;
	}
	return shortest;
}

const char *bus_parameter(int bus)
{
	const char *node = node_of(bus_folder(bus));
	/* A Pi 5 has no such multiplexer, and its newer trees have no /soc. */
	bool has_soc = !is_compatible(TREE_ROOT, "brcm,bcm2712");

	if (!*node)
		return NULL;
	for (const struct bus_name *name = bus_names; name < bus_names + ARRAY_SIZE(bus_names); name++)
		if (!strcmp(resolve_alias(name->alias), node_path(node)) && (has_soc || !name->needs_soc))
			return name == bus_names ? "" : format(",%s", name->parameter);
	return format(",i2c-path=%s", shortest_path(node_path(node)));
}

static unsigned long functions_of(int fd)
{
	unsigned long functions = 0;

	ioctl(fd, I2C_FUNCS, &functions);
	return functions;
}

/* Up to the Pi 3, the monitor's bus looks like any other. Only the node of the HDMI port names it. */
static bool is_named_as_ddc(const char *node)
{
	long phandle = read_cell(node, "phandle", 0, -1);
	const void *mark = scratch_mark();
	bool is_named = false;

	if (phandle < 0)
		return false;
	for (char **user = all_nodes(TREE_ROOT); *user && !is_named; user++)
		is_named = read_cell(*user, "ddc", 0, -1) == phandle ||
			   read_cell(*user, "ddc-i2c-bus", 0, -1) == phandle;
	scratch_release(mark);
	return is_named;
}

/* A monitor answers at 0x3a, among our modules' addresses. */
static bool leads_to_monitor(const char *folder)
{
	const char *words = format("%s %s %s", real_path(folder), read_attribute(folder, "name"),
				   read_attribute(node_of(folder), "compatible"));

	for (char **link = list_files("/sys/class/drm/*/ddc"); *link; link++)
		if (!strcmp(real_path(*link), real_path(folder)))
			return true;
	return strcasestr(words, "hdmi") || strcasestr(words, "/drm/") || strstr(words, "DDC") ||
	       strstr(words, "gmbus") || strstr(words, "brcmstb") || is_named_as_ddc(node_of(folder));
}

int open_bus(int bus, const char **why_not)
{
	const char *node = format("/dev/i2c-%d", bus);
	int fd;

	*why_not = "it leads to a monitor";
	if (leads_to_monitor(bus_folder(bus)))
		return -1;
	if (!exists(node) && !geteuid())
		run_program((const char *[]){ "modprobe", "i2c-dev", NULL });
	fd = open(node, O_RDWR | O_CLOEXEC);
	*why_not = fd < 0 ? format("%s: %m", node) : "it is SMBus only";
	if (fd < 0 || functions_of(fd) & I2C_FUNC_I2C)
		return fd;
	close(fd);
	return -1;
}

bool sees_write_only_chips(int fd)
{
	return functions_of(fd) & I2C_FUNC_SMBUS_QUICK;
}

/* This sends the address alone. Where the controller's driver cannot do that, it reads one byte. */
enum answer ask_address(int fd, int address)
{
	union i2c_smbus_data data;
	struct i2c_smbus_ioctl_data quick = { I2C_SMBUS_WRITE, 0, I2C_SMBUS_QUICK, NULL };
	struct i2c_smbus_ioctl_data read_byte = { I2C_SMBUS_READ, 0, I2C_SMBUS_BYTE, &data };

	if (ioctl(fd, I2C_SLAVE, address))
		return errno == EBUSY ? HELD_BY_DRIVER : NO_ANSWER;
	/* An ST7032's weak acknowledgement is sometimes missed. */
	for (int try = 0; try < 2; try++)
		if (!ioctl(fd, I2C_SMBUS, sees_write_only_chips(fd) ? &quick : &read_byte))
			return ANSWERS;
	return NO_ANSWER;
}
