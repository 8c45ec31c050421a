// SPDX-License-Identifier: GPL-2.0
/* I2C modules that come late, are at another address, or have no device tree. */
#include <glob.h>

#include "lib/bench.h"
#include "lib/text.h"

#define NODE_MS	5000

static bool wait_node(void)
{
	for (int waited = 0; !rig_sysfs(LCD); waited += 100, sleep_ms(100))
		if (waited >= NODE_MS)
			return false;
	return true;
}

BENCH_FIXTURE(late);

FIXTURE_VARIANT(late) {
	const char *rig;
	int lines;	/* of ours in the log */
};

FIXTURE_VARIANT_ADD(late, backpack) { "late-backpack", 1 };
FIXTURE_VARIANT_ADD(late, st7032) { "late-st7032", 1 };
FIXTURE_VARIANT_ADD(late, grove_v4) { "late-grove-v4", 1 };
FIXTURE_VARIANT_ADD(late, grove_v5) { "late-grove-v5", 2 };
FIXTURE_VARIANT_ADD(late, mcp23008) { "late-mcp23008", 0 };
FIXTURE_VARIANT_ADD(late, plate) { "late-plate", 0 };

TEST_F(late, gets_its_node_and_its_light_when_it_answers)
{
	s64 transfers;

	rig_up(variant->rig);
	sleep_ms(10000);
	transfers = rig_stat("transfers");
	sleep_ms(20000);
	EXPECT_EQ(NULL, rig_sysfs(LCD));
	EXPECT_LE(rig_stat("transfers") - transfers, 2 * 11);

	rig_control("absent", 0);
	ASSERT_TRUE(wait_node());
	show(rig_open(LCD, O_WRONLY), "late");
	EXPECT_TRUE(wait_shown("late", 0));
	sleep_ms(1000);
	if (!strstr(variant->rig, "st7032"))
		EXPECT_EQ(1, rig_stat("lit"));
	EXPECT_EQ(variant->lines, kernel_said("no answer"));
}

TEST_F(late, is_found_after_a_reload_and_forgotten_with_its_bus)
{
	rig_up(variant->rig);
	sleep_ms(3000);
	ASSERT_EQ(0, shell("rmmod auxlcd_hd44780 && modprobe auxlcd_hd44780"));
	rig_control("absent", 0);
	EXPECT_TRUE(wait_node());
	rig_down(variant->rig);
	rig_up(variant->rig);
	rig_down(variant->rig);
	sleep_ms(NODE_MS);
	EXPECT_NE(0, access("/dev/lcd0", F_OK));
}

BENCH_FIXTURE(finding);

TEST_F(finding, one_missed_acknowledgement_is_no_verdict)
{
	close(text_up("hd-st7032"));
	rig_unbind(LCD);
	sleep_ms(NODE_MS);
	EXPECT_EQ(NULL, rig_sysfs(LCD));

	rig_control("fail", 1);
	EXPECT_NE(0, rig_bind());
	EXPECT_TRUE(wait_node());
}

/* Its driver refuses the node, and not the chip. */
TEST_F(finding, a_light_that_answers_and_never_binds_is_given_up)
{
	int refusals;

	rig_up("refused-light");
	sleep_ms(30000);
	refusals = kernel_said("must be 5000 or more");
	EXPECT_LT(1, refusals);
	sleep_ms(30000);
	EXPECT_EQ(refusals, kernel_said("must be 5000 or more"));
}

TEST_F(finding, overlays_for_both_addresses_give_one_node)
{
	show(text_up("both-addresses"), "0x3f");
	sleep_ms(NODE_MS);
	EXPECT_TRUE(wait_shown("0x3f", 0));
	EXPECT_STREQ("/dev/lcd0\n", shell_output("ls /dev/lcd?"));
}

static int new_device(const char *rig, const char *line)
{
	glob_t found;

	rig_up(rig);
	if (glob(format("/sys/devices/platform/%s:board/i2c-*/new_device", rig), 0, NULL, &found))
		fail("%s has no bus", rig);
	write_file(found.gl_pathv[0], line);
	return rig_open(LCD, O_RDWR);
}

TEST_F(finding, new_device_needs_no_device_tree)
{
	int fd = new_device("bare-backpack", "hd44780-pcf8574 0x3f");
	char *size = text_attribute("device/size");

	EXPECT_STREQ("16x2\n", read_file(size));
	write_file(text_attribute("character_rom"), "a02");
	write_file(size, "20x4\n");
	EXPECT_EQ(-EINVAL, try_write_file(size, "21x4"));
	EXPECT_EQ(-EINVAL, try_write_file(size, "16x2 wide"));
	EXPECT_STREQ("20x4\n", read_file(size));
	show(fd, TWENTY "\n2\nGröße\n" TWENTY);
	EXPECT_TRUE(wait_text(TWENTY "\n2\nGröße\n" TWENTY, 0));

	fd = new_device("bare-st7032", "st7032 0x3e");
	write_file(text_attribute("device/size"), "8x2");
	show(fd, "01234567abc");
	EXPECT_TRUE(wait_shown("01234567\nabc", 0));

	show(new_device("bare-aip31068", "aip31068 0x3e"), "hello");
	EXPECT_TRUE(wait_shown("hello", 0));
	EXPECT_STREQ("aip31068\n", read_file(text_attribute("panel")));
}

TEST_HARNESS_MAIN
