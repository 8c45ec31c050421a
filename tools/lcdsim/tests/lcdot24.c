// SPDX-License-Identifier: GPL-2.0
#include "check.h"
#include "models/lcdot24.h"

static struct lcdot lcd;
static struct glass glass;
static s64 now, period;

/* Twelve bits, bit 0 first, each set just after the clock rises */
static void word(u16 bits)
{
	for (int i = 0; i < 12; i++, now += period)
		lcdot_data(&lcd, now + 20, bits >> i & 1);
	lcdot_sync(&lcd, now);
}

static u16 odd(u8 byte)
{
	return 0xc00 | !__builtin_parity(byte) << 9 | byte << 1;
}

static void packet(u8 command, const void *data, int count)
{
	word(0xc00);
	word(odd(command));
	for (int i = 0; i < count; i++)
		word(odd(((const u8 *)data)[i]));
	word(0xd54);
}

static void start(s64 period_ns)
{
	now = 0;
	period = period_ns;
	lcdot_init(&lcd, &broken);
	lcdot_run_clock(&lcd, now, period, period / 2);
	lcdot_power(&lcd, now, true);
}

static void look(void)
{
	glass_init_modules(&glass, GLASS_LCDOT24, 1, 1);
	lcdot_draw(&lcd, &glass, 0);
}

static void edge_by_edge(enum rule_id fault)
{
	lcdot_init(&lcd, &broken);
	lcdot_clock(&lcd, 0, true);
	lcdot_power(&lcd, 0, true);
	lcdot_data(&lcd, 960 + (fault == LCDOT_SETUP), false);
	lcdot_clock(&lcd, 1000, false);
	lcdot_data(&lcd, 1010 - (fault == LCDOT_HOLD), true);
	lcdot_clock(&lcd, 21000 + (fault == LCDOT_CLOCK_PAUSE), true);
}

static void scenario(enum rule_id fault)
{
	edge_by_edge(fault);
	start(fault == LCDOT_CLOCK_RATE ? 20002 : 2000);
	packet(0xee, fault == LCDOT_FREQUENCY ? "\x6a" : "\x68", 1);
	if (fault != LCDOT_UNSET)
		packet(0xef, fault == LCDOT_MUX ? "\x07\x01" : "\x07\x00", 2);
	packet(0xed, fault == LCDOT_COLOUR ? "\x01" : "\x03", 1);
	packet(fault == LCDOT_COMMAND ? 0x81 : 0x80, (u8[109]){ 0 }, 108 + (fault == LCDOT_LENGTH));
	if (fault == LCDOT_FRAMING)
		word(0x800);
	if (fault == LCDOT_ORDER)
		word(odd(0x80));
	if (fault != LCDOT_NO_CLOCK)
		lcdot_power(&lcd, now, false);
	lcdot_run_clock(&lcd, now, 0, 0);
	lcdot_sync(&lcd, now + 100 * MS);
}

TEST(each_rule)
{
	EXPECT_TRUE(each_rule_breaks("lcdot-", scenario));
}

TEST(power_before_clock)
{
	lcdot_init(&lcd, &broken);
	lcdot_power(&lcd, 0, true);
	EXPECT_EQ(1, broken.broken[LCDOT_NO_CLOCK].count);
}

/* Words that are known to work on a real display */
TEST(known_good_words)
{
	static const u16 words[] = {
		0xc00, 0xfdc, 0xe00, 0xd54,		/* frequency 00 */
		0xc00, 0xdde, 0xc0e, 0xe00, 0xd54,	/* MUX */
		0xc00, 0xfda, 0xe00, 0xd54,		/* colour off */
		0xc00, 0xd00, 0xc02, 0xd54,		/* a frame that stops after one byte */
	};

	start(20000);
	packet(0xed, "\xcc", 1);
	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		word(words[i]);
	look();
	EXPECT_EQ(0, rules_broken());
	EXPECT_EQ(0, glass.backlight[0]);
	EXPECT_EQ(0, memcmp(&glass.dots[28], "\0\0\0\0\0\0\0\3", 8));
}

/* Corners and seams of table 5.5 */
TEST(bit_map)
{
	static const struct { int byte, bit, x, y; } cases[] = {
		{ 4, 3, 0, 0 }, { 4, 0, 3, 0 }, { 3, 7, 4, 0 }, { 0, 0, 35, 0 },
		{ 8, 7, 0, 1 }, { 4, 7, 32, 1 }, { 4, 4, 35, 1 }, { 13, 3, 0, 2 },
		{ 9, 0, 35, 2 }, { 107, 7, 0, 23 }, { 103, 4, 35, 23 },
	};

	start(20000);
	packet(0xee, "\x00", 1);
	packet(0xef, "\x07\x00", 2);
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		u8 ram[108] = { 0 };

		ram[cases[i].byte] = 1 << cases[i].bit;
		packet(0x80, ram, sizeof(ram));
		look();
		for (int dot = 0; dot < 36 * 24; dot++)
			ASSERT_EQ(dot == cases[i].y * 36 + cases[i].x, !!glass.dots[dot]);
	}
}

/* 5.7: at 500 kHz, anything from 28h to 68h */
TEST(frequency_example)
{
	for (int value = 0; value < 256; value++) {
		memset(&broken, 0, sizeof(broken));
		start(2000);
		packet(0xee, &(u8){ value }, 1);
		EXPECT_EQ(value < 0x28 || value > 0x68 || value % 2, rules_broken());
	}
}

TEST_HARNESS_MAIN
