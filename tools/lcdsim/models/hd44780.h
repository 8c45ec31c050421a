/* SPDX-License-Identifier: GPL-2.0 */
/* A character module with one or two HD44780-compatible controllers. */
#ifndef LCDSIM_HD44780_H
#define LCDSIM_HD44780_H

#include "glass.h"
#include "rules.h"

/* The pins as a word; DB0 to DB7 are its low byte. */
#define HD44780_DATA	0xff
#define HD44780_RS	BIT(8)
#define HD44780_RW	BIT(9)
#define HD44780_E	BIT(10)
#define HD44780_E2	BIT(11)
#define HD44780_LED	BIT(12)

enum hd44780_kind { HD44780_PLAIN, HD44780_WS0010, HD44780_ST7032 };

enum hd44780_rom {
	HD44780_A00,
	HD44780_A02,
	HD44780_CYRILLIC,
	HD44780_ST7066_0B,
	HD44780_KS0073,
	HD44780_UPD16314,
	HD44780_WS0010_WESTERN,
	HD44780_ST7032_0D,
	HD44780_ROMS
};

struct hd44780_chip {
	u8 ddram[128];
	u8 cgram[64];
	u8 address;
	u8 shift;		/* cells that the window has moved to the right */
	u8 latch;		/* a byte that is half-way in or out */
	bool second_nibble;
	bool in_cgram;
	bool eight_bit, two_lines, tall_font;
	bool on, underline, blink;
	bool increment, follow;
	u8 last;		/* the last instruction, or 0 after data */
	bool upset;		/* by a fault that the host cannot know of */
	u32 executed;		/* instructions since power-on */
	s64 ready_at, busy_until, rose_at, fell_at;
	bool wrote;		/* in the last pulse */

	/* WS0010 */
	u8 zero_nibbles;	/* in a row */
	u8 font_table;
	bool long_lines;	/* of 64 cells */
	bool function_locked, graphics, converter_off;

	/* ST7032 */
	u8 contrast;
	bool second_table, in_icon_ram, booster, follower, has_contrast;
	s64 stable_at;
};

struct hd44780 {
	/* The module; hd44780_init() makes it an MOP-AL204B */
	enum hd44780_kind kind;
	bool five_volts;	/* an ST7032's supply */
	u32 columns, rows;
	bool split;		/* a 16x1 that is wired as 8x2 */
	enum hd44780_rom rom;
	bool may_read;		/* the host's pins stand 5 V */
	s64 command_ns, data_ns, clear_ns;
	s64 slack_ns;		/* how far a time may be off, as in a sampled capture */
	s64 access_ns;		/* between any two edges, which a faster host would not take */

	struct rule_log *log;
	struct hd44780_chip chips[2];
	u32 pins;
	s64 data_at, address_at;	/* when the data lines, and RS or R/W, last moved */
	u8 control;			/* on I2C: the last control byte ... */
	bool has_control;		/* ... if the next byte is not another */

	/* Measurements */
	u64 commands, characters, reads, clears, offs;
	u64 changes;		/* writes that altered display or glyph RAM */
	u64 mode_changes;	/* of the number of lines or the font, in full view */
	s64 changed_at;
};

void hd44780_init(struct hd44780 *lcd, struct rule_log *log);
void hd44780_power_on(struct hd44780 *lcd, s64 now);
void hd44780_pins(struct hd44780 *lcd, s64 now, u32 pins, u8 driven);
bool hd44780_read(struct hd44780 *lcd, s64 now, u8 *data);
void hd44780_glass(const struct hd44780 *lcd, struct glass *glass);
u32 hd44780_rom(enum hd44780_rom rom, u8 code);
enum hd44780_rom hd44780_find_rom(const char *name);

/* hd44780-i2c.c: a controller that speaks I2C itself. The first returns whether it acknowledges. */
bool hd44780_i2c_start(struct hd44780 *lcd, s64 now, bool read);
void hd44780_i2c_write(struct hd44780 *lcd, s64 now, u8 byte);

/* hd44780.c, for hd44780-i2c.c */
void hd44780_take_byte(struct hd44780 *lcd, s64 now, bool rs, u8 byte);

/* hd44780-relatives.c, for hd44780.c */
bool hd44780_relative_obeys(struct hd44780 *lcd, struct hd44780_chip *chip, s64 now, u8 code);
bool hd44780_relative_shows(const struct hd44780 *lcd, const struct hd44780_chip *chip);
void hd44780_ws0010_nibble(struct hd44780_chip *chip, bool is_zero);
u32 hd44780_character(const struct hd44780 *lcd, const struct hd44780_chip *chip, u8 code);

/* Faults. Until the host sets the controller up again, it is not blamed for what follows. */
void hd44780_stray_pulse(struct hd44780 *lcd, s64 now, u32 pins);
void hd44780_stray_command(struct hd44780 *lcd, s64 now, u8 command);
void hd44780_power_dip(struct hd44780 *lcd, s64 now);

#endif
