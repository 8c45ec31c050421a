// SPDX-License-Identifier: GPL-2.0
/* The benchmark's measures and table. */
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

#define TRACING	"/sys/kernel/tracing"

/* By the kernel's own record of each allocation and release. */
static long bytes_kept_by_bind(const char *pattern)
{
	static const char sum[] =
		"/ ptr=/ { match($0, / ptr=[0-9a-f]+/); p = substr($0, RSTART, RLENGTH); "
		"kept[p] = match($0, /bytes_alloc=[0-9]+/) ? substr($0, RSTART + 12) + 0 : 0 } "
		"END { for (p in kept) sum += kept[p]; print sum }";
	long bytes;
	int tracing;

	rig_unbind(pattern);
	if (shell("{ [ -e " TRACING "/trace ] || mount -t tracefs tracefs " TRACING "; } && "
		  "cd " TRACING " && echo 0 >tracing_on && echo >trace && "
		  "echo kmalloc kmem_cache_alloc kfree kmem_cache_free >set_event"))
		fail("the kernel has no tracefs");
	tracing = open(TRACING "/tracing_on", O_WRONLY);
	sleep_ms(2000);

	write_text(tracing, "1");
	if (rig_bind())
		fail("the driver does not bind");
	sleep_ms(2000);
	write_text(tracing, "0");
	close(tracing);

	if (shell("grep -qE 'entries-written: ([0-9]+)/\\1 ' " TRACING "/trace"))
		fail("the trace overflowed");
	bytes = atol(shell_output("awk '%s' " TRACING "/trace", sum));
	write_file(TRACING "/set_event", "\n");
	if (!bytes)
		fail("no allocation was traced");
	return bytes;
}

static int compare_longs(const void *a, const void *b)
{
	return *(const long *)a - *(const long *)b;
}

/* Kernel threads come and go meanwhile, so take the middle one of several. */
double memory_kib(const char *pattern)
{
	long samples[5];

	for (size_t i = 0; i < ARRAY_SIZE(samples); i++)
		samples[i] = bytes_kept_by_bind(pattern);
	qsort(samples, ARRAY_SIZE(samples), sizeof(*samples), compare_longs);
	return samples[ARRAY_SIZE(samples) / 2] / 1024.0;
}

static const char *figure(double value, const char *unit)
{
	return format(value < 1000 ? "%.3g %s" : "%.0f %s", value, unit);
}

void bench_figure(const char *work, const char *unit, double ours, double peer, double floor,
		  double limit)
{
	/* tools/vm/lib/report.awk lets a line that begins so through, even if its test passes. */
	printf("# | %s | %s", work, figure(ours, unit));
	if (floor)
		printf(" | floor %s (ours is %.2f times that)", figure(floor, unit), ours / floor);
	if (peer)
		printf(" | peer %s (%.1f times ours)", figure(peer, unit), peer / ours);
	if (limit)
		printf(" | limit %s", figure(limit, unit));
	puts(" |");
	fflush(stdout);
	if (limit && ours > limit)
		fail("%s: over the limit", work);
}

static int compare_doubles(const void *a, const void *b)
{
	return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

double median(double *samples, size_t count)
{
	qsort(samples, count, sizeof(*samples), compare_doubles);
	return samples[count / 2];
}
