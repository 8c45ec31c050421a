// SPDX-License-Identifier: GPL-2.0
/* The LB524 driver. Its model fails any test that sends an undefined code. */
#include <linux/fb.h>
#include <sys/ioctl.h>

#include "lib/bench.h"
#include "lib/text.h"

#define WIDTH		120
#define HEIGHT		36
#define FULL_SCREEN	TWENTY TWENTY TWENTY TWENTY

BENCH_FIXTURE(lb524);

static char *file(const char *name)
{
	return text_attribute(format("device/%s", name));
}

/* Returns 0 or a negative errno. */
static int try_read(const char *name)
{
	int fd = open(file(name), O_RDONLY), result;
	char text[100];

	result = read(fd, text, sizeof(text)) < 0 ? -errno : 0;
	close(fd);
	return result;
}

static s64 bytes_for(int fd, const char *text)
{
	s64 before = rig_stat("bytes");

	show(fd, text);
	return rig_stat("bytes") - before;
}

TEST_F(lb524, probe_does_not_wait_for_the_start_up)
{
	s64 began = now_ns();

	rig_up("lb-plain");
	EXPECT_NE(NULL, rig_sysfs(LCD));
	EXPECT_LT(now_ns() - began, 1000 * MS);
	EXPECT_TRUE(wait_text("", 0) && rig_glass()->cursor);
	sleep_ms(2000);
	EXPECT_EQ(0, rig_glass()->cursor);
}

TEST_F(lb524, sends_few_bytes)
{
	int fd = text_up("lb-plain");

	stop_repairs();
	EXPECT_LE(bytes_for(fd, FULL_SCREEN), 80);
	EXPECT_EQ(0, bytes_for(fd, "\f" FULL_SCREEN));
	EXPECT_EQ(5, bytes_for(fd, "\033[3;10H*"));
	EXPECT_EQ(1, bytes_for(fd, "*"));
	EXPECT_EQ(2, bytes_for(fd, "\b+"));
	EXPECT_EQ(1, bytes_for(fd, "\f"));

	show(fd, "first line of a log\nsecond one\nand the third\nfourth\n");
	show(fd, "fifth\n");
	EXPECT_EQ(2 + 5, bytes_for(fd, "sixth\n"));
	EXPECT_TRUE(wait_shown("and the third\nfourth\nfifth\nsixth", 0));
}

TEST_F(lb524, character_sets)
{
	/* Section 4.2.1, in the order of their numbers */
	static const char *const names[] = {
		"european", "katakana", "cyrillic", "hebrew", "greek", "polish",
	};
	int fd = text_up("lb-plain");

	show(fd, "kept \uf0c1");
	for (int i = ARRAY_SIZE(names) - 1; i >= 0; i--) {
		write_file(file("character_set"), names[i]);
		EXPECT_EQ(i + 1, rig_stat("character_set"));
		EXPECT_STREQ(format("%s\n", names[i]), read_file(file("character_set")));
		EXPECT_TRUE(wait_shown("kept \uf0c1", 0));
	}
	EXPECT_EQ(-EINVAL, try_write_file(file("character_set"), "8"));
}

TEST_F(lb524, bold_font)
{
	int fd = text_up("lb-bold");

	EXPECT_EQ(10, text_number("columns"));
	EXPECT_EQ(2, text_number("rows"));
	show(fd, "gone\nTotal 9.50é{€");
	EXPECT_TRUE(wait_shown("TOTAL 9.50\nE?E", 0));
	EXPECT_STREQ("TOTAL 9.50\nE?E       \n", text_read(fd));

	write_file(file("character_set"), "european");
	EXPECT_EQ(20, text_number("columns"));
	show(fd, "small é");
	EXPECT_TRUE(wait_shown("small é", 0));
}

TEST_F(lb524, pauses_are_kept)
{
	int fd = text_up("lb-bold");
	s64 began = now_ns();

	/* This rig asks for 5 ms after each command; a reset has 100 ms by default. */
	show(fd, TWENTY);
	EXPECT_GE(now_ns() - began, 20 * 5 * MS);

	text_up("lb-plain");
	began = now_ns();
	write_file(file("reset"), "1");
	EXPECT_GE(now_ns() - began, 100 * MS);
}

TEST_F(lb524, blink_fields_and_rate)
{
	int fd = text_up("lb-plain");

	show(fd, "a\033[5mbé\033[25md\033[38;5;5me\033[5mf");
	EXPECT_EQ(0, memcmp(rig_glass()->blinks[0], "\0\1\1\0\0\1\0", 7));
	show(fd, "\r\033[mab");
	EXPECT_EQ(0, memcmp(rig_glass()->blinks[0], "\0\0\1\0\0\1\0", 7));

	show(fd, "\r\033[5mab c\033[m");
	EXPECT_EQ(0, memcmp(rig_glass()->blinks[0], "\1\1\1\1\0\1\0", 7));

	write_file(file("blink_interval_ms"), "3150");
	EXPECT_EQ(0x3f, rig_stat("blink_rate"));
	EXPECT_EQ(-EINVAL, try_write_file(file("blink_interval_ms"), "3200"));
	EXPECT_EQ(-EINVAL, try_write_file(file("blink_interval_ms"), "0"));
	EXPECT_STREQ("3150\n", read_file(file("blink_interval_ms")));
}

TEST_F(lb524, self_test_and_reset)
{
	int fd = text_up("lb-replies");
	s64 resets, bytes;

	write_file(file("character_set"), "greek");
	write_file(file("self_test"), "1");
	bytes = rig_stat("bytes");
	show(fd, "é later");
	sleep_ms(5000);
	EXPECT_EQ(1, rig_stat("self_test"));
	EXPECT_EQ(bytes, rig_stat("bytes"));
	EXPECT_EQ(-EBUSY, try_read("identity"));

	write_file(file("self_test"), "0");
	EXPECT_TRUE(wait_shown("é later", 0));
	resets = rig_stat("resets");
	write_file(file("reset"), "1");
	EXPECT_EQ(resets + 1, rig_stat("resets"));
	EXPECT_TRUE(wait_shown("é later", 0));
	EXPECT_EQ(5, rig_stat("character_set"));

	write_file(file("self_test"), "1");
	rig_unbind(LCD);
	EXPECT_EQ(0, rig_stat("self_test"));
}

TEST_F(lb524, replies)
{
	int fd = text_up("lb-replies");

	write_text(fd, "abc\ndef\033[2;2H");
	EXPECT_STREQ("2 2\n", read_file(file("cursor")));
	EXPECT_STREQ("65\n", read_file(file("character")));
	EXPECT_STREQ("D,2,IEE,35964,-01\n", read_file(file("identity")));
	EXPECT_STREQ("80\n", read_file(file("capacity")));
	EXPECT_STREQ("05\n", read_file(file("epson_id")));
	EXPECT_STREQ("5a 59 64\n", read_file(file("software")));

	rig_control("return-wire", 0);
	EXPECT_EQ(-ETIMEDOUT, try_read("identity"));
	show(fd, "x");
	EXPECT_TRUE(wait_shown("abc\ndxf", 0));
}

TEST_F(lb524, repaired_after_a_power_cycle)
{
	int fd = text_up("lb-plain");
	s64 clears;

	write_file(file("character_set"), "polish");
	show(fd, TWENTY "5 €\n\n" TWENTY);
	/* Each round meets the repairs at another phase. */
	for (int i = 0; i < 6; i++) {
		sleep_ms(700 * i);
		rig_control("power-cycle", 1);
		EXPECT_TRUE(wait_shown(TWENTY "\n5 €\n\n" TWENTY, 5000));
		EXPECT_EQ(6, rig_stat("character_set"));
		EXPECT_EQ(0, rig_glass()->cursor);
	}
	clears = rig_stat("clears");
	sleep_ms(7000);
	EXPECT_EQ(clears, rig_stat("clears"));
}

TEST_F(lb524, nothing_is_sent_while_the_module_is_not_ready)
{
	static const char *const rigs[] = { "lb-cts", "lb-ready", "lb-modem" };

	for (size_t i = 0; i < ARRAY_SIZE(rigs); i++) {
		int fd = text_up(rigs[i]);
		s64 bytes;

		stop_repairs();
		show(fd, "before");
		rig_control("power-cycle", 1);
		bytes = rig_stat("bytes");
		write_text(fd, " and after");
		EXPECT_EQ(-1, fsync(fd));
		EXPECT_EQ(ENOLINK, errno);
		EXPECT_EQ(bytes, rig_stat("bytes"));
		EXPECT_TRUE(wait_shown("before and after", 5000));
		/* DTR may come on early in the start-up, so the driver waits that out again. */
		EXPECT_LE(1200 * MS, rig_stat("changed_ns") - rig_stat("ready_ns"));
	}
	/* The model answers this one only while DTR is on. */
	EXPECT_STREQ("80\n", read_file(file("capacity")));
	EXPECT_EQ(0, kernel_said("never ready"));
}

TEST_F(lb524, a_handshake_that_cannot_work_is_named)
{
	rig_up("lb-no-dsr");
	sleep_ms(6000);
	EXPECT_EQ(1, kernel_said("never ready; a Raspberry Pi's UART has no DSR"));

	rig_up("lb-two-handshakes");
	EXPECT_EQ(NULL, rig_sysfs(LCD));
	EXPECT_EQ(1, kernel_said("choose one of iee,dtr-cts and iee,dtr-dsr"));
}

/* The model wants its 0.5 ms after each character. A jiffy would be 4 ms or more. */
TEST_F(lb524, a_command_delay_costs_no_jiffy)
{
	int fd = text_up("lb-slow");

	stop_repairs();
	show(fd, FULL_SCREEN);
	EXPECT_TRUE(wait_shown(TWENTY "\n" TWENTY "\n" TWENTY "\n" TWENTY, 0));
	EXPECT_EQ(0, rig_stat("jiffy_waits"));
}

TEST_F(lb524, a_transmit_line_needs_its_pull_up)
{
	static const char *const rigs[] = { "lb-plain", "lb-floating" };

	ASSERT_EQ(0, shell("rmmod auxlcd_lb524"));
	for (size_t i = 0; i < ARRAY_SIZE(rigs); i++)
		rig_up(rigs[i]);
	rig_forgive("lb524-break");
	/* A Pi boots for longer than the module does. */
	sleep_ms(3000);
	ASSERT_EQ(0, shell("drivers"));
	for (size_t i = 0; i < ARRAY_SIZE(rigs); i++) {
		rig_select(rigs[i]);
		EXPECT_EQ(i, rig_stat("lb524-break"));
	}
}

TEST_F(lb524, text_returns_if_the_software_number_is_printed_over_it)
{
	int fd = text_up("lb-prints");

	stop_repairs();
	show(fd, "kept\nhere\033[H");
	EXPECT_EQ(-ETIMEDOUT, try_read("software"));
	EXPECT_TRUE(wait_shown("kept\nhere", 0));
}

/* The board's module has no power in suspend, and takes its 1.2 s again. */
TEST_F(lb524, waits_for_the_start_up_after_resume)
{
	show(text_up("lb-plain"), "awake é");
	stop_repairs();
	suspend_for(1);
	EXPECT_TRUE(wait_shown("", 0));
	EXPECT_TRUE(wait_shown("awake é", 3000));
}

static void write_dots(int fb, const u8 *dots, size_t count)
{
	static u32 pixels[WIDTH * HEIGHT];

	for (int i = 0; i < WIDTH * HEIGHT; i++)
		pixels[i] = dots[i] ? 0 : 0xffffff;
	if (pwrite(fb, pixels, count * sizeof(*pixels), 0) < 0)
		fail("drawing: %m");
}

static void draw(int fb, const u8 *dots)
{
	write_dots(fb, dots, WIDTH * HEIGHT);
	if (fsync(fb))
		fail("drawing: %m");
}

TEST_F(lb524, graph_mode)
{
	static u8 dots[WIDTH * HEIGHT], none[WIDTH * HEIGHT];
	int fd = text_up("lb-graph"), fb = rig_open("graphics/fb*", O_RDWR);
	u64 seed = 3;
	s64 bytes;

	show(fd, "text é");
	for (int i = 0; i < 300; i++)
		dots[next_random(&seed) % sizeof(dots)] = GLASS_DARK;
	draw(fb, dots);
	EXPECT_TRUE(wait_dots(dots, 0));
	EXPECT_TRUE(wait_shown("", 0));

	rig_control("power-cycle", 1);
	EXPECT_TRUE(wait_dots(dots, 8000));
	EXPECT_TRUE(wait_shown("", 0));

	stop_repairs();
	show(fd, "");
	bytes = rig_stat("bytes");
	dots[sizeof(dots) - 1] ^= GLASS_DARK;
	draw(fb, dots);
	EXPECT_TRUE(wait_dots(dots, 0));
	EXPECT_EQ(bytes + 4, rig_stat("bytes"));

	suspend_for(1);
	show(fd, "");
	EXPECT_TRUE(wait_dots(dots, 0));

	show(fd, "!");
	EXPECT_TRUE(wait_shown("text é!", 0));
	EXPECT_TRUE(wait_dots(none, 0));

	/* Looking at the picture leaves the text there; writing the same one again does not. */
	ASSERT_EQ(0, shell("fbcat >/dev/null"));
	sleep_ms(3000);
	EXPECT_TRUE(wait_shown("text é!", 0));
	draw(fb, dots);
	EXPECT_TRUE(wait_dots(dots, 0));
}

TEST_F(lb524, a_module_that_has_been_away_gets_the_whole_picture)
{
	static u8 dots[WIDTH * HEIGHT] = { [5] = GLASS_DARK, [500] = GLASS_DARK };
	int fd = text_up("lb-cts-graph"), fb = rig_open("graphics/fb*", O_RDWR);

	stop_repairs();
	show(fd, "");
	draw(fb, dots);
	rig_control("power-cycle", 1);
	dots[1000] = GLASS_DARK;
	write_dots(fb, dots, WIDTH * HEIGHT);
	EXPECT_TRUE(wait_dots(dots, 6000));
	EXPECT_EQ(0, rig_glass()->cursor);

	/* A question from sysfs may be the first to find it away. */
	rig_control("power-cycle", 1);
	EXPECT_EQ(-ENOLINK, try_read("capacity"));
	EXPECT_TRUE(wait_dots(dots, 6000));
}

/* The driver cannot know that this module has kept its power, and with it the old picture. */
TEST_F(lb524, a_picture_after_a_false_alarm_leaves_no_old_dots)
{
	static u8 dots[WIDTH * HEIGHT] = { [5] = GLASS_DARK };
	int fd = text_up("lb-cts-graph"), fb = rig_open("graphics/fb*", O_RDWR);

	stop_repairs();
	show(fd, "");
	draw(fb, dots);
	rig_control("fail-modem-lines", 1);
	dots[5] = 0;
	dots[500] = GLASS_DARK;
	write_dots(fb, dots, WIDTH * HEIGHT);
	EXPECT_TRUE(wait_dots(dots, 6000));
}

TEST_F(lb524, the_later_of_a_text_and_a_picture_wins)
{
	static u8 dots[WIDTH * HEIGHT] = { [5] = GLASS_DARK }, none[WIDTH * HEIGHT];
	int fd = text_up("lb-graph"), fb = rig_open("graphics/fb*", O_RDWR);

	/* The text fails, and is tried again after the picture. */
	rig_control("fail", -1);
	write_text(fd, "older");
	EXPECT_EQ(-1, fsync(fd));
	rig_control("fail", 0);
	draw(fb, dots);
	sleep_ms(4000);
	EXPECT_TRUE(wait_dots(dots, 0) && wait_shown("", 0));

	/* The picture fails, and is tried again after the text. */
	rig_control("fail", -1);
	dots[6] = GLASS_DARK;
	write_dots(fb, dots, WIDTH * HEIGHT);
	EXPECT_EQ(-1, fsync(fb));
	rig_control("fail", 0);
	show(fd, "\fnewer");
	sleep_ms(4000);
	EXPECT_TRUE(wait_dots(none, 0) && wait_shown("newer", 0));

	/* Part of a picture is held for a moment, and the text overtakes it. */
	write_dots(fb, dots, WIDTH);
	write_text(fd, "\fnewest");
	sleep_ms(4000);
	EXPECT_TRUE(wait_dots(none, 0) && wait_shown("newest", 0));
}

TEST_F(lb524, a_picture_hides_the_cursor_and_can_be_inverted_and_blanked)
{
	static u8 dots[WIDTH * HEIGHT] = { [5] = GLASS_DARK }, none[WIDTH * HEIGHT];
	static u8 inverse[WIDTH * HEIGHT];
	int fd = text_up("lb-graph"), fb = rig_open("graphics/fb*", O_RDWR);
	s64 bytes;

	stop_repairs();
	show(fd, "\033[?25h");
	EXPECT_NE(0, rig_glass()->cursor);
	draw(fb, dots);
	EXPECT_EQ(0, rig_glass()->cursor);

	memset(inverse, GLASS_DARK, sizeof(inverse));
	inverse[5] = 0;
	write_file(file("invert"), "1");
	EXPECT_STREQ("1\n", read_file(file("invert")));
	EXPECT_TRUE(wait_dots(inverse, 5000));

	/* One clear takes all the dots away. */
	bytes = rig_stat("bytes");
	ASSERT_EQ(0, ioctl(fb, FBIOBLANK, FB_BLANK_NORMAL));
	EXPECT_TRUE(wait_dots(none, 5000));
	EXPECT_EQ(bytes + 1, rig_stat("bytes"));
}

TEST_F(lb524, no_framebuffer_unless_asked)
{
	text_up("lb-plain");
	EXPECT_EQ(NULL, rig_sysfs("graphics/fb*"));
}

TEST_F(lb524, no_input_sends_an_undefined_code)
{
	static const char *const sets[] = { "bold", "cyrillic" };
	int fds[] = { text_up("lb-plain"), open("/dev/lcd", O_WRONLY) };
	u64 seed = 4;
	char input[50];

	for (int round = 0; round < 200; round++) {
		size_t length = random_input(&seed, input, sizeof(input));

		for (int i = next_random(&seed) % length; i < length; i += 1 + i % 3)
			input[i] = next_random(&seed);
		write_all(fds[next_random(&seed) % 2], input, length);
		if (round % 25 == 24)
			write_file(file("character_set"), sets[round / 25 % 2]);
		else
			show(fds[0], "");
		ASSERT_STREQ("", read_file(rig_file("rules")));
	}
}

TEST_F(lb524, a_command_that_is_cut_off_is_finished_first)
{
	int fd = text_up("lb-plain");

	stop_repairs();
	/* The UART takes this many bytes of a glyph download, and then no more for a while. */
	for (int room = 1; room < 10; room++) {
		const char *text = room % 2 ? "é" : "à";

		rig_control("room", room);
		write_text(fd, format("\f%s", text));
		EXPECT_EQ(-1, fsync(fd));
		rig_control("room", -1);
		EXPECT_TRUE(wait_shown(text, 5000));
		show(fd, "");
	}
}

TEST_HARNESS_MAIN
