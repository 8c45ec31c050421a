// SPDX-License-Identifier: GPL-2.0
/* "lcdctl till": Epson's codes in, and the modelled glass out. */
#include <sys/stat.h>

#include "lib/background.h"
#include "lib/text.h"

#define LINK	"/tmp/till"
#define UNIT	"\x1f"	/* Epson's US */
#define GS	"\x1d"
#define FS	"\x1c"
#define UPPER	"ABCDEFGHIJKLMNOPQRST"

BENCH_FIXTURE(till);

struct message {
	const char *bytes;
	size_t length;
	const char *glass;
};

static pid_t start_till(const char *options)
{
	pid_t pid = start_lcdctl(format("till " LINK " %s", options));

	for (int waited = 0; access(LINK, W_OK); waited += 10, sleep_ms(10))
		if (waited > SHOW_MS)
			fail("there is no port: %s", read_file("/tmp/err"));
	return pid;
}

/* As a till program does, this opens the port for each message. */
static void send_bytes(const char *bytes, size_t length)
{
	int fd = open(LINK, O_WRONLY | O_NOCTTY);

	if (fd < 0)
		fail(LINK ": %m");
	write_all(fd, bytes, length);
	close(fd);
}

#define SEND(literal)	send_bytes(BYTES(literal))

/* Returns how many of the @messages show wrongly, each after an initialisation. */
static int count_wrong(const struct message *messages, size_t count)
{
	int wrong = 0;

	for (size_t i = 0; i < count; i++) {
		SEND("\033=\2\033@");
		send_bytes(messages[i].bytes, messages[i].length);
		sleep_ms(300);
		if (!wait_shown(messages[i].glass, 0))
			printf("# that was message %zu\n", i), wrong++;
	}
	return wrong;
}

TEST_F(till, a_total_on_an_lb524_even_byte_by_byte)
{
	static const char total[] = "\033@\033t\x13\fTotal" UNIT "$\1\2\xd5" "12.50";
	pid_t pid;

	close(text_up("lb-plain"));
	pid = start_till("");
	SEND(total);
	EXPECT_TRUE(wait_shown("Total\n€12.50", SHOW_MS));
	SEND("\f");
	EXPECT_TRUE(wait_shown("", SHOW_MS));
	for (size_t i = 0; i < sizeof(total) - 1; i++, sleep_ms(30))
		send_bytes(total + i, 1);
	EXPECT_TRUE(wait_shown("Total\n€12.50", SHOW_MS));

	EXPECT_EQ(0, wakes_in(pid, 5000) > 1);
	EXPECT_EQ(0, interrupt(pid));
	EXPECT_NE(0, shell("test -L " LINK));
	EXPECT_STREQ("", read_file("/tmp/err"));
}

TEST_F(till, moves_modes_and_code_pages)
{
	static const struct message messages[] = {
		{ BYTES("ab\ncd\re\vf\tg\b\bh"), "fhg\ne cd" },
		{ BYTES(UNIT "Bx" UNIT "\ry" UNIT "\nz"), "z                  y\n                   x" },
		{ BYTES("one\r\ntwo\x18" "2" UNIT "$\x15\1" UNIT "$\1\3!"), "one\n2!" },
		{ BYTES(UPPER TWENTY "over"), "overEFGHIJKLMNOPQRST\n" TWENTY },
		{ BYTES("\bx"), "\n                   x" },
		{ BYTES(UNIT "\2" UPPER TWENTY "up"), TWENTY "\nup" },
		{ BYTES(UNIT "\2one" UNIT "\n\rtop"), "top\none" },
		{ BYTES(UNIT "\3" UPPER "uvw\n\n\rend"), "DEFGHIJKLMNOPQRSTuvw\nend" },
		{ BYTES(UNIT "\3ab\r\bc"), "cab" },
		{ BYTES("\x9c" "5 \x81\033t\x10\x80\033t\x11\x86\033t\1\xb1\033t\x63\xb2"), "£5 ü€Жｱｲ" },
		{ BYTES("\xab" "a"), "½a" },
		{ BYTES("kept\033=\1\fprinter\033@\033=\3 both"), "kept both" },
	};
	pid_t pid;

	close(text_up("hd-20x4"));
	pid = start_till("");
	EXPECT_EQ(0, count_wrong(messages, ARRAY_SIZE(messages)));
	stop(pid);
}

TEST_F(till, other_codes_vanish_with_their_parameters)
{
	static const struct message messages[] = {
		{ BYTES("a" UNIT "Txx" UNIT "U" UNIT "rx" UNIT "vx" UNIT "#xx" UNIT "^xx" UNIT ".x" UNIT "@b"), "ab" },
		{ BYTES("a\033%x\033?x\033Rx\033Wx0\033Wx1xxxxb"), "ab" },
		{ BYTES("a\033&\1AB\2xx\5xx\fxxb"), "ab" },
		{ BYTES("a" UNIT "(D\4\0\3\1e\fb"), "ab" },
		{ BYTES("a\033!x\033pxxx\033Dxx\0" GS "VAx" GS "V0" GS "k\4xx\0" GS "kI\2xx\x10\4\1b"), "ab" },
		{ BYTES("a" FS "q\1\1\0\1\0xxxxxxxx" GS "8L\2\0\0\0xx\033*!\1\0xxxb"), "ab" },
		{ BYTES("a\033=\1" GS "v0\0\2\0\2\0\033=\2xx\033Wxxxxxxxx\033=\2b"), "ab" },
		/* These would be obeyed by the terminal, or crash an LB524. */
		{ BYTES("a\033c3x\033[\0\x17\x1e\5b"), "ab" },
	};
	pid_t pid;

	close(text_up("lb-plain"));
	pid = start_till("");
	EXPECT_EQ(0, count_wrong(messages, ARRAY_SIZE(messages)));
	stop(pid);
}

TEST_F(till, blinking_cursor_and_brightness)
{
	pid_t pid;

	close(text_up("hd-pwm"));
	pid = start_till("");
	SEND(UPPER "Pay" UNIT "C\1" UNIT "X\2");
	EXPECT_TRUE(wait_shown("ABCDEFGHIJKLMNOP\nPay", SHOW_MS));
	EXPECT_TRUE(wait_file(text_attribute("backlight/brightness"), "40\n"));
	EXPECT_TRUE(rig_glass()->cursor && rig_glass()->cursor_x == 3 && rig_glass()->cursor_y == 1);

	SEND("\fPay" UNIT "E\x0a");
	EXPECT_TRUE(wait_text("Pay", SHOW_MS) && wait_text("", SHOW_MS) && wait_text("Pay", SHOW_MS));
	SEND(UNIT "E\xff");
	sleep_ms(300);
	EXPECT_TRUE(wait_text("", 0));
	SEND(UNIT "E\0");
	EXPECT_TRUE(wait_text("Pay", SHOW_MS));
	SEND("\033@");
	EXPECT_TRUE(wait_file(text_attribute("backlight/brightness"), "100\n"));
	stop(pid);
}

TEST_F(till, it_keeps_to_its_window_and_outlasts_the_panel)
{
	pid_t pid;

	close(text_up("hd-20x4"));
	lcdctl("line Shop");
	pid = start_till("--row 2 --column 3");
	lcdctl("line --row 4 Thanks");
	SEND("\f" UPPER "2");
	EXPECT_TRUE(wait_text("Shop\n  ABCDEFGHIJKLMNOPQR\n  2\nThanks", SHOW_MS));

	rig_unbind(LCD);
	SEND("\fback");
	EXPECT_TRUE(wait_for_words("/tmp/err", "lcd0 has gone"));
	ASSERT_EQ(0, rig_bind());
	EXPECT_TRUE(wait_text("\n  back", SHOW_MS));
	stop(pid);
}

TEST_F(till, memory_stays_constant)
{
	char *noise = malloc(1 << 20);
	long before = 0;
	u64 seed = 30;
	pid_t pid;

	close(text_up("lb-plain"));
	pid = start_till("");
	for (int round = 0; round < 3; round++) {
		/* With no GS, FS or ESC, nothing announces so much data that the rest is skipped. */
		for (int i = 0; i < 1 << 18; i++)
			noise[i] = next_random(&seed);
		for (char *at = noise; at < noise + (1 << 18); at++)
			*at = round < 2 && *at && strchr("\033(" GS FS, *at) ? 'x' : *at;
		send_bytes(noise, 1 << 18);
		sleep_ms(500);
		before = before ?: process_figure(pid, "VmData");
	}
	EXPECT_LE(process_figure(pid, "VmData"), before + 256);
	EXPECT_EQ(0, interrupt(pid));
}

TEST_F(till, the_link_harms_no_file_and_no_other_till)
{
	pid_t pid;
	int fd;

	close(text_up("hd-16x2"));
	write_file("/tmp/mine", "my text");
	EXPECT_TRUE(refused("lcdctl till /tmp/mine", "exists already"));
	EXPECT_STREQ("my text", read_file("/tmp/mine"));
	EXPECT_TRUE(refused("lcdctl till /tmp/no/folder", "No such file"));

	pid = start_till("");
	EXPECT_TRUE(refused("lcdctl till " LINK, "is busy"));
	kill(pid, SIGKILL);
	wait_for_exit(pid);
	pid = start_till("");

	/* A program that had the port to itself ends without saying so. */
	fd = open(LINK, O_RDWR | O_NOCTTY);
	ASSERT_EQ(0, ioctl(fd, TIOCEXCL) || fchmod(fd, 0666));
	close(fd);
	sleep_ms(100);
	EXPECT_STREQ("", shell_output("%s", as_user("pi", "printf again >" LINK)));
	EXPECT_TRUE(wait_text("again", SHOW_MS));
	stop(pid);
}

TEST_HARNESS_MAIN
