// SPDX-License-Identifier: GPL-2.0
/* Questions at the terminal. */
#include <ctype.h>
#include <unistd.h>

#include "setup.h"

#define LONGEST_ANSWER	64

struct given_answers given;

/* With --yes, flags and defaults answer every question. */
bool is_interactive(void)
{
	return isatty(STDIN_FILENO) && !given.yes;
}

const char *ask(const char *question, const char *fallback)
{
	char *answer = allocate(LONGEST_ANSWER + 1, 1);
	size_t length = 0;

	if (!is_interactive())
		return fallback;
	printf("%s [%s] ", question, fallback);
	flush_output();
	for (int c; (c = getchar()) != '\n';) {
		if (c == EOF && !length)
			die("there was no answer");
		if (c == EOF)
			break;
		if (c && !isspace(c) && length < LONGEST_ANSWER)
			answer[length++] = tolower(c);
	}
	return length ? answer : fallback;
}

bool agrees(const char *question, bool flag)
{
	while (!flag) {
		char letter = *ask(question, "no");

		if (letter == 'y' || letter == 'n')
			return letter == 'y';
		puts("Answer yes or no.");
	}
	return true;
}
