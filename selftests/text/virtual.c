// SPDX-License-Identifier: GPL-2.0
/* Virtual panels. They have no model, so these tests judge what a user's programs get from them. */
#include "lib/background.h"
#include "lib/text.h"

#define DRIVER	"/sys/bus/platform/drivers/auxlcd-virtual"

BENCH_FIXTURE(virtual);

static char *files_of(const char *folder)
{
	return shell_output("cd %s && ls . statistics", folder);
}

TEST_F(virtual, text_has_the_files_and_characters_of_a_real_panel)
{
	static const char text[] = "\fGröße: 21.5°C\n€ Привет ガ\n\uf0df\033[?3;5;3;9w\fwindow\033[?w\033[LL";
	int real = text_up("hd-i2c"), fd;

	ASSERT_STREQ("lcd32\n", shell_output("lcdctl virtual text 20x4"));
	EXPECT_STREQ(files_of(rig_sysfs(LCD)), files_of("/sys/class/auxlcd/lcd32"));
	EXPECT_STREQ(read_file(text_attribute("character_roms")), read_file("/sys/class/auxlcd/lcd32/character_roms"));

	fd = open("/dev/lcd32", O_RDWR);
	show(real, text);
	show(fd, text);
	EXPECT_STREQ(strdup(text_read(real)), text_read(fd));
	lcdctl("-p lcd32 backlight off");
	EXPECT_STREQ("0\n", read_file("/sys/class/auxlcd/lcd32/backlight/brightness"));
}

TEST_F(virtual, keys_have_pictures_colours_and_switches)
{
	const char *name = first_line_of("lcdctl virtual keys 5x3");
	const char *device = format("/sys/class/graphics/%s/device", name);
	pid_t listener;

	EXPECT_STREQ("180x72 15 virtual0\n", shell_output("lcdctl list | awk '$2 == \"virtual\" { print $4, $5, $6 }'"));
	EXPECT_EQ(0, shell("cd %s && ls asleep invert module_size flashing_backlights statistics/frames drm/card* >/dev/null",
			   device));
	lcdctl("-m 14 image " IMAGES "corner.png");
	EXPECT_STREQ("8\n", shell_output("lcdctl -m 14 screenshot | grep -c '^########################\\.'"));
	lcdctl("-m 14 backlight orange");
	EXPECT_STREQ("255 128 0\n", read_file(format("%s/backlight14/multi_intensity", device)));

	listener = start_lcdctl("keys --grab --count 2");
	wait_for_listener(1);
	shell("printf g | timeout 2 lcdctl watch >/dev/null");
	EXPECT_EQ(0, wait_for_exit(listener));
	EXPECT_STREQ("press 14\nrelease 14\n", read_file("/tmp/out"));
}

TEST_F(virtual, a_real_panel_keeps_dev_lcd_and_is_the_default)
{
	lcdctl("virtual text 16x2 >/dev/null");
	EXPECT_NE(0, access("/dev/lcd", F_OK));
	EXPECT_NE(0, shell("lcdctl doctor >/dev/null"));
	lcdctl("line virtual");

	close(text_up("hd-16x2"));
	EXPECT_STREQ("/dev/lcd0", rig_node(LCD));
	write_file("/dev/lcd", "old\n");
	lcdctl("line --row 2 real");
	EXPECT_TRUE(wait_text("old\nreal", 0));
	EXPECT_STREQ("virtual         ", first_line_of("cat /dev/lcd32"));
}

TEST_F(virtual, real_keys_are_the_default_although_they_came_later)
{
	pid_t listener;

	lcdctl("virtual text 16x2 >/dev/null");
	lcdctl("virtual keys 8x6 >/dev/null");
	keys_up("few-keys", 9, 3);
	lcdctl("clear --invert");
	EXPECT_TRUE(wait_dots(plain_dots(GLASS_DARK), SHOW_MS));
	EXPECT_TRUE(refused("lcdctl -m 20 clear", "has no module 20"));

	listener = start_lcdctl("keys --count 1");
	wait_for_listener(3);
	shell("printf 1 | timeout 2 lcdctl -p virtual1 watch >/dev/null");
	tap(1);
	EXPECT_EQ(0, wait_for_exit(listener));
	EXPECT_STREQ("press 1\n", read_file("/tmp/out"));
}

TEST_F(virtual, keys_never_take_the_console)
{
	write_file("/sys/module/auxlcd_pixel/parameters/console", "1");
	lcdctl("virtual keys 8x6 >/dev/null");
	write_file("/sys/module/auxlcd_pixel/parameters/console", "0");
	EXPECT_STREQ("", shell_output("cd /sys/class/vtconsole; for c in *; do "
				      "grep -q 1 $c/bind && grep 'frame buffer' $c/name; done"));
}

TEST_F(virtual, one_or_all_are_removed_under_open_files)
{
	const char *keys;
	int text, dots;

	lcdctl("virtual remove");
	lcdctl("virtual text 8x1 >/dev/null");
	lcdctl("virtual text 64x4 >/dev/null");
	keys = first_line_of("lcdctl virtual keys 1x1");
	text = open("/dev/lcd32", O_RDWR);
	dots = open(format("/dev/%s", keys), O_RDWR);
	write_text(text, "\033[?1;1;1;4;0w\033[5mopen");

	lcdctl("virtual remove --panel lcd32");
	EXPECT_EQ(-1, write(text, "x", 1));
	EXPECT_EQ(ENODEV, errno);
	EXPECT_STREQ(format("NAME\nlcd33\n%s\n", keys), shell_output("lcdctl list | cut -d' ' -f1"));
	lcdctl("virtual remove");
	EXPECT_EQ(-1, write(dots, "x", 1));
	EXPECT_STREQ("[]\n", shell_output("lcdctl list --json"));
}

TEST_F(virtual, refusals)
{
	static const char *const bad[] = {
		"0 text 0x2", "0 text 65x4", "0 text 20x5", "0 keys 7x7", "0 keys 1x0", "16 text 8x1",
		"0 dots 1x1", "0 texts 1x1", "0 text 8x1 more", "0 text", "-1 text 8x1",
	};

	close(text_up("hd-16x2"));
	EXPECT_TRUE(refused("lcdctl virtual", "expected"));
	EXPECT_TRUE(refused("lcdctl virtual text", "a size such as 20x4"));
	EXPECT_TRUE(refused("lcdctl virtual text 80x25", "at most 64 columns and 4 rows"));
	EXPECT_TRUE(refused("lcdctl virtual keys 7x7", "at most 48 keys"));
	EXPECT_TRUE(refused("lcdctl virtual remove -p lcd0", "lcd0 is no virtual panel"));
	EXPECT_TRUE(refused(as_user("pi", "lcdctl virtual text 20x4"), "needs root"));

	lcdctl("virtual text 8x1 >/dev/null");
	for (int id = 1; id < 16; id++)
		write_file(DRIVER "/new_device", format("%d text 8x1\n", id));
	EXPECT_TRUE(refused("lcdctl virtual text 8x1", "16 virtual panels at most"));
	for (size_t i = 0; i < ARRAY_SIZE(bad); i++)
		EXPECT_EQ(-EINVAL, try_write_file(DRIVER "/new_device", bad[i]));
}

TEST_HARNESS_MAIN
