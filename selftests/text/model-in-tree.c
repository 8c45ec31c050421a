// SPDX-License-Identifier: GPL-2.0
/* The HD44780 model, checked against a driver that we did not write: the kernel's own. */
#include "lib/bench.h"

BENCH_FIXTURE(in_tree);

FIXTURE_VARIANT(in_tree) {
	const char *rig;
};

FIXTURE_VARIANT_ADD(in_tree, 4bit) { "model-4bit" };
FIXTURE_VARIANT_ADD(in_tree, 8bit) { "model-8bit" };

static void start(const char *rig)
{
	if (shell("drivers in-tree"))
		fail("the in-tree driver does not load");
	rig_up(rig);
}

TEST_F(in_tree, four_rows)
{
	start(variant->rig);
	write_file("/dev/lcd", "\fone\ntwo\nthree\n0123456789abcdefghij");
	EXPECT_TRUE(wait_text("one\ntwo\nthree\n0123456789abcdefghij", 0));
}

TEST_F(in_tree, glyph)
{
	start(variant->rig);
	write_file("/dev/lcd", "\f\033[LG10a1f1f0e04000000;\033[Lx0y0;a\001");
	EXPECT_TRUE(wait_text("a\ue001", 0));
	EXPECT_EQ(0, memcmp(rig_glass()->glyphs[1], "\x0a\x1f\x1f\x0e\x04\0\0", 8));
}

TEST_F(in_tree, shift_and_cursor)
{
	start(variant->rig);
	write_file("/dev/lcd", "\fabc\033[LL\033[LC\033[Lb");
	EXPECT_TRUE(wait_text("bc\n\n                   a", 0));
	EXPECT_EQ(GLASS_CURSOR_LINE, rig_glass()->cursor);
	EXPECT_EQ(2, rig_glass()->cursor_x);
	write_file("/dev/lcd", "\033[Ld");
	EXPECT_TRUE(wait_text("", 0));
}

BENCH_FIXTURE(expander);

/* The kernel's pinctrl-mcp23s08 moves the lines here, so no byte on the bus is ours. */
TEST_F(expander, mcp23008_and_mcp23017)
{
	static const char *const rigs[] = { "model-mcp23008", "model-mcp23017" };

	for (size_t i = 0; i < ARRAY_SIZE(rigs); i++) {
		start(rigs[i]);
		write_file("/dev/lcd", "\fone\n0123456789abcdef");
		EXPECT_TRUE(wait_text("one\n0123456789abcdef", 0));
		rig_down(rigs[i]);
	}
}

TEST_HARNESS_MAIN
