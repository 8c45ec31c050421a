/* SPDX-License-Identifier: GPL-2.0 */
/* The running system's device tree. A node is the real path of its folder in sysfs. */
#ifndef LCDCTL_DEVICETREE_H
#define LCDCTL_DEVICETREE_H

#include "lcdctl.h"

#define TREE_ROOT	"/sys/firmware/devicetree/base"

/* A device's node, or "" */
char *node_of(const char *device);
/* As the kernel's log spells it, such as /soc/spi@7e204000 */
const char *node_path(const char *node);
/* NULL above the root */
char *parent_node(const char *node);
/* Both end in NULL. The second has @node and all that is below it. */
char **child_nodes(const char *node);
char **all_nodes(const char *node);

bool has_property(const char *node, const char *name);
/* The cell at @index of a property, or @fallback */
long read_cell(const char *node, const char *name, size_t index, long fallback);
bool is_compatible(const char *node, const char *compatible);
bool is_enabled(const char *node);

#endif
