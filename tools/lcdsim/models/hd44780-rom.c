// SPDX-License-Identifier: GPL-2.0
/* Which character each code of a ROM looks like. */
#include "hd44780.h"

static const u16 a00_e0[32] = {
	0x03b1, 0x00e4, 0x03b2, 0x03b5, 0x00b5, 0x03c3, 0x03c1, 'g',
	0x221a, GLASS_UNKNOWN, 'j', 0x02e3, 0x00a2, 0x2c60, 0x00f1, 0x00f6,
	'p', 'q', 0x03b8, 0x221e, 0x03a9, 0x00fc, 0x03a3, 0x03c0,
	GLASS_UNKNOWN, 'y', 0x5343, 0x4e07, 0x5186, 0x00f7, ' ', 0x2588,
};

static const u16 a02_10[16] = {
	0x25b6, 0x25c0, 0x201c, 0x201d, 0x23eb, 0x23ec, 0x25cf, 0x21b5,
	0x2191, 0x2193, 0x2192, 0x2190, 0x2264, 0x2265, 0x25b2, 0x25bc,
};

static const u16 a02_80[64] = {
	0x0411, 0x0414, 0x0416, 0x0417, 0x0418, 0x0419, 0x041b, 0x041f,
	0x0423, 0x0426, 0x0427, 0x0428, 0x0429, 0x042a, 0x042b, 0x042d,
	0x03b1, 0x266a, 0x0393, 0x03c0, 0x03a3, 0x03c3, 0x266c, 0x03c4,
	0x237e, 0x0398, 0x03a9, 0x03b4, 0x221e, 0x2665, 0x03b5, 0x2229,
	0x2016, 0x00a1, 0x00a2, 0x00a3, 0x00a4, 0x00a5, 0x00a6, 0x00a7,
	0x0192, 0x00a9, 0x00aa, 0x00ab, 0x042e, 0x042f, 0x00ae, 0x2018,
	0x00b0, 0x00b1, 0x00b2, 0x00b3, 0x20a7, 0x00b5, 0x00b6, 0x00b7,
	0x03c9, 0x00b9, 0x00ba, 0x00bb, 0x00bc, 0x00bd, 0x00be, 0x00bf,
};

static u32 rom_a00(u8 code)
{
	switch (code) {
	case 0x5c:
		return 0x00a5;
	case 0x7e:
		return 0x2192;
	case 0x7f:
		return 0x2190;
	case 0xdf:		/* a sound mark, which everyone reads as a degree sign */
		return 0x00b0;
	case 0xa1 ... 0xde:	/* half-width katakana */
		return 0xff61 + code - 0xa1;
	case 0xe0 ... 0xff:
		return a00_e0[code - 0xe0];
	default:
		return code >= 0x20 && code < 0x80 ? code : ' ';
	}
}

static u32 rom_a02(u8 code)
{
	switch (code) {
	case 0x10 ... 0x1f:
		return a02_10[code - 0x10];
	case 0x7f:
		return 0x2302;
	case 0x80 ... 0xbf:
		return a02_80[code - 0x80];
	default:
		return code;
	}
}

/* The other ROMs, as stretches in which they differ from ASCII or from A00. */
struct stretch {
	u8 code;
	const char *characters;		/* UTF-8; a space where no source tells */
};

#define IBM_PC	"ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜñÑªº¿"

static const struct {
	const char *name;
	bool like_a00;
	struct stretch stretches[12];
} roms[HD44780_ROMS] = {
	[HD44780_A00] = { "a00", true },
	[HD44780_A02] = { "a02" },
	[HD44780_CYRILLIC] = { "cyrillic", false, {
		{ 0x5c, " " }, { 0x7b, "    " },
		{ 0xa0, "БГЁЖЗИЙЛПУФЧШЪЫЭ" },
		{ 0xb0, "ЮЯбвгёжзийклмнпт" },
		{ 0xc0, "чшъыьэюя«»  №" },
		{ 0xe0, "ДЦЩдфцщ" }, { 0xff, "█" },
	} },
	[HD44780_ST7066_0B] = { "st7066-0b", false, {
		{ 0x10, "±≡⎲⎳⎛⎝⎞⎠⎰⎱≈∫₌˷²³" }, { 0x80, IBM_PC },
		{ 0xa0, "áíóú¢£¥₧ƒ¡ÃãÕõØø˙¨°`´½¼×÷≤≥«»≠√⁻" },
		{ 0xc0, "⌠⌡∞◸↵↑↓→←┌┐└┘·®©" },
		{ 0xd0, "™†§¶ΓΔΘΛΞΠΣϒΦΨΩα" },
		{ 0xe0, "βγδεζηθικλµνξπρστυχψω▼▶◀" },
	} },
	[HD44780_KS0073] = { "ks0073", false, {
		{ 0x14, "«»       ^" }, { 0x24, "¤" }, { 0x40, "¡" }, { 0x5b, "ÄÖÑÜ§¿" },
		{ 0x7b, "äöñüà°¹²³      ½¼±  µ" },
		{ 0xa0, "@£$¥èéùìòÇ Øø Åå ¢" },
		{ 0xbc, "ÆæßÉ    _ÈÊêç     ~" },
		{ 0xda, "|    → ←ÁÍÓÚÝáíóúýÔô" },
		{ 0xfa, "[\\]{ }" },
	} },
	[HD44780_UPD16314] = { "upd16314", true, {
		{ 0x80, "Ä Åáå ÖöØøÜü\\ ~§Ææ£     ¦" },
	} },
	[HD44780_WS0010_WESTERN] = { "ws0010-western", false, {
		{ 0x80, "ÛÙÚÜûùúÔÒÓ ôòóö¿ÊÈÉËêèéë Ä âàáä" },
		{ 0xa1, "îìíï Ññ       Æ§±" },
		{ 0xc3, "ßç ¤ µ ÿÃ¢ãÕõ ¨°´  ÷«»   ®©    ½¼ ¾" },
	} },
	[HD44780_ST7032_0D] = { "st7032", true, {
		{ 0x10, "™†§¶ΓΔΘΛΞΠΣϒΦΨΩα" }, { 0x80, IBM_PC },
		{ 0xe0, "áíóú¢£¥₧ƒ¡ÃãÕõØø˙¨°`´½¼×÷≤≥«»≠√¯" },
	} },
};

/* Returns 0 if the stretch does not reach @code. */
static u32 stretch_character(const struct stretch *stretch, u8 code)
{
	const u8 *text = (const u8 *)stretch->characters;

	for (int at = stretch->code; *text && at <= code; at++) {
		int more = *text < 0x80 ? 0 : *text < 0xe0 ? 1 : 2;
		u32 character = *text++ & (more ? 0x3f >> more : 0x7f);

		while (more--)
			character = character << 6 | (*text++ & 0x3f);
		if (at == code)
			return character == ' ' ? GLASS_UNKNOWN : character;
	}
	return 0;
}

u32 hd44780_rom(enum hd44780_rom rom, u8 code)
{
	if (rom == HD44780_A02)
		return rom_a02(code);

	for (const struct stretch *s = roms[rom].stretches; s->characters; s++)
		if (stretch_character(s, code))
			return stretch_character(s, code);
	if (roms[rom].like_a00)
		return rom_a00(code);
	return code >= 0x20 && code < 0x7f ? code : GLASS_UNKNOWN;
}

/* Returns HD44780_ROMS if there is no such ROM. */
enum hd44780_rom hd44780_find_rom(const char *name)
{
	enum hd44780_rom rom = 0;

	while (rom < HD44780_ROMS && strcmp(roms[rom].name, name))
		rom++;
	return rom;
}
