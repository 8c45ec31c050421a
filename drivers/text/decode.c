// SPDX-License-Identifier: GPL-2.0
/*
 * Bytes to characters. The stream is UTF-8, and whatever is not valid as that is
 * taken for Windows-1252. If its first bytes outside ASCII are a UTF-16 byte order
 * mark, the rest is UTF-16.
 */
#include "terminal.h"

static u32 from_windows_1252(u8 byte)
{
	/* The five codes that Windows-1252 lacks stay C1 controls, which show nothing. */
	static const u16 codes_80_to_9f[32] = {
		0x20ac, 0x0081, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021,
		0x02c6, 0x2030, 0x0160, 0x2039, 0x0152, 0x008d, 0x017d, 0x008f,
		0x0090, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
		0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x009d, 0x017e, 0x0178,
	};

	return byte >= 0x80 && byte < 0xa0 ? codes_80_to_9f[byte - 0x80] : byte;
}

/* The length of the UTF-8 sequence that @lead starts, or 0 if it starts none. */
static unsigned int utf8_length(u8 lead)
{
	if (lead < 0xc2 || lead > 0xf4)
		return 0;
	if (lead < 0xe0)
		return 2;
	return lead < 0xf0 ? 3 : 4;
}

static bool utf8_continues(const struct auxlcd_decoder *decoder, u8 byte)
{
	u8 lead = decoder->held[0], low = 0x80, high = 0xbf;

	/* The second byte rules out overlong forms, surrogates and values past U+10FFFF. */
	if (decoder->count == 1) {
		if (lead == 0xe0)
			low = 0xa0;
		else if (lead == 0xf0)
			low = 0x90;
		else if (lead == 0xed)
			high = 0x9f;
		else if (lead == 0xf4)
			high = 0x8f;
	}
	return utf8_length(lead) && byte >= low && byte <= high;
}

static unsigned int release_held(struct auxlcd_decoder *decoder, u32 *out)
{
	unsigned int count = decoder->count;

	for (unsigned int i = 0; i < count; i++)
		out[i] = from_windows_1252(decoder->held[i]);
	decoder->count = 0;
	return count;
}

static unsigned int decode_utf8(struct auxlcd_decoder *decoder, u8 byte, u32 *out)
{
	unsigned int count;

	if (decoder->count && utf8_continues(decoder, byte)) {
		decoder->held[decoder->count++] = byte;
		if (decoder->count < utf8_length(decoder->held[0]))
			return 0;

		*out = decoder->held[0] & (0x7f >> decoder->count);
		for (unsigned int i = 1; i < decoder->count; i++)
			*out = *out << 6 | (decoder->held[i] & 0x3f);
		decoder->count = 0;
		return 1;
	}

	count = release_held(decoder, out);
	if (utf8_length(byte))
		decoder->held[decoder->count++] = byte;
	else
		out[count++] = from_windows_1252(byte);
	return count;
}

static unsigned int decode_utf16(struct auxlcd_decoder *decoder, u8 byte, u32 *out)
{
	u16 unit, high = decoder->high_surrogate;
	unsigned int count = 0;

	if (!decoder->count) {
		decoder->held[decoder->count++] = byte;
		return 0;
	}
	if (decoder->encoding == AUXLCD_UTF16_LE)
		unit = byte << 8 | decoder->held[0];
	else
		unit = decoder->held[0] << 8 | byte;
	decoder->count = 0;
	decoder->high_surrogate = 0;

	if ((unit & 0xfc00) == 0xdc00) {
		*out = high ? 0x10000 + ((high & 0x3ff) << 10) + (unit & 0x3ff) :
			      AUXLCD_REPLACEMENT;
		return 1;
	}
	if (high)
		out[count++] = AUXLCD_REPLACEMENT;
	if ((unit & 0xfc00) == 0xd800)
		decoder->high_surrogate = unit;
	else
		out[count++] = unit;
	return count;
}

/* Returns whether @byte was taken as part of a UTF-16 byte order mark. */
static bool take_mark(struct auxlcd_decoder *decoder, u8 byte)
{
	if (byte >= 0xfe && !decoder->count) {
		decoder->held[decoder->count++] = byte;
		return true;
	}
	if (byte >= 0xfe && byte != decoder->held[0]) {
		decoder->encoding = byte == 0xfe ? AUXLCD_UTF16_LE : AUXLCD_UTF16_BE;
		decoder->count = 0;
		return true;
	}
	decoder->encoding = AUXLCD_UTF8;
	return false;
}

/* Take one byte. Returns how many characters it put in @out, up to AUXLCD_DECODE_MAX. */
unsigned int auxlcd_decode(struct auxlcd_decoder *decoder, u8 byte, u32 *out)
{
	if (decoder->encoding >= AUXLCD_UTF16_LE)
		return decode_utf16(decoder, byte, out);

	if (byte < 0x80 && !decoder->count) {
		*out = byte;
		return 1;
	}
	if (decoder->encoding == AUXLCD_ASCII_SO_FAR && take_mark(decoder, byte))
		return 0;
	return decode_utf8(decoder, byte, out);
}

/* At the end of the stream, what looked like the start of UTF-8 was Windows-1252. */
unsigned int auxlcd_decode_end(struct auxlcd_decoder *decoder, u32 *out)
{
	return decoder->encoding >= AUXLCD_UTF16_LE ? 0 : release_held(decoder, out);
}
