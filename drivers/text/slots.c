// SPDX-License-Identifier: GPL-2.0
/*
 * Spending the glyph slots on the characters that a ROM lacks.
 *
 * A claim is a single character, or a whole word of a foreign script, which is drawn in
 * full or else written in ASCII. Letters come before signs. Among equals, what is on the
 * glass already keeps its place, and the rest are served in reading order.
 */
#include <linux/bitops.h>
#include <linux/ctype.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "render.h"
#include "unicode.h"

/* Marks a cell whose code is still an index into the pictures. */
#define CODE_PICTURE	0x800

enum seniority {
	UNCHANGED,	/* each of its pictures is where it was */
	CHANGED,	/* only some of its pictures are where they were */
	NEW,
	SENIORITIES
};

/* A claim's rank goes by its kind (letter, sign or minor sign), and then by its seniority. */
#define RANKS	(3 * SENIORITIES)

struct allocator {
	struct auxlcd_view *view;
	const struct auxlcd_text_layout *layout;
	int cells;
	const u8 *pictures[AUXLCD_GLYPH_SLOTS];		/* the dots of characters in the table */
	u8 glyphs[AUXLCD_GLYPH_SLOTS][AUXLCD_GLYPH_ROWS];	/* the same, as a frame has them */
	unsigned int picture_count;
	unsigned int free_slots;
};

int auxlcd_rom_code(const struct auxlcd_rom_range *range, u32 character)
{
	for (; range->count; range++)
		if (character - range->first < range->count)
			return range->code + character - range->first;
	return -1;
}

/* Returns the code that shows @ascii, and changes @character to what that looks like. */
int auxlcd_map_ascii(const struct auxlcd_text_layout *layout, char ascii, u32 *character)
{
	*character = ascii;
	/* A font may have capitals only. */
	if (auxlcd_rom_code(layout->rom, ascii) < 0 && ascii >= 'a' && ascii <= 'z')
		*character = ascii - 'a' + 'A';
	if (auxlcd_rom_code(layout->rom, *character) < 0)
		*character = '?';
	return auxlcd_rom_code(layout->rom, *character);
}

/* Cells are numbered in reading order, so a word can wrap. */
static u16 *code_at(const struct allocator *a, int cell)
{
	return &a->view->frame.codes[cell / a->layout->columns][cell % a->layout->columns];
}

static u16 *character_at(const struct allocator *a, int cell)
{
	return &a->view->characters[cell / a->layout->columns][cell % a->layout->columns];
}

/* The table's entry for the picture of a cell. Each cell that is marked as missing has one. */
static const struct auxlcd_character *shape_at(const struct allocator *a, int cell)
{
	return auxlcd_find_character(auxlcd_look_alike(*character_at(a, cell)));
}

static const struct auxlcd_character *foreign_letter_at(const struct allocator *a, int cell)
{
	u16 character = *character_at(a, cell);
	const struct auxlcd_character *known = character < 0x80 ? NULL :
					       auxlcd_find_character(character);

	return known && known->kind == AUXLCD_FOREIGN_LETTER ? known : NULL;
}

static bool is_in_word(const struct allocator *a, int cell)
{
	u16 character = *character_at(a, cell);

	if (character < 0x80)
		return isalnum(character) || character == '-' || character == '\'';
	/* The apostrophes that Ukrainian and Belarusian words have in them */
	return character == 0x2019 || character == 0x02bc || foreign_letter_at(a, cell);
}

/* The cells from @first up to @end. In a word, only the foreign letters belong to the claim. */
struct claim {
	int first, end;
	bool is_word;
};

static bool needs_picture(const struct allocator *a, const struct claim *claim, int cell)
{
	return (*code_at(a, cell) & AUXLCD_CODE_MISSING) &&
	       (!claim->is_word || foreign_letter_at(a, cell));
}

static struct claim claim_at(const struct allocator *a, int cell)
{
	struct claim claim = { cell, cell + 1, foreign_letter_at(a, cell) };

	while (claim.is_word && claim.first && is_in_word(a, claim.first - 1))
		claim.first--;
	while (claim.is_word && claim.end < a->cells && is_in_word(a, claim.end))
		claim.end++;
	return claim;
}

/* @cell is one of the claim's that need a picture. Lower ranks are served first. */
static int rank_of(const struct allocator *a, const struct claim *claim, int cell)
{
	int kind = max_t(int, shape_at(a, cell)->kind, AUXLCD_LATIN_LETTER);
	bool old = false, new = false;
	int rank;

	for (int i = claim->first; i < claim->end; i++) {
		if (!needs_picture(a, claim, i))
			continue;
		if (*code_at(a, i) & AUXLCD_CODE_WAS_SHOWN)
			old = true;
		else
			new = true;
	}
	rank = (kind - AUXLCD_LATIN_LETTER) * SENIORITIES;
	if (!old)
		return rank + NEW;
	return rank + (new ? CHANGED : UNCHANGED);
}

/* Returns the index of @dots among the pictures to draw, or -1 if there is no room. */
static int add_picture(struct allocator *a, const u8 *dots)
{
	if (!memchr_inv(dots, 0, AUXLCD_GLYPH_COLUMNS))
		return -1;
	for (unsigned int i = 0; i < a->picture_count; i++)
		if (!memcmp(a->pictures[i], dots, AUXLCD_GLYPH_COLUMNS))
			return i;
	if (a->picture_count == a->free_slots)
		return -1;
	a->pictures[a->picture_count] = dots;
	return a->picture_count++;
}

static void set_code(const struct allocator *a, int cell, u16 code)
{
	*code_at(a, cell) = (*code_at(a, cell) & AUXLCD_CODE_BLINK) | code;
}

/* Grant all of a claim, or none of it. */
static void try_claim(struct allocator *a, const struct claim *claim)
{
	unsigned int before = a->picture_count;

	for (int i = claim->first; i < claim->end; i++) {
		if (needs_picture(a, claim, i) && add_picture(a, shape_at(a, i)->dots) < 0) {
			a->picture_count = before;
			return;
		}
	}
	for (int i = claim->first; i < claim->end; i++)
		if (needs_picture(a, claim, i))
			set_code(a, i, CODE_PICTURE | add_picture(a, shape_at(a, i)->dots));
}

static void write_in_ascii(const struct allocator *a, const struct claim *claim)
{
	for (int i = claim->first; i < claim->end; i++) {
		const struct auxlcd_character *known;
		u32 character;

		known = claim->is_word ? foreign_letter_at(a, i) : shape_at(a, i);
		if (!known)
			continue;
		set_code(a, i, auxlcd_map_ascii(a->layout, known->ascii, &character));
		*character_at(a, i) = character;
	}
}

static void write_rest_in_ascii(const struct allocator *a, bool only_words)
{
	for (int cell = 0; cell < a->cells; cell++) {
		struct claim claim;

		if (!(*code_at(a, cell) & AUXLCD_CODE_MISSING))
			continue;
		claim = claim_at(a, cell);
		if (claim.is_word || !only_words)
			write_in_ascii(a, &claim);
	}
}

/* Try the claims of @rank. Returns the next rank that has any, or RANKS. */
static int serve_rank(struct allocator *a, int rank)
{
	int next = RANKS, word_end = 0;

	for (int cell = 0; cell < a->cells; cell++) {
		struct claim claim;
		int its_rank;

		if (!(*code_at(a, cell) & AUXLCD_CODE_MISSING) ||
		    (cell < word_end && foreign_letter_at(a, cell)))
			continue;

		claim = claim_at(a, cell);
		word_end = max(word_end, claim.end);
		its_rank = rank_of(a, &claim, cell);
		if (its_rank == rank)
			try_claim(a, &claim);
		else if (its_rank > rank)
			next = min(next, its_rank);
	}
	return next;
}

static u8 row_of(const u8 *columns, int y)
{
	u8 row = 0;

	for (int x = 0; x < AUXLCD_GLYPH_COLUMNS; x++)
		row = row << 1 | (columns[x] >> y & 1);
	return row;
}

static void turn_pictures_into_rows(struct allocator *a)
{
	for (unsigned int i = 0; i < a->picture_count; i++)
		for (int y = 0; y < AUXLCD_GLYPH_ROWS; y++)
			a->glyphs[i][y] = row_of(a->pictures[i], y);
}

/* Let up to @most pictures without a slot stay in one of @allowed that holds them already. */
static u8 keep_places(const struct allocator *a, int *slots, u8 allowed, int most)
{
	u8 kept = 0;

	for (unsigned int i = 0; i < a->picture_count; i++) {
		for (int slot = 0; slot < AUXLCD_GLYPH_SLOTS && slots[i] < 0 && most > 0; slot++) {
			if (!(allowed & ~kept & BIT(slot)) ||
			    memcmp(a->view->frame.glyphs[slot], a->glyphs[i], AUXLCD_GLYPH_ROWS))
				continue;
			slots[i] = slot;
			kept |= BIT(slot);
			most--;
		}
	}
	return kept;
}

/*
 * Give each picture a slot that is not @taken, if possible the one that holds it already. Those of
 * @lendable are used only when no other is left.
 */
static void place_pictures(const struct allocator *a, u8 taken, u8 lendable)
{
	int loans = a->picture_count + hweight8(taken | lendable) - AUXLCD_GLYPH_SLOTS;
	struct auxlcd_text_frame *frame = &a->view->frame;
	int slots[AUXLCD_GLYPH_SLOTS];

	memset(slots, -1, sizeof(slots));
	taken |= keep_places(a, slots, ~taken & ~lendable, AUXLCD_GLYPH_SLOTS);
	taken |= keep_places(a, slots, ~taken & lendable, loans);
	for (unsigned int i = 0; i < a->picture_count; i++) {
		if (slots[i] < 0) {
			slots[i] = (taken | lendable) == 0xff ? ffz(taken) : ffz(taken | lendable);
			taken |= BIT(slots[i]);
			memcpy(frame->glyphs[slots[i]], a->glyphs[i], AUXLCD_GLYPH_ROWS);
		}
		frame->glyphs_used |= BIT(slots[i]);
	}

	for (int cell = 0; cell < a->cells; cell++)
		if (*code_at(a, cell) & CODE_PICTURE)
			set_code(a, cell, a->layout->glyph_code + slots[*code_at(a, cell) & 0xff]);
}

/*
 * Give a code to each cell of @view that is marked as missing, using no slot that is @taken. The
 * @lendable slots have users' glyphs, which are loaded again when they are next on the glass.
 */
void auxlcd_fill_slots(struct auxlcd_view *view, const struct auxlcd_text_layout *layout,
		       u8 taken, u8 lendable)
{
	struct allocator a = {
		.view = view,
		.layout = layout,
		.cells = layout->rows * layout->columns,
		.free_slots = AUXLCD_GLYPH_SLOTS - hweight8(taken),
	};

	for (int rank = 0; rank < RANKS;)
		rank = serve_rank(&a, rank);

	/* Words go first. If a dash between two words became "-" first, they would count as one. */
	write_rest_in_ascii(&a, true);
	write_rest_in_ascii(&a, false);
	turn_pictures_into_rows(&a);
	place_pictures(&a, taken, lendable);
}
