/* SPDX-License-Identifier: GPL-2.0 */
/* What someone who looks at a panel would see. */
#ifndef LCDSIM_GLASS_H
#define LCDSIM_GLASS_H

#include "portable.h"

#define GLASS_MAX_COLUMNS	40
#define GLASS_MAX_ROWS		4
#define GLASS_MAX_GLYPHS	16
#define GLASS_MAX_MODULES	48
#define GLASS_MODULE_WIDTH	36
#define GLASS_MODULE_HEIGHT	24
#define GLASS_MAX_DOTS		(GLASS_MAX_MODULES * GLASS_MODULE_WIDTH * GLASS_MODULE_HEIGHT)

/* In chars[]: custom glyph n is GLASS_GLYPH + n. */
#define GLASS_GLYPH		0xe000
/* In chars[]: no source tells what the panel shows here. */
#define GLASS_UNKNOWN		0xfffd
/* In dots[]: 0 is light, and the steps between are greys. */
#define GLASS_DARK		3

#define GLASS_CURSOR_LINE	1
#define GLASS_CURSOR_BLOCK	2

enum glass_kind { GLASS_HD44780, GLASS_LB524, GLASS_LCDOT24, GLASS_NKK36X24, GLASS_KINDS };

/* The bench hands this out as it is, so it holds no pointers. */
struct glass {
	u32 kind;

	/* Characters; columns is 0 on a dot panel */
	u32 columns, rows;
	u32 chars[GLASS_MAX_ROWS][GLASS_MAX_COLUMNS];	/* as Unicode */
	u8 codes[GLASS_MAX_ROWS][GLASS_MAX_COLUMNS];	/* as the panel stores them */
	u8 blinks[GLASS_MAX_ROWS][GLASS_MAX_COLUMNS];
	u8 glyphs[GLASS_MAX_GLYPHS][8];			/* top row first, bit 4 at the left */
	u32 cursor, cursor_x, cursor_y;			/* cursor is 0 while hidden */

	u32 modules;
	u32 backlight[GLASS_MAX_MODULES];		/* 0xRRGGBB */

	/* Dots, row by row; width is 0 on a panel that has only characters */
	u32 width, height;
	u8 dots[GLASS_MAX_DOTS];
};

/* Write an entry of chars[] as one to three bytes of UTF-8. Returns their end. */
static inline char *glass_utf8(char *out, u32 c)
{
	if (c >= 0x800)
		*out++ = 0xe0 | (c >> 12 & 0x0f);
	if (c >= 0x80)
		*out++ = (c < 0x800 ? 0xc0 : 0x80) | (c >> 6 & 0x3f);
	*out++ = c < 0x80 ? c : 0x80 | (c & 0x3f);
	return out;
}

/* Start a glass of 36x24 modules in a grid that is @across modules wide. */
static inline void glass_init_modules(struct glass *glass, u32 kind, u32 modules, u32 across)
{
	memset(glass, 0, sizeof(*glass));
	glass->kind = kind;
	glass->modules = modules;
	glass->width = across * GLASS_MODULE_WIDTH;
	glass->height = modules / across * GLASS_MODULE_HEIGHT;
}

static inline u8 *glass_module_row(struct glass *glass, u32 module, u32 y)
{
	u32 across = glass->width / GLASS_MODULE_WIDTH;

	y += module / across * GLASS_MODULE_HEIGHT;
	return &glass->dots[y * glass->width + module % across * GLASS_MODULE_WIDTH];
}

#endif
