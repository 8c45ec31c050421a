// SPDX-License-Identifier: GPL-2.0
/* A panel with no supply switch is driven, whatever would have a switched one refused. */
#include "lib/bench.h"
#include "lib/dots.h"

BENCH_FIXTURE(unswitched);

static bool said_each_once(const char *const *texts)
{
	for (; *texts; texts++) {
		if (kernel_said(*texts) != 1) {
			printf("# the log has \"%s\" %d times\n", *texts, kernel_said(*texts));
			return false;
		}
	}
	return true;
}

#define SAID(...) said_each_once((const char *const[]){ __VA_ARGS__, NULL })

TEST_F(unswitched, nkk_names_bad_settings_and_uses_the_defaults)
{
	EXPECT_TRUE(fb_shows_random(fb_up("live-nkk-settings"), 1));
	EXPECT_TRUE(SAID("nkk,modules must", "nkk,columns must", "nkk,scan-rows must",
			 "nkk,row-period-us must", "rotation must"));
	EXPECT_EQ(0, panel_number("supply_switch"));
}

TEST_F(unswitched, nkk_lengthens_its_rows_for_a_slow_bus)
{
	EXPECT_TRUE(fb_shows_random(fb_up("live-nkk-slow-spi"), 1));
	EXPECT_TRUE(SAID("raise spi-max-frequency"));
	EXPECT_LT(1000, panel_number("row_period_us"));
}

/* The model holds the scan to every rule of timing throughout. */
TEST_F(unswitched, nkk_is_scanned_though_no_row_can_be_shifted)
{
	static const char *const rigs[] = { "live-nkk-long", "live-nkk-no-clock" };

	for (size_t i = 0; i < ARRAY_SIZE(rigs); i++) {
		rig_up(rigs[i]);
		sleep_ms(600);
		EXPECT_LT(20, rig_stat("frames"));
		EXPECT_EQ(1, rig_stat("vlc"));
		EXPECT_GT(0, fb_wait(rig_open(FB, O_RDWR)));
		rig_down(rigs[i]);
	}
	EXPECT_TRUE(SAID("put the chain on SPI", "cannot get scp-gpios"));
}

TEST_F(unswitched, lcdot_names_bad_settings_and_uses_the_defaults)
{
	EXPECT_TRUE(fb_shows_random(fb_up("live-lcdot-settings"), 1));
	EXPECT_TRUE(SAID("pwms gives a clock of 40000 Hz", "contrast must", "displays must",
			 "columns must", "rotation must", "select-gpios takes up to"));
	EXPECT_EQ(20000, rig_stat("period_ns"));
	rig_down("live-lcdot-settings");

	EXPECT_TRUE(fb_shows_random(fb_up("live-lcdot-spi"), 1));
	EXPECT_TRUE(SAID("spi-max-frequency gives"));
}

TEST_F(unswitched, lcdot_has_its_clock_though_no_word_can_be_sent)
{
	static const char *const rigs[] = {
		"live-lcdot-expander", "live-lcdot-slow-lines", "live-lcdot-no-data",
	};

	for (size_t i = 0; i < ARRAY_SIZE(rigs); i++) {
		rig_up(rigs[i]);
		EXPECT_GT(0, fb_wait(rig_open(FB, O_RDWR)));
		EXPECT_EQ(1, rig_stat("clock"));
		rig_down(rigs[i]);
	}
	EXPECT_TRUE(SAID("can sleep", "these GPIO lines need", "cannot get data-gpios"));
}

TEST_F(unswitched, lcdot_shows_pictures_once_its_sense_wire_is_mended)
{
	rig_up("live-lcdot-no-sense");
	EXPECT_EQ(1, rig_stat("clock"));
	EXPECT_TRUE(SAID("its wire to clock-sense-gpios"));
	rig_control("cut-sense", 0);
	EXPECT_TRUE(fb_shows_random(rig_open(FB, O_RDWR), 1));
}

TEST_F(unswitched, lcdot_outlives_a_pwm_that_fails_at_first)
{
	rig_up("lcdot-unswitched/board");
	rig_control("fail", 2);
	rig_up("lcdot-unswitched");
	EXPECT_TRUE(fb_shows_random(rig_open(FB, O_RDWR), 1));
}

TEST_F(unswitched, lcdot_has_its_clock_within_30_ms_of_the_pwm_working)
{
	JUDGES_TIMING();
	rig_up("lcdot-unswitched/board");
	rig_control("fail", -1);
	rig_up("lcdot-unswitched");
	sleep_ms(150);
	rig_control("fail", 0);
	EXPECT_TRUE(wait_stat("clock", 1, 25));
}

/* The model counts a pause of 15 ms as no clock at all. */
TEST_F(unswitched, lcdot_keeps_its_clock_through_a_short_bus_fault)
{
	int fd = fb_up("live-lcdot-spi");

	JUDGES_TIMING();
	rig_control("fail", 3);
	sleep_ms(100);
	EXPECT_EQ(0, rig_stat("lcdot-no-clock"));
	EXPECT_TRUE(fb_shows_random(fd, 1));
}

TEST_F(unswitched, a_dead_bus_is_tried_at_a_pace_and_used_within_30_ms_of_working)
{
	static const char *const rigs[] = { "live-lcdot-spi", "nkk-unswitched" };

	JUDGES_TIMING();
	for (size_t i = 0; i < ARRAY_SIZE(rigs); i++) {
		int fd = fb_up(rigs[i]);

		rig_forgive("lcdot-no-clock");
		rig_forgive("nkk-half-row");
		for (int dead_ms = 200; dead_ms < 225; dead_ms += 6) {
			s64 transfers = rig_stat("transfers");

			rig_control("fail", -1);
			sleep_ms(dead_ms);
			rig_control("fail", 0);
			EXPECT_GT(transfers + 40, rig_stat("transfers"));

			/* A bus that is in use again has a transfer each millisecond. */
			sleep_ms(30);
			transfers = rig_stat("transfers");
			sleep_ms(10);
			EXPECT_LE(transfers + 8, rig_stat("transfers"));
		}
		EXPECT_TRUE(fb_shows_random(fd, 1));
		rig_down(rigs[i]);
	}
}

/* A packet that breaks off is no packet to the display. Every value is still judged. */
TEST_F(unswitched, lcdot_takes_no_wrong_value_from_a_packet_that_breaks_off)
{
	int fd = fb_up("live-lcdot-spi");

	rig_forgive("lcdot-framing");
	rig_forgive("lcdot-order");
	rig_forgive("lcdot-length");
	/* Some of these failures meet the packet's first words, which hold its command. */
	for (int round = 0; round < 8; round++) {
		rig_control("fail-after", 1 + round % 2);
		rig_control("fail", 1);
		EXPECT_TRUE(fb_shows_random(fd, round));
		EXPECT_EQ(0, fb_wait(fd));
	}
}

TEST_HARNESS_MAIN
