/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The plugin that sets text in dots. Each file calls only those to its right:
 *
 *	label.c -> shorten.c -> fit.c; label.c -> draw.c; small.c -> fonts.c
 *	fit.c -> lines.c -> shape.c -> marks.c, fallback.c -> fonts.c
 *	fit.c -> styles.c -> digits.c -> fonts.c
 *	fit.c -> hyphens.c -> dictionary.c -> patterns.c
 *	label.c, lines.c -> text.c -> breaks.c -> characters.c
 *
 * fit.c tries the sizes of styles.c in turn, and lines.c sets the text in each. This header has
 * what those files offer. label.c and small.c offer the entries in panel/picture.h.
 * Distances are whole dots, and y grows downwards from the baseline.
 */
#ifndef LCDCTL_TYPESET_H
#define LCDCTL_TYPESET_H

#include <fribidi/fribidi.h>
#include <harfbuzz/hb.h>

#include "panel/picture.h"

#define X11(name)	"/usr/share/fonts/X11/" name ".pcf.gz"
#define DEJAVU(style)	"/usr/share/fonts/truetype/dejavu/DejaVuSans" style ".ttf"

/* The dots that something covers; empty if right is not beyond left. */
struct ink {
	int left, top, right, bottom;
};

/* characters.c */
#define SOFT_HYPHEN	0xad

hb_script_t script_of(uint32_t c);
/* Latin, Greek or Cyrillic */
bool is_alphabet(hb_script_t script);
bool is_cased(uint32_t c);
bool is_digit(uint32_t c);
bool is_mark(uint32_t c);
/* A variation selector or a skin tone, neither of which shows in so few dots. */
bool is_variation(uint32_t c);
/* For a character that steers shaping or order, and has no glyph. */
bool is_invisible(uint32_t c);
bool is_ideographic(uint32_t c);
bool is_arabic(uint32_t c);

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
/* @bytes must outlast the face. */
struct face *open_face_in_memory(const char *name, const void *bytes, size_t size);
bool face_has(const struct face *face, uint32_t c);
/* The size of a bitmap face's strike, or 0 after the last, or if the face is scalable. */
int strike_size(const struct face *face, int strike);
struct font *get_font(struct face *face, int size, enum cut cut);
hb_font_t *shaping_font(const struct font *font);
const struct glyph *get_glyph(struct font *font, unsigned int id);
/* Call between labels: frees all faces and fonts once they have grown large. */
void limit_font_memory(void);

/* digits.c */
struct face *narrow_digits(void);

/* marks.c: @glyph is one of @face's. */
bool keeps_marks(struct face *face, const struct glyph *glyph);

/* fallback.c */
bool face_has_all(const struct face *face, const uint32_t *chars, int count);
/* A font for a cluster that the style's face lacks, or NULL. */
struct font *fallback_font(const uint32_t *chars, int count, int size);
NORETURN void no_font(uint32_t c);

/* How good a place is for a new line, best first. */
enum break_kind {
	BREAK_FORCED,
	BREAK_NATURAL,
	BREAK_SEAM,		/* inside a word, where no hyphen is needed */
	BREAK_SYLLABLE,		/* by the dictionary of the word's language */
	BREAK_GUESSED,		/* by a dictionary that may be of another language */
	BREAK_ANYWHERE,
	BREAK_NEVER,
};

/* text.c */
struct text {
	int length;
	uint32_t *chars;
	uint8_t *breaks;		/* before each character, and after the last */
	enum break_kind hyphenated;	/* the worst kind of hyphen that has been looked for */
	FriBidiCharType *types;
	FriBidiLevel *levels;
	hb_script_t *scripts;
	int type_size;			/* the only size that it may have, or 0 */
};

struct text analyse_text(const wchar_t *chars);
bool has_ink(const struct text *text);

/* breaks.c */
void find_breaks(struct text *text);

/* hyphens.c: dictionaries take time to read, so this is called only for a word that needs them. */
void find_hyphens(struct text *text, enum break_kind kind);

/* dictionary.c: these take words in lower case. */
/* The file of hyphenation patterns for a code such as "de" or "pt_BR", or NULL. */
const char *find_dictionary(const char *language);
/* One file for each language that is installed, and then NULL. */
char **all_dictionaries(void);
/* Sets @hyphens before each letter that may begin a line. Returns whether it set any. */
bool hyphenate(const char *dictionary, const wchar_t *word, bool *hyphens);
/* Whether the system's list of English words has the first @length letters of @word */
bool is_english(const wchar_t *word, int length);

/* patterns.c */
/* The fewest letters before and after a hyphen */
#define LEAST_BEFORE	2
#define LEAST_AFTER	3

struct patterns;

/* The dictionary's bytes must outlast the result. */
struct patterns *read_patterns(const char *start, const char *end);
/* Whether the dictionary has nothing that apply_patterns() would miss */
bool patterns_are_plain(const struct patterns *patterns);
/* As hyphenate(), for a @word of @length letters in the dictionary's character set */
bool apply_patterns(const struct patterns *patterns, const char *word, int length, bool *hyphens);

/* styles.c */
struct style {
	struct face *face;
	int size;
	bool tight;
	struct face *digits;	/* if they come from another face */
};

/* The styles for @text grow from @step 0. After the last, the size is 0. */
struct style style_at(const struct text *text, int step);
/* The style that is as high as the text's type_size */
struct style sized_style(const struct text *text);
/* A type below the smallest style, for text that cannot be broken. Its size is 0 if there is none. */
struct style tiny_style(const struct text *text);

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
	bool damaged;		/* it has lost a dot, and may read as another letter */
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
	bool damaged;		/* one of its clusters has lost a dot */
	bool chopped;		/* a word is hyphenated where no dictionary said so */
	bool solid;		/* its lines may touch */
	int least_height;	/* with one dot between its lines */
};

struct block set_block(const struct text *text, const struct style *style, int width, int height,
		       enum break_kind worst);

/* fit.c */
struct block best_block(struct text *text, int width, int height);
/* The same, but with no word broken where a dictionary would not */
struct block sound_block(struct text *text, int width, int height);

/* shorten.c: as best_block(), but @text loses its end to an ellipsis if that is what it takes. */
struct block shortened_block(struct text *text, int width, int height);

/* draw.c */
struct picture draw_block(const struct text *text, const struct block *block, int width, int height,
			  enum align align);

#endif
