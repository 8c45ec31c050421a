// SPDX-License-Identifier: GPL-2.0
/* The doctor's output, in lines that suit a bug report. */
#include <ctype.h>
#include <stdarg.h>
#include <sys/klog.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "doctor.h"

#define SYSLOG_READ_ALL		3
#define SYSLOG_SIZE_BUFFER	10
#define QUOTED_LINES		5

static const char *waiting_heading, *for_root = "";
static int problems;

static struct hidden_word {
	const struct hidden_word *next;
	const char *text;
} const *hidden_words;

void hide_word(const char *text)
{
	struct hidden_word *word = allocate(1, sizeof(*word));

	*word = (struct hidden_word){ hidden_words, text };
	hidden_words = word;
}

/* The length of the longest hidden word that stands whole at @at in @text, or 0. */
static size_t hidden_length(const char *text, const char *at)
{
	size_t longest = 0;

	if (at > text && isalnum((unsigned char)at[-1]))
		return 0;
	for (const struct hidden_word *word = hidden_words; word; word = word->next)
		if (!strncasecmp(at, word->text, strlen(word->text)) && !isalnum((unsigned char)at[strlen(word->text)]))
			longest = MAX(longest, strlen(word->text));
	return longest;
}

static void put_line(const char *text)
{
	for (const char *at = text; *at;) {
		size_t length = hidden_length(text, at);

		if (length)
			fputs("[hidden]", stdout);
		else
			putchar(*at);
		at += MAX(length, 1);
	}
	putchar('\n');
}

/* A heading waits until there is something to go under it. */
static void print_line(const char *mark, const char *fmt, va_list args)
{
	char *text;

	if (waiting_heading)
		put_line(format("\n%s", waiting_heading));
	waiting_heading = NULL;
	if (vasprintf(&text, fmt, args) < 0)
		die("out of memory");
	printf("  %s", mark);
	put_line(text);
	free(text);
}

void heading(const char *fmt, ...)
{
	static char text[512];
	va_list args;

	va_start(args, fmt);
	vsnprintf(text, sizeof(text), fmt, args);
	va_end(args);
	waiting_heading = text;
}

void fact(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	print_line("", fmt, args);
	va_end(args);
}

void problem(const char *fmt, ...)
{
	va_list args;

	problems++;
	va_start(args, fmt);
	print_line("Problem: ", fmt, args);
	va_end(args);
}

void advice(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	print_line("  To do: ", fmt, args);
	va_end(args);
}

void needs_root(const char *what)
{
	if (geteuid() && !strstr(for_root, what))
		for_root = format("%s%s%s", for_root, *for_root ? " and " : "", what);
}

static const char *kernel_log(void)
{
	static char *log;

	if (!log) {
		/* As text, the records are longer than in the buffer. */
		int size = 2 * MAX(klogctl(SYSLOG_SIZE_BUFFER, NULL, 0), 1 << 17);

		log = allocate(size + 1, 1);
		if (klogctl(SYSLOG_READ_ALL, log, size) < 0)
			needs_root("the drivers' messages in the kernel's log");
	}
	return log;
}

bool quote_log_lines(const char *text, int most)
{
	const char *log = kernel_log(), **last = allocate(most, sizeof(*last));
	int count = 0;

	for (const char *at = log; (at = strstr(at, text)); at = strchrnul(at, '\n')) {
		const char *end = memrchr(log, '\n', at - log), *line = end ? end + 1 : log;

		/* Without the level, such as "<3>" */
		last[count++ % most] = line + strspn(line, "<>0123456789");
	}
	for (int i = MAX(count - most, 0); i < count; i++)
		fact("Log: %.*s", (int)strcspn(last[i % most], "\n"), last[i % most]);
	return count;
}

bool quote_log(const char *text)
{
	return quote_log_lines(text, QUOTED_LINES);
}

const char *kernel_release(void)
{
	static struct utsname system;

	uname(&system);
	return system.release;
}

int print_verdict(void)
{
	putchar('\n');
	if (*for_root)
		printf("\"sudo lcdctl doctor\" would add %s.\n", for_root);
	if (problems)
		printf("%d problem%s found.\n", problems, problems == 1 ? " was" : "s were");
	else
		puts("No problem was found. \"lcdctl pattern\" checks the wiring, which this cannot see.");
	flush_output();
	return problems;
}
