// SPDX-License-Identifier: GPL-2.0
/* Cuts a text that does not fit, so that "Comfortably Numb (Live)" may become "Comfortably Nu…". */
#include "typeset.h"

#define ELLIPSIS	L'…'
/* No character is narrower than this, with the space after it, nor a line lower. */
#define LEAST_ADVANCE	2
#define LEAST_PITCH	6

typedef struct block setter_fn(struct text *text, int width, int height);

static bool is_in_number(const struct text *text, int at)
{
	return at < text->length && (is_digit(text->chars[at]) || wcschr(L".,:", text->chars[at]));
}

/* No letter loses its accent. A number is left out whole, since "12…" would pass for 1234. */
static struct text cut_before(const struct text *whole, int end)
{
	wchar_t *chars;
	struct text cut;

	while (end && (is_mark(whole->chars[end]) || (is_in_number(whole, end) && is_in_number(whole, end - 1))))
		end--;
	while (end && wcschr(L" \n", whole->chars[end - 1]))
		end--;
	chars = wmemcpy(allocate(end + 2, sizeof(*chars)), (const wchar_t *)whole->chars, end);
	chars[end] = ELLIPSIS;
	cut = analyse_text(chars);
	cut.type_size = whole->type_size;
	return cut;
}

/* Finds by halving how much of @whole fits. The result has no lines if not even a letter does. */
static struct block longest_start(const struct text *whole, setter_fn *set, int width, int height,
				  struct text *start)
{
	int fits = 0, fails = MIN(whole->length, width / LEAST_ADVANCE * (height / LEAST_PITCH + 1));
	struct block best = { 0 };

	while (fails - fits > 1) {
		int middle = (fits + fails) / 2;
		struct text cut = cut_before(whole, middle);
		struct block block = set(&cut, width, height);

		if (!block.count) {
			fails = middle;
			continue;
		}
		fits = middle;
		best = block;
		*start = cut;
	}
	return best;
}

struct block shortened_block(struct text *text, int width, int height)
{
	struct block block = best_block(text, width, height);
	const struct text whole = *text;

	if (!block.count)
		block = longest_start(&whole, sound_block, width, height, text);
	if (!block.count)
		block = longest_start(&whole, best_block, width, height, text);
	return block;
}
