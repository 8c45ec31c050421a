/* SPDX-License-Identifier: GPL-2.0 */
/*
 * How one writer's bytes edit a screen. The parts are in the order of their files: decode.c,
 * flow.c, charlcd.c, and terminal.c, which calls the other three.
 */
#ifndef AUXLCD_TERMINAL_H
#define AUXLCD_TERMINAL_H

#include "screen.h"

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

/* What flow.c remembers about one writer's latest white space. It starts as zeroes. */
struct auxlcd_flow {
	bool has_text;		/* the present write() has had more than white space */
	bool holds_rows;	/* this writer sent the screen's held_rows */

	/* The spaces that have run over the right edge since the last text */
	int spilled_rows;	/* how many rows they have begun */
	bool spill_is_padding;	/* a line feed would take them back */
	int spill_y;		/* the row in which they have left the cursor */
	int line_end_y, line_end_held_rows;	/* where that line feed would leave the screen */
};

void auxlcd_flow_settle(struct auxlcd_screen *screen);
void auxlcd_flow_make_room(struct auxlcd_screen *screen);
void auxlcd_flow_put(struct auxlcd_flow *flow, struct auxlcd_screen *screen, const u32 *cells,
		     int count);
size_t auxlcd_flow_ascii(struct auxlcd_flow *flow, struct auxlcd_screen *screen, const u8 *bytes,
			 size_t count);
void auxlcd_flow_space(struct auxlcd_flow *flow, struct auxlcd_screen *screen, u32 space);
void auxlcd_flow_new_line(struct auxlcd_flow *flow, struct auxlcd_screen *screen);
void auxlcd_flow_back(struct auxlcd_screen *screen);
void auxlcd_flow_character(struct auxlcd_flow *flow, struct auxlcd_screen *screen, u32 character);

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

/* A sequence is dropped after this many characters. The longest in real use are hyperlinks. */
#define AUXLCD_SEQUENCE_MAX	4096
#define AUXLCD_PARAMETERS_MAX	16

enum auxlcd_terminal_state {
	AUXLCD_IN_TEXT,
	AUXLCD_IN_ESCAPE,
	AUXLCD_IN_CSI,
	AUXLCD_IN_STRING,
	AUXLCD_IN_CHARLCD_CODE,
};

#define AUXLCD_LINGER_MAX_MS	3600000

enum auxlcd_window_request_type {
	AUXLCD_LEAVE_WINDOW,
	AUXLCD_OPEN_PLAIN,
	AUXLCD_OPEN_FLOATING,
	AUXLCD_BAD_WINDOW,	/* the sequence had the wrong number of parameters */
};

/* What "ESC [ ? ... w" asks for. Rows and columns count from 1. */
struct auxlcd_window_request {
	enum auxlcd_window_request_type type;
	int top, left, bottom, right;
	u32 linger_ms;
};

/* The state of one writer to /dev/lcdN; all zeroes at its start. */
struct auxlcd_terminal {
	struct auxlcd_decoder decoder;
	struct auxlcd_flow flow;
	enum auxlcd_terminal_state state;
	unsigned int length;	/* characters so far in this state */
	bool private;		/* the control sequence began with '?' */
	bool unknown;		/* the sequence will be dropped at its end */
	bool wants_window;	/* the last sequence asked for one; see auxlcd_terminal_write() */
	unsigned int last;	/* index of the parameter being read */
	int parameters[AUXLCD_PARAMETERS_MAX];
	char code[AUXLCD_CHARLCD_MAX + 1];
};

void auxlcd_terminal_begin(struct auxlcd_terminal *terminal);
size_t auxlcd_terminal_write(struct auxlcd_terminal *terminal, struct auxlcd_screen *screen,
			     const u8 *bytes, size_t count);
struct auxlcd_window_request auxlcd_terminal_take_window(struct auxlcd_terminal *terminal);
void auxlcd_terminal_end(struct auxlcd_terminal *terminal, struct auxlcd_screen *screen);

#endif
