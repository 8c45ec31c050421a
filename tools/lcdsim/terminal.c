// SPDX-License-Identifier: GPL-2.0
/* Draws a panel on standard output. */
#include "lcdsim.h"

static void put_character(u32 c)
{
	char bytes[4] = "";

	glass_utf8(bytes, c);
	fputs(bytes, stdout);
}

static void set_colours(u32 ink, u32 paper)
{
	printf("\033[38;2;%u;%u;%u;48;2;%u;%u;%um", ink >> 16, ink >> 8 & 0xff, ink & 0xff,
	       paper >> 16, paper >> 8 & 0xff, paper & 0xff);
}

/* Starts a module's part of a line; the first also draws the frame. */
static void begin_module(const struct face *face, u32 x, u32 y, bool colour)
{
	if (colour) {
		printf("\033[0m ");
		set_colours(face_colour(face, x, y, GLASS_DARK), face_colour(face, x, y, FACE_GAP));
	} else {
		putchar('|');
	}
}

static void end_line(bool colour)
{
	puts(colour ? "\033[0m" : "|");
}

/* Whether the terminal's own font can show all that is on the glass. */
static bool is_plain_text(const struct glass *glass)
{
	for (u32 y = 0; y < glass->rows; y++)
		for (u32 x = 0; x < glass->columns; x++)
			if (glass->chars[y][x] - GLASS_GLYPH < GLASS_MAX_GLYPHS)
				return false;
	return glass->columns && !memchr(glass->dots, GLASS_DARK, glass->width * glass->height);
}

static void draw_text(const struct face *face, bool colour)
{
	for (u32 y = 0; y < face->glass->rows; y++) {
		begin_module(face, 0, 0, colour);
		for (u32 x = 0; x < face->glass->columns; x++)
			put_character(face->glass->chars[y][x]);
		end_line(colour);
	}
}

static bool is_dark(const struct face *face, u32 x, u32 y)
{
	u8 shade = x < face->width && y < face->height ? face->dots[y * face->width + x] : 0;

	return shade != FACE_GAP && shade > GLASS_DARK / 2;
}

/* Two rows of dots to a line, and two columns to a character where the panel is wide. */
static void draw_dots(const struct face *face, bool colour)
{
	static const u16 quadrants[16] = {
		' ', 0x2598, 0x259d, 0x2580, 0x2596, 0x258c, 0x259e, 0x259b,
		0x2597, 0x259a, 0x2590, 0x259c, 0x2584, 0x2599, 0x259f, 0x2588,
	};
	u32 wide = face->width > 2 * GLASS_MODULE_WIDTH;

	for (u32 y = 0; y < face->height; y += 2) {
		if (y && y % face->module_height == 0)
			putchar('\n');
		for (u32 x = 0; x < face->width; x += 1 + wide) {
			if (x % face->module_width == 0)
				begin_module(face, x, y, colour);
			put_character(quadrants[is_dark(face, x, y) |
						is_dark(face, x + wide, y) << 1 |
						is_dark(face, x, y + 1) << 2 |
						is_dark(face, x + wide, y + 1) << 3]);
		}
		end_line(colour);
	}
}

void draw_terminal(const struct face *face, bool colour)
{
	printf("%s\n", face->name);
	if (is_plain_text(face->glass))
		draw_text(face, colour);
	else
		draw_dots(face, colour);
	putchar('\n');
}
