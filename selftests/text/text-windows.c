// SPDX-License-Identifier: GPL-2.0
/* Plain and floating windows, with the code ESC [ ? top ; left ; bottom ; right w. */
#include <signal.h>
#include <sys/wait.h>

#include "lib/bench.h"
#include "lib/text.h"

#define LEAVE	"\033[?w"
#define SLIDE	"\033[?7703h"
#define FULL	"AAAAAAAAAAAAAAAAAAAA\nBBBBBBBBBBBBBBBBBBBB\nCCCCCCCCCCCCCCCCCCCC\nDDDDDDDDDDDDDDDDDDDD"
#define FLOATS	8
/* The rest at the beginning and four steps, with time to send them */
#define PASS_MS	2600

BENCH_FIXTURE(windows);

FIXTURE_VARIANT(windows) {
	const char *rig;
};

FIXTURE_VARIANT_ADD(windows, hd44780) { "hd-20x4" };
FIXTURE_VARIANT_ADD(windows, lb524) { "lb-plain" };

/* Another program, which has written @text */
static int other(const char *text)
{
	int fd = rig_open(LCD, O_RDWR | O_CLOEXEC);

	show(fd, text);
	return fd;
}

static int write_error(int fd, const char *text)
{
	int error = write(fd, text, strlen(text)) < 0 ? errno : 0;

	fsync(fd);
	return error;
}

TEST_F(windows, wrapping_scrolling_and_clearing_stay_inside)
{
	int window;

	show(text_up(variant->rig), FULL);
	window = other("\033[?2;3;3;6w");
	EXPECT_TRUE(wait_shown(FULL, 0));
	show(window, "abcdef");
	EXPECT_TRUE(wait_shown("AAAAAAAAAAAAAAAAAAAA\nBBabcdBBBBBBBBBBBBBB\n"
			       "CCefCCCCCCCCCCCCCCCC\nDDDDDDDDDDDDDDDDDDDD", 0));
	show(window, "\nx");
	EXPECT_TRUE(wait_shown("AAAAAAAAAAAAAAAAAAAA\nBBefCCBBBBBBBBBBBBBB\n"
			       "CCx   CCCCCCCCCCCCCC\nDDDDDDDDDDDDDDDDDDDD", 0));
	show(window, "\033c\033[LL\033[9;9Hz");
	EXPECT_TRUE(wait_shown("AAAAAAAAAAAAAAAAAAAA\nBB    BBBBBBBBBBBBBB\n"
			       "CC   zCCCCCCCCCCCCCC\nDDDDDDDDDDDDDDDDDDDD", 0));
}

TEST_F(windows, each_keeps_its_cursor_and_modes_whatever_others_do)
{
	int shared = text_up(variant->rig), window = other("\033[?1;1;1;99w\033[?7labc");

	show(shared, "\033[3;1Hhello");
	show(window, "def");
	show(shared, "!" TWENTY);
	EXPECT_TRUE(wait_shown("abcdef\n\nhello!0123456789abcd\nefghij", 0));

	/* Its cells are everyone's. */
	show(shared, "\033[S");
	show(window, "g" LEAVE "\033[4Hshared");
	show(shared, "?");
	EXPECT_TRUE(wait_shown("      g\nhello!0123456789abcd\nefghij\nshared?", 0));
}

TEST_F(windows, a_part_slides_on_beside_a_ticking_clock)
{
	int clock;

	text_up(variant->rig);
	close(other("\033[?2;7;2;14w" SLIDE "0123456789ab"));
	clock = other("\033[?2;1;2;5w");
	for (int i = 0; i < 21; i++, sleep_ms(100)) {
		show(clock, format("\f01:%02d", i));
		/* Nor does its own text, written again, restart it. */
		close(other("\033[?2;7;2;14w" SLIDE "\f0123456789ab"));
		if (strstr(text_read(clock), "456789ab"))
			break;
	}
	show(clock, "\f02:00");
	EXPECT_TRUE(wait_shown("\n02:00 456789ab", 600));

	show(clock, LEAVE "\033[S");
	EXPECT_TRUE(wait_shown("02:00 12345678", 2 * PASS_MS));
	show(clock, "\033[1;9Hx");
	sleep_ms(PASS_MS);
	EXPECT_TRUE(wait_shown("02:00   x", 0));
}

TEST_F(windows, a_floating_one_covers_a_screen_that_goes_on_changing)
{
	int shared = text_up(variant->rig), low, high;

	show(shared, FULL);
	low = other("\033[?1;3;2;8;0wlow");
	high = other("\033[?2;7;9;99;2000whigh");
	EXPECT_TRUE(wait_shown("AAlow   AAAAAAAAAAAA\nBB    high\nCCCCCC\nDDDDDD", 0));
	show(shared, "\033c" TWENTY "\n" TWENTY "\033[LL");
	show(low, "er\n123456");
	EXPECT_TRUE(wait_shown("12lower 9abcdefghij\n121234high", 0));
	EXPECT_EQ(0, strncmp(text_read(shared), "12lower 9abcdefghij \n121234high ", 32));

	close(high);
	show(shared, "\033[LR");
	show(low, LEAVE);
	sleep_ms(1000);
	EXPECT_TRUE(wait_shown(TWENTY "\n012345high", 0));
	EXPECT_TRUE(wait_shown(TWENTY "\n" TWENTY, 1500));
}

BENCH_FIXTURE(window);

TEST_F(window, a_killed_programs_window_ends)
{
	pid_t child;

	show(text_up("hd-20x4"), "below");
	child = fork();
	if (!child) {
		other("\033[?1;1;1;9;500wabove");
		pause();
	}
	EXPECT_TRUE(wait_shown("above", 1000));
	sleep_ms(2000);
	EXPECT_TRUE(wait_shown("above", 0));
	kill(child, SIGKILL);
	waitpid(child, NULL, 0);
	EXPECT_TRUE(wait_shown("below", 700));
}

TEST_F_TIMEOUT(window, one_stays_for_an_hour_at_most, 4000)
{
	if (debug_kernel())
		SKIP(return, "judges only timing");

	text_up("hd-20x4");
	stop_repairs();
	close(other("\033[?1;1;1;9;99999999999wlong"));
	sleep_ms(3599 * 1000);
	EXPECT_TRUE(wait_shown("long", 0));
	sleep_ms(2000);
	EXPECT_TRUE(wait_shown("", 0));
}

TEST_F(window, the_oldest_closed_one_makes_room_and_open_ones_never_do)
{
	int fds[FLOATS], refused = text_up("hd-20x4");

	EXPECT_EQ(FLOATS, text_number("windows"));
	for (int i = 1; i <= FLOATS; i++)
		close(other(format("\033[?1;%d;1;%d;9000w%d", i, i, i)));
	close(other("\033[?1;3;1;3;9000wc"));
	EXPECT_TRUE(wait_shown("12c45678", 0));
	close(other("\033[?1;9;1;9;9000w9"));
	EXPECT_TRUE(wait_shown(" 2c456789", 0));

	for (int i = 0; i < FLOATS; i++)
		fds[i] = other(format("\033[?2;%d;2;%d;0w%c", i + 1, i + 1, 'a' + i));
	EXPECT_EQ(EBUSY, write_error(refused, "\033[?3;1;3;9;0wlost"));
	EXPECT_EQ(0, write_error(refused, "\falso lost"));
	EXPECT_TRUE(wait_shown("\nabcdefgh", 0));
	close(fds[0]);
	show(refused, "\033[?3;1;3;9;0wfound");
	EXPECT_TRUE(wait_shown("\n bcdefgh\nfound", 0));
}

TEST_F(window, a_rectangle_that_makes_no_sense_is_refused)
{
	static const char *const bad[] = {
		"3;1;2;5", "1;6;2;5", "0;1;2;5", "1;0;2;5", "5;1;6;5", "1;21;1;30;100", "1", "1;1;2",
		"1;1;2;5;0;0", ";;;",
	};
	int fd = text_up("hd-20x4");

	show(fd, "kept");
	for (int i = 0; i < ARRAY_SIZE(bad); i++) {
		EXPECT_EQ(EINVAL, write_error(fd, format("\033[?%sw\flost", bad[i])))
			TH_LOG("%s", bad[i]);
		EXPECT_TRUE(wait_shown("kept", 0));
	}
	show(fd, LEAVE "!");
	EXPECT_TRUE(wait_shown("kept!", 0));
}

TEST_F(window, a_change_of_size_ends_floating_ones_and_clips_plain_ones)
{
	int plain, floating;

	text_up("lb-plain");
	plain = other("\033[?2;8;4;20wplain");
	floating = other("\033[?1;1;1;20;9000wfloats");
	write_file(text_attribute("device/character_set"), "bold");
	show(floating, "LOST");
	show(plain, "ABCDE");
	EXPECT_EQ(0, strcmp(text_read(plain), "          \n       DE \n"));
}

TEST_F(window, a_pop_up_sends_only_the_cells_that_differ)
{
	int fd = text_up("hd-20x4"), popup;
	s64 before;

	stop_repairs();
	show(fd, "Volume 10\nplaying");
	before = rig_stat("characters");
	close(other("\033[?1;1;1;20;1000wVolume 40"));
	EXPECT_EQ(before + 1, rig_stat("characters"));

	/* A shell sends the next one in pieces. */
	popup = rig_open(LCD, O_WRONLY);
	write_text(popup, "\033[?1;1;1;20;1000w");
	sleep_ms(10);
	show(popup, "Volume 45");
	close(popup);
	EXPECT_EQ(before + 2, rig_stat("characters"));
	EXPECT_TRUE(wait_shown("Volume 10\nplaying", 1500));
	EXPECT_EQ(before + 4, rig_stat("characters"));
}

TEST_F(window, a_redraw_in_pieces_does_not_flicker)
{
	int fd = text_up("hd-20x4");
	s64 before;

	stop_repairs();
	show(fd, FULL "\033[?2;3;3;10w\fhost\n12:00");
	before = rig_stat("characters");
	write_text(fd, "\f");
	sleep_ms(10);
	write_text(fd, "host\n");
	sleep_ms(10);
	show(fd, "12:01");
	EXPECT_EQ(before + 1, rig_stat("characters"));
}

TEST_F(window, text_slides_in_a_floating_one_and_a_whole_row_ends_under_a_plain_one)
{
	int fd = text_up("hd-20x4");

	show(fd, SLIDE TWENTY "ABCD\n" TWENTY "ABCD");
	other("\033[?3;3;3;6;0w" SLIDE "abcdefgh");
	other("\033[?1;1;1;2w");
	other("\033[?2;4;2;6wx");
	EXPECT_TRUE(wait_shown("456789abcdefghijABCD\n   x\n  efgh", PASS_MS));
}

TEST_F(window, the_glass_has_the_cursor_of_the_topmost_window_that_shows_one)
{
	int shared = text_up("hd-20x4"), plain, floating;

	show(shared, "\033[?25hab");
	plain = other("\033[?2;5;2;9w\033[?25hx");
	EXPECT_TRUE(rig_glass()->cursor && rig_glass()->cursor_x == 5 && rig_glass()->cursor_y == 1);
	floating = other("\033[?2;1;3;9;0w");
	EXPECT_EQ(0, rig_glass()->cursor);
	show(floating, "\033[?25h\033[2;1H");
	EXPECT_TRUE(rig_glass()->cursor && rig_glass()->cursor_x == 0 && rig_glass()->cursor_y == 2);
	close(floating);
	close(plain);
	EXPECT_TRUE(rig_glass()->cursor && rig_glass()->cursor_x == 2 && rig_glass()->cursor_y == 0);
}

TEST_F(window, glyphs_the_light_and_the_display_are_the_whole_panels)
{
	int shared = text_up("hd-20x4"), window = other("\033[?2;1;2;5;0w\033[LG11f;\033[L-\033c");

	show(shared, "\001");
	show(window, "\001");
	EXPECT_TRUE(wait_shown("\uf001\n\uf001", 0));
	EXPECT_EQ(0x1f, rig_glass()->glyphs[1][0]);
	EXPECT_EQ(0, rig_glass()->backlight[0]);
	show(window, "\033[Ld");
	EXPECT_EQ(0, rig_stat("on"));
}

TEST_HARNESS_MAIN
