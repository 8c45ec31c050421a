// SPDX-License-Identifier: GPL-2.0
/* Whole jobs through lcdctl, on a wall of 48 keys from the shipped overlays. */
#include <sys/param.h>
#include <sys/resource.h>
#include <time.h>

#include "lib/wall-timing.h"

BENCH_FIXTURE(jobs);

TEST_F(jobs, forty_eight_labels)
{
	double worst_ms = 0, sum_ms = 0;
	const char *lines = "";

	wall_up();
	for (int key = 0; key < KEYS; key++)
		lines = format("%slabel -m %d '%s'\n", lines, key, labels[key]);
	write_file("/tmp/labels", lines);

	for (int round = 0; round < ROUNDS; round++) {
		double ms;
		s64 begun;

		/* From dark, so that every row has to change. */
		lcdctl("clear --invert");
		wait_for_phase(round);
		begun = now_ns();
		finish(spawn("batch", "/tmp/labels"));
		ms = (rig_stat("changed_ns") - begun) / 1e6;
		sleep_ms(100);
		for (int key = 0; key < KEYS; key++)
			ASSERT_TRUE(dark_dots_of_key(key) > 20 && dark_dots_of_key(key) < MODULE_DOTS / 2);
		worst_ms = ms > worst_ms ? ms : worst_ms;
		sum_ms += ms;
	}
	bench_figure("48 labels, from starting lcdctl batch to the glass, worst", "ms", worst_ms, 0, 0,
		     200);
	bench_figure("The same, mean", "ms", sum_ms / ROUNDS, 0, 0, 0);
}

TEST_F(jobs, press_to_label)
{
	double worst_ms = 0, sum_ms = 0;
	int clock = CLOCK_MONOTONIC, fd;
	pid_t script;

	wall_up();
	lcdctl("clear");
	fd = open(shell_output("cd /sys/devices/platform/wall:auxlcd-keys0/input/*; printf /dev/input/%%s event*"),
		  O_RDONLY | O_NONBLOCK);
	script = start("{ echo label -m 47 Ready; lcdctl keys | while read -r event key; do "
		       "[ $event = release ] || echo \"label -m $key --invert 'Take $((n += 1))'\"; "
		       "done; } | lcdctl batch");
	wait_for_listener(4);
	ASSERT_EQ(0, ioctl(fd, EVIOCSCLOCKID, &clock));

	for (int round = 0; round < 2 * ROUNDS; round++) {
		int key = round % 16;
		double ms;

		lcdctl(format("clear -m %d", key));
		wait_for_phase(round % ROUNDS);
		tap(key);
		sleep_ms(60);
		ms = (rig_stat("changed_ns") - press_time_ns(fd)) / 1e6;
		ASSERT_GT(dark_dots_of_key(key), MODULE_DOTS / 2);
		worst_ms = ms > worst_ms ? ms : worst_ms;
		sum_ms += ms;
	}
	stop(script);
	bench_figure("A press until its new label shows, worst", "ms", worst_ms, 0, 0, 60);
	bench_figure("The same, mean", "ms", sum_ms / (2 * ROUNDS), 0, 0, 0);
}

/* Slopes and grain, which compress about as well as a phone's photograph does. */
static void make_photograph(const char *path, int width, int height)
{
	FILE *jpeg = popen(format("cjpeg -quality 90 >%s", path), "w");
	u8 *row = malloc(3 * width);
	u32 random = 1;

	if (!jpeg || !row)
		fail("cannot run cjpeg");
	fprintf(jpeg, "P6 %d %d 255\n", width, height);
	for (int y = 0; y < height; y++) {
		for (int x = 0; x < width; x++) {
			int grain;

			random = random * 1664525 + 1013904223;
			grain = (random >> 28) + (x / 13 * 7 + y / 11 * 5) % 23;
			row[3 * x] = 200 * x / width + grain;
			row[3 * x + 1] = 200 * y / height + grain;
			row[3 * x + 2] = 100 + grain;
		}
		fwrite(row, 3, width, jpeg);
	}
	free(row);
	if (pclose(jpeg))
		fail("cjpeg failed");
}

/* Returns the time from start to exit. */
static double run_ms(char *const *words, double *megabytes)
{
	s64 begun = now_ns();
	struct rusage usage;
	pid_t child = vfork();
	int status;

	if (!child) {
		execvp(words[0], words);
		_exit(127);
	}
	if (wait4(child, &status, 0, &usage) != child || status)
		fail("%s failed", words[0]);
	*megabytes = usage.ru_maxrss * 1024 / 1e6;
	return (now_ns() - begun) / 1e6;
}

TEST_F(jobs, photograph)
{
	char *const ours[] = { "lcdctl", "image", "-m", "0", "/tmp/photo.jpg", NULL };
	char *const peer[] = { "djpeg", "-scale", "1/8", "-outfile", "/tmp/small.ppm", "/tmp/photo.jpg",
			       NULL };
	double ms, peer_ms, megabytes, peer_megabytes;

	make_photograph("/tmp/photo.jpg", 4000, 3000);
	bench_figure("The size of the JPEG", "MB", atof(shell_output("wc -c </tmp/photo.jpg")) / 1e6,
		     0, 0, 0);
	wall_up();
	lcdctl("clear");
	peer_ms = run_ms(peer, &peer_megabytes);
	ms = run_ms(ours, &megabytes);
	sleep_ms(100);
	ASSERT_GT(dark_dots_of_key(0), MODULE_DOTS / 4);
	bench_figure("A 12-megapixel JPEG on a key, beside djpeg -scale 1/8", "ms", ms, peer_ms, 0,
		     MIN(300, 1.5 * peer_ms));
	bench_figure("The same, peak memory", "MB", megabytes, peer_megabytes, 0, 16);
}

TEST_F(jobs, one_line)
{
	s64 begun;

	rig_up("demo-hd44780");
	lcdctl("line warm");
	begun = now_ns();
	for (int round = 0; round < ROUNDS; round++)
		finish(spawn("line", round % 2 ? "12:45" : "12:46"));
	ASSERT_TRUE(wait_text("12:45", 0));
	bench_figure("lcdctl line, from start to exit", "ms", (now_ns() - begun) / 1e6 / ROUNDS, 0, 0,
		     7.4);
}

TEST_HARNESS_MAIN
