// SPDX-License-Identifier: GPL-2.0
/* The help, from the commands' own descriptions. The bash completion reads it. */
#include "cli/cli.h"

#define LEFT_WIDTH	22

static void print_entry(const char *left, const char *right)
{
	if (strlen(left) > LEFT_WIDTH)
		printf("  %s\n  %*s  %s\n", left, LEFT_WIDTH, "", right);
	else
		printf("  %-*s  %s\n", LEFT_WIDTH, left, right);
}

static const char *with_argument(const struct command *command)
{
	return command->argument ? format("%s %s", command->name, command->argument) : command->name;
}

/* The commands for panels of these @kinds. Those that choose no panel count as for any. */
static void print_section(const char *title, int kinds)
{
	printf("%s:\n", title);
	for (const struct command *const *command = commands; *command; command++)
		if (((*command)->kinds ?: ANY_PANEL) == kinds)
			print_entry(with_argument(*command), (*command)->summary);
}

static void print_commands(void)
{
	puts("Usage: lcdctl [OPTION]... COMMAND [ARGUMENT]\n");
	print_section("Any panel", ANY_PANEL);
	print_section("Text panels", TEXT_PANEL);
	print_section("Dot panels", DOT_PANEL);
	puts("\n\"lcdctl COMMAND --help\" lists a command's options.\n"
	     "\"lcdctl --version\" shows the version.");
}

static void print_option(const struct option *option)
{
	const char *left = format("%s --%s", option->letter ? format("-%c,", option->letter) : "   ",
				  option->name);

	if (option->value)
		left = format("%s %s", left, option->value);
	for (int i = 0; option->choices && option->choices[i]; i++)
		left = format("%s%c%s", left, i ? '|' : ' ', option->choices[i]);
	print_entry(left, option->help);
}

void print_help(const struct command *command)
{
	if (!command) {
		print_commands();
		return;
	}

	printf("Usage: lcdctl [OPTION]... %s\n%s\n\n", with_argument(command), command->summary);
	for (const struct option *const *option = command->options; option && *option; option++)
		print_option(*option);
	print_entry("-h, --help", "show this help");

	if (command->flags & HANDS_OPTIONS_ON)
		puts("\nAny other command's option is a default for each line.");
	if (command->argument && !(command->flags & ARGUMENT_OPTIONAL))
		puts("\nA missing argument is read from standard input.\n"
		     "Put -- before one that starts with a dash.");
}
