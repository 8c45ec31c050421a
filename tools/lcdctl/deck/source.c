// SPDX-License-Identifier: GPL-2.0
/* A deck's file as text, and messages that point into it. */
#include <stdarg.h>
#include <sys/stat.h>

#include "tree.h"

#define MAX_FILE_KIB	512

static const char *source_path, *source;

const char *read_source(const char *path)
{
	char *text = allocate((MAX_FILE_KIB << 10) + 1, 1);
	struct input *input;
	struct stat status;
	size_t length = 0;
	int c;

	if (stat(path, &status))
		die_errno("%s", path);
	if (!S_ISREG(status.st_mode))
		die("%s is not a plain file", path);
	input = open_input(strcmp(path, "-") ? path : "./-");
	while ((c = read_input(input)) != EOF && c && length < MAX_FILE_KIB << 10)
		text[length++] = c;
	close_input(input);

	source_path = path;
	source = as_utf8(text);
	if (!c)
		fault(place_of_byte(strlen(source)), "this is a NUL byte, so the file is not text");
	if (c != EOF)
		fault(place_of_byte(strlen(source)), "the file is over the limit of %d KiB", MAX_FILE_KIB);
	return source;
}

void fault(struct place place, const char *fmt, ...)
{
	char cause[512];
	va_list args;

	va_start(args, fmt);
	vsnprintf(cause, sizeof(cause), fmt, args);
	va_end(args);
	die("%s:%d:%d: %s", source_path, place.line, place.column, cause);
}

struct place place_of_byte(size_t offset)
{
	struct place place = { 1, 1 };

	for (size_t i = 0; i < offset && source[i]; i++) {
		if (source[i] == '\n')
			place = (struct place){ place.line + 1, 1 };
		else if ((source[i] & 0xc0) != 0x80)
			place.column++;
	}
	return place;
}

static const char *start_of_line(int line)
{
	const char *at = source;

	while (--line > 0 && strchr(at, '\n'))
		at = strchr(at, '\n') + 1;
	return at;
}

void blame_white_space(struct place place)
{
	const char *line = start_of_line(place.line);
	const char *tab = memchr(line, '\t', strspn(line, " -\t"));
	const char *end = strchrnul(line, '\n');

	if (tab)
		fault(place_of_byte(tab - source), "this is a tab, and YAML indents only with spaces");

	/* Text that was copied from a web page has these. YAML may stumble only in the next line. */
	for (const char *at = start_of_line(place.line - 1); (at = strstr(at, NO_BREAK_SPACE)) && at < end; at++)
		if (at == source || strchr(":-\n ", at[-1]))
			fault(place_of_byte(at - source), "this is a no-break space, and YAML needs a plain one here");
}

/* Finds such as ": #ff0000", where a value was meant. A real comment has a space after its "#". */
void blame_comment(struct place from, struct place to)
{
	const char *end = strchrnul(start_of_line(to.line), '\n');
	char quote = 0;

	for (const char *at = start_of_line(from.line); at < end; at++) {
		const char *word = at + 1 + strspn(at + 1, " \t");
		int length = strcspn(word, " \t\n,}]");

		if (*at == '\n' || *at == quote)
			quote = 0;
		else if (!quote && (*at == '"' || *at == '\''))
			quote = *at;
		else if (!quote && *at == '#')
			at = strchrnul(at, '\n');
		else if (!quote && *at == ':' && *word == '#' && length > 1 && length < 40)
			fault(place_of_byte(word - source),
			      "YAML takes %.*s for a comment; put it in quotes, as in \"%.*s\"", length, word,
			      length, word);
	}
}
