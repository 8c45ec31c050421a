// SPDX-License-Identifier: GPL-2.0
/* A text panel's backlight: switching, the time-out, and lights that are late or failing. */
#include "lib/bench.h"
#include "lib/text.h"

#define REPAIR_MS	5000
/* Long enough for the driver to notice that a light has come. */
#define ATTACH_MS	600

static bool is_lit(void)
{
	return rig_glass()->backlight[0];
}

BENCH_FIXTURE(light);

TEST_F(light, a_dimmed_backlight_comes_back_at_its_level)
{
	int fd;

	rig_up("hd-dimmer-light");
	sleep_ms(200);
	fd = text_up("hd-dimmer");
	rig_select("hd-dimmer-light");
	EXPECT_EQ(0x660000, rig_glass()->backlight[0]);
	show(fd, "\033[L-");
	EXPECT_EQ(0, rig_glass()->backlight[0]);
	show(fd, "\033[L+");
	EXPECT_EQ(0x660000, rig_glass()->backlight[0]);
	rig_down("hd-dimmer");
}

TEST_F(light, text_does_not_wait_for_it)
{
	int fd;

	rig_up("hd-backlight/board");
	fd = text_up("hd-backlight/lcd");
	show(fd, "no light");
	EXPECT_TRUE(wait_shown("no light", 0));
	EXPECT_FALSE(is_lit());

	rig_up("hd-backlight/light");
	sleep_ms(ATTACH_MS);
	EXPECT_TRUE(is_lit());

	/* Nor does text go with it, and what was asked for meanwhile holds. */
	rig_down("hd-backlight/light");
	show(fd, "\033[L- again");
	EXPECT_TRUE(wait_shown("no light again", 0));
	EXPECT_NE(0, access(text_attribute("backlight"), F_OK));
	rig_up("hd-backlight/light");
	sleep_ms(REPAIR_MS);
	EXPECT_FALSE(is_lit());
	show(fd, "\033[L+");
	EXPECT_TRUE(is_lit());
}

TEST_F(light, text_does_not_wait_for_its_line)
{
	show(text_up("hd-late-line"), "no line");
	EXPECT_TRUE(wait_shown("no line", 0));
	EXPECT_EQ(1, kernel_said("cannot get backlight-gpios yet"));

	rig_up("hd-late-line-light");
	sleep_ms(ATTACH_MS);
	EXPECT_TRUE(is_lit());
	rig_down("hd-late-line");
}

TEST_F(light, a_failed_switch_is_tried_again)
{
	int fd = text_up("hd-expander");

	stop_repairs();
	show(fd, "");
	rig_control("fail", -1);
	write_text(fd, "\033[L-");
	sleep_ms(1000);
	EXPECT_TRUE(is_lit());
	rig_control("fail", 0);
	sleep_ms(ATTACH_MS);
	EXPECT_FALSE(is_lit());
}

static long uevents(void)
{
	return atol(read_file("/sys/kernel/uevent_seqnum"));
}

TEST_F(light, switching_in_a_loop_does_not_flood_udev)
{
	int fd = text_up("hd-20x4");
	long before;
	s64 began;

	show(fd, "\033[L-");
	sleep_ms(ATTACH_MS);
	before = uevents();
	for (int i = 0; i < 100; i++)
		show(fd, "\033[L-");
	sleep_ms(ATTACH_MS);
	EXPECT_EQ(before, uevents());

	began = now_ns();
	for (int i = 0; i < 100; i++)
		show(fd, i % 2 ? "\033[L+" : "\033[L-");
	sleep_ms(ATTACH_MS);
	EXPECT_TRUE(is_lit());
	EXPECT_GT(uevents(), before);
	EXPECT_LE(uevents(), before + (now_ns() - began) / 250000000 + 1);
}

TEST_F(light, a_colour_returns_after_its_module_lost_power)
{
	static const char *const rigs[] = { "hd-grove-v4", "hd-grove-v5", "hd-waveshare", "hd-plate" };

	for (int i = 0; i < ARRAY_SIZE(rigs); i++) {
		text_up(rigs[i]);
		write_file(text_attribute("device/backlight0/multi_intensity"), "255 0 255");
		sleep_ms(100);
		rig_control("power-dip", 1);
		EXPECT_FALSE(is_lit());
		sleep_ms(REPAIR_MS);
		EXPECT_EQ(0xff00ff, rig_glass()->backlight[0])
			TH_LOG("in %s", rigs[i]);
		rig_down(rigs[i]);
	}
}

TEST_F(light, one_failing_led_does_not_hold_up_the_others)
{
	text_up("hd-grove-v5");
	stop_repairs();
	write_file(text_attribute("device/backlight0/multi_intensity"), "0 0 0");
	sleep_ms(100);
	rig_control("fail", 1);
	write_file(text_attribute("device/backlight0/multi_intensity"), "255 255 255");
	sleep_ms(100);
	EXPECT_EQ(16, __builtin_popcount(rig_glass()->backlight[0]));
}

TEST_F(light, the_device_tree_sets_a_time_out)
{
	text_up("hd-timeout");
	EXPECT_EQ(2000, text_number("backlight_timeout_ms"));
	EXPECT_TRUE(is_lit());
	sleep_ms(2500);
	EXPECT_FALSE(is_lit());

	text_up("hd-8x1");
	EXPECT_NE(0, access(text_attribute("backlight_timeout_ms"), F_OK));
}

TEST_F(light, text_that_a_fault_held_up_is_lit_when_it_shows)
{
	int fd = text_up("hd-i2c");

	/* A transfer that breaks off leaves the panel out of step. */
	rig_forgive("hd44780-busy");
	rig_forgive("hd44780-no-such-cell");
	write_file(text_attribute("backlight_timeout_ms"), "2000");
	show(fd, "old");
	rig_control("fail", -1);
	write_text(fd, "\rnew");
	sleep_ms(4000);
	rig_control("fail", 0);
	ASSERT_TRUE(wait_shown("new", 2000));
	sleep_ms(500);
	EXPECT_TRUE(is_lit());
	sleep_ms(2000);
	EXPECT_FALSE(is_lit());
}

TEST_F(light, the_overlays_set_a_time_out)
{
	/* Each panel, and the rig that has its light */
	static const char *const rigs[][2] = {
		{ "hd-plate-asleep", "hd-plate-asleep" }, { "lb-lamp", "lb-lamp-light" },
	};

	rig_up("lb-lamp-light");
	for (int i = 0; i < ARRAY_SIZE(rigs); i++) {
		int fd = text_up(rigs[i][0]);

		rig_select(rigs[i][1]);
		show(fd, "a");
		EXPECT_TRUE(is_lit());
		sleep_ms(2500);
		EXPECT_FALSE(is_lit());
		show(fd, "b");
		EXPECT_TRUE(is_lit());
		rig_down(rigs[i][0]);
	}
}

TEST_F(light, a_modules_own_button_wakes_it)
{
	text_up("hd-plate-asleep");
	rig_up("second-plate");
	for (int own = 0; own < 2; own++) {
		sleep_ms(2500);
		rig_select(own ? "hd-plate-asleep" : "second-plate");
		rig_control("press", 0);
		sleep_ms(100);
		rig_control("release", 0);
		rig_select("hd-plate-asleep");
		EXPECT_EQ(own, is_lit());
	}
}

TEST_F(light, an_oled_goes_dark_with_it)
{
	static const char *const rigs[] = { "hd-ws0010", "hd-ws0010-pcf8574", "hd-ws0010-plate" };

	for (int i = 0; i < ARRAY_SIZE(rigs); i++) {
		int fd = text_up(rigs[i]);

		/* This code switches a backlight off, but no script means it to hide its text. */
		show(fd, "\033[LIglows");
		EXPECT_TRUE(wait_shown("glows", 0));
		show(fd, "\033[L-");
		EXPECT_EQ(0, rig_stat("on"));
		show(fd, "\033[L+");
		EXPECT_TRUE(wait_shown("glows", 0));

		write_file(text_attribute("backlight_timeout_ms"), "1000");
		sleep_ms(1500);
		EXPECT_EQ(0, rig_stat("on"));
		show(fd, "!");
		EXPECT_TRUE(wait_shown("glows!", 0));
		rig_down(rigs[i]);
	}
}

BENCH_FIXTURE(backlight);

FIXTURE_VARIANT(backlight) {
	const char *rig;
	bool active_low;
};

FIXTURE_VARIANT_ADD(backlight, gpio) { "hd-20x4" };
FIXTURE_VARIANT_ADD(backlight, phandle) { "hd-backlight" };
FIXTURE_VARIANT_ADD(backlight, backpack) { "hd-i2c" };
FIXTURE_VARIANT_ADD(backlight, mcp23008) { "hd-mcp23008" };
FIXTURE_VARIANT_ADD(backlight, active_low) { "hd-i2c-pins", true };

#define LIT (is_lit() != variant->active_low)

TEST_F(backlight, switches_by_code_and_by_class)
{
	int fd = text_up(variant->rig);
	char *brightness = format("%s/brightness", rig_sysfs("backlight/*"));

	EXPECT_TRUE(LIT);
	EXPECT_STREQ("1\n", read_file(text_attribute("backlight/brightness")));
	show(fd, "a\033[L-");
	EXPECT_FALSE(LIT);
	EXPECT_STREQ("0\n", read_file(brightness));
	write_file(brightness, "1");
	EXPECT_TRUE(LIT);

	write_file(brightness, "0");
	show(fd, "b");
	sleep_ms(REPAIR_MS);
	EXPECT_FALSE(LIT);
	show(fd, "\033[L+");
	EXPECT_TRUE(LIT);

	show(fd, "\033[L-\033[L*");
	sleep_ms(3500);
	EXPECT_TRUE(LIT);
	sleep_ms(1000);
	EXPECT_FALSE(LIT);
	EXPECT_TRUE(wait_shown("ab", 0));
}

TEST_F(backlight, times_out_and_returns_with_a_change)
{
	int fd = text_up(variant->rig);
	char *timeout = text_attribute("backlight_timeout_ms");

	EXPECT_STREQ("0\n", read_file(timeout));
	EXPECT_EQ(-EINVAL, try_write_file(timeout, "-1"));
	write_file(timeout, "4000");
	sleep_ms(3000);
	show(fd, "a");
	sleep_ms(3000);
	EXPECT_TRUE(LIT);

	/* Neither a repair nor the same text again is a change. */
	show(fd, "\ra");
	sleep_ms(1500);
	EXPECT_FALSE(LIT);
	sleep_ms(REPAIR_MS);
	EXPECT_FALSE(LIT);
	show(fd, "b");
	EXPECT_TRUE(LIT);

	sleep_ms(4500);
	write_file(timeout, "0");
	sleep_ms(4500);
	EXPECT_TRUE(LIT);

	/* A light that the user switched off stays off. */
	write_file(timeout, "1000");
	write_file(text_attribute("backlight/brightness"), "0");
	sleep_ms(1500);
	show(fd, "c");
	EXPECT_FALSE(LIT);
}

TEST_HARNESS_MAIN
