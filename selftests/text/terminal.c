// SPDX-License-Identifier: GPL-2.0
/* What text written to /dev/lcdN leaves on the glass, on both kinds of 20x4 panel. */
#include "lib/bench.h"
#include "lib/text.h"

#define SPACES	"                    "

BENCH_FIXTURE(terminal);

FIXTURE_VARIANT(terminal) {
	const char *rig;
};

FIXTURE_VARIANT_ADD(terminal, hd44780) { "hd-20x4" };
FIXTURE_VARIANT_ADD(terminal, lb524) { "lb-plain" };

struct example {
	const char *name;
	const char *input;
	size_t length;
	const char *glass;
};

/* Each goes to a file of its own after a reset, whole and then a byte at a time. */
static bool examples_hold(const char *rig, const struct example *examples, size_t count)
{
	int fd = text_up(rig);
	const char *node = rig_node(LCD);
	bool good = true;

	for (const struct example *e = examples; e < examples + count; e++) {
		for (int split = 0; split < 2; split++) {
			size_t step = split ? 1 : e->length;
			int file = open(node, O_WRONLY);

			write_text(fd, "\033c");
			for (size_t at = 0; at < e->length; at += step)
				write_all(file, e->input + at, step);
			close(file);
			if (wait_shown(e->glass, 0) && wait_shown(text_read(fd), 0))
				continue;
			printf("# in \"%s\"%s\n", e->name, split ? ", a byte at a time" : "");
			good = false;
		}
	}
	return good;
}

#define EXPECT_EXAMPLES(examples) \
	EXPECT_TRUE(examples_hold(variant->rig, examples, ARRAY_SIZE(examples)))

TEST_F(terminal, rows)
{
	static const struct example examples[] = {
		{ "four lines", BYTES("1\n2\n3\n4\n"), "1\n2\n3\n4" },
		{ "a fifth scrolls", BYTES("1\n2\n3\n4\n5"), "2\n3\n4\n5" },
		{ "a blank fifth, then text", BYTES("1\n2\n3\n4\n\n6"), "3\n4\n\n6" },
		{ "full row, space", BYTES(TWENTY " \nx"), TWENTY "\nx" },
		{ "other spaces", BYTES(TWENTY "\u00a0\u3000\u2009\nx"), TWENTY "\nx" },
		{ "padded to 80, CRLF", BYTES("a" SPACES SPACES SPACES SPACES "\033[m\r\nx"), "a\nx" },
		{ "spaces at the bottom", BYTES("1\n2\n3\n" TWENTY SPACES "  \n  "), "1\n2\n3\n" TWENTY },
		{ "spaces, then text", BYTES("1\n2\n3\n" TWENTY SPACES " x"), "3\n" TWENTY "\n\n x" },
		{ "spaces still erase", BYTES("1\n2\n3\033[H" TWENTY SPACES "x"), TWENTY "\n\nx" },
		{ "full row, LF", BYTES(TWENTY "\nx"), TWENTY "\nx" },
		{ "full row, CRLF", BYTES(TWENTY "\r\nx"), TWENTY "\nx" },
		{ "overflow", BYTES(TWENTY "ABCDEFGHIJ"), TWENTY "\nABCDEFGHIJ" },
		{ "last cell", BYTES("1\n\n\n" TWENTY), "1\n\n\n" TWENTY },
		{ "past the last cell", BYTES("1\n2\n\n" TWENTY "x"), "2\n\n" TWENTY "\nx" },
		{ "form feed", BYTES("1\n2\fx"), "x" },
		{ "return", BYTES("abc\rx"), "xbc" },
		{ "backspace", BYTES("\babc\b\bx"), "axc" },
		{ "tab", BYTES("a\tb\tc\td"), "a       b       c  d" },
		{ "bell and NUL", BYTES("a\a\0b"), "ab" },
	};

	EXPECT_EXAMPLES(examples);
}

TEST_F(terminal, trailing_blank_lines)
{
	int fd = text_up(variant->rig);
	const char *node = rig_node(LCD);

	write_file(node, "a\nb\n\n\n\n\n");
	EXPECT_TRUE(wait_shown("a\nb", 0));
	write_file(node, "\n");
	EXPECT_TRUE(wait_shown("b", 0));

	write_file(node, "\fa\r\nb\r\n \r\n\t\r\n\033[0m\r\n  \r\n\r\n");
	EXPECT_TRUE(wait_shown("a\nb", 0));
	write_file(node, "c");
	EXPECT_TRUE(wait_shown("b\n\n\nc", 0));

	/* They count after all if the same writer goes on. */
	show(fd, "\f1\n2\n3\n4\n\n\n");
	EXPECT_TRUE(wait_shown("1\n2\n3\n4", 0));
	show(fd, "7");
	EXPECT_TRUE(wait_shown("4\n\n\n7", 0));
}

#define FULL	"1\n2\n3\n" TWENTY

TEST_F(terminal, whole_rows_of_spaces_count)
{
	static const struct example examples[] = {
		{ "a padded screenful", BYTES(FULL "Bye                 " SPACES SPACES SPACES), "Bye" },
		{ "only spaces", BYTES(FULL SPACES SPACES SPACES SPACES), "" },
		{ "only spaces, and a new line", BYTES(FULL "\n" SPACES SPACES SPACES SPACES "\nx"),
		  "\n\n\nx" },
		{ "between two rows", BYTES(TWENTY SPACES "\nthird"), TWENTY "\n\nthird" },
		{ "with CRLF", BYTES(TWENTY SPACES "\r\nthird"), TWENTY "\n\nthird" },
		{ "then a move", BYTES(FULL SPACES "\033[Hx"), "x\n3\n" TWENTY },
		{ "then text", BYTES(FULL SPACES "x"), "3\n" TWENTY "\n\nx" },
		{ "padding for a wide terminal", BYTES(FULL SPACES SPACES SPACES SPACES SPACES "\n"), FULL },
	};

	EXPECT_EXAMPLES(examples);
}

TEST_F(terminal, a_blank_line_parts_one_program_from_the_next)
{
	text_up(variant->rig);
	write_file(rig_node(LCD), "b\nc\nd\ne\n\n");
	EXPECT_TRUE(wait_shown("b\nc\nd\ne", 0));
	write_file(rig_node(LCD), "f");
	EXPECT_TRUE(wait_shown("d\ne\n\nf", 0));
}

TEST_F(terminal, characters_of_several_cells)
{
	static const struct example examples[] = {
		{ "units", BYTES("21℃ 70℉ 3㎏"), "21°C 70°F 3kg" },
		{ "ligatures", BYTES("oﬃce ﬂow ǆ"), "office flow dž" },
		{ "numbers and styles", BYTES("Ⅷ ⑴ ② ⅓ 𝐁𝑜𝐥𝐝"), "VIII (1) 2 1/3 Bold" },
		{ "one cell as before", BYTES("½²…™"), "½²…™" },
		{ "a sign keeps its stroke", BYTES("≮"), "?" },
		{ "wraps whole", BYTES("0123456789abcdefghi℃x"), "0123456789abcdefghi\n°Cx" },
		{ "fits just", BYTES("0123456789abcdefgh℃\nx"), "0123456789abcdefgh°C\nx" },
		{ "backspace", BYTES("aﬃ\bx"), "ax" },
		{ "two backspaces", BYTES("a℃℃\b\b\bx"), "x°C°C" },
		{ "a cell of it by position", BYTES("℃\033[2GF\b\bx"), "xF" },
		{ "its start overwritten", BYTES("abﬃ!\rxyz"), "xyz  !" },
		{ "half of it erased", BYTES("aﬃ\033[2G\033[X\033[5G\bx"), "a x" },
		{ "no wrap", BYTES("\033[?7l" TWENTY "℃"), "0123456789abcdefgh°C" },
		{ "ticker", BYTES("\033[?7702h\033[4H" TWENTY "℃"), "\n\n\n23456789abcdefghij°C" },
	};

	EXPECT_EXAMPLES(examples);
}

TEST_F(terminal, slots_go_where_they_help_most)
{
	static const struct example examples[] = {
		{ "letters before signs", BYTES("« » „ “ ‹ › † ‡\nżółć gęś"),
		  "« » \" \" < > + +\nżółć gęś" },
		{ "minor signs last", BYTES("«»‹›†‡–—€↑"), "«»‹›†‡--€↑" },
		{ "whole words", BYTES("Щедрый вечер, любимый друг"), "Щедрый вечер, lubimy\ni друг" },
		{ "sounds, not shapes", BYTES("àáâãåæçè Сахар-пух"), "àáâãåæçè Sahar-puh" },
		{ "Greek", BYTES("àáâãåæç γλυκό λ"), "àáâãåæç gluko λ" },
		{ "a stand-in joins no words", BYTES("àáâãå жил–дым"), "àáâãå жил-dym" },
	};

	EXPECT_EXAMPLES(examples);
}

TEST_F(terminal, an_unchanged_cell_keeps_its_look)
{
	int fd = text_up(variant->rig);

	show(fd, "\nàáâã\nжизнь");
	EXPECT_TRUE(wait_shown("\nàáâã\nzizn'", 0));
	show(fd, "\033[3H\033[Kжди");
	show(fd, "\033[Héê дым");
	EXPECT_TRUE(wait_shown("ée dym\nàáâã\nжди", 0));

	/* A word that grows keeps its slots from one that comes earlier. */
	show(fd, "\033[H\033[K\033[3;4Hт\033[Hбюф");
	show(fd, "\033[3;4Hл");
	EXPECT_TRUE(wait_shown("buf\nàáâã\nждил", 0));
}

TEST_F(terminal, sequences)
{
	static const struct example examples[] = {
		{ "position", BYTES("\033[2;3Hx\033[Hy\033[99;99fz"),
		  "y\n  x\n\n                   z" },
		{ "relative", BYTES("\033[2B\033[3Cx\033[A\033[2Dy\033[Ez\033[2Fw"),
		  "w\n  y\nz  x" },
		{ "up from below the bottom", BYTES("1\n2\n3\n4\n\033[Ax"), "1\n2\n3\nx" },
		{ "erase screen", BYTES("ab\033[2Jc"), "  c" },
		{ "erase below", BYTES("abc\ndef\033[1;2H\033[J"), "a" },
		{ "erase above", BYTES("abc\ndef\033[2;2H\033[1J"), "\n  f" },
		{ "erase row", BYTES("abc\033[2G\033[K\ndef\033[2G\033[1K\nghi\033[2K"), "a\n  f" },
		{ "erase after a full row", BYTES(TWENTY "\033[K"), TWENTY },
		{ "erase after the last line", BYTES("1\n2\n3\n4\n\033[J"), "1\n2\n3\n4" },
		{ "edit cells", BYTES("abcdef\r\033[2P\033[C\033[@\033[2C\033[X"), "c d f" },
		{ "edit rows", BYTES("1\n2\n3\033[2d\033[1L\033[H\033[M"), "\n2\n3" },
		{ "save and restore", BYTES("a\0337\n\nb\0338c"), "ac\n\nb" },
		{ "colours", BYTES("\033[01;34mbin\033[0m"), "bin" },
		{ "titles", BYTES("a\033]0;tïtle\ab\033]8;;link\033\\c\033(Bd"), "abcd" },
		{ "unknown", BYTES("a\033[>0;1cb\033[?1049hc\033[1 qd\033[4:3me"), "abcde" },
		{ "unfinished", BYTES("a\033[12\nb\033]0;title\nc\033[Lx1\nd"), "a\nb\nc\nd" },
		{ "charlcd codes", BYTES("abc\033[Lx1y0;\033[Lk\033[Ly2;z"), "a\n\n z" },
		{ "no wrap", BYTES("\033[?7l" TWENTY "XY"), "0123456789abcdefghiY" },
		{ "page", BYTES("\033[?7701h1\n2\n3\n4\n5"), "5\n2\n3\n4" },
		{ "ticker", BYTES("\033[?7702h\033[4H" TWENTY "XY"), "\n\n\n23456789abcdefghijXY" },
	};

	EXPECT_EXAMPLES(examples);
}

TEST_F(terminal, characters)
{
	static const struct example examples[] = {
		{ "degree", BYTES("21.5°C"), "21.5°C" },
		{ "German", BYTES("ÄÖÜäöüß"), "ÄÖÜäöüß" },
		{ "Russian", BYTES("Привет"), "Привет" },
		{ "euro and backslash", BYTES("5 € C:\\~"), "5 € C:\\~" },
		{ "Greek, Polish, arrows", BYTES("λξ łż ←↑→↓"), "λξ łż ←↑→↓" },
		{ "more than eight", BYTES("àáâãåæçèéêë"), "àáâãåæçèeee" },
		{ "slots come free", BYTES("àáâãåæçèéêë\rxyz"), "xyzãåæçèéêë" },
		{ "repeats share a slot", BYTES("ééééééééééàà"), "ééééééééééàà" },
		{ "no picture", BYTES("Việt 漢😀\ufe0f"), "Viêt ??" },
		{ "signs that the font lacks", BYTES("GROẞ ★ ⚠\ufe0f ❌ ➡\ufe0f"), "GROß * ! × →" },
		{ "BOM", BYTES("\xef\xbb\xbfGröße"), "Größe" },
		{ "decomposed", BYTES("Gro\u0308ße и\u0306 q\u0308"), "Größe й q" },
		{ "Windows-1252", BYTES("Gr\xf6\xdf" "e \x80 caf\xe9"), "Größe € café" },
		{ "UTF-16LE", BYTES("\xff\xfeG\0r\0\xf6\0\xdf\0e\0\r\0\n\0x\0"), "Größe\nx" },
		{ "UTF-16BE", BYTES("\xfe\xff\0G\0r\0\xf6\0\xdf\0e"), "Größe" },
		{ "line separator", BYTES("a\u2028b"), "a\nb" },
		{ "Hebrew points", BYTES("ש\u05c1\u05b8לו\u05b9ם"), "שלום" },
		{ "CRLF", BYTES("Größe\r\nx\r\n"), "Größe\nx" },
		{ "accent in the last column", BYTES("\033[20Ge\u0301"), "                   é" },
	};

	EXPECT_EXAMPLES(examples);
}

TEST_F(terminal, no_european_letter_falls_back_to_ascii)
{
	static const char like_ascii[] = "\u00a0АВЕКМНОРСТХЅІЈаеорсухѕіјΑΒΕΖΗΙΚΜΝΟΡΤΥΧο";
	static const u32 ranges[][2] = {
		{ 0xa0, 0xac }, { 0xae, 0x17f }, { 0x391, 0x3a1 }, { 0x3a3, 0x3ce }, { 0x400, 0x45f },
	};
	int fd = text_up(variant->rig);

	for (int i = 0; i < ARRAY_SIZE(ranges); i++) {
		for (u32 c = ranges[i][0]; c <= ranges[i][1]; c++) {
			const char letter[] = { 0xc0 | c >> 6, 0x80 | (c & 0x3f), 0 };

			show(fd, format("\r%s", letter));
			EXPECT_EQ(!!strstr(like_ascii, letter), rig_glass()->chars[0][0] < 0x7f)
				TH_LOG("%s", letter);
		}
	}
}

TEST_F(terminal, user_glyph_is_left_alone)
{
	static const u8 heart[8] = { 0x0a, 0x1f, 0x1f, 0x0e, 0x04 };
	int fd = text_up(variant->rig);
	const struct glass *glass;

	show(fd, "a\033[LG00a1f1f0e04000000;b");
	EXPECT_TRUE(wait_shown("ab", 0));

	show_bytes(fd, BYTES("\0àáâãåæçè"));
	EXPECT_TRUE(wait_shown("ab\uf000àáâãåæçe", 0));
	glass = rig_glass();
	EXPECT_EQ(0, memcmp(glass->glyphs[glass->chars[0][2] - GLASS_GLYPH], heart, 8));

	show(fd, "\033càáâãåæçè");
	EXPECT_TRUE(wait_shown("àáâãåæçè", 0));
}

TEST_F(terminal, bars_grow_evenly)
{
	static const u8 rows[] = { 0x10, 0x10, 0x18, 0x1c, 0x1c, 0x1e, 0x1e };
	int fd = text_up(variant->rig);
	const struct glass *glass;

	show(fd, "▏▎▍▌▋▊▉▀▄");
	glass = rig_glass();
	for (int x = 0; x < ARRAY_SIZE(rows); x++) {
		u32 slot = glass->chars[0][x] % GLASS_MAX_GLYPHS;

		EXPECT_EQ(GLASS_GLYPH + slot, glass->chars[0][x]);
		for (int y = 0; y < 8; y++)
			EXPECT_EQ(rows[x], glass->glyphs[slot][y]);
	}
	show(fd, "\f▁▂▃▄▅▆▇█");
	EXPECT_TRUE(wait_shown("▁▂▃▄▅▆▇█", 0));
}

TEST_F(terminal, cursor)
{
	int fd = text_up(variant->rig);

	EXPECT_EQ(0, rig_glass()->cursor);
	show(fd, "ab\ncde\033[?25h");
	EXPECT_NE(0, rig_glass()->cursor);
	show(fd, "\0337\033[Hé\0338");
	EXPECT_EQ(3, rig_glass()->cursor_x);
	EXPECT_EQ(1, rig_glass()->cursor_y);
	show(fd, "\033[?25l");
	EXPECT_EQ(0, rig_glass()->cursor);

	show(fd, "\033[Ld");
	EXPECT_TRUE(wait_shown("", 0));
	show(fd, "\033[LD");
	EXPECT_TRUE(wait_shown("éb\ncde", 0));
}

TEST_F(terminal, glass_equals_read_for_any_input)
{
	int fd = text_up(variant->rig);
	u64 seed = 1;
	char input[60];

	for (int round = 0; round < 150; round++) {
		show_bytes(fd, input, random_input(&seed, input, sizeof(input)));
		ASSERT_TRUE(wait_shown(text_read(fd), 0))
			TH_LOG("in round %d", round);
	}
}

TEST_HARNESS_MAIN
