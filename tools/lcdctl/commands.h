/* SPDX-License-Identifier: GPL-2.0 */
/*
 * How a command is described. To add one, define a struct command called NAME_command in a file of
 * its own, and add its name to cli/commands.c. The help and the completion follow from that.
 */
#ifndef LCDCTL_COMMANDS_H
#define LCDCTL_COMMANDS_H

#include "cli/option.h"
#include "panel/panel.h"

enum command_flags {
	ARGUMENT_OPTIONAL = 1,		/* a missing one is NULL, and is not read from standard input */
	ARGUMENT_IS_FILE = 2,		/* a missing one is "-" */
	ARGUMENTS_AS_LINES = 4,		/* there may be several, which are joined as lines */
	NOT_IN_BATCH = 8,
	REFUSES_JSON = 16,		/* ignoring --json would mislead a script that reads its output */
	HANDS_OPTIONS_ON = 32,		/* it runs other commands, so it takes every option */
};

struct command {
	const char *name;
	const char *argument;		/* as the help shows it, or NULL if there is none */
	const char *summary;
	/* @panel is NULL if @kinds is 0, or if needs_no_panel() says so. */
	void (*run)(struct panel *panel, const char *argument);
	int kinds;			/* of the panel that is chosen for it */
	int (*choose_kinds)(void);	/* narrows them by the options that were given; may be NULL */
	bool (*needs_no_panel)(void);	/* with the options that were given; may be NULL */
	int flags;
	const struct option *const *options;	/* from OPTIONS() */
};

/* cli/command.c: runs @words, which end in NULL. In a batch, @defaults has the batch's options. */
void run_command(char **words, const struct command_line *defaults);
/* The command line of the command that is running */
const struct command_line *running_command_line(void);

/* any/pattern.c: stages the test pattern of a text panel. */
void text_pattern(struct panel *panel, const char *argument);
/* text/rom.c: stages four characters, and prints a table to find them in. */
void show_rom_sample(struct panel *panel);
/* Has the driver use the ROM @name, or dies if the panel has no such one. */
void set_rom(struct panel *panel, const char *name);

#endif
