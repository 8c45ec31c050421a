// SPDX-License-Identifier: GPL-2.0
/* "lcdctl sleep" and "wake", and what "lcdctl keys" does besides presses and releases. */
#include "lib/lcdctl-wall.h"
#include "lib/text.h"

BENCH_FIXTURE(text);

FIXTURE_VARIANT(text) {
	const char *rig;
};

FIXTURE_VARIANT_ADD(text, gpio) { "hd-20x4" };
FIXTURE_VARIANT_ADD(text, grove) { "hd-grove-v5" };
FIXTURE_VARIANT_ADD(text, oled) { "hd-ws0010" };
FIXTURE_VARIANT_ADD(text, lb524) { "lb-plain" };

TEST_F(text, wakes_with_its_light_and_what_was_written_meanwhile)
{
	u32 light;

	text_up(variant->rig);
	lcdctl("line before");
	lcdctl("backlight orange");
	sleep_ms(WAIT_MS);
	light = rig_glass()->backlight[0];

	lcdctl("sleep");
	lcdctl("sleep");
	lcdctl("line -r 2 meanwhile");
	lcdctl("backlight on");
	sleep_ms(4000);
	EXPECT_TRUE(wait_shown("", 0));
	EXPECT_EQ(0, rig_glass()->backlight[0]);
	lcdctl("wake");
	EXPECT_TRUE(wait_shown("before\nmeanwhile", 0));
	EXPECT_EQ(light, rig_glass()->backlight[0]);
}

BENCH_FIXTURE(sleep);

TEST_F(sleep, a_light_that_was_off_stays_off)
{
	text_up("hd-20x4");
	lcdctl("backlight off");
	lcdctl("sleep");
	lcdctl("wake");
	EXPECT_EQ(0, rig_glass()->backlight[0]);
}

TEST_F(sleep, a_dead_bus_is_reported_on_every_wiring)
{
	static const char *const rigs[] = { "hd-i2c", "hd-plate", "hd-mcp23008", "hd-grove-v5" };
	static const char *const commands[] = { "lcdctl sleep", "lcdctl backlight off" };

	for (size_t i = 0; i < ARRAY_SIZE(rigs); i++) {
		int fd = text_up(rigs[i]);

		/* A transfer that breaks off leaves the panel out of step. */
		rig_forgive("hd44780-busy");
		rig_forgive("hd44780-no-such-cell");
		stop_repairs();
		for (size_t j = 0; j < ARRAY_SIZE(commands); j++) {
			rig_control("fail", -1);
			EXPECT_TRUE(refused(commands[j], "I/O error"))
				TH_LOG("in %s", rigs[i]);
			rig_control("fail", 0);
			sleep_ms(1000);
			EXPECT_EQ(0, rig_glass()->backlight[0]);
			lcdctl("wake");
			show(fd, "\033[L+");
		}
		rig_down(rigs[i]);
	}
}

TEST_F(sleep, each_key_gets_its_own_light_back)
{
	int fd = keys_up("few-keys", 9, 3);
	u32 lights[3];

	lcdctl("backlight off");
	lcdctl("-m 0 backlight orange");
	lcdctl("-m 0 backlight 40%");
	lcdctl("-m 1 backlight blue");
	sleep_ms(WAIT_MS);
	memcpy(lights, rig_glass()->backlight, sizeof(lights));

	lcdctl("sleep");
	fb_draw(fd, random_dots(1));
	lcdctl("-m 3 backlight red");
	suspend_for(1);
	sleep_ms(WAIT_MS);
	for (int key = 0; key < 9; key++)
		EXPECT_EQ(0, rig_glass()->backlight[key]);
	EXPECT_EQ(0, rig_stat("vlc"));

	lcdctl("wake");
	for (int key = 0; key < 3; key++)
		EXPECT_TRUE(wait_backlight(key, lights[key], SHOW_MS));
	EXPECT_TRUE(wait_backlight(3, 0xbf0000, SHOW_MS));
	EXPECT_TRUE(wait_dots(random_dots(1), SHOW_MS));
}

TEST_F(sleep, an_lb524_wakes_to_the_later_of_its_text_and_its_picture)
{
	int lcd = text_up("lb-graph"), fb = rig_open(FB, O_RDWR);
	u8 *picture = plain_dots(0);

	picture[130] = GLASS_DARK;
	fb_draw(fb, picture);
	EXPECT_TRUE(wait_dots(picture, SHOW_MS));
	lcdctl("sleep");
	EXPECT_TRUE(wait_dots(plain_dots(0), SHOW_MS));
	lcdctl("wake");
	EXPECT_TRUE(wait_dots(picture, SHOW_MS));

	show(lcd, "later");
	lcdctl("sleep");
	EXPECT_TRUE(wait_shown("", SHOW_MS));
	lcdctl("wake");
	sleep_ms(SHOW_MS);
	EXPECT_TRUE(wait_shown("later", 0));
	EXPECT_TRUE(wait_dots(plain_dots(0), 0));
}

/* The models' rules fail the test if such a panel's clock or scan stops. */
TEST_F(sleep, a_dot_panel_without_a_switch_is_dark_but_driven)
{
	static const char *const rigs[] = { "pi-nkk-rgb", "pi-lcdot" };

	for (size_t i = 0; i < ARRAY_SIZE(rigs); i++) {
		int fd = fb_up(rigs[i]);

		lcdctl("backlight green");
		EXPECT_TRUE(fb_shows_random(fd, 1));
		lcdctl("sleep");
		EXPECT_TRUE(wait_backlight(0, 0, SHOW_MS));
		EXPECT_TRUE(wait_dots(plain_dots(0), SHOW_MS));
		lcdctl("wake");
		EXPECT_TRUE(wait_dots(random_dots(1), SHOW_MS));
		sleep_ms(WAIT_MS);
		EXPECT_NE(0, rig_glass()->backlight[0]);
		rig_down(rigs[i]);
	}
}

TEST_F(sleep, a_boot_script_finds_a_light_that_comes_late)
{
	NEEDS_MODULE("leds_pwm_multicolor");
	rig_up("nkk-wired/board");
	start("lcdctl backlight red");
	sleep_ms(500);
	rig_up("nkk-wired");
	EXPECT_TRUE(wait_backlight(1, 0xff0000, SHOW_MS));
	wait(NULL);
}

BENCH_FIXTURE(keys);

TEST_F(keys, a_long_press_is_reported_once)
{
	text_up("hd-plate");
	start("lcdctl keys --hold 500 --count 5 >/tmp/held");
	wait_for_listener(1);
	tap(1);
	rig_control("press", 0);
	sleep_ms(2000);
	rig_control("release", 0);
	EXPECT_TRUE(wait_file("/tmp/held",
			      "press right\nrelease right\npress select\nhold select\nrelease select\n"));
}

TEST_F(keys, the_press_that_wakes_the_panel_is_not_reported)
{
	text_up("hd-plate");
	lcdctl("line awake");
	start("lcdctl keys --sleep-after 2 --count 2 >/tmp/woken");
	wait_for_listener(1);
	EXPECT_TRUE(wait_text("awake", 0));
	EXPECT_TRUE(wait_text("", SHOW_MS));
	tap(0);
	EXPECT_TRUE(wait_text("awake", SHOW_MS));
	tap(1);
	EXPECT_TRUE(wait_file("/tmp/woken", "press right\nrelease right\n"));
}

/* Returns the id of "lcdctl keys", once that has put the plate to sleep. */
static pid_t doze_off(void)
{
	pid_t keys;

	text_up("hd-plate");
	lcdctl("line awake");
	keys = start("exec lcdctl keys --sleep-after 1");
	wait_for_listener(1);
	if (!wait_text("", SHOW_MS))
		fail("the panel does not sleep");
	return keys;
}

TEST_F(keys, a_panel_that_another_wakes_sleeps_again)
{
	pid_t keys;

	if (debug_kernel())
		SKIP(return, "needs a socket for uevents");
	keys = doze_off();
	lcdctl("wake");
	sleep_ms(500);
	EXPECT_TRUE(wait_text("awake", 0));
	EXPECT_TRUE(wait_text("", SHOW_MS));

	rig_unbind(LCD);
	sleep_ms(2500);
	ASSERT_EQ(0, rig_bind());
	lcdctl("line back");
	EXPECT_TRUE(wait_text("", SHOW_MS));
	tap(0);
	EXPECT_TRUE(wait_text("back", 0));
	stop(keys);
}

TEST_F(keys, a_wall_that_another_wakes_sleeps_again)
{
	pid_t keys;

	/* On the debug kernel a false stall of SPI would fail "lcdctl wake". */
	JUDGES_TIMING();
	ASSERT_TRUE(fb_shows_random(keys_up("few-keys", 9, 3), 1));
	keys = start("exec lcdctl keys --sleep-after 1");
	wait_for_listener(3);
	ASSERT_TRUE(wait_dots(plain_dots(0), SHOW_MS));
	lcdctl("wake");
	EXPECT_TRUE(wait_dots(random_dots(1), SHOW_MS));
	EXPECT_TRUE(wait_dots(plain_dots(0), SHOW_MS));
	stop(keys);
}

TEST_F(keys, the_program_wakes_what_it_put_to_sleep_as_it_ends)
{
	pid_t keys = doze_off();
	int status;

	kill(keys, SIGTERM);
	waitpid(keys, &status, 0);
	EXPECT_TRUE(WIFSIGNALED(status) && WTERMSIG(status) == SIGTERM);
	EXPECT_TRUE(wait_text("awake", 0));
	EXPECT_NE(0, rig_glass()->backlight[0]);

	/* A sleep that somebody else asked for is theirs to end. */
	lcdctl("sleep");
	keys = start("exec lcdctl keys --sleep-after 1");
	wait_for_listener(1);
	sleep_ms(2000);
	stop(keys);
	EXPECT_TRUE(wait_text("", 0));
}

TEST_F(keys, each_plate_has_its_own_buttons)
{
	text_up("hd-plate");
	text_up("second-plate");
	start("lcdctl -p lcd0 --json keys --grab --count 1 >/tmp/own");
	wait_for_listener(1);
	EXPECT_TRUE(refused("lcdctl -p lcd0 keys --grab", "another program has the keys"));
	tap(1);
	rig_select("hd-plate");
	tap(0);
	EXPECT_TRUE(wait_file("/tmp/own", "{\"event\": \"press\", \"module\": null, \"button\": "
					  "\"select\", \"code\": 353, \"panel\": \"lcd0\"}\n"));
}

TEST_F(keys, a_rotary_encoder_is_read_when_asked_for)
{
	static const char *const rigs[] = { "knob-absolute", "knob-relative" };

	NEEDS_MODULE("rotary_encoder");
	for (size_t i = 0; i < ARRAY_SIZE(rigs); i++) {
		rig_up(rigs[i]);
		EXPECT_TRUE(refused("lcdctl keys", "no keys were found"));
		start(format("lcdctl keys --rotary --count 3 >/tmp/%s", rigs[i]));
		wait_for_listener(1);
		turn_knob(1);
		turn_knob(0);
		turn_knob(0);
		EXPECT_TRUE(wait_file(format("/tmp/%s", rigs[i]), "turn left\nturn right\nturn right\n"));
		rig_down(rigs[i]);
	}
}

TEST_HARNESS_MAIN
