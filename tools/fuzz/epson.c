// SPDX-License-Identifier: GPL-2.0
/* The reader of Epson's codes in "lcdctl till". */
#include "fuzz.h"

/* For the models this is a microsecond, and for Epson a control code. */
#undef US
#include "../lcdctl/till/epson.h"

static void check(const struct epson_display *display)
{
	assert(display->x >= 0 && display->x < EPSON_COLUMNS);
	assert(display->y >= 0 && display->y < EPSON_ROWS);
	assert(display->percent > 0 && display->percent <= 100);
	assert(display->reader.length < sizeof(display->reader.code));

	/* No cell may hold what a panel would obey, or take for one of its own codes. */
	for (int y = 0; y < EPSON_ROWS; y++) {
		for (int x = 0; x < EPSON_COLUMNS; x++) {
			wchar_t c = display->cells[y][x];

			assert((c >= ' ' && c <= '~') || (c >= 0xa0 && c != 0x2028 && c != 0x2029));
			assert(c >> 8 != 0xf0);
		}
	}
}

/* Where a program ends its writes must make no difference. */
int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	struct epson_display whole, in_pieces;

	epson_start(&whole);
	epson_start(&in_pieces);
	epson_write(&whole, data, size);
	for (size_t i = 0; i < size; i++) {
		epson_write(&in_pieces, data + i, 1);
		check(&in_pieces);
	}
	assert(!memcmp(whole.cells, in_pieces.cells, sizeof(whole.cells)));
	assert(whole.x == in_pieces.x && whole.y == in_pieces.y);
	return 0;
}
