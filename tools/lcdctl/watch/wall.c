// SPDX-License-Identifier: GPL-2.0
/* Draws a dot panel: each module in its colour, and made smaller if the terminal is small. */
#include "controls/light.h"
#include "watch.h"

struct key_view {
	struct picture picture;
	uint32_t rgb;
	const char *caption;
};

/* Each dot takes the mean of those that it covers. Greys become patterns. */
static struct picture scale(const struct picture *from, struct size size)
{
	static const uint8_t limits[2][2] = { { 32, 224 }, { 160, 96 } };
	struct picture to = new_picture(size.width, size.height);
	bool is_smaller = size.width < from->width;

	for (int y = 0; y < size.height; y++) {
		for (int x = 0; x < size.width; x++) {
			int left = x * from->width / size.width, right = (x + 1) * from->width / size.width;
			int top = y * from->height / size.height, bottom = (y + 1) * from->height / size.height;
			int sum = 0;

			for (int from_y = top; from_y < bottom; from_y++)
				for (int from_x = left; from_x < right; from_x++)
					sum += from->pixels[from_y * from->width + from_x];
			if (sum / ((right - left) * (bottom - top)) < (is_smaller ? 160 : limits[y % 2][x % 2]))
				to.pixels[y * size.width + x] = BLACK;
		}
	}
	return to;
}

/* Modules have a column between them and a line above them, and the title takes two lines. */
static struct size size_of_key(const struct view *view, const struct panel *panel, struct size grid)
{
	int columns = MAX((view->room.width - 1) / grid.width - 1, 1);
	int lines = MAX((view->room.height - 2) / grid.height - 1, 1);
	double factor = MIN(1.0 * columns * BRAILLE_WIDTH / panel->module_width,
			    1.0 * lines * BRAILLE_HEIGHT / panel->module_height);

	factor = MIN(factor, 1);
	return (struct size){ MAX(panel->module_width * factor + 1e-6, 1),
			      MAX(panel->module_height * factor + 1e-6, 1) };
}

static struct key_view view_of_key(const struct view *view, const struct panel *panel,
				   const struct auxlcd_dot_glass *glass, int module, struct size size)
{
	const struct picture whole = { glass->width, glass->height, (uint8_t *)glass->greys };
	struct picture part = crop(&whole, module_area(panel, module));
	const char *led = format("%s/backlight%d", panel->device, module);
	struct key_view key = { scale(&part, size), 0xffffff, format("%d", module) };

	if (letter_of_key(module))
		key.caption = format("%s [%c]%s", key.caption, letter_of_key(module),
				     key_is_held(module) ? "*" : "");
	if (!exists(led))
		return key;
	key.rgb = glass->dark_lights >> module & 1 ? 0 : read_led(led);
	if (!view->has_colours)
		key.caption = format("%s #%06x", key.caption, key.rgb);
	return key;
}

static void draw_row(const struct view *view, const struct key_view *keys, int count)
{
	int columns = howmany(keys->picture.width, BRAILLE_WIDTH);

	for (int i = 0; i < count; i++)
		fprintf(view->out, "%-*.*s ", columns, columns, keys[i].caption);
	fputc('\n', view->out);
	for (int top = 0; top < keys->picture.height; top += BRAILLE_HEIGHT) {
		for (int i = 0; i < count; i++) {
			begin_glass(view, keys[i].rgb);
			put_braille(view, &keys[i].picture, top);
			end_glass(view);
			fputc(' ', view->out);
		}
		fputc('\n', view->out);
	}
}

void draw_dot_panel(const struct view *view, const struct panel *panel,
		    const struct auxlcd_dot_glass *glass)
{
	struct area area = chosen_rectangle(panel);
	struct size grid = { area.width / panel->module_width, area.height / panel->module_height };
	struct key_view *keys = allocate(grid.width, sizeof(*keys));
	struct size size = size_of_key(view, panel, grid);

	for (int module = 0, count = 0; module < panel->modules; module++) {
		if (!module_is_chosen(module))
			continue;
		keys[count++ % grid.width] = view_of_key(view, panel, glass, module, size);
		if (count % grid.width == 0)
			draw_row(view, keys, grid.width);
	}
	if (size.width < panel->module_width)
		fputs("The terminal is too small for every dot; --module shows fewer keys.\n", view->out);
}
