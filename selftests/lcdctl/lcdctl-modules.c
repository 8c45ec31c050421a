// SPDX-License-Identifier: GPL-2.0
/* Commands on several keys at once, bars on keys, and animations that give way. */
#include "lib/background.h"
#include "lib/text.h"

BENCH_FIXTURE(modules);

static int dark_dots_of(int key)
{
	sleep_ms(100);
	return dark_dots(key % (rig_glass()->width / 36) * 36, key / (rig_glass()->width / 36) * 24, 36, 24);
}

TEST_F(modules, lists_ranges_and_spans_on_a_wall)
{
	wall_up();
	lcdctl("--module 0,3,8-9 image " IMAGES "corner.png");
	sleep_ms(100);
	for (int key = 0; key < KEYS; key++)
		EXPECT_EQ(key == 0 || key == 3 || key == 8 || key == 9 ? 24 * 8 : 0, dark_dots_of_key(key));
	lcdctl("--module 0-7 backlight red");
	lcdctl("--module 1,2 backlight green 20%");
	EXPECT_TRUE(wait_backlight(7, 0x720000, SHOW_MS) && wait_backlight(0, 0x720000, 0));
	EXPECT_TRUE(rig_glass()->backlight[2] & 0xff00 && rig_glass()->backlight[2] < 0x2000);
	EXPECT_NE(0x720000, rig_glass()->backlight[8]);
	lcdctl("--module 2 backlight on");
	EXPECT_TRUE(wait_backlight(2, 0x727272, SHOW_MS));
	lcdctl("--module 4-6 backlight --flash '50% blue'");
	lcdctl("--module 5 backlight 'blue 50%'");
	EXPECT_STREQ("4,6\n", read_file(panel_file("flashing_backlights")));

	/* Three keys across and three down show the picture three times as large. */
	lcdctl("--module 0-9 clear");
	lcdctl("--module 9-11,17-19,25-27 --span image " IMAGES "corner.png");
	sleep_ms(100);
	EXPECT_EQ(72 * 24, dark_dots(36, 24, 72, 24));
	EXPECT_EQ(72 * 24, dark_dots(0, 0, 288, 144));
	EXPECT_STREQ("48\n", shell_output("lcdctl --module 9,11 screenshot | wc -l"));

	EXPECT_TRUE(refused("lcdctl --module 7-8 --span label A", "no rectangle on fb0, which has 8 in a row"));
	EXPECT_TRUE(refused("lcdctl --module 40-48 clear --invert", "no module 48"));
	EXPECT_TRUE(refused("lcdctl --module 5-3 clear", "the end of a range"));
	EXPECT_TRUE(refused("lcdctl --module 1,,2 clear", "a whole number"));
	EXPECT_TRUE(refused("lcdctl backlight red green", "the light must be"));
	sleep_ms(100);
	EXPECT_EQ(72 * 24, dark_dots(0, 0, 288, 144));
}

TEST_F(modules, keys_reports_only_the_list)
{
	pid_t pid;

	keys_up("few-keys", 9, 3);
	pid = start_lcdctl("keys --module 1,3-5 --count 2");
	wait_for_listener(3);
	tap(0);
	tap(1);
	EXPECT_EQ(0, wait_for_exit(pid));
	EXPECT_STREQ("press 1\nrelease 1\n", read_file("/tmp/out"));
}

TEST_F(modules, a_bar_on_a_key_and_still_on_text)
{
	int frame;

	close(text_up("hd-16x2"));
	lcdctl("--module 0 bar 50");
	EXPECT_TRUE(wait_text("████████", 0));

	close(fb_up("ctl-pair"));
	lcdctl("--module 1 bar 0");
	frame = dark_dots_of(1);
	EXPECT_EQ(2 * 34 + 2 * 8, frame);
	lcdctl("--module 1 bar 60");
	EXPECT_EQ(frame + 18 * 6, dark_dots_of(1));
	lcdctl("--module 1 bar --caption Volume 100");
	EXPECT_GT(dark_dots_of(1), frame + 30 * 6 + 30);
	EXPECT_EQ(frame + 30 * 6, dark_dots(36, 12, 36, 12));
	EXPECT_EQ(0, dark_dots_of(0));

	lcdctl("bar 100");
	rig_select("hd-16x2");
	EXPECT_TRUE(wait_text("████████████████", 0));
}

TEST_F(modules, an_animation_ends_when_its_key_changes)
{
	int fd = fb_up("ctl-pair");

	/* At 16 bits and at 1, a picture is not read back as it was written. */
	for (int depth = 32; depth; depth = depth == 32 ? 16 : depth == 16) {
		pid_t pid;

		ASSERT_EQ(0, fb_set_depth(fd, depth));
		pid = start_lcdctl("-m 0 image --animate " IMAGES "moving.gif");
		sleep_ms(500);
		lcdctl("-m 1 label Other");
		sleep_ms(1000);
		ASSERT_EQ(0, waitpid(pid, NULL, WNOHANG));
		lcdctl("-m 0 label Done");
		EXPECT_EQ(0, wait_for_exit(pid));
		EXPECT_TRUE(key_shows(0, "label Done"));
		EXPECT_STREQ("", read_file("/tmp/err"));
	}
}

TEST_HARNESS_MAIN
