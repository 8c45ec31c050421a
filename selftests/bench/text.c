// SPDX-License-Identifier: GPL-2.0
/* The text panels' rows of the benchmark. docs/performance.md explains the method. */
#include "lib/bench.h"
#include "lib/text.h"

#define ROUNDS		8
/* The S6A0069's times, in microseconds */
#define COMMAND_US	39.0
#define DATA_US		43.0
#define SCREEN_US	(COMMAND_US + 80 * DATA_US)

BENCH_FIXTURE(text);

static const struct {
	const char *rig, *name;
} panels[] = {
	{ "hd-20x4", "HD44780" }, { "hd-i2c", "PCF8574" }, { "lb-plain", "LB524" },
};

struct cost {
	double time_us, cpu_us, sim_us;
};

/* A screen for @round, in which all cells or just one differ from the round before. */
static char *screen(int round, bool all_new)
{
	char rows[4][21] = { };

	for (int y = 0; y < 4; y++)
		for (int x = 0; x < 20; x++)
			rows[y][x] = 'A' + (x + y + (all_new ? round : 0)) % 26;
	if (!all_new)
		rows[1][10] = '0' + round % 10;
	/* Both drivers are sent these same bytes, through /dev/lcd. */
	return format("\033[H%s\n%s\n%s\n%s", rows[0], rows[1], rows[2], rows[3]);
}

/* The mean time from write() until the glass is right, and the median CPU time until all is done. */
static struct cost update_cost(bool all_new, bool ours)
{
	int fd = open("/dev/lcd", O_WRONLY);
	struct cost cost = { };
	double cpu_us[ROUNDS];

	for (int round = -1; round < ROUNDS; round++) {
		const char *text = screen(round + 1, all_new);
		s64 sim = rig_stat("sim_ns"), cpu = cpu_ns(), began = now_ns(), changed;

		write_text(fd, text);
		if (ours && fsync(fd))
			fail("fsync: %m");
		cpu = cpu_ns() - cpu;
		/* The in-tree driver is not done with a screen before write() returns. */
		changed = ours ? rig_stat("changed_ns") : now_ns();
		if (!wait_shown(text + strlen("\033[H"), 0))
			fail("the glass is wrong");
		sleep_ms(5);
		if (round < 0)
			continue;

		sim = rig_stat("sim_ns") - sim;
		cost.time_us += (changed - began) / 1000.0 / ROUNDS;
		cpu_us[round] = (cpu - sim) / 1000.0;
		cost.sim_us += sim / 1000.0 / ROUNDS;
	}
	close(fd);
	cost.cpu_us = median(cpu_us, ROUNDS);
	return cost;
}

static struct cost our_cost(const char *rig, bool all_new)
{
	struct cost cost;

	if (shell("drivers"))
		fail("the drivers do not load");
	close(text_up(rig));
	stop_repairs();
	cost = update_cost(all_new, true);
	rig_down(rig);
	return cost;
}

static struct cost peer_cost(const char *rig, bool all_new)
{
	struct cost cost;

	if (shell("drivers in-tree"))
		fail("the in-tree driver does not load");
	rig_up(rig);
	/* Its probe pulls a backpack's data lines low while E and R/W are still high. */
	rig_enforce("hd44780-contention");
	cost = update_cost(all_new, false);
	rig_down(rig);
	return cost;
}

TEST_F(text, hd44780)
{
	struct cost peer = peer_cost("hd-shared-20x4", true);
	struct cost ours = our_cost("hd-shared-20x4", true), polled = our_cost("hd-busy", true);

	bench_figure("HD44780, 80 new cells, write-only", "us", ours.time_us, peer.time_us,
		     SCREEN_US, peer.time_us / 2);
	bench_figure("CPU for that screen, write-only", "us", ours.cpu_us, peer.cpu_us, 0,
		     peer.cpu_us / 10);
	bench_figure("the simulator's share, not counted above", "us", ours.sim_us, 0, 0, 0);

	bench_figure("the same screen with the busy flag", "us", polled.time_us, peer.time_us,
		     SCREEN_US, peer.time_us / 3.5);
	bench_figure("CPU with the busy flag", "us", polled.cpu_us, peer.cpu_us, 0, 1500);

	peer = peer_cost("hd-shared-20x4", false);
	bench_figure("whole screen rewritten, one digit changed", "us",
		     our_cost("hd-shared-20x4", false).time_us, peer.time_us, COMMAND_US + DATA_US,
		     peer.time_us / 50);
}

TEST_F(text, pcf8574)
{
	bench_figure("PCF8574 at 100 kHz, a character", "us", our_cost("hd-i2c", true).time_us / 80,
		     peer_cost("hd-expander", true).time_us / 80, 360, 400);
}

/* The time of a whole new screen, for each of its cells. */
static double character_us(const char *rig)
{
	int fd = text_up(rig), cells = text_number("columns") * text_number("rows");
	double total_us = 0;

	stop_repairs();
	for (int round = -1; round < ROUNDS; round++) {
		char text[81] = "";
		s64 began;

		memset(text, 'b' + round, cells);
		sleep_ms(7);
		began = now_ns();
		show(fd, format("\033[H%s", text));
		if (round >= 0)
			total_us += (rig_stat("changed_ns") - began) / 1000.0;
	}
	rig_down(rig);
	return total_us / ROUNDS / cells;
}

TEST_F(text, modules)
{
	/*
	 * The rows of a 16x2 lie apart in RAM, so each needs a write of its own: an address on
	 * the bus, an address in RAM, and two control bytes.
	 */
	const double floor_16x2 = 90 + 2 * (4 * 90 + 10) / 32.0;

	bench_figure("ST7032 at 100 kHz, a character of a 40x2", "us",
		     character_us("hd-st7032-40x2"), 0, 90, 100);
	bench_figure("the same of a 16x2", "us", character_us("hd-st7032"), 0, floor_16x2,
		     1.05 * floor_16x2);
	bench_figure("AiP31068 at 100 kHz, a character of a 20x4", "us",
		     character_us("hd-aip31068-20x4"), 0, 90, 100);
	bench_figure("the same of a 16x2", "us", character_us("hd-aip31068"), 0, floor_16x2,
		     1.05 * floor_16x2);
	bench_figure("MCP23008 at 100 kHz, a character of a 16x2", "us",
		     character_us("hd-mcp23008"), 0, 4 * 290, 2000);
	bench_figure("MCP23017 plate, the same", "us", character_us("hd-plate"), 0, 4 * 380, 2000);
}

/* The longest wait of a digit, over writes at evenly spaced points of a repair of @span_us. */
static double digit_during_repair_us(const char *rig, int span_us)
{
	/* With a round number, the points would meet every slice at the same few places. */
	const int points = 97;
	int fd = text_up(rig);
	s64 worst = 0;

	show(fd, "àáâãåæçè");
	for (int i = 0; i < points; i++) {
		char *interval = text_attribute("repair_interval_ms");
		s64 began, took;

		write_file(interval, "0");
		sleep_ms(400);
		write_file(interval, "250");
		usleep(1 + i * span_us / points);

		began = now_ns();
		show(fd, format("\033[2;11H%d", i % 10));
		took = rig_stat("changed_ns") - began;
		worst = took > worst ? took : worst;
	}
	return worst / 1000.0;
}

TEST_F(text, during_repair)
{
	bench_figure("a digit that arrives during a repair, on GPIO, at worst", "us",
		     digit_during_repair_us("hd-20x4", 16000), 0, 0, 5000);
	bench_figure("the same on a PCF8574", "us", digit_during_repair_us("hd-i2c", 64000), 0, 0,
		     8000);
}

TEST_F(text, lb524)
{
	int fd = text_up("lb-plain");
	s64 worst_cell = 0, worst_screen = 0, bytes;
	char cells[81] = "";
	u64 seed = 5;

	stop_repairs();
	memset(cells, ' ', 80);
	for (int round = 0; round < 160; round++) {
		s64 *worst = round % 2 ? &worst_cell : &worst_screen;
		int count = round % 2 ? 1 : round % 40 ? next_random(&seed) % 100 : 1000;

		while (count--)
			cells[next_random(&seed) % 80] = next_random(&seed) % 4 ?
							 'a' + next_random(&seed) % 26 : ' ';
		bytes = rig_stat("bytes");
		show(fd, format("\f%s", cells));
		bytes = rig_stat("bytes") - bytes;
		*worst = bytes > *worst ? bytes : *worst;
	}
	bench_figure("LB524, the longest of 80 random updates", "bytes", worst_screen, 0, 0, 81);
	bench_figure("LB524, the longest of 80 changes of one cell", "bytes", worst_cell, 0, 0, 5);
}

/* The CPU time of a minute in which nobody writes, without the simulator's. */
static s64 idle_minute_ns(void)
{
	s64 sim = rig_stat("sim_ns"), cpu = cpu_ns();

	sleep_ms(60000);
	cpu = cpu_ns() - cpu;
	return cpu - (rig_stat("sim_ns") - sim);
}

TEST_F(text, idle)
{
	for (int i = 0; i < ARRAY_SIZE(panels); i++) {
		s64 with_repair;

		/* Eight drawn glyphs make a repair as long as it can be. */
		show(text_up(panels[i].rig), "àáâãåæçè");
		with_repair = idle_minute_ns();
		stop_repairs();
		bench_figure(format("%s left alone, self-repair on", panels[i].name), "% of a core",
			     (with_repair - idle_minute_ns()) * 100.0 / (60000 * MS), 0, 0, 0.1);
	}
}

TEST_F(text, memory)
{
	for (int i = 0; i < ARRAY_SIZE(panels); i++) {
		close(text_up(panels[i].rig));
		bench_figure(format("memory of one %s panel", panels[i].name), "KiB",
			     memory_kib(LCD), 0, 0, 64);
	}
}

static double log_ms(int fd, int megabytes)
{
	static char log[50000];
	s64 began;

	for (int at = 0; at < sizeof(log); at += 50)
		memcpy(log + at, "Dec 21 11:18:36 host daemon[123]: 21.5°C, all OK\n", 50);
	began = now_ns();
	for (int i = 0; i < megabytes * 20; i++)
		write_all(fd, log, sizeof(log));
	show(fd, "end");
	if (!wait_shown("Dec 21 11:18:36 host\n daemon[123]: 21.5°C\n, all OK\nend", 0))
		fail("the glass is wrong");
	return (double)(now_ns() - began) / MS;
}

TEST_F(text, volume)
{
	int fd = text_up("hd-20x4");
	double one = log_ms(fd, 1);

	bench_figure("1 MB of text", "ms", one, 0, 0, 0);
	bench_figure("10 MB of text", "ms", log_ms(fd, 10), 0, 0, 10.5 * one);
}

TEST_HARNESS_MAIN
