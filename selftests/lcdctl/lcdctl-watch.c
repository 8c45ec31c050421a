// SPDX-License-Identifier: GPL-2.0
/* "lcdctl watch", and the file "glass" behind it, against what the models show. */
#include <poll.h>
#include <termios.h>

#include "lib/background.h"
#include "lib/text.h"

/* A glyph whose two left columns are dark, in the Braille patterns of one line */
#define GLYPH		"\033[LG31818181818181818;\uf003"
#define GLYPH_DOTS	"⣿⠀⠀"

BENCH_FIXTURE(watch);

/* Whether the next pictures have @text in them */
static bool comes(const char *text)
{
	return wait_for_words("/tmp/out", text);
}

static pid_t start_watch(const char *options)
{
	pid_t pid;

	write_file("/tmp/out", "");
	pid = start(format("exec lcdctl watch %s </dev/null >>/tmp/out 2>/tmp/err", options));
	if (!comes("Ctrl-C"))
		fail("nothing is shown");
	return pid;
}

static void forget(void)
{
	sleep_ms(200);
	write_file("/tmp/out", "");
}

/* Whether the last picture of a panel's only @module has the dots of the model's glass */
static bool shows_the_glass(int module, int across)
{
	static const u8 bits[4][2] = { { 1, 8 }, { 2, 16 }, { 4, 32 }, { 64, 128 } };
	const struct glass *glass = rig_glass();
	char lines[6 * (3 * 18 + 2) + 1], *end = lines;

	for (int top = 0; top < 24; top += 4) {
		for (int left = 0; left < 36; left += 2) {
			u32 pattern = 0x2800;

			for (int i = 0; i < 8; i++)
				if (glass->dots[(module / across * 24 + top + i / 2) * glass->width +
						module % across * 36 + left + i % 2])
					pattern |= bits[i / 2][i % 2];
			end = glass_utf8(end, pattern);
		}
		end = stpcpy(end, " \n");
	}
	return comes(lines);
}

TEST_F(watch, text_with_its_glyphs_windows_and_light)
{
	int fd = text_up("hd-i2c");
	pid_t pid = start_watch("");

	show(fd, "\f21.5°C é" GLYPH);
	EXPECT_TRUE(comes("|21.5°C é₃           |"));
	EXPECT_TRUE(comes(GLYPH_DOTS));
	lcdctl("popup --seconds 1 --row 1 --column 2 --width 3 up");
	EXPECT_TRUE(comes("|2up °C"));
	forget();
	EXPECT_TRUE(comes("|21.5°C"));
	lcdctl("backlight off");
	EXPECT_TRUE(comes("light #000000"));
	forget();
	lcdctl("sleep");
	EXPECT_TRUE(comes("|                    |\n|                    |\n|                    |\n|     "));
	EXPECT_EQ(0, interrupt(pid));
}

TEST_F(watch, sliding_and_flashing_go_on)
{
	pid_t pid;

	close(text_up("hd-plate"));
	pid = start_watch("");
	lcdctl("line --scroll 0123456789abcdefghij");
	EXPECT_TRUE(comes("|23456789abcdefgh|"));
	lcdctl("line --flash alarm");
	EXPECT_TRUE(comes("|alarm "));
	forget();
	EXPECT_TRUE(comes("|                |\n|    "));
	EXPECT_TRUE(comes("|alarm "));
	lcdctl("backlight red");
	EXPECT_TRUE(comes("light #ff0000"));
	stop(pid);
}

/* The repairs go on meanwhile. */
TEST_F(watch, it_does_not_poll)
{
	pid_t pid;

	close(text_up("hd-16x2"));
	pid = start_watch("");
	sleep_ms(500);
	EXPECT_EQ(0, wakes_in(pid, 10000));
	stop(pid);

	close(fb_up("lcdot-slow"));
	pid = start_watch("-m 0");
	sleep_ms(500);
	EXPECT_EQ(0, wakes_in(pid, debug_kernel() ? 200 : 4000));
	stop(pid);
}

TEST_F(watch, it_ends_no_redraw_and_sends_nothing)
{
	int fd = text_up("hd-20x4");
	long cells;
	pid_t pid;

	JUDGES_TIMING();
	stop_repairs();
	show(fd, "\ffirst\nsecond");
	cells = text_number("statistics/cells");
	pid = start_watch("");
	write_text(fd, "\fFirst");
	sleep_ms(10);
	read_file(text_attribute("glass"));
	sleep_ms(15);
	EXPECT_TRUE(wait_text("First\nsecond", 0));
	show(fd, "\nsecond");
	EXPECT_TRUE(comes("|First "));
	stop(pid);
	EXPECT_EQ(1, text_number("statistics/cells") - cells);
}

TEST_F(watch, dots_and_colours_of_keys)
{
	int fd = keys_up("nkk-keys", 4, 1);
	pid_t pid = start_watch("-m 2");

	ASSERT_TRUE(fb_shows_random(fd, 3));
	EXPECT_TRUE(shows_the_glass(2, 4));
	write_file(panel_file("invert"), "1");
	fb_wait(fd);
	sleep_ms(200);
	EXPECT_TRUE(shows_the_glass(2, 4));

	lcdctl("-m 2 backlight green");
	EXPECT_TRUE(comes("2 #00ff00"));
	lcdctl("-m 2 backlight --flash red");
	EXPECT_TRUE(comes("2 #ff0000"));
	forget();
	EXPECT_TRUE(comes("2 #000000"));
	EXPECT_TRUE(comes("2 #ff0000"));
	stop(pid);
}

TEST_F(watch, a_turned_wall_is_shown_as_it_is_drawn)
{
	const u8 *drawn = malloc(4 * 6 * MODULE_DOTS), *greys = malloc(16 + 6 * MODULE_DOTS);
	int fd = fb_up("few-keys-270"), glass = open(panel_file("glass"), O_RDONLY), wrong = 0;

	fb_draw(fd, random_dots(4));
	ASSERT_EQ(0, fb_wait(fd));
	ASSERT_EQ(4 * 6 * MODULE_DOTS, pread(fd, (void *)drawn, 4 * 6 * MODULE_DOTS, 0));
	for (ssize_t done = 0, count; (count = read(glass, (u8 *)greys + done, 1000)); done += count)
		ASSERT_GT(count, 0);
	for (int i = 0; i < 6 * MODULE_DOTS; i++)
		wrong += greys[16 + i] != drawn[4 * i];
	EXPECT_EQ(0, wrong);
}

TEST_F(watch, it_says_when_the_panel_goes)
{
	pid_t pid;

	close(text_up("hd-16x2"));
	pid = start_watch("");
	rig_unbind(LCD);
	EXPECT_EQ(1, wait_for_exit(pid));
	EXPECT_STREQ("lcdctl: lcd0 has gone\n", read_file("/tmp/err"));

	lcdctl("virtual keys 2x2 >/dev/null");
	pid = start_watch("");
	EXPECT_TRUE(refused("lcdctl watch -m 1-2", "no rectangle"));
	EXPECT_TRUE(refused(as_user("guest", "lcdctl watch"), "permission denied"));
	lcdctl("virtual remove");
	EXPECT_EQ(1, wait_for_exit(pid));
}

static bool terminal_shows(int fd, const char *text)
{
	static char seen[1 << 16];
	struct pollfd readable = { fd, POLLIN };

	for (size_t length = 0; length < sizeof(seen) - 1 && poll(&readable, 1, 3 * SHOW_MS) > 0;) {
		ssize_t count = read(fd, seen + length, sizeof(seen) - 1 - length);

		if (count <= 0)
			break;
		seen[length += count] = '\0';
		if (strstr(seen, text))
			return true;
	}
	return false;
}

TEST_F(watch, a_terminal_presses_and_holds_keys_and_is_put_back)
{
	const struct winsize size = { 24, 80 };
	int fd = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
	struct termios settings;
	pid_t listener, pid;

	ASSERT_EQ(0, unlockpt(fd) || ioctl(fd, TIOCSWINSZ, &size));
	lcdctl("virtual keys 5x3 >/dev/null");
	lcdctl("-m 6 backlight red");
	listener = start_lcdctl("keys --hold 500");
	wait_for_listener(1);
	pid = start(format("exec lcdctl watch <>%s >&0 2>&0", ptsname(fd)));
	EXPECT_TRUE(terminal_shows(fd, "48;2;255;88;88m"));

	write_text(fd, "w");
	EXPECT_TRUE(wait_file("/tmp/out", "press 6\nrelease 6\n"));
	write_text(fd, "\033[2~");
	sleep_ms(200);
	write_text(fd, " a");
	EXPECT_TRUE(wait_file("/tmp/out", "press 6\nrelease 6\npress 10\nhold 10\n"));
	write_text(fd, "\003");
	EXPECT_TRUE(terminal_shows(fd, "\033[?1049l"));
	EXPECT_EQ(0, wait_for_exit(pid));
	EXPECT_TRUE(comes("release 10\n"));
	ASSERT_EQ(0, tcgetattr(fd, &settings));
	EXPECT_EQ(ICANON | ECHO, settings.c_lflag & (ICANON | ECHO));
	stop(listener);
}

TEST_HARNESS_MAIN
