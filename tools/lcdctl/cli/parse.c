// SPDX-License-Identifier: GPL-2.0
/*
 * Sorts the words of a command line into options and the rest. The rules are getopt_long()'s, but
 * for two that it cannot follow: a negative number is text, and released.c decides on abbreviations.
 */
#include <ctype.h>

#include "cli/cli.h"

struct parser {
	char **next;
	struct command_line line;
};

static NORETURN void refuse(const char *word)
{
	die_usage("there is no option %s; put -- before text that starts with a dash", word);
}

static bool is_option(const char *word)
{
	return word[0] == '-' && word[1] && !isdigit((unsigned char)word[1 + (word[1] == '.')]);
}

/* @attached is the value if that was in the option's own word, or else NULL. */
static void add_option(struct parser *parser, const char *name, const char *attached)
{
	const struct option *option = find_option(all_options(), name);
	struct command_line *line = &parser->line;
	bool needs_value = option && takes_value(option);

	if (attached && !needs_value)
		die_usage("--%s takes no value", name);
	if (!attached && needs_value && !*parser->next)
		die_usage("--%s needs a value", name);

	if (!strcmp(name, "help"))
		line->help = true;
	else if (!strcmp(name, "version"))
		line->version = true;
	else if (needs_value)
		line->options[line->option_count++] = (struct given_option){ name, attached ?: *parser->next++ };
	else
		line->options[line->option_count++] = (struct given_option){ name };
}

/* "--row" or "--row=2" */
static void parse_long(struct parser *parser, const char *word)
{
	const char *equals = strchr(word, '=');
	const char *typed = equals ? format("%.*s", (int)(equals - word - 2), word + 2) : word + 2;
	const char *name = expand_abbreviation(typed);

	if (!name && !find_option(all_options(), typed))
		refuse(word);
	add_option(parser, name ?: typed, equals ? equals + 1 : NULL);
}

/* "-r", "-r2" or "-jr2" */
static void parse_letters(struct parser *parser, const char *word)
{
	for (const char *letter = word + 1; *letter; letter++) {
		const struct option *const *option = all_options();

		while (*option && (*option)->letter != *letter)
			option++;
		if (*option && takes_value(*option)) {
			add_option(parser, (*option)->name, letter[1] ? letter + 1 : NULL);
			return;
		}
		if (!*option && *letter != 'h')
			refuse(isascii(*letter) ? format("-%c", *letter) : word);
		add_option(parser, *option ? (*option)->name : "help", NULL);
	}
}

struct command_line parse_command_line(char **words)
{
	struct parser parser = { words };
	size_t count = 0, most_options = 0;
	bool options_ended = false;

	for (; words[count]; count++)
		if (is_option(words[count]))
			most_options += words[count][1] == '-' ? 1 : strlen(words[count]);
	parser.line.options = allocate(most_options, sizeof(*parser.line.options));
	parser.line.words = allocate(count + 1, sizeof(*parser.line.words));

	while (*parser.next) {
		char *word = *parser.next++;

		if (options_ended || !is_option(word))
			parser.line.words[parser.line.word_count++] = word;
		else if (!strcmp(word, "--"))
			options_ended = true;
		else if (word[1] == '-')
			parse_long(&parser, word);
		else
			parse_letters(&parser, word);
	}
	return parser.line;
}
