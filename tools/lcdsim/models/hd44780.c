// SPDX-License-Identifier: GPL-2.0
/* The HD44780 family, from the MOP-AL204B's sheet. Table numbers are that sheet's. */
#include "hd44780.h"

/* The slowest of the family: table 9 for the cycle, else the HD44780U's figures at 3 V */
#define CYCLE_NS		1200
#define PULSE_NS		450
#define ADDRESS_SETUP_NS	60
#define ADDRESS_HOLD_NS		20
#define DATA_SETUP_NS		195
#define DATA_HOLD_NS		10
#define READ_DELAY_NS		360

/* "Initialization"; the two waits in its lost figure are the HD44780U's */
#define POWER_ON_NS	(40 * MS)
#define FIRST_RESET_NS	(4100 * US)
#define SECOND_RESET_NS	(100 * US)

#define LINE_2		0x40

void hd44780_init(struct hd44780 *lcd, struct rule_log *log)
{
	*lcd = (struct hd44780) {
		.columns = 20,
		.rows = 4,
		.command_ns = 39 * US,
		.data_ns = 43 * US,
		.clear_ns = 1530 * US,
		.log = log,
		.data_at = LONG_AGO,
		.address_at = LONG_AGO,
	};
	hd44780_power_on(lcd, LONG_AGO);
}

void hd44780_power_on(struct hd44780 *lcd, s64 now)
{
	for (int i = 0; i < 2; i++) {
		struct hd44780_chip *chip = &lcd->chips[i];

		*chip = (struct hd44780_chip) {
			.eight_bit = true,
			.increment = true,
			.long_lines = lcd->kind == HD44780_WS0010,
			.ready_at = now + POWER_ON_NS,
			.busy_until = LONG_AGO,
			.rose_at = LONG_AGO,
			.fell_at = LONG_AGO,
		};
		memset(chip->ddram, ' ', sizeof(chip->ddram));
		/* Glyph RAM comes up with anything in it. */
		memset(chip->cgram, 0x15, sizeof(chip->cgram));
	}
}

static int chip_count(const struct hd44780 *lcd)
{
	return lcd->columns * lcd->rows > 80 ? 2 : 1;
}

/* Tables 4 and 5 */
static int line_length(const struct hd44780_chip *chip)
{
	return (chip->long_lines ? 64 : 40) * (chip->two_lines ? 1 : 2);
}

static bool cell_exists(const struct hd44780_chip *chip, u8 address)
{
	return (chip->two_lines ? address % LINE_2 : address) < line_length(chip);
}

/* The end of a line leads to the next. From outside RAM, the sheet promises nothing. */
static void step_address(struct hd44780_chip *chip, bool up)
{
	bool skip = !chip->in_cgram && cell_exists(chip, chip->address);
	int mask = chip->in_cgram ? 0x3f : 0x7f;

	do
		chip->address = (chip->address + (up ? 1 : -1)) & mask;
	while (skip && !cell_exists(chip, chip->address));
}

static void shift_display(struct hd44780_chip *chip, bool left)
{
	int cells = chip->long_lines ? 128 : 80;

	chip->shift = (chip->shift + (left ? 1 : cells - 1)) % cells;
}

static void go_home(struct hd44780_chip *chip)
{
	chip->address = 0;
	chip->in_cgram = false;
	chip->shift = 0;
}

static s64 function_set(struct hd44780 *lcd, struct hd44780_chip *chip, u8 code)
{
	bool after_reset = (chip->last & 0xf0) == 0x30;

	if (chip->on && (chip->two_lines != !!(code & 0x08) || chip->tall_font != !!(code & 0x04)))
		lcd->mode_changes++;
	chip->eight_bit = code & 0x10;
	chip->two_lines = code & 0x08;
	chip->tall_font = code & 0x04;
	if (after_reset && lcd->kind == HD44780_PLAIN)
		chip->upset = false;

	if (lcd->kind == HD44780_ST7032)
		return lcd->command_ns;
	if (chip->eight_bit && chip->executed == 0)
		return FIRST_RESET_NS;
	if (chip->eight_bit && chip->executed == 1 && after_reset)
		return SECOND_RESET_NS;
	return lcd->command_ns;
}

/* Table 7. Returns how long the instruction takes. */
static s64 instruction(struct hd44780 *lcd, struct hd44780_chip *chip, s64 now, u8 code)
{
	if (hd44780_relative_obeys(lcd, chip, now, code))
		return lcd->command_ns;

	switch (code) {
	case 0x01:
		memset(chip->ddram, ' ', sizeof(chip->ddram));
		chip->increment = true;
		go_home(chip);
		lcd->clears++;
		lcd->changed_at = now + lcd->clear_ns;
		return lcd->clear_ns;
	case 0x02 ... 0x03:
		/* A host that has got this far through its settings is in step. */
		if (chip->last == 0x06)
			chip->upset = false;
		go_home(chip);
		return lcd->clear_ns;
	case 0x04 ... 0x07:
		chip->increment = code & 2;
		chip->follow = code & 1;
		break;
	case 0x08 ... 0x0f:
		lcd->offs += chip->on && !(code & 4);
		chip->on = code & 4;
		chip->underline = code & 2;
		chip->blink = code & 1;
		break;
	case 0x10 ... 0x17:
		step_address(chip, code & 4);
		break;
	case 0x18 ... 0x1f:
		shift_display(chip, !(code & 4));
		break;
	case 0x20 ... 0x3f:
		return function_set(lcd, chip, code);
	case 0x40 ... 0x7f:
		chip->address = code & 0x3f;
		chip->in_cgram = true;
		break;
	case 0x80 ... 0xff:
		chip->address = code & 0x7f;
		chip->in_cgram = false;
		if (!cell_exists(chip, chip->address) && !chip->upset)
			rule_break(lcd->log, HD44780_NO_SUCH_CELL, now, chip->address);
		break;
	}
	return lcd->command_ns;
}

static u8 *addressed(struct hd44780_chip *chip)
{
	return chip->in_cgram ? &chip->cgram[chip->address] : &chip->ddram[chip->address];
}

static void execute(struct hd44780 *lcd, struct hd44780_chip *chip, s64 now, bool rs, u8 byte)
{
	if (rs) {
		chip->busy_until = now + lcd->data_ns;
		if (*addressed(chip) != byte) {
			lcd->changes++;
			lcd->changed_at = chip->busy_until;
		}
		*addressed(chip) = byte;
		step_address(chip, chip->increment);
		if (chip->follow && !chip->in_cgram)
			shift_display(chip, chip->increment);
		lcd->characters++;
	} else {
		chip->busy_until = now + instruction(lcd, chip, now, byte);
		lcd->commands++;
	}
	chip->last = rs ? 0 : byte;
	chip->executed++;
}

/* A controller that is not ready ignores the pulse. */
static bool ready(struct hd44780 *lcd, struct hd44780_chip *chip, s64 now)
{
	bool early = now + lcd->slack_ns < chip->ready_at;
	s64 left = (early ? chip->ready_at : chip->busy_until) - now;

	if (left <= lcd->slack_ns)
		return true;
	if (!chip->upset)
		rule_break(lcd->log, early ? HD44780_EARLY : HD44780_BUSY, now, left);
	return false;
}

/* Returns whether this pulse completes a byte. */
static bool next_nibble(struct hd44780_chip *chip)
{
	chip->second_nibble = !chip->eight_bit && !chip->second_nibble;
	return !chip->second_nibble;
}

static void write_pulse(struct hd44780 *lcd, struct hd44780_chip *chip, s64 now, u32 pins)
{
	u8 data = pins & HD44780_DATA;

	if (!ready(lcd, chip, now))
		return;
	chip->latch = chip->second_nibble ? (chip->latch & 0xf0) | data >> 4 : data;
	if (next_nibble(chip))
		execute(lcd, chip, now, pins & HD44780_RS, chip->latch);
	if (lcd->kind == HD44780_WS0010)
		hd44780_ws0010_nibble(chip, !(pins & (HD44780_RS | 0xf0)));
}

void hd44780_take_byte(struct hd44780 *lcd, s64 now, bool rs, u8 byte)
{
	if (ready(lcd, &lcd->chips[0], now))
		execute(lcd, &lcd->chips[0], now, rs, byte);
}

static void read_pulse(struct hd44780 *lcd, struct hd44780_chip *chip, s64 now, u32 pins)
{
	lcd->reads++;
	if (!next_nibble(chip) || !(pins & HD44780_RS) || !ready(lcd, chip, now))
		return;
	step_address(chip, chip->increment);
	chip->busy_until = now + lcd->data_ns;
}

static void lasted(struct hd44780 *lcd, enum rule_id id, s64 now, s64 since, s64 least)
{
	rule_at_least(lcd->log, id, now, now - since, least - lcd->slack_ns);
}

static void enable_rose(struct hd44780 *lcd, struct hd44780_chip *chip, s64 now, u32 pins)
{
	lasted(lcd, HD44780_CYCLE, now, chip->rose_at, CYCLE_NS);
	lasted(lcd, HD44780_ADDRESS_SETUP, now, lcd->address_at, ADDRESS_SETUP_NS + lcd->access_ns);
	chip->rose_at = now;
	if (!(pins & HD44780_RW))
		return;

	if (!lcd->may_read)
		rule_break(lcd->log, HD44780_READ_UNSAFE, now, pins);
	if (chip->second_nibble)
		return;
	if (pins & HD44780_RS)
		chip->latch = *addressed(chip);
	else
		chip->latch = chip->address |
			      (now < chip->busy_until || now < chip->ready_at ? 0x80 : 0);
}

/* @pins are the levels from before the edge. */
static void enable_fell(struct hd44780 *lcd, struct hd44780_chip *chip, s64 now, u32 pins)
{
	/* E was high from the start, as behind an expander: that is no pulse. */
	if (chip->rose_at == LONG_AGO)
		return;

	lasted(lcd, HD44780_PULSE, now, chip->rose_at, PULSE_NS + lcd->access_ns);
	chip->fell_at = now;
	chip->wrote = !(pins & HD44780_RW);
	if (chip->wrote) {
		lasted(lcd, HD44780_DATA_SETUP, now, lcd->data_at, DATA_SETUP_NS);
		write_pulse(lcd, chip, now, pins);
	} else {
		read_pulse(lcd, chip, now, pins);
	}
}

/* New levels on the pins. @driven are the data lines that the host drives hard. */
void hd44780_pins(struct hd44780 *lcd, s64 now, u32 pins, u8 driven)
{
	u32 before = lcd->pins, moved = before ^ pins;

	lcd->pins = pins;
	if (moved & (HD44780_RS | HD44780_RW))
		lcd->address_at = now;
	for (int i = 0; i < chip_count(lcd); i++) {
		struct hd44780_chip *chip = &lcd->chips[i];
		u32 e = HD44780_E << i;

		if (moved & before & e)
			enable_fell(lcd, chip, now, before);
		if (moved & (HD44780_RS | HD44780_RW)) {
			if (!(before & pins & e))
				lasted(lcd, HD44780_ADDRESS_HOLD, now, chip->fell_at,
				       ADDRESS_HOLD_NS);
			else if (chip->rose_at != LONG_AGO)
				rule_break(lcd->log, HD44780_ADDRESS_HOLD, now, 0);
		}
		if (moved & HD44780_DATA && chip->wrote)
			lasted(lcd, HD44780_DATA_HOLD, now, chip->fell_at, DATA_HOLD_NS);
		if (moved & pins & e)
			enable_rose(lcd, chip, now, pins);
		if (pins & e && pins & HD44780_RW && driven)
			rule_break(lcd->log, HD44780_CONTENTION, now, driven);
	}
	if (moved & HD44780_DATA)
		lcd->data_at = now;
}

/* The host samples the data lines. Returns whether the panel drives them. */
bool hd44780_read(struct hd44780 *lcd, s64 now, u8 *data)
{
	for (int i = 0; i < chip_count(lcd); i++) {
		const struct hd44780_chip *chip = &lcd->chips[i];

		if (!(lcd->pins & HD44780_RW) || !(lcd->pins & HD44780_E << i))
			continue;
		lasted(lcd, HD44780_READ_DELAY, now, chip->rose_at, READ_DELAY_NS);
		*data = chip->second_nibble ? chip->latch << 4 : chip->latch;
		return true;
	}
	return false;
}

void hd44780_stray_pulse(struct hd44780 *lcd, s64 now, u32 pins)
{
	for (int i = 0; i < chip_count(lcd); i++) {
		lcd->chips[i].upset = true;
		write_pulse(lcd, &lcd->chips[i], now, pins);
	}
}

void hd44780_stray_command(struct hd44780 *lcd, s64 now, u8 command)
{
	for (int i = 0; i < chip_count(lcd); i++) {
		lcd->chips[i].upset = true;
		execute(lcd, &lcd->chips[i], now, false, command);
	}
}

void hd44780_power_dip(struct hd44780 *lcd, s64 now)
{
	hd44780_power_on(lcd, now);
	lcd->chips[0].upset = true;
	lcd->chips[1].upset = true;
}

/* Tables 4 to 6: what is behind the cell at @x, @y. */
static void draw_cell(const struct hd44780 *lcd, struct glass *glass, u32 x, u32 y)
{
	int index = chip_count(lcd) == 2 ? y / 2 : 0;
	const struct hd44780_chip *chip = &lcd->chips[index];
	u32 line = y % 2, offset = index ? x : x + y / 2 * lcd->columns;
	u8 address, code;

	if (lcd->split) {
		line = x / (lcd->columns / 2);
		offset = x % (lcd->columns / 2);
	}
	glass->codes[y][x] = ' ';
	glass->chars[y][x] = ' ';
	if (!chip->on || (line && !chip->two_lines) || !hd44780_relative_shows(lcd, chip))
		return;

	address = line * LINE_2 + (offset + chip->shift) % line_length(chip);
	code = chip->ddram[address];
	glass->codes[y][x] = code;
	glass->chars[y][x] = hd44780_character(lcd, chip, code);
	if (address == chip->address && !chip->in_cgram && (chip->underline || chip->blink)) {
		glass->cursor = (chip->underline ? GLASS_CURSOR_LINE : 0) |
				(chip->blink ? GLASS_CURSOR_BLOCK : 0);
		glass->cursor_x = x;
		glass->cursor_y = y;
	}
}

void hd44780_glass(const struct hd44780 *lcd, struct glass *glass)
{
	memset(glass, 0, sizeof(*glass));
	glass->kind = GLASS_HD44780;
	glass->columns = lcd->columns;
	glass->rows = lcd->rows;
	glass->modules = 1;
	glass->backlight[0] = lcd->pins & HD44780_LED ? 0xb4e61e : 0;

	for (int i = 0; i < chip_count(lcd) * 64; i++)
		glass->glyphs[i / 8][i % 8] = lcd->chips[i / 64].cgram[i % 64] & 0x1f;
	for (u32 y = 0; y < lcd->rows; y++)
		for (u32 x = 0; x < lcd->columns; x++)
			draw_cell(lcd, glass, x, y);
}
