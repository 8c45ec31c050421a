// SPDX-License-Identifier: GPL-2.0
/* The kinds of I2C module, their variants, and the dtoverlay= line for each. */
#include "setup.h"

#define FROM_0X21	"\x21\x22\x23\x24\x25\x26"
#define DATA_ON_0_TO_3	",pin_d4=0,pin_d5=1,pin_d6=2,pin_d7=3"

#define AIP31068	" aip31068 "
#define PCF8574		" hd44780-pcf8574 "
#define PLATE		" mcp23017 "
#define ANY_EXPANDER	PCF8574 "mcp23008" PLATE

const struct module_kind module_kinds[] = {
	{ "aip31068", "Grove's or Waveshare's module", "auxlcd-aip31068", "", true, 0x3e, "\x3e" },
	{ "st7032", "AQM1602 or AQM0802, on 3.3 V", "auxlcd-st7032", "", true, 0x3e, "\x3e" },
	{ "st7032-5v", "the same on 5 V", "auxlcd-st7032", ",supply_5v", true, 0x3e, "\x3e" },
	{ "hd44780-pcf8574", "a backpack with a PCF8574", "auxlcd-hd44780-i2c", "", true, 0x27,
	  "\x27\x3f" FROM_0X21 "\x38\x39\x3a\x3b\x3c\x3d\x3e\x20" },
	{ "mcp23008", "a backpack with an MCP23008", "auxlcd-hd44780-mcp23008", "", false, 0x20,
	  "\x20\x27" FROM_0X21 },
	{ "mcp23017", "the plate with five buttons", "auxlcd-hd44780-mcp23017", "", false, 0x20,
	  "\x20\x27" FROM_0X21 },
	{ }
};

const struct variant variants[] = {
	{ "usual", "a backpack that is wired as most are", PCF8574, PINOUT, "" },
	{ "lcm1602", "one that stays unlit, often marked LCM1602", PCF8574, PINOUT, ",bl_active_low" },
	{ "mjkdz", "one that is marked mjkdz or GY-IICLCD", PCF8574, PINOUT,
	  ",pin_rs=6,pin_rw=5,pin_en=4" DATA_ON_0_TO_3 ",pin_bl=7,bl_active_low" },
	{ "lcdxio", "one that is marked LCDXIO", PCF8574, PINOUT, ",pin_rs=4,pin_rw=5,pin_en=6" DATA_ON_0_TO_3 },

	{ "lcd", "the glass is an LCD", ANY_EXPANDER, GLASS, "" },
	{ "oled", "the glass is an OLED", ANY_EXPANDER, GLASS, ",ws0010", .device_name = "ws0010-pcf8574" },

	{ "plain", "a module whose light has no chip", AIP31068, LIGHT, "" },
	{ "grove_v4", "a Grove RGB, up to version 4", AIP31068, LIGHT, ",grove_v4", 0x62 },
	{ "grove_v5", "a Grove RGB, from version 5", AIP31068, LIGHT, ",grove_v5", 0x30 },
	{ "waveshare_rgb", "a Waveshare RGB", AIP31068, LIGHT, ",waveshare_rgb", 0x60 },
	{ "waveshare_mono", "a Waveshare of one colour", AIP31068, LIGHT, ",waveshare_mono", 0x6b },
	{ "original", "a plate whose backlight has colours", PLATE, LIGHT, "" },
	{ "clone", "a plate with a small lamp beside the glass", PLATE, LIGHT, ",clone" },
	{ }
};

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

const struct module_kind *kind_named(const char *name)
{
	for (const struct module_kind *kind = module_kinds; kind->name; kind++)
		if (!strcmp(kind->name, name))
			return kind;
	return NULL;
}

const struct module_kind *kind_of_overlay(const char *line)
{
	for (const struct module_kind *kind = module_kinds; kind->name; kind++)
		if (starts_with(line, kind->overlay) && strcspn(line, ",: \t") == strlen(kind->overlay))
			return kind;
	return NULL;
}

bool can_be(const struct module_kind *kind, const struct variant *variant)
{
	return strstr(variant->kinds, format(" %s ", kind->name));
}

const struct variant *variant_named(const struct module_kind *kind, const char *name)
{
	for (const struct variant *variant = variants; variant->name; variant++)
		if (!strcmp(variant->name, name) && can_be(kind, variant))
			return variant;
	return NULL;
}

char *overlay_line(const struct module *module)
{
	char *line;

	if (!module->bus_parameter)
		return NULL;
	line = format("dtoverlay=%s%s%s", module->kind->overlay, module->kind->parameters, module->bus_parameter);
	if (module->address != module->kind->usual_address)
		line = format("%s,addr=0x%02x", line, module->address);
	for (int trait = 0; trait < TRAITS; trait++)
		if (module->variants[trait])
			line = format("%s%s", line, module->variants[trait]->parameters);
	if (module->columns != USUAL_COLUMNS)
		line = format("%s,display_width=%d", line, module->columns);
	if (module->rows != USUAL_ROWS)
		line = format("%s,display_height=%d", line, module->rows);
	return *module->rom ? format("%s,rom=%s", line, module->rom) : line;
}
