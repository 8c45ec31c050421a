// SPDX-License-Identifier: GPL-2.0
/* Memory, numbers and strings. */
#include <errno.h>
#include <stdarg.h>

#include "lcdctl.h"

void *allocate(size_t count, size_t size)
{
	void *memory = calloc(count ?: 1, size);

	if (!memory)
		die("out of memory");
	return memory;
}

char *format(const char *fmt, ...)
{
	va_list args;
	char *text;

	va_start(args, fmt);
	if (vasprintf(&text, fmt, args) < 0)
		die("out of memory");
	va_end(args);
	return text;
}

long parse_number(const char *what, const char *text, long least, long most)
{
	char *end;
	long number;

	errno = 0;
	number = strtol(text, &end, 10);
	if (errno || end == text || *end || number < least || number > most)
		die_usage("%s must be a whole number from %ld to %ld", what, least, most);
	return number;
}

/*
 * @text with nothing left in it that a panel would obey: controls are spelt as
 * "cat -v" spells them, and characters of no width are dropped, bar accents.
 */
wchar_t *printable(const char *text, bool keep_lines)
{
	wchar_t *result = allocate(2 * strlen(text) + 1, sizeof(*result)), *out = result, c;

	for (int length; (length = mbtowc(&c, text, MB_CUR_MAX)); text += length) {
		if (length < 0)
			die("the text is not UTF-8; convert it with iconv");
		if (c == '\r' && (text[1] == '\n' || !text[1]))
			continue;
		if (c == '\t' || (c == '\n' && !keep_lines)) {
			*out++ = ' ';
		} else if (c != '\n' && (c < ' ' || c == 0x7f)) {
			*out++ = '^';
			*out++ = c ^ 0x40;
		} else if (c >= 0x80 && c < 0xa0) {
			out = wcpcpy(out, L"M-^");
			*out++ = c - 0x40;
		} else if (wcwidth(c) || (c >= 0x300 && c < 0x370 && out > result)) {
			*out++ = c;
		}
	}
	return result;
}

void print_json_string(const char *text)
{
	putchar('"');
	for (int length; *text; text += length) {
		length = mblen(text, MB_CUR_MAX);
		if (length < 0 || (unsigned char)*text < ' ' || *text == '"' || *text == '\\') {
			printf("\\u%04x", (unsigned char)*text);
			length = 1;
		} else {
			fwrite(text, 1, length, stdout);
		}
	}
	putchar('"');
}
