// SPDX-License-Identifier: GPL-2.0
#include "check.h"
#include "models/lb524.h"

static struct lb524 lcd;
static struct glass glass;

#define SEND(bytes) send(bytes, sizeof(bytes) - 1)

static void send(const char *bytes, size_t count)
{
	for (size_t i = 0; i < count; i++)
		lb524_receive(&lcd, 1200 * MS, bytes[i]);
	lb524_glass(&lcd, &glass);
}

static void scenario(enum rule_id fault)
{
	lb524_init(&lcd, &broken, fault == LB524_EARLY);
	lb524_line_format(&lcd, 0, fault == LB524_FORMAT ? 19200 : 9600, false);
	send(fault == LB524_UNDEFINED ? "\x0b" : "\x0c", 1);
	send(fault == LB524_PARAMETER ? "\x1f\x24\x15\x04" : "\x1f\x24\x14\x04", 4);
	for (int i = 0; i < 8 + (fault == LB524_GLYPHS); i++)
		send((char[10]){ 0x1b, 0x26, 0x01, 0x80 + i, 0x01 }, 10);
	lb524_line_break(&lcd, 1200 * MS + (fault == LB524_BREAK), 0);
	lcd.command_ns = fault == LB524_BUSY ? 1 * MS : 0;
	send("x", 1);
	send("\x1b\x74\x01", fault == LB524_UNFINISHED ? 2 : 3);
	lb524_line_closed(&lcd, 0);
}

TEST(each_rule)
{
	EXPECT_TRUE(each_rule_breaks("lb524-", scenario));
}

TEST(undefined_codes)
{
	for (int code = 0; code < 0x20; code++) {
		bool undefined = memchr("\x00\x0b\x17\x18\x1c\x1e", code, 6);

		memset(&broken, 0, sizeof(broken));
		lb524_init(&lcd, &broken, 0);
		lb524_receive(&lcd, 1200 * MS, code);
		EXPECT_EQ(undefined, broken.broken[LB524_UNDEFINED].count);
	}
}

/* 4.2.1: this turns on the first, third, seventh and eighth dot. */
TEST(graph_example)
{
	lb524_init(&lcd, &broken, 0);
	SEND("\x05\x01\x01\xa3");
	for (int dot = 1; dot <= 120 * 36; dot++)
		EXPECT_EQ(dot == 1 || dot == 3 || dot == 7 || dot == 8, !!glass.dots[dot - 1]);
}

/* 4.4: the letter psi, with its dots numbered as in the sheet */
TEST(download_example)
{
	static const u8 on[] = { 16, 11, 37, 22, 2, 38, 33, 28, 23, 18, 13, 8, 3, 39, 24, 4, 20, 15 };

	lb524_init(&lcd, &broken, 0);
	SEND("\x1b\x26\x01\xf8\x01\x0c\x91\xff\x91\x0c\xf8");
	ASSERT_EQ(GLASS_GLYPH, glass.chars[0][0]);
	for (int dot = 0; dot < 40; dot++)
		EXPECT_EQ(!!memchr(on, dot + 1, sizeof(on)), glass.glyphs[0][dot / 5] >> (4 - dot % 5) & 1);
	EXPECT_EQ(0, rules_broken());
}

TEST(last_cell_scrolls_unless_wrapping)
{
	lb524_init(&lcd, &broken, 0);
	SEND("\x1f\x24\x14\x04x");
	EXPECT_EQ('x', glass.chars[2][19]);
	SEND("\x1a\x1f\x24\x14\x04yz");
	EXPECT_EQ('y', glass.chars[3][19]);
	EXPECT_EQ('z', glass.chars[0][0]);
}

TEST(replies)
{
	lb524_init(&lcd, &broken, 0);
	SEND("\x01");
	EXPECT_EQ(0x50, lcd.reply[0]);
	SEND("\x1f\x24\x14\x04\x03");
	EXPECT_EQ(0x74, lcd.reply[0]);
	SEND("\x1b\x05\x49");
	EXPECT_EQ(18, lcd.reply_length);
}

TEST_HARNESS_MAIN
