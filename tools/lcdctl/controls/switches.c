// SPDX-License-Identifier: GPL-2.0
/* Which module a switch belongs to. Its code follows the chain, and --module follows the picture. */
#include "base/devicetree.h"
#include "keys.h"

struct chain {
	int columns, rows, rotation;
};

static struct chain chain_of(const struct panel *panel)
{
	int rotation = read_cell(node_of(panel->device), "rotation", 0, 0);
	int across = panel->width / panel->module_width, down = panel->modules / across;

	return rotation % 180 ? (struct chain){ down, across, rotation } :
				(struct chain){ across, down, rotation };
}

static int place_in_picture(const struct chain *chain, int index)
{
	int count = chain->columns * chain->rows;

	if (index >= count)
		return index;
	switch (chain->rotation) {
	case 90:
		return index % chain->columns * chain->rows + chain->rows - 1 - index / chain->columns;
	case 180:
		return count - 1 - index;
	case 270:
		return (chain->columns - 1 - index % chain->columns) * chain->rows +
		       index / chain->columns;
	default:
		return index;
	}
}

/* The place in the chain of the module with this key, or -1. */
static int place_in_chain(int code)
{
	if (code >= FIRST_MODULE_CODE && code < FIRST_MODULE_CODE + MAX_SWITCHES)
		return code - FIRST_MODULE_CODE;
	return code >= KEY_F13 && code <= KEY_F24 ? code - KEY_F13 : -1;
}

int module_of_key(const struct panel *panel, int code)
{
	int index = place_in_chain(code);
	struct chain chain;

	if (index < 0 || !panel || panel->is_virtual)
		return index;
	chain = chain_of(panel);
	return place_in_picture(&chain, index);
}

static bool is_nkk(const struct panel *panel)
{
	return !strcmp(panel->type, "nkk36x24");
}

const struct panel *first_nkk(void)
{
	const struct panel *panel = find_panels();

	while (panel && !is_nkk(panel))
		panel = panel->next;
	return panel;
}

bool owns_loose_switches(const struct panel *panel)
{
	return is_nkk(panel) || (panel->kind == DOT_PANEL && !panel->is_virtual && !first_nkk());
}
