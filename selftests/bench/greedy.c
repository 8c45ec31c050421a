// SPDX-License-Identifier: GPL-2.0
/* What a greedy program can cost the kernel and other programs, at one size and at ten times it. */
#include <signal.h>
#include <sys/resource.h>

#include "lib/bench.h"
#include "lib/dots.h"
#include "lib/text.h"

#define FRAME_BYTES	(4 * MODULE_DOTS)

BENCH_FIXTURE(greedy);

static void *map_frame(int fd)
{
	void *map = mmap(NULL, FRAME_BYTES, PROT_WRITE, MAP_SHARED, fd, 0);

	if (map == MAP_FAILED)
		fail("mmap: %m");
	return map;
}

/* Starts a process that makes @count mappings, and stores through one at each SIGCONT. */
static pid_t start_mapper(int fd, int count)
{
	pid_t mapper = fork();
	u8 *map = NULL;

	while (!mapper && count--)
		map = map_frame(fd);
	while (!mapper) {
		raise(SIGSTOP);
		memset(map, 0, 4);
	}
	return mapper;
}

/* The guest has one CPU, so a wait for that counts as well as a wait for a lock. */
static double longest_mmap_ms(int mappings)
{
	int fd = fb_up("nkk-gpio");
	pid_t mapper = start_mapper(fd, mappings);
	s64 longest = 0;

	waitpid(mapper, NULL, WUNTRACED);
	kill(mapper, SIGCONT);
	for (int round = 0; round < 50; round++) {
		s64 due = now_ns() + MS;

		sleep_ms(1);
		munmap(map_frame(fd), FRAME_BYTES);
		longest = now_ns() - due > longest ? now_ns() - due : longest;
	}
	if (fb_wait(fd) || !rig_glass()->dots[0])
		fail("the store did not reach the glass");
	kill(mapper, SIGKILL);
	waitpid(mapper, NULL, 0);
	rig_down("nkk-gpio");
	return longest / 1e6;
}

TEST_F(greedy, mappings)
{
	bench_figure("another program's mmap() after a store, 2,000 mappings", "ms",
		     longest_mmap_ms(2000), 0, 0, 20);
	bench_figure("the same with 20,000", "ms", longest_mmap_ms(20000), 0, 0, 200);
}

/* The quickest of several, as a row of the scan may fall into any. Each file is new. */
static double first_write_us(int descriptors)
{
	static int filled = 10;
	s64 least = 0;

	for (; filled < descriptors; filled++)
		if (dup2(0, filled) < 0)
			fail("dup2: %m");
	for (int round = 0; round < 8; round++) {
		int opened = rig_open(FB, O_WRONLY), fd = dup2(opened, descriptors);
		s64 took = -now_ns();

		write_all(fd, "\0\0\0", 4);
		took += now_ns();
		least = !round || took < least ? took : least;
		close(opened);
		close(fd);
	}
	return least / 1000.0;
}

TEST_F(greedy, descriptors)
{
	const rlim_t most = 2100000;
	double few;

	/* This file never draws. */
	fb_up("nkk-gpio");
	write_file("/proc/sys/fs/nr_open", format("%lu", (unsigned long)most));
	ASSERT_EQ(0, setrlimit(RLIMIT_NOFILE, &(struct rlimit){ most, most }));
	/* Copying and closing so many descriptors is the kernel's own work, and is not judged. */
	rig_forgive("nkk-row-long");
	few = first_write_us(10);
	bench_figure("a write() to a framebuffer, 10 descriptors", "us", few, 0, 0, 0);
	bench_figure("the same with 200,000", "us", first_write_us(200000), 0, 0, 1.1 * few);
	bench_figure("the same with 2,000,000", "us", first_write_us(2000000), 0, 0, 1.1 * few);
}

/* Write @count times within a second, taking turns between two texts. */
static void write_for_a_second(int fd, const char *const texts[2], int count)
{
	s64 began = now_ns();

	for (int i = 0; i < count; i++) {
		s64 left = began + 1000 * MS * (i + 1) / count - now_ns();

		if (pwrite(fd, texts[i % 2], strlen(texts[i % 2]), 0) < 0)
			fail("write: %m");
		if (left > 0)
			usleep(left / US);
	}
}

static double uevents(int fd, const char *first, const char *second, int count)
{
	long before;

	show(fd, second);
	sleep_ms(2000);
	before = atol(read_file("/sys/kernel/uevent_seqnum"));
	write_for_a_second(fd, (const char *[]){ first, second }, count);
	return atol(read_file("/sys/kernel/uevent_seqnum")) - before;
}

TEST_F(greedy, backlight_codes)
{
	int fd = text_up("hd-20x4");

	for (int count = 200; count <= 2000; count *= 10) {
		bench_figure(format("uevents for the same backlight code, %d in a second", count),
			     "events", uevents(fd, "\033[L-", "\033[L-", count), 0, 0, 0.5);
		bench_figure(format("uevents for %d changes of the light in a second", count),
			     "events", uevents(fd, "\033[L+", "\033[L-", count), 0, 0, 25);
	}
}

static void dead_bus_figures(const char *rig, const char *name, int count, int limit)
{
	int fd = *rig == 'h' ? text_up(rig) : fb_up(rig), lines;
	s64 transfers;

	/* The fault itself breaks these rules. */
	rig_forgive("hd44780-busy");
	rig_forgive("hd44780-no-such-cell");
	rig_forgive("nkk-row-long");
	rig_forgive("nkk-half-row");
	rig_forgive("lcdot-no-clock");
	rig_control("fail", -1);
	write_for_a_second(fd, (const char *[]){ "abcd", "dcba" }, 10);
	transfers = rig_stat("transfers");
	lines = kernel_said("] ");
	write_for_a_second(fd, (const char *[]){ "abcd", "dcba" }, count);
	bench_figure(format("tries of a dead bus, %s, %d writes in a second", name, count), "tries",
		     rig_stat("transfers") - transfers, 0, 0, limit);
	bench_figure("lines in the log meanwhile", "lines", kernel_said("] ") - lines, 0, 0,
		     2 * limit);
	close(fd);
	rig_down(rig);
}

TEST_F(greedy, dead_bus)
{
	for (int count = 200; count <= 2000; count *= 10) {
		dead_bus_figures("hd-i2c", "PCF8574", count, 15);
		dead_bus_figures("nkk-spi", "NKK", count, 10);
		dead_bus_figures("lcdot-spi", "LCDOT-24", count, 10);
		dead_bus_figures("nkk-unswitched", "NKK without a switch", count, 50);
		dead_bus_figures("live-lcdot-spi", "LCDOT-24 without a switch", count, 90);
	}
}

TEST_HARNESS_MAIN
