// SPDX-License-Identifier: GPL-2.0
/* Seeded random programs share one glass through windows, beside a reference of the documented rules. */
#include <sys/param.h>

#include "lib/bench.h"
#include "lib/text.h"

#define COLUMNS		20
#define ROWS		4
#define WRITERS		10
#define FLOATS		8
#define STEPS		(debug_kernel() ? 150 : 1200)
/* Floating windows stay for a multiple of this time. */
#define LINGER_MS	3000
/* No step comes nearer than this to the end of a window, so that their order is certain. */
#define MARGIN_MS	1000

struct surface {
	char cells[ROWS][COLUMNS];
};

struct area {
	int top, left, rows, columns;
};

struct floating {
	struct surface surface;
	struct area area;
	int linger_ms;
	s64 until_ms;
	bool is_open;
};

/* A rectangle of a surface, with a cursor */
struct pen {
	struct surface *surface;	/* NULL if the text goes nowhere */
	struct area area;
	int x, y;
};

static struct surface base;
static struct pen shared;
/* From the bottom up */
static struct floating *floats[FLOATS];
static int float_count;

static struct writer {
	int fd;
	bool in_window;
	struct pen own;
	struct floating *floating;
} writers[WRITERS];

static char *cell(const struct pen *pen, int y, int x)
{
	return &pen->surface->cells[pen->area.top + y][pen->area.left + x];
}

static void scroll_up(const struct pen *pen)
{
	for (int y = 0; y < pen->area.rows; y++)
		for (int x = 0; x < pen->area.columns; x++)
			*cell(pen, y, x) = y + 1 < pen->area.rows ? *cell(pen, y + 1, x) : ' ';
}

static void put(struct pen *pen, char c)
{
	if (pen->x == pen->area.columns) {
		pen->x = 0;
		if (pen->y + 1 < pen->area.rows)
			pen->y++;
		else
			scroll_up(pen);
	}
	*cell(pen, pen->y, pen->x++) = c;
}

static void remove_float(int index)
{
	free(floats[index]);
	memmove(floats + index, floats + index + 1, (--float_count - index) * sizeof(*floats));
}

static void remove_ended_floats(void)
{
	for (int i = float_count - 1; i >= 0; i--)
		if (!floats[i]->is_open && floats[i]->until_ms <= now_ns() / MS)
			remove_float(i);
}

static void leave(struct writer *writer)
{
	if (writer->floating) {
		writer->floating->is_open = false;
		writer->floating->until_ms = now_ns() / MS + writer->floating->linger_ms;
	}
	*writer = (struct writer){ writer->fd };
	remove_ended_floats();
}

/* Returns NULL if all are open. */
static struct floating *add_float(struct area area, int linger_ms)
{
	struct floating *floating;

	for (int i = float_count - 1; i >= 0; i--)
		if (!floats[i]->is_open && !memcmp(&floats[i]->area, &area, sizeof(area)))
			remove_float(i);
	for (int i = 0; i < float_count && float_count == FLOATS; i++)
		if (!floats[i]->is_open)
			remove_float(i);
	if (float_count == FLOATS)
		return NULL;

	floating = malloc(sizeof(*floating));
	*floating = (struct floating){ .area = area, .linger_ms = linger_ms, .is_open = true };
	memset(&floating->surface, ' ', sizeof(floating->surface));
	floats[float_count++] = floating;
	return floating;
}

/* Returns the code, and sets @error if the driver is to refuse it. */
static char *open_window(struct writer *writer, u64 *seed, bool floats_above, int *error)
{
	/* Few enough rectangles that the same ones come again */
	int top = next_random(seed) % ROWS, left = next_random(seed) % 3 * 7;
	int rows = 1 + next_random(seed) % 2, columns = 3 + next_random(seed) % 2 * 7;
	struct area area = { top, left, MIN(rows, ROWS - top), MIN(columns, COLUMNS - left) };
	char *edges = format("%d;%d;%d;%d", top + 1, left + 1, top + rows, left + columns);
	int linger_ms = next_random(seed) % 3 * LINGER_MS;

	leave(writer);
	writer->in_window = true;
	writer->own = (struct pen){ &base, area };
	if (!floats_above)
		return format("\033[?%sw", edges);

	writer->floating = add_float(area, linger_ms);
	writer->own.surface = writer->floating ? &writer->floating->surface : NULL;
	if (!writer->floating)
		*error = EBUSY;
	return format("\033[?%s;%dw", edges, linger_ms);
}

static char *edit(struct pen *pen, u64 *seed)
{
	static struct surface nowhere;
	struct pen lost = { &nowhere, { 0, 0, 1, 1 } };
	int y = next_random(seed) % ROWS, x = next_random(seed) % COLUMNS;
	char *text = format("%.*s", 1 + x, "abcdefghijklmnopqrstuvwxyz0123456789" + y * 4);

	pen = pen->surface ? pen : &lost;
	switch (next_random(seed) % 8) {
	case 0:
		for (int i = 0; i < pen->area.rows; i++)
			scroll_up(pen);
		pen->x = 0;
		pen->y = 0;
		return x % 2 ? "\f" : "\033c";
	case 1:
		scroll_up(pen);
		return "\033[S";
	case 2:
		pen->y = MIN(y, pen->area.rows - 1);
		pen->x = MIN(x, pen->area.columns - 1);
		return format("\033[%d;%dH", y + 1, x + 1);
	case 3:
		for (x = pen->x; x < pen->area.columns; x++)
			*cell(pen, pen->y, x) = ' ';
		return "\033[K";
	default:
		for (const char *c = text; *c; c++)
			put(pen, *c);
		return text;
	}
}

static char *random_codes(struct writer *writer, u64 *seed, int *error)
{
	switch (next_random(seed) % 12) {
	case 0:
		return open_window(writer, seed, false, error);
	case 1 ... 3:
		return open_window(writer, seed, true, error);
	case 4:
		leave(writer);
		return "\033[?w";
	default:
		return edit(writer->in_window ? &writer->own : &shared, seed);
	}
}

static bool a_window_ends_about_now(void)
{
	for (int i = 0; i < float_count; i++)
		if (!floats[i]->is_open && llabs(floats[i]->until_ms - now_ns() / MS) < MARGIN_MS)
			return true;
	return false;
}

/* As read() gives it */
static char *composed(void)
{
	static char text[ROWS * (COLUMNS + 1) + 1];

	for (int y = 0; y < ROWS; y++)
		sprintf(text + y * (COLUMNS + 1), "%.*s\n", COLUMNS, base.cells[y]);
	for (int i = 0; i < float_count; i++) {
		const struct area *area = &floats[i]->area;

		for (int y = area->top; y < area->top + area->rows; y++)
			memcpy(text + y * (COLUMNS + 1) + area->left,
			       &floats[i]->surface.cells[y][area->left], area->columns);
	}
	return text;
}

BENCH_FIXTURE(writers);

FIXTURE_VARIANT(writers) {
	const char *rig;
	u64 seed;
};

FIXTURE_VARIANT_ADD(writers, backpack) { "hd-i2c-fast", 1 };
FIXTURE_VARIANT_ADD(writers, lb524) { "lb-plain", 2 };

TEST_F(writers, the_glass_follows_the_reference)
{
	int reader = text_up(variant->rig), refusals = 0;
	u64 seed = variant->seed;

	stop_repairs();
	memset(&base, ' ', sizeof(base));
	shared = (struct pen){ &base, { 0, 0, ROWS, COLUMNS } };
	for (int i = 0; i < WRITERS; i++)
		writers[i].fd = rig_open(LCD, O_WRONLY);

	for (int step = 0; step < STEPS; step++) {
		struct writer *writer = &writers[next_random(&seed) % WRITERS];
		const char *codes = "";
		int error = 0;

		if (!(next_random(&seed) % 40))
			sleep_ms(LINGER_MS);
		while (a_window_ends_about_now())
			sleep_ms(MARGIN_MS / 4);
		remove_ended_floats();
		if (!(next_random(&seed) % 12)) {
			close(writer->fd);
			leave(writer);
			writer->fd = rig_open(LCD, O_WRONLY);
		}
		for (int pieces = 1 + next_random(&seed) % 3; pieces; pieces--)
			codes = format("%s%s", codes, random_codes(writer, &seed, &error));
		ASSERT_EQ(error, write(writer->fd, codes, strlen(codes)) < 0 ? errno : 0);
		ASSERT_EQ(0, fsync(writer->fd));
		refusals += !!error;
		ASSERT_TRUE(wait_shown(composed(), 0))
			TH_LOG("at step %d", step);
		ASSERT_STREQ(composed(), text_read(reader));
	}
	EXPECT_TRUE(refusals || debug_kernel());
}

TEST_HARNESS_MAIN
