// SPDX-License-Identifier: GPL-2.0
/* Numbers, strings and time. */
#include <errno.h>
#include <time.h>

#include "lcdctl.h"

bool starts_with(const char *text, const char *start)
{
	return !strncmp(text, start, strlen(start));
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

/* From 0 to 100, as programs and people write it: "42", "42.5%" or "42,5 %". */
bool parse_percent(const char *text, double *percent)
{
	char *copy = format("%s", text), *comma = strchr(copy, ','), *end;

	/* A comma is a decimal one, as thousands would be out of range. But "1,000" is surely no 1. */
	if (comma && (strspn(comma + 1, "0123456789") != 3 || !starts_with(comma, ",000")))
		*comma = '.';
	*percent = strtod(copy, &end);
	if (end == copy)
		return false;
	end += strspn(end, " \t");
	end += *end == '%';
	return !end[strspn(end, " \t")] && *percent >= 0 && *percent <= 100;
}

char *list_of_choices(const char *const *words)
{
	char *list = format("%s", words[0]);

	for (int i = 1; words[i]; i++)
		list = format("%s%s%s", list, words[i + 1] ? ", " : " or ", words[i]);
	return list;
}

/* @text with nothing left in it that a panel would obey: controls are spelt as by "cat -v". */
wchar_t *printable(const char *text, bool keep_lines)
{
	wchar_t *result = allocate(2 * strlen(text) + 1, sizeof(*result)), *out = result, c;

	for (int length; (length = mbtowc(&c, text, MB_CUR_MAX)); text += length) {
		if (length < 0 || c > 0x10ffff)
			die("the text is not UTF-8; convert it with iconv");
		if (c == '\r' && (text[1] == '\n' || !text[1]))
			continue;
		/* Unicode's line and paragraph separators */
		if (c == 0x2028 || c == 0x2029)
			c = '\n';
		if (c == '\t' || (c == '\n' && !keep_lines)) {
			*out++ = ' ';
		} else if (c != '\n' && (c < ' ' || c == 0x7f)) {
			*out++ = '^';
			*out++ = c ^ 0x40;
		} else if (c >= 0x80 && c < 0xa0) {
			out = wcpcpy(out, L"M-^");
			*out++ = c - 0x40;
		} else {
			*out++ = c;
		}
	}
	return result;
}

/* With its quotes */
char *json_string(const char *text)
{
	char *json = allocate(strlen(text) + 1, sizeof("\\u0000")), *out = json;

	*out++ = '"';
	for (int length; *text; text += length) {
		length = mblen(text, MB_CUR_MAX);
		if (length < 0 || (unsigned char)*text < ' ' || *text == '"' || *text == '\\') {
			out += sprintf(out, "\\u%04x", (unsigned char)*text);
			length = 1;
		} else {
			out = mempcpy(out, text, length);
		}
	}
	*out = '"';
	return json;
}

void flush_output(void)
{
	bool failed = fflush(stdout) || ferror(stdout);

	clearerr(stdout);
	if (failed)
		die_errno("writing the output");
}

int64_t now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}
