// SPDX-License-Identifier: GPL-2.0
/* The NKK's switches and backlights. */
#include <time.h>

#include "lib/bench.h"
#include "lib/dots.h"

#define LIMITED	"/sys/class/leds/limited"

BENCH_FIXTURE(keys);

static void bounce(const char *first, const char *other, int module)
{
	for (int i = 0; i < 4; i++) {
		rig_control(first, module);
		usleep(700);
		rig_control(other, module);
		usleep(500);
	}
	rig_control(first, module);
	sleep_ms(100);
}

TEST_F(keys, a_bouncing_contact_gives_one_press)
{
	fb_up("nkk-keys");
	shell("evtest %s >/tmp/events & echo $! >/tmp/evtest.pid", rig_node("input/event*"));
	sleep_ms(100);
	bounce("press", "release", 2);
	bounce("release", "press", 2);
	shell("kill $(cat /tmp/evtest.pid)");
	sleep_ms(50);
	EXPECT_STREQ("(KEY_F3), value 1\n(KEY_F3), value 0\n",
		     shell_output("grep -o '(KEY_F.), value .' /tmp/events"));
}

/* The board shows 20 mA as 255, so the default of 15 mA is 0xbf. */
TEST_F(keys, each_module_has_its_own_colour)
{
	static const char *const intensities[] = { "255 0 0", "0 255 0", "0 0 255", "255 128 0" };
	static const u32 colours[] = { 0xbf0000, 0x00bf00, 0x0000bf, 0xbf5f00 };
	int fd = fb_up("nkk-keys");

	for (int i = 0; i < 4; i++)
		set_led(panel_file(format("backlight%d", i)), intensities[i]);
	for (int i = 0; i < 4; i++)
		EXPECT_TRUE(wait_backlight(i, colours[i], SHOW_MS));
	EXPECT_TRUE(fb_shows_random(fd, 1));

	write_file(panel_file("backlight3/brightness"), "0");
	EXPECT_TRUE(wait_backlight(3, 0, SHOW_MS));
	EXPECT_TRUE(wait_backlight(2, colours[2], 0));
}

/* The rig is upside down, so the picture's first module is the chain's last. */
TEST_F(keys, directly_wired_backlights)
{
	NEEDS_MODULE("leds_pwm_multicolor");
	fb_up("nkk-wired");
	sleep_ms(500);
	set_led(panel_file("backlight1"), "255 0 128");
	set_led(panel_file("backlight0"), "0 1");
	EXPECT_TRUE(wait_backlight(0, 0xff0080, SHOW_MS));
	EXPECT_TRUE(wait_backlight(1, 0x00ff00, SHOW_MS));
}

TEST_F(keys, max6957_keeps_to_the_limit_whatever_is_asked)
{
	static const char *const greedy[] = { "255 255 255", "999 70000 256", "4294967295 4294967295 2147483647" };

	rig_up("max6957-limited");
	for (size_t i = 0; i < ARRAY_SIZE(greedy); i++) {
		set_led(LIMITED, "0 1 0");
		EXPECT_TRUE(wait_stat("green_ua", 1500, SHOW_MS));
		EXPECT_TRUE(wait_stat("blue_ua", 0, SHOW_MS));
		EXPECT_EQ(0, rig_stat("red_ua"));

		set_led(LIMITED, greedy[i]);
		EXPECT_TRUE(wait_stat("blue_ua", 15000, SHOW_MS));
		EXPECT_EQ(6000, rig_stat("red_ua"));
		EXPECT_EQ(15000, rig_stat("green_ua"));
	}
}

TEST_F(keys, max6957_recovers_from_a_bus_error_and_goes_dark_at_unbind)
{
	rig_up("max6957-limited");
	rig_control("fail", -1);
	set_led(LIMITED, "255 0 0");
	sleep_ms(50);
	rig_control("fail", 0);
	set_led(LIMITED, "0 0 255");
	EXPECT_TRUE(wait_backlight(0, 0x0000bf, SHOW_MS));

	rig_unbind("leds/limited");
	EXPECT_TRUE(wait_backlight(0, 0, 0));
}

/* As after a warm boot from a system that left its display test on. */
TEST_F(keys, max6957_is_taken_out_of_its_display_test)
{
	rig_up("max6957-limited");
	rig_unbind("leds/limited");
	rig_control("stray-led-frame", 0x0701);
	ASSERT_LT(0, rig_stat("green_ua"));
	ASSERT_EQ(0, rig_bind());
	EXPECT_EQ(0, rig_stat("green_ua"));
}

TEST_F(keys, max6957_is_dark_in_suspend_and_lit_again_after)
{
	struct timespec before, after;

	rig_up("max6957-limited");
	set_led(LIMITED, "255 0 0");
	EXPECT_TRUE(wait_stat("red_ua", 6000, SHOW_MS));
	clock_gettime(CLOCK_BOOTTIME, &before);
	suspend_for(2);
	clock_gettime(CLOCK_BOOTTIME, &after);
	/* Before the sleep, not after it. */
	EXPECT_LE(before.tv_sec * 1000 * MS + before.tv_nsec, rig_stat("red_off_ns"));
	EXPECT_GT(after.tv_sec * 1000 * MS + after.tv_nsec - 50 * MS, rig_stat("red_off_ns"));
	EXPECT_TRUE(wait_stat("red_ua", 6000, SHOW_MS));
}

TEST_F(keys, max6957_in_its_28_pin_package)
{
	rig_up("max6957-28-pin");
	set_led("/sys/class/leds/narrow", "0 255 0");
	EXPECT_TRUE(wait_backlight(0, 0x00bf00, SHOW_MS));
	EXPECT_EQ(1, kernel_said("reg must be a free port from 12 to 31"));
}

TEST_F(keys, max6957_refuses_a_limit_below_its_first_step)
{
	rig_up("max6957-bad-limit");
	EXPECT_EQ(NULL, rig_sysfs("leds/*"));
	EXPECT_LT(0, kernel_said("led-max-microamp must"));
}

TEST_F(keys, max6957_works_after_a_suspend_that_it_failed)
{
	rig_up("max6957-limited");
	set_led(LIMITED, "255 0 0");
	EXPECT_TRUE(wait_stat("red_ua", 6000, SHOW_MS));
	/* The second write fails, when the first has shut the chip down. */
	rig_control("fail-after", 1);
	rig_control("fail", 1);
	EXPECT_EQ(-EIO, try_suspend_for(1));
	EXPECT_TRUE(wait_stat("red_ua", 6000, SHOW_MS));
	set_led(LIMITED, "0 0 255");
	EXPECT_TRUE(wait_backlight(0, 0x0000bf, SHOW_MS));
}

TEST_F(keys, max6957_tries_a_dead_bus_at_a_pace_and_catches_up_unasked)
{
	s64 transfers;

	rig_up("max6957-limited");
	transfers = rig_stat("transfers");
	rig_control("fail", -1);
	for (int round = 0; round < 50; round++) {
		set_led(LIMITED, round % 2 ? "0 0 255" : "0 255 0");
		sleep_ms(10);
	}
	EXPECT_GT(transfers + 10, rig_stat("transfers"));
	rig_control("fail", 0);
	EXPECT_TRUE(wait_backlight(0, 0x0000bf, SHOW_MS));

	rig_control("fail", 1);
	rig_unbind("leds/limited");
	EXPECT_TRUE(wait_backlight(0, 0, 0));
}

TEST_F(keys, max6957_is_repaired_after_a_power_dip_and_never_flickers)
{
	rig_up("max6957-limited");
	set_led(LIMITED, "255 0 0");
	EXPECT_TRUE(wait_stat("red_ua", 6000, SHOW_MS));
	sleep_ms(6000);
	rig_control("led-power-dip", 1);
	EXPECT_EQ(0, rig_stat("red_ua"));
	sleep_ms(6000);
	EXPECT_EQ(6000, rig_stat("red_ua"));
	EXPECT_EQ(0, rig_stat("red_off_ns"));
}

/* Turned by 270 degrees, the picture is two keys across and begins at the glass's top right. */
TEST_F(keys, keys_are_numbered_as_the_turned_picture_has_them)
{
	static const u32 modules_on_glass[] = { 2, 5, 1, 4, 0, 3 };
	int fd = fb_up("few-keys-270");

	for (u32 key = 0; key < ARRAY_SIZE(modules_on_glass); key++) {
		u32 module = modules_on_glass[key];
		u8 *picture = plain_dots(0), *glass = plain_dots(0);

		for (int y = 0; y < 36; y++)
			memset(picture + (key / 2 * 36 + y) * 48 + key % 2 * 24, GLASS_DARK, 24);
		for (int y = 0; y < 24; y++)
			memset(glass + (module / 3 * 24 + y) * 108 + module % 3 * 36, GLASS_DARK, 36);
		fb_draw(fd, picture);
		EXPECT_TRUE(wait_dots(glass, SHOW_MS));

		EXPECT_EQ(0, rig_glass()->backlight[module]);
		set_led(panel_file(format("backlight%u", key)), "255 255 255");
		EXPECT_TRUE(wait_backlight(module, 0xbfbfbf, SHOW_MS));
	}
}

TEST_HARNESS_MAIN
