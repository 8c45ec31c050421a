// SPDX-License-Identifier: GPL-2.0
/* What pop-ups cost. */
#include "lib/bench.h"
#include "lib/text.h"

#define POPUPS_AN_HOUR	36000

BENCH_FIXTURE(windows);

static void pop_up(const char *node, int number)
{
	int fd = open(node, O_WRONLY);

	if (fd < 0 || dprintf(fd, "\033[?1;1;4;20;3000wVolume %d", 10 + number % 2) < 0)
		fail("pop-up %d: %m", number);
	close(fd);
}

/* The objects in use in the caches that a floating window or an open file could come from */
static double kmalloc_kib(void)
{
	return atof(shell_output("for cache in /sys/kernel/slab/kmalloc-*k; do echo 1 >$cache/shrink; done; "
				 "awk '/^kmalloc-(cg-)?[0-9]+k / { sum += $2 * $4 } END { print sum / 1024 }' "
				 "/proc/slabinfo"));
}

TEST_F_TIMEOUT(windows, a_knob_raises_ten_pop_ups_a_second_for_an_hour, 5000)
{
	const char *node;
	double before;
	s64 cpu, sim;

	show(text_up("hd-i2c"), "below");
	stop_repairs();
	node = rig_node(LCD);
	pop_up(node, 1);
	before = kmalloc_kib();
	sim = rig_stat("sim_ns");
	cpu = cpu_ns();
	for (int i = 0; i < POPUPS_AN_HOUR; i++, sleep_ms(100))
		pop_up(node, i);
	cpu = cpu_ns() - cpu - (rig_stat("sim_ns") - sim);
	bench_figure("CPU time of a pop-up, from open() to close()", "ms",
		     (double)cpu / MS / POPUPS_AN_HOUR, 0, 0, 0);
	bench_figure("growth of the kernel's memory over 36,000 pop-ups", "KiB", kmalloc_kib() - before,
		     0, 0, 64);
	EXPECT_TRUE(wait_shown("Volume 11", 0));
	EXPECT_TRUE(wait_shown("below", 3100));
}

TEST_HARNESS_MAIN
