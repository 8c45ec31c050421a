// SPDX-License-Identifier: GPL-2.0
/* The options, and the help. The bash completion reads the help. */
#include <ctype.h>
#include <getopt.h>
#include <limits.h>
#include <strings.h>

#include "lcdctl.h"

#define LARGEST_OUTPUT	2048

static const char help[] =
	"Usage: lcdctl [OPTION]... COMMAND [ARGUMENT]\n"
	"\n"
	"Any panel:\n"
	"  list                 list the panels\n"
	"  doctor               say what is wrong with the set-up, and what to do\n"
	"  pattern              show a pattern that gives away wiring mistakes\n"
	"  clear                clear the panel, or one row or module\n"
	"  backlight LIGHT      on, off, a per cent, a colour's name or '#rrggbb'\n"
	"  screenshot [FILE]    print the screen, or save it (a dot panel's as PNG)\n"
	"  counters             show the driver's counters\n"
	"  keys                 print a line for each press and release of a key\n"
	"  sleep                darken the panel and its lights\n"
	"  wake                 bring them back, with whatever was drawn meanwhile\n"
	"  batch [FILE]         run commands, one a line, as they arrive\n"
	"Text panels:\n"
	"  line TEXT            replace one row\n"
	"  page TEXT...         wrap paragraphs at words, and show them page by page\n"
	"  marquee TEXT         run text through one row\n"
	"  bar PERCENT          draw a bar graph on one row\n"
	"  digits TEXT          show big digits, on four rows or two\n"
	"  rom [NAME]           find out which character ROM the module has, or set it\n"
	"  setup                find an I2C module, try it, and offer its line for config.txt\n"
	"Dot panels:\n"
	"  image FILE           show a PNG, JPEG, GIF, WebP, SVG, BMP, ICO, TIFF, XBM or\n"
	"                       PNM (- is standard input); the manual has the limits\n"
	"  label TEXT           show text as large as it fits\n"
	"\n"
	"  -p, --panel PANEL    a name, label or node (default: the first that suits)\n"
	"  -r, --row N          the row, from 1 (default: 1)\n"
	"  -m, --module N       one module of a chain, from 0 (default: all)\n"
	"  -a, --align HOW      left, centre or right\n"
	"      --step-ms N      the time of a marquee's step (default: 300), or of a page (3000)\n"
	"      --count N        passes of a marquee or an animation, or lines of keys\n"
	"                       (default: until interrupted)\n"
	"      --scroll         let a line that is too long slide by itself\n"
	"      --follow         with line, label, bar or digits: show each line of\n"
	"                       standard input as it comes\n"
	"      --grab           keep the keys from the console and from other programs\n"
	"      --hold MS        also report a key that has been down this long\n"
	"      --sleep-after S  sleep when no key has been pressed for S seconds\n"
	"      --rotary         also report the turns of a rotary encoder\n"
	"      --fit HOW        contain (the default), cover or stretch\n"
	"      --treatment HOW  auto (the default), icon, silhouette, line-art or photo\n"
	"      --dither         dither every image, not only photographs\n"
	"      --no-dither      take the nearest shade\n"
	"      --animate        play an animated GIF or WebP\n"
	"      --invert         swap light and dark\n"
	"      --font FILE      the label's font\n"
	"      --language CODE  whose dictionary hyphenates the label, such as de\n"
	"      --icon FILE      an image to go with the label\n"
	"  -o, --output FILE    write the image or label as a PNG; needs no panel\n"
	"      --size WxH       the size of that PNG in dots (default: 36x24)\n"
	"      --shades N       the shades of that PNG, 2 (the default) or 4\n"
	"      --bus N, --address N, --driver NAME, --size WxH, --rom NAME\n"
	"                       answers for setup\n"
	"      --yes            let setup switch I2C on, and try the module\n"
	"      --save           let setup add the line to config.txt\n"
	"  -j, --json           report in JSON\n"
	"  -h, --help\n"
	"      --version\n"
	"\n"
	"A missing argument is read from standard input.\n"
	"Put -- before text that starts with a dash.\n";

enum {
	STEP_MS = UCHAR_MAX + 1, COUNT, FIT, DITHER, NO_DITHER, ANIMATE, INVERT, FONT, ICON, SIZE,
	SCROLL, FOLLOW, GRAB, HOLD, SLEEP_AFTER, ROTARY, BUS, ADDRESS, DRIVER, ROM, YES, SAVE,
	SHOW_VERSION, SHADES, TREATMENT, LANGUAGE,
};

static const struct option known[] = {
	{ "panel", 1, NULL, 'p' }, { "row", 1, NULL, 'r' }, { "module", 1, NULL, 'm' },
	{ "align", 1, NULL, 'a' }, { "step-ms", 1, NULL, STEP_MS }, { "count", 1, NULL, COUNT },
	{ "fit", 1, NULL, FIT }, { "dither", 0, NULL, DITHER }, { "no-dither", 0, NULL, NO_DITHER },
	{ "animate", 0, NULL, ANIMATE }, { "invert", 0, NULL, INVERT }, { "font", 1, NULL, FONT },
	{ "icon", 1, NULL, ICON }, { "output", 1, NULL, 'o' }, { "size", 1, NULL, SIZE },
	{ "json", 0, NULL, 'j' }, { "help", 0, NULL, 'h' }, { "version", 0, NULL, SHOW_VERSION },
	{ "shades", 1, NULL, SHADES }, { "treatment", 1, NULL, TREATMENT },
	{ "language", 1, NULL, LANGUAGE },
	{ "scroll", 0, NULL, SCROLL }, { "follow", 0, NULL, FOLLOW }, { "grab", 0, NULL, GRAB },
	{ "hold", 1, NULL, HOLD }, { "sleep-after", 1, NULL, SLEEP_AFTER }, { "rotary", 0, NULL, ROTARY },
	{ "bus", 1, NULL, BUS }, { "address", 1, NULL, ADDRESS }, { "driver", 1, NULL, DRIVER },
	{ "rom", 1, NULL, ROM }, { "yes", 0, NULL, YES }, { "save", 0, NULL, SAVE },
	/* Scripts may rely on these abbreviations, which would be ambiguous. */
	{ "a", 1, NULL, 'a' }, { "i", 0, NULL, INVERT }, { "s", 1, NULL, STEP_MS },
	{ "d", 0, NULL, DITHER }, { "fo", 1, NULL, FONT }, { "h", 0, NULL, 'h' }, { "r", 1, NULL, 'r' },
	{ "ro", 1, NULL, 'r' },
	{ }
};

struct options options = { .module = -1, .align = -1, .bus = -1, .address = -1 };

void print_help(void)
{
	fputs(help, stdout);
}

/* @names ends with NULL. */
static int parse_choice(const char *what, const char *text, const char *const *names)
{
	const char *list = "";

	for (int i = 0; names[i]; i++) {
		if (!strcasecmp(text, names[i]))
			return i;
		list = format("%s%s%s", list, !i ? "" : names[i + 1] ? ", " : " or ", names[i]);
	}
	die_usage("%s must be %s", what, list);
}

static void parse_size(const char *text)
{
	const char *cross = strpbrk(text, "xX");

	if (!cross)
		die_usage("--size must be a width and a height, such as 36x24");
	options.width = parse_number("the width in --size", format("%.*s", (int)(cross - text), text),
				     1, LARGEST_OUTPUT);
	options.height = parse_number("the height in --size", cross + 1, 1, LARGEST_OUTPUT);
}

/* In hexadecimal with or without its 0x, as i2cdetect prints it. */
static int parse_address(const char *text)
{
	char *end;
	long address = strtol(text, &end, 16);

	if (*end || address < 0x08 || address > 0x77)
		die_usage("--address must be from 0x08 to 0x77");
	return address;
}

static void set_option(int option, const char *value)
{
	static const char *const aligns[] = { "left", "centre", "right", NULL };
	static const char *const fits[] = { "contain", "cover", "stretch", NULL };
	static const char *const treatments[] = { "auto", "icon", "silhouette", "line-art", "photo", NULL };
	static const char *const shades[] = { "2", "4", NULL };

	switch (option) {
	case 'p':
		options.panel = value;
		break;
	case 'r':
		options.row = parse_number("--row", value, 1, 99);
		break;
	case 'm':
		options.module = parse_number("--module", value, 0, 99);
		break;
	case 'a':
		options.align = strcasecmp(value, "center") ? parse_choice("--align", value, aligns) :
							  ALIGN_CENTRE;
		break;
	case STEP_MS:
		options.step_ms = parse_number("--step-ms", value, 1, 60000);
		break;
	case COUNT:
		options.count = parse_number("--count", value, 1, INT_MAX);
		break;
	case FIT:
		options.fit = parse_choice("--fit", value, fits);
		break;
	case DITHER:
		options.dither = DITHER_ALWAYS;
		break;
	case NO_DITHER:
		options.dither = DITHER_NEVER;
		break;
	case TREATMENT:
		options.treatment = parse_choice("--treatment", value, treatments);
		break;
	case SHADES:
		options.shades = 2 + 2 * parse_choice("--shades", value, shades);
		break;
	case LANGUAGE:
		options.language = value;
		break;
	case ANIMATE:
		options.animate = true;
		break;
	case INVERT:
		options.invert = true;
		break;
	case FONT:
		options.font = value;
		break;
	case ICON:
		options.icon = value;
		break;
	case 'o':
		options.output = value;
		break;
	case SIZE:
		parse_size(value);
		break;
	case SCROLL:
		options.scroll = true;
		break;
	case FOLLOW:
		options.follow = true;
		break;
	case GRAB:
		options.grab = true;
		break;
	case HOLD:
		options.hold_ms = parse_number("--hold", value, 1, 3600000);
		break;
	case SLEEP_AFTER:
		options.sleep_after_s = parse_number("--sleep-after", value, 1, 86400);
		break;
	case ROTARY:
		options.rotary = true;
		break;
	case BUS:
		options.bus = parse_number("--bus", value, 0, 9999);
		break;
	case ADDRESS:
		options.address = parse_address(value);
		break;
	case DRIVER:
		options.driver = value;
		break;
	case ROM:
		options.rom = value;
		break;
	case YES:
		options.yes = true;
		break;
	case SAVE:
		options.save = true;
		break;
	case 'j':
		options.json = true;
		break;
	case 'h':
		options.help = true;
		break;
	case SHOW_VERSION:
		options.version = true;
		break;
	}
}

int parse_options(int count, char **words)
{
	char **numbers = allocate(count, sizeof(*numbers)), **end = numbers;
	int option;

	/* A negative number is text, so its dash is hidden from getopt. */
	for (int i = 1; i < count; i++)
		if (words[i][0] == '-' && isdigit((unsigned char)words[i][1 + (words[i][1] == '.')]))
			*(*end++ = words[i]) = '?';

	/* Zero has getopt start afresh. */
	optind = 0;
	while ((option = getopt_long(count, words, ":p:r:m:a:o:jh", known, NULL)) != -1) {
		if (option == ':')
			die_usage("%s needs a value", words[optind - 1]);
		if (option == '?')
			die_usage("there is no option %s; put -- before text that starts with a dash",
				  optopt && optopt <= UCHAR_MAX && !starts_with(words[optind - 1], "--") ?
				  format("-%c", optopt) : words[optind - 1]);
		set_option(option, optarg);
	}
	while (end > numbers)
		**--end = '-';
	return optind;
}
