// SPDX-License-Identifier: GPL-2.0
/*
 * Narrow digits, for a number that is too long for any other type. The installed fonts of this
 * width are only five dots high, and their 0, 8 and 9 are easily mistaken for each other.
 */
#include "typeset.h"

#define ROWS	8	/* the last is below the baseline */

static const wchar_t characters[] = L"0123456789$-+.,:";
static const char *const rows[ROWS] = {
	".#. .#. ##. ##. #.. ### .## ### ### ### .#. ... ... ... ... ...",
	"#.# ##. ..# ..# #.# #.. #.. ..# #.# #.# ### ... ... ... ... ...",
	"#.# .#. ..# ..# #.# ##. #.. ..# #.# #.# #.. ... .#. ... ... #..",
	"#.# .#. .#. .#. #.# ..# ### .#. .#. ### ### ##. ### ... ... ...",
	"#.# .#. #.. ..# ### ..# #.# .#. #.# ..# ..# ... .#. ... ... ...",
	"#.# .#. #.. ..# ..# ..# #.# .#. #.# ..# ### ... ... ... ... #..",
	".#. .#. ### ##. ..# ##. ### .#. ### ##. .#. ... ... #.. .#. ...",
	"... ... ... ... ... ... ... ... ... ... ... ... ... ... #.. ...",
};

/* FreeType gets them as a font in X11's text format. */
struct face *narrow_digits(void)
{
	static char *font;
	static size_t size;
	FILE *out = font ? NULL : open_memstream(&font, &size);

	if (out) {
		fprintf(out, "STARTFONT 2.1\nFONT digits\nSIZE %d 72 72\nFONTBOUNDINGBOX 3 %d 0 -1\n"
			"STARTPROPERTIES 3\nPIXEL_SIZE %d\nCHARSET_REGISTRY \"ISO10646\"\n"
			"CHARSET_ENCODING \"1\"\nENDPROPERTIES\nCHARS %zu\n",
			ROWS, ROWS, ROWS, wcslen(characters));
		for (int i = 0; characters[i]; i++) {
			fprintf(out, "STARTCHAR c\nENCODING %d\nSWIDTH 500 0\nDWIDTH 4 0\nBBX 3 %d 0 -1\n"
				"BITMAP\n", (int)characters[i], ROWS);
			for (int y = 0; y < ROWS; y++) {
				const char *dots = rows[y] + 4 * i;

				fprintf(out, "%X0\n",
					(dots[0] == '#') << 3 | (dots[1] == '#') << 2 | (dots[2] == '#') << 1);
			}
			fputs("ENDCHAR\n", out);
		}
		fputs("ENDFONT\n", out);
		fclose(out);
	}
	return font ? open_face_in_memory("narrow digits", font, size) : NULL;
}
