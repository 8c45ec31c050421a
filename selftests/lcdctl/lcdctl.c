// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl, judged on the glass; tools/lcdctl/tests/ has what needs no panel. The files
 * images/corner.* are 72x48, with a black 48x16 corner at the top left.
 */
#include "lib/lcdctl.h"
#include "lib/text.h"

BENCH_FIXTURE(text);
BENCH_FIXTURE(dots);

static const u8 *corner(int width, int left)
{
	static u8 dots[72 * 24];

	for (int i = 0; i < width * 24; i++)
		dots[i] = i / width < 8 && i % width >= left && i % width < left + 24 ? GLASS_DARK : 0;
	return dots;
}

/* The dots in row @line of a text cell that holds a block, a glyph or nothing. */
static u8 cell_line(const struct glass *glass, int x, int y, int line)
{
	u32 c = glass->chars[y][x];

	return c == ' ' ? 0 : c == 0x2588 ? 0x1f : glass->glyphs[(c - GLASS_GLYPH) % 8][line];
}

/* The half-cells of the left @columns, a line of "#" and "." each. */
static const char *half_cells(int columns)
{
	const struct glass *glass = rig_glass();
	const char *text = "";

	for (u32 y = 0; y < 2 * glass->rows; y++) {
		for (int x = 0; x < columns; x++)
			text = format("%s%c", text, cell_line(glass, x, y / 2, y % 2 * 7) ? '#' : '.');
		text = format("%s ", text);
	}
	return text;
}

TEST_F(text, list)
{
	EXPECT_STREQ("[]\n", shell_output("lcdctl --json list"));
	rig_up("ctl-16x2");
	rig_up("ctl-pair");
	EXPECT_STREQ("NAME   PANEL     KIND  SIZE     MODULES  LABEL\n"
		     "lcd0   hd44780   text  16x2     1        say \"hi\"\n"
		     "fb0    lcdot24   dots  72x24    2        pair\n", shell_output("lcdctl list"));
	EXPECT_STREQ("  {\"name\": \"lcd0\", \"node\": \"/dev/lcd0\", \"kind\": \"text\", "
		     "\"panel\": \"hd44780\", \"width\": 16, \"height\": 2, \"modules\": 1, "
		     "\"label\": \"say \\u0022hi\\u0022\"},\n",
		     shell_output("lcdctl list --json | grep lcd0"));
}

TEST_F(text, lines)
{
	rig_up("demo-hd44780");
	lcdctl("line 'this row is far too long to fit'");
	lcdctl("line --row 2 --align centre mid");
	lcdctl("line -r 3 'to be replaced'");
	lcdctl("line -r 3 -- -3°");
	lcdctl("line -r 4 -a right 'u\u0308ber'");
	EXPECT_TRUE(wait_text("this row is far too\n        mid\n-3°\n                über", 0));
}

TEST_F(text, text_is_never_obeyed)
{
	rig_up("demo-hd44780");
	lcdctl("line -r 2 kept");
	lcdctl("line '\033[2J\f\n\xc2\x9b%s$(x)'");
	EXPECT_TRUE(wait_text("^[[2J^L M-^[%s$(x)\nkept", 0));
}

TEST_F(text, a_missing_argument_comes_from_standard_input)
{
	rig_up("demo-hd44780");
	ASSERT_EQ(0, shell("echo Tue Dec 22 | lcdctl line"));
	ASSERT_EQ(0, shell("printf '\\377\\376\\344\\0\\r\\0\\n\\0' | lcdctl line -r 2"));
	ASSERT_EQ(0, shell("echo not this | lcdctl line -r 3 -"));
	ASSERT_EQ(0, shell("echo ' 10 %%' | lcdctl bar -r 4"));
	EXPECT_TRUE(wait_text("Tue Dec 22\nä\n-\n██", 0));
	ASSERT_EQ(0, shell("echo 4 | lcdctl digits"));
	EXPECT_STREQ("#.# #.# #.# ### ..# ..# ..# ... ", half_cells(3));
}

TEST_F(text, right_to_left_text_is_put_in_order)
{
	rig_up("demo-hd44780");
	lcdctl("line שלום");
	lcdctl("line -r 2 'on (שלום 12) off'");
	lcdctl("line -r 3 'שלום (ש)'");
	/* It is the end that is lost, and that is on the left. */
	lcdctl("line -r 4 'שלוםםםםםםםםםםםםםםםםםוווו'");
	EXPECT_TRUE(wait_shown("םולש\non (12 םולש) off\n(ש) םולש\nםםםםםםםםםםםםםםםםםולש", 0));

	lcdctl("clear");
	shell("echo שלום | lcdctl marquee --step-ms 200 --count 1 &");
	EXPECT_TRUE(wait_shown("לש", 2000));
	EXPECT_TRUE(wait_shown("  םולש", 2000));
	EXPECT_TRUE(wait_text("", 6000));
	sleep_ms(500);
}

TEST_F(text, a_character_may_take_several_cells)
{
	rig_up("ctl-16x2");
	lcdctl("line -a right 21℃");
	/* The second kana is as a Mac writes it, with its mark apart. */
	lcdctl("line -r 2 -a centre 'ガカ\u3099'");
	EXPECT_TRUE(wait_text("            21°C\n      ｶﾞｶﾞ", 0));
	lcdctl("line 'nearly too longﬃ'");
	EXPECT_TRUE(wait_text("nearly too long\n      ｶﾞｶﾞ", 0));
}

TEST_F(text, the_rom_is_found_and_changed)
{
	const char *report;

	rig_up("hd-cyrillic");
	lcdctl("rom a00");
	report = shell_output("lcdctl rom");
	EXPECT_NE(NULL, strstr(report, "is set to the ROM a00."));
	EXPECT_NE(NULL, strstr(report, "  cyrillic        Я ы Ц"));
	EXPECT_EQ(0, strncmp(glass_text(rig_glass()), "Я ы Ц", strlen("Я ы Ц")));

	lcdctl("line Щи");
	EXPECT_TRUE(refused("lcdctl rom 'a00 a02'", "must be one of: a00 a02"));
	lcdctl("rom cyrillic");
	EXPECT_TRUE(wait_text("Щи", 0));
}

/* The driver reads a code back as its character, or as a private one if it knows none. */
TEST_F(text, the_table_of_roms_agrees_with_the_driver)
{
	char *names;

	rig_up("ctl-16x2");
	names = read_file(text_attribute("character_roms"));
	for (const char *name; (name = strsep(&names, " \n")) && *name;) {
		const char *look;
		char *row;

		lcdctl(format("rom %s", name));
		look = shell_output("lcdctl rom | grep '^  %s '", name);
		row = shell_output("lcdctl screenshot");
		for (const char *c; (c = strsep(&row, " \n"));) {
			EXPECT_TRUE(strstr(look, c) || !strncmp(c, "\uf080", 2) || !strncmp(c, "\uf0c0", 2))
				TH_LOG("%s lacks %s", look, c);
		}
	}
}

TEST_F(text, a_dimmer_takes_a_level)
{
	rig_up("hd-dimmer-light");
	close(text_up("hd-dimmer"));
	rig_select("hd-dimmer-light");
	lcdctl("backlight 60%");
	EXPECT_TRUE(wait_backlight(0, 0x990000, SHOW_MS));
	lcdctl("backlight 0%");
	EXPECT_TRUE(wait_backlight(0, 0, SHOW_MS));
	lcdctl("backlight on");
	EXPECT_TRUE(wait_backlight(0, 0x990000, SHOW_MS));
	lcdctl("backlight 1%");
	EXPECT_TRUE(wait_backlight(0, 0x330000, SHOW_MS));
}

TEST_F(text, clear)
{
	rig_up("ctl-16x2");
	lcdctl("pattern");
	lcdctl("clear -r 1");
	EXPECT_TRUE(wait_text("\n2OPQRSTUVWXYZab|", 0));
	lcdctl("clear");
	EXPECT_TRUE(wait_text("", 0));
}

TEST_F(text, marquee)
{
	rig_up("ctl-16x2");
	lcdctl("line kept");
	shell("lcdctl marquee -r 2 --step-ms 200 --count 1 'ticker tape' &");
	EXPECT_TRUE(wait_text("kept\n             tic", 2000));
	EXPECT_TRUE(wait_text("kept\nticker tape", 5000));
	EXPECT_TRUE(wait_text("kept\nape", 5000));
	EXPECT_TRUE(wait_text("kept", 2000));
	sleep_ms(500);
	EXPECT_NE(0, shell("ps | grep -q \"[m]arquee\""));
}

TEST_F(text, bar)
{
	rig_up("demo-hd44780");
	for (int percent = 0; percent <= 100; percent += percent == 0 ? 41 : percent == 44 ? 56 : 1) {
		int dots = 0;

		lcdctl(format("bar %d", percent));
		for (int x = 0; x < 20; x++)
			dots += __builtin_popcount(cell_line(rig_glass(), x, 0, 3));
		EXPECT_EQ(percent, dots);
	}
}

TEST_F(text, digits)
{
	rig_up("demo-hd44780");
	lcdctl("digits 4:2");
	EXPECT_STREQ("#.#...### #.#.....# #.#.#...# ###...### ..#.#.#.. ..#...#.. ..#...### ......... ",
		     half_cells(9));
	rig_up("ctl-16x2");
	lcdctl("-p lcd1 digits 40");
	EXPECT_STREQ("#.#.### #.#.#.# ###.#.# ..#.### ", half_cells(7));
}

TEST_F(text, pattern_screenshot_and_counters)
{
	rig_up("ctl-16x2");
	lcdctl("pattern");
	EXPECT_TRUE(wait_text("1ABCDEFGHIJKLMN|\n2OPQRSTUVWXYZab|", 0));
	EXPECT_STREQ("1ABCDEFGHIJKLMN|\n2OPQRSTUVWXYZab|\n", shell_output("lcdctl screenshot"));
	EXPECT_STREQ("{\"width\": 16, \"height\": 2, "
		     "\"rows\": [\"1ABCDEFGHIJKLMN|\", \"2OPQRSTUVWXYZab|\"]}\n",
		     shell_output("lcdctl -j screenshot"));
	EXPECT_EQ(0, shell("lcdctl counters | grep -qx 'errors 0'"));
	EXPECT_EQ(0, shell("lcdctl -j counters | grep -q '^{.*\"errors\": 0.*}$'"));
}

TEST_F(text, backlight)
{
	rig_up("demo-hd44780");
	lcdctl("backlight off");
	EXPECT_EQ(0, rig_glass()->backlight[0]);
	lcdctl("-p /dev/lcd0 backlight on");
	EXPECT_NE(0, rig_glass()->backlight[0]);
}

TEST_F(text, refusals)
{
	EXPECT_TRUE(refused("lcdctl line x", "no text panel was found"));
	rig_up("ctl-16x2");
	lcdctl("line kept");
	EXPECT_TRUE(refused("lcdctl -p lcd7 line x", "there is no panel lcd7"));
	EXPECT_TRUE(refused("lcdctl -p lcd0 label x", "lcd0 is not a dot panel"));
	EXPECT_TRUE(refused("lcdctl -r 3 line x", "its rows are 1 to 2"));
	EXPECT_TRUE(refused("lcdctl line two words", "quote text"));
	EXPECT_TRUE(refused("lcdctl line '\xf6'", "not UTF-8"));
	EXPECT_TRUE(refused("lcdctl bar 101", "from 0 to 100"));
	EXPECT_TRUE(refused("lcdctl bar nan", "from 0 to 100"));
	EXPECT_TRUE(refused("lcdctl digits 12345", "need 19 columns"));
	EXPECT_TRUE(refused("lcdctl digits 1a", "only 0 to 9"));
	EXPECT_TRUE(refused("lcdctl backlight '#12345'", "#rrggbb"));
	EXPECT_TRUE(refused("lcdctl backlight 101%", "0% to 100%"));
	EXPECT_TRUE(refused("lcdctl line </dev/null", "standard input is empty"));
	EXPECT_TRUE(refused("yes | lcdctl line", "limit of 64 KiB"));
	EXPECT_TRUE(refused("lcdctl line </bin/busybox", "not text"));
	EXPECT_TRUE(refused(as_user("guest", "lcdctl line x"), "permission denied"));
	EXPECT_TRUE(wait_text("kept", 0));
}

TEST_F(dots, formats)
{
	static const char *const files[] = {
		IMAGES "corner.png", IMAGES "corner.jpg", IMAGES "corner.bmp", IMAGES "corner.gif",
		IMAGES "corner.pbm", IMAGES "transparent.png", IMAGES "transparent.gif",
		IMAGES "corner.webp", IMAGES "corner.ico", IMAGES "corner.tiff", IMAGES "corner.xbm",
		IMAGES "runs.bmp", IMAGES "white.png", "<" IMAGES "corner.png",
		IMAGES "sideways.jpg", "/tmp/small.ppm", "- <" IMAGES "corner.png",
	};

	write_file("/tmp/small.ppm", "P3 3 3 9  0 0 0 0 0 0 9 9 9\n"
		   "9 9 9 9 9 9 9 9 9  9 9 9 9 9 9 9 9 9\n");
	rig_up("demo-lcdot24");
	for (size_t i = 0; i < ARRAY_SIZE(files); i++) {
		shell("head -c 3456 /dev/zero >/dev/fb0; sync /dev/fb0");
		lcdctl(format("image --fit stretch %s", files[i]));
		ASSERT_TRUE(wait_dots(corner(36, 0), WAIT_MS))
			TH_LOG("%s", files[i]);
	}
}

TEST_F(dots, fit_and_dither)
{
	rig_up("ctl-pair");
	lcdctl("image " IMAGES "corner.png");
	EXPECT_TRUE(wait_dots(corner(72, 18), WAIT_MS));
	lcdctl("image --fit cover --invert " IMAGES "corner.png");
	EXPECT_EQ(72 * 24 - 48 * 4, dark_dots(0, 0, 72, 24));

	write_file("/tmp/grey.pgm", "P2 1 1 4 3\n");
	lcdctl("image --fit stretch /tmp/grey.pgm");
	EXPECT_LT(abs(dark_dots(0, 0, 72, 24) - 72 * 24 / 4), 20);
	lcdctl("image --fit stretch --no-dither /tmp/grey.pgm");
	EXPECT_EQ(0, dark_dots(0, 0, 72, 24));
}

TEST_F(dots, one_module_at_every_depth)
{
	static const int depths[] = { 1, 8, 16, 32 };

	rig_up("ctl-pair");
	for (size_t i = 0; i < ARRAY_SIZE(depths); i++) {
		ASSERT_EQ(0, shell("fbset -depth %d", depths[i]));
		lcdctl("image -m 1 " IMAGES "corner.png");
		EXPECT_TRUE(wait_dots(corner(72, 36), WAIT_MS));
		lcdctl("screenshot -m 1 /tmp/shot.png");
		lcdctl("image -m 0 /tmp/shot.png");
		EXPECT_EQ(24 * 8, dark_dots(0, 0, 24, 8));
		EXPECT_EQ(2 * 24 * 8, dark_dots(0, 0, 72, 24));
	}
	EXPECT_STREQ("########################............\n",
		     shell_output("lcdctl -m 1 screenshot | head -n 1"));
}

TEST_F(dots, label_fills_its_module)
{
	rig_up("ctl-pair");
	lcdctl("label -m 1 I");
	EXPECT_EQ(0, dark_dots(0, 0, 50, 24));
	EXPECT_EQ(24, dark_dots(53, 0, 1, 24));
	/* Two words go on two lines: a wide one above a narrow one. */
	lcdctl("label -m 0 'MMM I'");
	EXPECT_GT(dark_dots(0, 0, 10, 11), 10);
	EXPECT_EQ(0, dark_dots(0, 13, 14, 11));
	EXPECT_GT(dark_dots(14, 13, 8, 11), 5);
}

TEST_F(dots, a_preview_is_what_the_glass_shows)
{
	static const char *const commands[] = {
		"label Microphone", "label 再生", "label تشغيل", "label Громкость",
		"label --icon " IMAGES "white.png Corner", "image --invert " IMAGES "corner.jpg",
	};

	rig_up("demo-lcdot24");
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		u8 dots[MODULE_DOTS];

		lcdctl(commands[i]);
		memcpy(dots, rig_glass()->dots, sizeof(dots));
		EXPECT_GT(dark_dots(0, 0, 36, 24), 50);
		lcdctl("clear");
		EXPECT_EQ(0, dark_dots(0, 0, 36, 24));
		lcdctl(format("%s --output /tmp/preview.png --size 36x24", commands[i]));
		EXPECT_EQ(0, dark_dots(0, 0, 36, 24));
		lcdctl("image --no-dither /tmp/preview.png");
		EXPECT_TRUE(wait_dots(dots, AT_ONCE_MS));
	}
}

/* The corner is at the left for 300 ms, and then at the right. */
TEST_F(dots, an_animation_plays_when_asked_to)
{
	static const char *const files[] = { IMAGES "moving.gif", IMAGES "moving.webp" };

	rig_up("demo-lcdot24");
	for (size_t i = 0; i < ARRAY_SIZE(files); i++) {
		lcdctl(format("image %s", files[i]));
		EXPECT_TRUE(wait_dots(corner(36, 0), 0));
		shell("{ lcdctl image --animate --count 2 %s; echo $?; } >/tmp/status &", files[i]);
		EXPECT_TRUE(wait_dots(corner(36, 12), SHOW_MS));
		EXPECT_TRUE(wait_dots(corner(36, 0), SHOW_MS));
		EXPECT_TRUE(wait_dots(corner(36, 12), SHOW_MS));
		EXPECT_TRUE(wait_file("/tmp/status", "0\n"));
	}
}

/* Only decoding finds this damage, so the good frames show that playing did not wait for it. */
TEST_F(dots, an_animation_starts_early_and_is_undone_if_it_is_damaged)
{
	rig_up("demo-lcdot24");
	shell("{ head -c -1 " IMAGES "moving.gif; "
	      "printf ',\\0\\0\\0\\0\\10\\0\\10\\0\\0\\10\\2\\377\\377\\0;'; } >/tmp/damaged.gif");
	lcdctl("clear --invert");
	shell("{ lcdctl image --animate /tmp/damaged.gif 2>/tmp/said; echo $?; } >/tmp/status &");
	EXPECT_TRUE(wait_dots(corner(36, 0), SHOW_MS));
	EXPECT_TRUE(wait_dots(corner(36, 12), SHOW_MS));
	EXPECT_TRUE(wait_file("/tmp/status", "1\n"));
	EXPECT_TRUE(wait_dots(plain_dots(3), SHOW_MS));
	EXPECT_STREQ("1\n", shell_output("grep -c 'broken image' /tmp/said"));

	/* A file that is cut short is refused before any of it is shown. */
	shell("head -c -10 " IMAGES "moving.gif >/tmp/cut.gif");
	EXPECT_TRUE(refused("lcdctl image --animate /tmp/cut.gif", "ends too soon"));
	EXPECT_EQ(MODULE_DOTS, dark_dots(0, 0, 36, 24));
}

TEST_F(dots, a_level_keeps_the_colour)
{
	rig_up("ctl-pair");
	lcdctl("backlight off");
	lcdctl("backlight -m 0 red");
	lcdctl("backlight 50%");
	EXPECT_TRUE(wait_backlight(0, 0x800000, SHOW_MS));
	EXPECT_TRUE(wait_backlight(1, 0x808000, SHOW_MS));
	lcdctl("backlight 0");
	EXPECT_TRUE(wait_backlight(0, 0, SHOW_MS));
}

TEST_F(dots, pattern_and_backlight)
{
	rig_up("ctl-pair");
	lcdctl("pattern");
	EXPECT_EQ(2 * 24, dark_dots(35, 0, 2, 24));
	EXPECT_EQ(9, dark_dots(37, 1, 3, 3));
	/* A 0 is hollow, and a 1 is not. */
	EXPECT_EQ(0, dark_dots(17, 11, 2, 2));
	EXPECT_GT(dark_dots(52, 11, 4, 2), 0);

	lcdctl("backlight red");
	lcdctl("backlight -m 1 '#ff8000'");
	sleep_ms(WAIT_MS);
	EXPECT_EQ(0xff0000, rig_glass()->backlight[0]);
	EXPECT_EQ(0xff8000, rig_glass()->backlight[1]);
}

TEST_F(dots, greys_are_used_where_the_panel_has_them)
{
	close(fb_up("nkk-grey"));
	write_file("/tmp/grey.pgm", "P2 1 1 3 2\n");
	lcdctl("image --fit stretch /tmp/grey.pgm");
	EXPECT_TRUE(wait_dots(plain_dots(1), SHOW_MS));
}

TEST_F(dots, an_icon_gets_a_grey_for_each_of_its_colours)
{
	int seen = 0;

	close(fb_up("nkk-grey"));
	/* White, and then yellow, green and blue stripes */
	write_file("/tmp/stripes.ppm", "P3 4 1 3  3 3 3  3 2 0  0 2 0  0 0 2\n");
	lcdctl("image --fit stretch --treatment icon /tmp/stripes.ppm");
	sleep_ms(WAIT_MS);
	for (int x = 4; x < 36; x += 9)
		seen = seen << 4 | rig_glass()->dots[12 * 36 + x];
	EXPECT_EQ(0x0123, seen);
}

TEST_F(dots, a_bus_that_has_just_failed_is_reported)
{
	close(fb_up("lb-graph"));
	rig_control("fail", -1);
	EXPECT_TRUE(refused("lcdctl -p fb0 pattern", "does not respond"));
	rig_control("fail", 0);
}

TEST_F(dots, counters)
{
	close(fb_up("nkk-spi"));
	EXPECT_EQ(0, shell("lcdctl counters | grep -q '^late_rows '"));
	EXPECT_NE(0, shell("lcdctl counters | grep -q histo"));
}

TEST_F(dots, refusals)
{
	static const char *const types[] = { "png", "jpg", "bmp", "gif", "pbm" };

	rig_up("demo-lcdot24");
	lcdctl("image " IMAGES "corner.png");
	for (size_t i = 0; i < ARRAY_SIZE(types); i++) {
		shell("head -c -30 " IMAGES "corner.%s >/tmp/cut", types[i]);
		EXPECT_TRUE(refused("lcdctl image --invert /tmp/cut", "broken image"))
			TH_LOG("%s", types[i]);
	}
	EXPECT_TRUE(refused("lcdctl image " IMAGES "huge.png", "limit of 64 megapixels"));
	EXPECT_TRUE(refused("lcdctl image /init", "not a PNG, JPEG, BMP, GIF or PNM"));
	EXPECT_TRUE(refused("lcdctl image /nowhere", "No such file"));
	EXPECT_TRUE(refused("lcdctl -m 1 label x", "its modules are 0 to 0"));
	EXPECT_TRUE(refused("lcdctl label Donaudampfschifffahrtsgesellschaft", "does not fit"));
	EXPECT_TRUE(refused("lcdctl label เล่น", "(U+0E40); install fonts-noto-core"));
	write_file("/tmp/icon", "<svg/>");
	EXPECT_TRUE(refused("lcdctl image /tmp/icon", "needs the package librsvg2-2"));
	EXPECT_TRUE(refused("lcdctl label --font /init x", "not a font"));
	EXPECT_TRUE(wait_dots(corner(36, 0), AT_ONCE_MS));
}

TEST_HARNESS_MAIN
