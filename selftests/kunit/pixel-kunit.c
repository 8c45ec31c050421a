// SPDX-License-Identifier: GPL-2.0
/* Tables for the pure parts of the pixel core and the dot panels. */
#include <kunit/test.h>

/* The drivers export none of this. */
#include "../../drivers/lcdot24/protocol.c"
#include "../../drivers/nkk36x24/pack.c"
#include "../../drivers/pixel/convert.c"

static struct auxlcd_pixel_frame new_frame(struct kunit *test, unsigned int width,
					   unsigned int height, unsigned int planes)
{
	struct auxlcd_pixel_frame frame = { NULL, width, height, DIV_ROUND_UP(width, 8), planes };

	frame.bits = kunit_kzalloc(test, pixel_frame_size(&frame), GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, frame.bits);
	return frame;
}

static void darken(struct auxlcd_pixel_frame *frame, unsigned int x, unsigned int y)
{
	frame->bits[y * frame->pitch + x / 8] |= 0x80 >> x % 8;
}

static const struct shade_case {
	const char *name;
	unsigned int depth;
	u8 pixel[4];
	unsigned int of_two, of_four;
} shade_cases[] = {
	{ "1-bit black", 1, { 0xfe }, 1, 3 },
	{ "1-bit white", 1, { 0x01 }, 0, 0 },
	{ "last black", 8, { 42 }, 1, 3 },
	{ "first dark grey", 8, { 43 }, 1, 2 },
	{ "last dark grey", 8, { 127 }, 1, 2 },
	{ "first light grey", 8, { 128 }, 0, 1 },
	{ "last light grey", 8, { 212 }, 0, 1 },
	{ "first white", 8, { 213 }, 0, 0 },
	{ "RGB565 red", 16, { 0x00, 0xf8 }, 1, 2 },
	{ "RGB565 green", 16, { 0xe0, 0x07 }, 0, 1 },
	{ "RGB565 blue", 16, { 0x1f, 0x00 }, 1, 3 },
	{ "RGB888 red", 24, { 0, 0, 255, 255 }, 1, 2 },
	{ "XRGB8888 red", 32, { 0, 0, 255, 0 }, 1, 2 },
	{ "XRGB8888 blue, X set", 32, { 255, 0, 0, 255 }, 1, 3 },
	{ "XRGB8888 yellow", 32, { 0, 255, 255, 0 }, 0, 0 },
};

KUNIT_ARRAY_PARAM_DESC(shade, shade_cases, name);

static unsigned int shade_of(const struct auxlcd_pixel_frame *frame)
{
	unsigned int shade = 0;

	while (shade < frame->planes && frame->bits[shade] == 0x80)
		shade++;
	return shade;
}

static void a_pixel_gets_the_nearest_shade(struct kunit *test)
{
	const struct shade_case *c = test->param_value;
	const struct pixel_image image = { c->pixel, sizeof(c->pixel), c->depth };
	struct auxlcd_pixel_frame two = new_frame(test, 1, 1, 1), four = new_frame(test, 1, 1, 3);
	struct auxlcd_pixel_frame inverse = new_frame(test, 1, 1, 3);

	KUNIT_EXPECT_EQ(test, pixel_convert(&two, &image, 0), c->of_two > 0);
	KUNIT_EXPECT_FALSE(test, pixel_convert(&two, &image, 0));
	KUNIT_EXPECT_EQ(test, shade_of(&two), c->of_two);
	pixel_convert(&four, &image, 0);
	KUNIT_EXPECT_EQ(test, shade_of(&four), c->of_four);
	pixel_invert(&inverse, &four);
	KUNIT_EXPECT_EQ(test, shade_of(&inverse), 3 - c->of_four);
}

/* A glass of three by two, on which the picture's first pixel, or module, lands at @place. */
static const struct turn_case {
	const char *name;
	unsigned int rotation, place, second_place;
} turn_cases[] = {
	{ "upright", 0, 0, 1 },
	{ "a quarter anticlockwise", 90, 3, 0 },
	{ "upside down", 180, 5, 4 },
	{ "a quarter clockwise", 270, 2, 5 },
};

KUNIT_ARRAY_PARAM_DESC(turn, turn_cases, name);

static void rotation_moves_pixels_and_modules_alike(struct kunit *test)
{
	static const u8 first_is_black[] = { 0, 255, 255, 255, 255, 255 };
	const struct turn_case *c = test->param_value;
	const struct pixel_image image = { first_is_black, c->rotation % 180 ? 2 : 3, 8 };
	struct auxlcd_pixel_frame frame = new_frame(test, 3, 2, 1);

	pixel_convert(&frame, &image, c->rotation);
	for (unsigned int i = 0; i < 6; i++)
		KUNIT_EXPECT_EQ(test, auxlcd_pixel_is_dark(&frame, 0, i % 3, i / 3), i == c->place);
	KUNIT_EXPECT_EQ(test, pixel_module_number(c->place, 3, 2, c->rotation), 0);
	KUNIT_EXPECT_EQ(test, pixel_module_number(c->second_place, 3, 2, c->rotation), 1);
}

/* One dark pixel on a grid of two by two modules. */
static const struct pack_case {
	const char *name;
	unsigned int x, y;
	unsigned int nkk_byte, nkk_bits;
	unsigned int display, lcdot_byte, lcdot_bits;
} pack_cases[] = {
	{ "top left", 0, 0, 19, 0x01, 0, 4, 0x08 },
	{ "top right of the first", 35, 0, 15, 0x08, 0, 0, 0x01 },
	{ "second row, right", 35, 1, 35, 0x08, 0, 4, 0x10 },
	{ "top left of the second", 36, 0, 14, 0x01, 1, 4, 0x08 },
	{ "bottom left", 0, 47, 469, 0x01, 2, 107, 0x80 },
	{ "bottom right", 71, 47, 460, 0x08, 3, 103, 0x10 },
};

KUNIT_ARRAY_PARAM_DESC(pack, pack_cases, name);

static void expect_only(struct kunit *test, u8 *bytes, size_t size, size_t index, u8 bits)
{
	KUNIT_EXPECT_EQ(test, bytes[index], bits);
	bytes[index] = 0;
	KUNIT_EXPECT_NULL(test, memchr_inv(bytes, 0, size));
}

static void a_pixel_lands_where_the_sheets_say(struct kunit *test)
{
	struct auxlcd_pixel_frame frame = new_frame(test, 72, 48, 1);
	const struct pack_case *c = test->param_value;
	u8 bytes[4 * NKK_HEIGHT * NKK_MODULE_BYTES];

	darken(&frame, c->x, c->y);
	nkk_pack(bytes, &frame, NKK_HEIGHT);
	expect_only(test, bytes, sizeof(bytes), c->nkk_byte, c->nkk_bits);
	lcdot_pack(bytes, &frame, c->display);
	expect_only(test, bytes, LCDOT_FRAME_BYTES, c->lcdot_byte, c->lcdot_bits);
}

/* Words that are known to work on ScreenKey LC24s, which speak the same protocol. */
static const struct packet_case {
	const char *name;
	u8 command, length, data[2];
	u16 words[5];
} packet_cases[] = {
	{ "frequency 00", LCDOT_FREQUENCY, 1, { 0 }, { 0xc00, 0xfdc, 0xe00, 0xd54 } },
	{ "MUX", LCDOT_MUX, 2, { 7, 0 }, { 0xc00, 0xdde, 0xc0e, 0xe00, 0xd54 } },
	{ "colour off", LCDOT_COLOUR, 1, { 0 }, { 0xc00, 0xfda, 0xe00, 0xd54 } },
	{ "an empty frame", LCDOT_PIXELS, 0, { }, { 0xc00, 0xd00, 0xd54 } },
};

KUNIT_ARRAY_PARAM_DESC(packet, packet_cases, name);

static void lcdot_packets(struct kunit *test)
{
	const struct packet_case *c = test->param_value;
	const struct lcdot_packet packet = { c->command, c->length, { NULL, c->data } };

	for (unsigned int i = 0; i < lcdot_packet_words(&packet); i++) {
		KUNIT_EXPECT_EQ(test, lcdot_packet_word(&packet, 0, i), 0xfff);
		KUNIT_EXPECT_EQ(test, lcdot_packet_word(&packet, 1, i), c->words[i]);
	}
}

static const struct frequency_case {
	const char *name;
	u32 clock_hz;
	u8 highest, lowest;
} frequency_cases[] = {
	{ "the slowest clock", 50000, 0x00, 0x00 },
	{ "just under a row", 106000, 0x20, 0x00 },
	{ "between rows", 260000, 0x48, 0x0a },
	{ "the sheet's example", 500000, 0x68, 0x28 },
	{ "just under the fastest", 3999000, 0xc6, 0x88 },
	{ "the fastest clock", 4000000, 0xc8, 0x88 },
};

KUNIT_ARRAY_PARAM_DESC(frequency, frequency_cases, name);

static void lcdot_frequency_range(struct kunit *test)
{
	const struct frequency_case *c = test->param_value;

	KUNIT_EXPECT_EQ(test, lcdot_frequency_value(c->clock_hz, c->clock_hz, 0), c->highest);
	KUNIT_EXPECT_EQ(test, lcdot_frequency_value(c->clock_hz, c->clock_hz, LCDOT_MAX_CONTRAST),
			c->lowest);
}

static void lcdot_colours_are_all_in_the_table(struct kunit *test)
{
	static const u8 table[] = { 0x00, 0x03, 0x33, 0x0c, 0xcc, 0x0f, 0xff, 0x3f, 0xcf };

	for (unsigned int i = 0; i <= U16_MAX; i++)
		if (!memchr(table, lcdot_colour_value(i >> 8, i), sizeof(table)))
			KUNIT_FAIL_AND_ABORT(test, "red and green %04x", i);
}

static struct kunit_case pixel_cases[] = {
	KUNIT_CASE_PARAM(a_pixel_gets_the_nearest_shade, shade_gen_params),
	KUNIT_CASE_PARAM(rotation_moves_pixels_and_modules_alike, turn_gen_params),
	KUNIT_CASE_PARAM(a_pixel_lands_where_the_sheets_say, pack_gen_params),
	KUNIT_CASE_PARAM(lcdot_packets, packet_gen_params),
	KUNIT_CASE_PARAM(lcdot_frequency_range, frequency_gen_params),
	KUNIT_CASE(lcdot_colours_are_all_in_the_table),
	{ }
};

static struct kunit_suite pixel_suite = {
	.name = "auxlcd-pixel",
	.test_cases = pixel_cases,
};

kunit_test_suite(pixel_suite);

MODULE_DESCRIPTION("KUnit tables for the pixel core and the dot panels");
MODULE_LICENSE("GPL");
