// SPDX-License-Identifier: GPL-2.0
/*
 * "lcdctl preflight" on set-ups that are safe, and on each kind that is not. Each second of its load
 * costs the host several, so one trial may serve for two faults.
 */
#include <linux/fb.h>
#include <sched.h>
#include <sys/ioctl.h>
#include <sys/wait.h>

#include "lib/card.h"
#include "lib/lcdctl.h"

#define STEPS	"  1. Halt the Pi with \"sudo poweroff\", and wait until it has stopped.\n"	\
		"  2. Switch off or unplug every supply: the Pi's, and any other.\n"		\
		"  3. Only then connect the panel.\n"						\
		"  4. Switch the supplies on again.\nstatus 0\n"

static const char *said;

BENCH_FIXTURE(preflight);

static void check(const char *arguments)
{
	said = shell_output("lcdctl preflight --seconds 1 %s; echo status $?", arguments);
}

static bool says(const char *text)
{
	if (strstr(said, text))
		return true;
	printf("# \"%s\" is not in:\n", text);
	for (const char *line = said; *line; line = strchr(line, '\n') + 1)
		printf("#   %.*s\n", (int)strcspn(line, "\n"), line);
	return false;
}

static bool allows(void)
{
	return says(STEPS) && !strstr(said, "Do not connect");
}

static bool forbids(const char *reason)
{
	return says(format("Do not connect it, because %s", reason)) && says(".\nstatus 1\n") &&
	       !strstr(said, "then connect");
}

/* Sets a control of the board for @ms, half a second from now. */
static void disturb_soon(const char *control, int value, int ms)
{
	fflush(stdout);
	if (fork())
		return;
	sleep_ms(500);
	rig_control(control, value);
	sleep_ms(ms);
	rig_control(control, 0);
	_exit(0);
}

TEST_F(preflight, a_sound_nkk_passes_in_spite_of_old_late_rows)
{
	u8 *dots;
	int fd;

	JUDGES_TIMING();
	fd = fb_up("nkk-spi");
	dots = random_dots(1);
	fb_draw(fd, dots);
	rig_forgive("nkk-row-long");
	rig_control("stall", 1);
	sleep_ms(2);
	rig_control("stall", 0);
	sleep_ms(50);
	rig_enforce("nkk-row-long");
	ASSERT_STREQ("1\n", read_file("/sys/class/graphics/fb0/device/statistics/late_rows"));
	/* A blanked panel has no scan to judge. The old picture shows only if preflight has ended that. */
	ASSERT_EQ(0, ioctl(fd, FBIOBLANK, FB_BLANK_POWERDOWN));

	check("");
	EXPECT_TRUE(allows());
	EXPECT_TRUE(says("12  VLC     7.3 to 7.5 V") && says("11  VDD") && says("VLC must fall"));
	EXPECT_TRUE(says("late_rows       +0\n"));
	EXPECT_TRUE(wait_dots(dots, SHOW_MS));
}

TEST_F(preflight, a_sound_lcdot_passes)
{
	JUDGES_TIMING();
	fb_up("lcdot-pwm");
	check("");
	EXPECT_TRUE(allows());
	EXPECT_TRUE(says("VCC     4.9 to 5.0 V") && says("resent_packets  +0\n"));
}

TEST_F(preflight, late_rows_and_a_card_that_hides_the_pictures)
{
	struct card card;

	JUDGES_TIMING();
	fb_up("nkk-spi");
	card = card_open();
	ASSERT_EQ(0, card_show(&card, card_buffer(&card, random_dots(1), 32).id));
	rig_forgive("nkk-row-long");
	disturb_soon("stall", 1, 2);
	check("");
	wait(NULL);
	EXPECT_TRUE(forbids("rows lasted over 1.2 ms") && forbids("too few pictures"));
}

TEST_F(preflight, an_lcdot_on_spi)
{
	JUDGES_TIMING();
	fb_up("lcdot-spi");
	disturb_soon("stall", 1, 2);
	check("");
	wait(NULL);
	EXPECT_TRUE(forbids("its clock comes from SPI") && forbids("the clock paused for over 20 us"));
}

TEST_F(preflight, an_lcdot_whose_words_slip)
{
	JUDGES_TIMING();
	fb_up("lcdot-pwm");
	rig_forgive("lcdot-framing");
	rig_forgive("lcdot-order");
	rig_control("theft-ns", 4000);
	fflush(stdout);
	if (!fork()) {
		for (int i = 0; i < 20; i++) {
			rig_control("slip-word", 10);
			sleep_ms(50);
		}
		_exit(0);
	}
	check("");
	wait(NULL);
	EXPECT_TRUE(forbids("") && says("packets slipped"));
}

TEST_F(preflight, a_clock_that_is_not_read_back)
{
	fb_up("lcdot-pwm");
	rig_control("cut-sense", 1);
	check("");
	EXPECT_TRUE(forbids("the pictures could not be shown"));
}

TEST_F(preflight, it_passes_nothing_that_it_has_not_judged)
{
	check("");
	EXPECT_TRUE(forbids("no driver of an LCDOT-24, an NKK or an LB524 is running"));

	fb_up("nkk-spi");
	lcdctl("sleep");
	check("");
	EXPECT_TRUE(forbids("it is asleep"));

	rig_up("demo-lb524");
	EXPECT_TRUE(refused("lcdctl preflight", "name one with --panel"));
	rig_up("demo-hd44780");
	EXPECT_TRUE(refused("lcdctl preflight -p lcd1", "needs no preflight"));
	EXPECT_TRUE(refused("lcdctl preflight /dev/null", "not a serial port"));
}

TEST_F(preflight, a_supply_that_is_on_at_boot)
{
	/* Asleep, the panels are spared the pictures, and the wiring is judged all the same. */
	fb_up("pi-lcdot");
	lcdctl("sleep");
	check("");
	EXPECT_TRUE(forbids("its driver cannot cut VCC") && says("pin_vcc="));
	rig_down("pi-lcdot");

	fb_up("nkk-vlc-on-gpio-4");
	lcdctl("sleep");
	check("");
	EXPECT_TRUE(forbids("its switch is on GPIO 4, which rests high"));
	rig_down("nkk-vlc-on-gpio-4");

	fb_up("pi-nkk-bicolour");
	lcdctl("sleep");
	check("");
	EXPECT_EQ(NULL, strstr(said, "its switch is on"));
}

TEST_F(preflight, an_lb524_needs_no_console_on_its_uart)
{
	s64 bytes;

	rig_up("demo-lb524");
	sleep_ms(2000);
	write_file("/sys/class/auxlcd/lcd0/repair_interval_ms", "0");
	bytes = rig_stat("bus_bytes");
	check("");
	EXPECT_TRUE(allows());
	EXPECT_EQ(bytes, rig_stat("bus_bytes"));

	ASSERT_EQ(0, unshare(CLONE_NEWNS));
	shell("echo console=ttyAMA1,115200 >/tmp/cmdline; mount --bind /tmp/cmdline /proc/cmdline");
	check("");
	EXPECT_TRUE(forbids("console=ttyAMA1,115200 puts a console on its port"));
}

TEST_F(preflight, a_port_must_be_free)
{
	int fd;

	if (access("/dev/ttyS0", F_OK))
		SKIP(return, "needs a spare serial port");
	check("/dev/ttyS0");
	EXPECT_TRUE(allows());
	said = shell_output("%s; echo status $?", as_user("pi", "lcdctl preflight /dev/ttyS0"));
	EXPECT_TRUE(forbids("only root can see"));
	check("/dev/ttyAMA0");
	EXPECT_TRUE(forbids("the kernel's command line puts a console on its port"));

	shell("mkdir -p /etc/systemd/system/getty.target.wants; cd /etc/systemd/system; "
	      "touch getty.target.wants/serial-getty@ttyS0.service");
	check("/dev/ttyS0");
	EXPECT_TRUE(forbids("a getty is enabled") && says("mask --now serial-getty@ttyS0.service"));
	shell("ln -s /dev/null /etc/systemd/system/serial-getty@ttyS0.service");
	check("/dev/ttyS0");
	shell("rm -r /etc/systemd");
	EXPECT_TRUE(allows());

	fd = open("/dev/ttyS0", O_RDWR | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
	ASSERT_GE(fd, 0);
	check("/dev/ttyS0");
	EXPECT_TRUE(forbids("lcdctl-pre") && says(format("(process %d) has its port open", getpid())));
}

TEST_HARNESS_MAIN
