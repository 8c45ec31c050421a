// SPDX-License-Identifier: GPL-2.0
/* The LCDOT-24's wirings, registers and backlight. */
#include "lib/bench.h"
#include "lib/dots.h"

#define REPAIR_MS	5000

BENCH_FIXTURE(lcdot);

TEST_F(lcdot, pwm_suits_either_edge_and_any_clock)
{
	static const char *const rigs[] = { "lcdot-pwm", "lcdot-rising", "lcdot-slow" };

	for (size_t i = 0; i < ARRAY_SIZE(rigs); i++) {
		EXPECT_TRUE(fb_shows_random(fb_up(rigs[i]), i));
		EXPECT_EQ(0, panel_number("statistics/resent_packets"));
		EXPECT_GE(12 * rig_stat("period_ns"), rig_stat("longest_masked_ns"));
		rig_down(rigs[i]);
	}
}

TEST_F(lcdot, registers_follow_the_real_clock)
{
	EXPECT_TRUE(fb_shows_random(fb_up("lcdot-coarse"), 1));
	EXPECT_GE(2500, labs(panel_number("clock_hz") - 250000));
}

TEST_F(lcdot, a_busy_machine_breaks_nothing)
{
	int fd;

	JUDGES_TIMING();
	fd = fb_up("lcdot-pwm");
	load_start();
	for (int round = 0; round < 3; round++)
		EXPECT_TRUE(fb_shows_random(fd, round));
	load_stop();
}

TEST_F(lcdot, a_fast_writer_leaves_half_of_the_cpu)
{
	s64 start, words;
	u8 *dots[2];
	int fd;

	JUDGES_TIMING();
	fd = fb_up("lcdot-pwm");
	dots[0] = random_dots(1);
	dots[1] = random_dots(2);
	sleep_ms(50);
	words = rig_stat("words");
	start = now_ns();
	for (int round = 0; round < 40; round++) {
		fb_draw(fd, dots[round % 2]);
		EXPECT_EQ(0, fb_wait(fd));
	}
	EXPECT_GE((now_ns() - start) * 55 / 100, (rig_stat("words") - words) * 48 * US);
}

TEST_F(lcdot, backlight_takes_the_nearest_of_nine_values)
{
	static const struct {
		const char *red_green;
		u8 value;
	} cases[] = {
		{ "0 0", 0x00 }, { "0 128", 0x03 }, { "0 255", 0x33 },
		{ "128 0", 0x0c }, { "255 0", 0xcc }, { "128 128", 0x0f },
		{ "255 255", 0xff }, { "128 255", 0x3f }, { "255 128", 0xcf },
		{ "63 64", 0x03 }, { "191 192", 0x3f }, { "4294967295 256", 0xff },
	};

	fb_up("lcdot-spi");
	EXPECT_STREQ("red green\n", read_file(panel_file("backlight0/multi_index")));
	EXPECT_EQ(0x33, rig_stat("colour0"));
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		set_led(panel_file("backlight0"), cases[i].red_green);
		EXPECT_TRUE(wait_stat("colour0", cases[i].value, SHOW_MS));
	}
	write_file(panel_file("backlight0/brightness"), "100");
	EXPECT_TRUE(wait_stat("colour0", 0x0f, SHOW_MS));
}

/* At 250 kHz, table 5.7 allows 0x08 to 0x48. The model judges each step. */
TEST_F(lcdot, contrast_stays_inside_the_table)
{
	fb_up("lcdot-pwm");
	EXPECT_EQ(0x22, rig_stat("frequency"));
	for (int contrast = 0; contrast <= 100; contrast++) {
		write_file(panel_file("contrast"), format("%d", contrast));
		sleep_ms(2);
		if (!contrast)
			EXPECT_TRUE(wait_stat("frequency", 0x48, SHOW_MS));
	}
	EXPECT_EQ(-ERANGE, try_write_file(panel_file("contrast"), "101"));
	EXPECT_EQ(-EINVAL, try_write_file(panel_file("contrast"), "-1"));
	EXPECT_TRUE(wait_stat("frequency", 0x08, SHOW_MS));
}

/* Darkens a dot of display @changed, and returns a bit for each display that got a frame. */
static u32 displays_sent_to(int fd, u8 *dots, u32 changed)
{
	const struct glass *glass = rig_glass();
	u32 across = glass->width / 36, count = glass->modules, sent = 0;
	s64 before[10];

	/* The glass shows a picture before its last packet has ended. */
	if (fb_wait(fd))
		fail("the panel is not ready");
	for (u32 i = 0; i < count; i++)
		before[i] = rig_stat(format("frames%u", i));
	dots[changed / across * 24 * across * 36 + changed % across * 36] ^= GLASS_DARK;
	fb_draw(fd, dots);
	if (fb_wait(fd) || !wait_dots(dots, 0))
		fail("display %u did not change", changed);
	for (u32 i = 0; i < count; i++)
		sent |= (rig_stat(format("frames%u", i)) != before[i]) << i;
	return sent;
}

TEST_F(lcdot, ten_displays_and_only_the_changed_one_is_sent_to)
{
	static const char *const rigs[] = { "lcdot-lines", "lcdot-decoder" };

	for (size_t i = 0; i < ARRAY_SIZE(rigs); i++) {
		int fd = fb_up(rigs[i]);

		/* Every line moves at once. */
		fb_draw(fd, plain_dots(GLASS_DARK));
		EXPECT_EQ(0, fb_wait(fd));
		EXPECT_TRUE(wait_dots(plain_dots(GLASS_DARK), 0));

		EXPECT_TRUE(fb_shows_random(fd, 1));
		EXPECT_EQ(1 << 7, displays_sent_to(fd, random_dots(1), 7));
		set_led(panel_file("backlight9"), "255 0");
		EXPECT_TRUE(wait_backlight(9, 0xff0000, SHOW_MS));
		EXPECT_TRUE(wait_backlight(8, 0x00ff00, 0));
		rig_down(rigs[i]);
	}
}

TEST_F(lcdot, a_frame_stops_after_its_last_change)
{
	s64 words;
	int fd;

	fd = fb_up("lcdot-spi");
	words = rig_stat("words");
	EXPECT_EQ(1, displays_sent_to(fd, plain_dots(0), 0));
	/* Start, command, the five bytes that hold the top row, and end */
	EXPECT_EQ(8, rig_stat("words") - words);
}

TEST_F(lcdot, a_brown_out_mends_itself)
{
	int fd;

	fd = fb_up("lcdot-pwm");
	EXPECT_TRUE(fb_shows_random(fd, 1));
	for (int round = 0; round < 2; round++) {
		rig_control("power-dip", 0);
		EXPECT_TRUE(wait_dots(random_dots(1), REPAIR_MS));
		EXPECT_TRUE(wait_backlight(0, 0x00ff00, 100));
	}
}

TEST_F(lcdot, a_repair_gives_way_to_a_new_picture)
{
	const s64 repair_words = 124;
	s64 words, drawn_at;
	int fd;

	fd = fb_up("lcdot-pwm");
	sleep_ms(100);
	words = rig_stat("words");
	rig_control("power-dip", 0);
	await_traffic("words", 30);
	fb_draw(fd, random_dots(1));
	drawn_at = rig_stat("words") - words;
	ASSERT_GT(100, drawn_at);
	EXPECT_EQ(0, fb_wait(fd));
	EXPECT_TRUE(wait_dots(random_dots(1), 0) && wait_backlight(0, 0x00ff00, 0));
	EXPECT_GT(drawn_at + repair_words + 8, rig_stat("words") - words);
}

TEST_F(lcdot, behind_a_decoder_displays_are_mended_in_turn)
{
	EXPECT_TRUE(fb_shows_random(fb_up("lcdot-decoder"), 1));
	rig_control("power-dip", 9);
	sleep_ms(9 * 4000 - 2000);
	EXPECT_TRUE(wait_dots(random_dots(1), 2 * REPAIR_MS));
}

TEST_F(lcdot, spi_keeps_the_clock_on_a_quiet_machine)
{
	int fd;

	JUDGES_TIMING();
	fd = fb_up("lcdot-spi");
	fb_draw(fd, random_dots(1));
	sleep_ms(5);
	rig_forgive("lcdot-clock-pause");
	sleep_ms(200);
	EXPECT_EQ(0, rig_stat("lcdot-clock-pause"));
	EXPECT_TRUE(wait_dots(random_dots(1), 0));
}

TEST_F(lcdot, spi_warns_once_of_clock_gaps)
{
	long gaps;

	fb_up("lcdot-spi");
	gaps = panel_number("statistics/clock_gaps");
	for (int round = 0; round < 3; round++) {
		rig_control("stall", 1);
		sleep_ms(2);
		rig_control("stall", 0);
		sleep_ms(10);
	}
	EXPECT_LE(gaps + 3, panel_number("statistics/clock_gaps"));
	EXPECT_EQ(1, kernel_said("use the PWM wiring"));
}

TEST_F(lcdot, impossible_trees_are_refused_by_name)
{
	EXPECT_TRUE(is_refused("lcdot-too-slow", "pwms gives a clock of 40000 Hz"));
	EXPECT_TRUE(is_refused("lcdot-slow-lines", "these GPIO lines need a period"));
	EXPECT_TRUE(is_refused("lcdot-expander", "data-gpios can sleep"));
	EXPECT_TRUE(is_refused("lcdot-spi-too-fast", "spi-max-frequency gives"));
	EXPECT_TRUE(is_refused("lcdot-bad-contrast", "lcd-solution,contrast must"));
	EXPECT_TRUE(is_refused("lcdot-too-many", "lcd-solution,displays must"));
	EXPECT_TRUE(is_refused("lcdot-no-sense", "its wire to clock-sense-gpios"));
}

/* The model judges the frequency register by the real clock, at the highest value allowed. */
TEST_F(lcdot, a_pwm_that_rounds_up_a_little)
{
	EXPECT_TRUE(fb_shows_random(fb_up("lcdot-rounds-up"), 1));
	EXPECT_EQ(4070, rig_stat("period_ns"));
	EXPECT_EQ(0, panel_number("contrast"));
	EXPECT_EQ(0x46, rig_stat("frequency"));
	rig_down("lcdot-rounds-up");

	EXPECT_TRUE(is_refused("lcdot-rounds-out", "the controller, by its rounding,"));
}

TEST_HARNESS_MAIN
