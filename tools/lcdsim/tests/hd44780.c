// SPDX-License-Identifier: GPL-2.0
#include "check.h"
#include "models/hd44780.h"

static struct hd44780 lcd;
static struct glass glass;
static s64 now;

static void pins(s64 after, u32 levels)
{
	now += after;
	hd44780_pins(&lcd, now, levels, levels & HD44780_RW ? 0 : HD44780_DATA);
}

static void send(s64 after, u32 levels)
{
	pins(after, levels);
	pins(60, levels | HD44780_E);
	pins(450, levels);
}

static void start(void)
{
	hd44780_init(&lcd, &broken);
	lcd.may_read = true;
	now = 0;
	hd44780_power_on(&lcd, now);
	send(40 * MS, 0x38);
	send(4100 * US, 0x38);
	send(100 * US, 0x38);
	send(39 * US, 0x0c);
}

static u8 read_status(s64 after, s64 delay)
{
	u8 status = 0;

	pins(after, HD44780_RW);
	pins(60, HD44780_RW | HD44780_E);
	hd44780_read(&lcd, now + delay, &status);
	pins(450, HD44780_RW);
	return status;
}

/* Each time is the least that the family allows, or one nanosecond less. */
static void scenario(enum rule_id fault)
{
	start();
	if (fault == HD44780_EARLY)
		hd44780_power_on(&lcd, now);
	lcd.may_read = fault != HD44780_READ_UNSAFE;

	send(39 * US - 510 - (fault == HD44780_BUSY), fault == HD44780_NO_SUCH_CELL ? 0xa8 : 0xa7);
	pins(39 * US, HD44780_RS);
	pins(60 - (fault == HD44780_ADDRESS_SETUP), HD44780_RS | HD44780_E);
	pins(254 - (fault == HD44780_PULSE), HD44780_RS | HD44780_E);
	pins(1, HD44780_RS | HD44780_E | (fault == HD44780_DATA_SETUP ? 0 : 'A'));
	pins(1, HD44780_RS | HD44780_E | 'A');
	pins(194, HD44780_RS | 'A');
	pins(9, HD44780_RS | (fault == HD44780_DATA_HOLD ? 0 : 'A'));
	pins(1, HD44780_RS);
	pins(9, fault == HD44780_ADDRESS_HOLD ? 0 : HD44780_RS);
	pins(1, 0);
	read_status(670 - (fault == HD44780_CYCLE), 360 - (fault == HD44780_READ_DELAY));
	if (fault == HD44780_CONTENTION)
		hd44780_pins(&lcd, now + MS, HD44780_RW | HD44780_E, 0x80);
}

TEST(each_rule)
{
	EXPECT_TRUE(each_rule_breaks("hd44780-", scenario));
}

TEST(busy_flag_and_address)
{
	start();
	send(39 * US, HD44780_RS | 'A');
	EXPECT_EQ(0x81, read_status(42 * US, 360));
	EXPECT_EQ(0x01, read_status(2 * US, 360));
}

TEST(busy_controller_drops_the_write)
{
	start();
	send(39 * US, HD44780_RS | 'A');
	send(40 * US, HD44780_RS | 'B');
	hd44780_glass(&lcd, &glass);
	EXPECT_EQ('A', glass.chars[0][0]);
	EXPECT_EQ(' ', glass.chars[0][1]);
}

/* Table 6: the addresses run through rows 1, 3, 2 and 4. */
TEST(four_line_addressing)
{
	start();
	for (int i = 0; i < 80; i++)
		send(43 * US, HD44780_RS | ('a' + i / 20));
	hd44780_glass(&lcd, &glass);
	for (int y = 0; y < 4; y++)
		EXPECT_EQ((u32)"acbd"[y], glass.chars[y][19]);
	EXPECT_EQ(0, rules_broken());
}

TEST(stray_pulse_puts_four_bits_out_of_step)
{
	start();
	send(39 * US, 0x28);
	now += MS;
	hd44780_stray_pulse(&lcd, now, HD44780_RS | 0x50);
	send(MS, HD44780_RS | 0x40);
	send(MS, HD44780_RS | 0x10);
	hd44780_glass(&lcd, &glass);
	EXPECT_EQ(0x54, glass.codes[0][0]);
}

TEST_HARNESS_MAIN
