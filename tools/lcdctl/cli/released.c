// SPDX-License-Identifier: GPL-2.0
/*
 * Up to version 0.3.0, every command took every option, and any option could be abbreviated.
 * Scripts may rely on both, so the options of that time keep those freedoms. An option that is not
 * in this table must be written in full, and only its own commands take it. So a new option never
 * changes what an old command line means, and the table never grows.
 */
#include "cli/cli.h"

#define RELEASES	3

/* What a command does with an option that is not its own */
enum elsewhere { TOLERATED, TOLERATED_IN_BATCH, REFUSED };

static const struct released_option {
	const char *name;
	int release;	/* the first that had it */
	enum elsewhere elsewhere;
} released[] = {
	{ "panel", 1 }, { "row", 1 }, { "module", 1 }, { "align", 1 }, { "step-ms", 1 },
	{ "count", 1 }, { "fit", 1 }, { "no-dither", 1 }, { "invert", 1 }, { "font", 1 },
	{ "json", 1 }, { "help", 1 },

	{ "dither", 2 }, { "animate", 2 }, { "icon", 2 }, { "output", 2, REFUSED },
	{ "size", 2, TOLERATED_IN_BATCH }, { "version", 2 },

	{ "shades", 3 }, { "treatment", 3 }, { "language", 3 }, { "scroll", 3, TOLERATED_IN_BATCH },
	{ "follow", 3, REFUSED }, { "grab", 3 }, { "hold", 3 }, { "sleep-after", 3 }, { "rotary", 3 },
	{ "bus", 3 }, { "address", 3 }, { "driver", 3 }, { "rom", 3 }, { "yes", 3 }, { "save", 3 },
};

/*
 * Returns the only option that began with @start in the earliest release that had any, or NULL.
 * So "s" is "step-ms", although "size" and "save" came later, and "f" was never an abbreviation.
 */
const char *expand_abbreviation(const char *start)
{
	for (int release = 1; release <= RELEASES; release++) {
		const char *match = NULL;
		int matches = 0;

		for (size_t i = 0; i < ARRAY_SIZE(released); i++) {
			if (released[i].release == release && starts_with(released[i].name, start)) {
				match = released[i].name;
				matches++;
			}
		}
		if (matches)
			return matches == 1 ? match : NULL;
	}
	return NULL;
}

static const struct released_option *find_released(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(released); i++)
		if (!strcmp(released[i].name, name))
			return &released[i];
	return NULL;
}

bool is_released(const char *name)
{
	return find_released(name);
}

/* Whether a command that does not have the option @name runs all the same. */
bool is_tolerated(const char *name, bool in_batch)
{
	const struct released_option *option = find_released(name);

	return option && (option->elsewhere == TOLERATED ||
			  (option->elsewhere == TOLERATED_IN_BATCH && in_batch));
}
