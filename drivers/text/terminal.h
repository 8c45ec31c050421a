/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_TERMINAL_H
#define AUXLCD_TERMINAL_H

#include "charlcd.h"
#include "decode.h"
#include "flow.h"

/* A sequence is dropped after this many characters; hyperlinks come nearest to it. */
#define AUXLCD_SEQUENCE_MAX	4096
#define AUXLCD_PARAMETERS_MAX	16

enum auxlcd_terminal_state {
	AUXLCD_IN_TEXT,
	AUXLCD_IN_ESCAPE,
	AUXLCD_IN_CSI,
	AUXLCD_IN_STRING,
	AUXLCD_IN_CHARLCD_CODE,
};

/* The state of one writer to /dev/lcdN; all zeroes at its start. */
struct auxlcd_terminal {
	struct auxlcd_decoder decoder;
	struct auxlcd_flow flow;
	enum auxlcd_terminal_state state;
	unsigned int length;	/* characters so far in this state */
	bool private;		/* the control sequence began with '?' */
	bool unknown;		/* the sequence will be dropped at its end */
	unsigned int last;	/* index of the parameter being read */
	int parameters[AUXLCD_PARAMETERS_MAX];
	char code[AUXLCD_CHARLCD_MAX + 1];
};

void auxlcd_terminal_begin(struct auxlcd_terminal *terminal);
size_t auxlcd_terminal_write(struct auxlcd_terminal *terminal, struct auxlcd_screen *screen,
			     const u8 *bytes, size_t count);
void auxlcd_terminal_end(struct auxlcd_terminal *terminal, struct auxlcd_screen *screen);

#endif
