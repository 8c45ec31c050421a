// SPDX-License-Identifier: GPL-2.0
/* "lcdctl glyph": a custom glyph, from rows of "." and "#" or from an image. */
#include <unistd.h>

#include "commands.h"

#define GLYPH_WIDTH	5
#define GLYPH_HEIGHT	8
#define LAST_SLOT	7
#define DOTS		".#"
#define BETWEEN_ROWS	" \t\n"
/* Far more than eight rows take, however they are indented */
#define MAX_DRAWING	4096

/* Whether the first word of @text is a row of dots. No name of a file looks so, but "." and "..". */
static bool is_drawing(const char *text)
{
	const char *word = text + strspn(text, BETWEEN_ROWS);
	size_t dots = strspn(word, DOTS);

	return dots > 2 && (dots >= GLYPH_WIDTH - 1 || dots == strcspn(word, BETWEEN_ROWS));
}

/* Rows that are left out at the bottom are blank. */
static struct picture parse_drawing(const char *text)
{
	struct picture picture = new_picture(GLYPH_WIDTH, GLYPH_HEIGHT);
	char *rest = format("%s", text);
	int y = 0;

	for (const char *row; (row = strsep(&rest, BETWEEN_ROWS));) {
		if (!*row)
			continue;
		if (y == GLYPH_HEIGHT)
			die("a glyph has at most %d rows", GLYPH_HEIGHT);
		if (strlen(row) != GLYPH_WIDTH || strspn(row, DOTS) != GLYPH_WIDTH)
			die("row %d of the glyph is \"%.20s\"; it must be five of . and #", y + 1, row);
		for (int x = 0; x < GLYPH_WIDTH; x++)
			picture.pixels[y * GLYPH_WIDTH + x] = row[x] == '#' ? BLACK : WHITE;
		y++;
	}
	return picture;
}

/* The beginning of a file, as text */
static char *read_start(const char *path)
{
	struct input *input = open_input(path);
	char *text = allocate(MAX_DRAWING + 1, 1);

	for (int length = 0, c; length < MAX_DRAWING && (c = read_input(input)) != EOF; length++)
		text[length] = c;
	close_input(input);
	return text;
}

static struct picture find_picture(const char *source)
{
	struct image_request request = { source, GLYPH_WIDTH, GLYPH_HEIGHT, 2 };
	const char *text;

	if (!*source || !strcmp(source, "-")) {
		if (options.in_batch || (!*source && isatty(STDIN_FILENO)))
			die_usage("expected \"lcdctl glyph SLOT PICTURE\"; quote rows that start with #");
		return parse_drawing(read_argument());
	}
	if (is_drawing(source))
		return parse_drawing(source);
	text = read_start(source);
	if (is_drawing(text))
		return parse_drawing(text);
	return PLUGIN("image", load_image)(&request).frames[0].picture;
}

/* The first of the @arguments is the slot. Each of the others may be a row. */
static void run_glyph(struct panel *panel, const char *arguments)
{
	char *source = format("%s", arguments);
	int slot = parse_number("the slot", strsep(&source, "\n"), 0, LAST_SLOT);
	const char *codes = format("\033[LG%d", slot);
	struct picture picture;

	source = source ?: format("%s", "");
	if (*source && source[strlen(source) - 1] == '\n')
		source[strlen(source) - 1] = '\0';
	picture = find_picture(source);
	for (int y = 0; y < GLYPH_HEIGHT; y++) {
		int dots = 0;

		for (int x = 0; x < GLYPH_WIDTH; x++)
			dots = dots << 1 | (picture.pixels[y * GLYPH_WIDTH + x] == BLACK);
		codes = format("%s%02x", codes, dots);
	}
	stage_codes(panel, format("%s;", codes));
}

const struct command glyph_command = {
	.name = "glyph",
	.argument = "SLOT FILE",
	.summary = "define a custom glyph from an image, or rows of . and #",
	.run = run_glyph,
	.kinds = TEXT_PANEL,
	.flags = ARGUMENTS_AS_LINES,
	.options = OPTIONS(&panel_option),
};
