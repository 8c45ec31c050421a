// SPDX-License-Identifier: GPL-2.0
/* The NKK's wirings, chains and scan. */
#include "lib/bench.h"
#include "lib/dots.h"

BENCH_FIXTURE(nkk);

TEST_F(nkk, chains_on_gpio)
{
	EXPECT_TRUE(fb_shows_random(fb_up("nkk-gpio"), 1));
	rig_down("nkk-gpio");
	EXPECT_TRUE(fb_shows_random(fb_up("nkk-gpio-5"), 2));
}

TEST_F(nkk, rows_that_repeat_on_gpio)
{
	const size_t width = 5 * GLASS_MODULE_WIDTH;
	int fd = fb_up("nkk-gpio-5");
	u8 *dots = random_dots(1);

	/* In threes: a row, the same again, and the same but for a dot of one module. */
	for (size_t y = 0; y < GLASS_MODULE_HEIGHT; y += 3) {
		memcpy(dots + (y + 1) * width, dots + y * width, width);
		memcpy(dots + (y + 2) * width, dots + y * width, width);
		dots[(y + 2) * width + y * (width - 1) / 21] ^= GLASS_DARK;
	}
	fb_draw(fd, dots);
	EXPECT_TRUE(wait_dots(dots, SHOW_MS));
	fb_draw(fd, plain_dots(GLASS_DARK));
	EXPECT_TRUE(wait_dots(plain_dots(GLASS_DARK), SHOW_MS));
}

TEST_F(nkk, a_grid)
{
	int fd = fb_up("nkk-grid");

	EXPECT_EQ(108, fb_mode(fd).xres);
	EXPECT_EQ(48, fb_mode(fd).yres);
	EXPECT_TRUE(fb_shows_random(fd, 1));
}

TEST_F(nkk, forty_eight_modules_keep_time_under_load)
{
	int fd;

	JUDGES_TIMING();
	fd = fb_up("nkk-spi-48");
	load_start();
	EXPECT_TRUE(fb_shows_random(fd, 1));
	EXPECT_TRUE(fb_shows_random(fd, 2));
	load_stop();
	EXPECT_LE(700 * US, rig_stat("shortest_ns"));
	EXPECT_GE(1200 * US, rig_stat("longest_ns"));
	EXPECT_EQ(0, panel_number("statistics/late_rows"));
}

TEST_F(nkk, four_greys)
{
	int fd = fb_up("nkk-grey");
	u8 *dots = plain_dots(0);

	for (u32 depth = 8; depth <= 32; depth *= 2) {
		for (int i = 0; i < MODULE_DOTS; i++)
			dots[i] = (i + i / 36 + depth / 8) % 4;
		ASSERT_EQ(0, fb_set_depth(fd, depth));
		fb_draw(fd, dots);
		EXPECT_TRUE(wait_dots(dots, SHOW_MS));
	}

	write_file(panel_file("invert"), "1");
	for (int i = 0; i < MODULE_DOTS; i++)
		dots[i] = GLASS_DARK - dots[i];
	EXPECT_TRUE(wait_dots(dots, SHOW_MS));
}

TEST_F(nkk, the_scan_outlasts_vlc_by_two_frames)
{
	int fd = fb_up("nkk-gpio");

	ASSERT_EQ(0, ioctl(fd, FBIOBLANK, FB_BLANK_POWERDOWN));
	ASSERT_EQ(0, fb_wait(fd));
	EXPECT_EQ(0, rig_stat("vlc"));
	EXPECT_LE(47 * 900 * US, rig_stat("latched_ns") - rig_stat("vlc_ns"));
}

TEST_F(nkk, fewer_rows)
{
	int fd = fb_up("nkk-short");
	u8 *dots = random_dots(1);

	EXPECT_STREQ("36 10\n", read_file(panel_file("module_size")));
	EXPECT_EQ(1000, panel_number("row_period_us"));
	memset(dots + 10 * 36, 0, 14 * 36);
	fb_draw(fd, dots);
	EXPECT_TRUE(wait_dots(dots, SHOW_MS));
	EXPECT_EQ(10, rig_stat("rows"));
}

TEST_F(nkk, row_period_is_adjustable_within_the_limits)
{
	static const int periods_us[] = { 700, 1150 };
	char *file;

	JUDGES_TIMING();
	fb_up("nkk-gpio");
	file = panel_file("row_period_us");
	for (size_t i = 0; i < ARRAY_SIZE(periods_us); i++) {
		write_file(file, format("%d", periods_us[i]));
		sleep_ms(5);
		rig_control("reset-periods", 1);
		sleep_ms(100);
		EXPECT_LE((periods_us[i] - 25) * US, rig_stat("shortest_ns"));
		EXPECT_GE((periods_us[i] + 25) * US, rig_stat("longest_ns"));
	}
	EXPECT_EQ(-ERANGE, try_write_file(file, "699"));
	EXPECT_EQ(-ERANGE, try_write_file(file, "1151"));
	EXPECT_EQ(-EINVAL, try_write_file(file, "fast"));
	EXPECT_EQ(1150, panel_number("row_period_us"));
}

TEST_F(nkk, a_late_row_is_counted_and_not_latched_early)
{
	JUDGES_TIMING();
	fb_up("nkk-spi");
	rig_forgive("nkk-row-long");
	rig_control("stall", 1);
	sleep_ms(2);
	rig_control("stall", 0);
	sleep_ms(50);
	EXPECT_EQ(1, rig_stat("nkk-row-long"));
	EXPECT_EQ(1, panel_number("statistics/late_rows"));
	EXPECT_GE(10, labs(panel_number("statistics/worst_row_period_us") -
			   rig_stat("longest_ns") / US));
	EXPECT_EQ(0, panel_number("statistics/faults"));
}

TEST_F(nkk, impossible_trees_are_refused_by_name)
{
	EXPECT_TRUE(is_refused("nkk-bad-modules", "nkk,modules must be a number from 1 to 48"));
	EXPECT_TRUE(is_refused("nkk-bad-columns", "nkk,columns must divide"));
	EXPECT_TRUE(is_refused("nkk-bad-rows", "nkk,scan-rows must"));
	EXPECT_TRUE(is_refused("nkk-bad-period", "nkk,row-period-us must"));
	EXPECT_TRUE(is_refused("nkk-bad-rotation", "rotation must"));
	EXPECT_TRUE(is_refused("nkk-no-clock", "cannot get scp-gpios"));
	EXPECT_TRUE(is_refused("nkk-expander", "lp-gpios can sleep"));
	EXPECT_TRUE(is_refused("nkk-long-on-gpio", "put the chain on SPI"));
	EXPECT_TRUE(is_refused("nkk-slow-spi", "raise spi-max-frequency"));
}

TEST_HARNESS_MAIN
