// SPDX-License-Identifier: GPL-2.0
/* lcdctl: the command line. */
#include <getopt.h>
#include <limits.h>
#include <locale.h>

#include "lcdctl.h"

static const char usage[] =
	"Usage: lcdctl [OPTION]... COMMAND [ARGUMENT]\n"
	"\n"
	"Any panel:\n"
	"  list                 list the panels\n"
	"  pattern              show a pattern that gives away wiring mistakes\n"
	"  screenshot [FILE]    print the screen, or save it (a dot panel's as PNG)\n"
	"  counters             show the driver's counters\n"
	"  backlight COLOUR     a name, '#rrggbb', on or off\n"
	"Text panels:\n"
	"  line TEXT            replace one row\n"
	"  marquee TEXT         run text through one row\n"
	"  bar PERCENT          draw a bar graph on one row\n"
	"  digits TEXT          show big digits, on four rows or two\n"
	"Dot panels:\n"
	"  image FILE           show a PNG, JPEG, BMP, GIF or PNM (- is standard input)\n"
	"                       of up to 64 megapixels and 256 MiB\n"
	"  label TEXT           show text as large as it fits\n"
	"\n"
	"  -p, --panel PANEL    a name, label or node (default: the first that suits)\n"
	"  -r, --row N          the row, from 1 (default: 1)\n"
	"  -m, --module N       one module of a chain, from 0 (default: all)\n"
	"  -a, --align HOW      left, centre or right\n"
	"      --step-ms N      the marquee's time a step (default: 300)\n"
	"      --count N        the marquee's passes (default: until interrupted)\n"
	"      --fit HOW        contain (the default), cover or stretch\n"
	"      --no-dither      take the nearest shade\n"
	"      --invert         swap light and dark\n"
	"      --font FILE      the label's font\n"
	"  -j, --json           report in JSON\n"
	"  -h, --help\n"
	"\n"
	"Put -- before text that starts with a dash.\n";

struct options options = { .module = -1, .step_ms = 300, .align = -1 };

static void command_pattern(const struct panel *panel, const char *argument)
{
	(panel->kind == TEXT_PANEL ? text_pattern : dot_pattern)(panel);
}

static const struct command {
	const char *name;
	void (*run)(const struct panel *panel, const char *argument);
	int kinds;
	const char *argument;	/* in brackets if it is optional */
	enum align align;
} commands[] = {
	{ "list", command_list },
	{ "pattern", command_pattern, TEXT_PANEL | DOT_PANEL, NULL, ALIGN_CENTRE },
	{ "screenshot", command_screenshot, TEXT_PANEL | DOT_PANEL, "[FILE]" },
	{ "counters", command_counters, TEXT_PANEL | DOT_PANEL },
	{ "backlight", command_backlight, TEXT_PANEL | DOT_PANEL, "COLOUR" },
	{ "line", command_line, TEXT_PANEL, "TEXT" },
	{ "marquee", command_marquee, TEXT_PANEL, "TEXT" },
	{ "bar", command_bar, TEXT_PANEL, "PERCENT" },
	{ "digits", command_digits, TEXT_PANEL, "TEXT" },
	{ "image", command_image, DOT_PANEL, "FILE" },
	{ "label", command_label, DOT_PANEL, "TEXT", ALIGN_CENTRE },
};

static int parse_choice(const char *what, const char *text, const char *const names[3])
{
	for (int i = 0; i < 3; i++)
		if (!strcmp(text, names[i]))
			return i;
	die_usage("%s must be %s, %s or %s", what, names[0], names[1], names[2]);
}

static void parse_options(int argc, char **argv)
{
	static const char *const aligns[] = { "left", "centre", "right" };
	static const char *const fits[] = { "contain", "cover", "stretch" };
	static const struct option known[] = {
		{ "panel", 1, NULL, 'p' }, { "row", 1, NULL, 'r' }, { "module", 1, NULL, 'm' },
		{ "align", 1, NULL, 'a' }, { "step-ms", 1, NULL, 'S' }, { "count", 1, NULL, 'C' },
		{ "fit", 1, NULL, 'F' }, { "no-dither", 0, NULL, 'D' }, { "invert", 0, NULL, 'I' },
		{ "font", 1, NULL, 'T' }, { "json", 0, NULL, 'j' }, { "help", 0, NULL, 'h' }, { }
	};
	int option;

	while ((option = getopt_long(argc, argv, "p:r:m:a:jh", known, NULL)) != -1) {
		switch (option) {
		case 'p':
			options.panel = optarg;
			break;
		case 'r':
			options.row = parse_number("--row", optarg, 1, 99);
			break;
		case 'm':
			options.module = parse_number("--module", optarg, 0, 99);
			break;
		case 'a':
			options.align = strcmp(optarg, "center") ?
					parse_choice("--align", optarg, aligns) : ALIGN_CENTRE;
			break;
		case 'S':
			options.step_ms = parse_number("--step-ms", optarg, 1, 60000);
			break;
		case 'C':
			options.count = parse_number("--count", optarg, 1, INT_MAX);
			break;
		case 'F':
			options.fit = parse_choice("--fit", optarg, fits);
			break;
		case 'D':
			options.no_dither = true;
			break;
		case 'I':
			options.invert = true;
			break;
		case 'T':
			options.font = optarg;
			break;
		case 'j':
			options.json = true;
			break;
		case 'h':
			fputs(usage, stdout);
			exit(EXIT_SUCCESS);
		default:
			exit(EXIT_USAGE);
		}
	}
}

static const struct command *parse_command(int count, char **words)
{
	if (!count)
		die_usage("a command is missing; see \"lcdctl --help\"");
	for (const struct command *c = commands; c < commands + ARRAY_SIZE(commands); c++) {
		if (strcmp(c->name, words[0]))
			continue;
		if (count > 1 + !!c->argument || (count == 1 && c->argument && *c->argument != '['))
			die_usage("expected \"lcdctl %s%s\"; quote text that has spaces", c->name,
				  c->argument ? format(" %s", c->argument) : "");
		return c;
	}
	die_usage("there is no command %s; see \"lcdctl --help\"", words[0]);
}

int main(int argc, char **argv)
{
	const struct panel *panel = NULL;
	const struct command *command;

	/* Panels take UTF-8 whatever the locale, which under cron is plain C. */
	if (!setlocale(LC_CTYPE, "C.UTF-8"))
		die("the locale C.UTF-8 is missing");
	parse_options(argc, argv);
	command = parse_command(argc - optind, argv + optind);
	if (options.align < 0)
		options.align = command->align;

	if (command->kinds) {
		/* Only dot panels come in chains. */
		panel = choose_panel(options.module >= 0 && command->kinds & DOT_PANEL ?
				     DOT_PANEL : command->kinds);
		if (options.module >= panel->modules)
			die("%s has no module %d; its modules are 0 to %d", panel->name,
			    options.module, panel->modules - 1);
	}
	command->run(panel, argv[optind + 1]);
	if (fflush(stdout) || ferror(stdout))
		die_errno("writing the output");
	return EXIT_SUCCESS;
}
