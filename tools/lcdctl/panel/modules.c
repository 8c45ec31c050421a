// SPDX-License-Identifier: GPL-2.0
/* The modules of a chain: where each lies, and which of them --module names. */
#include "panel/panel.h"

#define LAST_MODULE	99

static bool is_named[LAST_MODULE + 1];

struct area module_area(const struct panel *panel, int module)
{
	int across = panel->width / panel->module_width;

	if (module < 0)
		return (struct area){ 0, 0, panel->width, panel->height };
	return (struct area){ module % across * panel->module_width,
			      module / across * panel->module_height,
			      panel->module_width, panel->module_height };
}

int choose_modules(const char *list)
{
	char *rest = format("%s", list);
	int highest = 0;

	memset(is_named, 0, sizeof(is_named));
	for (char *range; (range = strsep(&rest, ","));) {
		char *dash = *range ? strchr(range + 1, '-') : NULL;
		int first, last;

		if (dash)
			*dash = '\0';
		first = parse_number("--module", range, 0, LAST_MODULE);
		last = dash ? parse_number("the end of a range in --module", dash + 1, first, LAST_MODULE) :
			      first;
		highest = MAX(highest, last);
		while (first <= last)
			is_named[first++] = true;
	}
	return highest;
}

bool module_is_chosen(int module)
{
	return options.module < 0 || (module >= 0 && module <= LAST_MODULE && is_named[module]);
}

bool several_modules_are_chosen(void)
{
	return options.module > 0 && memchr(is_named, 1, options.module);
}

struct area chosen_rectangle(const struct panel *panel)
{
	int left = panel->width, top = panel->height, right = 0, bottom = 0, dots = 0;

	for (int module = 0; module < panel->modules; module++) {
		struct area area = module_area(panel, module);

		if (!module_is_chosen(module))
			continue;
		left = MIN(left, area.left);
		top = MIN(top, area.top);
		right = MAX(right, area.left + area.width);
		bottom = MAX(bottom, area.top + area.height);
		dots += area.width * area.height;
	}
	if (dots != (right - left) * (bottom - top))
		die("those modules form no rectangle on %s, which has %d in a row", panel->name,
		    panel->width / panel->module_width);
	return (struct area){ left, top, right - left, bottom - top };
}
