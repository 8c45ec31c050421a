// SPDX-License-Identifier: GPL-2.0
/* The options that commands in several files take. */
#include <strings.h>

#include "cli/option.h"
#include "panel/panel.h"

struct options options;

static int parse_align(const char *text)
{
	return strcasecmp(text, "center") ? parse_choice(&align_option, text) : ALIGN_CENTRE;
}

const struct option panel_option = {
	"panel", "PANEL", "a name, label or node (default: the first that suits)", 'p',
	.text = &options.panel,
};

const struct option row_option = {
	"row", "N", "the row of a text panel, from 1", 'r',
	.number = &options.row, .least = 1, .most = 99,
};

const struct option module_option = {
	"module", "LIST", "modules of a chain, such as 3 or 0,8-11 (default: the whole chain)", 'm',
	.number = &options.module, .parse = choose_modules, .unset = -1,
};

const struct option align_option = {
	"align", NULL, "where the text stands", 'a',
	.number = &options.align, .parse = parse_align, .choices = CHOICES("left", "centre", "right"),
	.unset = -1,
};

const struct option json_option = {
	"json", NULL, "report in JSON", 'j', .flag = &options.json,
};

const struct option invert_option = {
	"invert", NULL, "swap light and dark dots", .flag = &options.invert,
};

const struct option follow_option = {
	"follow", NULL, "show each line of standard input as it comes", .flag = &options.follow,
};

const struct option font_option = {
	"font", "FILE", "the font for text on dots", .text = &options.font,
};
