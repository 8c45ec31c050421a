// SPDX-License-Identifier: GPL-2.0
/* lcdctl with titles, streams and paragraphs, and with text as people type it. */
#include "lib/lcdctl-wall.h"
#include "lib/text.h"

BENCH_FIXTURE(live);

TEST_F(live, a_long_line_slides_after_lcdctl_has_gone)
{
	int fd = text_up("ctl-16x2");

	lcdctl("line --scroll -- '-n long \033[2J title'");
	lcdctl("line --scroll -r 2 -a right fits");
	EXPECT_TRUE(wait_text("-n long ^[[2J ti\n            fits", 0));
	ASSERT_TRUE(wait_text("long ^[[2J title\n            fits", SHOW_MS));
	lcdctl("line --scroll -- '-n long \033[2J title'");
	EXPECT_TRUE(wait_text("long ^[[2J title\n            fits", 0));
	lcdctl("line --scroll new");
	sleep_ms(SHOW_MS);
	EXPECT_TRUE(wait_text("new\n            fits", 0));

	/* The mode is as it was. */
	show(fd, "\f" TWENTY);
	EXPECT_TRUE(wait_text("0123456789abcdef\nghij", 0));
	show(fd, "\033[?7703h");
	lcdctl("line --scroll " TWENTY);
	show(fd, "\f" TWENTY);
	EXPECT_TRUE(wait_text("0123456789abcdef", 0));
}

TEST_F(live, follow_shows_each_line_as_it_comes)
{
	text_up("ctl-16x2");
	start("{ printf 'one\\r\\n'; sleep 2; printf 'Gr\\366\\337e'; } | lcdctl line --follow");
	EXPECT_TRUE(wait_text("one", 1500));
	EXPECT_TRUE(wait_shown("Größe", SHOW_MS));
	wait(NULL);

	EXPECT_TRUE(refused("{ echo x; sleep 1; echo 25; } | lcdctl bar --follow", "from 0 to 100"));
	EXPECT_TRUE(wait_text("████", 0));
	EXPECT_TRUE(refused("lcdctl line --follow x", "standard input"));
	EXPECT_TRUE(refused("echo x | lcdctl line --follow -r 3", "its rows are 1 to 2"));
	EXPECT_TRUE(refused("lcdctl clear --follow", "goes only with"));
}

TEST_F(live, follow_drops_lines_and_needs_no_more_memory)
{
	text_up("hd-i2c");
	/* The limit is far below what the stream, or its one long line, would take. */
	ASSERT_EQ(0, shell("{ head -c 3000000 /dev/zero | tr '\\0' x; seq 0 30000; } | "
			   "(ulimit -d 2000; lcdctl line --follow)"));
	EXPECT_TRUE(wait_text("30000", 0));
	EXPECT_LT(text_number("statistics/writes"), 300);
}

TEST_F(live, page_wraps_at_words)
{
	text_up("ctl-16x2");
	start("lcdctl page --step-ms 1000 'Clear and cold, with north-easterly winds.' " TWENTY);
	EXPECT_TRUE(wait_text("Clear and cold,\nwith north-", SHOW_MS));
	EXPECT_TRUE(wait_text("easterly winds.\n0123456789abcdef", 1200));
	EXPECT_TRUE(wait_text("ghij", 1200));
	wait(NULL);

	ASSERT_EQ(0, shell("printf '\\357\\273\\277one\\r\\r21\\260C\\r\\n' | lcdctl page"));
	EXPECT_TRUE(wait_text("one\n21°C", 0));
}

TEST_F(live, numbers_as_people_type_them)
{
	text_up("ctl-16x2");
	lcdctl("line -5.0°C --align Right");
	lcdctl("bar -r 2 33,333");
	EXPECT_TRUE(wait_shown("          -5.0°C\n█████▎", 0));
	lcdctl("digits -5");
	EXPECT_TRUE(wait_shown("▄▄▄ ██▀\n    ▄▄▀", 0));
	lcdctl("digits 12:34");
	EXPECT_NE(' ', rig_glass()->chars[0][14]);
	EXPECT_EQ(' ', rig_glass()->chars[0][15]);
	lcdctl("digits 21,5°C");
	EXPECT_NE(NULL, strstr(glass_text(rig_glass()), "°C\n"));
	lcdctl("digits 50%");
	EXPECT_NE(NULL, strstr(glass_text(rig_glass()), " %\n"));
	EXPECT_TRUE(refused("echo 'line “On air”' | lcdctl batch", "curly quotes"));
	EXPECT_TRUE(refused("lcdctl --json doctor", "cannot report in JSON"));
	EXPECT_EQ(0, shell("lcdctl --json rom | grep -q '^{\"rom\": \"a00\", \"roms\": .\"a00\", .*}$'"));
}

TEST_F(live, colours_as_people_type_them)
{
	static const char *const reds[] = { "'#f00'", "FF0000", "0xff0000", "255,0,0", "'rgb(255, 0, 0)'" };

	text_up("hd-grove-v4");
	for (size_t i = 0; i < ARRAY_SIZE(reds); i++) {
		lcdctl("backlight amber");
		EXPECT_TRUE(wait_backlight(0, 0xffbf00, SHOW_MS));
		lcdctl(format("backlight %s", reds[i]));
		EXPECT_TRUE(wait_backlight(0, 0xff0000, SHOW_MS));
	}
	EXPECT_TRUE(refused("lcdctl backlight 256,0,0", "#rrggbb"));
}

TEST_F(live, words_without_slots_are_romanised_and_an_emoji_takes_one_cell)
{
	text_up("hd-20x4");
	lcdctl("line -r 2 ψυχή");
	EXPECT_TRUE(wait_shown("\nψυχή", 0));
	lcdctl("clear");
	lcdctl("line àáâãåæçè");
	lcdctl("line -r 2 'Їжак ψυχή'");
	lcdctl("line -r 3 'a🇩🇪b👨\u200d👩\u200d👧c👍🏽d'");
	EXPECT_TRUE(wait_shown("àáâãåæçè\nYizhak psychi\na?b?c?d", 0));
}

TEST_F(live, a_label_that_two_panels_have_is_refused)
{
	text_up("hd-plate");
	text_up("second-plate");
	EXPECT_TRUE(refused("lcdctl -p hd44780-mcp23017 line x", "both lcd0 and lcd1"));
	lcdctl("-p lcd1 line second");
	EXPECT_TRUE(wait_text("second", 0));
}

TEST_F(live, a_plain_file_is_never_taken_for_a_node)
{
	ASSERT_EQ(0, shell("printf early >/dev/lcd0"));
	rig_up("ctl-16x2");
	EXPECT_TRUE(refused("lcdctl line x", "/dev/lcd0 is a plain file"));
	EXPECT_EQ(0, shell("lcdctl doctor | grep -q 'it is a plain file'"));
	EXPECT_STREQ("early", read_file("/dev/lcd0"));
	unlink("/dev/lcd0");
}

TEST_F(live, messages_never_reach_the_glass_through_a_closed_stream)
{
	text_up("hd-20x4");
	EXPECT_EQ(1, shell("{ echo 100; sleep 1; echo zzz; } | lcdctl bar --follow 2>&-"));
	EXPECT_TRUE(wait_shown("████████████████████", 0));
	EXPECT_EQ(1, shell("printf 'line kept\\nlist\\n' | lcdctl batch >&- 2>/dev/null"));
	EXPECT_TRUE(wait_shown("kept", 0));
}

TEST_HARNESS_MAIN
