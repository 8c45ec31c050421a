/* SPDX-License-Identifier: GPL-2.0 */
/* How an option is described, and the options that several commands share. */
#ifndef LCDCTL_OPTION_H
#define LCDCTL_OPTION_H

#include "lcdctl.h"

/*
 * Two commands may each have an option of the same name. Either both take a value or neither does,
 * since options may come before the command's name.
 */
struct option {
	const char *name;
	const char *value;		/* as the help shows it; NULL if it takes none, or has @choices */
	const char *help;
	char letter;			/* of its short form, or 0 */

	/* Where its value goes. One of these is set. */
	bool *flag;
	const char **text;
	struct size *size;
	int *number;

	/* How a @number is read. The first of these that is set applies. */
	int (*parse)(const char *text);
	const char *const *choices;	/* the number is the place in this list, which ends in NULL */
	int least, most;		/* the range of a whole number */
	int constant;			/* what an option without a value stores */
	int unset;			/* the number when the option is not given */
};

#define MAX_STEP_MS	60000

#define OPTIONS(...)	((const struct option *const []){ __VA_ARGS__, NULL })
#define CHOICES(...)	((const char *const []){ __VA_ARGS__, NULL })

/* cli/shared.c */
extern const struct option panel_option, row_option, module_option, align_option, json_option;
extern const struct option invert_option, follow_option, font_option;

/* cli/option.c */
bool takes_value(const struct option *option);
void set_option(const struct option *option, const char *value);
void unset_option(const struct option *option);
int parse_choice(const struct option *option, const char *text);
int parse_seconds(const char *what, const char *text, double least, double most);

struct command_line;

#endif
