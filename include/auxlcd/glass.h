/* SPDX-License-Identifier: GPL-2.0 WITH Linux-syscall-note */
/*
 * The layout of a panel's file "glass" in sysfs, which programs can include too. Once the file has
 * been read, poll() gives POLLPRI at the next change. Reading it changes nothing on the panel.
 */
#ifndef AUXLCD_GLASS_H
#define AUXLCD_GLASS_H

#include <linux/types.h>

/* The flags of a text panel's glass */
#define AUXLCD_GLASS_ON			0x01	/* the display is neither off nor asleep */
#define AUXLCD_GLASS_CURSOR_LINE	0x02
#define AUXLCD_GLASS_CURSOR_BLOCK	0x04
#define AUXLCD_GLASS_HAS_LIGHT		0x08

/* The flags of a cell */
#define AUXLCD_GLASS_GLYPH		0x01	/* it shows a custom glyph */
#define AUXLCD_GLASS_BLINKS		0x02	/* the panel blinks it by itself */

/**
 * struct auxlcd_glass_cell - one cell of a text panel
 * @character: as read() gives it, but a space while flashing text is dark
 * @flags: %AUXLCD_GLASS_GLYPH and %AUXLCD_GLASS_BLINKS
 * @slot: which custom glyph it shows, if it shows one
 * @reserved: 0
 */
struct auxlcd_glass_cell {
	__u32 character;
	__u8 flags;
	__u8 slot;
	__u8 reserved[2];
};

/**
 * struct auxlcd_text_glass - what a text panel shows
 * @columns: its width
 * @rows: its height
 * @flags: %AUXLCD_GLASS_ON and so on
 * @x: the cursor's column, from 0
 * @y: the cursor's row, from 0
 * @light: the backlight's red, green and blue, which are all 0 while it is dark
 * @glyphs: the custom glyphs, top row first, with the left dot in bit 4
 * @cells: by row and column
 */
struct auxlcd_text_glass {
	__u8 columns;
	__u8 rows;
	__u8 flags;
	__u8 x;
	__u8 y;
	__u8 light[3];
	__u8 glyphs[8][8];
	struct auxlcd_glass_cell cells[4][64];
};

/**
 * struct auxlcd_dot_glass - what a dot panel shows
 * @dark_lights: a bit for each module whose light is dark for the moment, as it sleeps or flashes
 * @serial: changes with the picture. sysfs gives a page at a time, so read this again at the end.
 * @width: of the picture, as programs draw it
 * @height: likewise
 * @greys: a byte for each dot, row by row, from 0 for dark to 255 for light
 */
struct auxlcd_dot_glass {
	__u64 dark_lights;
	__u32 serial;
	__u16 width;
	__u16 height;
	__u8 greys[];
};

#endif
