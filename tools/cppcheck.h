/* SPDX-License-Identifier: GPL-2.0 */
/* The kernel's test harness, as plainly as cppcheck needs it in order to see the tests. */
#define TEST(name) void name(void)
#define TEST_F(fixture, name) void fixture##name(const struct fixture *variant)
#define TEST_F_TIMEOUT(fixture, name, seconds) TEST_F(fixture, name)
#define TEST_HARNESS_MAIN
#define FIXTURE(name) struct name##_data
#define FIXTURE_SETUP(name) void name##_setup(void)
#define FIXTURE_TEARDOWN_PARENT(name) void name##_teardown(void)
#define FIXTURE_VARIANT(name) struct name
#define FIXTURE_VARIANT_ADD(fixture, name) const struct fixture fixture##_##name =
#define TH_LOG(...) printf(__VA_ARGS__)
#define SKIP(statement, ...) do { printf(__VA_ARGS__); statement; } while (0)

#define ASSERT_TRUE(a) if (!(a))
#define ASSERT_FALSE(a) if (a)
#define ASSERT_NULL(a) if (a)
#define ASSERT_EQ(a, b) if (!((a) == (b)))
#define ASSERT_NE(a, b) if (!((a) != (b)))
#define ASSERT_LT(a, b) if (!((a) < (b)))
#define ASSERT_LE(a, b) if (!((a) <= (b)))
#define ASSERT_GT(a, b) if (!((a) > (b)))
#define ASSERT_GE(a, b) if (!((a) >= (b)))
#define ASSERT_STREQ(a, b) if (strcmp(a, b))
#define ASSERT_STRNE(a, b) if (!strcmp(a, b))

#define EXPECT_TRUE(a) if (!(a))
#define EXPECT_FALSE(a) if (a)
#define EXPECT_NULL(a) if (a)
#define EXPECT_EQ(a, b) if (!((a) == (b)))
#define EXPECT_NE(a, b) if (!((a) != (b)))
#define EXPECT_LT(a, b) if (!((a) < (b)))
#define EXPECT_LE(a, b) if (!((a) <= (b)))
#define EXPECT_GT(a, b) if (!((a) > (b)))
#define EXPECT_GE(a, b) if (!((a) >= (b)))
#define EXPECT_STREQ(a, b) if (strcmp(a, b))
#define EXPECT_STRNE(a, b) if (!strcmp(a, b))
