/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_PANEL_H
#define LCDCTL_PANEL_H

#include "panel/picture.h"

#define TEXT_PANEL	1
#define DOT_PANEL	2
#define ANY_PANEL	(TEXT_PANEL | DOT_PANEL)

#define VIRTUAL_DRIVER	"/sys/bus/platform/drivers/auxlcd-virtual"

struct panel {
	struct panel *next;
	int kind;
	char name[16], node[24], label[256], type[32];
	char sysfs[64];				/* the folder with its files */
	char device[64];			/* its device's folder */
	int width, height;			/* in characters or dots */
	int module_width, module_height, modules;
	int shades;
	bool is_virtual;
	ino_t identity;				/* tells it from a later panel of its name */
	int fd;					/* for writing; -1 until that is needed */

	/* What is staged */
	char *codes;
	size_t codes_length;
	struct picture picture;
	bool *changed;				/* by module */
	struct panel *next_staged;
	bool unconfirmed;			/* sent, but not yet known to be on the glass */
};

/* panel.c: in each list, the virtual panels come last. */
struct panel *find_panels(void);
/* Those that it last found, if it was ever called. */
struct panel *known_panels(void);
/* The panels that are there now, in scratch memory. Those that find_panels() gave stay valid. */
struct panel *current_panels(void);
/* Have find_panels() look afresh. Nothing may be staged. */
void look_for_panels_again(void);
struct panel *choose_panel(int kinds);
/* Looks afresh for a panel whose device has this @name. Returns NULL if there is none. */
struct panel *panel_of_device(const char *name, int kinds);
bool is_same_device(const struct panel *a, const struct panel *b);
/* A plain file that stands where a node should be, or NULL */
const char *plain_file_for_node(void);
int open_panel(const struct panel *panel, int flags);
/* For writing. It stays open. */
int panel_file(struct panel *panel);
int chosen_row(const struct panel *panel);

/* modules.c: where a module, or with -1 the whole chain, lies in the picture. */
struct area module_area(const struct panel *panel, int module);
/* Takes a value of --module, such as "0,3,8-11". Returns the highest. */
int choose_modules(const char *list);
/* Whether --module names @module, or was not given */
bool module_is_chosen(int module);
bool several_modules_are_chosen(void);
/* Dies if the chosen modules form no rectangle. */
struct area chosen_rectangle(const struct panel *panel);

/* update.c */
void stage_codes(struct panel *panel, const char *codes);
void stage_picture(struct panel *panel, int module, const struct picture *picture);
/* One write for each panel. If this dies, a further call sends the rest. */
void send_staged(void);
/* Send, and wait for the glass, so that a fault of the bus is reported. */
void show_staged(void);

/* framebuffer.c */
struct picture read_picture(const struct panel *panel, int module);
/*
 * Whether the chosen modules still hold what we last sent them. If so, no other lcdctl can draw until
 * the next write_modules().
 */
bool lock_if_still_ours(const struct panel *panel);
void write_modules(const struct panel *panel, const bool *changed);

#endif
