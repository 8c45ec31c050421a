// SPDX-License-Identifier: GPL-2.0
/* Character ROMs: all that each holds, and choosing one at run time. */
#include <sys/ioctl.h>

#include "../../include/auxlcd/text-ioctl.h"
#include "lib/bench.h"
#include "lib/text.h"

BENCH_FIXTURE(roms);

TEST_F(roms, a02_spares_the_slots)
{
	int fd = text_up("hd-a02");

	show(fd, "àáâãåæçèéêë\\~°\nБДЖЗИЙЛПЮЯ↑≤");
	EXPECT_TRUE(wait_text("àáâãåæçèéêë\\~°\nБДЖЗИЙЛПЮЯ↑≤", 0));
}

TEST_F(roms, cyrillic_shows_all_of_russian)
{
	int fd = text_up("hd-cyrillic");

	show(fd, "Щедрый вечер, любимый друг");
	EXPECT_TRUE(wait_shown("Щедрый вечер, любимы\nй друг", 0));
	show(fd, "\fабвгдеёжзийклмнопрстуфхцчшщъыьэюяАБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ");
	EXPECT_TRUE(wait_shown("абвгдеёжзийклмнопрст\nуфхцчшщъыьэюяАБВГДЕЁ\n"
			       "ЖЗИЙКЛМНОПРСТУФХЦЧШЩ\nЪЫЬЭЮЯ", 0));
}

TEST_F(roms, japanese_reaches_the_kana_of_a00)
{
	static const char *const words[][2] = {
		{ "テスト", "\xc3\xbd\xc4" },
		{ "ガス", "\xb6\xde\xbd" },
		{ "はれ", "\xca\xda" },
		{ "パーティ", "\xca\xdf\xb0\xc3\xa8" },
		{ "きょう、", "\xb7\xae\xb3\xa4" },
		{ "「ヴ・ヶ」。", "\xa2\xb3\xde\xa5\xb9\xa3\xa1" },
		{ "か\u3099\u3000ｶﾞ", "\xb6\xde \xb6\xde" },
		{ "㌔５千円￥", "\xb7\xdb" "5\xfa\xfc\x5c" },
	};
	int fd = text_up("hd-20x4");

	for (int i = 0; i < ARRAY_SIZE(words); i++) {
		show(fd, format("\f%s!", words[i][0]));
		EXPECT_EQ(0, memcmp(rig_glass()->codes[0], format("%s! ", words[i][1]),
				    strlen(words[i][1]) + 2))
			TH_LOG("%s", words[i][0]);
	}
}

TEST_F(roms, vietnamese_vowels_lose_only_their_tones)
{
	int fd = text_up("hd-20x4");

	show(fd, "Đừng về trễ\nViệt, mo\u031b\u0301i");
	EXPECT_TRUE(wait_shown("Đưng vê trê\nViêt, mơi", 0));
	EXPECT_EQ(0, strncmp(text_read(fd), "Đưng vê trê", strlen("Đưng vê trê")));
}

TEST_F(roms, a_players_signs_are_drawn)
{
	/* The middle rows of a bar and a triangle, of a triangle over two bars, and of the reverse */
	static const u8 middles[] = { 0x17, 0x18, 0x1d };
	const struct glass *glass;

	show(text_up("hd-20x4"), "⏮⏯⏭");
	glass = rig_glass();
	for (int x = 0; x < ARRAY_SIZE(middles); x++) {
		ASSERT_GT(8, glass->codes[0][x]);
		EXPECT_EQ(middles[x], glass->glyphs[glass->codes[0][x]][3]);
	}
}

/* Whatever read() calls a code, the model's ROM must agree, and that character gets that code. */
TEST_F(roms, tables_match_the_model)
{
	int fd = text_up("hd-20x4"), rom = 0;
	char *names = read_file(text_attribute("character_roms"));

	stop_repairs();
	EXPECT_STREQ("a00 a02 cyrillic st7066-0b ks0073 upd16314 ws0010-western st7032\n", names);
	for (const char *name; (name = strsep(&names, " \n")) && *name; rom++) {
		rig_control("rom", rom);
		write_file(text_attribute("character_rom"), name);
		for (int code = 0x10; code < 0x100; code++) {
			struct glass raw;

			write_text(fd, format("\xef%c%c", 0x80 | code >> 6, 0x80 | (code & 0x3f)));
			if (code % 80 != 15)
				continue;
			show(fd, "\033[H");
			EXPECT_TRUE(wait_shown(text_read(fd), 0))
				TH_LOG("in %s", name);

			raw = *rig_glass();
			show(fd, format("%s\033[H", text_read(fd)));
			EXPECT_EQ(0, memcmp(raw.codes, rig_glass()->codes, sizeof(raw.codes)))
				TH_LOG("in %s", name);
		}
	}
}

TEST_F(roms, a_change_at_run_time_keeps_the_text)
{
	int fd = text_up("hd-cyrillic");
	char *rom = text_attribute("character_rom");

	EXPECT_STREQ("cyrillic\n", read_file(rom));
	write_file(rom, "a00\n");
	show(fd, "Жук 5°");
	EXPECT_FALSE(glass_shows("Жук 5°"));
	write_file(rom, "cyrillic");
	EXPECT_TRUE(wait_shown("Жук 5°", 0));
	EXPECT_EQ(0xa3, rig_glass()->codes[0][0]);

	EXPECT_EQ(-EINVAL, try_write_file(rom, "a01"));
	EXPECT_STREQ("cyrillic\n", read_file(rom));

	text_up("lb-plain");
	EXPECT_NE(0, access(text_attribute("character_rom"), F_OK));
}

TEST_F(roms, a_program_can_ask_how_many_cells_a_character_takes)
{
	static const struct {
		const char *text;
		unsigned long character;
		int cells;
	} characters[] = {
		{ "a", 'a', 1 }, { "½", 0xbd, 1 }, { "\u0301", 0x301, 0 }, { "\u05b8", 0x5b8, 0 },
		{ "℃", 0x2103, 2 }, { "ﬃ", 0xfb03, 3 }, { "ガ", 0x30ac, 2 }, { "テ", 0x30c6, 1 },
		{ "\u3099", 0x3099, 1 }, { "漢", 0x6f22, 1 }, { "𝐁", 0x1d401, 1 },
	};
	int fd = text_up("hd-20x4");

	for (int i = 0; i < ARRAY_SIZE(characters); i++) {
		show(fd, format("\f\033[?25hカ%s", characters[i].text));
		EXPECT_EQ(1 + characters[i].cells, rig_glass()->cursor_x);
		EXPECT_EQ(characters[i].cells, ioctl(fd, AUXLCD_TEXT_CELLS, characters[i].character));
	}
	EXPECT_TRUE(ioctl(fd, AUXLCD_TEXT_CELLS, 0x110000UL) == -1 && errno == EINVAL);
	EXPECT_FALSE(isatty(fd));
}

TEST_HARNESS_MAIN
