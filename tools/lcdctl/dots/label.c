// SPDX-License-Identifier: GPL-2.0
/* "lcdctl label": text, and perhaps an icon, which the plugin "label" sets. */
#include "dots.h"

static const char *icon;
static int type_size;
static bool shortens;

static const struct option icon_option = {
	"icon", "FILE", "an image to go with the text", .text = &icon,
};

static const struct option language_option = {
	"language", "CODE", "whose dictionary hyphenates the text, such as de", .text = &options.language,
};

static const struct option type_size_option = {
	"type-size", "N", "the height of the type in dots (default: as large as fits)",
	.number = &type_size, .least = SMALLEST_TYPE, .most = LARGEST_TYPE,
};

static const struct option shorten_option = {
	"shorten", NULL, "end text that does not fit with an ellipsis", .flag = &shortens,
};

static struct picture draw_icon(int width, int height, int shades)
{
	struct image_request request = { icon, width, height, shades, .trim = true };

	return load_still(&request);
}

static void run_label(struct panel *panel, const char *text)
{
	struct area area = chosen_area(panel);
	struct label_request request = {
		text, area.width, area.height, options.align < 0 ? ALIGN_CENTRE : options.align,
		icon ? draw_icon : NULL, chosen_shades(panel), type_size, shortens,
	};
	struct picture picture = PLUGIN("label", draw_label)(&request);

	if (options.invert)
		invert(&picture);
	deliver(panel, &picture);
}

const struct command label_command = {
	.name = "label",
	.argument = "TEXT",
	.summary = "show text as large as it fits",
	.run = run_label,
	.kinds = DOT_PANEL,
	.needs_no_panel = is_preview,
	.options = OPTIONS(&panel_option, &module_option, &span_option, &align_option, &font_option,
			   &type_size_option, &shorten_option, &language_option, &invert_option,
			   &follow_option, &icon_option, PICTURE_OPTIONS, PREVIEW_OPTIONS),
};
