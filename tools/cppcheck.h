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
#define ASSERT_TRUE(seen) if (!(seen))
#define EXPECT_TRUE(seen) if (!(seen))
#define ASSERT_EQ(wanted, seen) if ((wanted) != (seen))
#define EXPECT_EQ(wanted, seen) if ((wanted) != (seen))
