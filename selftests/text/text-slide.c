// SPDX-License-Identifier: GPL-2.0
/* Rows that are too long for the glass, with the mode ESC [ ? 7703 h. */
#include "lib/bench.h"
#include "lib/text.h"

#define ON	"\033[?7703h"
#define OFF	"\033[?7703l"
#define LONG	TWENTY "ABCD"
#define AT_END	"456789abcdefghijABCD"
/* The rest at the beginning and four steps, with time to send them */
#define PASS_MS	2600

BENCH_FIXTURE(slide);

FIXTURE_VARIANT(slide) {
	const char *rig;
};

FIXTURE_VARIANT_ADD(slide, gpio) { "hd-20x4" };
FIXTURE_VARIANT_ADD(slide, i2c) { "hd-aip31068-20x4" };
FIXTURE_VARIANT_ADD(slide, lb524) { "lb-plain" };

static bool stands(const char *text, int ms)
{
	for (; ms > 0; ms -= 100, sleep_ms(100))
		if (!wait_shown(text, 0))
			return false;
	return true;
}

TEST_F(slide, rests_slides_rests_and_starts_again)
{
	text_up(variant->rig);
	write_file(rig_node(LCD), ON LONG "\nfits" "                         " "\n" TWENTY);
	EXPECT_TRUE(stands(TWENTY "\nfits\n" TWENTY, 700));
	for (int step = 1; step <= 4; step++)
		EXPECT_TRUE(wait_shown(format("%.20s\nfits\n" TWENTY, LONG + step), 700));
	EXPECT_TRUE(stands(AT_END "\nfits\n" TWENTY, 700));
	EXPECT_TRUE(wait_shown(TWENTY "\nfits\n" TWENTY, 500));
}

TEST_F(slide, the_same_text_goes_on_and_other_text_replaces_it)
{
	int fd = text_up(variant->rig);

	show(fd, ON "\f" LONG "\n" LONG);
	ASSERT_TRUE(wait_shown(AT_END "\n" AT_END, PASS_MS));
	/* A shell writes a redraw in pieces. */
	write_text(fd, "\f0123");
	write_text(fd, "456789abcdefghijABCD\n");
	show(fd, TWENTY "WXYZ");
	EXPECT_TRUE(wait_shown(AT_END "\n" TWENTY, 0));

	show(fd, OFF "\033[Hshort");
	EXPECT_TRUE(wait_shown("short\n456789abcdefghijWXYZ", PASS_MS));
	show(fd, "\f");
	EXPECT_TRUE(stands("", PASS_MS));
}

TEST_F(slide, drawn_glyphs_follow_what_is_in_view)
{
	int fd = text_up(variant->rig);

	write_file(text_attribute("scroll_step_ms"), "200");
	show(fd, ON "àáâãåæçè" TWENTY "êëìíîïòo\u0301\033[K");
	EXPECT_TRUE(wait_shown("àáâãåæçè0123456789ab", 0));
	EXPECT_TRUE(wait_shown("89abcdefghijêëìíîïòó", 3 * PASS_MS));
}

BENCH_FIXTURE(sliding);

TEST_F(sliding, is_off_unless_asked_for_and_can_be_saved)
{
	int fd = text_up("hd-20x4");

	show(fd, LONG);
	EXPECT_TRUE(wait_shown(TWENTY "\nABCD", 0));
	show(fd, "\f\033[?7703s" ON LONG "\033[?7703r\n" LONG);
	EXPECT_TRUE(wait_shown(AT_END "\n" TWENTY "\nABCD", PASS_MS));
	show(fd, ON "\033c" LONG);
	EXPECT_TRUE(stands(TWENTY "\nABCD", PASS_MS));
}

TEST_F(sliding, a_row_is_cut_at_256_cells_and_scrolls_with_the_others)
{
	int fd = text_up("hd-20x4");

	EXPECT_EQ(300, text_number("scroll_step_ms"));
	EXPECT_EQ(-EINVAL, try_write_file(text_attribute("scroll_step_ms"), "19"));
	write_file(text_attribute("scroll_step_ms"), "20");
	show(fd, format(ON "\033[4H%0253dend and more\nx", 0));
	EXPECT_TRUE(wait_shown("\n\n00000000000000000end\nx", 8000));
	write_file(text_attribute("scroll_step_ms"), "0");
	sleep_ms(100);
	EXPECT_TRUE(stands("\n\n00000000000000000000\nx", 6000));
}

/* A blank bottom row would take the place of the blank line that ends the first write. */
TEST_F(sliding, a_row_with_all_its_text_past_the_edge_is_not_blank)
{
	text_up("hd-20x4");
	write_file(text_attribute("scroll_step_ms"), "0");
	write_file(rig_node(LCD), format(ON "a\nb\nc\n%24s\n\n", "late"));
	write_file(rig_node(LCD), "x");
	EXPECT_TRUE(wait_shown("c\n\n\nx", 0));
}

TEST_F(sliding, does_not_keep_the_light_on)
{
	int fd = text_up("hd-20x4");

	write_file(text_attribute("backlight_timeout_ms"), "2000");
	for (int i = 0; i < 250; i++, sleep_ms(10))
		show(fd, ON "\r" LONG);
	EXPECT_EQ(0, rig_glass()->backlight[0]);
}

TEST_F(sliding, stops_while_the_display_is_off_or_asleep)
{
	int fd = text_up("hd-20x4");

	stop_repairs();
	for (int asleep = 0; asleep < 2; asleep++) {
		s64 characters;

		show(fd, asleep ? ON "\f" LONG "\033[LD" : ON LONG "\033[Ld");
		write_file(text_attribute("asleep"), asleep ? "1" : "0");
		characters = rig_stat("characters");
		EXPECT_TRUE(stands("", PASS_MS));
		EXPECT_EQ(characters, rig_stat("characters"));
	}
	write_file(text_attribute("asleep"), "0");
	EXPECT_TRUE(wait_shown(AT_END, 2 * PASS_MS));
}

TEST_HARNESS_MAIN
