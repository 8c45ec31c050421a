// SPDX-License-Identifier: GPL-2.0
/*
 * Finds where a line may begin. libunistring applies Unicode's rules, which are for running text.
 * This file adds what a label needs: "1,000.50" stays whole, and a name such as "ScreenLock" may
 * break at its seam.
 */
#include <arpa/inet.h>
#include <unilbrk.h>
#include <wctype.h>

#include "typeset.h"

/* After a word of up to this many letters, a sign still fits on the same line. */
#define SHORT_WORD	5
/* These stand between the digits of one number. The last two are Arabic. */
#define SEPARATORS	L".,'’\u00a0\u202f\u066b\u066c"
#define SIGNS		L"+-−±"

static int digits_from(const uint32_t *chars, int at, int step)
{
	int count = 0;

	for (; at >= 0 && is_digit(chars[at]); at += step)
		count++;
	return count;
}

/* Whether the digits and dots round @at are an address such as 192.168.1.20, and so no number */
static bool is_address(const uint32_t *chars, int at)
{
	struct in_addr address;
	const wchar_t *start;

	while (at && (chars[at - 1] == '.' || iswdigit(chars[at - 1])))
		at--;
	start = (wchar_t *)chars + at;
	return inet_pton(AF_INET, format("%.*ls", (int)wcsspn(start, L".0123456789"), start), &address) > 0;
}

static bool cuts_number(const uint32_t *chars, int at)
{
	uint32_t before = chars[at - 1], after = chars[at];

	if (!is_digit(after))
		return is_digit(before) && !iswalpha(after) && is_digit(chars[at + 1]);
	/* A space before three digits, as in "10 000", separates thousands. */
	if (before == ' ' || before == L'\u2009')
		return digits_from(chars, at, 1) == 3 && digits_from(chars, at - 2, -1) &&
		       digits_from(chars, at - 2, -1) <= 3;
	/*
	 * A sign stays with its number, as in "-5". After a digit or a letter, as in "2026-12", it
	 * is no sign.
	 */
	if (wcschr(SIGNS, before))
		return at < 2 || !iswalnum(chars[at - 2]);
	return is_digit(before) || wcschr(SEPARATORS, before);
}

/* Whether @at is between the parts of a name such as ScreenLock, mic_gain, backup.tar or Camera12. */
static bool is_seam_of_name(const uint32_t *chars, int at)
{
	uint32_t before = chars[at - 1], after = chars[at];

	return at >= 2 && chars[at + 1] &&
	       ((iswlower(before) && iswlower(chars[at - 2]) && (iswupper(after) || iswdigit(after))) ||
		(wcschr(L"_.:+&\\", before) && is_cased(after) && is_cased(chars[at + 1])));
}

static int word_length_before(const uint32_t *chars, int end)
{
	int start = end;

	while (start && !iswspace(chars[start - 1]))
		start--;
	return end - start;
}

/* Rates a place where Unicode allows a break. */
static enum break_kind judge_allowed(const uint32_t *chars, int at)
{
	uint32_t before = chars[at - 1], after = chars[at];

	/* The sign of "Vol +" stays with its word, but that of "Volume +" need not. */
	if (before == ' ' && !iswalnum(after) && !chars[at + 1])
		return word_length_before(chars, at - 1) > SHORT_WORD ? BREAK_NATURAL : BREAK_ANYWHERE;
	/* Korean has words, so it breaks between its syllables only if it must. */
	if (script_of(before) == HB_SCRIPT_HANGUL && script_of(after) == HB_SCRIPT_HANGUL)
		return BREAK_SEAM;
	/* A leading dash or slash is not worth a line of its own. */
	return at == 1 && iswpunct(before) && !is_ideographic(before) ? BREAK_ANYWHERE : BREAK_NATURAL;
}

static enum break_kind judge_break(const uint32_t *chars, int at, bool allowed)
{
	uint32_t before = chars[at - 1], after = chars[at];

	if (before == '\n')
		return BREAK_FORCED;
	if (is_mark(after) || after == ' ' || after == '\n')
		return BREAK_NEVER;
	/* These Thai vowels are written before the consonant that they follow in speech. */
	if (before >= L'เ' && before <= L'ไ')
		return BREAK_NEVER;
	if (before == '.' && iswdigit(after) && is_address(chars, at))
		return BREAK_NATURAL;
	if (cuts_number(chars, at))
		return BREAK_NEVER;
	if (before == SOFT_HYPHEN)
		return BREAK_SYLLABLE;
	if (allowed)
		return judge_allowed(chars, at);
	if (is_seam_of_name(chars, at))
		return BREAK_NATURAL;
	/* A number may part from its unit, and a date or a time after one of its signs. */
	if ((is_digit(before) && (is_cased(after) || after == L'°')) ||
	    (at >= 2 && is_digit(chars[at - 2]) && wcschr(L"-/:", before) && is_digit(after)))
		return BREAK_SEAM;
	/* An Arabic word that is cut reads as two others. */
	return is_arabic(before) && is_arabic(after) ? BREAK_NEVER : BREAK_ANYWHERE;
}

void find_breaks(struct text *text)
{
	char *unicode = allocate(text->length + 1, 1);

	u32_possible_linebreaks(text->chars, text->length, "UTF-8", unicode);
	for (int i = 1; i < text->length; i++)
		text->breaks[i] = judge_break(text->chars, i, unicode[i] == UC_BREAK_POSSIBLE);
	text->breaks[text->length] = BREAK_FORCED;
}
