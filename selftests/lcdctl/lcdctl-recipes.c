// SPDX-License-Identifier: GPL-2.0
/*
 * docs/recipes.md word for word, as a user in the group video. selftests/installed has the blocks that
 * need sudo or large programs.
 */
#include <time.h>

#include "lib/lcdctl-wall.h"
#include "lib/text.h"
#include "lib/recipe.h"

FIXTURE(recipes) {};

FIXTURE_SETUP(recipes)
{
	bench_begin();
}

FIXTURE_TEARDOWN_PARENT(recipes)
{
	if (!bench_end())
		_metadata->exit_code = KSFT_FAIL;
}

/* In a folder of the user's own */
static char *as_reader(const char *heading, int number)
{
	shell("mkdir -p /tmp/home; chown 1000 /tmp/home; "
	      "for file in /dev/lcd? /dev/fb? /dev/input/event* /sys/class/auxlcd/*/character_rom "
	      "/sys/class/auxlcd/*/device/contrast /sys/class/backlight/*/brightness "
	      "/sys/class/leds/*/brightness /sys/class/leds/*/multi_intensity; "
	      "do [ -e $file ] && echo $file; done >/tmp/nodes");
	if (*read_file("/tmp/nodes"))
		give_to_video("$(cat /tmp/nodes)");
	write_file("/tmp/recipe", recipe(heading, number));
	return as_user("pi", "cd /tmp/home; sh -e /tmp/recipe");
}

static void follow(const char *heading, int number)
{
	if (shell("%s >/tmp/said", as_reader(heading, number)))
		fail("block %d of \"%s\" failed", number, heading);
}

static void set_clock(int hour, int minute)
{
	const struct timespec time = { (hour * 60 + minute) * 60 };

	if (clock_settime(CLOCK_REALTIME, &time))
		fail("clock_settime: %m");
}

/* Whether the glass is what these arguments of lcdctl would make of it. */
static bool shows_as(const char *arguments)
{
	static struct glass before;

	sleep_ms(WAIT_MS);
	before = *rig_glass();
	lcdctl(arguments);
	sleep_ms(WAIT_MS);
	if (before.width)
		return wait_dots(before.dots, 0);
	return wait_text(format("%s", glass_text(&before)), 0);
}

/* A new block needs a test here, in lcdproc.c, or in selftests/installed. */
TEST(no_block_is_left_out)
{
	EXPECT_STREQ("24\n", shell_output("grep -c '^```sh$' " RECIPES));
}

TEST_F(recipes, text)
{
	pid_t program;

	close(text_up("hd-i2c-pins"));
	follow("Light a character module", 1);
	EXPECT_TRUE(wait_text("hello", 0));

	lcdctl("clear");
	set_clock(19, 47);
	program = start(as_reader("Show a clock", 2));
	EXPECT_TRUE(wait_text("    19:47:05", 10000));
	stop(program);

	lcdctl("clear");
	write_file("/tmp/home/my.log", "one\ntwo\n");
	program = start(as_reader("Follow a log", 1));
	EXPECT_TRUE(wait_text("one\ntwo", SHOW_MS));
	shell("echo three >>/tmp/home/my.log");
	EXPECT_TRUE(wait_text("two\nthree", SHOW_MS));
	stop(program);

	ASSERT_EQ(0, shell("mount -t tmpfs -o size=1m disk /tmp/home && "
			   "head -c 262144 /dev/zero >/tmp/home/file"));
	follow("Show how full the disk is", 1);
	shell("umount /tmp/home");
	EXPECT_TRUE(wait_text("Disk\n████", 0));
}

TEST_F(recipes, backlight)
{
	rig_up("hd-dimmer-light");
	close(text_up("hd-dimmer"));
	rig_select("hd-dimmer-light");
	lcdctl("backlight 100%");
	follow("Dim the backlight", 1);
	EXPECT_TRUE(wait_backlight(0, 0, SHOW_MS));
	/* The level is the next of five above 30%. */
	lcdctl("backlight on");
	EXPECT_TRUE(wait_backlight(0, 0x660000, SHOW_MS));
}

TEST_F(recipes, plate)
{
	pid_t program;

	close(text_up("hd-plate"));
	follow("Colour the backlight", 1);
	EXPECT_TRUE(wait_backlight(0, 0x00ffff, SHOW_MS));

	program = start(as_reader("Run a command when a key is pressed", 1));
	wait_for_listener(1);
	tap(0);
	sleep_ms(SHOW_MS);
	stop(program);
	/* The end of what uptime says is the load. */
	EXPECT_NE(NULL, strstr(glass_text(rig_glass()), ", "));
}

TEST_F(recipes, contrast)
{
	close(text_up("hd-st7032"));
	follow("Set the contrast of an ST7032", 1);
	sleep_ms(WAIT_MS);
	EXPECT_EQ(40, rig_stat("contrast"));
}

TEST_F(recipes, big_clock)
{
	pid_t program;

	close(text_up("hd-20x4"));
	set_clock(19, 47);
	program = start(as_reader("Show a clock", 1));
	sleep_ms(SHOW_MS);
	stop(program);
	EXPECT_TRUE(shows_as("digits --align right 19:47"));
}

TEST_F(recipes, accented_letters)
{
	close(text_up("hd-20x4"));
	rig_control("rom", 1);
	follow("Get the right accented letters", 1);
	EXPECT_EQ(0, shell("grep '^  a02 ' /tmp/said | grep -qF '%.8s'", glass_text(rig_glass())));
	follow("Get the right accented letters", 2);
	EXPECT_EQ(0, strncmp(glass_text(rig_glass()), "Größe: 21.5°C", strlen("Größe: 21.5°C")));
}

TEST_F(recipes, keys)
{
	pid_t program;

	follow("Design a label before you have the keys", 1);
	wall_up();
	follow("Label NKK keys", 1);
	EXPECT_TRUE(wait_backlight(0, 0x720000, SHOW_MS));
	EXPECT_TRUE(shows_as("-m 0 label 'On air'"));
	EXPECT_GT(dark_dots_of_key(1), 50);
	follow("Label NKK keys", 2);
	EXPECT_TRUE(shows_as("-m 3 label 'Cam 4'"));

	program = start(as_reader("Run a command when a key is pressed", 1));
	wait_for_listener(3);
	set_clock(19, 47);
	tap(0);
	sleep_ms(SHOW_MS);
	stop(program);
	EXPECT_TRUE(shows_as("-m 0 label 19:47:00"));
}

TEST_F(recipes, pictures)
{
	close(fb_up("demo-lcdot24"));
	shell("mkdir -p /tmp/home; cp " IMAGES "corner.jpg /tmp/home/photo.jpg; "
	      "cp " IMAGES "moving.gif /tmp/home/spinner.gif");
	follow("Show a picture", 1);
	/* The animation's last frame has its corner at the right. */
	EXPECT_EQ(24 * 8, dark_dots(12, 0, 24, 8));
	EXPECT_EQ(24 * 8, dark_dots(0, 0, 36, 24));
}

TEST_HARNESS_MAIN
