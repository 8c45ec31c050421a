// SPDX-License-Identifier: GPL-2.0
/* A virtual text panel. It has an HD44780's characters, glyphs and shifts, and sends nothing. */
#include <linux/err.h>

#include <auxlcd/text.h>

#include "../hd44780/rom-tables.h"
#include "virtual.h"

/* An HD44780's codes below this show its custom glyphs. */
#define FIRST_ROM_CODE	0x10
/* One HD44780 drives four rows of up to this many cells, as two lines that are folded. */
#define FOLDED_COLUMNS	20

static const struct auxlcd_rom virtual_roms[] = {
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

static int virtual_text_start(void *panel)
{
	return 0;
}

/* The core's file "glass" is all the glass that this panel has. */
static int virtual_text_draw(void *panel, const struct auxlcd_text_frame *frame,
			     const struct auxlcd_text_diff *diff)
{
	return 0;
}

static int virtual_text_set_backlight(void *panel, bool on)
{
	return 0;
}

static const struct auxlcd_text_ops virtual_text_ops = {
	.name = "virtual",
	.start = virtual_text_start,
	.draw = virtual_text_draw,
	.set_backlight = virtual_text_set_backlight,
};

int devm_virtual_text_add(struct device *dev, unsigned int columns, unsigned int rows)
{
	const struct auxlcd_text_config config = {
		.ops = &virtual_text_ops,
		.layout = {
			.rom = rom_a00,
			.columns = columns,
			.rows = rows,
			.fold = rows > 2 && columns <= FOLDED_COLUMNS ? columns : 0,
			.first_code = FIRST_ROM_CODE,
			.last_code = 0xff,
			.has_glyphs = true,
		},
		.roms = virtual_roms,
		.has_backlight = true,
		.is_virtual = true,
	};

	return PTR_ERR_OR_ZERO(devm_auxlcd_text_register(dev, &config));
}
