// SPDX-License-Identifier: GPL-2.0
/* /dev/lcdN as a file: several writers, waiting, sysfs, and ordinary programs. */
#include <pthread.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/time.h>

#include "lib/bench.h"
#include "lib/text.h"

BENCH_FIXTURE(files);

TEST_F(files, sysfs_describes_each_panel)
{
	int first = text_up("hd-20x4"), second = text_up("hd-16x2"), third = text_up("lb-plain");

	show(first, "first");
	show(second, "second");
	show(third, "third");
	EXPECT_TRUE(wait_shown("third", 0));
	EXPECT_STREQ("/dev/lcd2", rig_node(LCD));
	EXPECT_STREQ("lb524\n", read_file(text_attribute("panel")));

	rig_select("hd-16x2");
	EXPECT_TRUE(wait_shown("second", 0));
	EXPECT_EQ(16, text_number("columns"));
	EXPECT_EQ(2, text_number("rows"));
	EXPECT_STREQ("\n", read_file(text_attribute("label")));

	rig_select("hd-20x4");
	write_file("/dev/lcd", "!");
	EXPECT_TRUE(wait_shown("first!", 0));
	EXPECT_STREQ("status\n", read_file(text_attribute("label")));
	EXPECT_STREQ("hd44780\n", read_file(text_attribute("panel")));
	EXPECT_EQ(6, text_number("statistics/bytes"));
	EXPECT_EQ(2, text_number("statistics/writes"));
	EXPECT_EQ(6, text_number("statistics/cells"));
}

TEST_F(files, read_gives_a_line_a_row)
{
	int fd = text_up("hd-8x2");
	char start[3], rest[64] = "";

	show(fd, "5°\n€");
	EXPECT_STREQ("5°      \n€       \n", shell_output("cat %s", rig_node(LCD)));

	/* A screen that is read in pieces stays one screen. */
	ASSERT_EQ(3, read(fd, start, sizeof(start)));
	show(fd, "\fsomething else");
	ASSERT_EQ(18, read(fd, rest, sizeof(rest)));
	EXPECT_STREQ("      \n€       \n", rest);
	EXPECT_EQ(0, read(fd, rest, sizeof(rest)));
	EXPECT_STREQ("somethin\ng else  \n", text_read(fd));
}

TEST_F(files, only_changed_cells_are_sent)
{
	int fd = text_up("hd-20x4");
	s64 characters, clears = rig_stat("clears");

	stop_repairs();
	show(fd, "\fTemperature 21.5°C\nLoad 0.10");
	characters = rig_stat("characters");
	show(fd, "\fTemperature 21.6°C\nLoad 0.10");
	EXPECT_EQ(characters + 1, rig_stat("characters"));
	EXPECT_EQ(clears, rig_stat("clears"));
	EXPECT_EQ(0xdf, rig_glass()->codes[0][16]);
}

TEST_F(files, a_long_write_is_one_update)
{
	static char text[3 * 4096];
	int fd = text_up("hd-20x4");
	s64 changes;

	show(fd, "same");
	changes = rig_stat("changes");
	memset(text, 'x', sizeof(text));
	strcpy(text + sizeof(text) - 6, "\fsame");
	show(fd, text);
	EXPECT_EQ(changes, rig_stat("changes"));
}

TEST_F(files, a_fast_writer_skips_screens)
{
	int fd = text_up("lb-plain");
	s64 bytes = rig_stat("bytes");

	for (int i = 0; i < 500; i++)
		write_text(fd, format("line %d\n", i));
	show(fd, "");
	EXPECT_TRUE(wait_shown("line 496\nline 497\nline 498\nline 499", 0));
	EXPECT_LT(rig_stat("bytes") - bytes, 1000);
}

TEST_F(files, a_writer_cannot_hammer_a_dead_bus)
{
	int fd = text_up("hd-i2c");
	s64 end = now_ns() + 2000000000;

	rig_control("fail", -1);
	for (int i = 0; now_ns() < end; i++) {
		write_text(fd, format("\r%d", i));
		EXPECT_EQ(-1, fsync(fd));
	}
	EXPECT_LE(text_number("statistics/errors"), 22);
	rig_control("fail", 0);
	show(fd, "\fback");
	EXPECT_TRUE(wait_shown("back", 0));
}

TEST_F(files, write_returns_at_once_and_close_waits)
{
	int fd;

	/* This panel takes nothing for 1.2 s. */
	rig_up("lb-plain");
	fd = rig_open(LCD, O_WRONLY | O_NONBLOCK);
	write_text(fd, "early");
	close(fd);
	fd = rig_open(LCD, O_WRONLY);
	write_text(fd, " bird");
	EXPECT_EQ(0, rig_stat("bytes"));
	close(fd);
	EXPECT_TRUE(wait_shown("early bird", 0));
}

TEST_F(files, half_a_sequence_spoils_no_other_writer)
{
	int fd = text_up("hd-20x4"), other = rig_open(LCD, O_WRONLY);

	write_text(other, "a\033[");
	show(fd, "2Jb");
	write_text(other, "2C\xc2");
	show(fd, "c");
	show(other, "\xb0\033]0;never ended");
	close(other);
	show(fd, "d");
	EXPECT_TRUE(wait_shown("a2Jb  c°d", 0));
}

TEST_F(files, an_endless_sequence_is_dropped)
{
	static const char *const starts[] = { "\033]0;", "\033[", "\033[LG", "\033P" };
	static char digits[4000];
	int fd = text_up("hd-8x2");

	memset(digits, '1', sizeof(digits));
	for (int i = 0; i < ARRAY_SIZE(starts); i++) {
		write_text(fd, format("\f%s", starts[i]));
		show_bytes(fd, digits, sizeof(digits));
		EXPECT_TRUE(wait_shown("", 0));
		show_bytes(fd, digits, sizeof(digits));
		show(fd, "ok");
		EXPECT_NE(NULL, strchr(text_read(fd), 'k'));
	}
}

TEST_F(files, cat_of_a_log_ends_on_its_last_lines)
{
	FILE *log = fopen("/tmp/log", "w");

	for (int i = 0; i < 10000; i++)
		fprintf(log, "\033[32mline\033[m %d\n", i);
	fclose(log);
	text_up("hd-20x4");
	EXPECT_EQ(0, shell("cat /tmp/log >%s && rm /tmp/log", rig_node(LCD)));
	EXPECT_TRUE(wait_shown("line 9996\nline 9997\nline 9998\nline 9999", 0));
}

static void do_nothing(int signal)
{
}

TEST_F(files, a_huge_write_can_be_interrupted)
{
	const struct sigaction action = { .sa_handler = do_nothing };
	const struct itimerval soon = { .it_value.tv_usec = 10000 };
	const size_t size = 100 << 20;
	const char *zeroes = mmap(NULL, size, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	int fd = text_up("hd-20x4");
	ssize_t done;

	sigaction(SIGALRM, &action, NULL);
	setitimer(ITIMER_REAL, &soon, NULL);
	done = write(fd, zeroes, size);
	EXPECT_GT(done, 0);
	EXPECT_LT(done, size / 10);
}

TEST_F(files, a_bad_buffer_changes_nothing)
{
	int fd = text_up("hd-20x4");

	show(fd, "kept");
	EXPECT_EQ(-1, write(fd, mmap(NULL, 1, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0), 1));
	EXPECT_EQ(EFAULT, errno);
	show(fd, "");
	EXPECT_TRUE(wait_shown("kept", 0));
}

#define ROUNDS	60

struct writer {
	pthread_t thread;
	int fd;
	int row;
};

static void *write_own_row(void *data)
{
	const struct writer *writer = data;

	for (int i = 0; i < ROUNDS; i++) {
		char row[21] = "";

		memset(row, 'a' + (i + writer->row) % 26, 20);
		write_text(writer->fd, format("\033[%dH%s\033[?25%c\033[L%c", writer->row + 1, row,
					      "hl"[i % 2], "+-"[i % 2]));
		if (i % 8 == writer->row && fsync(writer->fd))
			fail("fsync: %m");
		usleep(300 * writer->row);
	}
	return NULL;
}

TEST_F(files, rows_of_several_writers_stay_whole)
{
	int fd = text_up("hd-20x4");
	char *brightness = format("%s/brightness", rig_sysfs("backlight/*"));
	char *interval = text_attribute("repair_interval_ms");
	struct writer writers[4];

	for (int i = 0; i < 4; i++) {
		writers[i] = (struct writer){ .fd = rig_open(LCD, O_WRONLY), .row = i };
		pthread_create(&writers[i].thread, NULL, write_own_row, &writers[i]);
	}
	for (int i = 0; i < ROUNDS; i++) {
		const char *text = text_read(fd);

		for (int y = 0; y < 4; y++)
			EXPECT_EQ(0, memcmp(text + 21 * y, text + 21 * y + 1, 19));
		write_file(brightness, i % 2 ? "1" : "0");
		write_file(interval, i % 2 ? "250" : "0");
		usleep(700);
	}
	for (int i = 0; i < 4; i++)
		pthread_join(writers[i].thread, NULL);

	show(fd, "");
	EXPECT_TRUE(wait_shown("hhhhhhhhhhhhhhhhhhhh\niiiiiiiiiiiiiiiiiiii\n"
			       "jjjjjjjjjjjjjjjjjjjj\nkkkkkkkkkkkkkkkkkkkk", 0));
}

TEST_F(files, tput_draws)
{
	static const char script[] =
		"echo old; tput clear; tput cup 1 3; printf abcdef; tput cub 3; tput el; tput sc; "
		"tput home; tput il1; tput cols; tput rc; tput cud1; tput cud1; printf z; "
		"tput hpa 0; tput dch 2; tput ind; tput ri; tput cnorm";

	text_up("hd-20x4");
	EXPECT_STREQ("", shell_output("export TERM=auxlcd TERMINFO=/etc/terminfo; { %s; } >%s",
				      script, rig_node(LCD)));
	EXPECT_TRUE(wait_shown("\n   abc\n    z", 0));
	EXPECT_EQ(GLASS_CURSOR_LINE, rig_glass()->cursor);
	EXPECT_EQ(2, rig_glass()->cursor_y);
	EXPECT_STREQ("16\n2\n", shell_output("export TERMINFO=/etc/terminfo TERM=auxlcd-16x2; "
					     "tput cols; tput lines"));
}

TEST_F(files, nothing_is_open_to_everyone)
{
	struct stat node;

	text_up("lb-replies");
	ASSERT_EQ(0, stat(rig_node(LCD), &node));
	EXPECT_EQ(0600, node.st_mode & 0777);
	ASSERT_EQ(0, stat("/dev/lcd", &node));
	EXPECT_EQ(0600, node.st_mode & 0777);
	EXPECT_STREQ("", shell_output("find %s/ -type f -perm +022", text_attribute("device")));
}

TEST_F(files, rubbish_fills_no_log)
{
	static char rubbish[4096];
	int fd = text_up("hd-20x4"), raw = open("/dev/lcd", O_WRONLY);
	const char *before = shell_output("dmesg");
	u64 seed = 2;

	for (int round = 0; round < 20; round++) {
		for (int i = 0; i < sizeof(rubbish); i++)
			rubbish[i] = next_random(&seed);
		show_bytes(round % 2 ? raw : fd, rubbish, sizeof(rubbish));
	}
	EXPECT_STREQ(before, shell_output("dmesg"));
	write_file(rig_node(LCD), "\033cfine");
	EXPECT_TRUE(wait_shown("fine", 0));
}

TEST_HARNESS_MAIN
