/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The plugin that sets text in dots:
 *
 *	text.c, breaks.c -> shape.c -> lines.c -> label.c
 *
 * label.c tries the sizes of styles.c in turn. fonts.c and fallback.c supply the glyphs.
 * Distances are whole dots, and y grows downwards from the baseline.
 */
#ifndef LCDCTL_LABEL_H
#define LCDCTL_LABEL_H

#include <fribidi/fribidi.h>
#include <harfbuzz/hb.h>

#include "panel/picture.h"

#define X11(name)	"/usr/share/fonts/X11/" name ".pcf.gz"
#define DEJAVU(style)	"/usr/share/fonts/truetype/dejavu/DejaVuSans" style ".ttf"

/* The dots that something covers; empty if right is not beyond left. */
struct ink {
	int left, top, right, bottom;
};

/* fonts.c: a face is a file, and a font is a face at one size. Both outlast a command. */
struct face;
struct font;

enum cut {
	CUT_PLAIN,
	CUT_TIGHT,		/* one dot between any two letters */
	CUT_AUTOHINTED,		/* fitted to the dots by FreeType, not by the font */
};

struct glyph {
	struct glyph *next;
	unsigned int id;
	int advance;
	struct ink ink;
	uint8_t dots[];		/* row by row within the ink; 1 is dark */
};

/* NULL if the file is no font */
struct face *open_face(const char *path, int index);
bool face_has(const struct face *face, uint32_t c);
/* The size of a bitmap face's strike, or 0 after the last, or if the face is scalable. */
int strike_size(const struct face *face, int strike);
struct font *get_font(struct face *face, int size, enum cut cut);
hb_font_t *shaping_font(const struct font *font);
const struct glyph *get_glyph(struct font *font, unsigned int id);
/* Call between labels: frees all faces and fonts once they have grown large. */
void limit_font_memory(void);

/* fallback.c */
bool face_has_all(const struct face *face, const uint32_t *chars, int count);
/* A font for a cluster that the style's face lacks, or NULL. */
struct font *fallback_font(const uint32_t *chars, int count, int size);
NORETURN void no_font(uint32_t c);

/* breaks.c: how good a place is for a new line, best first. */
enum break_kind { BREAK_FORCED, BREAK_NATURAL, BREAK_SYLLABLE, BREAK_ANYWHERE, BREAK_NEVER };

/* text.c */
struct text {
	int length;
	uint32_t *chars;
	uint8_t *breaks;		/* before each character, and after the last */
	FriBidiCharType *types;
	FriBidiLevel *levels;
	hb_script_t *scripts;
};

struct text analyse_text(const wchar_t *chars);
bool has_ink(const struct text *text);
/* Latin, Greek or Cyrillic */
bool is_alphabet(hb_script_t script);
bool is_mark(uint32_t c);
/* A variation selector or a skin tone, neither of which shows in so few dots. */
bool is_variation(uint32_t c);
/* For a character that steers shaping or order, and has no glyph. */
bool is_invisible(uint32_t c);
bool is_ideographic(uint32_t c);
void find_breaks(struct text *text);

/* styles.c */
struct style {
	struct face *face;
	int size;
	bool tight;
};

/* The styles for @text grow from @step 0. After the last, the size is 0. */
struct style style_at(const struct text *text, int step);

/* shape.c: a cluster is the glyphs of characters that stay together. */
struct placed_glyph {
	const struct glyph *glyph;
	int x, y;
};

struct cluster {
	int start;		/* its first character */
	int advance;
	struct ink ink;
	struct placed_glyph *glyphs;
	int glyph_count;
};

/* In the text's order, with one more at the end that starts at the text's length. */
struct cluster *shape_text(const struct text *text, const struct style *style, int *count);
void add_ink(struct ink *to, struct ink ink, int x, int y);

/* lines.c */
struct line {
	const struct cluster **clusters;	/* from left to right */
	int count, advance;
	struct ink ink;
};

struct block {
	struct line *lines;
	int count;		/* 0 if the text does not fit */
	int size;
	int advance;		/* of the longest line */
	int hyphens;
	bool solid;		/* its lines may touch */
	int least_height;
};

struct block set_block(const struct text *text, const struct style *style, int width, int height,
		       enum break_kind worst);

#endif
