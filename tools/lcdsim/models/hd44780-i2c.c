// SPDX-License-Identifier: GPL-2.0
/* The I2C interface of the ST7032 and the AiP31068, from public drivers. */
#include "hd44780.h"

/* The bits of a control byte */
#define ONE_BYTE	0x80
#define IS_DATA		0x40

bool hd44780_i2c_start(struct hd44780 *lcd, s64 now, bool read)
{
	lcd->has_control = false;
	if (read)
		rule_break(lcd->log, CONTROL_BYTE_READ, now, 0);
	return !read;
}

void hd44780_i2c_write(struct hd44780 *lcd, s64 now, u8 byte)
{
	struct hd44780_chip *chip = &lcd->chips[0];

	if (!lcd->has_control) {
		if (byte & ~(ONE_BYTE | IS_DATA))
			rule_break(lcd->log, CONTROL_BYTE_BITS, now, byte);
		lcd->control = byte;
		lcd->has_control = true;
		return;
	}

	lcd->has_control = !(lcd->control & ONE_BYTE);
	if (chip->follower && now < chip->stable_at)
		rule_break(lcd->log, ST7032_FOLLOWER, now, chip->stable_at - now);
	if (!(lcd->control & IS_DATA) || !chip->in_icon_ram)
		hd44780_take_byte(lcd, now, lcd->control & IS_DATA, byte);
}
