// SPDX-License-Identifier: GPL-2.0
/*
 * Where a line may begin. A label does not tell its language, so syllables come from a rule
 * that most alphabets share: a syllable begins with the consonant before its vowel, or with
 * a pair or triple that belongs together.
 */
#include <wctype.h>

#include "label.h"

#define SOFT_HYPHEN	0xad
/* Chinese and Japanese may break anywhere, but not before the one or after the other. */
#define CLOSERS		L"ーァィゥェォッャュョぁぃぅぇぉっゃゅょ々、。，．・：；！？）」』】》.,:;!?)]%"
#define OPENERS		L"（「『【《([$¥"
/* The fewest letters before and after a hyphen */
#define LEAST_BEFORE	2
#define LEAST_AFTER	3
/* A word of this many letters leaves room for a sign on its line. */
#define SHORT_WORD	5

/* These may follow a vowel, as in Mi-cro-phone. */
static const wchar_t *const close_onsets[] = {
	L"chr", L"phr", L"thr",
	L"sch", L"ch", L"ph", L"sh", L"th", L"qu", L"gn", L"cz", L"sz", L"rz", L"bl", L"br", L"cl",
	L"cr", L"dr", L"fl", L"fr", L"gl", L"gr", L"kr", L"pl", L"pr", L"tr", L"бл", L"бр", L"гл",
	L"гр", L"кл", L"кр", L"пл", L"пр", L"тр", L"γρ", L"κρ", L"πρ", L"τρ", L"στ", L"μπ", L"ντ",
};

/* These begin a syllable only after another consonant: Back-space, but Mas-ter. */
static const wchar_t *const loose_onsets[] = {
	L"schl", L"schr", L"schw", L"scr", L"spl", L"spr", L"str", L"sc", L"sk", L"sp", L"st", L"sw",
	L"стр", L"ств", L"ск", L"сп", L"ст",
};

static bool is_vowel(uint32_t c)
{
	uint32_t base, accent;

	c = towlower(c);
	while (c != L'й' && hb_unicode_decompose(hb_unicode_funcs_get_default(), c, &base, &accent))
		c = base;
	return wcschr(L"aeiouyæøœıаеиоуыэюяієαεηιουω", c);
}

static bool is_cased(uint32_t c)
{
	return iswlower(c) || iswupper(c);
}

/* The length of the longest of @onsets that the @count @consonants end in, or 0. */
static int onset_length(const wchar_t *const *onsets, size_t choices, const uint32_t *consonants,
			int count)
{
	int best = 0;

	for (size_t i = 0; i < choices; i++) {
		int length = wcslen(onsets[i]), same = 0;

		while (same < length && length <= count &&
		       (wchar_t)towlower(consonants[count - length + same]) == onsets[i][same])
			same++;
		if (same == length)
			best = MAX(best, length);
	}
	return best;
}

/* How many of the @count @consonants between two vowels go with the second. */
static int onset(const uint32_t *consonants, int count)
{
	int close = onset_length(close_onsets, ARRAY_SIZE(close_onsets), consonants, count);
	int loose = onset_length(loose_onsets, ARRAY_SIZE(loose_onsets), consonants + 1, count - 1);
	wchar_t last = towlower(consonants[count - 1]);

	/* Ex-it, Back-up; and the signs that only colour the letter before them */
	if (last == 'x' || (count > 1 && last == 'k' && towlower(consonants[count - 2]) == 'c'))
		return 0;
	if (wcschr(L"ьъ", last))
		return MIN(count, 2);
	return MAX(1, MAX(close, loose));
}

static void find_syllables(const uint32_t *word, int length, uint8_t *breaks)
{
	int after_vowel = 0;

	for (int i = 0; i < length; i++) {
		int at;

		/* The u of "qu" is a consonant. */
		if (!is_vowel(word[i]) || (i && towlower(word[i - 1]) == 'q'))
			continue;
		at = after_vowel && after_vowel < i ? i - onset(word + after_vowel, i - after_vowel) : 0;
		if (at >= LEAST_BEFORE && length - at >= LEAST_AFTER)
			breaks[at] = MIN(breaks[at], BREAK_SYLLABLE);
		after_vowel = i + 1;
	}
}

/* Names from programs: ScreenLock, mic_gain, backup.tar, Camera12 */
static bool is_seam(const uint32_t *chars, int at)
{
	uint32_t before = chars[at - 1], after = chars[at];

	return at >= 2 && chars[at + 1] &&
	       ((iswlower(before) && iswlower(chars[at - 2]) && (iswupper(after) || iswdigit(after))) ||
		(wcschr(L"_.:+&\\", before) && is_cased(after) && is_cased(chars[at + 1])));
}

/* 192.168.1.20, but not 21.5 */
static bool is_address(const uint32_t *chars)
{
	int dots = 0;

	for (; *chars; chars++)
		dots += *chars == '.';
	return dots >= 3;
}

bool is_ideographic(uint32_t c)
{
	return c >= 0x2e80 && wcwidth(c) == 2;
}

static int word_length_before(const uint32_t *chars, int end)
{
	int start = end;

	while (start && !iswspace(chars[start - 1]))
		start--;
	return end - start;
}

static bool is_natural(const uint32_t *chars, int at)
{
	uint32_t before = chars[at - 1], after = chars[at];

	/* The sign of "Vol +" stays with its word, but that of "Volume +" need not. */
	if (before == ' ' && !iswalnum(after) && !chars[at + 1])
		return word_length_before(chars, at - 1) > SHORT_WORD;
	/* The last is a space of no width. */
	if (wcschr(L" \u3000\u200b", before))
		return true;
	if (wcschr(CLOSERS, after))
		return false;
	if (is_ideographic(before) || is_ideographic(after))
		return !wcschr(OPENERS, before);
	/* Play/Pause and Wi-Fi, but neither 1/2 nor -3 */
	if (wcschr(L"/|-‐–—", before))
		return at >= 2 && iswalnum(chars[at - 2]) && iswalpha(after);
	return is_seam(chars, at) || (before == '.' && iswdigit(after) && is_address(chars));
}

void find_breaks(struct text *text)
{
	for (int i = 1; i < text->length; i++) {
		if (text->chars[i - 1] == '\n')
			text->breaks[i] = BREAK_FORCED;
		else if (is_mark(text->chars[i]) || wcschr(L" \n", text->chars[i]))
			text->breaks[i] = BREAK_NEVER;
		else if (text->chars[i - 1] == SOFT_HYPHEN)
			text->breaks[i] = BREAK_SYLLABLE;
		else if (is_natural(text->chars, i))
			text->breaks[i] = BREAK_NATURAL;
		else
			text->breaks[i] = BREAK_ANYWHERE;
	}
	text->breaks[text->length] = BREAK_FORCED;

	for (int start = 0, length; start < text->length; start += length + 1) {
		for (length = 0; is_cased(text->chars[start + length]);)
			length++;
		/* A soft hyphen in the word says better where it breaks. */
		if (text->chars[start + length] != SOFT_HYPHEN &&
		    (!start || text->chars[start - 1] != SOFT_HYPHEN))
			find_syllables(text->chars + start, length, text->breaks + start);
	}
}
