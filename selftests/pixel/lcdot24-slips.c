// SPDX-License-Identifier: GPL-2.0
/* An LCDOT-24 on PWM, while something that cannot be masked takes the CPU away. */
#include "lib/bench.h"
#include "lib/dots.h"

#define WORD_BITS	12

BENCH_FIXTURE(slips);

static s64 period_ns;

/* A spoiled word is none to the display, and cuts its packet short. Values are still judged. */
static int up_and_expect_slips(const char *rig)
{
	int fd = fb_up(rig);

	period_ns = rig_stat("period_ns");
	rig_forgive("lcdot-framing");
	rig_forgive("lcdot-order");
	rig_forgive("lcdot-length");
	rig_forgive("lcdot-setup");
	rig_forgive("lcdot-hold");
	return fd;
}

/* Each makes the driver send one packet that changes one byte, and returns when it has. */
static bool change_frequency(int fd, int round)
{
	write_file(panel_file("contrast"), round % 2 ? "0" : "100");
	return wait_stat("frequency", round % 2 ? 0x48 : 0x08, SHOW_MS);
}

static bool change_colour(int fd, int round)
{
	write_file(panel_file("backlight0/multi_intensity"), round % 2 ? "0 255\n" : "255 128\n");
	return wait_stat("colour0", round % 2 ? 0x33 : 0xcf, SHOW_MS);
}

static bool change_pixels(int fd, int round)
{
	static u8 dots[MODULE_DOTS];

	for (int bit = 0; bit < 8; bit++)
		dots[35 - bit] = (round % 2 ? 0x35 : 0xca) >> bit & 1 ? GLASS_DARK : 0;
	fb_draw(fd, dots);
	return !fb_wait(fd) && wait_dots(dots, 0);
}

/* Take the CPU early, half-way or late in a bit, for up to two periods. */
static void slip(int word, int bit, int round)
{
	static const int lengths_percent[] = { 52, 100, 175, 137 };

	rig_control("theft-ns", lengths_percent[round % 4] * period_ns / 100);
	rig_control("slip-after-ns", bit * period_ns + round % 3 * period_ns * 2 / 5);
	rig_control("slip-word", word + 1);
}

FIXTURE(packet) {};
FIXTURE_VARIANT(packet) {
	const char *rig;
	bool (*change)(int fd, int round);
};

FIXTURE_VARIANT_ADD(packet, frequency) { "lcdot-pwm", change_frequency };
FIXTURE_VARIANT_ADD(packet, colour) { "lcdot-pwm", change_colour };
FIXTURE_VARIANT_ADD(packet, pixels) { "lcdot-pwm", change_pixels };
FIXTURE_VARIANT_ADD(packet, colour_rising_edge) { "lcdot-rising", change_colour };
FIXTURE_VARIANT_ADD(packet, colour_1mhz_clock) { "lcdot-zero", change_colour };

FIXTURE_SETUP(packet)
{
	bench_begin();
}

FIXTURE_TEARDOWN_PARENT(packet)
{
	if (!bench_end())
		_metadata->exit_code = KSFT_FAIL;
}

TEST_F(packet, a_slip_at_any_bit_is_never_taken)
{
	int fd, round = 0;

	JUDGES_TIMING();
	fd = up_and_expect_slips(variant->rig);
	for (int word = 0; word < 4; word++) {
		for (int step = 0; step < 3 * WORD_BITS; step++, round++) {
			s64 changes = rig_stat("changes");

			slip(word, step / 3, round);
			ASSERT_TRUE(variant->change(fd, round));
			sleep_ms(2);
			ASSERT_EQ(changes + 1, rig_stat("changes"))
				TH_LOG("word %d, bit %d", word, step / 3);
		}
	}
	EXPECT_LT(round * 2 / 3, panel_number("statistics/resent_packets"));
}

/* It follows the frequency's four words at each power-up. */
TEST_F(slips, a_slip_at_any_bit_of_the_mux_packet_is_never_taken)
{
	int fd;

	JUDGES_TIMING();
	fd = up_and_expect_slips("lcdot-pwm");
	for (int step = 0; step < 5 * WORD_BITS; step++) {
		ASSERT_EQ(0, ioctl(fd, FBIOBLANK, FB_BLANK_POWERDOWN));
		ASSERT_EQ(0, fb_wait(fd));
		slip(4 + step / WORD_BITS, step % WORD_BITS, step + step / WORD_BITS);
		ASSERT_EQ(0, ioctl(fd, FBIOBLANK, FB_BLANK_UNBLANK));
		ASSERT_EQ(0, fb_wait(fd));
		ASSERT_TRUE(wait_dots(plain_dots(0), 0) && wait_backlight(0, 0x00ff00, 0));
	}
	EXPECT_LT(40, panel_number("statistics/resent_packets"));
}

/* Whatever a long slip makes of a pixel byte, the picture that follows is right. */
TEST_F(slips, a_long_slip_in_a_picture_is_mended)
{
	int fd = up_and_expect_slips("lcdot-pwm");

	for (int round = 1; round <= (debug_kernel() ? 1 : 8); round++) {
		rig_control("theft-ns", round * 23000);
		rig_control("slip-after-ns", round * period_ns);
		rig_control("slip-word", 20);
		EXPECT_TRUE(fb_shows_random(fd, round));
		EXPECT_EQ(0, fb_wait(fd));
		EXPECT_EQ(round, panel_number("statistics/resent_packets"));
	}
}

TEST_F(slips, pictures_arrive_under_steady_interrupts_at_8_khz)
{
	static const int lengths_ns[] = { 1300, 3000, 7000, 30000 };
	int fd;

	JUDGES_TIMING();
	fd = up_and_expect_slips("lcdot-pwm");
	rig_control("theft-period-ns", 125000);
	for (size_t i = 0; i < ARRAY_SIZE(lengths_ns); i++) {
		rig_control("theft-ns", lengths_ns[i]);
		for (int round = 0; round < 2; round++) {
			fb_draw(fd, random_dots(2 * i + round));
			EXPECT_EQ(0, fb_wait(fd))
				TH_LOG("interrupts of %d ns", lengths_ns[i]);
			EXPECT_TRUE(wait_dots(random_dots(2 * i + round), 0));
			EXPECT_TRUE(change_colour(fd, round));
		}
	}
	EXPECT_LT(0, panel_number("statistics/resent_packets"));
	EXPECT_EQ(0, panel_number("statistics/faults"));
}

/* No word fits between two of these, so a phase has to outlast one. */
TEST_F(slips, interrupts_in_every_word_lengthen_the_period)
{
	int fd;

	JUDGES_TIMING();
	fd = up_and_expect_slips("lcdot-pwm");
	rig_control("theft-ns", 1500);
	rig_control("theft-period-ns", 37000);
	fb_draw(fd, random_dots(1));
	EXPECT_TRUE(wait_dots(random_dots(1), 10 * SHOW_MS));
	EXPECT_LT(period_ns, rig_stat("period_ns"));
}

TEST_HARNESS_MAIN
