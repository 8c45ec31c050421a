// SPDX-License-Identifier: GPL-2.0
/* Text from a file or a pipe. It is UTF-8, unless a byte order mark says UTF-16. */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <unistd.h>

#include "lcdctl.h"

#define MAX_ARGUMENT_KIB	64

enum encoding { NOT_YET_KNOWN, UTF8, UTF16_LITTLE, UTF16_BIG };

struct input {
	const char *name;
	int fd;
	enum encoding encoding;
	bool ended, after_return;
	uint8_t bytes[64 << 10];
	size_t next, end;
	/* A character of UTF-16 text, as UTF-8 */
	char character[MB_LEN_MAX];
	int character_next, character_end;
};

struct input *open_input(const char *path)
{
	struct input *input = allocate(1, sizeof(*input));

	input->name = "standard input";
	if (path && strcmp(path, "-")) {
		input->name = path;
		input->fd = open(path, O_RDONLY | O_CLOEXEC);
		if (input->fd < 0)
			die_errno("%s", path);
	}
	return input;
}

void close_input(struct input *input)
{
	if (input->fd != STDIN_FILENO)
		close(input->fd);
}

/* Whether read_input() can return without waiting. */
bool input_is_buffered(const struct input *input)
{
	size_t unit = input->encoding == UTF8 ? 1 : 2;

	/* The unit after a return may be dropped. */
	return input->character_next < input->character_end ||
	       input->end - input->next >= (input->after_return ? 2 * unit : unit);
}

bool wait_for_input(const struct input *input, int ms)
{
	struct pollfd readable = { input->fd, POLLIN };

	return poll(&readable, 1, ms) > 0;
}

/* Wait until @count bytes are in the buffer. Returns false if the input ends first. */
static bool fill(struct input *input, size_t count)
{
	while (input->end - input->next < count && !input->ended) {
		ssize_t got;

		input->end -= input->next;
		memmove(input->bytes, input->bytes + input->next, input->end);
		input->next = 0;
		got = read(input->fd, input->bytes + input->end, sizeof(input->bytes) - input->end);
		if (got >= 0) {
			input->end += got;
			input->ended = !got;
		} else if (errno == EAGAIN) {
			wait_for_input(input, -1);
		} else {
			die_errno("%s", input->name);
		}
	}
	return input->end - input->next >= count;
}

static bool skip_mark(struct input *input, const char *mark)
{
	for (size_t i = 0; mark[i]; i++)
		if (!fill(input, i + 1) || input->bytes[input->next + i] != (uint8_t)mark[i])
			return false;
	input->next += strlen(mark);
	return true;
}

static int read_unit(struct input *input)
{
	const uint8_t *at;

	if (!fill(input, 2))
		return EOF;
	at = input->bytes + input->next;
	input->next += 2;
	return input->encoding == UTF16_BIG ? at[0] << 8 | at[1] : at[1] << 8 | at[0];
}

static int read_utf16(struct input *input)
{
	if (input->character_next == input->character_end) {
		int c = read_unit(input);

		if (c == EOF)
			return EOF;
		if ((c & 0xfc00) == 0xd800)
			c = 0x10000 + ((c & 0x3ff) << 10) + (read_unit(input) & 0x3ff);
		else if ((c & 0xfc00) == 0xdc00)
			c = 0xfffd;
		input->character_next = 0;
		input->character_end = wctomb(input->character, c);
	}
	return (uint8_t)input->character[input->character_next++];
}

static int read_utf8(struct input *input)
{
	if (input->encoding == NOT_YET_KNOWN) {
		input->encoding = UTF8;
		if (skip_mark(input, "\xff\xfe"))
			input->encoding = UTF16_LITTLE;
		else if (skip_mark(input, "\xfe\xff"))
			input->encoding = UTF16_BIG;
		else
			skip_mark(input, "\xef\xbb\xbf");
	}
	if (input->encoding != UTF8)
		return read_utf16(input);
	return fill(input, 1) ? input->bytes[input->next++] : EOF;
}

/* A line end is passed on as soon as it begins, and an "\n" that completes it is dropped. */
int read_input(struct input *input)
{
	int c = read_utf8(input);

	if (c == '\n' && input->after_return)
		c = read_utf8(input);
	input->after_return = c == '\r';
	return c == '\r' ? '\n' : c;
}

char *as_utf8(const char *bytes)
{
	/* The codes 0x80 to 0x9f. The others are as in Latin-1. */
	static const wchar_t windows[] = L"€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ";
	char *text = allocate(3 * strlen(bytes) + 1, 1), *out = text;

	while (*bytes) {
		unsigned char byte = *bytes;
		wchar_t c;
		int length = mbtowc(&c, bytes, MB_CUR_MAX);

		if (length < 0 || c > 0x10ffff) {
			mbtowc(NULL, NULL, 0);
			c = byte < 0xa0 ? windows[byte - 0x80] : byte;
			length = 1;
		}
		out += wctomb(out, c);
		bytes += length;
	}
	return text;
}

/* All of standard input but the line ends at its end, as a shell's $(cat) gives it. */
char *read_argument(void)
{
	struct input *input = open_input(NULL);
	char *text = allocate((MAX_ARGUMENT_KIB << 10) + 1, 1), *end = text;

	for (int c; (c = read_input(input)) != EOF; *end++ = c) {
		if (!c)
			die("standard input holds a NUL byte, so it is not text");
		if (end - text == MAX_ARGUMENT_KIB << 10)
			die("standard input is over the limit of %d KiB", MAX_ARGUMENT_KIB);
	}
	if (end == text)
		die_usage("the argument is missing, and standard input is empty");
	while (end > text && end[-1] == '\n')
		*--end = '\0';
	return as_utf8(text);
}
