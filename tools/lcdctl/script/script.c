// SPDX-License-Identifier: GPL-2.0
/* Romanisation, by ICU's rules. */
#include <unicode/ustring.h>
#include <unicode/utrans.h>

#include "script.h"

/* A word gets the first scheme of whose letters it has one. Each follows its country's or the UN's standard. */
static struct scheme {
	const wchar_t *letters;
	const UChar *name;
	UTransliterator *rules;		/* once they have been needed */
} schemes[] = {
	{ L"ЄІЇҐєіїґ", u"Ukrainian-Latin/BGN; Latin-ASCII" },
	{ L"Ўў", u"Belarusian-Latin/BGN; Latin-ASCII" },
	{ L"ЂЈЉЊЋЏђјљњћџ", u"Serbian-Latin/BGN; Latin-ASCII" },
	{ L"", u"Greek-Latin/UNGEGN; Russian-Latin/BGN; Any-Latin; Latin-ASCII; [:^ASCII:] Remove" },
};

static UChar *to_utf16(const wchar_t *text, int length, int room, int32_t *units)
{
	UChar *result = allocate(room + 1, sizeof(*result));
	UErrorCode error = U_ZERO_ERROR;

	u_strFromUTF32(result, room, units, (const UChar32 *)text, length, &error);
	if (U_FAILURE(error))
		die("ICU: %s", u_errorName(error));
	return result;
}

wchar_t *romanise(const wchar_t *word, int length)
{
	wchar_t *result = wmemcpy(allocate(ROMANISED_MAX * length + 1, sizeof(*result)), word, length);
	struct scheme *scheme = schemes;
	UErrorCode error = U_ZERO_ERROR;
	int32_t units, limit, room = 2 * ROMANISED_MAX * length;
	UChar *text = to_utf16(word, length, room, &units);

	while (*scheme->letters && !wcspbrk(result, scheme->letters))
		scheme++;
	if (!scheme->rules)
		scheme->rules = utrans_openU(scheme->name, -1, UTRANS_FORWARD, NULL, 0, NULL, &error);
	limit = units;
	utrans_transUChars(scheme->rules, text, &units, room, 0, &limit, &error);
	if (U_FAILURE(error))
		die("ICU: %s", u_errorName(error));

	wmemset(result, 0, length);
	for (int i = 0; i < MIN(units, ROMANISED_MAX * length); i++)
		result[i] = text[i];
	return result;
}
