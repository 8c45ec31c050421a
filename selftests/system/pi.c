// SPDX-License-Identifier: GPL-2.0
/* The shipped overlays, on boards with a Raspberry Pi's habits. */
#include "lib/bench.h"
#include "lib/dots.h"
#include "lib/text.h"

BENCH_FIXTURE(pi);

static bool has_link(const char *name)
{
	for (int waited = 0; waited < SHOW_MS; waited += 50) {
		if (!access(panel_file(format("%s/brightness", name)), F_OK))
			return true;
		sleep_ms(50);
	}
	return false;
}

TEST_F(pi, nkk_shows_pictures_with_no_backlight_driver_and_attaches_it_later)
{
	ASSERT_EQ(0, shell("rmmod auxlcd_led_group"));
	EXPECT_TRUE(fb_shows_random(fb_up("pi-nkk-rgb"), 1));
	sleep_ms(debug_kernel() ? 100 : 500);
	EXPECT_EQ(-1, access(panel_file("backlight0"), F_OK));

	/* The second time round, the driver has been there and gone. */
	for (int round = 0; round < 2; round++) {
		ASSERT_EQ(0, shell("modprobe auxlcd_led_group"));
		ASSERT_TRUE(has_link("backlight0"));
		EXPECT_STREQ("red green blue\n", read_file(panel_file("backlight0/multi_index")));
		set_led(panel_file("backlight0"), round ? "0 9 1" : "1 0 1");
		EXPECT_TRUE(wait_backlight(0, round ? 0x00ffff : 0xff00ff, SHOW_MS));
		ASSERT_EQ(0, shell("rmmod auxlcd_led_group"));
		EXPECT_TRUE(wait_backlight(0, 0, SHOW_MS));
		EXPECT_TRUE(fb_shows_random(rig_open(FB, O_RDWR), 2 + round));
	}
}

TEST_F(pi, nkk_with_a_bicolour_backlight)
{
	fb_up("pi-nkk-bicolour");
	ASSERT_TRUE(has_link("backlight0"));
	set_led(panel_file("backlight0"), "1 1");
	EXPECT_TRUE(wait_backlight(0, 0xffff00, SHOW_MS));
	EXPECT_EQ(1, panel_number("supply_switch"));
}

/* fw_devlink reads a node only once, so the second rig is as on a kernel that has it switched off. */
TEST_F(pi, a_colour_backlight_goes_and_comes_with_the_driver_of_its_leds)
{
	const char *driver = "/sys/bus/platform/drivers/leds-gpio", *leds;

	rig_up("pi-nkk-bicolour");
	ASSERT_TRUE(has_link("backlight0"));
	rig_down("pi-nkk-bicolour");
	rig_up("pi-nkk-bicolour");
	ASSERT_TRUE(has_link("backlight0"));
	leds = shell_output("cd %s; printf %%s *auxlcd-colours", driver);
	write_file(format("%s/unbind", driver), leds);
	EXPECT_EQ(-1, access(panel_file("backlight0/brightness"), F_OK));
	write_file(format("%s/bind", driver), leds);
	ASSERT_TRUE(has_link("backlight0"));
	set_led(panel_file("backlight0"), "1 0");
	EXPECT_TRUE(wait_backlight(0, 0xff0000, SHOW_MS));
}

TEST_F(pi, forty_eight_nkk_modules_keep_time_on_spi_at_40_percent)
{
	JUDGES_TIMING();
	EXPECT_TRUE(fb_shows_random(fb_up("pi-nkk-48"), 1));
	rig_control("spi-percent", 100);
	sleep_ms(30);
	EXPECT_EQ(0, panel_number("statistics/late_rows"));
	EXPECT_EQ(0, kernel_said("core_freq_min"));
}

TEST_F(pi, an_nkk_chain_with_no_room_gets_one_line)
{
	int fd;

	JUDGES_TIMING();
	fd = fb_up("nkk-spi-48");
	rig_forgive("nkk-row-long");
	rig_control("spi-percent", 40);
	EXPECT_TRUE(fb_shows_random(fd, 1));
	sleep_ms(200);
	EXPECT_LT(100, panel_number("statistics/late_rows"));
	EXPECT_EQ(1, kernel_said("raise spi-max-frequency, or set core_freq_min"));
}

/* The model holds the register against the clock whenever either changes. */
TEST_F(pi, lcdot_keeps_its_frequency_rule_on_spi_at_40_percent)
{
	static const char *const contrasts[] = { "60", "0", "100" };
	int fd = fb_up("pi-lcdot-spi");

	for (size_t i = 0; i < ARRAY_SIZE(contrasts); i++) {
		write_file(panel_file("contrast"), contrasts[i]);
		rig_control("spi-percent", 40);
		EXPECT_TRUE(fb_shows_random(fd, 2 * i));
		EXPECT_EQ(10000, rig_stat("period_ns"));
		rig_control("spi-percent", 100);
		EXPECT_TRUE(fb_shows_random(fd, 2 * i + 1));
	}
	EXPECT_EQ(0, kernel_said("core_freq_min"));

	fb_up("lcdot-spi");
	EXPECT_EQ(1, kernel_said("raise spi-max-frequency to 125000, or set core_freq_min"));
}

TEST_F(pi, lcdot_gets_its_clock_back_after_rmmod)
{
	EXPECT_TRUE(fb_shows_random(fb_up("pi-lcdot"), 1));
	for (int round = 0; round < 2; round++) {
		/* Nothing can keep this PWM going while no driver holds it. */
		rig_forgive("lcdot-no-clock");
		ASSERT_EQ(0, shell("rmmod auxlcd_lcdot24"));
		EXPECT_EQ(0, rig_stat("clock"));
		ASSERT_EQ(0, shell("modprobe auxlcd_lcdot24"));
		rig_enforce("lcdot-no-clock");
		EXPECT_TRUE(fb_shows_random(rig_open(FB, O_RDWR), 2 + round));
	}
}

/* The model judges the frequency register by the real clock. */
static void expect_longer_period(struct __test_metadata *_metadata, const char *rig)
{
	int lines = kernel_said("cannot follow a period"), fd = fb_up(rig);

	EXPECT_TRUE(fb_shows_random(fd, 1));
	EXPECT_EQ(1000 * MS / rig_stat("period_ns"), panel_number("clock_hz"));
	EXPECT_EQ(lines + 1, kernel_said("cannot follow a period"));
	EXPECT_EQ(0, panel_number("statistics/faults"));
	rig_down(rig);
}

TEST_F(pi, lcdot_lengthens_a_period_that_its_pins_cannot_follow)
{
	expect_longer_period(_metadata, "pi5-lcdot");
	expect_longer_period(_metadata, "lcdot-too-fast");
}

TEST_F(pi, lcdot_lengthens_its_period_when_the_cpu_slows_down)
{
	int fd = fb_up("lcdot-pwm");

	rig_forgive("lcdot-framing");
	rig_forgive("lcdot-order");
	rig_forgive("lcdot-setup");
	rig_forgive("lcdot-hold");
	rig_control("gpio-read-ns", 2200);
	EXPECT_TRUE(fb_shows_random(fd, 1));
	EXPECT_LT(4000, rig_stat("period_ns"));
}

TEST_F(pi, dot_panels_need_no_clock_source_finer_than_a_microsecond)
{
	JUDGES_TIMING();
	EXPECT_TRUE(fb_shows_random(fb_up("lcdot-zero"), 1));
	EXPECT_STREQ("auxlcd-sim-1mhz\n",
		     read_file("/sys/devices/system/clocksource/clocksource0/current_clocksource"));
	EXPECT_EQ(1000 * MS / rig_stat("period_ns"), panel_number("clock_hz"));
	EXPECT_EQ(0, panel_number("statistics/resent_packets"));
	rig_down("lcdot-zero");

	expect_longer_period(_metadata, "lcdot-zero-fast");
	EXPECT_TRUE(fb_shows_random(fb_up("nkk-zero"), 1));
}

/* Slow pins, a coarse clock source and USB's FIQ, all from the start. No rule is forgiven. */
TEST_F(pi, lcdot_on_a_zero)
{
	JUDGES_TIMING();
	EXPECT_TRUE(fb_shows_random(fb_up("pi-zero-lcdot"), 1));
	EXPECT_EQ(0, panel_number("statistics/faults"));
}

/* These modules take 3 ms for a command, and say so by DTR. */
TEST_F(pi, lb524_is_paced_by_cts_or_by_a_gpio)
{
	static const char *const rigs[] = { "pi-lb524-cts", "pi-lb524-ready" };

	for (size_t i = 0; i < ARRAY_SIZE(rigs); i++) {
		show(text_up(rigs[i]), "paced é");
		EXPECT_TRUE(wait_shown("paced é", 0));
	}
}

TEST_HARNESS_MAIN
