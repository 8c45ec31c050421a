// SPDX-License-Identifier: GPL-2.0
/* "lcdctl deck" at work. tools/lcdctl/tests/test-deck has the faults of its file. */
#include "lib/background.h"

#define DECK	"/tmp/deck/deck.yaml"
#define HEAD	"version: 1\n"
#define MAIN	"pages:\n  main:\n"
#define FULL	0x72

BENCH_FIXTURE(deck);

static pid_t start_deck(const char *text)
{
	shell("rm -rf /tmp/deck; mkdir /tmp/deck; cp " IMAGES "corner.png /tmp/deck");
	write_file(DECK, text);
	return start_lcdctl("deck " DECK);
}

/* Two LCDOT-24s, which cost the bench far less than a scanned wall does */
static void pair_up(void)
{
	rig_up("ctl-switches");
	close(fb_up("ctl-pair"));
}

static void move_switch(int key, bool down)
{
	rig_select("ctl-switches");
	rig_control(down ? "press" : "release", key);
	rig_select("ctl-pair");
	sleep_ms(60);
}

static void tap_switch(int key)
{
	move_switch(key, true);
	move_switch(key, false);
}

static int processes_with(const char *word)
{
	return atoi(shell_output("grep -las '%s' /proc/[0-9]*/cmdline /proc/[0-9]*/comm | wc -l", word));
}

TEST_F(deck, pages_states_and_colours_on_a_wall)
{
	pid_t pid;

	wall_up();
	lcdctl("backlight blue");
	pid = start_deck(HEAD MAIN
			 "    0: {label: Lights, icon: corner.png, page: lights}\n"
			 "    1:\n"
			 "      run: [touch, toggled]\n"
			 "      states:\n"
			 "        - {label: Play, colour: green}\n"
			 "        - {label: Pause, colour: red, flash: true, invert: true}\n"
			 "    47: 007\n"
			 "  lights:\n"
			 "    0: {label: Back, page: main, type-size: 10}\n");
	ASSERT_TRUE(key_shows(47, "label 007"));
	EXPECT_TRUE(key_shows(0, "label --icon " IMAGES "corner.png Lights"));
	EXPECT_TRUE(wait_backlight(1, FULL << 8, SHOW_MS) && wait_backlight(2, 0, SHOW_MS));

	tap(1);
	EXPECT_TRUE(key_shows(1, "label --invert Pause"));
	EXPECT_TRUE(wait_backlight(1, FULL << 16, SHOW_MS) && wait_backlight(1, 0, SHOW_MS));
	EXPECT_EQ(0, access("/tmp/deck/toggled", F_OK));
	tap(0);
	EXPECT_TRUE(key_shows(0, "label --type-size 10 Back"));
	EXPECT_EQ(0, dark_dots_of_key(1) + dark_dots_of_key(47));
	EXPECT_STREQ("\n", read_file(panel_file("flashing_backlights")));
	tap(0);
	EXPECT_TRUE(key_shows(1, "label --invert Pause"));
	EXPECT_TRUE(refused("lcdctl deck " DECK, "to itself"));

	EXPECT_EQ(0, interrupt(pid));
	EXPECT_TRUE(wait_dots(plain_dots(0), SHOW_MS));
	EXPECT_TRUE(wait_backlight(1, FULL, SHOW_MS));
	EXPECT_STREQ("", read_file("/tmp/err"));
}

TEST_F(deck, press_hold_and_release_on_lcdots)
{
	pid_t pid;

	pair_up();
	pid = start_deck(HEAD "hold-ms: 400\nbrightness: 50%\n" MAIN
			 "    0:\n"
			 "      label: Go\n"
			 "      run: [echo, 'short $(x) *']\n"
			 "      hold: {run: [echo, long], page: other}\n"
			 "      release: {run: [sh, -c, 'sleep 0.1; echo up']}\n"
			 "    1: {next: false, hold: {next: true}, states: [A, {label: B, run: [echo, B]}]}\n"
			 "  other: {0: {label: Other, page: main}}\n");
	ASSERT_TRUE(key_shows(1, "label A"));
	EXPECT_EQ(128, panel_number("backlight0/brightness"));
	move_switch(0, true);
	EXPECT_STREQ("", read_file("/tmp/out"));
	move_switch(0, false);
	EXPECT_TRUE(wait_file("/tmp/out", "short $(x) *\nup\n"));

	move_switch(0, true);
	EXPECT_TRUE(key_shows(0, "label Other"));
	move_switch(0, false);
	EXPECT_TRUE(wait_file("/tmp/out", "short $(x) *\nup\nlong\nup\n"));
	tap_switch(0);

	tap_switch(1);
	EXPECT_TRUE(key_shows(1, "label A"));
	move_switch(1, true);
	EXPECT_TRUE(key_shows(1, "label B"));
	move_switch(1, false);
	tap_switch(1);
	EXPECT_TRUE(wait_file("/tmp/out", "short $(x) *\nup\nlong\nup\nB\n"));
	EXPECT_EQ(0, interrupt(pid));
}

TEST_F(deck, keys_follow_lines_and_a_failed_command_starts_again)
{
	pid_t pid;
	int fd;

	pair_up();
	shell("rm -f /tmp/lines; mkfifo /tmp/lines");
	fd = open("/tmp/lines", O_RDWR | O_CLOEXEC);
	pid = start_deck(HEAD MAIN
			 "    0: {label: Wait, follow: [cat, /tmp/lines]}\n"
			 "    1: {follow: [sh, -c, 'test -e ready && printf Ready']}\n");
	ASSERT_TRUE(key_shows(0, "label Wait"));
	write_text(fd, "old\r\n21.5\xb0" "C\r\nunfinished");
	EXPECT_TRUE(key_shows(0, "label 21.5°C"));
	write_text(fd, " and far too long for such a small key as this one is\n");
	EXPECT_TRUE(key_shows(0, "label --shorten 'unfinished and far too long for such a small key as this one is'"));

	EXPECT_TRUE(wait_for_words("/tmp/err", "sh failed, with the status 1"));
	write_file("/tmp/deck/ready", "");
	EXPECT_TRUE(key_shows(1, "label Ready"));
	sleep_ms(500);
	EXPECT_EQ(0, wakes_in(pid, 5000));
	EXPECT_EQ(0, interrupt(pid));
}

TEST_F(deck, no_command_holds_the_keys_up_or_is_left_behind)
{
	pair_up();
	for (int signal = SIGTERM; signal; signal = signal == SIGTERM ? SIGKILL : 0) {
		pid_t pid = start_deck(format(
			HEAD MAIN
			"    0:\n"
			"      follow: [sh, -c, 'trap \"\" TERM; echo Up; sleep 4242; true']\n"
			"      release: {run: [no-such-program]}\n"
			"    1:\n"
			"      states:\n"
			"        - {label: A, run: [sh, -c, 'sleep 4242 & %s sleep 4242 &']}\n"
			"        - {label: B, run: [sleep, 4242]}\n"
			"        - {label: C, run: ['false']}\n"
			"        - D\n", signal == SIGTERM ? "setsid" : ""));

		ASSERT_TRUE(key_shows(0, "label Up"));
		tap_switch(0);
		for (int i = 0; i < 3; i++)
			tap_switch(1);
		EXPECT_TRUE(key_shows(1, "label D"));
		EXPECT_TRUE(wait_for_words("/tmp/err", "no-such-program: No such file"));
		EXPECT_TRUE(wait_for_words("/tmp/err", "false failed"));
		EXPECT_EQ(5, processes_with("424[2]"));
		EXPECT_STREQ("", shell_output("grep -hs ') Z %d ' /proc/[0-9]*/stat", pid));

		kill(pid, signal);
		EXPECT_EQ(signal == SIGTERM ? 0 : 128 + SIGKILL, wait_for_exit(pid));
		sleep_ms(signal == SIGTERM ? 0 : 1500);
		EXPECT_EQ(0, processes_with("424[2]") + processes_with("^deck-[pk]"));
	}
}

TEST_F(deck, a_saved_file_is_loaded_and_a_bad_one_is_not)
{
	const char *keys = HEAD MAIN "    0: {states: [A, B]}\n    1: {follow: [sh, -c, 'echo run >>runs; exec cat']}\n";
	pid_t pid;

	pair_up();
	pid = start_deck(keys);
	ASSERT_TRUE(key_shows(0, "label A"));
	tap_switch(0);

	/* In place, by a new file, and by moving the old one away first */
	shell("cd /tmp/deck; text=$(sed s/B/C/ deck.yaml); echo \"$text\" >deck.yaml");
	EXPECT_TRUE(key_shows(0, "label C"));
	shell("sed -i s/C/D/ " DECK);
	EXPECT_TRUE(key_shows(0, "label D"));
	shell("cd /tmp/deck; mv deck.yaml old; sleep 0.3; sed s/D/E/ old >deck.yaml");
	EXPECT_TRUE(key_shows(0, "label E"));
	EXPECT_STREQ("run\n", read_file("/tmp/deck/runs"));

	write_file(DECK, HEAD MAIN "    0:\n      colour: #ff0000\n");
	EXPECT_TRUE(wait_for_words("/tmp/err", DECK ":5:15: YAML takes #ff0000 for a comment"));
	write_file(DECK, HEAD MAIN "    2: Far\n");
	EXPECT_TRUE(wait_for_words("/tmp/err", DECK ":4:5: the panel has no key 2"));
	tap_switch(0);
	EXPECT_TRUE(key_shows(0, "label A"));

	write_file("/tmp/deck/broken.png", "\x89PNG");
	write_file(DECK, HEAD MAIN "    1: {label: New, icon: broken.png}\n");
	EXPECT_TRUE(key_shows(1, "label New"));
	EXPECT_TRUE(wait_for_words("/tmp/err", DECK ":4:8: /tmp/deck/broken.png"));
	sleep_ms(500);
	shell("{ sleep 1; touch /tmp/deck/other; } &");
	EXPECT_EQ(0, wakes_in(pid, 3000));
	EXPECT_EQ(0, interrupt(pid));
}

TEST_F(deck, it_sleeps_and_the_waking_press_does_nothing)
{
	pid_t pid;

	pair_up();
	pid = start_deck(HEAD "sleep-after: 2\n" MAIN "    0: {states: [A, B]}\n");
	ASSERT_TRUE(key_shows(0, "label A"));
	EXPECT_TRUE(wait_dots(plain_dots(0), 2 * SHOW_MS));
	sleep_ms(500);
	EXPECT_EQ(0, wakes_in(pid, 3000));
	tap_switch(0);
	EXPECT_TRUE(key_shows(0, "label A"));
	tap_switch(0);
	EXPECT_TRUE(key_shows(0, "label B"));
	EXPECT_TRUE(wait_file(panel_file("asleep"), "1\n"));
	EXPECT_EQ(0, interrupt(pid));
	EXPECT_EQ(0, panel_number("asleep"));
}

TEST_F(deck, switches_may_come_late)
{
	pid_t pid;

	lcdctl("virtual keys 1x1 >/dev/null");
	close(fb_up("ctl-pair"));
	pid = start_deck(HEAD MAIN "    0: {states: [A, B]}\n");
	EXPECT_TRUE(wait_for_words("/tmp/err", "has no switches so far"));
	rig_up("ctl-switches");
	wait_for_listener(1);
	tap_switch(0);
	EXPECT_TRUE(key_shows(0, "label B"));
	EXPECT_EQ(0, interrupt(pid));
}

TEST_F(deck, on_virtual_keys)
{
	pid_t pid;

	lcdctl("virtual keys 5x3 >/dev/null");
	pid = start_deck(HEAD MAIN "    6: {run: [echo, pressed], states: [{colour: red}, {colour: green}]}\n");
	EXPECT_TRUE(wait_file("/sys/class/graphics/fb0/device/backlight6/multi_intensity", "255 0 0\n"));
	EXPECT_EQ(0, shell("printf w | timeout 2 lcdctl watch | grep -qF '6 [w] #00ff00'"));
	EXPECT_STREQ("pressed\n", read_file("/tmp/out"));
	EXPECT_EQ(0, interrupt(pid));
}

TEST_HARNESS_MAIN
