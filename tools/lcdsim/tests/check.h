/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDSIM_TESTS_CHECK_H
#define LCDSIM_TESTS_CHECK_H

#include <kselftest_harness.h>

#include "models/rules.h"

#define NO_FAULT RULE_COUNT

static struct rule_log broken;

static inline int rules_broken(void)
{
	int count = 0;

	for (int id = 0; id < RULE_COUNT; id++)
		count += !!broken.broken[id].count;
	return count;
}

/*
 * @scenario drives a model by the book, but for the one fault that it is given.
 * A rule whose name starts with @prefix and that it cannot break fails the test.
 */
static inline bool each_rule_breaks(const char *prefix, void (*scenario)(enum rule_id fault))
{
	bool ok = true;

	for (int id = 0; id <= NO_FAULT; id++) {
		if (id != NO_FAULT && strncmp(rules[id].name, prefix, strlen(prefix)))
			continue;
		memset(&broken, 0, sizeof(broken));
		scenario(id);
		if (id == NO_FAULT ? rules_broken() : !broken.broken[id].count) {
			printf("# wrong verdict on %s\n", id == NO_FAULT ? "a clean run" : rules[id].name);
			ok = false;
		}
	}
	return ok;
}

#endif
