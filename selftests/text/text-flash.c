// SPDX-License-Identifier: GPL-2.0
/* Text and lights that flash with no process behind them. */
#include "lib/bench.h"
#include "lib/lcdctl-wall.h"
#include "lib/text.h"

#define BLINK		"\033[5m"
#define TRACING		"/sys/kernel/debug/tracing/"

BENCH_FIXTURE(flash);

/* How often the first row goes from @lit to @dark in four seconds. It must never show anything else. */
static int text_flashes(const char *lit, const char *dark)
{
	int flashes = 0, others = 0;
	bool was_lit = false;

	for (int ms = 0; ms < 4000; ms += 50, sleep_ms(50)) {
		bool is_lit = glass_shows(lit), is_dark = glass_shows(dark);

		flashes += was_lit && is_dark;
		/* The model may be caught in the middle of an update. */
		others = is_lit || is_dark ? 0 : others + 1;
		if (others > 1)
			fail("the glass shows \"%s\"", glass_text(rig_glass()));
		was_lit = is_lit || (was_lit && !is_dark);
	}
	return flashes;
}

/* How often a light goes out in four seconds. Sets @colour to what it has while it is lit. */
static int light_flashes(int module, u32 *colour)
{
	int flashes = 0;
	u32 last = 0;

	sleep_ms(1500);
	*colour = 0;
	for (int ms = 0; ms < 4000; ms += 50, sleep_ms(50)) {
		u32 now = rig_glass()->backlight[module];

		flashes += last && !now;
		*colour |= now;
		last = now;
	}
	return flashes;
}

TEST_F(flash, text_flashes_in_a_window_and_nowhere_else)
{
	int fd = text_up("hd-20x4");

	write_file(rig_node(LCD), BLINK "old\033[m");
	write_file(rig_node(LCD), "\033[?1;5;1;20wa" BLINK "lärm\033[m!");
	EXPECT_TRUE(wait_shown("old alärm!", 0));
	sleep_ms(1500);
	EXPECT_GE(text_flashes("old alärm!", "old a    !"), 3);

	ASSERT_TRUE(wait_shown("old a    !", 1000));
	EXPECT_EQ(0, strncmp(text_read(fd), "old alärm! ", 12));
	show(fd, "\033[1;6Hlärm");
	EXPECT_EQ(0, text_flashes("old alärm!", ""));
}

TEST_F(flash, an_lb524_blinks_by_itself)
{
	text_up("lb-plain");
	lcdctl("line --flash --column 3 alarm");
	EXPECT_EQ(0, text_flashes("  alarm", ""));
	EXPECT_TRUE(rig_glass()->blinks[0][2]);
	EXPECT_FALSE(rig_glass()->blinks[0][0]);
}

TEST_F(flash, a_line_flashes_and_lets_the_light_time_out)
{
	text_up("hd-i2c");
	write_file(text_attribute("backlight_timeout_ms"), "2000");
	lcdctl("line --flash ALARM");
	sleep_ms(1500);
	EXPECT_GE(text_flashes("ALARM", ""), 3);
	EXPECT_EQ(0, rig_glass()->backlight[0]);
	lcdctl("line calm");
	EXPECT_EQ(0, text_flashes("calm", ""));
}

TEST_F(flash, every_kind_of_light_flashes_until_it_is_next_set)
{
	static const struct {
		const char *rig, *light;
		u32 colour;
	} lights[] = {
		{ "hd-i2c", "on" }, { "hd-backlight", "on" }, { "hd-pwm", "20%", 0x333333 },
		{ "hd-grove-v5", "red", 0xff0000 },
	};
	u32 colour;

	for (int i = 0; i < ARRAY_SIZE(lights); i++) {
		text_up(lights[i].rig);
		sleep_ms(600);
		write_file(text_attribute("backlight_timeout_ms"), "1000");
		give_to_video(format("/dev/lcd0 %s $(ls /sys/class/leds/lcd0*/brightness "
				     "/sys/class/leds/lcd0*/multi_intensity 2>/dev/null)",
				     text_attribute("backlight/brightness")));
		ASSERT_EQ(0, shell("%s", as_user("pi", format("lcdctl backlight --flash %s",
							      lights[i].light))));
		EXPECT_GE(light_flashes(0, &colour), 3)
			TH_LOG("in %s", lights[i].rig);
		EXPECT_EQ(lights[i].colour ?: colour, colour);

		lcdctl("sleep");
		EXPECT_EQ(0, light_flashes(0, &colour) + colour);
		lcdctl("wake");
		EXPECT_GE(light_flashes(0, &colour), 3);
		write_file(text_attribute("backlight_timeout_ms"), "0");
		lcdctl("backlight on");
		EXPECT_EQ(0, light_flashes(0, &colour));
		EXPECT_NE(0, colour);
		rig_down(lights[i].rig);
	}
}

TEST_F(flash, an_oled_flashes_its_glass)
{
	show(text_up("hd-ws0010"), "glows\033[?7704h");
	sleep_ms(1500);
	EXPECT_GE(text_flashes("glows", ""), 3);
	write_file(text_attribute("backlight/brightness"), "1");
	sleep_ms(100);
	EXPECT_EQ(0, text_flashes("glows", ""));
}

TEST_F(flash, a_module_of_a_chain_flashes_alone)
{
	u32 colour, steady;

	rig_up("ctl-pair");
	lcdctl("backlight green");
	lcdctl("backlight -m 1 --flash red");
	EXPECT_STREQ("1\n", read_file(panel_file("flashing_backlights")));
	EXPECT_GE(light_flashes(1, &colour), 3);
	EXPECT_EQ(0xff0000, colour);
	EXPECT_EQ(0, light_flashes(0, &steady));
	EXPECT_EQ(0x00ff00, steady);
	EXPECT_EQ(-ERANGE, try_write_file(panel_file("flashing_backlights"), "+2"));

	lcdctl("backlight -m 1 green");
	EXPECT_EQ(0, light_flashes(1, &colour));
	EXPECT_EQ(steady, colour);
}

TEST_F(flash, a_key_flashes_through_another_drivers_led)
{
	u32 colour;

	keys_up("few-keys", 9, 3);
	lcdctl("backlight -m 3 --flash red");
	EXPECT_GE(light_flashes(3, &colour), 3);
	EXPECT_EQ(0xbf0000, colour);
	lcdctl("backlight red");
	EXPECT_EQ(0, light_flashes(3, &colour));
}

TEST_F(flash, refusals)
{
	text_up("hd-8x1");
	EXPECT_TRUE(refused("lcdctl backlight --flash on", "has no backlight"));
	EXPECT_TRUE(refused("lcdctl backlight --flash off", "cannot flash"));
}

/* How often the text core's works run in ten seconds */
static int wake_ups(void)
{
	sleep_ms(1000);
	write_file(TRACING "trace", "");
	write_file(TRACING "events/workqueue/workqueue_execute_start/enable", "1");
	sleep_ms(10000);
	write_file(TRACING "events/workqueue/workqueue_execute_start/enable", "0");
	return atoi(shell_output("grep -c auxlcd_text " TRACING "trace"));
}

TEST_F(flash, nothing_wakes_while_nothing_flashes_or_slides)
{
	int fd;

	if (access(TRACING "events/workqueue", F_OK))
		SKIP(return, "this kernel cannot trace");

	fd = text_up("hd-20x4");
	stop_repairs();
	show(fd, "\033[?1;1;1;9w" BLINK "alarm\033[?7704h");
	EXPECT_GE(wake_ups(), 38);
	lcdctl("sleep");
	EXPECT_EQ(0, wake_ups());
	lcdctl("wake");

	/* Flashing spaces, and flashing text that a window hides */
	show(fd, "\033[?7704l\033[?2;1;2;9w" BLINK "     \033[?1;1;1;9;0wstill");
	EXPECT_EQ(0, wake_ups());
}

TEST_HARNESS_MAIN
