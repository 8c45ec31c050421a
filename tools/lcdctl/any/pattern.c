// SPDX-License-Identifier: GPL-2.0
/* "lcdctl pattern": test patterns that give wiring mistakes away. */
#include "text/part.h"

/*
 * Each row starts with its number and ends with a bar, which shows a wrong size.
 * Between them the characters count up, which shows a swapped or stuck data line.
 */
void text_pattern(struct panel *panel, const char *argument)
{
	static const char alphabet[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";
	wchar_t *line = allocate(panel->width + 1, sizeof(*line));
	const char *codes = "";
	size_t next = 0;

	for (int row = 1; row <= panel->height; row++) {
		const struct part part = whole_row(panel, row);

		for (int column = 1; column < panel->width - 1; column++)
			line[column] = alphabet[next++ % strlen(alphabet)];
		line[0] = '0' + row;
		line[panel->width - 1] = '|';
		codes = format("%s%s", codes, aligned_codes(&part, ALIGN_LEFT, line));
	}
	stage_codes(panel, codes);
}

/*
 * A frame shows lost or shifted lines, a wedge at the top left shows mirroring,
 * and the module's number shows the order of the chain.
 */
static struct picture module_pattern(int width, int height, int number)
{
	/* With few rows scanned, the number needs the margin. */
	int top = height < 20 ? 1 : 6;
	struct label_request request = { format("%d", number), width - 12, height - 2 * top, ALIGN_CENTRE };
	struct picture digits = PLUGIN("label", draw_label)(&request);
	struct picture picture = new_picture(width, height);

	paste(&picture, 6, top, &digits);
	for (int y = 0; y < height; y++)
		for (int x = 0; x < width; x++)
			if (!x || !y || x == width - 1 || y == height - 1 || x + y < 7)
				picture.pixels[y * width + x] = BLACK;
	return picture;
}

static void dot_pattern(struct panel *panel)
{
	struct picture *pictures = allocate(panel->modules, sizeof(*pictures));

	for (int module = 0; module < panel->modules; module++)
		if (module_is_chosen(module))
			pictures[module] = module_pattern(panel->module_width, panel->module_height, module);
	for (int module = 0; module < panel->modules; module++)
		if (module_is_chosen(module))
			stage_picture(panel, module, &pictures[module]);
}

static void run_pattern(struct panel *panel, const char *argument)
{
	if (panel->kind == TEXT_PANEL)
		text_pattern(panel, argument);
	else
		dot_pattern(panel);
}

const struct command pattern_command = {
	.name = "pattern",
	.summary = "show a pattern that gives away wiring mistakes",
	.run = run_pattern,
	.kinds = ANY_PANEL,
	.options = OPTIONS(&panel_option, &module_option, &font_option),
};
