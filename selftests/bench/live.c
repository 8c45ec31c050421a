// SPDX-License-Identifier: GPL-2.0
/* What sliding rows, a sleeping panel and the look for a missing module cost. */
#include "lib/lcdctl.h"
#include "lib/text.h"

#define SPAN_MS	30000

BENCH_FIXTURE(live);

/* The per cent of a core that is used, without the simulator's part. */
static double load(void)
{
	s64 sim = rig_stat("sim_ns"), cpu = cpu_ns();

	sleep_ms(SPAN_MS);
	cpu = cpu_ns() - cpu;
	return (cpu - (rig_stat("sim_ns") - sim)) * 100.0 / (SPAN_MS * 1e6);
}

/* The same for the kernel alone, on a board that has no panel */
static double idle_load(void)
{
	rig_up("bare-backpack");
	return load();
}

TEST_F(live, sliding)
{
	double idle = idle_load();
	int fd = text_up("hd-20x4");

	show(fd, "\033[?7703h");
	for (int row = 0; row < 4; row++)
		show(fd, "Größe " TWENTY TWENTY TWENTY TWENTY TWENTY TWENTY "\n");
	bench_figure("four sliding rows on GPIO", "% of a core", load() - idle, 0, 0, 0.5);
}

TEST_F(live, looking)
{
	double idle = idle_load();

	rig_up("late-backpack");
	sleep_ms(5000);
	bench_figure("looking for a missing backpack", "% of a core", load() - idle, 0, 0, 0.01);
}

TEST_F(live, sleeping)
{
	static const char *const rigs[] = { "demo-nkk36x24", "demo-lcdot24", "nkk-keys" };
	double idle = idle_load();

	for (size_t i = 0; i < ARRAY_SIZE(rigs); i++) {
		close(fb_up(rigs[i]));
		lcdctl("sleep");
		sleep_ms(SHOW_MS);
		bench_figure(format("%s asleep", rigs[i]), "% of a core", load() - idle, 0, 0, 0.01);
		rig_down(rigs[i]);
	}
}

TEST_HARNESS_MAIN
