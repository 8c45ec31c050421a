// SPDX-License-Identifier: GPL-2.0
/* What the dot panels cost, and how fast they are. */
#include "lib/bench.h"
#include "lib/dots.h"

#define NKK_ROW_US	900
#define NKK_FRAME_MS	(24 * NKK_ROW_US / 1000.0)
/* One each 0.1 ms */
#define NKK_PHASES	216
/* Time for a picture to come, and for the model's shades to settle */
#define FLIP_MS		115
/* 111 words of 12 bits at 250 kHz */
#define LCDOT_FRAME_MS	(111 * 12 / 250.0)

BENCH_FIXTURE(pixel);

static double panel_kib(const char *rig)
{
	double kib;

	close(fb_up(rig));
	kib = memory_kib(FB);
	rig_down(rig);
	return kib;
}

/* First, while each rig still has the links to its suppliers that booting made. */
TEST_F(pixel, memory)
{
	/* The first DRM device of any kind also mounts a file system for all of them. */
	fb_up("lcdot-slow");
	bench_figure("memory, NKK, 1 module", "KiB", panel_kib("nkk-gpio"), 0, 0, 64);
	bench_figure("memory, NKK, 5 modules", "KiB", panel_kib("nkk-spi-5"), 0, 0, 0);
	bench_figure("memory, NKK, 48 modules", "KiB", panel_kib("nkk-spi-48"), 0, 0, 256);
	bench_figure("memory, LCDOT-24, 1 display", "KiB", panel_kib("lcdot-pwm"), 0, 0, 68);
	bench_figure("memory, LCDOT-24, 10 displays", "KiB", panel_kib("lcdot-decoder"), 0, 0, 0);
}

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

static bool shows_noise(int fd)
{
	return fb_shows_random(fd, 1);
}

/* Every row has to be shifted, but Din hardly moves: what the clock's edges alone cost. */
static bool shows_a_dotted_line(int fd)
{
	u8 *dots = plain_dots(0);

	for (int y = 0; y < GLASS_MODULE_HEIGHT; y += 2)
		dots[y * GLASS_MODULE_WIDTH] = GLASS_DARK;
	fb_draw(fd, dots);
	return wait_dots(dots, SHOW_MS);
}

static bool shows_a_label(int fd)
{
	return !shell("lcdctl label 'Mic mute'");
}

static bool shows_nothing(int fd)
{
	return !fb_wait(fd) && wait_dots(plain_dots(0), SHOW_MS);
}

/* While a picture stands, less what an empty machine takes. */
static double standing_cost(const char *rig, bool (*shows)(int fd))
{
	const unsigned int ms = 1000;
	double idle, busy;
	int fd;

	sleep_ms(2000);
	idle = percent_busy(ms, false);
	fd = fb_up(rig);
	if (!shows(fd))
		fail("%s does not show its picture", rig);
	sleep_ms(1500);
	busy = percent_busy(ms, true);
	close(fd);
	rig_down(rig);
	return busy - idle;
}

static void refresh_row(const char *work, const char *rig, bool (*shows)(int fd), double limit)
{
	bench_figure(format("NKK refresh, %s", work), "%", standing_cost(rig, shows), 0, 0, limit);
}

TEST_F(pixel, cpu)
{
	refresh_row("1 module on GPIO, random dots", "nkk-gpio", shows_noise, 3.5);
	refresh_row("1 on GPIO, the clock's edges alone", "nkk-gpio", shows_a_dotted_line, 0);
	refresh_row("1 on GPIO, a label of two lines", "nkk-gpio", shows_a_label, 2.7);
	refresh_row("1 on GPIO, blank", "nkk-gpio", shows_nothing, 0);
	refresh_row("5 on GPIO", "nkk-gpio-5", shows_noise, 0);
	refresh_row("1 on SPI", "nkk-spi", shows_noise, 0);
	refresh_row("5 on SPI", "nkk-spi-5", shows_noise, 0);
	refresh_row("48 on SPI", "nkk-spi-48", shows_noise, 4);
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
	bench_figure("LCDOT-24, picture standing", "%", lcdot_standing_cost("lcdot-pwm"), 0, 0,
		     0.2);
	bench_figure("LCDOT-24, picture standing, 10 behind a decoder", "%",
		     lcdot_standing_cost("lcdot-decoder"), 0, 0, 0.2);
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
	/* For some seconds after boot, the kernel's vmstat_update() keeps the CPU for 0.7 ms at a time. */
	sleep_ms(60000);
	bench_figure("NKK row period, CPU saturated, 1 on GPIO: worst error", "us",
		     row_jitter_us("nkk-gpio"), 0, 0, 25);
	bench_figure("NKK row period, CPU saturated, 48 on SPI: worst error", "us",
		     row_jitter_us("nkk-spi-48"), 0, 0, 25);
}

struct canvas {
	int fd;
	size_t size;
	u8 *map, *pixels;
	bool dark;
};

static struct canvas open_canvas(const char *rig, bool mapped)
{
	struct canvas canvas = { fb_up(rig) };

	canvas.size = fb_mode(canvas.fd).xres * fb_mode(canvas.fd).yres * 4;
	canvas.pixels = calloc(1, canvas.size);
	if (mapped)
		canvas.map = mmap(NULL, canvas.size, PROT_WRITE, MAP_SHARED, canvas.fd, 0);
	sleep_ms(200);
	return canvas;
}

static void close_canvas(struct canvas *canvas, const char *rig)
{
	if (canvas->map)
		munmap(canvas->map, canvas->size);
	close(canvas->fd);
	rig_down(rig);
}

/* Change every dot, and return the time until the last row or byte has followed. */
static double flip_ms(struct canvas *canvas)
{
	u8 *dots = plain_dots(canvas->dark ? 0 : GLASS_DARK);
	s64 start = now_ns(), took;

	if (canvas->map)
		memcpy(canvas->map, canvas->pixels, canvas->size);
	else if (pwrite(canvas->fd, canvas->pixels, canvas->size, 0) != canvas->size)
		fail("pwrite: %m");
	sleep_ms(FLIP_MS);
	took = rig_stat("changed_ns") - start;

	canvas->dark = !canvas->dark;
	if (took < 0 || !wait_dots(dots, 0))
		fail("the glass did not follow");
	free(dots);
	memset(canvas->pixels, canvas->dark ? 0xff : 0, canvas->size);
	return took / 1e6;
}

struct latency {
	double worst, mean;
};

/* Of pictures that come at @phases evenly spaced points of an NKK frame. */
static struct latency latency_ms(const char *rig, bool mapped, int phases)
{
	const s64 frame_ns = 24 * NKK_ROW_US * US, step_ns = 6 * frame_ns + frame_ns / phases;
	struct canvas canvas = open_canvas(rig, mapped);
	struct latency latency = { };
	s64 due = now_ns();

	for (int phase = 0; phase < phases; phase++, due += step_ns) {
		double took;

		while (now_ns() < due)
			usleep(llabs(due - now_ns()) / US);
		took = flip_ms(&canvas);
		latency.worst = took > latency.worst ? took : latency.worst;
		latency.mean += took / phases;
	}
	close_canvas(&canvas, rig);
	return latency;
}

static void nkk_latency_rows(const char *rig, const char *name, double limit_ms)
{
	struct latency written = latency_ms(rig, false, NKK_PHASES);
	/* A picture waits for the next frame to begin: half of one on average, and at worst all. */
	const double frame = NKK_FRAME_MS, worst_floor = 47 * NKK_ROW_US / 1000.0;

	bench_figure(format("NKK, %s, write() to glass, mean", name), "ms", written.mean, 0,
		     worst_floor - frame / 2, 2 * frame);
	bench_figure(format("NKK, %s, write() to glass, worst", name), "ms", written.worst, 0,
		     worst_floor, limit_ms);
	bench_figure(format("NKK, %s, mmap to glass, worst", name), "ms",
		     latency_ms(rig, true, NKK_PHASES).worst, 0, worst_floor, 2 * frame + 20);
}

TEST_F(pixel, nkk_latency)
{
	nkk_latency_rows("nkk-gpio", "1 on GPIO", 2 * NKK_FRAME_MS);
	nkk_latency_rows("nkk-spi-5", "5 on SPI", 2 * NKK_FRAME_MS);
	/* Two frames cannot be kept here; docs/performance.md has the sum. */
	nkk_latency_rows("nkk-spi-48", "48 on SPI", 2 * NKK_FRAME_MS + 1);
}

/* The worst of pictures that come early, half-way and late in a repair. */
static double latency_in_repair_ms(const char *rig)
{
	struct canvas canvas = open_canvas(rig, false);
	double worst = 0;

	for (int words = 1; words < 100; words += 45) {
		double took;

		await_traffic("words", words);
		took = flip_ms(&canvas);
		worst = took > worst ? took : worst;
	}
	close_canvas(&canvas, rig);
	return worst;
}

TEST_F(pixel, lcdot_latency)
{
	const double frame = LCDOT_FRAME_MS;
	double one;

	bench_figure("LCDOT-24, write() to glass", "ms", latency_ms("lcdot-pwm", false, 15).worst,
		     0, frame, 2 * frame);
	bench_figure("LCDOT-24, mmap to glass", "ms", latency_ms("lcdot-pwm", true, 15).worst, 0,
		     frame, 2 * frame + 20);
	bench_figure("LCDOT-24, write() to glass, 10 behind a decoder", "ms",
		     latency_ms("lcdot-decoder", false, 6).worst, 0, 10 * frame, 0);
	one = latency_ms("lcdot-slow", false, 6).worst;
	bench_figure("LCDOT-24 at 50 kHz, write() to glass", "ms", one, 0, 5 * frame, 0);
	bench_figure("LCDOT-24 at 50 kHz, write() to glass, 10 on separate lines", "ms",
		     latency_ms("lcdot-lines", false, 6).worst, 0, 5 * frame, one * 1.05);
	bench_figure("LCDOT-24, write() to glass, during a repair", "ms",
		     latency_in_repair_ms("lcdot-pwm"), 0, frame, 2 * frame);
}

TEST_F(pixel, lcdot_interrupts)
{
	EXPECT_TRUE(fb_shows_random(fb_up("lcdot-pwm"), 1));
	bench_figure("LCDOT-24 at 250 kHz, interrupts off", "us",
		     rig_stat("longest_masked_ns") / 1000.0, 0, 0, 48);
}

TEST_HARNESS_MAIN
