// SPDX-License-Identifier: GPL-2.0
/* A dot panel whose regulator others use too. The models object to any power without drive. */
#include "lib/bench.h"
#include "lib/dots.h"

static void blank(int fd, bool blanked)
{
	if (ioctl(fd, FBIOBLANK, blanked ? FB_BLANK_POWERDOWN : FB_BLANK_UNBLANK) || fb_wait(fd))
		fail("blanking: %m");
}

BENCH_FIXTURE(with_a_load);

FIXTURE_VARIANT(with_a_load) {
	const char *rig, *supply;
};

FIXTURE_VARIANT_ADD(with_a_load, nkk) { "rail-nkk-spi", "vlc" };
FIXTURE_VARIANT_ADD(with_a_load, lcdot_pwm) { "rail-lcdot", "vcc" };
FIXTURE_VARIANT_ADD(with_a_load, lcdot_spi) { "rail-lcdot-spi", "vcc" };

TEST_F(with_a_load, a_blanked_panel_is_driven_whoever_switches_the_rail_on)
{
	int fd;

	rig_up("rail");
	fd = fb_up(variant->rig);
	EXPECT_TRUE(fb_shows_random(fd, 1));
	blank(fd, true);
	EXPECT_EQ(0, rig_stat(variant->supply));
	sleep_ms(50);

	rig_switch_load("rail", true);
	sleep_ms(200);
	EXPECT_EQ(1, rig_stat(variant->supply));
	EXPECT_TRUE(wait_dots(plain_dots(0), SHOW_MS));
	blank(fd, false);
	EXPECT_TRUE(wait_dots(random_dots(1), SHOW_MS));
	blank(fd, true);
	EXPECT_TRUE(wait_dots(plain_dots(0), SHOW_MS));

	/* The panel itself does not hold the rail on. */
	rig_switch_load("rail", false);
	EXPECT_TRUE(wait_stat(variant->supply, 0, SHOW_MS));
	EXPECT_EQ(0, panel_number("supply_switch"));
}

TEST_F(with_a_load, the_system_sleeps_only_if_the_rail_goes_off)
{
	rig_up("rail");
	EXPECT_TRUE(fb_shows_random(fb_up(variant->rig), 1));
	rig_switch_load("rail", true);
	EXPECT_EQ(-EBUSY, try_suspend_for(1));
	EXPECT_TRUE(wait_dots(random_dots(1), SHOW_MS));

	rig_switch_load("rail", false);
	suspend_for(1);
	EXPECT_TRUE(wait_dots(random_dots(1), SHOW_MS));
	EXPECT_EQ(2, rig_stat("power_ups"));
}

BENCH_FIXTURE(two_panels);

FIXTURE_VARIANT(two_panels) {
	const char *rigs[2], *supply;
};

FIXTURE_VARIANT_ADD(two_panels, nkk) { { "rail-nkk-spi", "rail-nkk" }, "vlc" };
FIXTURE_VARIANT_ADD(two_panels, lcdot) { { "rail-lcdot", "rail-lcdot-2" }, "vcc" };

TEST_F(two_panels, start_blank_and_sleep)
{
	int fds[2];

	/* The second panel is wired from the start, and its driver comes a little late. */
	rig_up("rail");
	rig_up(format("%s/board", variant->rigs[1]));
	rig_up(variant->rigs[0]);
	sleep_ms(50);
	rig_up(variant->rigs[1]);
	for (int i = 0; i < 2; i++) {
		fds[i] = fb_up(variant->rigs[i]);
		EXPECT_TRUE(fb_shows_random(fds[i], i));
	}

	blank(fds[0], true);
	blank(fds[1], true);
	EXPECT_TRUE(wait_stat(variant->supply, 0, SHOW_MS));
	sleep_ms(50);
	blank(fds[1], false);
	EXPECT_TRUE(wait_dots(random_dots(1), SHOW_MS));
	blank(fds[0], false);

	suspend_for(1);
	for (int i = 0; i < 2; i++) {
		rig_select(variant->rigs[i]);
		EXPECT_TRUE(wait_dots(random_dots(i), SHOW_MS));
	}

	/* A panel without a driver has no protection, so the rail is off before either goes. */
	blank(fds[0], true);
	blank(fds[1], true);
	EXPECT_TRUE(wait_stat(variant->supply, 0, SHOW_MS));
}

BENCH_FIXTURE(secret_load);

FIXTURE_VARIANT(secret_load) {
	const char *rig, *traffic, *rule;
};

FIXTURE_VARIANT_ADD(secret_load, nkk) { "secret-rail-nkk", "latches", "nkk-no-scan" };
FIXTURE_VARIANT_ADD(secret_load, lcdot) { "secret-rail-lcdot", "clock", "lcdot-no-clock" };

/* A regulator tells of a consumer only once it is on, so the first time comes as a surprise. */
TEST_F(secret_load, the_drive_starts_at_once_and_never_rests_again)
{
	int fd = fb_up(variant->rig);
	s64 traffic;

	EXPECT_EQ(1, panel_number("supply_switch"));
	blank(fd, true);
	sleep_ms(50);
	traffic = rig_stat(variant->traffic);
	rig_forgive(variant->rule);
	rig_forgive("nkk-row-long");
	rig_switch_load(variant->rig, true);
	sleep_ms(debug_kernel() ? 500 : 3);
	EXPECT_EQ(2, rig_stat("power_ups"));
	EXPECT_LT(traffic, rig_stat(variant->traffic));
	rig_enforce(variant->rule);
	rig_enforce("nkk-row-long");

	for (int round = 0; round < 3; round++) {
		rig_switch_load(variant->rig, round % 2);
		sleep_ms(100);
	}
	EXPECT_EQ(0, panel_number("supply_switch"));
}

TEST_HARNESS_MAIN
