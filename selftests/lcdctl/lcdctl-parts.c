// SPDX-License-Identifier: GPL-2.0
/* lcdctl on parts of a text panel: columns, pop-ups, menus and glyphs. */
#include "lib/lcdctl-wall.h"
#include "lib/text.h"

/* The plate's buttons */
enum { SELECT, RIGHT, DOWN, UP, LEFT };

BENCH_FIXTURE(parts);

TEST_F(parts, a_price_stands_whole_and_a_cut_number_says_so)
{
	text_up("hd-20x4");
	lcdctl("line --right 1249.00 'Espresso machine'");
	lcdctl("line -r 2 --align right 'Espresso machine 1249.00'");
	lcdctl("line -r 3 'Espresso machine 12.50'");
	lcdctl("line -r 4 'Espresso machine 124 left'");
	EXPECT_TRUE(wait_shown("Espresso mac 1249.00\nEspresso machine 12>\nEspresso machine 12>\n"
			       "Espresso machine 124", 0));

	lcdctl("line --right 21℃ --column 5 --width 10 'Room 101234'");
	lcdctl("line -r 2 --right " TWENTY " gone");
	EXPECT_TRUE(refused("lcdctl line --right " TWENTY "x y", "needs 21 columns"));
	EXPECT_TRUE(wait_shown("EsprRoom  21°C249.00\n" TWENTY "\nEspresso machine 12>\n"
			       "Espresso machine 124", 0));
}

TEST_F(parts, several_commands_share_a_row_and_leave_the_cursor_alone)
{
	int fd = text_up("hd-20x4");

	show(fd, "\033[4Habc");
	lcdctl("line --width 3 Vol");
	lcdctl("bar --column 5 --width 10 40");
	lcdctl("line --column 17 --align right 40%");
	lcdctl("digits --row 2 --column 18 --width 99 1");
	show(fd, "def");
	EXPECT_TRUE(wait_shown("Vol ████         40%\n                 ▀█\n                 ▄█▄\nabcdef", 0));

	lcdctl("clear --column 2 --width 2");
	lcdctl("clear --row 3 --column 19");
	EXPECT_TRUE(wait_shown("V   ████         40%\n                 ▀█\n                 ▄\na  def", 0));
	EXPECT_TRUE(refused("lcdctl line --column 21 x", "its columns are 1 to 20"));
	EXPECT_TRUE(refused("lcdctl digits --width 5 12", "need 7 columns"));
	EXPECT_TRUE(refused("lcdctl page --column 2 x", "goes only with"));
}

TEST_F(parts, a_title_slides_on_beside_a_time_that_ticks)
{
	bool seen = false;

	text_up("ctl-16x2");
	for (int second = 0; second < 4; second++) {
		lcdctl(format("line --scroll --right 01:2%d 'A long title END'", second));
		for (int i = 0; i < 10; i++, sleep_ms(100))
			seen |= glass_shows(format(" title END 01:2%d", second));
	}
	EXPECT_TRUE(seen);
}

TEST_F(parts, an_older_driver_is_not_given_a_window)
{
	text_up("hd-20x4");
	lcdctl("line kept");
	ASSERT_EQ(0, shell("mkdir /tmp/old && cd /sys/class/auxlcd/lcd0 && "
			   "for file in columns rows; do cat $file >/tmp/old/$file; done && "
			   "mount --bind /tmp/old $(pwd -P)"));
	EXPECT_TRUE(refused("lcdctl popup lost", "has no windows; reboot"));
	EXPECT_TRUE(refused("lcdctl line --column 2 lost", "has no windows; reboot"));
	shell("umount $(realpath /sys/class/auxlcd/lcd0)");
	EXPECT_TRUE(wait_shown("kept", 0));
}

TEST_F(parts, a_pop_up_goes_by_itself_and_the_newest_screen_comes_back)
{
	text_up("hd-20x4");
	lcdctl("line -r 4 old");
	lcdctl("popup 'The volume is now at 40 per cent'");
	lcdctl("line -r 4 new");
	sleep_ms(2500);
	EXPECT_TRUE(wait_shown("The volume is now at\n40 per cent", 0));
	EXPECT_TRUE(wait_shown("\n\n\nnew", 1000));

	lcdctl("popup --row 4 --column 3 --width 6 --seconds 0.5 -a right \"$(printf 'a\\n\\033')\"");
	EXPECT_TRUE(wait_shown("\n\n\nne  a ^[", 0));
	EXPECT_TRUE(wait_shown("\n\n\nnew", 700));
	EXPECT_TRUE(refused("lcdctl popup --seconds 3601 x", "from 0.001 to 3600"));

	for (int i = 0; i < 8; i++)
		show(rig_open(LCD, O_WRONLY | O_CLOEXEC), "\033[?1;1;1;1;0w");
	EXPECT_TRUE(refused("lcdctl popup x", "hold all 8 open"));
}

TEST_F(parts, cyrillic_stays_cyrillic_under_a_pop_up_and_in_a_part)
{
	text_up("hd-20x4");
	lcdctl("popup --seconds 1 Volume");
	lcdctl("line Привет");
	lcdctl("line --row 2 --column 12 Привет");
	EXPECT_TRUE(wait_shown("Привет\n           Привет", 1500));

	/* A word that has no slots is still romanised. */
	lcdctl("line --row 3 --column 3 Щедрыйюбиляж");
	EXPECT_EQ(0, strncmp(strrchr(glass_text(rig_glass()), '\n'), "\n  Sh", 5));
}

TEST_F(parts, a_decimal_point_stands_apart_from_big_digits)
{
	text_up("hd-20x4");
	lcdctl("digits 188.80");
	EXPECT_EQ('.', rig_glass()->chars[3][11]);
	EXPECT_EQ(' ', rig_glass()->chars[2][11]);
	EXPECT_EQ(' ', rig_glass()->chars[0][19]);
}

BENCH_FIXTURE(glyphs);

static const u8 heart[8] = { 0x0a, 0x1f, 0x1f, 0x0e, 0x04 };

static const u8 *dots_at(int y, int x)
{
	const struct glass *glass = rig_glass();

	if (glass->chars[y][x] - GLASS_GLYPH >= GLASS_MAX_GLYPHS)
		fail("the cell has no glyph: %s", glass_text(glass));
	return glass->glyphs[glass->chars[y][x] - GLASS_GLYPH];
}

TEST_F(glyphs, are_defined_from_a_drawing_or_an_image)
{
	static const char *const ways[] = {
		"lcdctl glyph 3 .#.#. '#####' '#####' .###. ..#..",
		"lcdctl glyph 3 '.#.#. ##### ##### .###. ..#..'",
		"lcdctl glyph 3 /tmp/heart.txt", "lcdctl glyph 3 </tmp/heart.txt",
		"lcdctl glyph 3 /tmp/heart.pbm",
	};
	int fd = text_up("hd-20x4");

	write_file("/tmp/heart.txt", "\xef\xbb\xbf.#.#.\r\n#####\r\n#####\r\n.###.\r\n..#..\r\n.....\r\n");
	write_file("/tmp/heart.pbm", "P1 5 8 01010 11111 11111 01110 00100 00000 00000 00000\n");
	for (int i = 0; i < ARRAY_SIZE(ways); i++) {
		show(fd, "\033[LG30000000000000000;\r\003");
		ASSERT_EQ(0, shell("%s", ways[i]));
		EXPECT_EQ(0, memcmp(heart, dots_at(0, 0), 8))
			TH_LOG("%s", ways[i]);
	}
	EXPECT_TRUE(refused("lcdctl glyph 8 .....", "from 0 to 7"));
	EXPECT_TRUE(refused("lcdctl glyph 3 ..... ..x..", "row 2 of the glyph"));
	EXPECT_TRUE(refused("yes ..... | head -n 9 | lcdctl glyph 3", "at most 8 rows"));
	EXPECT_TRUE(refused("lcdctl glyph 3 /nowhere", "No such file"));
	EXPECT_EQ(0, memcmp(heart, dots_at(0, 0), 8));
}

TEST_F(glyphs, that_a_program_left_behind_lend_their_slots)
{
	static const char *const rigs[] = { "hd-20x4", "lb-plain" };

	for (int i = 0; i < ARRAY_SIZE(rigs); i++) {
		int fd = text_up(rigs[i]);

		for (int slot = 0; slot < 8; slot++)
			show(fd, format("\033[LG%d0a1f1f0e04000000;", slot));
		lcdctl("digits 1");
		lcdctl("bar -r 3 33");
		lcdctl("line -r 4 'Grüße €'");
		EXPECT_TRUE(wait_shown("▄█\n █\n██████▋\nGrüße €", 0) ||
			    wait_shown("▄█\n █\n██████▌\nGrüße €", 0));

		show_bytes(fd, BYTES("\033[1;20H\0"));
		EXPECT_EQ(0, memcmp(heart, dots_at(0, 19), 8));
		EXPECT_NE(NULL, strstr(text_read(fd), "Grüße €"));
		rig_down(rigs[i]);
	}
}

TEST_F(glyphs, money_and_everyday_signs_each_have_a_picture)
{
	static const char *const texts[] = { "₹₱₽₴₺₩", "🔊🔔📶🌡⚙🔒", "🔋☀☁☂❄🔇" };
	int fd = text_up("hd-20x4");
	u8 seen[18][8];

	for (int i = 0; i < ARRAY_SIZE(seen); i++) {
		show(fd, format("\f%s", texts[i / 6]));
		EXPECT_EQ(0, strncmp(text_read(fd), texts[i / 6], strlen(texts[i / 6])));
		memcpy(seen[i], dots_at(0, i % 6), 8);
		for (int j = 0; j < i; j++)
			EXPECT_NE(0, memcmp(seen[i], seen[j], 8));
	}
	/* Signs that were spelled before still are, and take no slot. */
	show(fd, "\f⚠★₨❗");
	EXPECT_TRUE(wait_text("!*Rs!", 0));
}

BENCH_FIXTURE(menu);

static void start_menu(const char *command)
{
	unlink("/tmp/choice");
	start(format("{ %s; echo status $?; } >/tmp/choice 2>&1", command));
}

TEST_F(menu, is_worked_by_a_plates_buttons)
{
	text_up("hd-plate");
	lcdctl("line below");
	start_menu("lcdctl menu One Two 'Three and much more' Four Five");
	ASSERT_TRUE(wait_shown(">One\n Two", SHOW_MS));
	tap(UP);
	tap(DOWN);
	EXPECT_TRUE(wait_shown(" One\n>Two", SHOW_MS));
	tap(DOWN);
	lcdctl("line newer");
	EXPECT_TRUE(wait_shown(" Two\n>Three and much", SHOW_MS));
	tap(SELECT);
	EXPECT_TRUE(wait_file("/tmp/choice", "Three and much more\nstatus 0\n"));
	EXPECT_TRUE(wait_shown("newer", 0));

	/* A held button runs through a long list. */
	start_menu("seq 12 | lcdctl menu");
	ASSERT_TRUE(wait_shown(">1\n 2", SHOW_MS));
	rig_control("press", DOWN);
	EXPECT_TRUE(wait_shown(" 11\n>12", 4000));
	rig_control("release", DOWN);
	tap(LEFT);
	EXPECT_TRUE(wait_file("/tmp/choice", "status 1\n"));

	start_menu("lcdctl menu --seconds 2 --row 2 One");
	ASSERT_TRUE(wait_shown("newer\n>One", SHOW_MS));
	EXPECT_TRUE(wait_file("/tmp/choice", "status 1\n"));
	EXPECT_TRUE(wait_shown("newer", 0));
}

TEST_F(menu, keeps_its_presses_from_the_program_that_opened_it)
{
	pid_t keys;

	text_up("hd-plate");
	keys = start("lcdctl keys >/tmp/keys");
	wait_for_listener(1);
	rig_control("press", SELECT);
	sleep_ms(SETTLE_MS);
	start_menu("lcdctl menu One Two");
	ASSERT_TRUE(wait_shown(">One\n Two", SHOW_MS));
	rig_control("release", SELECT);
	sleep_ms(WAIT_MS);
	tap(DOWN);
	tap(RIGHT);
	EXPECT_TRUE(wait_file("/tmp/choice", "Two\nstatus 0\n"));
	EXPECT_TRUE(wait_file("/tmp/keys", "press select\nrelease select\n"));
	stop(keys);
}

TEST_F(menu, is_worked_by_a_knob)
{
	NEEDS_MODULE("rotary_encoder");
	NEEDS_MODULE("gpio_keys");
	text_up("ctl-16x2");
	EXPECT_TRUE(refused("lcdctl menu One", "has no buttons"));
	EXPECT_TRUE(refused("lcdctl menu ' '", "has no items"));
	rig_up("knob-pushed");
	start_menu("lcdctl menu One Two Three");
	wait_for_listener(2);
	turn_knob(0);
	turn_knob(0);
	turn_knob(1);
	tap(2);
	EXPECT_TRUE(wait_file("/tmp/choice", "Two\nstatus 0\n"));
}

TEST_F(menu, a_held_button_repeats_in_keys)
{
	text_up("hd-plate");
	start("lcdctl keys --repeat 300 --count 5 >/tmp/repeated");
	wait_for_listener(1);
	rig_control("press", UP);
	sleep_ms(1050);
	rig_control("release", UP);
	EXPECT_TRUE(wait_file("/tmp/repeated", "press up\nrepeat up\nrepeat up\nrepeat up\nrelease up\n"));
}

TEST_HARNESS_MAIN
