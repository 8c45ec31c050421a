// SPDX-License-Identifier: GPL-2.0
/* Splits a line into words by a shell's rules of quoting. Nothing is expanded. */
#include <ctype.h>

#include "lcdctl.h"

#define BLANKS	" \t"

struct cursor {
	const char *in;
	char *out;
};

static long read_digits(struct cursor *at, int base, int most)
{
	char digits[9] = "";
	int count = strspn(at->in, base == 8 ? "01234567" : "0123456789abcdefABCDEF");

	memcpy(digits, at->in, MIN(count, most));
	at->in += MIN(count, most);
	return strtol(digits, NULL, base);
}

/* What follows a backslash in $'...' */
static void copy_escape(struct cursor *at)
{
	static const char letters[] = "abeEfnrtv\\'\"?", meanings[] = "\a\b\033\033\f\n\r\t\v\\'\"?";
	const char *known = strchr(letters, *at->in);
	char kind = *at->in;
	int length = 1;

	if (known) {
		*at->out = meanings[known - letters];
		at->in++;
	} else if (kind >= '0' && kind <= '7') {
		*at->out = read_digits(at, 8, 3);
	} else if (strchr("xuU", kind) && isxdigit((unsigned char)at->in[1])) {
		at->in++;
		if (kind == 'x')
			*at->out = read_digits(at, 16, 2);
		else
			length = wctomb(at->out, read_digits(at, 16, kind == 'u' ? 4 : 8));
	} else {
		*at->out = '\\';
	}
	if (length < 0 || !*at->out)
		die_usage("an escape in $'...' stands for no character");
	at->out += length;
}

static void copy_quoted(struct cursor *at, char quote, bool escapes)
{
	for (char c; (c = *at->in++) != quote;) {
		if (!c)
			die_usage("a %c is not closed", quote);
		if (c == '\\' && *at->in && escapes)
			copy_escape(at);
		else if (c == '\\' && *at->in && quote == '"' && strchr("\"\\$`", *at->in))
			*at->out++ = *at->in++;
		else
			*at->out++ = c;
	}
}

static void copy_word(struct cursor *at)
{
	while (*at->in && !strchr(BLANKS, *at->in)) {
		char c = *at->in++;

		if (c == '\'' || c == '"')
			copy_quoted(at, c, false);
		else if (c == '$' && *at->in == '\'')
			copy_quoted(at, *at->in++, true);
		else if (c != '\\')
			*at->out++ = c;
		else if (*at->in)
			*at->out++ = *at->in++;
		else
			die_usage("the line ends in a backslash");
	}
	*at->out++ = '\0';
}

/* Returns the number of words, which is at most half of the line's length, rounded up. */
int split_words(const char *line, char **words)
{
	struct cursor at = { line, allocate(strlen(line) + 1, 1) };
	int count = 0;

	for (;;) {
		at.in += strspn(at.in, BLANKS);
		if (!*at.in || *at.in == '#')
			return count;
		words[count++] = at.out;
		copy_word(&at);
	}
}
