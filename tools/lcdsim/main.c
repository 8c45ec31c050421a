// SPDX-License-Identifier: GPL-2.0
/* lcdsim: shows modelled panels, from the bench or from a capture. */
#include <err.h>
#include <getopt.h>
#include <libgen.h>
#include <stdlib.h>
#include <unistd.h>

#include "lcdsim.h"
#include "models/hd44780.h"

#define MAX_WIRES	32

static const char usage[] =
	"Usage: lcdsim replay [OPTION]... CAPTURE.vcd\n"
	"       lcdsim show [--png FILE] GLASS...\n"
	"\n"
	"replay plays a logic analyser's capture into a model of the panel, then shows\n"
	"the glass and each data-sheet rule that was broken. show draws the bench's\n"
	"glass files.\n"
	"\n"
	"  --panel NAME       hd44780 (the default), lb524, lcdot24 or nkk36x24\n"
	"  --wire PIN=SIGNAL  the capture's name for a pin, where it differs:\n"
	"                       hd44780   rs e d4..d7, and optionally rw d0..d3 e2 led\n"
	"                       lb524     rx\n"
	"                       lcdot24   clk data, and optionally vcc\n"
	"                       nkk36x24  scp din lp flm, and optionally vlc\n"
	"  --size COLSxROWS   of an hd44780 (20x4)\n"
	"  --split            a 16x1 that is wired as 8x2\n"
	"  --rom NAME         its character ROM, as in the device tree (a00)\n"
	"  --rom-a02          the same as --rom a02\n"
	"  --modules N        in an nkk36x24 chain (1)\n"
	"  --bytes            the capture is the plain bytes sent to an lb524\n"
	"  --png FILE         draw a picture too\n"
	"  --help\n"
	"\n"
	"Exit status: 0 if all is well, 1 if a rule was broken, 2 on trouble or if the\n"
	"capture holds too little to judge.\n";

static struct replay how = { .panel = "hd44780", .columns = 20, .rows = 4, .modules = 1 };
static const char *png_path;

static void parse_options(int argc, char **argv)
{
	static const struct option options[] = {
		{ "panel", 1, NULL, 'p' }, { "wire", 1, NULL, 'w' }, { "size", 1, NULL, 's' },
		{ "split", 0, NULL, 'S' }, { "rom-a02", 0, NULL, 'r' }, { "modules", 1, NULL, 'm' },
		{ "bytes", 0, NULL, 'b' }, { "png", 1, NULL, 'o' }, { "help", 0, NULL, 'h' },
		{ "rom", 1, NULL, 'R' }, { }
	};
	static const char *wires[MAX_WIRES];
	int option;
	char more;

	how.wires = wires;
	while ((option = getopt_long(argc, argv, "h", options, NULL)) != -1) {
		switch (option) {
		case 'p':
			how.panel = optarg;
			break;
		case 'w':
			if (how.wire_count == MAX_WIRES)
				errx(EXIT_TROUBLE, "too many --wire options");
			wires[how.wire_count++] = optarg;
			break;
		case 's':
			if (sscanf(optarg, "%3ux%3u%c", &how.columns, &how.rows, &more) != 2 ||
			    how.columns - 1 >= GLASS_MAX_COLUMNS || how.rows - 1 >= GLASS_MAX_ROWS)
				errx(EXIT_TROUBLE, "--size must be from 1x1 to 40x4");
			break;
		case 'S':
			how.split = true;
			break;
		case 'r':
			how.rom = HD44780_A02;
			break;
		case 'R':
			how.rom = hd44780_find_rom(optarg);
			if (how.rom == HD44780_ROMS)
				errx(EXIT_TROUBLE, "there is no ROM called %s", optarg);
			break;
		case 'm':
			if (sscanf(optarg, "%3u%c", &how.modules, &more) != 1 ||
			    how.modules - 1 >= GLASS_MAX_MODULES)
				errx(EXIT_TROUBLE, "--modules must be from 1 to 48");
			break;
		case 'b':
			how.raw = true;
			break;
		case 'o':
			png_path = optarg;
			break;
		case 'h':
			fputs(usage, stdout);
			exit(0);
		default:
			exit(EXIT_TROUBLE);
		}
	}
	if (how.split && (how.rows != 1 || how.columns % 2))
		errx(EXIT_TROUBLE, "--split needs a --size of one row, such as 16x1");
}

/* Returns the panel's name: in the bench, that is the folder of a file called "glass". */
static const char *read_glass(char *path, struct glass *glass)
{
	FILE *file = fopen(path, "r");
	size_t size;

	if (!file)
		err(EXIT_TROUBLE, "%s", path);
	size = fread(glass, 1, sizeof(*glass), file);
	fclose(file);
	if (!glass_is_sane(glass) || size != offsetof(struct glass, dots) + glass->width * glass->height)
		errx(EXIT_TROUBLE, "%s: not a glass file of the bench", path);
	return basename(strcmp(basename(path), "glass") ? path : dirname(path));
}

/* Returns the exit status. A broken rule outranks a capture that is too poor to pass. */
static int report(const struct rule_log *log, const struct doubts *doubts)
{
	int status = 0;
	char line[160];

	for (int id = 0; id < RULE_COUNT; id++) {
		if (!log->broken[id].count)
			continue;
		rule_describe(log, id, line, sizeof(line));
		printf("broken rule %s\n", line);
		status = EXIT_BROKEN_RULE;
	}
	fflush(stdout);
	if (*doubts->unjudged) {
		warnx("%s", doubts->unjudged);
		return status ? status : EXIT_TROUBLE;
	}
	for (int i = 0; i < doubts->assumed_count; i++)
		warnx("%s", doubts->assumed[i]);
	return status;
}

int main(int argc, char **argv)
{
	static struct rule_log log;
	static struct doubts doubts;
	struct glass *glasses;
	struct face *faces;
	bool replaying;
	int count;

	parse_options(argc, argv);
	count = argc - optind - 1;
	replaying = count == 1 && !strcmp(argv[optind], "replay");
	if (!replaying && (count < 1 || strcmp(argv[optind], "show")))
		errx(EXIT_TROUBLE, "expected \"replay CAPTURE\" or \"show GLASS...\"; see --help");

	glasses = calloc(count, sizeof(*glasses));
	faces = calloc(count, sizeof(*faces));
	if (!glasses || !faces)
		err(EXIT_TROUBLE, NULL);
	for (int i = 0; i < count; i++) {
		char *path = argv[optind + 1 + i];

		if (replaying)
			replay(&how, path, &glasses[i], &log, &doubts);
		face_init(&faces[i], replaying ? how.panel : read_glass(path, &glasses[i]),
			  &glasses[i]);
		draw_terminal(&faces[i], isatty(STDOUT_FILENO) && !getenv("NO_COLOR"));
	}
	if (png_path)
		draw_png(png_path, faces, count);
	free(faces);
	free(glasses);
	return report(&log, &doubts);
}
