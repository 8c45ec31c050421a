/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_DECODE_H
#define AUXLCD_DECODE_H

#include <linux/types.h>

/* The most characters that one byte can release. */
#define AUXLCD_DECODE_MAX	4
#define AUXLCD_REPLACEMENT	0xfffd

enum auxlcd_encoding {
	AUXLCD_ASCII_SO_FAR,
	AUXLCD_UTF8,
	AUXLCD_UTF16_LE,
	AUXLCD_UTF16_BE,
};

/* The state of one stream of bytes; all zeroes at its start. */
struct auxlcd_decoder {
	enum auxlcd_encoding encoding;
	u8 held[AUXLCD_DECODE_MAX];
	u8 count;
	u16 high_surrogate;
};

/* Whether a byte of ASCII would come out as itself, and alone. */
static inline bool auxlcd_decoder_passes_ascii(const struct auxlcd_decoder *decoder)
{
	return !decoder->count && decoder->encoding < AUXLCD_UTF16_LE;
}

unsigned int auxlcd_decode(struct auxlcd_decoder *decoder, u8 byte, u32 *out);
unsigned int auxlcd_decode_end(struct auxlcd_decoder *decoder, u32 *out);

#endif
