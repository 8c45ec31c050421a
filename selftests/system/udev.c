// SPDX-License-Identifier: GPL-2.0
/* The shipped rules, under Debian's own udev. */
#include "lib/bench.h"
#include "lib/dots.h"
#include "lib/text.h"

BENCH_FIXTURE(udev);

static void start_udev(void)
{
	if (shell("[ -e /run/udev/control ] || { set -e; cd /tests/packaging; "
		  "mkdir -p /run /etc/udev/rules.d /usr/lib/auxlcd; "
		  "printf 'root:x:0:\\nvideo:x:44:\\n' >/etc/group; "
		  "cp /lib/udev/rules.d/* /etc/udev/rules.d; cp console-to-monitor /usr/lib/auxlcd; "
		  "sed s,@PREFIX@,/usr, 72-auxlcd.rules >/etc/udev/rules.d/72-auxlcd.rules; "
		  "ln -s udevadm /bin/systemd-udevd; systemd-udevd --daemon 2>/dev/null; }"))
		fail("udev does not start");
}

static void settle(void)
{
	sleep_ms(100);
	if (shell("udevadm settle"))
		fail("udev does not settle");
}

static char *access_to(const char *path)
{
	return shell_output("stat -Lc %%G:%%A %s | cut -c1-6,11,12", path);
}

/* The first test, while the panel can still be fb0 with no console anywhere. */
TEST_F(udev, the_console_goes_to_a_monitor_that_comes_after_the_panel)
{
	int fd;

	start_udev();
	fd = fb_up("lcdot-spi");
	ASSERT_STREQ("/dev/fb0", rig_node(FB));
	EXPECT_TRUE(fb_shows_random(fd, 1));
	ASSERT_EQ(0, shell("modprobe vfb vfb_enable=1"));
	settle();

	write_file("/dev/tty1", "\033[?25l\033[H\033[2J");
	ASSERT_EQ(0, shell("head -c 20000 /dev/fb1 >/tmp/blank"));
	write_file("/dev/tty1", "login:");
	EXPECT_NE(0, shell("head -c 20000 /dev/fb1 | cmp -s - /tmp/blank"));
	EXPECT_TRUE(wait_dots(random_dots(1), 0));
}

TEST_F(udev, no_part_of_a_panel_is_master_of_a_seat)
{
	static const char *const parts[] = { FB, CARD, "drm/card?-SPI-*" };

	start_udev();
	fb_up("lcdot-spi");
	settle();
	for (size_t i = 0; i < ARRAY_SIZE(parts); i++)
		EXPECT_STREQ("ID_SEAT=seat-auxlcd\n",
			     shell_output("udevadm info %s | grep -oE 'ID_SEAT=.*|CURRENT_TAGS=.*master.*'",
					  rig_sysfs(parts[i])));
}

TEST_F(udev, the_group_video_has_the_nodes_lights_and_keys)
{
	start_udev();
	fb_up("nkk-keys");
	settle();
	EXPECT_STREQ("video:rw\n", access_to("/dev/auxlcd/fb/keys"));
	EXPECT_STREQ("video:rw\n", access_to("/dev/auxlcd/drm/keys"));
	EXPECT_STREQ("video:rw\n", access_to(rig_node("input/event*")));
	EXPECT_STREQ("video:rw\n", access_to(panel_file("backlight3/brightness")));
	EXPECT_STREQ("video:rw\n", access_to(panel_file("backlight3/multi_intensity")));
	rig_down("nkk-keys");

	text_up("hd-20x4");
	settle();
	EXPECT_STREQ("video:rw\n", access_to("/dev/auxlcd/text/status"));
	EXPECT_STREQ("video:rw\n", access_to(format("%s/brightness", rig_sysfs("backlight/*"))));
}

TEST_F(udev, the_group_video_has_a_modules_buttons_colour_and_contrast)
{
	start_udev();
	text_up("hd-plate");
	settle();
	EXPECT_STREQ("video:rw\n", access_to("/dev/auxlcd/text/hd44780-mcp23017"));
	EXPECT_STREQ("video:rw\n", access_to(rig_node("input/event*")));
	EXPECT_STREQ("video:rw\n", access_to(text_attribute("device/backlight0/brightness")));
	EXPECT_STREQ("video:rw\n", access_to(text_attribute("device/backlight0/multi_intensity")));

	text_up("hd-st7032");
	settle();
	EXPECT_STREQ("video:rw\n", access_to(text_attribute("device/contrast")));
}

TEST_HARNESS_MAIN
