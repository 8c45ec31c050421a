// SPDX-License-Identifier: GPL-2.0
/* When other work of the kernel makes an NKK's row late, the doctor names it and not the wires. */
#include "lib/bench.h"
#include "lib/dots.h"

#define CULPRIT	"a row was late while the kernel worked for \"nkk-late\""

/* On PREEMPT_RT the rows come from a thread, which cannot see whom it waited for. */
#define NEEDS_A_TIMER_INTERRUPT()					\
	do {								\
		JUDGES_TIMING();					\
		if (!access("/sys/kernel/realtime", F_OK))		\
			SKIP(return, "rows are latched by a thread");	\
	} while (0)

BENCH_FIXTURE(late);

static const char *report_after(const char *rig, const char *control, int value)
{
	int fd = fb_up(rig);

	rig_forgive("nkk-row-long");
	rig_control(control, value);
	sleep_ms(100);
	if (!fb_shows_random(fd, 1))
		fail("the panel has not recovered");
	return shell_output("lcdctl doctor");
}

/* As the check of a module's signature does in a kernel without CONFIG_PREEMPT */
TEST_F(late, the_spi_thread_is_kept_waiting)
{
	const char *report;

	NEEDS_A_TIMER_INTERRUPT();
	report = report_after("nkk-spi", "keep-cpu-us", 7000);
	EXPECT_EQ(2, rig_stat("power_ups"));
	EXPECT_NE(NULL, strstr(report, "waited over 4 ms for other work of the kernel: 1."));
	EXPECT_NE(NULL, strstr(report, CULPRIT));
	EXPECT_EQ(NULL, strstr(report, "check its wires"));
}

/* As the page allocator does when a large program exits */
TEST_F(late, interrupts_are_held_off)
{
	const char *report;

	NEEDS_A_TIMER_INTERRUPT();
	report = report_after("nkk-gpio", "mask-interrupts-us", 1400);
	EXPECT_NE(NULL, strstr(report, "late rows, which lasted over 1.2 ms: 1."));
	EXPECT_NE(NULL, strstr(report, CULPRIT));
	EXPECT_EQ(NULL, strstr(report, "check its wires"));
}

TEST_F(late, a_failed_transfer_is_still_a_matter_of_wires)
{
	const char *report;

	JUDGES_TIMING();
	report = report_after("nkk-spi", "fail", 1);
	EXPECT_NE(NULL, strstr(report, "check its wires"));
	EXPECT_EQ(NULL, strstr(report, "other work of the kernel"));
}

TEST_HARNESS_MAIN
