// SPDX-License-Identifier: GPL-2.0
/* The kinds of I2C module, and the dtoverlay= line for each. */
#include "base/devicetree.h"
#include "setup.h"

#define FROM_0X21	"\x21\x22\x23\x24\x25\x26"

const struct module_kind module_kinds[] = {
	{ "aip31068", "Grove's or Waveshare's module", "auxlcd-aip31068", true, 0x3e, "\x3e" },
	{ "st7032", "AQM1602 or AQM0802, on 3.3 V", "auxlcd-st7032", true, 0x3e, "\x3e" },
	{ "st7032-5v", "the same on 5 V", "auxlcd-st7032,supply_5v", true, 0x3e, "\x3e" },
	{ "hd44780-pcf8574", "a backpack with a PCF8574", "auxlcd-hd44780-i2c", true, 0x27,
	  "\x27\x3f" FROM_0X21 "\x38\x39\x3a\x3b\x3c\x3d\x3e\x20" },
	{ "mcp23008", "a backpack with an MCP23008", "auxlcd-hd44780-mcp23008", false, 0x20,
	  "\x20\x27" FROM_0X21 },
	{ "mcp23017", "the plate with five buttons", "auxlcd-hd44780-mcp23017", false, 0x20,
	  "\x20\x27" FROM_0X21 },
	{ }
};

/* Returns NULL for an address that no module uses. */
const struct module_kind *likely_kind(int address)
{
	const struct module_kind *possible = NULL;

	for (const struct module_kind *kind = module_kinds; kind->name; kind++) {
		if (kind->usual_address == address)
			return kind;
		if (!possible && strchr(kind->addresses, address))
			possible = kind;
	}
	return possible;
}

/* A Pi's device tree has an alias for each bus that Raspberry Pi's overlays can name. */
static const char *bus_parameter(const char *node)
{
	static const char *const names[] = { "i2c1", "i2c0", "i2c3", "i2c4", "i2c5", "i2c6" };

	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		if (!strcmp(read_attribute(TREE_ROOT "/aliases", names[i]), node_path(node)))
			return i ? format(",%s", names[i]) : "";
	return format(",i2c-path=%s", node_path(node));
}

char *overlay_line(const struct module_kind *kind, int bus, int address)
{
	const char *node = node_of(bus_folder(bus));

	if (!*node)
		return NULL;
	return format("dtoverlay=%s%s%s", kind->overlay, bus_parameter(node),
		      address == kind->usual_address ? "" : format(",addr=0x%02x", address));
}
