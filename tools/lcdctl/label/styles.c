// SPDX-License-Identifier: GPL-2.0
/* The types that a label may be set in, from small to large. */
#include <wctype.h>

#include "typeset.h"

#define TINY_LETTERS	X11("misc/4x6")
#define TINY_SIZE	6
#define SMALLEST_BOLD	11
/* X11's Helvetica has no character from here on. */
#define BEYOND_HELVETICA 0x2300

#define HELVETICA(name, size, tight) \
	{ X11("75dpi/" name), size, tight, X11("75dpi/" name "-ISO8859-1") }

/*
 * A ladder is a list of fonts from small to large, and each rung is one of them. There is a ladder
 * for each sort of text. The small rungs are bitmap fonts, which read better than outlines at that
 * size. A bold font counts as larger than a plain one of its height.
 */
static const struct rung {
	const char *path;
	int size;
	bool tight;
	const char *latin1_path;	/* the same type with only Latin-1, which loads far sooner */
} latin[] = {
	HELVETICA("helvR08", 8, true),
	HELVETICA("helvR10", 10, true),
	HELVETICA("helvB10", 11, false),
	HELVETICA("helvB12", 12, false),
	HELVETICA("helvB14", 14, false),
	HELVETICA("helvB18", 18, false),
	HELVETICA("helvB24", 24, false),
	{ }
}, alphabets[] = {
	{ X11("misc/5x8"), 8, true },
	{ X11("misc/6x10"), 10, true },
	{ DEJAVU(""), 10, true },
	{ DEJAVU("-Bold"), 11, true },
	{ DEJAVU("-Bold"), 12, true },
	{ DEJAVU("-Bold"), 13, true },
	{ DEJAVU("-Bold"), 14, true },
	{ }
}, vietnamese[] = {
	{ X11("misc/6x13"), 9, true },
	{ DEJAVU(""), 11 },
	{ }
}, anything[] = {
	{ DEJAVU(""), 8 },
	{ DEJAVU(""), 9 },
	{ DEJAVU(""), 10 },
	{ DEJAVU(""), 11 },
	{ }
};

static const char *path_for(const struct rung *rung, const struct text *text)
{
	for (int i = 0; i < text->length; i++)
		if (text->chars[i] > 0xff && text->chars[i] < BEYOND_HELVETICA)
			return rung->path;
	return rung->latin1_path && open_face(rung->latin1_path, 0) ? rung->latin1_path : rung->path;
}

static bool has_letters(const struct rung *rung, const struct text *text)
{
	const struct face *face = open_face(path_for(rung, text), 0);

	for (int i = 0; face && i < text->length; i++)
		if (iswalpha(text->chars[i]) && !face_has(face, text->chars[i]))
			return false;
	return face;
}

/*
 * Vietnamese has its own ladder, since small or bold type runs its horns and stacked accents
 * together.
 */
static bool is_vietnamese(const struct text *text)
{
	for (int i = 0; i < text->length; i++)
		if (wcschr(L"ƠơƯư", text->chars[i]) || (text->chars[i] >= 0x1ea0 && text->chars[i] < 0x1efa))
			return true;
	return false;
}

/* All letters of a word should look alike, so one family must have them all. */
static const struct rung *choose_ladder(const struct text *text)
{
	if (is_vietnamese(text))
		return has_letters(&vietnamese[0], text) ? vietnamese : vietnamese + 1;
	if (has_letters(&latin[1], text))
		return latin;
	return has_letters(&alphabets[1], text) ? alphabets : anything;
}

/*
 * The size that is @step steps above @first, or 0 if that is too large. A step is 5%, and at least
 * one dot.
 */
static int outline_size(int first, int step)
{
	while (step-- && first <= LARGEST_TYPE)
		first += MAX(1, first / 20);
	return first <= LARGEST_TYPE ? first : 0;
}

static struct face *open_needed_face(const char *path)
{
	struct face *face = open_face(path, 0);

	if (!face)
		die("%s: not a font that can be read%s", path,
		    options.font ? "" : "; install fonts-dejavu-core or use --font");
	return face;
}

static struct style users_style(int step)
{
	struct face *face = open_needed_face(options.font);

	return (struct style){ face, strike_size(face, 0) ? strike_size(face, step) :
							    outline_size(SMALLEST_TYPE, step) };
}

/*
 * The font for sizes that a ladder lacks. It is bold only for Latin, Greek and Cyrillic, since bold
 * would clot Arabic's dots, and not match the scripts that other fonts draw.
 */
static struct style outline_style(const struct rung *ladder, int size)
{
	bool is_bold = (ladder == latin || ladder == alphabets) && size >= SMALLEST_BOLD;

	return (struct style){ open_needed_face(is_bold ? DEJAVU("-Bold") : DEJAVU("")), size };
}

static struct style own_style(const struct text *text, int step)
{
	const struct rung *ladder = choose_ladder(text), *rung = ladder;

	for (; step && rung[1].path; step--)
		rung++;
	if (!step)
		return (struct style){ open_needed_face(path_for(rung, text)), rung->size, rung->tight };
	return outline_style(ladder, outline_size(rung->size, step));
}

/* Letters that are three dots wide have no room for an accent, or for the strokes of M, N and W. */
static bool suits_tiny_letters(const struct text *text)
{
	for (int i = 0; i < text->length; i++)
		if (text->chars[i] > '~' || wcschr(L"mwMNW#%&@", text->chars[i]))
			return false;
	return true;
}

struct style tiny_style(const struct text *text)
{
	struct style style = { 0 };

	if (options.font)
		return style;
	if (wcspbrk((wchar_t *)text->chars, L"0123456789")) {
		style = own_style(text, 0);
		style.digits = narrow_digits();
	} else if (suits_tiny_letters(text) && open_face(TINY_LETTERS, 0)) {
		style = (struct style){ open_face(TINY_LETTERS, 0), TINY_SIZE, true };
	}
	return style;
}

struct style style_at(const struct text *text, int step)
{
	return options.font ? users_style(step) : own_style(text, step);
}

static struct style users_sized_style(int size)
{
	struct face *face = open_needed_face(options.font);
	int strike = 0;

	while (strike_size(face, strike) && strike_size(face, strike) != size)
		strike++;
	if (strike && !strike_size(face, strike))
		die("%s has no size of %d dots; its first is %d", options.font, size, strike_size(face, 0));
	return (struct style){ face, size };
}

struct style sized_style(const struct text *text)
{
	const struct rung *ladder;

	if (options.font)
		return users_sized_style(text->type_size);
	ladder = choose_ladder(text);
	for (const struct rung *rung = ladder; rung->path; rung++)
		if (rung->size == text->type_size)
			return (struct style){ open_needed_face(path_for(rung, text)), rung->size, rung->tight };
	return outline_style(ladder, text->type_size);
}
