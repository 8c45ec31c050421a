// SPDX-License-Identifier: GPL-2.0
/* "lcdctl setup" from a script, and the doctor's look for a module. selftests/installed has its questions. */
#include "lib/lcdctl.h"
#include "lib/text.h"

#define CONFIG	"/boot/firmware/config.txt"

FIXTURE(setup) {};

FIXTURE_SETUP(setup)
{
	NEEDS_MODULE("i2c_dev");
	bench_begin();
	shell("mkdir -p /boot/firmware/overlays; touch " CONFIG " /boot/firmware/overlays/auxlcd-hd44780-i2c.dtbo");
}

FIXTURE_TEARDOWN_PARENT(setup)
{
	shell("rm -rf /boot/firmware");
	if (!bench_end())
		_metadata->exit_code = KSFT_FAIL;
}

static bool says(const char *command, const char *text)
{
	const char *said = shell_output("%s </dev/null", command);

	if (!strstr(said, text))
		printf("# %s said: %s\n", command, said);
	return strstr(said, text);
}

TEST_F(setup, only_reports_without_a_terminal_or_flags)
{
	rig_up("bare-backpack");
	rig_up("hd-st7032");
	EXPECT_TRUE(says("lcdctl setup", "0x3f answers, and may be a backpack with a PCF8574"));
	EXPECT_TRUE(says("lcdctl setup", "0x3e has a driver already"));
	EXPECT_TRUE(refused(as_user("pi", "lcdctl setup"), "needs root"));
	rig_select("bare-backpack");
	EXPECT_EQ(0, rig_stat("bus_bytes"));

	rig_up("bare-aip31068");
	EXPECT_TRUE(says("lcdctl setup --yes", "several chips answer"));
	EXPECT_EQ(0, rig_stat("bus_bytes"));
	EXPECT_STREQ("", read_file(CONFIG));
}

#define LINE	"dtoverlay=auxlcd-hd44780-i2c,i2c-path=/rigs/bare-backpack/board/i2c,addr=0x3f"

static bool saves(const char *flags, const char *config)
{
	rig_up("bare-backpack");
	shell("lcdctl setup --yes --save %s >/dev/null", flags);
	if (!wait_text("Hello", 0))
		return false;
	rig_down("bare-backpack");
	return wait_file(CONFIG, config);
}

TEST_F(setup, a_line_is_never_added_twice)
{
	write_file(CONFIG, "[none]\r\n" LINE "\r\n");
	EXPECT_TRUE(saves("", "[none]\r\n" LINE "\r\n[all]\r\n" LINE "\r\n"));
	EXPECT_TRUE(saves("", "[none]\r\n" LINE "\r\n[all]\r\n" LINE "\r\n"));
	EXPECT_STREQ("[none]\r\n" LINE "\r\n", read_file(CONFIG ".auxlcd-backup"));
	EXPECT_TRUE(saves("--rom a02", "[none]\r\n" LINE "\r\n[all]\r\n" LINE ",rom=a02\r\n"));
}

TEST_F(setup, flags_answer_every_question)
{
	rig_up("bare-st7032");
	EXPECT_TRUE(says("lcdctl setup --yes --driver st7032 --rom klingon", "the ROM must be one of"));
	EXPECT_EQ(NULL, rig_sysfs(LCD));
	EXPECT_TRUE(says("lcdctl setup --yes --address 3e --driver st7032 --size 8x2",
			 "dtoverlay=auxlcd-st7032,i2c-path=/rigs/bare-st7032/board/i2c,display_width=8\n"));
	EXPECT_TRUE(wait_shown("Hello", 0));
	EXPECT_STREQ("", read_file(CONFIG));
}

TEST_F(setup, the_doctor_gives_the_line_for_the_other_address)
{
	write_file(CONFIG, "dtoverlay=auxlcd-hd44780-i2c,addr=0x27,display_width=16\n");
	rig_up("other-address");
	EXPECT_TRUE(says("lcdctl doctor", "is dtoverlay=auxlcd-hd44780-i2c,display_width=16,addr=0x3f\n"));
	EXPECT_EQ(0, rig_stat("bus_bytes"));
	rig_down("other-address");

	text_up("both-addresses");
	EXPECT_TRUE(says("lcdctl doctor", "No problem was found"));
}

TEST_HARNESS_MAIN
