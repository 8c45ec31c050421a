/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_CHARLCD_H
#define AUXLCD_CHARLCD_H

#include "screen.h"

#define AUXLCD_ESC		0x1b

/* The kernel's charlcd gives up on a sequence this many bytes after its ESC. */
#define AUXLCD_CHARLCD_MAX	24
/* The codes that begin with one of these letters end at a semicolon. */
#define AUXLCD_CHARLCD_LONG_CODES "Gxy"

/* The state of one writer to /dev/lcd; all zeroes at its start. */
struct auxlcd_charlcd {
	bool escaped;
	u8 length;
	char sequence[AUXLCD_CHARLCD_MAX + 1];
};

bool auxlcd_charlcd_code(struct auxlcd_screen *screen, const char *code);
void auxlcd_charlcd_write(struct auxlcd_charlcd *parser, struct auxlcd_screen *screen,
			  const u8 *bytes, size_t count);

#endif
