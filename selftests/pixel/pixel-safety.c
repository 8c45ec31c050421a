// SPDX-License-Identifier: GPL-2.0
/*
 * Nothing that the system does harms a dot panel. The models judge the order of
 * power, scan and clock throughout; the checks here are of where things end up.
 */
#include "lib/bench.h"
#include "lib/dots.h"

#define CUT_OFF_MS	10

BENCH_FIXTURE(safety);

FIXTURE(switched) {};
FIXTURE_VARIANT(switched) {
	const char *rig, *supply, *module;
};

#define SWITCHED(name, ...) FIXTURE_VARIANT_ADD(switched, name) { __VA_ARGS__ }
SWITCHED(nkk_gpio, "nkk-gpio", "vlc", "auxlcd_nkk36x24");
SWITCHED(nkk_spi, "nkk-regulator", "vlc", "auxlcd_nkk36x24");
SWITCHED(lcdot_pwm, "lcdot-regulator", "vcc", "auxlcd_lcdot24");
SWITCHED(lcdot_spi, "lcdot-spi", "vcc", "auxlcd_lcdot24");

FIXTURE_SETUP(switched)
{
	bench_begin();
}

FIXTURE_TEARDOWN_PARENT(switched)
{
	if (!bench_end())
		_metadata->exit_code = KSFT_FAIL;
}

/* Whether the scan or the clock stands still. */
static bool is_at_rest(const char *supply)
{
	s64 latches;

	sleep_ms(5);
	if (!strcmp(supply, "vcc"))
		return !rig_stat("clock");
	latches = rig_stat("latches");
	sleep_ms(10);
	return rig_stat("latches") == latches;
}

TEST_F(switched, blanking)
{
	int fd = fb_up(variant->rig);
	u8 *dots = random_dots(1);

	ASSERT_EQ(0, ioctl(fd, FBIOBLANK, FB_BLANK_POWERDOWN));
	fb_draw(fd, dots);
	EXPECT_EQ(0, fb_wait(fd));
	EXPECT_EQ(0, rig_stat(variant->supply));
	EXPECT_TRUE(is_at_rest(variant->supply));

	for (int i = 0; i < 10; i++) {
		ASSERT_EQ(0, ioctl(fd, FBIOBLANK, i % 2 ? FB_BLANK_UNBLANK : FB_BLANK_NORMAL));
		sleep_ms(i * 7);
	}
	EXPECT_TRUE(wait_dots(dots, SHOW_MS));
}

TEST_F(switched, suspend_and_resume)
{
	s64 power_ups;

	EXPECT_TRUE(fb_shows_random(fb_up(variant->rig), 1));
	power_ups = rig_stat("power_ups");
	suspend_for(2);
	EXPECT_TRUE(wait_dots(random_dots(1), SHOW_MS));
	EXPECT_LT(power_ups, rig_stat("power_ups"));
}

TEST_F(switched, unbind_and_rmmod)
{
	EXPECT_TRUE(fb_shows_random(fb_up(variant->rig), 1));
	rig_unbind(FB);
	EXPECT_EQ(0, rig_stat(variant->supply));
	EXPECT_TRUE(is_at_rest(variant->supply));

	ASSERT_EQ(0, rig_bind());
	EXPECT_TRUE(fb_shows_random(rig_open(FB, O_RDWR), 2));
	ASSERT_EQ(0, shell("rmmod %s", variant->module));
	EXPECT_EQ(0, rig_stat(variant->supply));
	EXPECT_TRUE(is_at_rest(variant->supply));
}

TEST_F(safety, nkk_does_not_wait_for_its_backlights)
{
	int fd;

	NEEDS_MODULE("leds_pwm_multicolor");
	fd = fb_up("nkk-wired/board");
	fb_draw(fd, plain_dots(GLASS_DARK));
	EXPECT_TRUE(wait_dots(plain_dots(GLASS_DARK), SHOW_MS));
	rig_up("nkk-wired");
	sleep_ms(2000);
	set_led(panel_file("backlight1"), "255 0 0");
	EXPECT_TRUE(wait_backlight(0, 0xff0000, SHOW_MS));
}

TEST_F(safety, lcdot_waits_for_its_supply)
{
	rig_up("lcdot-regulator/board");
	rig_up("lcdot-regulator/lcdot");
	EXPECT_EQ(NULL, rig_sysfs(FB));
	EXPECT_TRUE(fb_shows_random(fb_up("lcdot-regulator/vcc"), 1));
	rig_down("lcdot-regulator/lcdot");
}

static const struct {
	const char *control;
	int value, error;
} faults[] = { { "fail", -1, EIO }, { "stall", 1, ETIMEDOUT } };

/* Break the bus in each way, and mend it. Returns the longest that the power stayed on. */
static s64 break_the_bus(struct __test_metadata *_metadata, int fd, const char *supply)
{
	s64 longest = 0;

	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		u8 *latest = random_dots(10 + i);
		s64 start = rig_stat("now_ns");
		int error;

		rig_control(faults[i].control, faults[i].value);
		EXPECT_TRUE(wait_stat(supply, 0, SHOW_MS));
		start = rig_stat(format("%s_ns", supply)) - start;
		longest = start > longest ? start : longest;

		fb_draw(fd, random_dots(i));
		error = fsync(fd) ? errno : 0;
		EXPECT_NE(0, error);
		if (!debug_kernel())
			EXPECT_EQ(faults[i].error, error);
		EXPECT_GT(0, fb_wait(fd));
		fb_draw(fd, latest);
		sleep_ms(1000);
		EXPECT_EQ(0, rig_stat(supply));

		rig_control(faults[i].control, 0);
		EXPECT_TRUE(wait_dots(latest, SHOW_MS));
		if (!debug_kernel())
			EXPECT_EQ(0, fsync(fd));
	}
	return longest;
}

TEST_F(safety, nkk_loses_vlc_with_its_bus_even_under_load)
{
	static const char *const rigs[] = { "nkk-spi", "nkk-regulator" };

	for (size_t i = 0; i < ARRAY_SIZE(rigs); i++) {
		int fd = fb_up(rigs[i]);
		s64 start;

		rig_forgive("nkk-row-long");
		start = break_the_bus(_metadata, fd, "vlc");
		if (!debug_kernel()) {
			EXPECT_GE(CUT_OFF_MS * MS, start);
			load_start();
			start = rig_stat("now_ns");
			rig_control("stall", 1);
			EXPECT_TRUE(wait_stat("vlc", 0, SHOW_MS));
			load_stop();
			EXPECT_GE(CUT_OFF_MS * MS, rig_stat("vlc_ns") - start);
			rig_control("stall", 0);
		}
		rig_down(rigs[i]);
	}
	EXPECT_GE(10, kernel_said("cannot drive the panel"));
}

TEST_F(safety, lcdot_loses_power_with_its_bus)
{
	s64 longest = break_the_bus(_metadata, fb_up("lcdot-spi"), "vcc");

	if (!debug_kernel())
		EXPECT_GE(CUT_OFF_MS * MS, longest);
	EXPECT_GE(10, kernel_said("cannot drive the panel"));
}

TEST_F(safety, a_writer_cannot_flood_the_log_through_a_dead_bus)
{
	static const char *const rigs[] = { "nkk-spi", "lcdot-spi" };

	for (size_t i = 0; i < ARRAY_SIZE(rigs); i++) {
		int fd = fb_up(rigs[i]), lines = kernel_said("spi");

		rig_forgive("nkk-row-long");
		rig_control("fail", -1);
		for (u32 round = 0; round < 100; round++) {
			u32 pixel = round % 2 ? ~0U : 0;

			ASSERT_EQ(sizeof(pixel), pwrite(fd, &pixel, sizeof(pixel), 0));
			sleep_ms(10);
		}
		EXPECT_GE(lines + 15, kernel_said("spi"));
		rig_down(rigs[i]);
	}
}

TEST_F(safety, lcdot_loses_power_when_no_clock_is_sensed)
{
	int fd;

	fd = fb_up("lcdot-pwm");
	rig_control("cut-sense", 1);
	fb_draw(fd, random_dots(1));
	EXPECT_EQ(-ETIMEDOUT, fb_wait(fd));
	EXPECT_EQ(0, rig_stat("vcc"));
	rig_control("cut-sense", 0);
	EXPECT_TRUE(wait_dots(random_dots(1), SHOW_MS));
}

TEST_F(safety, a_bus_that_fails_from_the_start_gets_no_power)
{
	s64 power_ups;

	fb_up("nkk-spi");
	rig_unbind(FB);
	power_ups = rig_stat("power_ups");
	rig_control("fail", -1);
	ASSERT_EQ(0, rig_bind());
	sleep_ms(200);
	EXPECT_EQ(power_ups, rig_stat("power_ups"));
	rig_down("nkk-spi");

	fb_up("lcdot-spi");
	rig_unbind(FB);
	power_ups = rig_stat("power_ups");
	rig_control("fail", -1);
	EXPECT_EQ(-EIO, rig_bind());
	EXPECT_EQ(power_ups, rig_stat("power_ups"));
}

TEST_F(safety, unbind_while_the_bus_hangs)
{
	static const char *const rigs[] = { "nkk-spi", "lcdot-spi" };

	for (size_t i = 0; i < ARRAY_SIZE(rigs); i++) {
		fb_up(rigs[i]);
		rig_forgive("nkk-row-long");
		rig_control("stall", 1);
		rig_unbind(FB);
		EXPECT_EQ(0, rig_stat(i ? "vcc" : "vlc"));
		rig_down(rigs[i]);
	}
}

TEST_F(safety, nkk_without_a_switch_scans_on)
{
	int fd = fb_up("nkk-unswitched");

	EXPECT_TRUE(fb_shows_random(fd, 1));
	ASSERT_EQ(0, ioctl(fd, FBIOBLANK, FB_BLANK_POWERDOWN));
	EXPECT_TRUE(wait_dots(plain_dots(0), SHOW_MS));
	EXPECT_FALSE(is_at_rest("vlc"));
	ASSERT_EQ(0, ioctl(fd, FBIOBLANK, FB_BLANK_UNBLANK));

	/* The SPI controller may be suspended before the refusal, or fail; no row may stall. */
	rig_forgive("nkk-row-long");
	rig_forgive("nkk-half-row");
	EXPECT_EQ(-EBUSY, try_suspend_for(2));
	EXPECT_EQ(1, kernel_said("refusing to suspend"));
	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		rig_control(faults[i].control, faults[i].value);
		sleep_ms(300);
		rig_control(faults[i].control, 0);
		EXPECT_TRUE(wait_dots(random_dots(1), SHOW_MS));
	}
	EXPECT_EQ(1, kernel_said("vlc cannot be switched off"));
	if (!debug_kernel())
		EXPECT_EQ(0, rig_stat("nkk-stall"));

	/* With no driver there is no scan; the best left is to select no row. */
	rig_forgive("nkk-no-flm");
	rig_forgive("nkk-stall");
	rig_forgive("nkk-row-short");
	rig_unbind(FB);
	EXPECT_LT(0, rig_stat("nkk-no-flm"));
	EXPECT_EQ(GLASS_MODULE_HEIGHT, rig_stat("next_row"));
}

TEST_F(safety, lcdot_without_a_switch_keeps_its_clock_for_good)
{
	int fd;

	fd = fb_up("lcdot-pwm-runs-on");
	EXPECT_TRUE(fb_shows_random(fd, 1));
	ASSERT_EQ(0, ioctl(fd, FBIOBLANK, FB_BLANK_POWERDOWN));
	EXPECT_TRUE(wait_dots(plain_dots(0), SHOW_MS));
	ASSERT_EQ(0, ioctl(fd, FBIOBLANK, FB_BLANK_UNBLANK));
	EXPECT_EQ(-EBUSY, try_suspend_for(2));
	EXPECT_EQ(1, kernel_said("refusing to suspend"));
	EXPECT_TRUE(wait_dots(random_dots(1), SHOW_MS));
	EXPECT_EQ(1, kernel_said("vcc cannot be switched off"));

	ASSERT_EQ(0, shell("rmmod auxlcd_lcdot24"));
	EXPECT_EQ(1, rig_stat("clock"));
	ASSERT_EQ(0, shell("drivers"));
	EXPECT_TRUE(fb_shows_random(rig_open(FB, O_RDWR), 2));
}

TEST_HARNESS_MAIN
