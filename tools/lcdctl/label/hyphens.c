// SPDX-License-Identifier: GPL-2.0
/*
 * Chooses the dictionary that hyphenates each word. A label does not tell its language, and
 * most systems are set to English whatever their owner speaks. So English patterns are trusted
 * only for the words that an English word list has.
 */
#include <wctype.h>

#include "typeset.h"

#define SHORTEST_WORD	5
#define LONGEST_WORD	64
/* Each half of an English compound has at least this many letters. */
#define SHORTEST_HALF	4

/* main() has replaced the locale with one that is sure to be UTF-8, so this asks the environment. */
static const char *users_language(void)
{
	static const char *const names[] = { "LC_ALL", "LC_MESSAGES", "LANG" };

	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		if (getenv(names[i]) && *getenv(names[i]))
			return getenv(names[i]);
	return "C";
}

static const char *english_dictionary(void)
{
	return find_dictionary(starts_with(users_language(), "en") ? users_language() : "en_US");
}

/*
 * The patterns miss many newer compounds, such as "livestream". This hyphenates a word that is two
 * English words, if there is only one way to split it so.
 */
static bool split_compound(const wchar_t *word, bool *hyphens)
{
	int length = wcslen(word), found = 0;

	for (int at = SHORTEST_HALF; at <= length - SHORTEST_HALF; at++) {
		/* The first half may not be a plural: it is "back-space", and not "backs-pace". */
		if (!is_english(word, at) || !is_english(word + at, length - at) ||
		    (word[at - 1] == 's' && is_english(word, at - 1)))
			continue;
		if (found)
			return false;
		found = at;
	}
	hyphens[found] = found;
	return found;
}

static bool hyphenate_in_any_but_english(const wchar_t *word, bool *hyphens)
{
	for (char **path = all_dictionaries(); *path; path++)
		if (!strstr(*path, "/hyph_en") && hyphenate(*path, word, hyphens))
			return true;
	return false;
}

static bool find_syllables(const wchar_t *word, bool *hyphens)
{
	const char *language = options.language ?: users_language();
	const char *own = find_dictionary(language);
	bool english = !own || starts_with(language, "en");

	if (options.language)
		return hyphenate(own, word, hyphens) || (english && split_compound(word, hyphens));
	if (script_of(word[0]) != HB_SCRIPT_LATIN)
		return (!english && hyphenate(own, word, hyphens)) ||
		       hyphenate_in_any_but_english(word, hyphens);
	if (is_english(word, wcslen(word)))
		return hyphenate(english_dictionary(), word, hyphens) || split_compound(word, hyphens);
	return english ? split_compound(word, hyphens) : hyphenate(own, word, hyphens);
}

static bool guess_syllables(const wchar_t *word, bool *hyphens)
{
	return !options.language && (hyphenate_in_any_but_english(word, hyphens) ||
				     hyphenate(english_dictionary(), word, hyphens));
}

static void hyphenate_word(struct text *text, int start, int length, enum break_kind kind)
{
	wchar_t word[LONGEST_WORD + 1] = { 0 };
	bool hyphens[LONGEST_WORD + 1] = { 0 };
	uint8_t *breaks = text->breaks + start;

	/*
	 * A word is left alone if it has a soft hyphen, or if its own language's dictionary has
	 * hyphenated it.
	 */
	if (length < SHORTEST_WORD || length > LONGEST_WORD || memchr(breaks, BREAK_SYLLABLE, length) ||
	    text->chars[start + length] == SOFT_HYPHEN)
		return;
	for (int i = 0; i < length; i++)
		word[i] = towlower(text->chars[start + i]);
	if (!(kind == BREAK_SYLLABLE ? find_syllables : guess_syllables)(word, hyphens))
		return;
	for (int i = 1; i < length; i++)
		if (hyphens[i])
			breaks[i] = MIN(breaks[i], kind);
}

void find_hyphens(struct text *text, enum break_kind kind)
{
	if (text->hyphenated >= kind)
		return;
	text->hyphenated = kind;
	for (int start = 0, end; start < text->length; start = end) {
		const void *mark = scratch_mark();

		end = start + 1;
		if (!is_cased(text->chars[start]))
			continue;
		while (is_cased(text->chars[end]) && text->breaks[end] > BREAK_SEAM)
			end++;
		hyphenate_word(text, start, end - start, kind);
		scratch_release(mark);
	}
}
