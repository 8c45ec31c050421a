// SPDX-License-Identifier: GPL-2.0
/* "lcdctl bar" on dots: a frame that fills from the left, below its caption if it has one. */
#include "dots.h"

/* The frame, and a light dot on each side of it */
#define BORDER		3
#define LEAST_HEIGHT	(2 * BORDER + 1)

static void fill(struct picture *picture, struct area area, uint8_t grey)
{
	for (int y = area.top; y < area.top + area.height; y++)
		memset(picture->pixels + y * picture->width + area.left, grey, area.width);
}

static struct area inside(struct area area, int dots)
{
	return (struct area){ area.left + dots, area.top + dots, area.width - 2 * dots,
			      area.height - 2 * dots };
}

void deliver_bar(struct panel *panel, double percent, const char *caption)
{
	struct area whole = chosen_area(panel), bar, level;
	struct picture picture = new_picture(whole.width, whole.height);
	int height = MAX(whole.height / 2, LEAST_HEIGHT);

	if (whole.height < LEAST_HEIGHT || whole.width < LEAST_HEIGHT)
		die("a bar does not fit on %dx%d dots", whole.width, whole.height);
	bar = (struct area){ 0, (whole.height - height) / 2, whole.width, height };
	if (caption) {
		struct label_request request = {
			caption, whole.width, whole.height - height, ALIGN_CENTRE, .shortens = true,
		};
		struct picture words = PLUGIN("label", draw_label)(&request);

		paste(&picture, 0, 0, &words);
		bar.top = words.height;
	}

	fill(&picture, inside(bar, 1), BLACK);
	fill(&picture, inside(bar, 2), WHITE);
	level = inside(bar, BORDER);
	level.width = level.width * percent / 100 + 0.5;
	fill(&picture, level, BLACK);
	if (options.invert)
		invert(&picture);
	deliver(panel, &picture);
}
