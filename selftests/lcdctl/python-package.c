// SPDX-License-Identifier: GPL-2.0
/* The Python package. Each test runs a function of selftests/python, which judges the models' glass. */
#include "lib/background.h"
#include "lib/text.h"

BENCH_FIXTURE(python);

#define PYTHON_TEST(module, name)								\
	TEST_F(python, name)									\
	{											\
		EXPECT_STREQ("", shell_output("cd /tests/python; python3 -c 'import " #module "; "	\
					      #module "." #name "()'"));			\
	}

PYTHON_TEST(package, text_panels)
PYTHON_TEST(package, dot_panels_and_keys)
PYTHON_TEST(package, errors)
PYTHON_TEST(old_scripts, screens_are_the_originals)
PYTHON_TEST(old_scripts, the_wiring_chooses_the_panel)

TEST_HARNESS_MAIN
