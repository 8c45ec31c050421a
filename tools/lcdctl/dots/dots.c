// SPDX-License-Identifier: GPL-2.0
/* Where a picture goes, to a panel or to a file, and the options that say how it is drawn. */
#include "dots.h"

/* An NKK key or an LCDOT-24 */
#define DEFAULT_WIDTH	36
#define DEFAULT_HEIGHT	24

static struct {
	const char *path;
	struct size size;	/* 0x0 if not given */
	int shades;		/* 0 if not given */
} preview;

static bool spans;

static int parse_shades(const char *text)
{
	return 2 + 2 * parse_choice(&shades_option, text);
}

const struct option output_option = {
	"output", "FILE", "write a PNG, and leave the panels alone", 'o', .text = &preview.path,
};

const struct option size_option = {
	"size", "WxH", "the size of that PNG in dots (default: 36x24)", .size = &preview.size,
};

const struct option shades_option = {
	"shades", NULL, "the shades of that PNG (default: 2)",
	.number = &preview.shades, .parse = parse_shades, .choices = CHOICES("2", "4"),
};

const struct option span_option = {
	"span", NULL, "draw one picture across the modules, which must form a rectangle", .flag = &spans,
};

const struct option fit_option = {
	"fit", NULL, "how an image fills its area (default: contain)",
	.number = &options.fit, .choices = CHOICES("contain", "cover", "stretch"),
};

const struct option treatment_option = {
	"treatment", NULL, "how an image becomes dots (default: auto)", .number = &options.treatment,
	.choices = CHOICES("auto", "icon", "silhouette", "line-art", "photo"),
};

const struct option dither_option = {
	"dither", NULL, "dither every image, not only photographs",
	.number = &options.dither, .constant = DITHER_ALWAYS,
};

const struct option no_dither_option = {
	"no-dither", NULL, "give each dot the nearest shade",
	.number = &options.dither, .constant = DITHER_NEVER,
};

bool is_preview(void)
{
	if (preview.size.width && !preview.path && !options.in_batch)
		die_usage("--size goes only with --output");
	return preview.path;
}

struct area chosen_area(const struct panel *panel)
{
	if (panel)
		return spans ? chosen_rectangle(panel) : module_area(panel, options.module);
	return (struct area){ 0, 0, preview.size.width ?: DEFAULT_WIDTH,
			      preview.size.height ?: DEFAULT_HEIGHT };
}

int chosen_shades(const struct panel *panel)
{
	if (!panel)
		return preview.shades ?: 2;
	if (preview.shades && !options.in_batch)
		die_usage("--shades goes only with --output");
	return panel->shades;
}

void deliver(struct panel *panel, const struct picture *picture)
{
	struct area whole = chosen_area(panel);

	if (!panel) {
		save_png(picture, preview.path);
		return;
	}
	if (options.module < 0) {
		stage_picture(panel, -1, picture);
		return;
	}
	for (int module = 0; module <= options.module; module++) {
		struct area area = module_area(panel, module);
		struct picture part;

		if (!module_is_chosen(module))
			continue;
		area.left -= whole.left;
		area.top -= whole.top;
		part = spans ? crop(picture, area) : *picture;
		stage_picture(panel, module, &part);
	}
}
