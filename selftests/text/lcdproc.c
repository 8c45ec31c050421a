// SPDX-License-Identifier: GPL-2.0
/* Debian's LCDd and lcdproc, with the driver, the configuration and the unit that we ship. */
#include <arpa/inet.h>
#include <linux/input.h>
#include <time.h>

#include "lib/lcdctl-wall.h"
#include "lib/text.h"
#include "lib/recipe.h"

#define CONFIGURATION	"/usr/local/share/auxlcd/LCDd.conf"
#define PORT		13666
/* LCDd draws eight frames a second. */
#define FRAME_MS	125

FIXTURE(lcdproc) {};

FIXTURE_SETUP(lcdproc)
{
	bench_begin();
	shell("ip link set lo up; echo 127.0.0.1 localhost >/etc/hosts");
}

/* Whatever a test has started must not outlive it. */
FIXTURE_TEARDOWN_PARENT(lcdproc)
{
	shell("{ for group in $(cat /tmp/groups); do kill -- -$group; done; rm /tmp/groups; } "
	      "2>/dev/null; sleep 1");
	if (!bench_end())
		_metadata->exit_code = KSFT_FAIL;
}

static pid_t start_until_teardown(const char *command)
{
	pid_t group = start(command);

	shell("echo %d >>/tmp/groups", group);
	return group;
}

static int connect_to_server(void)
{
	struct sockaddr_in address = { AF_INET, htons(PORT), { htonl(INADDR_LOOPBACK) } };

	for (int waited = 0; waited < 10 * SHOW_MS; waited += 50, sleep_ms(50)) {
		int fd = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);

		if (!connect(fd, (struct sockaddr *)&address, sizeof(address)))
			return fd;
		close(fd);
	}
	fail("LCDd does not listen: %s", read_file("/tmp/log"));
}

/* What the unit starts, as a user in the group video */
static pid_t start_server(const char *rig)
{
	const char *command = shell_output("sed -n 's|/usr/share/|/usr/local/share/|; s/^ExecStart=//p' "
					   "/tests/examples/auxlcd-lcdproc.service | tr -d '\\n'");
	pid_t server;

	close(text_up(rig));
	give_to_video("/dev/lcd0");
	server = start_until_teardown(as_user("pi", format("exec %s >/tmp/log 2>&1", command)));
	close(connect_to_server());
	return server;
}

/* Returns the server's answer, which must be no complaint. */
static char *tell(int client, const char *command)
{
	char line[256];

	write_text(client, format("%s\n", command));
	do {
		size_t length = 0;

		while (length < sizeof(line) - 1 && read(client, &line[length], 1) == 1 &&
		       line[length] != '\n')
			length++;
		line[length] = '\0';
	} while (!strncmp(line, "listen", 6) || !strncmp(line, "ignore", 6));
	if (!*line || !strncmp(line, "huh?", 4))
		fail("%s: %s", command, line);
	return format("%s", line);
}

/* A client with an empty screen "s" */
static int new_client(void)
{
	int client = connect_to_server();

	tell(client, "hello");
	tell(client, "screen_add s");
	tell(client, "screen_set s -heartbeat off");
	return client;
}

static void add(int client, const char *kind, const char *settings)
{
	static int count;

	tell(client, format("widget_add s w%d %s", count, kind));
	tell(client, format("widget_set s w%d %s", count++, settings));
}

static void empty_screen(int client)
{
	tell(client, "screen_del s");
	tell(client, "screen_add s");
	tell(client, "screen_set s -heartbeat off");
}

/* The dots in row @line of a cell that holds a block, a glyph or nothing; else -1. */
static int cell_line(const struct glass *glass, int x, int y, int line)
{
	u32 c = glass->chars[y][x];

	if (c - GLASS_GLYPH < GLASS_MAX_GLYPHS)
		return glass->glyphs[c - GLASS_GLYPH][line];
	return c == ' ' ? 0 : c == 0x2588 ? 0x1f : -1;
}

static int bar_height(int x)
{
	const struct glass *glass = rig_glass();
	int dots = 0, all = 8 * glass->rows;

	while (dots < all && cell_line(glass, x, glass->rows - 1 - dots / 8, 7 - dots % 8) == 0x1f)
		dots++;
	return dots;
}

static int bar_length(int x, int y)
{
	const struct glass *glass = rig_glass();
	int dots = 0, line;

	for (; x < (int)glass->columns && (line = cell_line(glass, x, y, 3)) > 0; x++)
		dots += __builtin_popcount(line);
	return dots;
}

/* The digit that seven segments make in the three columns from @x, or '?'. */
static char big_digit(int x)
{
	static const char *const digits[] = {
		"abcdef", "bc", "abdeg", "abcdg", "bcfg", "acdfg", "acdefg", "abc", "abcdefg", "abcdfg",
	};
	const struct glass *glass = rig_glass();
	int half = glass->rows / 2, last = glass->rows - 1;
	const struct { int x, y, line; } segments[] = {
		{ 1, 0, 0 }, { 2, 0, 4 }, { 2, last, 4 }, { 1, last, 7 }, { 0, last, 4 }, { 0, 0, 4 },
		{ 1, half - 1, 7 },
	};
	char lit[8] = "";

	for (int i = 0; i < 7; i++)
		if (cell_line(glass, x + segments[i].x, segments[i].y, segments[i].line) > 0)
			lit[strlen(lit)] = 'a' + i;
	for (int i = 0; i < 10; i++)
		if (!strcmp(lit, digits[i]))
			return '0' + i;
	return '?';
}

/* Whether @condition comes to hold. If not, this prints the glass. */
#define WITHIN(ms, condition)							\
	({									\
		bool holds;							\
										\
		for (int waited = 0; !(holds = (condition)) && waited < (ms); waited += 50) \
			sleep_ms(50);						\
		if (!holds)							\
			wait_text("", 0);					\
		holds;								\
	})
#define SOON(condition)		WITHIN(SHOW_MS, condition)
/* The server gives each screen five seconds. */
#define IN_TURN(condition)	WITHIN(60000, condition)

TEST_F(lcdproc, any_size_from_greeting_to_farewell)
{
	static const struct {
		const char *rig, *size, *glass;
	} panels[] = {
		{ "hd-8x1", "wid 8 hgt 1", "a      z" },
		{ "hd-40x4", "wid 40 hgt 4", "a\n\n\n" "                                       z" },
		{ "lb-plain", "wid 20 hgt 4", "a\n\n\n                   z" },
		{ "lb-bold", "wid 10 hgt 2", "A\n         Z" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(panels); i++) {
		pid_t server = start_server(panels[i].rig);
		int client = new_client();

		EXPECT_NE(NULL, strstr(tell(client, "hello"), panels[i].size));
		add(client, "string", "1 1 a");
		add(client, "string", format("%d %d {z and more}", rig_glass()->columns,
					     rig_glass()->rows));
		EXPECT_TRUE(wait_text(panels[i].glass, SHOW_MS));
		stop(server);
		if (rig_glass()->columns == 20)
			EXPECT_TRUE(wait_text("\n  Thanks for using\n  LCDproc & Linux!", SHOW_MS));
		close(client);
		rig_down(panels[i].rig);
	}
}

TEST_F(lcdproc, text_is_latin_1_and_is_never_obeyed)
{
	int client;

	start_server("hd-20x4");
	client = new_client();
	add(client, "string", "1 1 {Gr\xf6\xdf" "e 21\xb0" "C \xe9\xad\xff|}");
	add(client, "string", "1 2 {\033[2J\f\b\x9b" "2J\x7f\x01|}");
	add(client, "string", "1 3 \"\033[L-a\\nb\\tc|\"");
	/* As UTF-8, these would be a glyph's number and a byte order mark. */
	add(client, "string", "1 4 {\xef\x80\x80\xff\xfe|}");
	EXPECT_TRUE(wait_shown("Größe 21°C é-ÿ|\n?[2J???2J??|\n?[L-a b c|\nï??ÿþ|", SHOW_MS));
	EXPECT_NE(0, rig_glass()->backlight[0]);
}

TEST_F(lcdproc, icons_and_heartbeat)
{
	static const struct {
		const char *names, *glass;
	} groups[] = {
		{ "BLOCK_FILLED HEART_OPEN HEART_FILLED ARROW_UP ARROW_DOWN ARROW_LEFT ARROW_RIGHT",
		  "█ ♡ ♥ ↑ ↓ ← →" },
		{ "SELECTOR_AT_LEFT SELECTOR_AT_RIGHT ELLIPSIS STOP REC", "▶ ◀ … ■ ●" },
		{ "PLAY PLAYR FF FR NEXT PREV", "▶ ◀ ▶▶◀◀▶||◀" },
	};
	static const char *const drawn[] = { "CHECKBOX_OFF", "CHECKBOX_ON", "CHECKBOX_GRAY", "PAUSE" };
	static const int fourth_lines[] = { 0x11, 0x1c, 0x15, 0x1b };
	int client;

	start_server("hd-20x4");
	client = new_client();
	for (size_t i = 0; i < ARRAY_SIZE(groups); i++) {
		char *names = format("%s", groups[i].names);

		for (int x = 1; names; x += 2)
			add(client, "icon", format("%d 1 %s", x, strsep(&names, " ")));
		EXPECT_TRUE(wait_shown(groups[i].glass, SHOW_MS));
		empty_screen(client);
	}
	/* The font lacks these. */
	for (size_t i = 0; i < ARRAY_SIZE(drawn); i++) {
		add(client, "icon", format("%zu 2 %s", i + 1, drawn[i]));
		EXPECT_TRUE(SOON(cell_line(rig_glass(), i, 1, 3) == fourth_lines[i]));
	}

	empty_screen(client);
	add(client, "title", "Disk");
	tell(client, "screen_set s -heartbeat on");
	EXPECT_TRUE(wait_shown("██ Disk ███████████♥", SHOW_MS));
	EXPECT_TRUE(wait_shown("██ Disk ███████████♡", SHOW_MS));
}

TEST_F(lcdproc, bars_are_right_to_the_dot)
{
	int client;

	start_server("hd-20x4");
	client = new_client();
	for (int dots = 1; dots < 85; dots += 16) {
		for (int y = 0; y < 4; y++)
			add(client, "hbar", format("4 %d %d", y + 1, dots + y));
		for (int y = 0; y < 4; y++)
			EXPECT_TRUE(SOON(bar_length(3, y) == dots + y));
		empty_screen(client);
	}
	for (int dots = 1; dots < 32; dots += 16) {
		for (int x = 0; x < 16; x++)
			add(client, "vbar", format("%d 4 %d", x + 1, dots + x));
		for (int x = 0; x < 16; x++)
			EXPECT_TRUE(SOON(bar_height(x) == dots + x));
		empty_screen(client);
	}

	add(client, "hbar", "19 1 2000000000");
	add(client, "hbar", "2000000000 2 7");
	add(client, "vbar", "1 2 50000");
	add(client, "icon", "2147483647 1 FF");
	add(client, "num", "2147483647 8");
	EXPECT_TRUE(wait_shown("█                 ██\n█", SHOW_MS));
}

/* The ROM A02 has no block, so this takes ten pictures. */
TEST_F(lcdproc, with_too_few_slots_a_bar_is_one_dot_off)
{
	int client;

	start_server("hd-a02");
	client = new_client();
	for (int x = 0; x < 8; x++)
		add(client, "vbar", format("%d 4 %d", x + 1, x + 1));
	add(client, "icon", "2 1 HEART_OPEN");
	add(client, "icon", "3 1 CHECKBOX_OFF");
	ASSERT_TRUE(SOON(cell_line(rig_glass(), 2, 0, 3) == 0x11));
	sleep_ms(2 * FRAME_MS);
	for (int x = 0; x < 8; x++)
		EXPECT_LE(abs(bar_height(x) - (x + 1)), 1);
}

TEST_F(lcdproc, big_digits)
{
	static const char *const rigs[] = { "hd-20x4", "hd-16x2", "lb-plain" };
	int client;

	for (size_t i = 0; i < ARRAY_SIZE(rigs); i++) {
		pid_t server = start_server(rigs[i]);

		client = new_client();
		for (int first = 0; first < 10; first += 5) {
			for (int n = 0; n < 5; n++)
				add(client, "num", format("%d %d", 1 + 3 * n, first + n));
			for (int n = 0; n < 5; n++)
				EXPECT_TRUE(SOON(big_digit(3 * n) == '0' + first + n));
			empty_screen(client);
		}
		/* The strokes give their slots back. */
		add(client, "string", "1 1 \xe0\xe1\xe2\xe3\xe5\xe6\xe7\xe8");
		EXPECT_TRUE(wait_shown("àáâãåæçè", SHOW_MS));
		stop(server);
		close(client);
		rig_down(rigs[i]);
	}

	start_server("hd-8x1");
	client = new_client();
	add(client, "num", "1 4");
	add(client, "num", "4 10");
	add(client, "num", "5 2");
	EXPECT_TRUE(wait_text(" 4 : 2", SHOW_MS));
}

TEST_F(lcdproc, backlight_and_cursor)
{
	int client;

	start_server("hd-20x4");
	client = new_client();
	tell(client, "backlight off");
	EXPECT_TRUE(SOON(!rig_glass()->backlight[0]));
	tell(client, "backlight on");
	EXPECT_TRUE(SOON(rig_glass()->backlight[0]));
	lcdctl("backlight off");
	sleep_ms(4 * FRAME_MS);
	EXPECT_EQ(0, rig_glass()->backlight[0]);

	tell(client, "screen_set s -cursor under -cursor_x 7 -cursor_y 3");
	EXPECT_TRUE(SOON(rig_glass()->cursor == GLASS_CURSOR_LINE));
	EXPECT_EQ(6, rig_glass()->cursor_x);
	EXPECT_EQ(2, rig_glass()->cursor_y);
	tell(client, "screen_set s -cursor block");
	EXPECT_TRUE(SOON(rig_glass()->cursor == GLASS_CURSOR_BLOCK));
	tell(client, "screen_set s -cursor off");
	EXPECT_TRUE(SOON(!rig_glass()->cursor));
}

TEST_F(lcdproc, a_still_screen_sends_nothing_and_outlasts_other_writers)
{
	const char *glass = "é\n ·\n ·";
	s64 characters;
	int client;

	start_server("hd-20x4");
	stop_repairs();
	client = new_client();
	add(client, "string", "1 1 \xe9");
	add(client, "num", "2 10");
	ASSERT_TRUE(wait_shown(glass, SHOW_MS));
	write_file("/dev/lcd0", "\033[?7702h\033[LLscribble\n\n\n\nx");
	EXPECT_TRUE(wait_shown(glass, SHOW_MS));

	rig_unbind(LCD);
	sleep_ms(4 * FRAME_MS);
	ASSERT_EQ(0, rig_bind());
	give_to_video("/dev/lcd0");
	stop_repairs();
	add(client, "num", "5 8");
	EXPECT_TRUE(SOON(big_digit(4) == '8'));

	sleep_ms(2 * FRAME_MS);
	characters = rig_stat("characters");
	sleep_ms(8 * FRAME_MS);
	EXPECT_EQ(characters, rig_stat("characters"));
}

TEST_F(lcdproc, a_wrong_device_is_named)
{
	static const char *const faults[][2] = {
		{ "/dev/lcd7", "No such file" },
		{ "/dev/lcd", "not a terminal of auxlcd's" },
		{ "/dev/lcd0", "permission denied; join the group video" },
	};
	int fd = text_up("hd-20x4");

	show(fd, "kept");
	give_to_video("/dev/lcd");
	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		shell("sed 's|^Device=.*|Device=%s|' " CONFIGURATION " >/tmp/conf", faults[i][0]);
		EXPECT_NE(0, shell("%s >/tmp/said 2>&1", as_user("pi", "/usr/sbin/LCDd -f -c /tmp/conf")));
		EXPECT_NE(NULL, strstr(read_file("/tmp/said"),
				       format("auxlcd: %s: %s", faults[i][0], faults[i][1])));
	}
	EXPECT_TRUE(wait_text("kept", 0));
}

static bool row_starts(int y, const char *text)
{
	const char *row = glass_text(rig_glass());

	while (y-- && strchr(row, '\n'))
		row = strchr(row, '\n') + 1;
	return y < 0 && !strncmp(row, text, strlen(text));
}

TEST_F(lcdproc, the_recipe_shows_the_machine)
{
	/* A small kernel alone would leave the memory's gauge empty. */
	ASSERT_NE(MAP_FAILED, mmap(NULL, 128 << 20, PROT_READ | PROT_WRITE,
				   MAP_PRIVATE | MAP_ANONYMOUS | MAP_POPULATE, -1, 0));
	start_server("hd-20x4");
	EXPECT_TRUE(SOON(row_starts(0, "██ LCDproc Server █")));
	start_until_teardown(as_user("pi", recipe("Use LCDproc", 1)));
	EXPECT_TRUE(IN_TURN(row_starts(0, "██ CPU ") && row_starts(1, "Usr ")));
	/* The gauge of the memory that is in use */
	EXPECT_TRUE(IN_TURN(row_starts(3, "E") && bar_length(1, 3)));
	EXPECT_TRUE(IN_TURN(big_digit(0) != '?' && big_digit(17) != '?'));
}

TEST_F(lcdproc, the_clients_big_clock_tells_the_time)
{
	const struct timespec time = { (19 * 60 + 47) * 60 };

	start_server("hd-16x2");
	ASSERT_EQ(0, clock_settime(CLOCK_REALTIME, &time));
	start_until_teardown("lcdproc -f -c /dev/null -s 127.0.0.1 K '!C' '!M' '!L' '!T' '!A'");
	ASSERT_TRUE(IN_TURN(big_digit(12) == '7'));
	EXPECT_STREQ("194", format("%c%c%c", big_digit(2), big_digit(5), big_digit(9)));
}

/* A server for the selected rig, with a sed script applied to the shipped configuration */
static pid_t start_configured(const char *script)
{
	pid_t server;

	if (shell("sed '%s' " CONFIGURATION " >/tmp/LCDd.conf", script))
		fail("the configuration cannot be changed");
	give_to_video("/dev/lcd[0-9]");
	server = start_until_teardown(as_user("pi", "exec /usr/sbin/LCDd -f -c /tmp/LCDd.conf >/tmp/log 2>&1"));
	close(connect_to_server());
	return server;
}

enum { SELECT, RIGHT, DOWN, UP, LEFT };

static void hold_select(void)
{
	rig_control("press", SELECT);
	sleep_ms(1000);
	rig_control("release", SELECT);
	sleep_ms(FRAME_MS);
}

/* Walk down the menu to the line that has @item, and enter it. */
static bool choose(const char *item)
{
	for (int tries = 0; tries < 8; tries++) {
		const struct glass *glass;

		sleep_ms(3 * FRAME_MS);
		glass = rig_glass();
		for (int y = 0; y < 2; y++) {
			int same = 0;

			while (item[same] && glass->chars[y][1 + same] == item[same])
				same++;
			if (!item[same] && glass->chars[y][0] != ' ') {
				tap(SELECT);
				return true;
			}
		}
		tap(DOWN);
	}
	printf("# the menu shows %s\n", glass_text(rig_glass()));
	return false;
}

TEST_F(lcdproc, a_client_gets_the_buttons_of_its_own_plate)
{
	char heard[128] = "";
	int client;

	close(text_up("hd-plate"));
	close(text_up("hd-plate-clone"));
	give_to_video("/dev/input/event*");
	start_configured("");
	client = new_client();
	tell(client, "client_add_key -shared Enter Up Down Left Right");
	sleep_ms(4 * FRAME_MS);
	recv(client, heard, sizeof(heard) - 1, MSG_DONTWAIT);
	memset(heard, 0, sizeof(heard));

	tap(UP);
	rig_select("hd-plate");
	for (int button = SELECT; button <= LEFT; button++)
		tap(button);
	sleep_ms(2 * FRAME_MS);
	recv(client, heard, sizeof(heard) - 1, MSG_DONTWAIT);
	EXPECT_STREQ("key Enter\nkey Right\nkey Down\nkey Up\nkey Left\n", heard);
}

TEST_F(lcdproc, holding_select_opens_the_menu_which_sets_the_brightness)
{
	close(text_up("hd-plate"));
	give_to_video(format("/dev/input/event* %s", text_attribute("device/backlight0/brightness")));
	start_configured("s/GrabKeys=no/GrabKeys=yes/");
	sleep_ms(2 * FRAME_MS);
	EXPECT_EQ(-1, ioctl(rig_open("input/event*", O_RDONLY), EVIOCGRAB, 1));

	hold_select();
	ASSERT_TRUE(choose("Options") && choose("auxlcd") && choose("On Bright"));
	tap(DOWN);
	tap(DOWN);
	EXPECT_TRUE(SOON(text_number("device/backlight0/brightness") == 242));
}

TEST_F(lcdproc, the_configuration_sets_contrast_and_brightness)
{
	pid_t server;

	close(text_up("hd-st7032"));
	close(text_up("hd-pwm"));
	sleep_ms(300);
	give_to_video(text_attribute("backlight/brightness"));
	server = start_configured("s/lcd0/lcd1/; s/#Brightness=.*/Brightness=200/");
	EXPECT_TRUE(SOON(rig_glass()->backlight[0] == 0x333333));

	stop(server);
	sleep_ms(1000);
	rig_select("hd-st7032");
	give_to_video(text_attribute("device/contrast"));
	start_configured("s/#Contrast=.*/Contrast=750/; s/#Brightness/Brightness/");
	EXPECT_TRUE(SOON(rig_stat("contrast") == 47));
	EXPECT_NE(NULL, strstr(read_file("/tmp/log"), "Brightness cannot be set"));
}

TEST_F(lcdproc, utf8_is_taken_if_asked_for_and_stays_text)
{
	int client;

	close(text_up("hd-20x4"));
	start_configured("s/UTF8=no/UTF8=yes/");
	client = new_client();
	add(client, "string", "1 1 {Björk 5 € Жук}");
	/* A control, an overlong escape, a raw code, a sign of two cells, and two cut characters */
	add(client, "string", "1 2 {\xc2\x9b|\xc0\x9b|\uf041|℃|\xb6|\xc3|}");
	EXPECT_TRUE(wait_shown("Björk 5 € Жук\n?|?|?|?|||", SHOW_MS));
}

TEST_HARNESS_MAIN
