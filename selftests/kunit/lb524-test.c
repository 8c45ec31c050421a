// SPDX-License-Identifier: GPL-2.0
/* Tables for the LB524's plans and replies. They are not exported, so they are included. */
#include <kunit/test.h>

#include "../../drivers/lb524/protocol.c"
#include "../../drivers/lb524/reply.c"

/* A string that may hold NULs */
struct bytes {
	const char *data;
	size_t length;
};

#define BYTES(literal) { literal, sizeof(literal) - 1 }

struct planned {
	struct lb524_plan plan;
	struct lb524_glass glass;
	struct auxlcd_text_frame frame;
};

static int start_cleared(struct kunit *test)
{
	struct planned *state = kunit_kzalloc(test, sizeof(*state), GFP_KERNEL);

	if (!state)
		return -ENOMEM;
	lb524_plan_clear(&state->plan, &state->glass);
	state->plan.length = 0;
	test->priv = state;
	return 0;
}

static void expect_plan(struct kunit *test, const char *bytes)
{
	struct planned *state = test->priv;
	size_t length = strlen(bytes);

	KUNIT_ASSERT_EQ(test, state->plan.length, length);
	KUNIT_EXPECT_MEMEQ(test, state->plan.bytes, bytes, length);
}

static const struct move_case {
	const char *name;
	int from, to;
	const char *bytes;
} move_cases[] = {
	{ "stay", 7, 7, "" },
	{ "left", 7, 5, "\x08\x08" },
	{ "over the edge", 19, 20, "\x09" },
	{ "down", 7, 47, "\x0a\x0a" },
	{ "next row", 30, 41, "\x0d\x0a\x09" },
	{ "near home", -1, 20, "\x16\x0a" },
	{ "far", 0, 79, "\x1f\x24\x14\x04" },
};

KUNIT_ARRAY_PARAM_DESC(move, move_cases, name);

static void test_move(struct kunit *test)
{
	const struct move_case *c = test->param_value;
	struct planned *state = test->priv;

	move(&state->plan, &small_font, c->from, c->to);
	expect_plan(test, c->bytes);
}

/* Section 4.4 */
static void test_the_sheets_psi(struct kunit *test)
{
	static const u8 psi[] = { 0x0e, 0x04, 0x15, 0x15, 0x0e, 0x04, 0x04, 0x0e };
	struct planned *state = test->priv;

	memcpy(state->frame.glyphs[0], psi, sizeof(psi));
	download(&state->plan, &state->frame, BIT(0));
	expect_plan(test, "\x1b\x26\x01\xf8\x01\x0c\x91\xff\x91\x0c");
}

/* Section 4.2.1, after the clear that takes the text away */
static void test_the_sheets_dots(struct kunit *test)
{
	static const u8 picture[LB524_GRAPH_BYTES] = { 0xa3 };
	struct planned *state = test->priv;

	lb524_plan_picture(&state->plan, &state->glass, picture);
	expect_plan(test, "\x15\x05\x01\x01\xa3");
}

static const struct reply_case {
	const char *name;
	enum lb524_query query;
	struct bytes bytes;
	const char *text;
	int error;
} reply_cases[] = {
	{ "identity", LB524_QUERY_IDENTITY, BYTES("D,2,IEE,35964,-01\rx"), "D,2,IEE,35964,-01" },
	{ "identity cut short", LB524_QUERY_IDENTITY, BYTES("D,2"), NULL, -EPROTO },
	{ "identity with an escape", LB524_QUERY_IDENTITY, BYTES("\033[2J\r"), NULL, -EPROTO },
	{ "identity without end", LB524_QUERY_IDENTITY,
	  BYTES("0123456789012345678901234567890123456789\r"), NULL, -EPROTO },
	{ "last cell", LB524_QUERY_CURSOR, BYTES("\x74"), "4 20" },
	{ "no such cell", LB524_QUERY_CURSOR, BYTES("\x15"), NULL, -EPROTO },
	{ "capacity and noise", LB524_QUERY_CAPACITY, BYTES("\x50\xff"), "80" },
	{ "software", LB524_QUERY_SOFTWARE, BYTES("\0\r\xff"), "00 0d ff" },
	{ "silence", LB524_QUERY_CHARACTER, BYTES(""), NULL, -ETIMEDOUT },
};

KUNIT_ARRAY_PARAM_DESC(reply, reply_cases, name);

static void test_reply(struct kunit *test)
{
	const struct reply_case *c = test->param_value;
	struct lb524_reply reply = { .query = c->query };
	char text[LB524_REPLY_TEXT_MAX];

	lb524_reply_take(&reply, c->bytes.data, c->bytes.length);
	KUNIT_ASSERT_EQ(test, lb524_reply_text(&reply, text), c->error ?: (int)strlen(c->text));
	if (!c->error)
		KUNIT_EXPECT_STREQ(test, text, c->text);
}

static struct kunit_case lb524_cases[] = {
	KUNIT_CASE_PARAM(test_move, move_gen_params),
	KUNIT_CASE(test_the_sheets_psi),
	KUNIT_CASE(test_the_sheets_dots),
	KUNIT_CASE_PARAM(test_reply, reply_gen_params),
	{ }
};

static struct kunit_suite lb524_suite = {
	.name = "auxlcd-lb524",
	.init = start_cleared,
	.test_cases = lb524_cases,
};

kunit_test_suite(lb524_suite);

MODULE_DESCRIPTION("Tests of the LB524's pure parts");
MODULE_LICENSE("GPL");
