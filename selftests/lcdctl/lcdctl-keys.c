// SPDX-License-Identifier: GPL-2.0
/* "lcdctl keys", and a wall of 48 keys from the shipped overlays. */
#include "lib/lcdctl-wall.h"

BENCH_FIXTURE(keys);

TEST_F(keys, every_switch_of_the_wall_is_reported_without_root)
{
	const char *wanted = "";
	pid_t listener;

	wall_up();
	EXPECT_TRUE(refused(as_user("pi", "lcdctl keys"), "permission denied; join the group video"));
	give_to_video("/dev/input/event*");
	listener = start(as_user("pi", "exec lcdctl keys >/tmp/wall-keys"));
	wait_for_listener(3);

	/* All are down at once, so no key may hide or fake another. */
	for (int release = 0; release < 2; release++) {
		for (int key = 0; key < KEYS; key++) {
			rig_control(release ? "release" : "press", key);
			sleep_ms(10);
			wanted = format("%s%s %d\n", wanted, release ? "release" : "press", key);
		}
	}
	EXPECT_TRUE(wait_file("/tmp/wall-keys", wanted));
	stop(listener);
}

/* The board shows 20 mA as 255, so the overlay's 9 mA is 0x72. */
TEST_F(keys, every_backlight_of_the_wall_has_its_own_colour)
{
	wall_up();
	for (int half = 0; half < 2; half++) {
		const char *lines = "";

		/* Three bits of the key's number at a time */
		for (int key = 0; key < KEYS; key++) {
			int bits = key >> 3 * half;

			lines = format("%sbacklight -m %d '#%s%s%s'\n", lines, key, bits & 4 ? "ff" : "00",
				       bits & 2 ? "ff" : "00", bits & 1 ? "ff" : "00");
		}
		write_file("/tmp/lines", lines);
		lcdctl("batch /tmp/lines");
		for (int key = 0; key < KEYS; key++) {
			int bits = key >> 3 * half;

			ASSERT_TRUE(wait_backlight(key, (bits & 4 ? 0x720000 : 0) | (bits & 2 ? 0x7200 : 0) |
							(bits & 1 ? 0x72 : 0), SHOW_MS));
		}
	}
	if (!debug_kernel())
		EXPECT_EQ(0, shell("lcdctl doctor >/dev/null"));
}

TEST_F(keys, a_key_has_one_number_however_the_wall_is_turned)
{
	const int place = 10;
	int number;

	keys_up("wall-turned", KEYS, 2);
	start("lcdctl keys --count 1 >/tmp/turned");
	wait_for_listener(2);
	tap(place);
	wait(NULL);
	ASSERT_EQ(1, sscanf(read_file("/tmp/turned"), "press %d", &number));
	EXPECT_NE(place, number);

	lcdctl("clear");
	lcdctl(format("clear --invert -m %d", number));
	lcdctl(format("backlight -m %d green", number));
	EXPECT_TRUE(wait_backlight(place, 0x002600, SHOW_MS));
	sleep_ms(WAIT_MS);
	EXPECT_EQ(MODULE_DOTS, dark_dots_of_key(place));
}

TEST_F(keys, json_one_module_and_the_end_of_a_pipe)
{
	EXPECT_TRUE(refused("lcdctl keys", "no keys were found"));
	wall_up();
	start("{ lcdctl --json --module 17 keys | head -n 2; echo ended; } >/tmp/json");
	wait_for_listener(3);
	tap(16);
	/* A contact bounces. */
	for (int i = 0; i < 5; i++) {
		rig_control(i % 2 ? "release" : "press", 17);
		usleep(700);
	}
	tap(17);
	EXPECT_TRUE(wait_file("/tmp/json",
			      "{\"event\": \"press\", \"module\": 17, \"button\": null, \"code\": 721}\n"
			      "{\"event\": \"release\", \"module\": 17, \"button\": null, \"code\": 721}\n"
			      "ended\n"));
}

TEST_F(keys, a_release_is_not_lost_when_the_reader_falls_behind)
{
	pid_t listener;

	JUDGES_TIMING();
	keys_up("wall-turned", KEYS, 2);
	listener = start("exec lcdctl keys -m 5 >/tmp/behind");
	wait_for_listener(2);
	rig_control("press", 0);
	ASSERT_TRUE(wait_file("/tmp/behind", "press 5\n"));
	kill(listener, SIGSTOP);
	rig_control("release", 0);
	sleep_ms(SETTLE_MS);
	/* More events than the kernel keeps */
	for (int round = 0; round < 12; round++) {
		for (int key = 1; key < 16; key++)
			rig_control(round % 2 ? "release" : "press", key);
		sleep_ms(SETTLE_MS);
	}
	kill(listener, SIGCONT);
	EXPECT_TRUE(wait_file("/tmp/behind", "press 5\nrelease 5\n"));
	stop(listener);
}

TEST_F(keys, switches_on_pins_of_their_own)
{
	keys_up("few-keys", 9, 3);
	start("lcdctl keys --count 6 >/tmp/few");
	wait_for_listener(3);
	for (int key = 0; key < 3; key++)
		tap(key);
	EXPECT_TRUE(wait_file("/tmp/few", "press 0\nrelease 0\npress 1\nrelease 1\n"
					  "press mute\nrelease mute\n"));
}

TEST_F(keys, one_max6957_in_either_package)
{
	static const struct {
		const char *rig;
		int modules, keypads;
	} rigs[] = { { "few-keys", 9, 3 }, { "few-keys-28-pin", 6, 0 } };

	for (size_t i = 0; i < ARRAY_SIZE(rigs); i++) {
		int last = rigs[i].modules - 1;

		keys_up(rigs[i].rig, rigs[i].modules, rigs[i].keypads);
		lcdctl("backlight red");
		lcdctl(format("backlight -m %d cyan", last));
		for (int module = 0; module <= last; module++)
			EXPECT_TRUE(wait_backlight(module, module < last ? 0xbf0000 : 0x00bfbf, SHOW_MS));
		rig_down(rigs[i].rig);
	}
}

TEST_HARNESS_MAIN
