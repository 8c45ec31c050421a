// SPDX-License-Identifier: GPL-2.0
/* Epson's code pages, which the C library has the tables of. */
#include <iconv.h>

#include "epson.h"

#define UPPER_HALF	0x80

/* Of Shift JIS, only the half-width katakana are single bytes, and those are Epson's page 1. */
static const char *const names[] = {
	[0] = "CP437", [1] = "SHIFT_JIS", [2] = "CP850", [3] = "CP860", [4] = "CP863", [5] = "CP865",
	[13] = "CP857", [14] = "CP737", [15] = "ISO-8859-7", [16] = "CP1252", [17] = "CP866",
	[18] = "CP852", [19] = "CP858", [33] = "CP775", [34] = "CP855", [35] = "CP861", [36] = "CP862",
	[38] = "CP869", [39] = "ISO-8859-2", [40] = "ISO-8859-15", [44] = "CP1125", [45] = "CP1250",
	[46] = "CP1251", [47] = "CP1253", [48] = "CP1254", [49] = "CP1255", [51] = "CP1257",
};

#define PAGES	(sizeof(names) / sizeof(*names))

bool epson_has_page(uint8_t page)
{
	return page < PAGES && names[page];
}

static wchar_t convert(iconv_t converter, char byte)
{
	wchar_t character = '?';
	char *in = &byte, *out = (char *)&character;
	size_t in_left = 1, out_left = sizeof(character);

	if (converter == (iconv_t)-1)
		return character;
	/* The second call gives up a letter that the converter holds back for its accent. */
	iconv(converter, &in, &in_left, &out, &out_left);
	iconv(converter, NULL, NULL, &out, &out_left);
	/* An ISO page has control codes here. */
	return character >= 0xa0 ? character : '?';
}

wchar_t epson_character(uint8_t page, uint8_t byte)
{
	static wchar_t tables[PAGES][UPPER_HALF];

	if (!tables[page][0]) {
		iconv_t converter = iconv_open("WCHAR_T", names[page]);

		for (int i = 0; i < UPPER_HALF; i++)
			tables[page][i] = convert(converter, UPPER_HALF + i);
		if (converter != (iconv_t)-1)
			iconv_close(converter);
	}
	return tables[page][byte - UPPER_HALF];
}
