/* SPDX-License-Identifier: GPL-2.0 */
/* The commands of docs/recipes.md, for tests to run word for word. */
#ifndef SELFTESTS_RECIPE_H
#define SELFTESTS_RECIPE_H

#include "lib/bench.h"

#define RECIPES "/tests/recipes.md"

/* The "sh" block under @heading that has this @number, from 1. */
static inline char *recipe(const char *heading, int number)
{
	char *block = shell_output("awk '/^## / { here = $0 == \"## %s\" } /^```$/ { inside = 0 } "
				   "inside; here && /^```sh$/ { inside = ++n == %d }' " RECIPES,
				   heading, number);

	if (!*block)
		fail("the recipe \"%s\" has no block %d", heading, number);
	return block;
}

#endif
