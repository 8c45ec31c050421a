// SPDX-License-Identifier: GPL-2.0
/* An LB524 whose UART stops in the middle of a command. The model objects to any stray code. */
#include "lib/bench.h"
#include "lib/text.h"

#define MOVE		"\033[3;10H*"
#define MOVED		"\n\n         *"
/* Longer than the module takes to start */
#define AWAY_MS		1500

BENCH_FIXTURE(cuts);

static int quiet_panel_up(const char *rig)
{
	int fd = text_up(rig);

	stop_repairs();
	show(fd, "");
	return fd;
}

static void cut_after(int fd, int bytes, const char *text)
{
	rig_control("room", bytes);
	write_text(fd, text);
	if (!fsync(fd))
		fail("the command was not cut short");
}

TEST_F(cuts, a_module_that_has_been_away_gets_no_tail)
{
	static const char *const rigs[] = { "lb-cts", "lb-ready", "lb-plain" };

	for (size_t i = 0; i < ARRAY_SIZE(rigs); i++) {
		/* The UART comes back early in the module's start-up, and after it. */
		for (int pause_ms = 0; pause_ms <= AWAY_MS; pause_ms += AWAY_MS) {
			cut_after(quiet_panel_up(rigs[i]), 2, MOVE);
			rig_control("power-cycle", 1);
			sleep_ms(pause_ms);
			rig_control("room", -1);
			/* Without a handshake, only a repair finds the module's memory empty. */
			write_file(text_attribute("repair_interval_ms"), "3000");
			EXPECT_TRUE(wait_shown(MOVED, 6000));
			rig_down(rigs[i]);
		}
	}
}

TEST_F(cuts, what_waits_in_the_uart_is_dropped_when_the_module_goes_away)
{
	int fd = quiet_panel_up("lb-cts");

	write_text(fd, "é");
	while (!rig_stat("mid_command"))
		sleep_ms(1);
	rig_control("stall", 1);
	rig_control("power-cycle", 1);
	sleep_ms(2 * AWAY_MS);
	rig_control("stall", 0);
	EXPECT_TRUE(wait_shown("é", 6000));
}

TEST_F(cuts, dtr_that_cannot_be_read_is_no_loss_of_power)
{
	static const char *const rigs[] = { "lb-cts", "lb-modem" };

	for (size_t i = 0; i < ARRAY_SIZE(rigs); i++) {
		cut_after(quiet_panel_up(rigs[i]), 2, MOVE);
		rig_control("fail-modem-lines", 1);
		sleep_ms(1000);
		rig_control("room", -1);
		EXPECT_TRUE(wait_shown(MOVED, 6000));
		EXPECT_EQ(0, rig_stat("mid_command"));
		rig_down(rigs[i]);
	}
}

TEST_F(cuts, dtr_that_cannot_be_read_at_first_is_not_blamed_on_the_wire)
{
	rig_up("lb-cts");
	rig_control("fail-modem-lines", 1);
	write_text(rig_open(LCD, O_WRONLY), "here");
	EXPECT_TRUE(wait_shown("here", 6000));
	EXPECT_EQ(0, kernel_said("never ready"));
}

/* The board's module has no power while the system sleeps. */
TEST_F(cuts, no_tail_follows_a_suspend)
{
	int fd = quiet_panel_up("lb-plain");

	cut_after(fd, 2, MOVE);
	suspend_for(10);
	rig_control("room", -1);
	EXPECT_TRUE(wait_shown(MOVED, 6000));

	write_text(fd, "\fé");
	while (!rig_stat("mid_command"))
		sleep_ms(1);
	rig_control("stall", 1);
	suspend_for(10);
	rig_control("stall", 0);
	EXPECT_TRUE(wait_shown("é", 6000));
}

TEST_F(cuts, a_command_from_sysfs_is_finished_unasked)
{
	static const struct {
		const char *text;
		int room;
	} commands[] = {
		{ "echo 1 >self_test", 1 }, { "cat identity", 1 }, { "cat identity", 2 },
		{ "cat epson_id", 1 }, { "cat cursor", 1 },
	};
	int fd = quiet_panel_up("lb-replies");

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		show(fd, "\f" MOVE "\033[2;15H");
		rig_control("room", commands[i].room);
		EXPECT_NE(0, shell("cd %s; %s 2>/dev/null", text_attribute("device"),
				   commands[i].text));
		EXPECT_EQ(commands[i].room, rig_stat("mid_command"));
		rig_control("room", -1);
		sleep_ms(150);
		EXPECT_EQ(0, rig_stat("mid_command"));

		sleep_ms(1500);
		EXPECT_TRUE(wait_shown(MOVED, 0));
		EXPECT_STREQ("80\n", read_file(text_attribute("device/capacity")));
	}
}

/* Whether the module restarts meanwhile or not, the driver cannot tell. */
TEST_F(cuts, every_command_can_be_cut_at_every_byte)
{
	int fd = quiet_panel_up("lb-plain");

	write_file(text_attribute("device/character_set"), "greek");
	show(fd, "éà");
	/* A repair has the settings, and then a download of two glyphs. */
	for (int round = 0; round < 2 * 24; round++) {
		rig_control("room", round / 2 + 1);
		EXPECT_GT(0, try_write_file(text_attribute("device/blink_interval_ms"), "1000"));
		if (round % 2) {
			rig_control("power-cycle", 1);
			sleep_ms(AWAY_MS);
		}
		rig_control("room", -1);
		show(fd, "");
		ASSERT_TRUE(wait_shown("éà", 0));
		ASSERT_STREQ("", read_file(rig_file("rules")));
		EXPECT_EQ(5, rig_stat("character_set"));
		EXPECT_EQ(1000 / 50, rig_stat("blink_rate"));
	}
}

TEST_F(cuts, an_unbind_waits_for_the_uart_to_finish_the_command)
{
	cut_after(quiet_panel_up("lb-plain"), 2, MOVE);
	ASSERT_EQ(0, shell("{ sleep 3; echo room -1 >%s; } &", rig_file("control")));
	rig_unbind(LCD);
	EXPECT_EQ(0, rig_stat("mid_command"));
}

TEST_HARNESS_MAIN
