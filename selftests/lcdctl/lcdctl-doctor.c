// SPDX-License-Identifier: GPL-2.0
/* "lcdctl doctor" on a system that is sound, and on each kind that is not. */
#include <sched.h>

#include "lib/lcdctl.h"

static const char *report;

BENCH_FIXTURE(doctor);

static void examine(const char *user)
{
	const char *command = "lcdctl doctor; echo status $?";

	report = shell_output("%s", user ? as_user(user, command) : command);
}

static bool says(const char *text)
{
	if (strstr(report, text))
		return true;
	printf("# \"%s\" is not in:\n", text);
	for (const char *line = report; *line; line = strchr(line, '\n') + 1)
		printf("#   %.*s\n", (int)strcspn(line, "\n"), line);
	return false;
}

/* As the only problem, with advice below it */
static bool finds(const char *text)
{
	return says(format("Problem: %s", text)) && says("To do: ") &&
	       says("1 problem was found.\nstatus 1\n");
}

/* Until the test's process ends, @path reads as what @command prints. */
static void replace_file(const char *path, const char *command)
{
	if (unshare(CLONE_NEWNS) ||
	    shell("%s >/tmp/replacement && mount --bind /tmp/replacement %s", command, path))
		fail("%s cannot be replaced", path);
}

TEST_F(doctor, a_sound_system_is_described_and_left_alone)
{
	u8 *dots;
	int fd;

	fd = fb_up("nkk-keys");
	dots = random_dots(1);
	fb_draw(fd, dots);
	rig_up("demo-hd44780");
	lcdctl("line kept");
	examine(NULL);
	EXPECT_TRUE(says("It is a 20x4 hd44780 at /rigs/demo-hd44780/lcd, and auxlcd-hd44780 drives it."));
	EXPECT_TRUE(says("\nfb0, keys\n"));
	if (!debug_kernel())
		EXPECT_TRUE(says("No problem was found.") && says("status 0"));
	EXPECT_TRUE(wait_text("kept", 0));
	rig_select("nkk-keys");
	EXPECT_TRUE(wait_dots(dots, AT_ONCE_MS));
}

TEST_F(doctor, no_overlay)
{
	examine(NULL);
	EXPECT_TRUE(finds("it has no panel."));
}

TEST_F(doctor, mistakes_in_config_txt)
{
	rig_up("demo-hd44780");
	shell("mkdir -p /boot/firmware/overlays; cd /boot/firmware; touch overlays/auxlcd-hd44780.dtbo; "
	      "printf 'dtoverlay=auxlcd-hd44780,label=a\\r\\ndtparam=label=%%090d\\n"
	      "dtoverlay=auxlcd-hd4780\\ndtoverlay=other\\ndtparam=secret\\n' 0 >config.txt");
	examine(NULL);
	shell("rm -r /boot");
	EXPECT_TRUE(says("  dtoverlay=auxlcd-hd44780,label=a\n"));
	EXPECT_TRUE(says("0\n  Problem: the firmware reads only 98 characters"));
	EXPECT_TRUE(says("Problem: there is no overlay auxlcd-hd4780 in"));
	EXPECT_TRUE(says("2 problems were found."));
	EXPECT_EQ(NULL, strstr(report, "secret"));
}

TEST_F(doctor, a_driver_that_is_not_loaded_or_not_installed)
{
	ASSERT_EQ(0, shell("rmmod auxlcd_lb524"));
	rig_up("demo-lb524");
	examine("guest");
	EXPECT_TRUE(finds("its driver, auxlcd_lb524, is not loaded."));
	EXPECT_TRUE(says("sudo modprobe auxlcd_lb524"));

	shell("mkdir /etc/modprobe.d; echo blacklist auxlcd-lb524 >/etc/modprobe.d/mine.conf");
	examine(NULL);
	shell("rm -r /etc/modprobe.d");
	EXPECT_TRUE(says("out of /etc/modprobe.d/mine.conf"));

	replace_file("/lib/modules/*/modules.alias", "grep -v lb524 /lib/modules/*/modules.alias");
	examine(NULL);
	EXPECT_TRUE(finds("its driver is not installed for Linux "));
	EXPECT_TRUE(says("lib/auxlcd/build-drivers"));
}

TEST_F(doctor, a_deferred_probe)
{
	rig_up("demo-hd44780/lcd");
	examine(NULL);
	EXPECT_TRUE(finds("its probe is deferred"));
	EXPECT_EQ(NULL, strstr(report, "sudo lcdctl"));
	examine("guest");
	EXPECT_TRUE(finds("its probe is deferred"));
	EXPECT_TRUE(says("needs /rigs/demo-hd44780/board (auxlcd,sim-hd44780), which is not there."));
	EXPECT_TRUE(says("\"sudo lcdctl doctor\" would add the kernel's list of deferred devices"));
}

TEST_F(doctor, a_refused_probe)
{
	rig_up("hd-bad-height");
	examine(NULL);
	EXPECT_TRUE(finds("it has no driver: the driver refused it"));
	EXPECT_TRUE(says("Log: ") && says("display-height-chars"));
}

TEST_F(doctor, the_character_modules)
{
	static const char *const rigs[][2] = {
		{ "hd-st7032", "auxlcd-st7032 drives it" },
		{ "hd-grove-v5", "auxlcd-aip31068 drives it" },
		{ "hd-plate", "It has the keys of /rigs/hd-plate/auxlcd-plate-buttons" },
		{ "hd-ws0010-pcf8574", "auxlcd-hd44780-pcf8574 drives it" },
		{ "hd-absent-st7032", "finds a chip at 0x3c" },
		{ "hd-absent-mcp23008", "finds a chip at 0x24" },
		{ "hd-absent-light", "finds a chip at 0x30" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(rigs); i++) {
		rig_up(rigs[i][0]);
		examine(NULL);
		EXPECT_TRUE(says(rigs[i][1]));
		EXPECT_TRUE(says(strstr(rigs[i][0], "absent") ? "status 1" : "status 0"));
		rig_down(rigs[i][0]);
	}

	ASSERT_EQ(0, shell("rmmod auxlcd_sgm31323"));
	rig_up("hd-grove-v5");
	examine(NULL);
	EXPECT_TRUE(finds("its driver, auxlcd_sgm31323, is not loaded."));
}

TEST_F(doctor, a_bus_that_is_off_under_a_powered_panel)
{
	rig_up("ctl-bus-off");
	examine("guest");
	EXPECT_TRUE(says("Problem: it is on /rigs/ctl-bus-off/board/bus (brcm,bcm2835-spi), which is disabled."));
	EXPECT_TRUE(says("CUT ITS POWER NOW"));
}

TEST_F(doctor, the_in_tree_driver)
{
	ASSERT_EQ(0, shell("drivers in-tree"));
	rig_up("hd-shared-16x2");
	examine("guest");
	EXPECT_TRUE(finds("the in-tree driver hd44780 has it"));
}

TEST_F(doctor, a_console_on_the_lb524s_uart)
{
	rig_up("demo-lb524");
	sleep_ms(2000);
	examine(NULL);
	EXPECT_TRUE(says("No problem was found."));
	replace_file("/proc/cmdline", "echo console=ttyAMA1,115200 console=tty1 rootwait");
	examine(NULL);
	EXPECT_TRUE(finds("console=ttyAMA1,115200 puts a console on its UART"));
}

TEST_F(doctor, no_supply_switch)
{
	fb_up("nkk-unswitched");
	examine(NULL);
	EXPECT_TRUE(says("Problem: it has no supply switch") && says("pin_vlc="));
	/* Which is what the advice is about: the scan ends with the rig. */
	rig_forgive("nkk-stall");
	rig_forgive("nkk-row-long");
	rig_forgive("nkk-row-short");
	rig_forgive("nkk-no-flm");
}

TEST_F(doctor, backlights_that_have_no_driver)
{
	ASSERT_EQ(0, shell("rmmod auxlcd_max6957"));
	rig_up("nkk-keys");
	sleep_ms(500);
	examine(NULL);
	EXPECT_TRUE(says("Problem: its driver, auxlcd_max6957, is not loaded."));
	EXPECT_TRUE(says("Problem: 4 of its 4 backlights are missing: they need /rigs/nkk-keys/board/led-spi/"));
}

TEST_F(doctor, late_rows)
{
	JUDGES_TIMING();
	fb_up("nkk-spi");
	rig_forgive("nkk-row-long");
	rig_control("stall", 1);
	sleep_ms(2);
	rig_control("stall", 0);
	sleep_ms(50);
	examine(NULL);
	EXPECT_TRUE(finds("late rows, which lasted over 1.2 ms: 1."));
}

TEST_F(doctor, slips)
{
	int fd = fb_up("lcdot-pwm");

	rig_forgive("lcdot-framing");
	rig_forgive("lcdot-order");
	rig_control("theft-ns", 4000);
	rig_control("slip-word", 10);
	EXPECT_TRUE(fb_shows_random(fd, 1));
	examine(NULL);
	EXPECT_TRUE(says("Problem: packets that slipped"));
}

TEST_F(doctor, clock_gaps)
{
	JUDGES_TIMING();
	fb_up("lcdot-spi");
	rig_control("stall", 1);
	sleep_ms(2);
	rig_control("stall", 0);
	sleep_ms(10);
	examine(NULL);
	EXPECT_TRUE(says("Problem: clock gaps of over 20 us") && says("use the PWM wiring"));
}

TEST_F(doctor, permissions)
{
	rig_up("ctl-16x2");
	examine("pi");
	EXPECT_TRUE(finds("you have no permission to use /dev/lcd0, nor has the group video."));
	give_to_video("/dev/lcd0");
	examine("guest");
	EXPECT_TRUE(finds("you have no permission to use /dev/lcd0."));
	EXPECT_TRUE(says("sudo adduser $USER video"));
	examine("pi");
	EXPECT_TRUE(says("No problem was found."));
}

TEST_F(doctor, a_report_has_the_facts_and_nothing_private)
{
	static const char *const secrets[] = { "PIN 4711", "hunter2", "kitchen", "1a2b3c4d", "B8:27" };

	ASSERT_EQ(0, unshare(CLONE_NEWUTS));
	ASSERT_EQ(0, sethostname("kitchen.example", strlen("kitchen.example")));
	replace_file("/proc/cmdline", "echo console=tty1 smsc95xx.macaddr=B8:27:EB:00:00:01 isolcpus=3 pw=hunter2");
	rig_up("hd-grove-v5");
	lcdctl("line 'PIN 4711'");
	rig_up("hd-bad-height");
	fb_up("nkk-spi");
	shell("mkdir -p /boot/firmware; printf '%s' >/boot/firmware/config.txt",
	      "[0x1a2b3c4d]\\ndtparam=i2c_arm=on,key=hunter2\\n[all]\\ncore_freq_min=500\\ndecode_MPG2=hunter2\\n"
	      "dtoverlay=w1-gpio,gpiopin=22,name=hunter2\\ndtoverlay=auxlcd-aip31068,label=Kitchen-door,grove_v5\\n");
	report = shell_output("lcdctl doctor --report; rm -r /boot");

	EXPECT_TRUE(says("auxlcd-aip31068 drives it") && says("Problem: it has no driver"));
	EXPECT_TRUE(says("Kernel: ") && says("Of the command line: console=tty1 isolcpus=3\n"));
	EXPECT_TRUE(says("  dtparam=i2c_arm=on\n  core_freq_min=500\n  dtoverlay=w1-gpio,gpiopin=22\n"));
	EXPECT_TRUE(says("label=[hidden]-door,grove_v5\n"));
	EXPECT_TRUE(says("  auxlcd_text ") && says("100000 Hz") && says("driven by auxlcd-sgm31323"));
	EXPECT_TRUE(says("character_rom: a00") && says("errors: 0") && says("row_period_us: 900"));
	EXPECT_TRUE(says("The kernel's log\n  Log: "));
	for (size_t i = 0; i < ARRAY_SIZE(secrets); i++)
		EXPECT_EQ(NULL, strcasestr(report, secrets[i]));
}

TEST_F(doctor, a_report_hides_the_serial_number)
{
	ASSERT_EQ(0, unshare(CLONE_NEWNS));
	ASSERT_EQ(0, shell("mount -t tmpfs tmpfs /sys/firmware/devicetree/base; mkdir -p /boot/firmware; "
			   "printf '100000001a2b3c4d\\0' >/sys/firmware/devicetree/base/serial-number; "
			   "echo dtoverlay=auxlcd-st7032,label=pi-1a2b3c4d >/boot/firmware/config.txt"));
	report = shell_output("lcdctl doctor --report; rm -r /boot");
	EXPECT_TRUE(says("label=pi-[hidden]\n"));
}

TEST_F(doctor, all_of_config_txt_is_read)
{
	shell("mkdir -p /boot/firmware; cd /boot/firmware; printf 'a\\0\\ninclude more.txt\\n' >config.txt; "
	      "printf '[none]\\ndtoverlay=auxlcd-st7032\\n' >more.txt");
	examine(NULL);
	shell("rm -r /boot");
	EXPECT_TRUE(says("Problem: line 1 of /boot/firmware/config.txt has a NUL byte"));
	EXPECT_TRUE(says("dtoverlay=auxlcd-st7032\n    That line is under a filter that does not select this Pi."));
}

TEST_HARNESS_MAIN
