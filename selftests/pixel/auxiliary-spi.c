// SPDX-License-Identifier: GPL-2.0
/* The dot panels on SPI 1 and 2 of a Pi up to the 4, whose controller lacks what they need. */
#include "lib/bench.h"
#include "lib/dots.h"

#define ADVICE	"SPI 1 and 2"

BENCH_FIXTURE(auxiliary);

TEST_F(auxiliary, a_switched_panel_is_refused_and_never_gets_power)
{
	static const char *const rigs[] = { "aux-nkk", "aux-lcdot" };

	for (size_t i = 0; i < ARRAY_SIZE(rigs); i++) {
		rig_up(rigs[i]);
		sleep_ms(200);
		EXPECT_EQ(NULL, rig_sysfs(FB));
		EXPECT_EQ(0, rig_stat("power_ups"));
		EXPECT_EQ(i + 1, kernel_said(ADVICE));
	}
}

TEST_F(auxiliary, nkk_without_a_switch_is_scanned_and_gets_no_row)
{
	rig_up("aux-nkk-unswitched");
	sleep_ms(600);
	EXPECT_LT(20, rig_stat("frames"));
	EXPECT_GT(0, fb_wait(rig_open(FB, O_RDWR)));
	EXPECT_EQ(0, rig_stat("transfers"));
	EXPECT_EQ(1, kernel_said(ADVICE));
}

TEST_F(auxiliary, lcdot_without_a_switch_gets_a_clock_and_no_word)
{
	s64 transfers;

	rig_up("aux-lcdot-unswitched");
	/* No SPI controller of a Pi keeps this rule. */
	rig_forgive("lcdot-clock-pause");
	EXPECT_GT(0, fb_wait(rig_open(FB, O_RDWR)));
	transfers = rig_stat("transfers");
	sleep_ms(100);
	EXPECT_LT(transfers + 50, rig_stat("transfers"));
	EXPECT_EQ(0, rig_stat("words"));
	EXPECT_EQ(1, kernel_said(ADVICE));
}

TEST_F(auxiliary, lcdot_that_samples_the_rising_edge_shows_pictures)
{
	int fd = fb_up("aux-lcdot-rising");

	rig_forgive("lcdot-clock-pause");
	EXPECT_TRUE(fb_shows_random(fd, 1));
}

TEST_HARNESS_MAIN
