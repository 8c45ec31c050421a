// SPDX-License-Identifier: GPL-2.0
/* Tables for the pure parts of the text core. They are not exported, so they are included. */
#include <kunit/test.h>

#include "../../drivers/text/charlcd.c"
#include "../../drivers/text/decode.c"
#include "../../drivers/text/diff.c"
#include "../../drivers/text/flow.c"
#include "../../drivers/text/render.c"
#include "../../drivers/text/screen.c"
#include "../../drivers/text/slots.c"
#include "../../drivers/text/terminal.c"
#include "../../drivers/text/unicode.c"

/* A string that may hold NULs */
struct bytes {
	const char *data;
	size_t length;
};

#define BYTES(literal) { literal, sizeof(literal) - 1 }

static const struct decode_case {
	const char *name;
	struct bytes bytes;
	u32 characters[5];
} decode_cases[] = {
	{ "each length", BYTES("a\xc2\xb0\xe2\x82\xac\xf0\x9f\x98\x80"),
	  { 'a', 0xb0, 0x20ac, 0x1f600 } },
	{ "overlong escape", BYTES("\xc0\x9b"), { 0xc0, 0x203a } },
	{ "overlong in three", BYTES("\xe0\x80\x80"), { 0xe0, 0x20ac, 0x20ac } },
	{ "surrogate", BYTES("\xed\xa0\x80"), { 0xed, 0xa0, 0x20ac } },
	{ "past the last plane", BYTES("\xf4\x90"), { 0xf4, 0x90 } },
	{ "broken off late", BYTES("\xf0\x9f\x98x"), { 0xf0, 0x178, 0x2dc, 'x' } },
	{ "broken off by the end", BYTES("\xe9"), { 0xe9 } },
	{ "half a mark", BYTES("\xffx"), { 0xff, 'x' } },
	{ "mark after ASCII", BYTES("\f\xff\xfex\0"), { '\f', 'x' } },
	{ "no mark after UTF-8", BYTES("\xc2\xb0\xff\xfe"), { 0xb0, 0xff, 0xfe } },
	{ "UTF-16 pair", BYTES("\xfe\xff\xd8\x3d\xde\x00"), { 0x1f600 } },
	{ "UTF-16 lone halves", BYTES("\xfe\xff\xd8\x3d\0x\xde\x00"), { 0xfffd, 'x', 0xfffd } },
};

KUNIT_ARRAY_PARAM_DESC(decode, decode_cases, name);

static void test_decode(struct kunit *test)
{
	const struct decode_case *c = test->param_value;
	struct auxlcd_decoder decoder = { };
	unsigned int count = 0;
	u32 out[16] = { };

	for (size_t i = 0; i < c->bytes.length; i++)
		count += auxlcd_decode(&decoder, c->bytes.data[i], out + count);
	auxlcd_decode_end(&decoder, out + count);
	KUNIT_EXPECT_MEMEQ(test, out, c->characters, sizeof(c->characters));
}

static const struct auxlcd_rom_range rom[] = { { ' ', ' ', 95 }, { 0x3bc, 0xe4, 1 }, { } };

static const struct auxlcd_text_layout layout = {
	.rom = rom, .columns = 5, .rows = 2, .first_code = 0x10, .last_code = 0xff,
	.has_glyphs = true,
};

struct panel {
	struct auxlcd_screen screen;
	struct auxlcd_view view;
	char text[AUXLCD_VIEW_TEXT_MAX + 1];
};

static int make_panel(struct kunit *test)
{
	struct panel *panel = kunit_kzalloc(test, sizeof(*panel), GFP_KERNEL);

	if (!panel)
		return -ENOMEM;
	auxlcd_screen_init(&panel->screen, layout.columns, layout.rows);
	test->priv = panel;
	return 0;
}

static const char *feed(struct panel *panel, const char *input, bool raw)
{
	struct auxlcd_terminal terminal = { };
	struct auxlcd_charlcd charlcd = { };

	if (raw)
		auxlcd_charlcd_write(&charlcd, &panel->screen, input, strlen(input));
	else
		auxlcd_terminal_write(&terminal, &panel->screen, input, strlen(input));
	auxlcd_render(&panel->view, &panel->screen, &layout);
	panel->text[auxlcd_view_text(&panel->view, &layout, panel->text)] = '\0';
	return strreplace(panel->text, '\n', '|');
}

static const struct screen_case {
	const char *name;
	const char *input;
	const char *text;	/* with a bar for each newline */
	bool raw;
} screen_cases[] = {
	{ "wrap waits", "abcde\rx", "xbcde|     |" },
	{ "scroll waits", "a\nb\n\r", "a    |b    |" },
	{ "index scrolls at once", "a\nb\033D", "b    |     |" },
	{ "reverse index", "a\033Mb", " b   |a    |" },
	{ "huge counts", "abc\033[99999999999Dx\033[99999999999P", "x    |     |" },
	{ "scroll past the screen", "a\nb\033[9T", "     |     |" },
	{ "too many parameters", "a\033[;;;;;;;;;;;;;;;;;;Hb", "ab   |     |" },
	{ "cancel", "a\033[2\030Jb", "aJb  |     |" },
	{ "escape restarts", "a\033[1\033[Cb", "a b  |     |" },
	{ "C1 is not obeyed", "a\xc2\x9bHb", "aHb  |     |" },
	{ "accent alone", "\xcc\x81x", "x    |     |" },
	{ "two accents", "e\xcc\x82\xcc\x81", "ê    |     |" },
	{ "look-alikes take no slot", "àáâãåæçèАµ", "àáâãå|æçèАµ|" },
	{ "a cell's slot is kept free", "àáâãåæçè\uf003", "àáâãå|æçe\uf003 |" },
	{ "wider than the panel", "㎯", "rad/s|     |" },
	{ "a sound mark takes its kana along", "abcdか\u3099", "abcd |??   |" },
	{ "rubbish after a coordinate", "\033[Lx9&;a", "a    |     |" },
	{ "raw: cut, blank and wrap", "abcdefg\nh\nx\n", "x    |h    |", true },
	{ "raw: backspace erases", "abc\b\bx", "ax   |     |", true },
	{ "raw: a bad move is dropped", "\033[Lx2y;a", "a    |     |", true },
	{ "raw: shift", "abc\nd\033[LR", " abc | d   |", true },
	{ "raw: one line", "a\nb\033[Ln", "a    |     |", true },
};

KUNIT_ARRAY_PARAM_DESC(screen, screen_cases, name);

static void test_screen(struct kunit *test)
{
	const struct screen_case *c = test->param_value;

	KUNIT_EXPECT_STREQ(test, feed(test->priv, c->input, c->raw), c->text);
}

static const struct diff_case {
	const char *name;
	const char *before, *after;
	u64 cells[2];
	u8 glyphs;
} diff_cases[] = {
	{ "redrawn the same", "aé\nb", "\faé\nb" },
	{ "two cells", "abc\nd", "\faxc\nd   e", { 0x02, 0x10 } },
	{ "blink alone", "ab", "\r\033[5ma", { 0x01 } },
	{ "a glyph keeps its slot", " é", "\ràé", { 0x01 }, 0x02 },
	{ "a freed slot is used again", "é", "\rà", { }, 0x01 },
	{ "a glyph lends the last slot", "\033[LG01f;àáâãåæç", "è", { 0, 0x04 }, 0x01 },
	{ "a user takes a slot", "é", "\033[LG01f;", { 0x01 }, 0x02 },
};

KUNIT_ARRAY_PARAM_DESC(diff, diff_cases, name);

static void test_diff(struct kunit *test)
{
	const struct diff_case *c = test->param_value;
	struct panel *panel = test->priv;
	struct auxlcd_text_frame old;
	struct auxlcd_text_diff diff;

	feed(panel, c->before, false);
	old = panel->view.frame;
	feed(panel, c->after, false);
	auxlcd_diff(&diff, &old, &panel->view.frame, &layout);
	KUNIT_EXPECT_MEMEQ(test, diff.cells, c->cells, sizeof(c->cells));
	KUNIT_EXPECT_EQ(test, diff.glyphs, c->glyphs);
}

/* However a repair is sliced, it covers the settings, each glyph in use and each cell once. */
static void test_slices(struct kunit *test)
{
	const struct auxlcd_text_frame frame = { .glyphs_used = 0xb5 };

	for (int size = 1; size < 60; size++) {
		struct auxlcd_text_diff diff, all = { };
		unsigned int position = 0;
		bool more;

		do {
			more = auxlcd_repair_slice(&diff, &position, size, &frame, &layout);
			KUNIT_EXPECT_EQ(test, diff.repair, !all.repair);
			KUNIT_EXPECT_FALSE(test, all.glyphs & diff.glyphs);
			all.repair |= diff.repair;
			all.glyphs |= diff.glyphs;
			for (int y = 0; y < layout.rows; y++)
				all.cells[y] ^= diff.cells[y];
		} while (more);
		KUNIT_EXPECT_EQ(test, all.glyphs, frame.glyphs_used);
		KUNIT_EXPECT_TRUE(test, all.cells[0] == 0x1f && all.cells[1] == 0x1f);
	}
}

static void test_a_panel_without_glyphs_is_given_none(struct kunit *test)
{
	const struct auxlcd_text_layout plain = {
		.rom = rom, .columns = 5, .rows = 2, .last_code = 0xff,
	};
	struct panel *panel = test->priv;

	feed(panel, "\003", true);
	auxlcd_render(&panel->view, &panel->screen, &plain);
	KUNIT_EXPECT_EQ(test, panel->view.frame.codes[0][0], 3);
	KUNIT_EXPECT_EQ(test, panel->view.frame.glyphs_used, 0);
}

static void test_promised_characters_have_pictures(struct kunit *test)
{
	static const u16 ranges[][2] = {
		{ 0x00a1, 0x017f }, { 0x0391, 0x03a1 }, { 0x03a3, 0x03ce }, { 0x0401, 0x040c },
		{ 0x040e, 0x044f }, { 0x0451, 0x045c }, { 0x045e, 0x045f }, { 0x0490, 0x0491 },
		{ 0x20ac, 0x20ac }, { 0x2190, 0x2199 }, { 0x2580, 0x259f },
	};

	for (int i = 0; i < ARRAY_SIZE(ranges); i++) {
		for (u32 value = ranges[i][0]; value <= ranges[i][1]; value++) {
			const struct auxlcd_character *c =
				auxlcd_find_character(auxlcd_look_alike(value));

			KUNIT_EXPECT_TRUE_MSG(test, c && memchr_inv(c->dots, 0, sizeof(c->dots)),
					      "U+%04X", value);
		}
	}
}

static struct kunit_case text_cases[] = {
	KUNIT_CASE_PARAM(test_decode, decode_gen_params),
	KUNIT_CASE_PARAM(test_screen, screen_gen_params),
	KUNIT_CASE_PARAM(test_diff, diff_gen_params),
	KUNIT_CASE(test_slices),
	KUNIT_CASE(test_a_panel_without_glyphs_is_given_none),
	KUNIT_CASE(test_promised_characters_have_pictures),
	{ }
};

static struct kunit_suite text_suite = {
	.name = "auxlcd-text",
	.init = make_panel,
	.test_cases = text_cases,
};

kunit_test_suite(text_suite);

MODULE_DESCRIPTION("Tests of the text core's pure parts");
MODULE_LICENSE("GPL");
