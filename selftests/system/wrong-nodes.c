// SPDX-License-Identifier: GPL-2.0
/* A mistake in the node of a light or of buttons gives no device, and a line that names it. */
#include "lib/bench.h"

BENCH_FIXTURE(nodes);

TEST_F(nodes, each_mistake_is_named)
{
	static const char *const rigs[][2] = {
		{ "bad-keys-none", "each button needs a child node" },
		{ "bad-keys-code", "button-a: linux,code must" },
		{ "bad-keys-line", "button-a: cannot get gpios" },
		{ "bad-max6957-none", "needs an led node for each colour" },
		{ "bad-max6957-colour", "color is missing" },
		{ "bad-max6957-five", "an LED has up to 4 colours" },
		{ "bad-sgm31323-channel", "reg must be a free channel" },
		{ "bad-sgm31323-limit", "led-max-microamp must be 125 or more" },
		{ "bad-led-group", "leds must name 1 to 4 LEDs" },
		{ "bad-hd44780-enables", "enable-gpios must have 1 or 2 lines" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(rigs); i++) {
		rig_up(rigs[i][0]);
		EXPECT_LT(0, kernel_said(rigs[i][1]))
			TH_LOG("in %s", rigs[i][0]);
		EXPECT_TRUE(!rig_sysfs("leds/*") && !rig_sysfs("input/event*") &&
			    !rig_sysfs("auxlcd/lcd*"));
		rig_down(rigs[i][0]);
	}
}

TEST_HARNESS_MAIN
