// SPDX-License-Identifier: GPL-2.0
/* What the dot panels cost, and how fast they are. */
#include <glob.h>

#include "lib/bench.h"
#include "lib/dots.h"

#define NKK_ROW_US	900
#define NKK_FRAME_MS	(24 * NKK_ROW_US / 1000.0)
/* 111 words of 12 bits at 250 kHz */
#define LCDOT_FRAME_MS	(111 * 12 / 250.0)

BENCH_FIXTURE(pixel);

/* Of a core, over @ms, less the time that the models take. */
static double percent_busy(unsigned int ms, bool has_rig)
{
	s64 sim = has_rig ? rig_stat("sim_ns") : 0, start = now_ns(), busy = cpu_ns(), elapsed;

	sleep_ms(ms);
	busy = cpu_ns() - busy;
	elapsed = now_ns() - start;
	if (has_rig)
		busy -= rig_stat("sim_ns") - sim;
	return 100.0 * busy / elapsed;
}

/* While a random picture stands, less what an empty machine takes. */
static double standing_cost(const char *rig, unsigned int ms)
{
	double idle, busy;
	int fd;

	sleep_ms(2000);
	idle = percent_busy(ms, false);
	fd = fb_up(rig);
	if (!fb_shows_random(fd, 1))
		fail("%s shows nothing", rig);
	sleep_ms(1500);
	busy = percent_busy(ms, true);
	close(fd);
	rig_down(rig);
	return busy - idle;
}

TEST_F(pixel, cpu)
{
	bench_row("NKK refresh, 1 module on GPIO", "%", standing_cost("nkk-gpio", 1000), 0, 0, 4, 2);
	bench_row("NKK refresh, 5 on GPIO", "%", standing_cost("nkk-gpio-5", 1000), 0, 0, 0, 0);
	bench_row("NKK refresh, 1 on SPI", "%", standing_cost("nkk-spi", 1000), 0, 0, 0, 0);
	bench_row("NKK refresh, 5 on SPI", "%", standing_cost("nkk-spi-5", 1000), 0, 0, 0, 0);
	bench_row("NKK refresh, 48 on SPI", "%", standing_cost("nkk-spi-48", 1000), 0, 0, 4, 2);
}

/* The models' share stays in: a driver that follows a clock would spin for that time anyway. */
static double lcdot_standing_cost(const char *rig)
{
	const unsigned int ms = 40000;
	double idle = percent_busy(ms, false), busy;

	if (!fb_shows_random(fb_up(rig), 1))
		fail("%s shows nothing", rig);
	busy = percent_busy(ms, false);
	rig_down(rig);
	return busy - idle;
}

TEST_F(pixel, lcdot_cpu)
{
	bench_row("LCDOT-24, picture standing", "%", lcdot_standing_cost("lcdot-pwm"), 0, 0, 0.2, 0);
	bench_row("LCDOT-24, picture standing, 10 behind a decoder", "%",
		  lcdot_standing_cost("lcdot-decoder"), 0, 0, 0.2, 0);
}

static double row_jitter_us(const char *rig)
{
	s64 early, late;

	if (!fb_shows_random(fb_up(rig), 1))
		fail("%s shows nothing", rig);
	load_start();
	sleep_ms(20);
	rig_control("reset-periods", 1);
	sleep_ms(1000);
	early = NKK_ROW_US * US - rig_stat("shortest_ns");
	late = rig_stat("longest_ns") - NKK_ROW_US * US;
	load_stop();
	rig_down(rig);
	return (early > late ? early : late) / 1000.0;
}

TEST_F(pixel, row_period)
{
	bench_row("NKK row period, CPU saturated, 1 on GPIO: worst error", "us",
		  row_jitter_us("nkk-gpio"), 0, 0, 25, 10);
	bench_row("NKK row period, CPU saturated, 48 on SPI: worst error", "us",
		  row_jitter_us("nkk-spi-48"), 0, 0, 25, 10);
}

/* The worst time until the last row or byte changes, for pictures that come at every phase. */
static double latency_ms(const char *rig, bool mapped, int rounds)
{
	int fd = fb_up(rig);
	struct fb_var_screeninfo mode = fb_mode(fd);
	size_t size = mode.xres * mode.yres * 4;
	u8 *map = mmap(NULL, size, PROT_WRITE, MAP_SHARED, fd, 0), *pixels = malloc(size);
	s64 worst = 0;
	u64 seed = 1;

	sleep_ms(200);
	for (int round = 0; round < rounds; round++) {
		s64 start, took;

		memset(pixels, round % 2 ? 0xff : 0, size);
		usleep(next_random(&seed) % (int)(NKK_FRAME_MS * 1000));
		start = now_ns();
		if (mapped)
			memcpy(map, pixels, size);
		else if (pwrite(fd, pixels, size, 0) != size)
			fail("pwrite: %m");
		sleep_ms(130);
		took = rig_stat("changed_ns") - start;
		if (took < 0 || !wait_dots(plain_dots(round % 2 ? 0 : GLASS_DARK), 0))
			fail("%s did not follow", rig);
		worst = took > worst ? took : worst;
	}
	munmap(map, size);
	close(fd);
	rig_down(rig);
	return worst / 1e6;
}

TEST_F(pixel, nkk_latency)
{
	const double frame = NKK_FRAME_MS;

	bench_row("NKK, write() to glass, worst", "ms", latency_ms("nkk-gpio", false, 100), 0,
		  frame, 2 * frame, frame + 2);
	bench_row("NKK, mmap to glass, worst", "ms", latency_ms("nkk-gpio", true, 100), 0, frame,
		  2 * frame + 20, frame + 12);
	bench_row("NKK, write() to glass, worst, 5 on SPI", "ms", latency_ms("nkk-spi-5", false, 60),
		  0, frame, 0, 0);
	bench_row("NKK, write() to glass, worst, 48 on SPI", "ms",
		  latency_ms("nkk-spi-48", false, 60), 0, frame, 0, 0);
}

TEST_F(pixel, lcdot_latency)
{
	const double frame = LCDOT_FRAME_MS;
	double one;

	/* Too few rounds to meet a repair, which a picture has to wait for. */
	bench_row("LCDOT-24, write() to glass", "ms", latency_ms("lcdot-pwm", false, 15), 0, frame,
		  2 * frame, frame + 2);
	bench_row("LCDOT-24, mmap to glass", "ms", latency_ms("lcdot-pwm", true, 15), 0, frame,
		  2 * frame + 20, frame + 12);
	bench_row("LCDOT-24, write() to glass, 10 behind a decoder", "ms",
		  latency_ms("lcdot-decoder", false, 6), 0, 10 * frame, 0, 0);
	one = latency_ms("lcdot-slow", false, 6);
	bench_row("LCDOT-24 at 50 kHz, write() to glass", "ms", one, 0, 5 * frame, 0, 0);
	bench_row("LCDOT-24 at 50 kHz, write() to glass, 10 on separate lines", "ms",
		  latency_ms("lcdot-lines", false, 6), 0, 5 * frame, 0, one * 1.05);
}

TEST_F(pixel, lcdot_interrupts)
{
	EXPECT_TRUE(fb_shows_random(fb_up("lcdot-pwm"), 1));
	bench_row("LCDOT-24 at 250 kHz, interrupts off", "us",
		  rig_stat("longest_masked_ns") / 1000.0, 0, 0, 48, 0);
}

/*
 * Slab objects in use, and vmalloc. The slab that a CPU is allocating from counts
 * as full, so those are given back first, and little is allocated afterwards.
 */
static double kernel_kib(void)
{
	static char text[1 << 16];
	int slabinfo = open("/proc/slabinfo", O_RDONLY);
	double kib = atof(strstr(read_file("/proc/meminfo"), "VmallocUsed:") + 12);
	size_t length = 0;
	glob_t caches;
	ssize_t got;

	if (glob("/sys/kernel/slab/*/shrink", 0, NULL, &caches) || read(slabinfo, text, 1) != 1)
		fail("no slab statistics");
	for (size_t i = 0; i < caches.gl_pathc; i++)
		write_file(caches.gl_pathv[i], "1");
	while ((got = pread(slabinfo, text + length, sizeof(text) - 1 - length, length)) > 0)
		length += got;
	text[length] = '\0';
	close(slabinfo);
	globfree(&caches);

	for (char *line = strtok(text, "\n"); line; line = strtok(NULL, "\n")) {
		double objects, size;

		if (sscanf(line, "%*s %lf %*f %lf", &objects, &size) == 2)
			kib += objects * size / 1024;
	}
	return kib;
}

static double settled_kib(void)
{
	sleep_ms(1000);
	kernel_kib();
	return kernel_kib();
}

static int compare_doubles(const void *a, const void *b)
{
	return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/*
 * The difference that binding makes, without the framebuffer's own pixels. Kernel
 * threads come and go meanwhile, so take the middle one of several.
 */
static double memory_kib(const char *rig)
{
	int fd = fb_up(rig);
	double pixels = (fb_mode(fd).xres * fb_mode(fd).yres * 4 + 4095) / 4096 * 4, samples[5];

	close(fd);
	for (size_t i = 0; i < ARRAY_SIZE(samples); i++) {
		double bound = settled_kib();

		rig_unbind(FB);
		samples[i] = bound - settled_kib() - pixels;
		if (rig_bind())
			fail("%s does not bind again", rig);
	}
	rig_down(rig);
	qsort(samples, ARRAY_SIZE(samples), sizeof(*samples), compare_doubles);
	return samples[ARRAY_SIZE(samples) / 2];
}

TEST_F(pixel, memory)
{
	/* The first DRM device of any kind also mounts a file system for all of them. */
	fb_up("lcdot-slow");
	bench_row("memory, NKK, 1 module", "KiB", memory_kib("nkk-gpio"), 0, 0, 64, 0);
	bench_row("memory, NKK, 5 modules", "KiB", memory_kib("nkk-spi-5"), 0, 0, 0, 0);
	bench_row("memory, NKK, 48 modules", "KiB", memory_kib("nkk-spi-48"), 0, 0, 256, 0);
	/* Over its 64 KiB, so the row shows a miss and guards against further growth. */
	bench_row("memory, LCDOT-24, 1 display", "KiB", memory_kib("lcdot-pwm"), 0, 0, 72, 64);
	bench_row("memory, LCDOT-24, 10 displays", "KiB", memory_kib("lcdot-decoder"), 0, 0, 0, 0);
}

TEST_HARNESS_MAIN
