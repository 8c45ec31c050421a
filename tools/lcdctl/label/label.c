// SPDX-License-Identifier: GPL-2.0
/* Chooses a label's size and layout, and draws it. */
#include <err.h>
#include <wctype.h>

#include "label.h"

#define MAX_CHARACTERS	4096
/* Rather than go below this size, a long word is broken. */
#define COMFORTABLE_SIZE 10
/* An area that is this many times as wide as high has the icon beside its caption. */
#define WIDE		2
#define SMALLEST_ICON	7
#define LEAST_CAPTION	10
/* No character takes fewer dots than this, with the space around it. */
#define LEAST_DOTS	4

/* By the advance, not the ink, so that "Cam 1" comes out as large as "Cam 2". */
static bool has_margin(const struct block *block, int width, int height)
{
	return block->advance < width && block->least_height + block->count - 1 <= height - 2;
}

/*
 * Words that fill the glass to its edge look cramped, so they give up some size for a margin.
 * The next size may be narrower than one that failed, if the two are close.
 */
static struct block largest_block(const struct text *text, int width, int height,
				  enum break_kind worst, int step)
{
	struct block best = { 0 }, roomy = { 0 };

	for (int failures = 0; failures < 2; step++) {
		struct style style = style_at(text, step);
		struct block block;

		if (!style.size || style.size > 4 * height)
			break;
		block = set_block(text, &style, width, height, worst);
		/* Type that is comfortable already is not made larger by one more hyphen. */
		if (!block.count || (best.size >= COMFORTABLE_SIZE && block.hyphens > best.hyphens)) {
			failures += best.count && style.size > best.size + 1 ? 2 : 1;
			continue;
		}
		failures = 0;
		if (block.damaged)
			continue;
		best = block;
		if (has_margin(&block, width, height))
			roomy = block;
	}
	return text->length > 1 && roomy.size > COMFORTABLE_SIZE && 3 * roomy.size >= 2 * best.size ?
	       roomy : best;
}

/* Two rows of the smallest ideographs may be as high as a key, and can be read with no gap. */
static struct block solid_block(const struct text *text, int width, int height)
{
	struct style style = style_at(text, 0);
	struct block block = { 0 };

	if (style.size && is_ideographic(text->chars[0]))
		block = set_block(text, &style, width, height + 1, BREAK_ANYWHERE);
	if (block.count < 2)
		return (struct block){ 0 };
	block.solid = true;
	block.least_height -= block.count - 1;
	return block;
}

static bool has_syllables_or_seams(const struct text *text)
{
	return memchr(text->breaks, BREAK_SYLLABLE, text->length) ||
	       memchr(text->breaks, BREAK_SEAM, text->length);
}

/* The smallest style is tried last, as most labels never need its font loaded. */
static struct block sound_block(struct text *text, int width, int height)
{
	for (int step = 1; step >= 0; step--) {
		struct block whole = largest_block(text, width, height, BREAK_NATURAL, step), broken;

		if (whole.size >= COMFORTABLE_SIZE)
			return whole;
		find_hyphens(text, BREAK_SYLLABLE);
		broken = has_syllables_or_seams(text) ?
			 largest_block(text, width, height, BREAK_SYLLABLE, step) : whole;
		if (whole.count || broken.count)
			return broken.size > whole.size ? broken : whole;
	}
	return (struct block){ 0 };
}

/* Tiny type that keeps the words whole is better than a break that may be wrong. */
static struct block best_block(struct text *text, int width, int height)
{
	struct block block = { 0 };
	struct style tiny;

	/* This spares a whole paragraph the search through the dictionaries. */
	if (text->length > width * height / LEAST_DOTS)
		return block;
	block = sound_block(text, width, height);
	if (block.count)
		return block;
	tiny = tiny_style(text);
	if (tiny.size)
		block = set_block(text, &tiny, width, height, BREAK_SEAM);
	if (!block.count || block.damaged) {
		find_hyphens(text, BREAK_GUESSED);
		block = largest_block(text, width, height, BREAK_GUESSED, 0);
	}
	if (!block.count)
		block = largest_block(text, width, height, BREAK_ANYWHERE, 0);
	return block.count ? block : solid_block(text, width, height);
}

static void draw_glyph(struct picture *picture, const struct glyph *glyph, int x0, int y0)
{
	const uint8_t *dot = glyph->dots;

	for (int y = y0 + glyph->ink.top; y < y0 + glyph->ink.bottom; y++)
		for (int x = x0 + glyph->ink.left; x < x0 + glyph->ink.right; x++)
			if (*dot++)
				picture->pixels[y * picture->width + x] = BLACK;
}

static void draw_line(struct picture *picture, const struct line *line, int baseline,
		      enum align align)
{
	int slack = picture->width - (line->ink.right - line->ink.left);
	int pen = slack * align / ALIGN_RIGHT - line->ink.left;

	for (int i = 0; i < line->count; pen += line->clusters[i++]->advance) {
		for (int g = 0; g < line->clusters[i]->glyph_count; g++) {
			const struct placed_glyph *placed = &line->clusters[i]->glyphs[g];

			draw_glyph(picture, placed->glyph, pen + placed->x, baseline + placed->y);
		}
	}
}

/* Baselines from the top of the ink: @pitch apart, or further where lines would touch. */
static int place_lines(const struct block *block, int pitch, int *baselines)
{
	const struct line *lines = block->lines;

	baselines[0] = -lines[0].ink.top;
	for (int i = 1, bottom = 0; i < block->count; i++) {
		bottom = MAX(bottom, baselines[i - 1] + lines[i - 1].ink.bottom);
		baselines[i] = MAX(baselines[i - 1] + pitch, bottom + !block->solid - lines[i].ink.top);
	}
	return baselines[block->count - 1] + lines[block->count - 1].ink.bottom;
}

static bool stands_on_baseline(const struct text *text)
{
	for (int i = 0; i < text->length; i++)
		if (is_cased(text->chars[i]))
			return true;
	return false;
}

/* Descenders do not count in centring, so that "Play" and "Mute" line up side by side. */
static struct picture draw_block(const struct text *text, const struct block *block, int width,
				 int height, enum align align)
{
	struct picture picture = new_picture(width, height);
	int *baselines = allocate(block->count, sizeof(*baselines));
	int margin = block->least_height <= height - 2 ? 2 : 0;
	int pitch = block->size + 1, used, centred, top;

	while ((used = place_lines(block, pitch, baselines)) > height - margin)
		pitch--;
	centred = stands_on_baseline(text) ? MIN(used, baselines[block->count - 1]) : used;
	top = MIN((height - centred) / 2, height - used);
	for (int i = 0; i < block->count; i++)
		draw_line(&picture, &block->lines[i], top + baselines[i], align);
	if (block->chopped)
		warnx("no dictionary hyphenates \"%ls\"; install one and give --language, or break it yourself",
		      (wchar_t *)text->chars);
	return picture;
}

static NORETURN void does_not_fit(const struct label_request *request)
{
	die("the text does not fit on %dx%d dots%s; shorten it", request->width, request->height,
	    request->draw_icon ? " with the icon" : "");
}

static struct picture draw_text(const struct label_request *request, struct text *text,
				int width, int height)
{
	struct block block;

	if (!has_ink(text))
		return new_picture(width, height);
	block = best_block(text, width, height);
	if (!block.count)
		does_not_fit(request);
	return draw_block(text, &block, width, height, request->align);
}

/* The icon is the user's image, or else @symbol. */
static struct picture draw_icon(const struct label_request *request, struct text *symbol,
				int width, int height)
{
	return request->draw_icon ? request->draw_icon(width, height, request->icon_shades) :
				    draw_text(request, symbol, width, height);
}

/* One comfortable line if it can be, or else the least that the caption needs. */
static struct block caption_block(struct text *caption, int width, int height)
{
	struct block block = { 0 };

	for (int room = MAX(LEAST_CAPTION, height * 2 / 5);
	     !block.count && room < height - SMALLEST_ICON; room += MAX(1, room / 8))
		block = best_block(caption, width, room);
	return block;
}

/* Returns false if the two do not fit. */
static bool draw_with_icon(const struct label_request *request, struct text *symbol,
			   struct text *caption, struct picture *picture)
{
	int width = request->width, height = request->height, gap = 1 + height / 16;
	struct area text = { height + gap, 0, width - height - gap, height };
	struct picture icon, words;
	struct block block;

	if (width >= WIDE * height && text.width > 0) {
		block = best_block(caption, text.width, text.height);
	} else {
		block = caption_block(caption, width, height);
		/* As much room as a line with descenders takes, so that neighbours match. */
		text.height = MAX(block.least_height, MIN(block.size, height - SMALLEST_ICON - 1));
		text = (struct area){ 0, height - text.height, width, text.height };
	}
	if (!block.count)
		return false;

	icon = text.left ? draw_icon(request, symbol, height, height) :
			   draw_icon(request, symbol, width, text.top - 1);
	words = draw_block(caption, &block, text.width, text.height, request->align);
	paste(picture, 0, 0, &icon);
	paste(picture, text.left, text.top, &words);
	return true;
}

/* The length of a lone symbol before the words, such as the first character of "⏯ Play", or 0. */
static size_t symbol_length(const wchar_t *chars)
{
	size_t length = 1;

	if (chars[0] < 0x2190 || iswalnum(chars[0]) || iswspace(chars[0]) || is_mark(chars[0]))
		return 0;
	while (is_mark(chars[length]) || is_variation(chars[length]))
		length++;
	return chars[length] == ' ' || chars[length] == '\n' ? length : 0;
}

struct picture draw_label(const struct label_request *request)
{
	const wchar_t *chars = printable(request->text, true);
	struct picture picture = new_picture(request->width, request->height);
	size_t split = request->draw_icon ? 0 : symbol_length(chars);
	struct text symbol, caption;

	if (wcslen(chars) > MAX_CHARACTERS)
		die("a label has at most %d characters", MAX_CHARACTERS);
	if (options.language && !find_dictionary(options.language))
		die("no dictionary is installed for the language %s; look for a package such as hyphen-%.2s",
		    options.language, options.language);
	limit_font_memory();
	caption = analyse_text(chars + split);
	if (request->draw_icon && !has_ink(&caption))
		return request->draw_icon(request->width, request->height, request->icon_shades);
	if (!request->draw_icon && !split)
		return draw_text(request, &caption, request->width, request->height);

	symbol = analyse_text(wmemcpy(allocate(split + 1, sizeof(*chars)), chars, split));
	if (has_ink(&caption) && draw_with_icon(request, &symbol, &caption, &picture))
		return picture;
	if (request->draw_icon)
		does_not_fit(request);
	caption = analyse_text(chars);
	return draw_text(request, &caption, request->width, request->height);
}
