// SPDX-License-Identifier: GPL-2.0
#include "check.h"
#include "models/nkk36x24.h"

static struct nkk nkk;
static struct glass glass;
static s64 now;

static void set(s64 after, u32 pin, bool level)
{
	now += after;
	nkk_pins(&nkk, now, level ? nkk.pins | pin : nkk.pins & ~pin);
}

/* One row, in which only the @one-th bit to be shifted is high. */
static void row(int y, int one, enum rule_id fault)
{
	s64 period = fault == NKK_ROW_LONG ? 1201 * US : fault == NKK_ROW_SHORT ? 699 * US :
		     fault == NKK_STALL ? 11 * MS : y % 2 ? 700 * US : 1200 * US;
	bool flm = fault == NKK_FLM_STUCK || (!y && fault != NKK_NO_FLM);
	s64 end = now + period;

	if (fault == NKK_FLM_HOLD)
		set(999, NKK_FLM, !y);
	for (u32 bit = 1; bit <= nkk.modules * 40 - (fault == NKK_HALF_ROW); bit++) {
		set(0, NKK_DIN, bit == one);
		set(83 - (fault == NKK_CLOCK_RATE), NKK_SCP, false);
		set(83, NKK_SCP, fault != NKK_CLOCK_IDLE);
	}
	now = end - 1000;
	set(0, NKK_LP, fault != NKK_LP_WIDTH);
	set(0, NKK_FLM, flm && fault != NKK_FLM_SETUP);
	set(1, NKK_LP, true);
	set(0, NKK_FLM, flm);
	set(999, NKK_LP, false);
}

static void frame(int one, enum rule_id fault)
{
	for (int y = 0; y < 24; y++)
		row(y, one, fault);
	nkk_glass(&nkk, &glass, nkk.modules);
}

static void start(u32 modules, bool scan_first)
{
	nkk_init(&nkk, &broken, modules);
	if (scan_first)
		frame(0, NO_FAULT);
	set(0, NKK_VLC, true);
}

static void scenario(enum rule_id fault)
{
	start(1, fault != NKK_NO_SCAN);
	frame(0, fault);
	frame(0, fault);
	set(0, NKK_VLC, false);
	nkk_sync(&nkk, now + 100 * MS);
}

TEST(each_rule)
{
	EXPECT_TRUE(each_rule_breaks("nkk-", scenario));
}

TEST(scan_stops_under_vlc)
{
	start(1, true);
	nkk_sync(&nkk, now + 11 * MS);
	EXPECT_EQ(1, broken.broken[NKK_STALL].count);
}

/* Section 7, on a chain of two */
TEST(bit_order)
{
	static const struct { int bit, x; } cases[] = {
		{ 4, -1 }, { 5, 71 }, { 40, 36 }, { 41, -1 }, { 45, 35 }, { 80, 0 },
	};

	start(2, true);
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		for (int n = 0; n < 3; n++)
			frame(cases[i].bit, NO_FAULT);
		for (int x = 0; x < 72; x++)
			ASSERT_EQ(x == cases[i].x ? GLASS_DARK : 0, glass.dots[23 * 72 + x]);
	}
}

TEST(one_frame_in_three_is_grey)
{
	start(1, true);
	frame(40, NO_FAULT);
	frame(0, NO_FAULT);
	EXPECT_EQ(1, glass.dots[0]);
}

TEST_HARNESS_MAIN
