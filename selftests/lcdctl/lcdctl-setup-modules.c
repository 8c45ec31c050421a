// SPDX-License-Identifier: GPL-2.0
/* "lcdctl setup" on each Pi's buses, with each sort of module, and with a person who slips. */
#include <linux/i2c-dev.h>
#include <sys/ioctl.h>

#include "lib/lcdctl-setup.h"

#define BACKPACK	"dtoverlay=auxlcd-hd44780-i2c"
#define LOW_DATA	"pin_d4=0,pin_d5=1,pin_d6=2,pin_d7=3"

SETUP_FIXTURE(setup);

/* Whether @rig greets, and config.txt is @lines. The next run starts afresh. */
static bool ends_with(const char *rig, const char *lines)
{
	bool is_right;

	if (!says("It is in " CONFIG " now"))
		return false;
	rig_select(rig);
	is_right = wait_shown("Hello", 0) && wait_file(CONFIG, format("%s\n", lines));
	shell(": >" CONFIG "; rm -f /tmp/dtoverlay-*");
	return is_right;
}

TEST_F(setup, waits_for_the_bus_on_a_new_card)
{
	name_bus("i2c1", "pi-i2c");
	setup("--yes --save");
	EXPECT_TRUE(says("I2C is switched off"));
	EXPECT_TRUE(ends_with("pi-i2c", BACKPACK));
}

TEST_F(setup, says_so_if_the_bus_never_comes)
{
	name_bus("i2c1", "try-backpack");
	setup("--yes --save");
	EXPECT_TRUE(says("has not appeared"));
	EXPECT_EQ(1, status);
}

TEST_F(setup, leaves_a_monitor_alone)
{
	rig_up("try-monitor");
	setup("--yes --address 0x3a");
	EXPECT_TRUE(says("was left out: it leads to a monitor"));
	EXPECT_EQ(0, rig_stat("bus_bytes"));
}

TEST_F(setup, finds_tries_and_saves_a_light_chip)
{
	static const char *const modules[][2] = {
		{ "try-grove-v4", "grove_v4" }, { "try-grove-v5", "grove_v5" },
		{ "try-waveshare", "waveshare_rgb" }, { "try-mono", "waveshare_mono" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(modules); i++) {
		const char *twin = format("%s-twin", modules[i][0]);

		on_the_header(modules[i][0]);
		setup_with("", "no\n");
		EXPECT_TRUE(says("may be its light"));
		EXPECT_EQ(0, rig_stat("bus_bytes"));

		setup("--yes --save");
		ASSERT_TRUE(ends_with(twin, format("dtoverlay=auxlcd-aip31068,%s", modules[i][1])));
		sleep_ms(200);
		EXPECT_EQ(1, rig_stat("lit"));
		rig_down(twin);
	}
}

TEST_F(setup, saves_a_light_that_it_cannot_try)
{
	on_the_header("try-grove-v5");
	shell("rm /boot/firmware/overlays/*");
	setup("--yes --save");
	EXPECT_TRUE(says("stays dark until"));
	EXPECT_TRUE(ends_with("try-grove-v5", "dtoverlay=auxlcd-aip31068,grove_v5"));
}

TEST_F(setup, can_be_told_that_a_chip_is_no_light)
{
	on_the_header("try-waveshare");
	setup("--yes --save --variant plain");
	EXPECT_TRUE(ends_with("try-waveshare", "dtoverlay=auxlcd-aip31068"));
	EXPECT_EQ(0, rig_stat("lit"));
}

TEST_F(setup, can_be_told_of_an_oled)
{
	on_the_header("try-oled");
	setup("--yes --save --variant oled");
	EXPECT_TRUE(ends_with("try-oled", BACKPACK ",ws0010"));
}

TEST_F(setup, offers_an_oled_after_a_no)
{
	on_the_header("try-oled");
	/* The first trial has an LCD's timing. */
	rig_forgive("hd44780-busy");
	setup_with("", "yes\n\nno\noled\nyes\n\nyes\n");
	EXPECT_TRUE(ends_with("try-oled", BACKPACK ",ws0010"));
}

TEST_F(setup, reads_a_backpacks_pinout_back)
{
	on_the_header("try-mjkdz");
	setup("--yes --save");
	EXPECT_TRUE(ends_with("try-mjkdz-twin", BACKPACK ",addr=0x20,pin_rs=6,pin_rw=5,pin_en=4,"
			      "pin_d4=0,pin_d5=1,pin_d6=2\ndtparam=pin_d7=3,pin_bl=7,bl_active_low"));
	rig_down("try-mjkdz-twin");

	on_the_header("try-lcdxio");
	setup_with("", "yes\n\nyes\n\nyes\n");
	EXPECT_TRUE(ends_with("try-lcdxio-twin", BACKPACK ",pin_rs=4,pin_rw=5,pin_en=6," LOW_DATA));
}

/* As another program would leave the port of the backpack at 0x27 */
static void set_port(u8 value)
{
	int fd = open("/dev/i2c-0", O_RDWR);

	if (ioctl(fd, I2C_SLAVE, 0x27) || write(fd, &value, 1) != 1)
		fail("the backpack's port cannot be set: %m");
	close(fd);
}

TEST_F(setup, reads_the_pinout_of_a_backpack_that_has_been_used)
{
	for (int run = 0; run < 3; run++) {
		if (!run)
			on_the_header("try-backpack");
		setup("--yes --save");
		ASSERT_TRUE(ends_with("try-backpack", BACKPACK));
		write_file("/sys/bus/i2c/devices/i2c-0/delete_device", "0x27");
	}
	rig_down("try-backpack");

	on_the_header("try-lcdxio");
	set_port(0x08);
	/* Until E is known, it must rise with RS and may fall after it. Those cycles only read. */
	rig_forgive("hd44780-address-setup");
	rig_forgive("hd44780-address-hold");
	setup("--yes --save");
	EXPECT_TRUE(ends_with("try-lcdxio-twin", BACKPACK ",pin_rs=4,pin_rw=5,pin_en=6," LOW_DATA));
}

TEST_F(setup, offers_a_light_that_is_active_low_after_a_no)
{
	on_the_header("try-backpack");
	setup_with("", "yes\n\nno\nlcm1602\nyes\n\nyes\n");
	EXPECT_TRUE(ends_with("try-backpack-twin", BACKPACK ",bl_active_low"));
	/* The board reports the level of the light's pin. */
	EXPECT_EQ(0, rig_stat("lit"));
}

TEST_F(setup, tries_an_expander_through_dtoverlay)
{
	on_the_header("try-mcp23008");
	setup_with("", "yes\n\n8x2\nyes\n\nyes\n");
	EXPECT_TRUE(ends_with("try-mcp23008-8x2", "dtoverlay=auxlcd-hd44780-mcp23008,display_width=8"));
	rig_down("try-mcp23008-8x2");

	on_the_header("try-plate");
	setup_with("", "yes\nmcp23017\nno\nclone\nyes\n\nyes\n");
	EXPECT_TRUE(ends_with("try-plate-clone", "dtoverlay=auxlcd-hd44780-mcp23017,clone"));
	EXPECT_EQ(1, rig_stat("lit"));
}

TEST_F(setup, takes_an_overlay_out_that_was_wrong)
{
	on_the_header("try-mcp23008");
	setup_with("", "yes\n\nno\n\n");
	EXPECT_TRUE(says("the module was released"));
	EXPECT_STREQ("", shell_output("ls /sys/class/auxlcd; ls /tmp | grep dtoverlay"));

	shell("rm /boot/firmware/overlays/*");
	setup("--yes --save");
	EXPECT_TRUE(says("add dtoverlay=auxlcd-hd44780-mcp23008 to config.txt"));
	EXPECT_STREQ("", read_file(CONFIG));
}

TEST_F(setup, asks_again_after_a_slip)
{
	on_the_header("bare-backpack");
	setup_with("", format("tes\n  yes\n"
			      "pcf\nhd44780-pcf8574\n"
			      "20\n20x4x\n%0300d\n99x9\n20 x 4\nno\nolde\nusual\nyes\n"
			      "a2\nA02\n"
			      "sure\nyes\n", 0));
	EXPECT_TRUE(said_times("Is a display at", 2));
	EXPECT_TRUE(said_times("Which is it?", 2));
	EXPECT_TRUE(said_times("Is that so?", 7));
	EXPECT_TRUE(said_times("Which shall be tried?", 2));
	EXPECT_TRUE(said_times("Which ROM is it?", 2));
	EXPECT_TRUE(said_times("Add it to", 2));
	EXPECT_TRUE(ends_with("bare-backpack", BACKPACK ",addr=0x3f,display_width=20,display_height=4,rom=a02"));
}

TEST_F(setup, refuses_a_variant_that_the_module_cannot_be)
{
	on_the_header("try-backpack");
	setup("--yes --variant grove_v4");
	EXPECT_TRUE(says("has no variant grove_v4"));
	EXPECT_EQ(2, status);
	EXPECT_EQ(0, rig_stat("bus_bytes"));
}

TEST_F(setup, lists_a_module_at_a_multiplexer_once)
{
	NEEDS_MODULE("i2c_mux_pca954x");
	on_the_header("try-behind-mux-7");
	for (int run = 0; run < 2; run++) {
		setup("</dev/null");
		EXPECT_TRUE(says("0x27 answers"));
		EXPECT_TRUE(says("(chan_id 7):\r\n  0x27 answers"));
	}
	rig_down("try-behind-mux-7");

	on_the_header("try-behind-mux");
	setup("--yes --save");
	EXPECT_TRUE(ends_with("try-behind-mux", BACKPACK ",i2c-path=i2c1/mux@70/i2c@1"));
	setup("</dev/null");
	EXPECT_TRUE(says("0x27 has a driver"));
	rig_down("try-behind-mux");

	on_the_header("try-beside-mux");
	setup("--yes --save");
	EXPECT_TRUE(says("0x27 answers"));
	EXPECT_TRUE(ends_with("try-beside-mux", BACKPACK));
	setup("</dev/null");
	EXPECT_TRUE(says("0x27 has a driver"));
}

TEST_F(setup, names_a_bus_by_its_alias)
{
	static const char *const buses[][3] = {
		{ "bcm2711", "i2c0", "i2c0" },
		{ "bcm2711", "i2c10", "i2c_csi_dsi" },
		{ "bcm2712", "i2c2", "i2c2" },
		{ "bcm2712", "i2c0", "i2c-path=i2c0" },
		{ "bcm2712", "i2c10", "i2c-path=i2c10" },
		{ "bcm2712", "i2c11", "i2c-path=i2c11" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(buses); i++) {
		set_model(format("brcm,%s", buses[i][0]));
		name_bus(buses[i][1], "try-backpack");
		rig_up("try-backpack");
		setup("--yes --save");
		EXPECT_TRUE(ends_with("try-backpack", format(BACKPACK ",%s", buses[i][2])));
		rig_down("try-backpack");
	}
}

TEST_HARNESS_MAIN
