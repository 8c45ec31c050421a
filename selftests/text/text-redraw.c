// SPDX-License-Identifier: GPL-2.0
/* A clear and a redraw that arrive as several writes. */
#include "lib/bench.h"
#include "lib/text.h"

#define SCREEN(digit)	"host\n12:00:0" digit "\nload 0.1"

static int show_screen(const char *rig)
{
	int fd = text_up(rig);

	stop_repairs();
	show(fd, SCREEN("0"));
	return fd;
}

BENCH_FIXTURE(redraw);

TEST_F(redraw, sends_only_the_changed_cells)
{
	static const char *const clears[] = {
		"\f", "\033c", "\033[H\033[2J\033[3J", "\033[2J\033[H", "\033[H\033[J",
	};
	int fd = show_screen("hd-20x4");

	for (int i = 0; i < ARRAY_SIZE(clears); i++) {
		const char *pieces[] = {
			clears[i], clears[i], "host\n", "12:00:0", format("%d\n", i + 1),
			"load 0.1",
		};
		s64 characters = rig_stat("characters");

		for (int j = 0; j < ARRAY_SIZE(pieces); j++) {
			write_text(fd, pieces[j]);
			sleep_ms(j < 2 ? 10 : 25);
		}
		sleep_ms(100);
		EXPECT_TRUE(wait_shown(format(SCREEN("%d"), i + 1), 0));
		EXPECT_EQ(characters + 1, rig_stat("characters"));
	}
}

TEST_F(redraw, from_a_group_of_programs)
{
	s64 characters;

	show_screen("hd-20x4");
	characters = rig_stat("characters");
	EXPECT_EQ(0, shell("{ printf '\\f'; /bin/echo host; /bin/echo 12:00:07; "
			   "/bin/echo load 0.1; } >/dev/lcd0"));
	EXPECT_TRUE(wait_shown(SCREEN("7"), 0));
	EXPECT_EQ(characters + 1, rig_stat("characters"));
}

TEST_F(redraw, a_lone_clear_shows_within_50_ms)
{
	static const char *const rigs[] = { "hd-20x4", "hd-i2c" };

	if (debug_kernel())
		SKIP(return, "judges only timing");

	for (int i = 0; i < ARRAY_SIZE(rigs); i++) {
		int fd = show_screen(rigs[i]);

		show(fd, "\f" TWENTY TWENTY TWENTY TWENTY);
		write_text(fd, "\f");
		sleep_ms(50);
		EXPECT_TRUE(wait_shown("", 0));
	}
}

TEST_F(redraw, ends_at_fsync_close_and_read)
{
	int fd = show_screen("hd-20x4"), other;

	show(fd, "\fa");
	EXPECT_TRUE(wait_shown("a", 0));

	write_file("/dev/lcd", "\f");
	EXPECT_TRUE(wait_shown("", 0));

	show(fd, SCREEN("0"));
	other = rig_open(LCD, O_WRONLY | O_NONBLOCK);
	write_text(other, "\f");
	close(other);
	sleep_ms(10);
	EXPECT_TRUE(wait_shown("", 0));

	show(fd, SCREEN("0"));
	write_text(fd, "\fb");
	EXPECT_EQ(0, strncmp(text_read(fd), "b   ", 4));
}

TEST_F(redraw, what_is_written_does_not_wait)
{
	int fd = show_screen("hd-20x4");

	write_text(fd, "\fH");
	sleep_ms(10);
	EXPECT_EQ('H', rig_glass()->chars[0][0]);

	/* Nor does any of a whole screen. */
	write_text(fd, "\f1\n2\n3\n4");
	sleep_ms(10);
	EXPECT_TRUE(wait_shown("1\n2\n3\n4", 0));
}

TEST_F(redraw, a_steady_writer_does_not_keep_old_text)
{
	static const struct {
		const char *first, *again, *glass;
		int times;
	} writers[] = {
		{ "\f", "\rx", "x", 15 }, { "\fx", "\fx", "x", 2 }, { "\f", "\f", "", 3 },
	};
	int fd = show_screen("hd-20x4");

	for (int i = 0; i < ARRAY_SIZE(writers); i++) {
		show(fd, "\f" SCREEN("0"));
		write_text(fd, writers[i].first);
		for (int j = 0; j < writers[i].times; j++) {
			write_text(fd, writers[i].again);
			sleep_ms(20);
		}
		EXPECT_TRUE(wait_shown(writers[i].glass, 0));
	}
}

TEST_HARNESS_MAIN
