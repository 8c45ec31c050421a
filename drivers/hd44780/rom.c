// SPDX-License-Identifier: GPL-2.0
/*
 * The two standard character ROMs. Codes whose shape differs between makers, or
 * that Unicode has no character for, are left out; users can ask for them by number.
 */
#include "protocol.h"

/* Japanese. It has no backslash and no tilde. */
const struct auxlcd_rom_range hd44780_rom_a00[] = {
	{ 0x0020, 0x20, 60 },	/* space to left square bracket */
	{ 0x005d, 0x5d, 33 },	/* right square bracket to right curly bracket */
	{ 0x00a5, 0x5c, 1 },	/* yen sign */
	{ 0x2192, 0x7e, 1 },	/* rightwards arrow */
	{ 0x2190, 0x7f, 1 },	/* leftwards arrow */
	{ 0x00b7, 0xa5, 1 },	/* middle dot */
	{ 0x00b0, 0xdf, 1 },	/* degree sign */
	{ 0xff61, 0xa1, 63 },	/* halfwidth ideographic full stop and on */
	{ 0x03b1, 0xe0, 1 },	/* greek small alpha */
	{ 0x00e4, 0xe1, 1 },	/* small a with diaeresis */
	{ 0x03b2, 0xe2, 1 },	/* greek small beta */
	{ 0x03b5, 0xe3, 1 },	/* greek small epsilon */
	{ 0x03bc, 0xe4, 1 },	/* greek small mu */
	{ 0x03c3, 0xe5, 1 },	/* greek small sigma */
	{ 0x03c1, 0xe6, 1 },	/* greek small rho */
	{ 0x221a, 0xe8, 1 },	/* square root */
	{ 0x00a2, 0xec, 1 },	/* cent sign */
	{ 0x00f1, 0xee, 1 },	/* small n with tilde */
	{ 0x00f6, 0xef, 1 },	/* small o with diaeresis */
	{ 0x03b8, 0xf2, 1 },	/* greek small theta */
	{ 0x221e, 0xf3, 1 },	/* infinity */
	{ 0x03a9, 0xf4, 1 },	/* greek capital omega */
	{ 0x00fc, 0xf5, 1 },	/* small u with diaeresis */
	{ 0x03a3, 0xf6, 1 },	/* greek capital sigma */
	{ 0x03c0, 0xf7, 1 },	/* greek small pi */
	{ 0x5343, 0xfa, 1 },	/* cjk unified ideograph-5343 */
	{ 0x4e07, 0xfb, 1 },	/* cjk unified ideograph-4e07 */
	{ 0x5186, 0xfc, 1 },	/* cjk unified ideograph-5186 */
	{ 0x00f7, 0xfd, 1 },	/* division sign */
	{ 0x2588, 0xff, 1 },	/* full block */
	{ }
};

/* European */
const struct auxlcd_rom_range hd44780_rom_a02[] = {
	{ 0x0020, 0x20, 95 },	/* space to tilde */
	{ 0x25b6, 0x10, 1 },	/* black right-pointing triangle */
	{ 0x25c0, 0x11, 1 },	/* black left-pointing triangle */
	{ 0x201c, 0x12, 2 },	/* left double quotation mark to right double quotation mark */
	{ 0x23eb, 0x14, 2 },	/* black up-pointing double triangle and on */
	{ 0x25cf, 0x16, 1 },	/* black circle */
	{ 0x21b5, 0x17, 1 },	/* downwards arrow with corner leftwards */
	{ 0x2191, 0x18, 1 },	/* upwards arrow */
	{ 0x2193, 0x19, 1 },	/* downwards arrow */
	{ 0x2192, 0x1a, 1 },	/* rightwards arrow */
	{ 0x2190, 0x1b, 1 },	/* leftwards arrow */
	{ 0x2264, 0x1c, 2 },	/* less or equal, greater or equal */
	{ 0x25b2, 0x1e, 1 },	/* black up-pointing triangle */
	{ 0x25bc, 0x1f, 1 },	/* black down-pointing triangle */
	{ 0x2302, 0x7f, 1 },	/* house */
	{ 0x0411, 0x80, 1 },	/* cyrillic capital be */
	{ 0x0414, 0x81, 1 },	/* cyrillic capital de */
	{ 0x0416, 0x82, 4 },	/* cyrillic capital zhe to capital short i */
	{ 0x041b, 0x86, 1 },	/* cyrillic capital el */
	{ 0x041f, 0x87, 1 },	/* cyrillic capital pe */
	{ 0x0423, 0x88, 1 },	/* cyrillic capital u */
	{ 0x0426, 0x89, 6 },	/* cyrillic capital tse to capital yeru */
	{ 0x042d, 0x8f, 1 },	/* cyrillic capital e */
	{ 0x03b1, 0x90, 1 },	/* greek small alpha */
	{ 0x266a, 0x91, 1 },	/* eighth note */
	{ 0x0393, 0x92, 1 },	/* greek capital gamma */
	{ 0x03c0, 0x93, 1 },	/* greek small pi */
	{ 0x03a3, 0x94, 1 },	/* greek capital sigma */
	{ 0x03c3, 0x95, 1 },	/* greek small sigma */
	{ 0x266c, 0x96, 1 },	/* beamed sixteenth notes */
	{ 0x03c4, 0x97, 1 },	/* greek small tau */
	{ 0x0398, 0x99, 1 },	/* greek capital theta */
	{ 0x03a9, 0x9a, 1 },	/* greek capital omega */
	{ 0x03b4, 0x9b, 1 },	/* greek small delta */
	{ 0x221e, 0x9c, 1 },	/* infinity */
	{ 0x2665, 0x9d, 1 },	/* black heart suit */
	{ 0x03b5, 0x9e, 1 },	/* greek small epsilon */
	{ 0x2229, 0x9f, 1 },	/* intersection */
	{ 0x00a1, 0xa1, 7 },	/* inverted exclamation mark to section sign */
	{ 0x0192, 0xa8, 1 },	/* small f with hook */
	{ 0x00a9, 0xa9, 3 },	/* copyright sign to left-pointing double angle quotation mark */
	{ 0x042e, 0xac, 2 },	/* cyrillic capital yu to capital ya */
	{ 0x00ae, 0xae, 1 },	/* registered sign */
	{ 0x00b0, 0xb0, 4 },	/* degree sign to superscript three */
	{ 0x03bc, 0xb5, 1 },	/* greek small mu */
	{ 0x00b6, 0xb6, 2 },	/* pilcrow sign to middle dot */
	{ 0x03c9, 0xb8, 1 },	/* greek small omega */
	{ 0x00b9, 0xb9, 31 },	/* superscript one to multiplication sign */
	{ 0x00d9, 0xd9, 31 },	/* capital u with grave to division sign */
	{ 0x00f9, 0xf9, 7 },	/* small u with grave to small y with diaeresis */
	{ }
};
