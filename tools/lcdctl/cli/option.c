// SPDX-License-Identifier: GPL-2.0
/* Reads an option's value, and stores it where the option's description says. */
#include <strings.h>

#include "cli/option.h"

#define LARGEST_SIZE	2048

bool takes_value(const struct option *option)
{
	return option->value || option->choices;
}

int parse_choice(const struct option *option, const char *text)
{
	for (int i = 0; option->choices[i]; i++)
		if (!strcasecmp(text, option->choices[i]))
			return i;
	die_usage("--%s must be %s", option->name, list_of_choices(option->choices));
}

/* Such as "3" or "0.5". Returns milliseconds. */
int parse_seconds(const char *what, const char *text, double least, double most)
{
	char *end;
	double seconds = strtod(text, &end);

	if (end == text || *end || !(seconds >= least && seconds <= most))
		die_usage("%s must be a number of seconds from %g to %g", what, least, most);
	return 1000 * seconds + 0.5;
}

static struct size parse_size(const struct option *option, const char *text)
{
	const char *cross = strpbrk(text, "xX");
	struct size size;

	if (!cross)
		die_usage("--%s must be a width and a height, such as 36x24", option->name);
	size.width = parse_number(format("the width in --%s", option->name),
				  format("%.*s", (int)(cross - text), text), 1, LARGEST_SIZE);
	size.height = parse_number(format("the height in --%s", option->name), cross + 1, 1,
				   LARGEST_SIZE);
	return size;
}

static int number_of(const struct option *option, const char *value)
{
	if (option->parse)
		return option->parse(value);
	if (option->choices)
		return parse_choice(option, value);
	if (option->value)
		return parse_number(format("--%s", option->name), value, option->least, option->most);
	return option->constant;
}

void set_option(const struct option *option, const char *value)
{
	if (option->flag)
		*option->flag = true;
	else if (option->text)
		*option->text = value;
	else if (option->size)
		*option->size = parse_size(option, value);
	else
		*option->number = number_of(option, value);
}

void unset_option(const struct option *option)
{
	if (option->flag)
		*option->flag = false;
	else if (option->text)
		*option->text = NULL;
	else if (option->size)
		*option->size = (struct size){ 0, 0 };
	else
		*option->number = option->unset;
}
