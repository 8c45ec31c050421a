// SPDX-License-Identifier: GPL-2.0
/* "lcdctl batch", and several programs on one panel. */
#include <sched.h>

#include "lib/lcdctl.h"
#include "lib/text.h"

BENCH_FIXTURE(batch);

static FILE *start_batch(const char *options)
{
	FILE *pipe = popen(format("echo $$ >/tmp/pid; exec lcdctl %s batch >/dev/null 2>&1", options), "w");

	if (!pipe)
		fail("popen: %m");
	setvbuf(pipe, NULL, _IONBF, 0);
	return pipe;
}

static bool wait_dark(int module, bool dark)
{
	for (int waited = 0; waited < SHOW_MS; waited += 5, sleep_ms(5))
		if (dark_dots(36 * module, 0, 36, 24) == (dark ? MODULE_DOTS : 0))
			return true;
	return false;
}

TEST_F(batch, lines_run_as_they_arrive)
{
	FILE *pipe = start_batch("--align right");

	/* A panel may come after the batch has begun. */
	fputs("list\n", pipe);
	sleep_ms(WAIT_MS);
	rig_up("ctl-16x2");
	fputs("line first\r\nline -r 2 -a left 'half a", pipe);
	EXPECT_TRUE(wait_text("           first", SHOW_MS));
	fputs(" line'\n", pipe);
	EXPECT_TRUE(wait_text("           first\nhalf a line", SHOW_MS));

	rig_unbind(LCD);
	ASSERT_EQ(0, rig_bind());
	fputs("clear\nline 'no line end'", pipe);
	EXPECT_EQ(0, pclose(pipe));
	EXPECT_TRUE(wait_text("     no line end", 0));
}

TEST_F(batch, nothing_is_expanded_run_or_obeyed)
{
	rig_up("demo-hd44780");
	write_file("/tmp/lines", "line \"$HOME \\\"`id`\\\"\"  # a comment\n\n"
		   "line -r 2 *;$(id)|>x\n"
		   "line -r 3 it\\'s\\ 'a \"b\"'\n"
		   "line -r 4 $'\\e[2J\\u00e4'\n");
	lcdctl("batch /tmp/lines");
	EXPECT_TRUE(wait_text("$HOME \"`id`\"\n*;$(id)|>x\nit's a \"b\"\n^[[2Jä", 0));
}

TEST_F(batch, a_bad_line_changes_nothing_and_the_others_go_on)
{
	rig_up("ctl-16x2");
	write_file("/tmp/lines", format("line one\ndigits 1x\nline 'open\nline %09000d\nline\n"
					"-r 9 line x\nmarquee x\nkeys\nline -r 2 two\nscreenshot\n", 0));
	EXPECT_STREQ("lcdctl: line 2: big digits can show only 0 to 9, \"-\", \":\", \".\" and spaces\n"
		     "lcdctl: line 3: a ' is not closed\n"
		     "lcdctl: line 4: the line is over the limit of 8192 bytes\n"
		     "lcdctl: line 5: expected \"lcdctl line TEXT\"; quote text that starts with #\n"
		     "lcdctl: line 6: lcd0 has no row 9; its rows are 1 to 2\n"
		     "lcdctl: line 7: in a batch, marquee needs --count\n"
		     "lcdctl: line 8: keys cannot run in a batch\n"
		     "one             \ntwo             \n1\n",
		     shell_output("lcdctl batch </tmp/lines; echo $?"));
	EXPECT_TRUE(wait_text("one\ntwo", 0));
}

TEST_F(batch, a_failing_bus_is_reported)
{
	close(text_up("lb-plain"));
	rig_control("fail", -1);
	EXPECT_TRUE(refused("echo line x | lcdctl batch", "does not respond"));
	rig_control("fail", 0);
}

TEST_F(batch, lines_that_arrive_together_are_one_picture)
{
	static const char *const groups[] = {
		"clear --invert\nlabel -m 0 A\nclear -m 1\nclear -m 2\nclear -m 3\nclear -m 4\n",
		"label -m 1 Microphone\nclear -m 4 --invert\nclear -m 1 --invert\nclear -m 0\n",
	};
	FILE *pipe;

	JUDGES_TIMING();
	fb_up("nkk-spi-5");
	pipe = start_batch("");
	for (size_t i = 0; i < ARRAY_SIZE(groups); i++) {
		long frames = panel_number("statistics/frames");

		fputs(groups[i], pipe);
		sleep_ms(WAIT_MS);
		EXPECT_EQ(frames + 1, panel_number("statistics/frames"));
	}
	EXPECT_EQ(2 * MODULE_DOTS, dark_dots(0, 0, 5 * 36, 24));
	EXPECT_EQ(0, pclose(pipe));
}

TEST_F(batch, two_batches_on_different_keys_never_undo_each_other)
{
	static const int depths[] = { 1, 32 };
	int fd = fb_up("nkk-spi-5");
	FILE *pipes[] = { start_batch("-m 0"), start_batch("-m 1") };

	for (size_t i = 0; i < ARRAY_SIZE(depths); i++) {
		ASSERT_EQ(0, fb_set_depth(fd, depths[i]));
		for (int round = 0; round < 4; round++) {
			bool dark = round % 2;

			fputs(dark ? "clear --invert\n" : "clear\n", pipes[0]);
			fputs(dark ? "clear\n" : "clear --invert\n", pipes[1]);
			ASSERT_TRUE(wait_dark(0, dark) && wait_dark(1, !dark) && wait_dark(0, dark));
		}
	}
	EXPECT_EQ(0, pclose(pipes[0]));
	EXPECT_EQ(0, pclose(pipes[1]));
}

/* The other program takes no lock, and interrupts lcdctl wherever it is. */
TEST_F(batch, nor_is_any_other_program_undone)
{
	const struct sched_param priority = { .sched_priority = 1 };
	int fd = fb_up("nkk-spi-5");
	volatile u32 *pixel = mmap(NULL, 4096, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	FILE *pipe = start_batch("-m 3");

	ASSERT_NE(MAP_FAILED, pixel);
	ASSERT_EQ(0, sched_setscheduler(0, SCHED_FIFO, &priority));
	*pixel = 0;
	for (u32 count = 0; count < 1000; *pixel = ++count) {
		if (count % 50 == 0)
			fputs(count % 100 ? "clear --invert\n" : "clear\n", pipe);
		usleep(100);
		ASSERT_EQ(count, *pixel);
	}
	EXPECT_EQ(0, pclose(pipe));
	EXPECT_TRUE(wait_dark(3, true));
}

/* The host's tests have the million lines. */
TEST_F(batch, memory_does_not_grow)
{
	const char *held = "grep RssAnon /proc/$(cat /tmp/pid)/status | tr -cd 0-9";
	long kib[2];
	FILE *pipe;

	JUDGES_TIMING();
	rig_up("ctl-pair");
	rig_up("ctl-16x2");
	pipe = start_batch("");
	for (int round = 0; round < 2; round++) {
		for (int i = 0; i < 100; i++) {
			fprintf(pipe, "clear -m 1\nbacklight -m 1 red\nbar 200\nline %d-%d\n", round, i);
			sleep_ms(3);
		}
		ASSERT_TRUE(wait_text(format("%d-99", round), SHOW_MS));
		kib[round] = atol(shell_output("%s", held));
	}
	EXPECT_GT(kib[0], 0);
	EXPECT_LE(kib[1], kib[0] + sysconf(_SC_PAGESIZE) / 1024);
	pclose(pipe);
}

TEST_HARNESS_MAIN
