// SPDX-License-Identifier: GPL-2.0
/* The commands for dot panels. */
#include "lcdctl.h"

static void invert_if_asked(struct picture *picture)
{
	for (int i = 0; options.invert && i < picture->width * picture->height; i++)
		picture->pixels[i] = WHITE - picture->pixels[i];
}

void command_image(const struct panel *panel, const char *path)
{
	struct area area = chosen_area(panel);
	struct picture image = load_image(path);
	struct picture picture = fit_picture(&image, area.width, area.height, options.fit);

	invert_if_asked(&picture);
	if (!options.no_dither)
		dither(&picture, panel->shades);
	show_picture(panel, &picture);
}

void command_label(const struct panel *panel, const char *text)
{
	struct area area = chosen_area(panel);
	struct picture picture = draw_label(text, area.width, area.height);

	invert_if_asked(&picture);
	show_picture(panel, &picture);
}

/*
 * A frame shows lost or shifted lines, a wedge at the top left shows mirroring,
 * and the module's number shows the order of the chain.
 */
static struct picture module_pattern(int width, int height, int number)
{
	struct picture picture = new_picture(width, height);
	struct picture digits = draw_label(format("%d", number), width - 12, height - 12);

	paste(&picture, 6, 6, &digits);
	for (int y = 0; y < height; y++)
		for (int x = 0; x < width; x++)
			if (!x || !y || x == width - 1 || y == height - 1 || x + y < 7)
				picture.pixels[y * width + x] = BLACK;
	return picture;
}

void dot_pattern(const struct panel *panel)
{
	struct area area = chosen_area(panel);
	struct picture picture = new_picture(area.width, area.height);
	int number = options.module < 0 ? 0 : options.module;

	for (int top = 0; top < area.height; top += panel->module_height) {
		for (int left = 0; left < area.width; left += panel->module_width) {
			struct picture module = module_pattern(panel->module_width,
							       panel->module_height, number++);

			paste(&picture, left, top, &module);
		}
	}
	show_picture(panel, &picture);
}
