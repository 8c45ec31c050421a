// SPDX-License-Identifier: GPL-2.0
/* From the words of a command line to a command, its options, its argument and its panel. */
#include <err.h>
#include <unistd.h>

#include "cli/cli.h"

static const struct command_line *running;

const struct command_line *running_command_line(void)
{
	return running;
}

/* Such as "line, bar or digits" */
static const char *commands_with(const char *option)
{
	const char **names;
	int count = 0;

	while (commands[count])
		count++;
	names = allocate(count + 1, sizeof(*names));
	count = 0;
	for (const struct command *const *command = commands; *command; command++)
		if (find_option((*command)->options, option))
			names[count++] = (*command)->name;
	return list_of_choices(names);
}

/* @is_default: the option was given to the batch, for whichever of its lines can use it. */
static void apply_option(const struct command *command, const struct given_option *given,
			 bool is_default)
{
	const struct option *own = find_option(command->options, given->name);
	const struct option *option = own ?: find_option(all_options(), given->name);

	if (own || command->flags & HANDS_OPTIONS_ON) {
		set_option(option, given->value);
		return;
	}
	if (option == &json_option && command->flags & REFUSES_JSON)
		die_usage("%s cannot report in JSON", command->name);

	if (is_tolerated(given->name, options.in_batch)) {
		set_option(option, given->value);
		if (!is_default && isatty(STDERR_FILENO))
			warnx("warning: --%s is an option of %s, not of %s", given->name,
			      commands_with(given->name), command->name);
	} else if (!is_default || is_released(given->name)) {
		die_usage("--%s goes only with %s", given->name, commands_with(given->name));
	}
}

static void apply_options(const struct command *command, const struct command_line *line,
			  const struct command_line *defaults)
{
	options.in_batch = defaults;
	if (options.in_batch && command->flags & NOT_IN_BATCH)
		die_usage("%s cannot run in a batch", command->name);

	for (const struct option *const *option = all_options(); *option; option++)
		unset_option(*option);
	for (int i = 0; defaults && i < defaults->option_count; i++)
		apply_option(command, &defaults->options[i], true);
	for (int i = 0; i < line->option_count; i++)
		apply_option(command, &line->options[i], false);

	if (options.in_batch && options.follow)
		die_usage("--follow goes only with a command of its own, and not in a batch");
}

static bool has_curly_quote(const char *word)
{
	wchar_t first;

	return mbtowc(&first, word, MB_CUR_MAX) > 0 && wcschr(L"“”„‘’‚«»", first);
}

static const char *join_lines(int count, char **words)
{
	size_t size = 0;
	char *text, *end;

	for (int i = 0; i < count; i++)
		size += strlen(words[i]) + 1;
	text = allocate(size + 1, 1);
	end = text;
	for (int i = 0; i < count; i++)
		end += sprintf(end, "%s\n", words[i]);
	return text;
}

static const char *find_argument(const struct command *command, int count, char **words)
{
	bool missing = !count && command->argument && !(command->flags & ARGUMENT_OPTIONAL);

	if (count > 1 && command->flags & ARGUMENTS_AS_LINES)
		return join_lines(count, words);
	if (count > 1 && has_curly_quote(words[0]))
		die_usage("curly quotes such as “ and ” do not hold words together; use \" or '");
	if (count > !!command->argument)
		die_usage("expected \"lcdctl %s%s\"; quote text that has spaces", command->name,
			  command->argument ? format(" %s", command->argument) : "");
	if (missing && (options.in_batch || isatty(STDIN_FILENO)))
		die_usage("expected \"lcdctl %s %s\"; quote text that starts with #", command->name,
			  command->argument);
	if (missing)
		return command->flags & ARGUMENT_IS_FILE ? "-" : read_argument();
	return words[0];
}

static struct panel *find_panel(const struct command *command)
{
	int kinds = command->kinds;
	struct panel *panel;

	if (!kinds || (command->needs_no_panel && command->needs_no_panel()))
		return NULL;
	/* --module means a dot panel, as only those come in chains. */
	if (command->choose_kinds)
		kinds = command->choose_kinds();
	else if (options.module >= 0 && kinds & DOT_PANEL)
		kinds = DOT_PANEL;
	panel = choose_panel(kinds);
	if (options.module >= panel->modules)
		die("%s has no module %d; its modules are 0 to %d", panel->name, options.module,
		    panel->modules - 1);
	return panel;
}

static void run_followed_line(const char *line, void *data)
{
	const struct command *command = data;

	look_for_panels_again();
	command->run(find_panel(command), line);
	show_staged();
}

static void run_following(const struct command *command, int count)
{
	struct panel *panel = find_panel(command);

	if (count)
		die_usage("with --follow, the text comes from standard input");
	/* A wrong row or a lack of permission should end it now, and not at each line. */
	if (panel && panel->kind == TEXT_PANEL)
		chosen_row(panel);
	if (panel)
		panel_file(panel);
	follow_input(run_followed_line, (void *)command);
}

static void run_parsed(const struct command *command, const struct command_line *line,
		       const struct command_line *defaults)
{
	const char *argument;

	if (!line->word_count)
		die_usage("a command is missing; see \"lcdctl --help\"");
	if (!command)
		die_usage("there is no command %s; see \"lcdctl --help\"", line->words[0]);
	apply_options(command, line, defaults);
	if (options.follow && !(command->flags & HANDS_OPTIONS_ON)) {
		run_following(command, line->word_count - 1);
		return;
	}
	argument = find_argument(command, line->word_count - 1, line->words + 1);
	running = line;
	command->run(find_panel(command), argument);
}

void run_command(char **words, const struct command_line *defaults)
{
	struct command_line *line = allocate(1, sizeof(*line));
	const struct command *command;

	*line = parse_command_line(words);
	command = line->word_count ? find_command(line->words[0]) : NULL;
	if (line->help)
		print_help(command);
	else if (line->version)
		puts("lcdctl (auxlcd) " VERSION);
	else
		run_parsed(command, line, defaults);
	flush_output();
}
