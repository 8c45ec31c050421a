// SPDX-License-Identifier: GPL-2.0
/* Reading the device tree, which needs no root. */
#include <dirent.h>
#include <endian.h>

#include "base/devicetree.h"

char *node_of(const char *device)
{
	return real_path(format("%s/of_node", device));
}

const char *node_path(const char *node)
{
	return starts_with(node, TREE_ROOT "/") ? node + strlen(TREE_ROOT) : "/";
}

char *parent_node(const char *node)
{
	if (!starts_with(node, TREE_ROOT "/"))
		return NULL;
	return format("%.*s", (int)(strrchr(node, '/') - node), node);
}

static int is_node(const struct dirent *entry)
{
	return entry->d_type == DT_DIR && entry->d_name[0] != '.';
}

char **child_nodes(const char *node)
{
	struct dirent **entries = NULL;
	int count = scandir(node, &entries, is_node, versionsort);
	char **children = allocate(MAX(count, 0) + 1, sizeof(*children));

	for (int i = 0; i < count; i++) {
		children[i] = format("%s/%s", node, entries[i]->d_name);
		free(entries[i]);
	}
	free(entries);
	return children;
}

char **all_nodes(const char *node)
{
	size_t count = 0, room = 2;
	char **nodes = allocate(room, sizeof(*nodes));

	nodes[count++] = format("%s", node);
	for (size_t i = 0; i < count; i++) {
		for (char **child = child_nodes(nodes[i]); *child; child++) {
			if (count + 1 == room) {
				room *= 2;
				nodes = memcpy(allocate(room, sizeof(*nodes)), nodes,
					       count * sizeof(*nodes));
			}
			nodes[count++] = *child;
		}
	}
	return nodes;
}

bool has_property(const char *node, const char *name)
{
	return *node && exists(format("%s/%s", node, name));
}

long read_cell(const char *node, const char *name, size_t index, long fallback)
{
	size_t size;
	const char *bytes = *node ? read_file(format("%s/%s", node, name), &size) : NULL;
	uint32_t cell;

	if (!bytes || index >= size / sizeof(cell))
		return fallback;
	memcpy(&cell, bytes + index * sizeof(cell), sizeof(cell));
	return be32toh(cell);
}

bool is_compatible(const char *node, const char *compatible)
{
	size_t size;
	const char *list = read_file(format("%s/compatible", node), &size);

	for (const char *entry = list; list && entry < list + size; entry += strlen(entry) + 1)
		if (!strcmp(entry, compatible))
			return true;
	return false;
}

bool is_enabled(const char *node)
{
	const char *status = read_attribute(node, "status");

	return !*status || starts_with(status, "ok");
}
