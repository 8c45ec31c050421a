/* SPDX-License-Identifier: GPL-2.0 */
/* A Raspberry Pi's config.txt, as its firmware reads it. */
#ifndef LCDCTL_CONFIG_H
#define LCDCTL_CONFIG_H

#include "lcdctl.h"

/* What the firmware reads of a line */
#define CONFIG_LINE_LIMIT	98

/* Whether the filters above a line select this machine. Two filters combine as MIN() does. */
enum applies { NEVER_APPLIES, MAY_APPLY, APPLIES };

struct config_file {
	const char *path;
	const char *bytes;
	size_t size;
	const char *cut;	/* a copy of @bytes, with a NUL at the end of each line's text */
};

/* A setting. Comments, filters and "include" lines are not listed. */
struct config_line {
	struct config_line *next;
	const struct config_file *file;
	const char *text;	/* in the file's @cut, without indentation and trailing blanks */
	int number;		/* from 1 */
	enum applies applies;
};

struct config {
	const struct config_file *file;	/* config.txt itself, or NULL with errno set */
	struct config_line *lines;	/* with those of included files in their place */
	bool ends_filtered;		/* a line at the end would be under a filter */
	const char *flaw;		/* why the firmware may read something else, or NULL */
};

/* config.c */
const char *config_folder(void);
struct config read_config(void);
/* What follows "dtoverlay=" or "dtparam=" in @text, or NULL if it is another setting. */
const char *overlay_value(const char *text);
const char *dtparam_value(const char *text);

/* filters.c: @filter is what stands between the brackets. */
bool is_model_filter(const char *filter);
enum applies model_filter_applies(const char *filter);

/* entry.c: @line is a dtoverlay= line of any length. This has it on lines that the firmware reads whole. */
char *fold_entry(const char *line, const char *line_end);
/*
 * Gives config.txt the parameters of @line, in the module's own entry if there is one. Returns
 * false if it had them. @settled lists, between commas, the parameters that go unless @line has
 * them; one that is listed with a value may stay with that value. All others stay.
 */
bool save_entry(const char *line, const char *settled);

/* replace.c: keeps the old content as PATH.auxlcd-backup. */
void replace_config(const struct config_file *file, const char *text);

#endif
