/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDSIM_H
#define LCDSIM_H

#include <stdio.h>

#include "models/glass.h"
#include "models/rules.h"

#define EXIT_BROKEN_RULE	1
#define EXIT_TROUBLE		2

/* font.c */
void font_glyph(u32 character, u8 rows[8]);

/* face.c: a glass as dots, with its characters drawn in. */
#define FACE_GAP	0xff

struct face {
	const char *name;
	const struct glass *glass;
	u32 width, height;
	u32 module_width, module_height;
	u8 dots[GLASS_MAX_DOTS];	/* shades, or FACE_GAP where the glass has no dot */
};

bool glass_is_sane(const struct glass *glass);
void face_init(struct face *face, const char *name, const struct glass *glass);
u32 face_colour(const struct face *face, u32 x, u32 y, u8 shade);

/* terminal.c and png.c */
void draw_terminal(const struct face *face, bool colour);
void draw_png(const char *path, const struct face *faces, int count);

/* replay.c */
struct replay {
	const char *panel;
	u32 columns, rows, modules;
	bool split, raw;
	int rom;
	const char *const *wires;	/* "PIN=SIGNAL" */
	int wire_count;
};

/* What a replay could not judge */
struct doubts {
	char unjudged[200];	/* why the capture must not pass even if it breaks no rule, or "" */
	const char *assumed[2];	/* what a capture that passes has left out */
	int assumed_count;
};

void replay(const struct replay *how, const char *path, struct glass *glass, struct rule_log *log,
	    struct doubts *doubts);

#endif
