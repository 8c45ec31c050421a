// SPDX-License-Identifier: GPL-2.0
/* A deck of ten pages of 48 keys on the wall, each key with its own icon and a caption. */
#include <sys/param.h>

#include "lib/background.h"
#include "lib/wall-timing.h"

#define PAGES		10
#define ICON_SIZE	72
#define ICON_ROW	3	/* a row of dots that even the smallest icon reaches */
#define FINE		3	/* samples across a pixel, which smooth the edges */

BENCH_FIXTURE(deck);

struct shape {
	int x, y, radius;
	bool is_round;
	u8 rgb[3];
};

static bool covers(const struct shape *shape, int x, int y)
{
	int dx = abs(x - FINE * shape->x), dy = abs(y - FINE * shape->y), radius = FINE * shape->radius;

	return shape->is_round ? dx * dx + dy * dy < radius * radius : MAX(dx, 2 * dy) < radius;
}

static void put_pixel(FILE *png, const struct shape *shapes, int count, int x, int y)
{
	int sums[3] = { }, covered = 0;

	for (int sample = 0; sample < FINE * FINE; sample++) {
		const struct shape *top = shapes + count - 1;

		while (top >= shapes && !covers(top, FINE * x + sample % FINE, FINE * y + sample / FINE))
			top--;
		for (int i = 0; top >= shapes && i < 3; i++)
			sums[i] += top->rgb[i];
		covered += top >= shapes;
	}
	for (int i = 0; i < 3; i++)
		putc(sums[i] / MAX(covered, 1), png);
	putc(255 * covered / (FINE * FINE), png);
}

/* As an application's icon is: a coloured disc on a transparent ground, with light and dark shapes in it */
static void make_icon(int number)
{
	FILE *png = popen(format("pamtopng >/tmp/deck/%d.png", number), "w");
	u64 seed = 31 + 977 * number;
	struct shape shapes[4] = { { 36, 36, 34, true } };

	for (int i = 0; i < 3; i++)
		shapes[0].rgb[i] = 40 + next_random(&seed) % 160;
	for (int i = 1; i < 4; i++) {
		shapes[i] = (struct shape){ 26 + next_random(&seed) % 20, 26 + next_random(&seed) % 20,
					    20 - 4 * i, next_random(&seed) % 2 };
		memset(shapes[i].rgb, i % 2 ? 250 : 30, 3);
	}
	fprintf(png, "P7\nWIDTH %d\nHEIGHT %d\nDEPTH 4\nMAXVAL 255\nTUPLTYPE RGB_ALPHA\nENDHDR\n", ICON_SIZE, ICON_SIZE);
	for (int at = 0; at < ICON_SIZE * ICON_SIZE; at++)
		put_pixel(png, shapes, 4, at % ICON_SIZE, at / ICON_SIZE);
	if (pclose(png))
		fail("pamtopng failed");
}

/* Every key goes to the next page, where every key has another colour. */
static void make_deck(void)
{
	FILE *file = fopen("/tmp/deck/deck.yaml", "w");

	fputs("version: 1\npages:\n", file);
	for (int page = 0; page < PAGES; page++) {
		fprintf(file, "  p%d:\n", page);
		for (int key = 0; key < KEYS; key++) {
			make_icon(page * KEYS + key);
			fprintf(file, "    %d: {label: '%s', icon: %d.png, colour: %s, page: p%d}\n", key,
				labels[(key + page) % KEYS], page * KEYS + key, page % 2 ? "green" : "red",
				(page + 1) % PAGES);
		}
	}
	fclose(file);
}

static bool every_key_has_dots(void)
{
	const struct glass *glass = rig_glass();

	for (int key = 0; key < KEYS; key++)
		if (!memchr(glass_module_row((struct glass *)glass, key, ICON_ROW), GLASS_DARK, 36))
			return false;
	return true;
}

static bool every_light_is(u32 rgb)
{
	const struct glass *glass = rig_glass();

	for (int key = 0; key < KEYS; key++)
		if (glass->backlight[key] != rgb)
			return false;
	return true;
}

static void send_key(int fd, bool down)
{
	const struct input_event events[] = {
		{ .type = EV_KEY, .code = BTN_TRIGGER_HAPPY1, .value = down }, { .type = EV_SYN },
	};

	write_all(fd, events, sizeof(events));
}

/* The deck has the switches to itself, so a press is timed by writing its event to their device. */
static void turn_pages(const char *when, int first, int count)
{
	int fd = open(shell_output("cd /sys/devices/platform/wall:auxlcd-keys0/input/*; printf /dev/input/%%s event*"),
		      O_WRONLY);
	double picture_ms = 0, colours_ms = 0;

	for (int round = first; round < first + count; round++) {
		s64 pressed;

		wait_for_phase(round % ROUNDS);
		pressed = now_ns();
		send_key(fd, true);
		for (sleep_ms(50); !every_light_is(round % 2 ? 0x720000 : 0x007200); sleep_ms(2))
			if (now_ns() - pressed > SHOW_MS * MS)
				fail("the colours do not come");
		colours_ms = MAX(colours_ms, (now_ns() - pressed) / 1e6);
		sleep_ms(100);
		if (!every_key_has_dots() || rig_stat("changed_ns") < pressed)
			fail("the page does not come");
		picture_ms = MAX(picture_ms, (rig_stat("changed_ns") - pressed) / 1e6);
		send_key(fd, false);
	}
	bench_figure(format("A press until the new page's picture, %s, worst", when), "ms", picture_ms, 0, 43, 50);
	bench_figure("The same until its colours", "ms", colours_ms, 0, 0, 150);
	close(fd);
}

/* The mean time from starting the batch until the glass shows all of it */
static double batch_ms(const char *options)
{
	const char *lines = "";
	double mean_ms = 0;

	for (int key = 0; key < KEYS; key++)
		lines = format("%slabel -m %d %s '%s'\n", lines, key, options, labels[key]);
	write_file("/tmp/labels", lines);
	for (int round = 0; round < ROUNDS; round++) {
		s64 begun;

		lcdctl("clear --invert");
		wait_for_phase(round);
		begun = now_ns();
		finish(spawn("batch", "/tmp/labels"));
		sleep_ms(100);
		for (int key = 0; key < KEYS; key++)
			if (!dark_dots_of_key(key) || dark_dots_of_key(key) == MODULE_DOTS)
				fail("key %d shows nothing", key);
		mean_ms += (rig_stat("changed_ns") - begun) / 1e6 / ROUNDS;
	}
	return mean_ms;
}

TEST_F(deck, one_icon_on_every_key)
{
	double labels_ms;

	shell("mkdir -p /tmp/deck");
	make_icon(0);
	wall_up();
	labels_ms = batch_ms("");
	bench_figure("48 captions with the same icon in a batch, beside 48 labels", "ms",
		     batch_ms("--shorten --icon /tmp/deck/0.png"), labels_ms, 0, 2 * labels_ms);
}

TEST_F(deck, ten_pages)
{
	s64 begun;
	pid_t pid;

	shell("mkdir -p /tmp/deck");
	make_deck();
	wall_up();
	begun = now_ns();
	pid = start_lcdctl("deck /tmp/deck/deck.yaml");
	while (!every_key_has_dots() && now_ns() - begun < 10000 * MS)
		sleep_ms(50);
	bench_figure("From the start until the first page shows", "s", (now_ns() - begun) / 1e9, 0, 0, 3);

	/* By now the next pages are ready, and the painter is still at work on the last. */
	sleep_ms(4 * (now_ns() - begun) / MS);
	turn_pages("while others are drawn", 0, 2);
	while (wakes_in(pid, 500))
		;
	bench_figure("From the start until all ten are drawn", "s", (now_ns() - begun) / 1e9, 0, 0, 0);
	turn_pages("all drawn", 2, 2 * ROUNDS);

	bench_figure("The deck's peak memory", "MB", process_figure(pid, "VmHWM") * 1024 / 1e6, 0, 0, 20);
	bench_figure("Its painter's", "MB", process_figure(atoi(shell_output("pidof deck-painter")), "VmHWM") * 1024 / 1e6,
		     0, 0, 0);
	EXPECT_EQ(0, wakes_in(pid, 5000));
	EXPECT_EQ(0, interrupt(pid));
}

TEST_HARNESS_MAIN
