// SPDX-License-Identifier: GPL-2.0
/*
 * Where the WS0010 and the ST7032 differ from an HD44780. All of it is from public drivers and
 * what they quote of the sheets.
 *
 * Assumed: a WS0010's converter runs after power-on, as some drivers never start it; its
 * fourth font table is like the ST7066-0B; an ST7032's glass is blank until it has both a contrast
 * and a voltage to make it from.
 */
#include "hd44780.h"

#define FOLLOWER_NS	(200 * MS)

/* Four zero nibbles in a row make the next the low half of a byte, whatever came before. */
void hd44780_ws0010_nibble(struct hd44780_chip *chip, bool is_zero)
{
	chip->zero_nibbles = is_zero && !chip->eight_bit ? chip->zero_nibbles + 1 : 0;
	if (chip->zero_nibbles == 4) {
		chip->latch = 0;
		chip->second_nibble = true;
	}
}

static bool ws0010_obeys(struct hd44780 *lcd, struct hd44780_chip *chip, u8 code)
{
	bool was_dark = chip->graphics || chip->converter_off;

	/* A function set counts at first, and again once it changes the interface's width. */
	if ((code & 0xe0) == 0x20) {
		if (chip->function_locked && chip->eight_bit == !!(code & 0x10))
			return true;
		lcd->mode_changes += chip->on && chip->font_table != (code & 3);
		chip->function_locked = false;
		chip->font_table = code & 3;
		return false;
	}

	chip->function_locked = true;
	if ((code & 0xf3) != 0x13)
		return false;
	chip->graphics = code & 8;
	chip->converter_off = !(code & 4);
	lcd->offs += chip->on && !was_dark && (chip->graphics || chip->converter_off);
	return true;
}

static void st7032_second_table(struct hd44780 *lcd, struct hd44780_chip *chip, s64 now, u8 code)
{
	switch (code & 0xf0) {
	case 0x40:
		chip->in_icon_ram = true;
		break;
	case 0x50:
		chip->booster = code & 4;
		chip->contrast = (chip->contrast & 0x0f) | (code & 3) << 4;
		if (chip->booster && lcd->five_volts)
			rule_break(lcd->log, ST7032_BOOSTER, now, code);
		break;
	case 0x60:
		lcd->offs += chip->follower && !(code & 8);
		/* A host cannot know that a fault has switched it off. */
		if (!chip->follower && !chip->upset)
			chip->stable_at = now + FOLLOWER_NS;
		chip->follower = code & 8;
		break;
	case 0x70:
		chip->contrast = (chip->contrast & 0x30) | (code & 0x0f);
		chip->has_contrast = true;
		break;
	}
}

static bool st7032_obeys(struct hd44780 *lcd, struct hd44780_chip *chip, s64 now, u8 code)
{
	if ((code & 0xe0) == 0x20) {
		chip->second_table = code & 1;
		if ((code & 0x0c) == 0x0c && !chip->upset)
			rule_break(lcd->log, ST7032_FUNCTION, now, code);
		return false;
	}
	if (chip->second_table && code >= 0x10 && code < 0x80) {
		st7032_second_table(lcd, chip, now, code);
		return true;
	}
	if (code >= 0x40 || code <= 0x03)
		chip->in_icon_ram = false;
	return false;
}

/* Returns whether the instruction is dealt with, and must not be taken as an HD44780's. */
bool hd44780_relative_obeys(struct hd44780 *lcd, struct hd44780_chip *chip, s64 now, u8 code)
{
	if (lcd->kind == HD44780_WS0010)
		return ws0010_obeys(lcd, chip, code);
	return lcd->kind == HD44780_ST7032 && st7032_obeys(lcd, chip, now, code);
}

bool hd44780_relative_shows(const struct hd44780 *lcd, const struct hd44780_chip *chip)
{
	if (lcd->kind == HD44780_ST7032)
		return chip->follower && chip->has_contrast && (chip->booster || lcd->five_volts);
	return !chip->graphics && !chip->converter_off;
}

u32 hd44780_character(const struct hd44780 *lcd, const struct hd44780_chip *chip, u8 code)
{
	static const enum hd44780_rom font_tables[] = {
		HD44780_A00, HD44780_WS0010_WESTERN, HD44780_CYRILLIC, HD44780_ST7066_0B,
	};

	/* An ST7032's glyphs do not repeat at 08h. */
	if (code < (lcd->kind == HD44780_ST7032 ? 8 : 16))
		return GLASS_GLYPH + (chip - lcd->chips) * 8 + code % 8;
	if (code < 16)
		return GLASS_UNKNOWN;
	if (lcd->kind == HD44780_WS0010)
		return hd44780_rom(font_tables[chip->font_table], code);
	return hd44780_rom(lcd->rom, code);
}
