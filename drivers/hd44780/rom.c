// SPDX-License-Identifier: GPL-2.0
/* Which character ROMs each controller comes with. tools/font/roms.txt has their charts. */
#include "protocol.h"
#include "rom-tables.h"

const struct auxlcd_rom hd44780_roms[] = {
	{ "a00", rom_a00 },
	{ "a02", rom_a02 },
	{ "cyrillic", rom_cyrillic },
	{ "st7066-0b", rom_st7066_0b },
	{ "ks0073", rom_ks0073 },
	{ "upd16314", rom_upd16314 },
	{ "ws0010-western", rom_ws0010_western },
	{ "st7032", rom_st7032 },
	{ }
};

/*
 * It has all four, and this is the order of their numbers. Users know the last as "a02", but
 * its characters lie as in the ST7066-0B.
 */
const struct auxlcd_rom hd44780_ws0010_roms[] = {
	{ "a00", rom_a00 },
	{ "ws0010-western", rom_ws0010_western },
	{ "cyrillic", rom_cyrillic },
	{ "a02", rom_st7066_0b },
	{ }
};

const struct auxlcd_rom hd44780_st7032_roms[] = {
	{ "st7032", rom_st7032 },
	{ "a00", rom_a00 },
	{ "a02", rom_a02 },
	{ "cyrillic", rom_cyrillic },
	{ "st7066-0b", rom_st7066_0b },
	{ }
};
