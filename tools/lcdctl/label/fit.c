// SPDX-License-Identifier: GPL-2.0
/* Chooses the largest type and the best breaks with which a text fits an area. */
#include "typeset.h"

/* Rather than go below this size, a long word is broken. */
#define COMFORTABLE_SIZE 10
/* No character takes fewer dots than this, with the space around it. */
#define LEAST_DOTS	4

/*
 * Whether a block leaves a dot free all round. Its width is taken from the advances and not from the
 * ink, so that "Cam 1" comes out as large as "Cam 2".
 */
static bool has_margin(const struct block *block, int width, int height)
{
	return block->advance < width && block->least_height + block->count - 1 <= height - 2;
}

/*
 * Tries the styles from @step upwards, and returns the text in the largest that fits. Text that
 * fills the glass to its edge looks cramped, so up to a third of the size is given up for a margin.
 * A style that does not fit ends the search, unless it is at most one dot larger than the best so
 * far: then the next may be narrower, and is tried too.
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

/*
 * The last resort for ideographs: rows with no gap between them. Two rows of 12 dots then fit on a
 * key of 24, and can still be read.
 */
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

/* Sets the text in the size that it must have, with the best breaks that make it fit. */
static struct block sized_block(struct text *text, int width, int height, enum break_kind worst)
{
	struct style style = sized_style(text);
	struct block block = set_block(text, &style, width, height, BREAK_NATURAL);

	for (enum break_kind kind = BREAK_SYLLABLE; !block.count && kind <= worst; kind++) {
		if (kind < BREAK_ANYWHERE)
			find_hyphens(text, kind);
		block = set_block(text, &style, width, height, kind);
	}
	return block;
}

/*
 * Sets the text with no doubtful break: whole words, or else hyphens from the right dictionary. The
 * smallest style is tried last, so that most labels never need its font loaded.
 */
struct block sound_block(struct text *text, int width, int height)
{
	if (text->type_size)
		return sized_block(text, width, height, BREAK_SYLLABLE);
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

/*
 * Tries each way to fit the text, from the best to the worst: sound breaks, tiny type, guessed
 * hyphens, breaks anywhere, and rows that touch. The result has no lines if all fail.
 */
struct block best_block(struct text *text, int width, int height)
{
	struct block block = { 0 };
	struct style tiny;

	/* Text that cannot possibly fit is refused before any dictionary is read. */
	if (text->length > width * height / LEAST_DOTS)
		return block;
	if (text->type_size)
		return sized_block(text, width, height, BREAK_ANYWHERE);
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
