// SPDX-License-Identifier: GPL-2.0
/* glass RIG [MODULE]: print a panel's dots, its rows with "/" between them, or a backlight's colour. */
#include <err.h>
#include <stdio.h>
#include <stdlib.h>

#include "models/glass.h"

static void print_rows(const struct glass *glass)
{
	for (u32 y = 0; y < glass->rows; y++) {
		char row[3 * GLASS_MAX_COLUMNS + 1] = "", *end = row;

		for (u32 x = 0; x < glass->columns; x++)
			end = glass_utf8(end, glass->chars[y][x]);
		while (end > row && end[-1] == ' ')
			end--;
		printf("%.*s%c", (int)(end - row), row, y + 1 < glass->rows ? '/' : '\n');
	}
}

static void print_dots(const struct glass *glass)
{
	for (u32 y = 0; y < glass->height; y++) {
		for (u32 x = 0; x < glass->width; x++)
			putchar(glass->dots[y * glass->width + x] & GLASS_DARK ? '#' : '.');
		putchar('\n');
	}
}

int main(int argc, char **argv)
{
	static struct glass glass;
	char path[256];
	FILE *file;

	snprintf(path, sizeof(path), "/sys/kernel/debug/auxlcd-sim/%s/glass", argv[1]);
	file = fopen(path, "rb");
	if (!file || !fread(&glass, 1, sizeof(glass), file))
		err(1, "%s", path);
	fclose(file);
	if (argc > 2)
		printf("%06x\n", glass.backlight[atoi(argv[2])]);
	else if (glass.columns)
		print_rows(&glass);
	else
		print_dots(&glass);
	return 0;
}
