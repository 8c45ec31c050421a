// SPDX-License-Identifier: GPL-2.0
/* The benchmark's clock and table. */
#include <linux/perf_event.h>
#include <sys/syscall.h>

#include "rig.h"

/* An instruction takes a nanosecond, and an idle CPU runs none. */
s64 cpu_ns(void)
{
	static int counter = -1;
	struct perf_event_attr attr = {
		.size = sizeof(attr),
		.type = PERF_TYPE_HARDWARE,
		.config = PERF_COUNT_HW_INSTRUCTIONS,
	};
	s64 count;

	if (counter < 0)
		counter = syscall(SYS_perf_event_open, &attr, -1, 0, -1, PERF_FLAG_FD_CLOEXEC);
	if (counter < 0 || read(counter, &count, sizeof(count)) != sizeof(count))
		fail("counting instructions: %m");
	return count;
}

static const char *figure(double value, const char *unit)
{
	if (!value)
		return "";
	return format(value < 1000 ? "%.3g%s" : "%.0f%s", value, unit);
}

void bench_row(const char *work, const char *unit, double ours, double peer, double floor,
	       double must, double aim)
{
	const char *suffix = format(" %s", unit);

	printf("# | %s | %s | %s | %s | %s | %s | %s | %s%s |\n", work,
	       ours ? figure(ours, suffix) : format("0%s", suffix), figure(peer, suffix),
	       figure(floor, suffix), figure(ours ? peer / ours : 0, "x"),
	       figure(floor ? ours / floor : 0, "x"), figure(must, suffix), figure(aim, suffix),
	       aim && ours > aim ? " (missed)" : "");
	fflush(stdout);
	if (must && ours > must)
		fail("%s: over the limit", work);
}
