// SPDX-License-Identifier: GPL-2.0
/* The list of commands, and the options that they have between them. */
#include "cli/cli.h"

/* In the order of the help */
#define COMMANDS(X)	\
	X(list)		\
	X(setup)	\
	X(preflight)	\
	X(doctor)	\
	X(virtual)	\
	X(attach)	\
	X(watch)	\
	X(pattern)	\
	X(clear)	\
	X(backlight)	\
	X(screenshot)	\
	X(counters)	\
	X(keys)		\
	X(sleep)	\
	X(wake)		\
	X(batch)	\
	X(line)		\
	X(page)		\
	X(marquee)	\
	X(bar)		\
	X(digits)	\
	X(popup)	\
	X(menu)		\
	X(glyph)	\
	X(rom)		\
	X(till)		\
	X(image)	\
	X(label)	\
	X(deck)

#define DECLARE(name)	extern const struct command name##_command;
#define ADDRESS(name)	&name##_command,

COMMANDS(DECLARE)

const struct command *const commands[] = { COMMANDS(ADDRESS) NULL };

const struct command *find_command(const char *name)
{
	for (const struct command *const *command = commands; *command; command++)
		if (!strcmp((*command)->name, name))
			return *command;
	return NULL;
}

const struct option *find_option(const struct option *const *list, const char *name)
{
	for (; list && *list; list++)
		if (!strcmp((*list)->name, name))
			return *list;
	return NULL;
}

const struct option *const *all_options(void)
{
	static const struct option **list;
	int count = 0;

	if (list)
		return list;
	for (const struct command *const *command = commands; *command; command++) {
		for (const struct option *const *own = (*command)->options; own && *own; own++) {
			int known = 0;

			while (known < count && list[known] != *own)
				known++;
			if (known < count)
				continue;
			list = reallocate(list, count + 2, sizeof(*list));
			list[count++] = *own;
			list[count] = NULL;
		}
	}
	return list;
}
