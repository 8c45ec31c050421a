// SPDX-License-Identifier: GPL-2.0
/*
 * add-overlays TREE FOLDER: do to a device tree what a Pi's firmware does for dtoverlay= lines.
 *
 * A node with the property "auxlcd,overlays" gets those overlays from FOLDER, each written
 * as after "dtoverlay=", and stands for the root. Its properties "pi,LABEL" say which nodes
 * the overlays mean by a Pi's labels and aliases.
 */
#include <err.h>
#include <libfdt.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define TREE_BYTES	(1 << 21)
#define PATH_BYTES	256

static int must(int result, const char *what)
{
	if (result < 0)
		errx(1, "%s: %s", what, fdt_strerror(result));
	return result;
}

static void *copy_tree(const void *from)
{
	void *tree = malloc(TREE_BYTES);

	must(fdt_open_into(from, tree, TREE_BYTES), "copying a tree");
	return tree;
}

static void *load_tree(const char *path)
{
	static _Alignas(8) char bytes[TREE_BYTES];
	FILE *file = fopen(path, "rb");

	if (!file || !fread(bytes, 1, sizeof(bytes), file))
		err(1, "%s", path);
	fclose(file);
	return copy_tree(bytes);
}

static const char *path_of(const void *tree, int node)
{
	static char path[PATH_BYTES];

	must(fdt_get_path(tree, node, path, sizeof(path)), "a node's path");
	return path;
}

static void set_label(void *tree, const char *label, uint32_t phandle)
{
	const char *path = path_of(tree, must(fdt_node_offset_by_phandle(tree, phandle), label));

	must(fdt_setprop_string(tree, fdt_path_offset(tree, "/__symbols__"), label, path), label);
}

/* A rig need not have what only dormant fragments use. The tree's own root stands in for that. */
static void add_missing_labels(void *scratch, const void *overlay)
{
	int property, fixups = fdt_path_offset(overlay, "/__fixups__");
	uint32_t phandle;

	must(fdt_generate_phandle(scratch, &phandle), "a new phandle");
	must(fdt_setprop_u32(scratch, 0, "phandle", phandle), "the root");
	fdt_for_each_property_offset(property, overlay, fixups) {
		const char *label;

		fdt_getprop_by_offset(overlay, property, &label, NULL);
		if (!fdt_getprop(scratch, fdt_path_offset(scratch, "/__symbols__"), label, NULL))
			set_label(scratch, label, phandle);
	}
}

/* Give the overlay its final phandles, by applying it to a copy of the tree. */
static void resolve(void *overlay, const void *tree, int root, const char *name)
{
	void *scratch = copy_tree(tree);
	int property;

	fdt_for_each_property_offset(property, tree, root) {
		const char *key;
		const fdt32_t *value = fdt_getprop_by_offset(tree, property, &key, NULL);

		if (!strncmp(key, "pi,", 3))
			set_label(scratch, key + 3, fdt32_ld(value));
	}
	add_missing_labels(scratch, overlay);
	must(fdt_overlay_apply(scratch, overlay), name);
	fdt_set_magic(overlay, FDT_MAGIC);
	free(scratch);
}

static unsigned long number(const char *text)
{
	char *end;
	unsigned long value = strtoul(text, &end, 0);

	if (!strcmp(text, "on") || !strcmp(text, "off"))
		return !strcmp(text, "on");
	if (*end)
		errx(1, "%s is not a number", text);
	return value;
}

/* @list is like "+1-2=3!4": on, off, as the value says, and the opposite. */
static void switch_fragments(void *overlay, char *list, const char *value)
{
	while (*list) {
		char how = *list, path[PATH_BYTES];
		bool on = how == '+' || (how != '-' && (how == '=') == !!number(value));

		snprintf(path, sizeof(path), "/fragment@%lu", strtoul(list + 1, &list, 10));
		must(fdt_set_name(overlay,
				  fdt_first_subnode(overlay, must(fdt_path_offset(overlay, path), path)),
				  on ? "__overlay__" : "__dormant__"), path);
	}
}

static void set_integer(void *overlay, int node, const char *key, int offset, int size,
			uint32_t value)
{
	const char *name = fdt_get_name(overlay, node, NULL);
	unsigned char bytes[PATH_BYTES] = { 0 };
	char address[PATH_BYTES];
	bool is_reg = !strcmp(key, "reg");
	const void *old;
	int length;

	snprintf(address, sizeof(address), "%.*s@%x", (int)strcspn(name, "@"), name, value);
	if (is_reg && !offset && strchr(name, '@'))
		must(fdt_set_name(overlay, node, address), address);
	old = fdt_getprop(overlay, node, key, &length);
	if (is_reg && !old)
		return;

	if (old)
		memcpy(bytes, old, length);
	for (int i = 0; i < size; i++)
		bytes[offset + i] = value >> 8 * (size - 1 - i);
	must(fdt_setprop(overlay, node, key, bytes, length > offset + size ? length : offset + size),
	     key);
}

/* @table is like "12=0,13=1}". An entry without a key is the default. */
static const char *look_up(char *table, const char *value)
{
	const char *fallback = NULL;

	table[strcspn(table, "}")] = '\0';
	for (char *entry; (entry = strsep(&table, ","));) {
		const char *key = strsep(&entry, "=");

		if (!strcmp(key, value))
			return entry ? entry : value;
		if (!*key)
			fallback = entry ? entry : value;
	}
	if (!fallback)
		errx(1, "%s is not among a parameter's values", value);
	return fallback;
}

/* One target of a parameter. Returns how many bytes after its text it took as a value. */
static int set_target(void *overlay, int node, char *target, const char *value, const void *after)
{
	char *literal = target + strcspn(target, "={"), *kind, how, cell[16];
	int taken = 0;

	how = *literal;
	*literal++ = '\0';
	kind = target + strcspn(target, ".;:?!");
	if (how == '{') {
		value = look_up(literal, value);
	} else if (how == '=' && (*literal || !*kind)) {
		value = literal;
	} else if (how == '=') {
		snprintf(cell, sizeof(cell), "%u", fdt32_ld(after));
		value = cell;
		taken = sizeof(fdt32_t);
	}

	how = *kind;
	*kind++ = '\0';
	if (!how && !strcmp(target, "status") && strcmp(value, "okay") && strcmp(value, "disabled"))
		value = number(value) ? "okay" : "disabled";
	if (!how)
		must(fdt_setprop_string(overlay, node, target, value), target);
	else if (how != '?' && how != '!')
		set_integer(overlay, node, target, atoi(kind), how == '.' ? 1 : how == ';' ? 2 : 4,
			    number(value));
	else if ((how == '?') == !!number(value))
		must(fdt_setprop_empty(overlay, node, target), target);
	else
		fdt_delprop(overlay, node, target);
	return taken;
}

static void set_parameter(void *overlay, const char *name, const char *value)
{
	int length;
	const void *found = fdt_getprop(overlay, fdt_path_offset(overlay, "/__overrides__"), name,
					&length);
	char *targets = malloc(must(length, name)), *at = memcpy(targets, found, length);

	while (at < targets + length) {
		uint32_t phandle = fdt32_ld((const fdt32_t *)at);
		char *target = at + sizeof(phandle);

		at = target + strlen(target) + 1;
		if (phandle)
			at += set_target(overlay, must(fdt_node_offset_by_phandle(overlay, phandle), name),
					 target, value, at);
		else
			switch_fragments(overlay, target, value);
	}
	free(targets);
}

/* libfdt puts a new node first. So new nodes end up in reverse order, as they do on a Pi. */
static void merge(void *tree, int into, const void *from, int node, bool with_pins)
{
	int property, length, child, found;

	fdt_for_each_property_offset(property, from, node) {
		const char *key;
		const void *value = fdt_getprop_by_offset(from, property, &key, &length);

		if (with_pins || strncmp(key, "pinctrl-", strlen("pinctrl-")))
			must(fdt_setprop(tree, into, key, value, length), key);
	}
	fdt_for_each_subnode(child, from, node) {
		const char *name = fdt_get_name(from, child, NULL);

		found = fdt_subnode_offset(tree, into, name);
		if (found < 0)
			found = must(fdt_add_subnode(tree, into, name), name);
		merge(tree, found, from, child, with_pins);
	}
}

/* Fragments that change the overlay's own nodes are applied to it first, and are then spent. */
static void merge_inner_fragments(void *overlay)
{
	void *before = copy_tree(overlay);
	int fragment;

	fdt_for_each_subnode(fragment, before, 0) {
		const fdt32_t *phandle = fdt_getprop(before, fragment, "target", NULL);
		int body = fdt_subnode_offset(before, fragment, "__overlay__");
		int into = phandle ? fdt_node_offset_by_phandle(overlay, fdt32_ld(phandle)) : -1;

		if (body < 0 || into < 0)
			continue;
		merge(overlay, into, before, body, true);
		must(fdt_set_name(overlay, fdt_path_offset(overlay, path_of(before, body)),
				  "__dormant__"), "a spent fragment");
	}
	free(before);
}

/* A fragment's target-path is an alias, or a path from @root. */
static int find_target(const void *tree, const char *root, const void *overlay, int fragment)
{
	const char *path = fdt_getprop(overlay, fragment, "target-path", NULL);
	const fdt32_t *phandle = fdt_getprop(overlay, fragment, "target", NULL);
	char name[2 * PATH_BYTES];

	if (path && *path == '/') {
		snprintf(name, sizeof(name), "%s%s", root, path);
		return must(fdt_path_offset(tree, name), name);
	}
	if (path) {
		snprintf(name, sizeof(name), "pi,%s", path);
		phandle = fdt_getprop(tree, fdt_path_offset(tree, root), name, NULL);
		if (!phandle)
			return must(fdt_path_offset(tree, path), path);
	}
	return must(fdt_node_offset_by_phandle(tree, fdt32_ld(phandle)), "a fragment's target");
}

/* Most simulated boards have no pin controller, so a rig must ask to keep the pins' settings. */
static void merge_fragments(void *tree, const char *root, const void *overlay)
{
	bool with_pins = !strcmp(root, "/") ||
			 fdt_getprop(tree, fdt_path_offset(tree, root), "auxlcd,keeps-pinctrl", NULL);
	int fragment;

	fdt_for_each_subnode(fragment, overlay, 0) {
		int body = fdt_subnode_offset(overlay, fragment, "__overlay__");

		if (body >= 0)
			merge(tree, find_target(tree, root, overlay, fragment), overlay, body, with_pins);
	}
}

/* @overlay is as it was before any parameter, which may rename its nodes. */
static void export_labels(void *tree, const void *overlay)
{
	int property, symbols = fdt_path_offset(overlay, "/__symbols__");

	fdt_for_each_property_offset(property, overlay, fdt_path_offset(overlay, "/__exports__")) {
		const char *label;

		fdt_getprop_by_offset(overlay, property, &label, NULL);
		set_label(tree, label, fdt_get_phandle(overlay,
			  fdt_path_offset(overlay, fdt_getprop(overlay, symbols, label, NULL))));
	}
}

static void add_overlay(void *tree, const char *root, const char *folder, char *line)
{
	const char *name = strsep(&line, ",");
	char path[4096];
	void *overlay, *plain;

	snprintf(path, sizeof(path), "%s/%s.dtbo", folder, name);
	overlay = load_tree(path);
	resolve(overlay, tree, fdt_path_offset(tree, root), name);
	plain = copy_tree(overlay);
	for (char *value; (value = strsep(&line, ","));) {
		const char *parameter = strsep(&value, "=");

		set_parameter(overlay, parameter, value ? value : "on");
	}
	merge_inner_fragments(overlay);
	merge_fragments(tree, root, overlay);
	export_labels(tree, plain);
	free(overlay);
	free(plain);
}

/* A rig's board is plugged in first, and taken out last. */
static void put_board_first(void *tree, const char *root)
{
	int rig = fdt_path_offset(tree, root), board = fdt_subnode_offset(tree, rig, "board");

	/* Each copy reverses the board's nodes, so there are two. */
	for (int copy = 0; copy < 2 && board >= 0; copy++) {
		void *before = copy_tree(tree);

		must(fdt_del_node(tree, board), root);
		merge(tree, must(fdt_add_subnode(tree, rig, "board"), root), before, board, true);
		board = fdt_subnode_offset(tree, rig, "board");
		free(before);
	}
}

int main(int argc, char **argv)
{
	void *tree, *original;
	FILE *out;

	if (argc != 3)
		errx(2, "usage: add-overlays TREE FOLDER");
	original = load_tree(argv[1]);
	tree = copy_tree(original);

	for (int node = 0; node >= 0; node = fdt_next_node(original, node, NULL)) {
		int count = fdt_stringlist_count(original, node, "auxlcd,overlays");
		char root[PATH_BYTES], line[1024];

		if (count <= 0)
			continue;
		snprintf(root, sizeof(root), "%s", path_of(original, node));
		for (int i = 0; i < count; i++) {
			snprintf(line, sizeof(line), "%s",
				 fdt_stringlist_get(original, node, "auxlcd,overlays", i, NULL));
			add_overlay(tree, root, argv[2], line);
		}
		put_board_first(tree, root);
		/* A tree may come here again, for another of its rigs. */
		fdt_delprop(tree, fdt_path_offset(tree, root), "auxlcd,overlays");
	}

	fdt_pack(tree);
	out = fopen(argv[1], "wb");
	if (!out || !fwrite(tree, fdt_totalsize(tree), 1, out) || fclose(out))
		err(1, "%s", argv[1]);
	return 0;
}
