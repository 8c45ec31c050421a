// SPDX-License-Identifier: GPL-2.0
/* An LB524 behind "lcdctl attach", on the bench's USB adapter. The model objects to any stray code. */
#include "lib/background.h"
#include "lib/text.h"

#define SCREEN	"Größe: 21.5°C\n\n          €"

BENCH_FIXTURE(attach);

static char *port(void)
{
	for (int waited = 0; !rig_sysfs("tty/ttyLB*"); waited += 10, sleep_ms(10))
		if (waited > SHOW_MS)
			fail("the adapter has no port");
	return rig_node("tty/ttyLB*");
}

static int open_panel(void)
{
	int fd = rig_open(LCD, O_RDWR | O_CLOEXEC);

	show(fd, "");
	return fd;
}

static pid_t adapter_up(const char *rig, const char *options)
{
	rig_up(rig);
	return attach_lb524(port(), options);
}

TEST_F(attach, a_port_becomes_a_panel_until_lcdctl_ends)
{
	pid_t pid;
	int fd;

	rig_up("lb-usb");
	ASSERT_EQ(0, shell("stty -F %s 115200 parenb", port()));
	pid = attach_lb524(port(), "");
	EXPECT_STREQ("lcd0\n", read_file("/tmp/out"));
	fd = open_panel();
	show(fd, SCREEN);
	EXPECT_TRUE(wait_shown(SCREEN, 0));
	EXPECT_STREQ("80\n", read_file(text_attribute("device/capacity")));
	EXPECT_STREQ("lb524\n", read_file(text_attribute("label")));
	EXPECT_EQ(0, shell("lcdctl doctor | grep -q 'lb524 at ttyLB0'"));

	write_text(fd, "\fthe last screen, é");
	EXPECT_EQ(0, interrupt(pid));
	EXPECT_TRUE(wait_shown("the last screen, é", 0));
	EXPECT_EQ(-1, write(fd, "x", 1));
	EXPECT_EQ(ENODEV, errno);
	EXPECT_STREQ("", read_file("/tmp/err"));
}

TEST_F(attach, the_overlays_settings_are_options)
{
	pid_t pid = adapter_up("lb-usb", "--label till --charset greek --graph --rotate 90 --invert "
					 "--repair-ms 0 --clear-at-power-off --reset-delay-ms 900");
	s64 began = now_ns();

	EXPECT_TRUE(wait_stat("character_set", 5, 2 * SHOW_MS));
	EXPECT_GT(now_ns() - began, 1900 * MS);
	EXPECT_TRUE(wait_dots(plain_dots(GLASS_DARK), 4 * SHOW_MS));
	EXPECT_STREQ("till\n", read_file(text_attribute("label")));
	EXPECT_EQ(0, text_number("repair_interval_ms"));
	EXPECT_EQ(1, text_number("clear_at_power_off"));
	EXPECT_STREQ("36,120\n", read_file(format("%s/virtual_size", rig_sysfs(FB))));
	stop(pid);
}

TEST_F(attach, a_slow_module_is_paced_by_time_or_by_its_dtr)
{
	static const char *const cases[][2] = {
		{ "lb-usb-slow", "--command-delay-us 500" }, { "lb-usb-cts", "--handshake cts" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		pid_t pid = adapter_up(cases[i][0], cases[i][1]);
		int fd = open_panel();

		show(fd, SCREEN);
		EXPECT_TRUE(wait_shown(SCREEN, 0));
		close(fd);
		EXPECT_EQ(0, interrupt(pid));
		rig_down(cases[i][0]);
	}
}

TEST_F(attach, no_stray_byte_reaches_the_module)
{
	pid_t pid = adapter_up("lb-usb", "--repair-ms 0");
	s64 bytes;
	int other;

	close(open_panel());
	bytes = rig_stat("bytes");
	for (int code = 0; code < 32; code++)
		rig_control("noise", code);
	other = open(port(), O_RDWR | O_NOCTTY);
	EXPECT_EQ(-1, write(other, "\x17", 1));
	EXPECT_EQ(EBUSY, errno);
	EXPECT_NE(0, shell("stty -F %s 115200 echo 2>/dev/null", port()));
	close(other);
	shell("chmod 666 %s", port());
	EXPECT_NE(NULL, strstr(shell_output("%s", as_user("pi", format("echo x >%s", port()))), "busy"));
	sleep_ms(100);
	EXPECT_EQ(bytes, rig_stat("bytes"));

	lcdctl("line fine");
	EXPECT_TRUE(wait_text("fine", 0));
	stop(pid);
}

/* docs/safety.md lists these. */
static bool cut_cannot_be_mended(void)
{
	s64 length = rig_stat("mid_command"), code = rig_stat("command") << 8 | rig_stat("subcommand");

	return (length == 1 && code != 0x0500) || code == 0x1b05 || (length <= 3 && code == 0x1b26);
}

/* The screen needs the settings, a download of three glyphs and a move; then comes a picture. */
TEST_F(attach, the_plug_may_be_pulled_at_every_byte)
{
	int step = debug_kernel() ? 11 : 1, mended = 0, unmendable = 0;

	rig_up("lb-usb");
	for (int bytes = 1; bytes <= 72; bytes += step) {
		pid_t pid = attach_lb524(port(), "--repair-ms 0 --graph");
		int fd = open_panel();

		ASSERT_STREQ("", read_file(rig_file("rules")));
		ASSERT_EQ(0, rig_stat("mid_command"));
		show(fd, "ready");
		ASSERT_TRUE(wait_text("ready", 0));

		rig_control("unplug-after", bytes > 64 ? bytes - 64 : bytes);
		if (bytes > 64) {
			shell("head -c 4000 /dev/zero 2>/dev/null >%s", rig_node(FB));
		} else {
			write_text(fd, "\f\033[4;15Héà€\033[2;12H\033[?25h");
			try_write_file(text_attribute("device/blink_interval_ms"), "1000");
			shell("cat %s >/dev/null 2>&1", text_attribute("device/identity"));
			rig_control("plugged", 0);
		}
		ASSERT_EQ(0, wait_for_exit(pid));
		ASSERT_NE(NULL, strstr(read_file("/tmp/err"), "has gone"));
		ASSERT_EQ(-1, fsync(fd));
		close(fd);

		unmendable += cut_cannot_be_mended();
		if (cut_cannot_be_mended()) {
			rig_control("power-cycle", 1);
			sleep_ms(1300);
		}
		mended += !!rig_stat("mid_command");
		rig_control("unplug-after", 0);
		rig_control("plugged", 1);
	}
	printf("# %d cuts in mid-command were mended, and %d could not be\n", mended, unmendable);
	EXPECT_GT(mended, 20 / step);
}

TEST_F(attach, lcdctl_may_be_killed_in_mid_screen)
{
	rig_up("lb-usb");
	for (int round = 0; round < 2; round++) {
		pid_t pid = attach_lb524(port(), "--graph");

		close(open_panel());
		ASSERT_EQ(0, rig_stat("mid_command"));
		shell("head -c 17280 /dev/zero 2>/dev/null >%s &", rig_node(FB));
		await_traffic("bytes", 101);
		kill(pid, SIGKILL);
		EXPECT_EQ(128 + SIGKILL, wait_for_exit(pid));
		sleep_ms(500);
		EXPECT_EQ(0, rig_stat("mid_command"));
		EXPECT_EQ(NULL, rig_sysfs(LCD));
	}
}

TEST_F(attach, a_stalled_adapter_is_reported_and_outlasted)
{
	pid_t pid = adapter_up("lb-usb", "");
	int fd = open_panel();

	rig_control("stall", 1);
	write_text(fd, SCREEN);
	EXPECT_EQ(-1, fsync(fd));
	EXPECT_EQ(ETIMEDOUT, errno);
	rig_control("stall", 0);
	EXPECT_TRUE(wait_shown(SCREEN, 6000));
	close(fd);
	stop(pid);
}

TEST_F(attach, the_disciplines_number_is_a_parameter)
{
	pid_t pid;

	ASSERT_NE(0, shell("modprobe auxlcd_lb524_tty ldisc=0 2>/dev/null"));
	ASSERT_EQ(0, shell("modprobe auxlcd_lb524_tty ldisc=26"));
	pid = adapter_up("lb-usb", "");
	EXPECT_STREQ("26\n", shell_output("awk '/auxlcd/ { print $2 }' /proc/tty/ldiscs"));
	lcdctl("line hello");
	EXPECT_TRUE(wait_text("hello", 0));
	stop(pid);
}

TEST_F(attach, refusals)
{
	const char *command;
	pid_t pid;

	rig_up("lb-usb");
	command = format("lcdctl attach lb524 %s", port());
	EXPECT_TRUE(refused("lcdctl attach lb524 /dev/ttyUSB9", "/dev/ttyUSB9: No such file"));
	EXPECT_TRUE(refused("lcdctl attach lb524 /dev/null", "is not a serial port"));
	EXPECT_TRUE(refused("lcdctl attach lb524 /dev/ttyAMA0", "is busy, as the kernel's command line"));
	EXPECT_TRUE(refused("lcdctl attach hd44780 /dev/ttyLB0", "only an lb524"));
	EXPECT_TRUE(refused("lcdctl attach lb524", "expected"));
	EXPECT_TRUE(refused(format("%s --rotate 90", command), "only with --graph"));
	EXPECT_TRUE(refused(format("%s --repair-ms 10", command), "at least 250"));
	EXPECT_TRUE(refused(as_user("pi", command), "needs root"));

	pid = start(format("exec sleep 100 <%s", port()));
	sleep_ms(500);
	EXPECT_TRUE(refused(command, "is busy, as sleep (process"));
	stop(pid);
	EXPECT_EQ(0, rig_stat("bytes"));
}

TEST_HARNESS_MAIN
