// SPDX-License-Identifier: GPL-2.0
/* /dev/lcd against the kernel's own driver: the same bytes must leave the same glass. */
#include "lib/bench.h"
#include "lib/text.h"

#define STEPS	160

BENCH_FIXTURE(differential);

FIXTURE_VARIANT(differential) {
	const char *rig;
	int columns, rows;
};

FIXTURE_VARIANT_ADD(differential, 20x4) { "hd-shared-20x4", 20, 4 };
FIXTURE_VARIANT_ADD(differential, 16x2) { "hd-shared-16x2", 16, 2 };
FIXTURE_VARIANT_ADD(differential, 16x4) { "hd-shared-16x4", 16, 4 };
FIXTURE_VARIANT_ADD(differential, 20x1) { "hd-shared-20x1", 20, 1 };

/* All that can be seen, with each custom glyph as its dots. */
struct sight {
	u8 cells[GLASS_MAX_ROWS][GLASS_MAX_COLUMNS][8];
	u32 cursor[3];
	u32 backlight;
	s64 two_lines, tall_font;
};

struct step {
	char bytes[200];
	size_t length;
	bool at_edge;
	struct sight sight;
};

/* The generator follows the cursor only to keep clear of the bugs in docs/terminal.md. */
struct generator {
	u64 seed;
	int columns, rows, x;
	bool shifted;
	const char *undo;
	struct step *step;
};

static u32 pick(struct generator *g, u32 count)
{
	return next_random(&g->seed) % count;
}

static void emit(struct generator *g, const char *text)
{
	memcpy(g->step->bytes + g->step->length, text, strlen(text));
	g->step->length += strlen(text);
}

static void emit_text(struct generator *g)
{
	for (int count = 1 + pick(g, 9); count; count--) {
		u8 code = pick(g, 4) ? ' ' + pick(g, 224) : pick(g, 32);

		g->step->bytes[g->step->length++] = code && strchr("\b\f\n\r\033", code) ? '\t' : code;
		g->x += g->x < g->columns;
	}
}

static void emit_glyph(struct generator *g, int slot, int rows)
{
	emit(g, format("\033[LG%d", slot));
	while (rows--)
		emit(g, format(pick(g, 2) ? "%02x" : "%02X", pick(g, 256)));
	emit(g, ";");
}

static void emit_move(struct generator *g)
{
	static const char *const to_first_column[] = { "\n", "\n", "\r", "\033[H", "\033[0m\n" };

	switch (pick(g, 6)) {
	case 0:
		g->x = pick(g, g->columns + 3);
		emit(g, format("\033[Lx%dy%d;", g->x, pick(g, g->rows)));
		break;
	case 1:
		emit(g, format(pick(g, 2) ? "\033[Ly%d;" : "\033[Ly%dx;", pick(g, g->rows)));
		break;
	case 2:
		if (g->x < g->columns) {
			emit(g, pick(g, 2) ? "\b" : "\033[Ll");
			g->x -= g->x > 0;
		}
		break;
	case 3:
		emit(g, "\033[Lr");
		g->x += g->x < g->columns;
		break;
	default:
		emit(g, to_first_column[pick(g, ARRAY_SIZE(to_first_column))]);
		g->x = 0;
	}
}

static void generate(struct generator *g, struct step *step)
{
	static const char *const clears[] = { "\f", "\033[2J", "\033[LI\033[H" };
	u32 kind = pick(g, 32);

	g->step = step;
	emit(g, g->undo);
	g->undo = "";

	if (kind < 8) {
		emit_move(g);
	} else if (kind < 14) {
		emit(g, format("\033[L%c", "CcBb+-kFf"[pick(g, 9)]));
	} else if (kind < 17) {
		for (int count = pick(g, 5), left = pick(g, 2); count >= 0; count--)
			emit(g, left ? "\033[LL" : "\033[LR");
		g->shifted = true;
	} else if (kind < 19) {
		emit_glyph(g, pick(g, 9), pick(g, 9));
	} else if (kind == 19) {
		emit(g, clears[pick(g, ARRAY_SIZE(clears))]);
		g->x = 0;
		g->shifted = false;
	} else if (kind == 20) {
		emit(g, "\033[Zswallowed, up to its end");
		g->x += g->x < g->columns;
		g->x += g->x < g->columns;
	}
	if (kind != 3)
		emit_text(g);

	if (kind == 21) {
		emit(g, "\033[Ld");
		g->undo = "\033[LD";
	} else if (kind > 21 && kind < 26 && !g->shifted) {
		emit(g, g->rows > 1 ? "\033[Ln" : "\033[LN");
		g->undo = g->rows > 1 ? "\033[LN" : "\033[Ln";
	}
	step->at_edge = g->x >= g->columns;
}

static void look(struct sight *sight, bool with_cursor)
{
	const struct glass *glass = rig_glass();

	memset(sight, 0, sizeof(*sight));
	for (u32 y = 0; y < glass->rows; y++) {
		for (u32 x = 0; x < glass->columns; x++) {
			if (glass->codes[y][x] < 16)
				memcpy(sight->cells[y][x], glass->glyphs[glass->codes[y][x] % 8], 8);
			else
				memset(sight->cells[y][x], glass->codes[y][x], 8);
		}
	}
	if (with_cursor)
		memcpy(sight->cursor, (u32[]){ glass->cursor, glass->cursor_x, glass->cursor_y },
		       sizeof(sight->cursor));
	sight->backlight = glass->backlight[0];
	sight->two_lines = rig_stat("two_lines");
	sight->tall_font = rig_stat("tall_font");
}

TEST_F(differential, same_bytes_same_glass)
{
	static struct step steps[STEPS];
	struct generator g = {
		.seed = variant->columns * variant->rows,
		.columns = variant->columns,
		.rows = variant->rows,
		.undo = "",
		.step = steps,
	};
	/* The in-tree driver spins, which is dear on the debug kernel. */
	int count = debug_kernel() ? STEPS / 10 : STEPS, fd;

	/* The two differ in whether the light starts on, and glyph RAM starts with anything. */
	emit(&g, "\033[L+");
	for (int slot = 0; slot < 8; slot++)
		emit_glyph(&g, slot, 8);
	for (int i = 1; i < STEPS; i++)
		generate(&g, &steps[i]);

	ASSERT_EQ(0, shell("drivers in-tree"));
	rig_up(variant->rig);
	ASSERT_EQ(NULL, rig_sysfs(LCD));
	/* As a Raspberry Pi builds it, that driver holds its light on for the first 4 s. */
	sleep_ms(5000);
	fd = open("/dev/lcd", O_WRONLY);
	for (int i = 0; i < count; i++) {
		write_all(fd, steps[i].bytes, steps[i].length);
		look(&steps[i].sight, !steps[i].at_edge);
	}
	close(fd);
	rig_down(variant->rig);

	ASSERT_EQ(0, shell("drivers"));
	text_up(variant->rig);
	fd = open("/dev/lcd", O_WRONLY);
	for (int i = 0; i < count; i++) {
		struct sight ours;

		show_bytes(fd, steps[i].bytes, steps[i].length);
		look(&ours, !steps[i].at_edge);
		ASSERT_EQ(0, memcmp(&ours, &steps[i].sight, sizeof(ours)))
			TH_LOG("after step %d, ours shows\n%s", i, glass_text(rig_glass()));
	}
}

BENCH_FIXTURE(charlcd);

TEST_F(charlcd, the_in_tree_bugs_are_not_copied)
{
	text_up("hd-shared-16x2");
	write_file("/dev/lcd", "0123456789abcdef\b");
	EXPECT_TRUE(wait_shown("0123456789abcde", 0));
	write_file("/dev/lcd", "\033[LIa\nb");
	EXPECT_TRUE(wait_shown("a\nb", 0));
	write_file("/dev/lcd", "\033[Lx0y2;lost\033[");
	write_file("/dev/lcd", "\033[Hc");
	EXPECT_TRUE(wait_shown("c\nb", 0));
}

TEST_F(charlcd, raw_codes_read_back_as_characters)
{
	int fd = text_up("hd-8x2");

	write_file("/dev/lcd", "21\xdf\\\xe1\xe9\001");
	EXPECT_STREQ("21°¥ä\uf0e9\uf001 \n        \n", text_read(fd));
}

TEST_F(charlcd, works_on_an_lb524)
{
	text_up("lb-plain");
	write_file("/dev/lcd", TWENTY "cut\ntwo\n\n\033[Lx1y3;four\nw\x1f\033[Lk");
	EXPECT_TRUE(wait_shown("w?\ntwo\n\n four", 0));
}

TEST_F(charlcd, can_be_left_out)
{
	ASSERT_EQ(0, shell("rmmod auxlcd_hd44780 auxlcd_lb524 auxlcd_text && "
			   "modprobe auxlcd_text charlcd=0 && drivers"));
	close(text_up("hd-8x1"));
	EXPECT_NE(0, access("/dev/lcd", F_OK));
	EXPECT_EQ(0, shell("rmmod auxlcd_hd44780 auxlcd_lb524 auxlcd_text"));
}

TEST_F(charlcd, coexists_with_the_in_tree_driver)
{
	int fd;

	ASSERT_EQ(0, shell("drivers in-tree"));
	rig_up("hd-shared-20x4");
	ASSERT_EQ(0, shell("modprobe auxlcd-hd44780"));
	fd = text_up("hd-i2c");
	EXPECT_EQ(1, kernel_said("/dev/lcd belongs to another driver"));

	show(fd, "ours");
	write_file("/dev/lcd", "theirs");
	EXPECT_TRUE(wait_shown("ours", 0));
	rig_down("hd-i2c");
	rig_select("hd-shared-20x4");
	write_file("/dev/lcd", " still");
	EXPECT_TRUE(wait_shown("theirs still", 0));
}

TEST_HARNESS_MAIN
