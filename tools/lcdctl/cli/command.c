// SPDX-License-Identifier: GPL-2.0
/* From the words of a command line to a command, its argument and its panel. */
#include <unistd.h>

#include "commands.h"

#define OPTIONAL	1	/* its argument */
#define TAKES_FILE	2	/* for which "-" is standard input */
#define PREVIEWS	4	/* takes --output */
#define STANDS_ALONE	8	/* not in a batch */
#define FOLLOWS		16	/* takes --follow */
#define MANY		32	/* takes several arguments, and gets them as lines */
#define NO_JSON		64

static void command_pattern(struct panel *panel, const char *argument)
{
	(panel->kind == TEXT_PANEL ? text_pattern : dot_pattern)(panel, argument);
}

static void command_clear(struct panel *panel, const char *argument)
{
	(panel->kind == TEXT_PANEL ? text_clear : dot_clear)(panel, argument);
}

static const struct command {
	const char *name;
	command_fn *run;
	int kinds;
	const char *argument;
	int flags;
} commands[] = {
	{ "list", command_list },
	{ "doctor", command_doctor, .flags = STANDS_ALONE | NO_JSON },
	{ "setup", command_setup, .flags = STANDS_ALONE | NO_JSON },
	{ "pattern", command_pattern, ANY_PANEL },
	{ "clear", command_clear, ANY_PANEL },
	{ "backlight", command_backlight, ANY_PANEL, "LIGHT" },
	{ "screenshot", command_screenshot, ANY_PANEL, "[FILE]", OPTIONAL },
	{ "counters", command_counters, ANY_PANEL },
	{ "keys", command_keys, .flags = STANDS_ALONE },
	{ "sleep", command_sleep, ANY_PANEL },
	{ "wake", command_wake, ANY_PANEL },
	{ "batch", command_batch, 0, "[FILE]", OPTIONAL | STANDS_ALONE },
	{ "line", command_line, TEXT_PANEL, "TEXT", FOLLOWS },
	{ "page", command_page, TEXT_PANEL, "TEXT...", MANY },
	{ "marquee", command_marquee, TEXT_PANEL, "TEXT" },
	{ "bar", command_bar, TEXT_PANEL, "PERCENT", FOLLOWS },
	{ "digits", command_digits, TEXT_PANEL, "TEXT", FOLLOWS },
	{ "rom", command_rom, TEXT_PANEL, "[NAME]", OPTIONAL },
	{ "image", command_image, DOT_PANEL, "FILE", TAKES_FILE | PREVIEWS },
	{ "label", command_label, DOT_PANEL, "TEXT", PREVIEWS | FOLLOWS },
};

static const struct command *find_command(const char *name)
{
	if (!name)
		die_usage("a command is missing; see \"lcdctl --help\"");
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (!strcmp(commands[i].name, name))
			return &commands[i];
	die_usage("there is no command %s; see \"lcdctl --help\"", name);
}

static void check_options(const struct command *command)
{
	if (options.in_batch && command->flags & STANDS_ALONE)
		die_usage("%s cannot run in a batch", command->name);
	/* A batch only hands its options on. */
	if (command->run == command_batch)
		return;
	if (options.output && !(command->flags & PREVIEWS))
		die_usage("--output goes only with image or label");
	if (options.width && !options.output && !options.in_batch && command->run != command_setup)
		die_usage("--size goes only with --output");
	if (options.json && command->flags & NO_JSON)
		die_usage("%s cannot report in JSON", command->name);
	if (options.follow && (options.in_batch || !(command->flags & FOLLOWS)))
		die_usage("--follow goes only with line, label, bar or digits, and not in a batch");
	if (options.scroll && command->run != command_line && !options.in_batch)
		die_usage("--scroll goes only with line");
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
	bool missing = !count && command->argument && !(command->flags & OPTIONAL);

	if (count > 1 && command->flags & MANY)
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
		return command->flags & TAKES_FILE ? "-" : read_argument();
	return words[0];
}

static struct panel *find_panel(const struct command *command)
{
	int kinds = command->kinds;
	struct panel *panel;

	if (!kinds || options.output)
		return NULL;
	/* Only dot panels come in chains. */
	if (options.module >= 0 && kinds & DOT_PANEL)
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

void run_command(int count, char **words)
{
	int first = parse_options(count, words);

	if (options.help) {
		print_help();
	} else if (options.version) {
		puts("lcdctl (auxlcd) " VERSION);
	} else {
		const struct command *command = find_command(words[first]);

		check_options(command);
		if (options.follow && command->flags & FOLLOWS) {
			run_following(command, count - first - 1);
		} else {
			const char *argument = find_argument(command, count - first - 1, words + first + 1);

			command->run(find_panel(command), argument);
		}
	}
	flush_output();
}
