// SPDX-License-Identifier: GPL-2.0
/* lcdctl's text commands on a system that lacks ICU, and on one that lacks all plugins. */
#include <sched.h>

#include "lib/lcdctl.h"
#include "lib/text.h"

FIXTURE(lacking) {};

FIXTURE_VARIANT(lacking) {
	const char *files;
};

FIXTURE_VARIANT_ADD(lacking, icu) { "$(find /lib /usr/lib -name 'libicu*')" };
FIXTURE_VARIANT_ADD(lacking, plugins) { "/usr/local/lib/auxlcd/lcdctl-*.so" };

FIXTURE_SETUP(lacking)
{
	bench_begin();
	ASSERT_EQ(0, unshare(CLONE_NEWNS));
	ASSERT_EQ(0, shell("set -e; for file in %s; do mount --bind /dev/null $file; done", variant->files));
}

FIXTURE_TEARDOWN_PARENT(lacking)
{
	if (!bench_end())
		_metadata->exit_code = KSFT_FAIL;
}

TEST_F(lacking, a_word_without_slots_gets_the_drivers_ascii)
{
	int fd = text_up("hd-20x4");
	const char *by_driver;

	show(fd, "àáâãåæçè\nЖук ψυχή");
	by_driver = format("%s", glass_text(rig_glass()));
	lcdctl("clear --row 2");
	EXPECT_STREQ("", shell_output("lcdctl line -r 2 'Жук ψυχή' || echo failed"));
	EXPECT_TRUE(wait_text(by_driver, 0));
	EXPECT_EQ(NULL, strchr(by_driver, '?'));
}

TEST_F(lacking, an_emoji_takes_one_cell)
{
	text_up("hd-20x4");
	lcdctl("line 'a🇩🇪🇫🇷b👨\u200d👩\u200d👧c👍🏽d'");
	lcdctl("line -r 2 'a🏳\ufe0f\u200d🌈b🏃🏿\u200d♀\ufe0fc🏴\U000e0067\U000e0062\U000e007fd🦄\u200de'");
	EXPECT_TRUE(wait_shown("a??b?c?d\na?b?c?d?e", 0));
}

TEST_HARNESS_MAIN
