// SPDX-License-Identifier: GPL-2.0
#include "check.h"
#include "models/max6957.h"

static struct max6957 chip;

static u16 frame(u16 bits)
{
	return max6957_frame(&chip, 0, bits, 16, 0);
}

/* Lights port 5 at 19.5 mA, the last step under the limit. */
static void scenario(enum rule_id fault)
{
	max6957_init(&chip, &broken);
	chip.first_pin = fault == MAX6957_ABSENT_PORT ? 12 : 4;
	frame(0x09a2);
	frame(fault == MAX6957_CURRENT ? 0x12d0 : 0x12c0);
	frame(0x2501);
	frame(0x0441);
	max6957_frame(&chip, 0, fault == MAX6957_REGISTER ? 0x0300 : 0,
		      fault == MAX6957_FRAME ? 8 : 16, 0);
}

TEST(each_rule)
{
	EXPECT_TRUE(each_rule_breaks("max6957-", scenario));
}

TEST(step_zero_is_not_off)
{
	scenario(NO_FAULT);
	EXPECT_EQ(19500, max6957_current_ua(&chip, 5));
	EXPECT_EQ(0, max6957_current_ua(&chip, 4));
	frame(0x1200);
	EXPECT_EQ(1500, max6957_current_ua(&chip, 5));
	frame(0x2500);
	EXPECT_EQ(0, max6957_current_ua(&chip, 5));
}

TEST(read_answers_in_the_next_frame)
{
	scenario(NO_FAULT);
	frame(0x8400);
	EXPECT_EQ(0x8441, frame(0));
}

TEST_HARNESS_MAIN
