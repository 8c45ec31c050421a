// SPDX-License-Identifier: GPL-2.0
/* The overlays' parameters for a Pi's further buses. */
#include "lib/bench.h"
#include "lib/text.h"

BENCH_FIXTURE(buses);

TEST_F(buses, a_module_and_its_light_move_together)
{
	static const char *const rigs[] = { "bus-backpack", "bus-plate", "bus-grove" };

	for (int i = 0; i < ARRAY_SIZE(rigs); i++) {
		show(text_up(rigs[i]), rigs[i]);
		EXPECT_TRUE(wait_shown(rigs[i], 0));
		sleep_ms(100);
		EXPECT_EQ(1, rig_stat("lit"));
		rig_down(rigs[i]);
	}
}

TEST_F(buses, a_module_works_behind_a_multiplexer)
{
	if (access("/sys/bus/i2c/drivers/pca954x", F_OK))
		SKIP(return, "the kernel has no driver for the multiplexer");

	show(text_up("bus-mux"), "Channel 2: 5 €");
	EXPECT_TRUE(wait_shown("Channel 2: 5 €", 0));
}

TEST_F(buses, an_lb524_works_on_another_uart)
{
	show(text_up("bus-lb524"), "UART 3");
	EXPECT_TRUE(wait_shown("UART 3", 100));
}

TEST_HARNESS_MAIN
