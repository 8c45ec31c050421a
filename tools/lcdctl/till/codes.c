// SPDX-License-Identifier: GPL-2.0
/*
 * The lengths of Epson's codes. A display shares its line with a receipt printer, so it must know
 * the printer's too, or their parameters would show as text.
 */
#include <string.h>

#include "epson.h"

#define CODE(prefix, letter)	((prefix) << 8 | (letter))

/* The letters of the codes that have this many parameters. Other codes have none. */
static const struct {
	uint8_t prefix, parameters;
	const char *letters;
} fixed[] = {
	{ US, 1, "CEXrv.,;" }, { US, 2, "$T#^" }, { US, 3, "(" },
	{ ESC, 1, " !%-3=?EGJKMRTUVadertu{" }, { ESC, 2, "$\\cfW" }, { ESC, 3, "&(*p" },
	{ GS, 1, "!/BEHITVabfhjkrw" }, { GS, 2, "$*LPW\\" }, { GS, 3, "(^z" }, { GS, 4, "g" },
	{ GS, 5, "8" }, { GS, 6, "v" },
	{ FS, 1, "!-CWq" }, { FS, 2, "2?Sp" }, { FS, 3, "(" },
	{ DLE, 1, "\x04\x05" }, { DLE, 2, "\x14" },
};

static unsigned int fixed_length(const uint8_t *code)
{
	for (size_t i = 0; code[1] && i < sizeof(fixed) / sizeof(*fixed); i++)
		if (fixed[i].prefix == code[0] && strchr(fixed[i].letters, code[1]))
			return 2 + fixed[i].parameters;
	return 2;
}

/* The length of a code, as far as the first @have of its bytes tell */
static unsigned int code_length(const uint8_t *code, unsigned int have, bool is_for_printer)
{
	static const uint8_t after_dle_dc4[] = { [1] = 1, [2] = 1, [3] = 4, [8] = 6 };
	unsigned int length;

	if (code[0] != DLE && code[0] != ESC && code[0] != FS && code[0] != GS && code[0] != US)
		return 1;
	length = have < 2 ? 2 : fixed_length(code);
	if (have < length)
		return length;

	switch (CODE(code[0], code[1])) {
	case CODE(ESC, 'W'):
		if (is_for_printer)
			return length + 6;
		/* A window that is set has corners, and one that is cancelled has none. */
		return length + (code[3] & 1 ? 4 : 0);
	case CODE(GS, 'V'):
	case CODE(GS, 'k'):
		return length + (code[2] >= 'A');
	case CODE(DLE, 0x14):
		return length + (code[2] < sizeof(after_dle_dc4) ? after_dle_dc4[code[2]] : 0);
	default:
		return length;
	}
}

static uint64_t number_at(const uint8_t *bytes)
{
	return bytes[0] | bytes[1] << 8;
}

static void expect_data(struct epson_reader *reader)
{
	const uint8_t *code = reader->code;

	switch (CODE(code[0], code[1])) {
	case CODE(US, '('):
	case CODE(ESC, '('):
	case CODE(FS, '('):
	case CODE(GS, '('):
		reader->bytes_left = number_at(code + 3);
		break;
	case CODE(ESC, '*'):
		reader->bytes_left = number_at(code + 3) * (code[2] >= 32 ? 3 : 1);
		break;
	case CODE(ESC, '&'):
		reader->blocks_left = code[4] >= code[3] ? code[4] - code[3] + 1 : 0;
		break;
	case CODE(ESC, 'D'):
		reader->until_nul = true;
		break;
	case CODE(FS, '2'):
		reader->bytes_left = 72;
		break;
	case CODE(FS, 'q'):
		reader->blocks_left = code[2];
		break;
	case CODE(GS, '*'):
		reader->bytes_left = 8 * code[2] * code[3];
		break;
	case CODE(GS, '8'):
		reader->bytes_left = number_at(code + 3) | number_at(code + 5) << 16;
		break;
	case CODE(GS, 'k'):
		reader->until_nul = code[2] < 'A';
		reader->bytes_left = code[2] < 'A' ? 0 : code[3];
		break;
	case CODE(GS, 'v'):
		reader->bytes_left = number_at(code + 4) * number_at(code + 6);
		break;
	}
}

/* A glyph of ESC & begins with its width, and a picture of FS q with its width and height. */
static void read_head(struct epson_reader *reader, uint8_t byte)
{
	bool is_glyph = reader->code[0] == ESC;

	reader->head[reader->head_length++] = byte;
	if (!is_glyph && reader->head_length < sizeof(reader->head))
		return;
	reader->bytes_left = is_glyph ? (uint64_t)reader->code[2] * byte :
					8 * number_at(reader->head) * number_at(reader->head + 2);
	reader->head_length = 0;
	reader->blocks_left--;
}

bool epson_read(struct epson_reader *reader, uint8_t byte, bool is_for_printer)
{
	if (reader->bytes_left) {
		reader->bytes_left--;
	} else if (reader->until_nul) {
		reader->until_nul = byte;
	} else if (reader->blocks_left) {
		read_head(reader, byte);
	} else {
		reader->code[reader->length++] = byte;
		if (reader->length < code_length(reader->code, reader->length, is_for_printer))
			return false;
		if (reader->length > 1)
			expect_data(reader);
		reader->length = 0;
		return true;
	}
	return false;
}
