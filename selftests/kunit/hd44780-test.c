// SPDX-License-Identifier: GPL-2.0
/* Tables for the HD44780's plans. They are not exported, so they are included. */
#include <kunit/test.h>

#include "../../drivers/hd44780/protocol.c"

/* Each step is written as its controllers, "c", "d" or "s" for one strobe, and its value. */
static const char *describe(struct kunit *test, const struct hd44780_planner *planner)
{
	char *text = kunit_kzalloc(test, 6 * HD44780_STEPS_MAX, GFP_KERNEL), *end = text;

	KUNIT_ASSERT_NOT_NULL(test, text);
	for (unsigned int i = 0; i < planner->count; i++) {
		const struct hd44780_step *step = &planner->steps[i];

		end += sprintf(end, "%s%d%c%02x", i ? " " : "", step->controllers,
			       step->is_data ? 'd' : step->one_strobe ? 's' : 'c', step->value);
	}
	return text;
}

static const struct plan_case {
	const char *name;
	struct hd44780_module module;
	struct auxlcd_text_diff diff;
	const char *steps;
} plan_cases[] = {
	{ "nothing", { 20, 4, 20, 1 }, { }, "" },
	{ "row 0 runs into row 2", { 20, 4, 20, 1 }, { { BIT(19), 0, BIT(0) } }, "1c93 1d78 1d78" },
	{ "row 2 runs into row 1", { 20, 4, 20, 1 }, { { 0, BIT(0), BIT(19) } }, "1ca7 1d78 1d78" },
	{ "but not on a WS0010", { 20, 4, 20, 1, .is_ws0010 = true }, { { 0, BIT(0), BIT(19) } },
	  "1ca7 1d78 1cc0 1d78" },
	{ "16x4", { 16, 4, 16, 1 }, { { 0, 0, 0, BIT(1) } }, "1cd1 1d78" },
	{ "40x4", { 40, 4, 40, 2 }, { { 0, 0, 0, BIT(1) } }, "2cc1 2d78" },
	{ "16x1 of either kind", { 16, 1, 8, 1, .maybe_split = true }, { { BIT(8) } },
	  "1cc0 1d78 1c88 1d78" },
	{ "a glyph goes to both controllers", { 40, 4, 40, 2 }, { .glyphs = BIT(1) },
	  "3c48 3d00 3d00 3d00 3d00 3d00 3d00 3d00 3d00" },
	{ "repair on four lines", { 16, 2, 16, 1 }, { .repair = true },
	  "1s60 1s38 1s80 1s28 1c28 1c06 1c02 1c0c" },
	{ "repair on eight", { 16, 2, 16, 1, .eight_bits = true }, { .repair = true },
	  "1s80 1s38 1s38 1s38 1c38 1c06 1c02 1c0c" },
};

KUNIT_ARRAY_PARAM_DESC(plan, plan_cases, name);

static void test_plan(struct kunit *test)
{
	struct hd44780_planner *planner = kunit_kzalloc(test, sizeof(*planner), GFP_KERNEL);
	struct auxlcd_text_frame frame = { .flags = AUXLCD_DISPLAY_ON | AUXLCD_TWO_LINES };
	const struct plan_case *c = test->param_value;

	KUNIT_ASSERT_NOT_NULL(test, planner);
	for (int y = 0; y < AUXLCD_MAX_ROWS; y++)
		memset16(frame.codes[y], 'x', AUXLCD_MAX_COLUMNS);
	planner->module = c->module;
	hd44780_plan_start(planner);
	hd44780_plan_frame(planner, &frame, &(struct auxlcd_text_diff){ });

	hd44780_plan_frame(planner, &frame, &c->diff);
	KUNIT_EXPECT_STREQ(test, describe(test, planner), c->steps);
}

static struct kunit_case hd44780_cases[] = {
	KUNIT_CASE_PARAM(test_plan, plan_gen_params),
	{ }
};

static struct kunit_suite hd44780_suite = {
	.name = "auxlcd-hd44780",
	.test_cases = hd44780_cases,
};

kunit_test_suite(hd44780_suite);

MODULE_DESCRIPTION("Tests of the HD44780's pure parts");
MODULE_LICENSE("GPL");
