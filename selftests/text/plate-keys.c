// SPDX-License-Identifier: GPL-2.0
/* The buttons of the MCP23017 plate, whose pull-ups are settings of the expander. */
#include <linux/input.h>

#include "lib/bench.h"
#include "lib/text.h"

#define DOWN_BUTTON	2

BENCH_FIXTURE(plate);

/* The key events of the next @ms, each as a sign and a code. */
static const char *keys_within(int fd, unsigned int ms)
{
	struct input_event event;
	const char *seen = "";

	sleep_ms(ms);
	while (read(fd, &event, sizeof(event)) == sizeof(event))
		if (event.type == EV_KEY)
			seen = format("%s%c%d", seen, event.value ? '+' : '-', event.code);
	return seen;
}

/* A read that the dip cuts in two could give anything. */
static void dip_between_polls(void)
{
	s64 transfers = rig_stat("transfers");

	while (rig_stat("transfers") == transfers)
		sleep_ms(1);
	do {
		transfers = rig_stat("transfers");
		sleep_ms(2);
	} while (rig_stat("transfers") != transfers);
	rig_control("power-dip", 1);
}

/* The model reads a line without its pull-up as a pressed button. */
TEST_F(plate, buttons_work_after_a_power_dip_and_none_presses_itself)
{
	int keys;

	text_up("hd-plate");
	keys = rig_open("input/event*", O_RDONLY | O_NONBLOCK);
	dip_between_polls();
	EXPECT_STREQ("", keys_within(keys, 500));

	rig_control("press", DOWN_BUTTON);
	EXPECT_STREQ(format("+%d", KEY_DOWN), keys_within(keys, 500));
	dip_between_polls();
	EXPECT_STREQ("", keys_within(keys, 500));
	rig_control("release", DOWN_BUTTON);
	EXPECT_STREQ(format("-%d", KEY_DOWN), keys_within(keys, 500));
}

TEST_F(plate, no_button_sticks_if_all_were_held_in_the_dip)
{
	int keys;

	text_up("hd-plate");
	keys = rig_open("input/event*", O_RDONLY | O_NONBLOCK);
	for (int button = 0; button < 5; button++)
		rig_control("press", button);
	EXPECT_NE(NULL, strstr(keys_within(keys, 500), format("+%d", KEY_DOWN)));
	dip_between_polls();
	rig_control("release", DOWN_BUTTON);
	EXPECT_STREQ(format("-%d", KEY_DOWN), keys_within(keys, 2000));
}

TEST_HARNESS_MAIN
