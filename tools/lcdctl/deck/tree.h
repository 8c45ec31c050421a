/* SPDX-License-Identifier: GPL-2.0 */
/* A YAML file as a tree in scratch memory. Every value is text, so On, No and 007 stay as typed. */
#ifndef LCDCTL_DECK_TREE_H
#define LCDCTL_DECK_TREE_H

#include "lcdctl.h"

/* Both count from 1. */
struct place {
	int line, column;
};

enum node_kind { NOTHING, SCALAR, LIST, MAPPING };

struct node {
	enum node_kind kind;
	struct place place;
	const char *text;	/* "" unless it is a scalar */
	struct item *items;	/* of a list or a mapping, with what "<<" merges in */
	int count;
	int weight, depth;	/* with every alias counted as what it stands for */
};

struct item {
	struct item *next;
	const struct node *name;	/* NULL in a list */
	const struct node *value;
};

/* source.c: the file that was last read, as UTF-8 with plain line ends */
const char *read_source(const char *path);
NORETURN PRINTF(2) void fault(struct place place, const char *fmt, ...);
struct place place_of_byte(size_t offset);
#define NO_BREAK_SPACE	"\xc2\xa0"
/* These die with advice if a tab, a no-break space or a "#" is to blame for a fault at @place. */
void blame_white_space(struct place place);
void blame_comment(struct place from, struct place to);

/* tree.c */
const struct node *read_tree(const char *path);

#endif
