/* SPDX-License-Identifier: GPL-2.0 */
/* The parts of the command line's machinery. command.c calls the others. */
#ifndef LCDCTL_CLI_H
#define LCDCTL_CLI_H

#include "commands.h"

/* commands.c: both lists end in NULL. */
extern const struct command *const commands[];
const struct option *const *all_options(void);
const struct command *find_command(const char *name);
/* The option called @name among @list, which may be NULL */
const struct option *find_option(const struct option *const *list, const char *name);

/* parse.c */
struct given_option {
	const char *name;	/* in full */
	const char *value;
};

struct command_line {
	struct given_option *options;
	int option_count;
	char **words;		/* the command's name and its arguments, and then NULL */
	int word_count;
	bool help, version;
};

struct command_line parse_command_line(char **words);

/* released.c */
const char *expand_abbreviation(const char *start);
bool is_released(const char *name);
bool is_tolerated(const char *name, bool in_batch);

/* help.c: without a command, it lists them all. */
void print_help(const struct command *command);

#endif
