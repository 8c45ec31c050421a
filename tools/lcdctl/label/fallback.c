// SPDX-License-Identifier: GPL-2.0
/* Finds, among all installed fonts, one for characters that a style lacks. */
#include <fontconfig/fontconfig.h>
#include <wctype.h>

#include "typeset.h"

/* Unifont's outlines are those of dots, and smear at any size but a multiple of this. */
#define UNIFONT_SIZE	16
/* Below this size, the outline of an ideograph loses strokes. */
#define LEAST_OUTLINE	24

/* These are tried first, which spares most labels the time that fontconfig takes to start. */
static const struct favourite {
	const char *path;
	int index;
	uint32_t first, last;	/* it serves only for these characters, if there is a last */
	int largest;		/* and only up to this size, if there is one */
	int largest_bitmap;	/* the size of its largest bitmaps, if it has outlines too */
	bool korean;		/* it serves only for Hangul */
} favourites[] = {
	{ DEJAVU("") },
	{ "/usr/share/fonts/truetype/ancient-scripts/Symbola_hint.ttf" },
	/* WenQuanYi has no bitmaps for Korean. */
	{ X11("misc/b12"), .korean = true, .largest = 13 },
	{ X11("misc/b14"), .korean = true, .largest = 15 },
	{ X11("misc/b16"), .korean = true, .largest = 17 },
	{ X11("misc/18x18ko"), .korean = true, .largest = LEAST_OUTLINE - 1 },
	/* A Japanese font has the better kana. */
	{ X11("misc/12x13ja"), 0, 0x3040, 0x30ff, 16 },
	/* In this collection, only the third face has bitmaps. */
	{ "/usr/share/fonts/truetype/wqy/wqy-zenhei.ttc", 2, .largest_bitmap = 16 },
	{ X11("misc/12x13ja"), 0, 0x3000, 0xffef, 17 },
	{ X11("misc/18x18ja"), 0, 0x3000, 0xffef },
	{ X11("misc/12x13ja"), 0, 0x3000, 0xffef },
};

struct need {
	const char *package;
	int least_size;		/* at which such characters can be read */
};

static struct need need_of(uint32_t c)
{
	switch (script_of(c)) {
	case HB_SCRIPT_HAN:
	case HB_SCRIPT_HIRAGANA:
	case HB_SCRIPT_KATAKANA:
	case HB_SCRIPT_BOPOMOFO:
		return (struct need){ c > 0x3000 && c <= 0xffff && (c < 0x3400 || c >= 0x4e00) ?
				      "fonts-wqy-zenhei" : "fonts-unifont", 12 };
	case HB_SCRIPT_HANGUL:
		return (struct need){ "xfonts-efont-unicode", 12 };
	case HB_SCRIPT_COMMON:
		if ((c >= 0x3000 && c < 0x3100) || (c >= 0xff00 && c <= 0xffef))
			return (struct need){ "fonts-wqy-zenhei", 12 };
		/* Symbola ends with Unicode 9. */
		return (struct need){ c < 0x2c00 || (c >= 0x1f300 && c < 0x1f6d3) ?
				      "fonts-symbola" : "fonts-unifont", 9 };
	case HB_SCRIPT_LATIN:
	case HB_SCRIPT_GREEK:
	case HB_SCRIPT_CYRILLIC:
	case HB_SCRIPT_HEBREW:
		return (struct need){ "fonts-noto-core", 8 };
	case HB_SCRIPT_UNKNOWN:
		return (struct need){ NULL, 9 };
	default:
		return (struct need){ "fonts-noto-core", 13 };
	}
}

bool face_has_all(const struct face *face, const uint32_t *chars, int count)
{
	for (int i = 0; i < count; i++)
		if (!is_invisible(chars[i]) && !face_has(face, chars[i]))
			return false;
	return true;
}

static bool pattern_has_all(const FcPattern *pattern, const uint32_t *chars, int count)
{
	FcCharSet *set;

	if (FcPatternGetCharSet(pattern, FC_CHARSET, 0, &set))
		return false;
	for (int i = 0; i < count; i++)
		if (!is_invisible(chars[i]) && !FcCharSetHasChar(set, chars[i]))
			return false;
	return true;
}

static const char *string_of(const FcPattern *pattern, const char *name)
{
	FcChar8 *value;

	return FcPatternGetString(pattern, name, 0, &value) ? "" : (char *)value;
}

static int number_of(const FcPattern *pattern, const char *name, int fallback)
{
	FcPatternGetInteger(pattern, name, 0, &fallback);
	return fallback;
}

static bool is_unifont(const FcPattern *pattern)
{
	return starts_with(string_of(pattern, FC_FAMILY), "Unifont");
}

/*
 * Scores a font, where less is better. Plain, upright letters without serifs are the easiest to read
 * in few dots.
 */
static int flaws(const FcPattern *pattern)
{
	return 1000 * is_unifont(pattern) + 100 * !!number_of(pattern, FC_SLANT, 0) +
	       50 * !strstr(string_of(pattern, FC_FAMILY), "Sans") +
	       abs(number_of(pattern, FC_WEIGHT, FC_WEIGHT_REGULAR) - FC_WEIGHT_REGULAR) / 4 +
	       abs(number_of(pattern, FC_WIDTH, FC_WIDTH_NORMAL) - FC_WIDTH_NORMAL) / 4;
}

static const FcPattern *best_installed(const uint32_t *chars, int count)
{
	const FcFontSet *installed = FcConfigGetFonts(NULL, FcSetSystem);
	const FcPattern *best = NULL;

	for (int i = 0; installed && i < installed->nfont; i++) {
		const FcPattern *pattern = installed->fonts[i];
		FcBool outline = FcFalse, colour = FcFalse;

		if (!pattern_has_all(pattern, chars, count))
			continue;
		FcPatternGetBool(pattern, FC_OUTLINE, 0, &outline);
		FcPatternGetBool(pattern, FC_COLOR, 0, &colour);
		if (outline && !colour && (!best || flaws(pattern) < flaws(best)))
			best = pattern;
	}
	return best;
}

void no_font(uint32_t c)
{
	const char *package = need_of(c).package;

	die("no installed font has %lc (U+%04X); %s", (wint_t)c, c,
	    package ? format("install %s", package) : "name one that does with --font");
}

struct font *fallback_font(const uint32_t *chars, int count, int size)
{
	bool korean = script_of(chars[0]) == HB_SCRIPT_HANGUL;
	const FcPattern *pattern;
	struct face *face;

	size = MAX(size, need_of(chars[0]).least_size);
	for (const struct favourite *f = favourites; f < favourites + ARRAY_SIZE(favourites); f++) {
		if (f->last && (chars[0] < f->first || chars[0] > f->last))
			continue;
		if ((f->largest && size > f->largest) || (size < LEAST_OUTLINE && f->korean != korean))
			continue;
		face = open_face(f->path, f->index);
		if (!face || !face_has_all(face, chars, count))
			continue;
		if (f->largest_bitmap && size < LEAST_OUTLINE)
			size = MIN(size, f->largest_bitmap);
		return get_font(face, size, CUT_PLAIN);
	}

	pattern = best_installed(chars, count);
	face = pattern ? open_face(string_of(pattern, FC_FILE), number_of(pattern, FC_INDEX, 0)) : NULL;
	if (!face)
		return NULL;
	if (is_unifont(pattern))
		size = MAX(size - size % UNIFONT_SIZE, UNIFONT_SIZE);
	else if (is_ideographic(chars[0]) && iswalpha(chars[0]))
		size = MAX(size, LEAST_OUTLINE);
	return get_font(face, size, CUT_PLAIN);
}
