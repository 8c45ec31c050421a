// SPDX-License-Identifier: GPL-2.0
/* The kinds of characters that labels treat apart. */
#include <wctype.h>

#include "typeset.h"

static hb_unicode_general_category_t category(uint32_t c)
{
	return hb_unicode_general_category(hb_unicode_funcs_get_default(), c);
}

bool is_invisible(uint32_t c)
{
	return c == '\n' || category(c) == HB_UNICODE_GENERAL_CATEGORY_FORMAT;
}

bool is_mark(uint32_t c)
{
	switch (category(c)) {
	case HB_UNICODE_GENERAL_CATEGORY_NON_SPACING_MARK:
	case HB_UNICODE_GENERAL_CATEGORY_SPACING_MARK:
	case HB_UNICODE_GENERAL_CATEGORY_ENCLOSING_MARK:
	case HB_UNICODE_GENERAL_CATEGORY_FORMAT:
		return true;
	default:
		return false;
	}
}

bool is_variation(uint32_t c)
{
	return (c >= 0xfe00 && c <= 0xfe0f) || (c >= 0xe0100 && c <= 0xe01ef) ||
	       (c >= 0x1f3fb && c <= 0x1f3ff);
}

bool is_alphabet(hb_script_t script)
{
	return script == HB_SCRIPT_LATIN || script == HB_SCRIPT_GREEK || script == HB_SCRIPT_CYRILLIC;
}

hb_script_t script_of(uint32_t c)
{
	return hb_unicode_script(hb_unicode_funcs_get_default(), c);
}

bool is_cased(uint32_t c)
{
	return iswlower(c) || iswupper(c);
}

bool is_digit(uint32_t c)
{
	return category(c) == HB_UNICODE_GENERAL_CATEGORY_DECIMAL_NUMBER;
}

bool is_ideographic(uint32_t c)
{
	return c >= 0x2e80 && wcwidth(c) == 2;
}

bool is_arabic(uint32_t c)
{
	return (c >= 0x600 && c < 0x700) || (c >= 0xfb50 && c < 0xfe00) || (c >= 0xfe70 && c < 0xfeff);
}
