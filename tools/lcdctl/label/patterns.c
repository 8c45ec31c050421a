// SPDX-License-Identifier: GPL-2.0
/*
 * Applies a plain list of hyphenation patterns where it lies in memory, with libhyphen's results.
 * That library first builds a state machine of them, which takes longer than drawing the label. On
 * the bench, the benchmark's 48 labels take 49 ms this way, 73 ms through the filter of
 * dictionary.c, and 90 ms with libhyphen alone.
 *
 * A pattern is letters with digits between them, and a dot stands for an end of the word. Of all the
 * digits that fall on one place in a word, the highest counts; an odd one allows a hyphen. So
 * "hy3ph" allows "hy-phen", unless another pattern puts a 4 there.
 */
#include "typeset.h"

#define CHAINS	1024

struct pattern {
	uint32_t offset;
	uint32_t next;		/* in its chain; 0 ends that */
};

struct patterns {
	const char *start;
	bool plain;
	int least_before, least_after;
	uint32_t chains[CHAINS];	/* of the patterns that begin with the same two letters */
	struct pattern *list;
};

static bool is_weight(char c)
{
	return c >= '0' && c <= '9';
}

static bool is_letter(char c)
{
	return (unsigned char)c > ' ';
}

static unsigned int chain_for(unsigned char first, unsigned char second)
{
	return (first * 31 + second) % CHAINS;
}

static unsigned int chain_of_line(const char *line)
{
	const char *first = line + is_weight(*line), *second = first + is_letter(*first);

	second += is_weight(*second);
	return chain_for(*first, is_letter(*second) ? *second : 0);
}

static void read_setting(struct patterns *patterns, const char *line, const char *end)
{
	const char *setting = format("%.*s", (int)(end - line), line);
	int letters = atoi(strchrnul(setting, ' '));

	if (starts_with(setting, "LEFTHYPHENMIN"))
		patterns->least_before = MAX(letters, LEAST_BEFORE);
	else if (starts_with(setting, "RIGHTHYPHENMIN"))
		patterns->least_after = MAX(letters, LEAST_AFTER);
	else if (!starts_with(setting, "COMPOUND"))
		patterns->plain = false;
}

/*
 * Sorts the patterns into chains. The first line names the character set, and is skipped. A slash
 * anywhere begins a respelling, so that dictionary is not plain.
 */
struct patterns *read_patterns(const char *start, const char *end)
{
	struct patterns *patterns = reallocate(NULL, sizeof(*patterns), 1);
	uint32_t count = 1, room = 0;

	*patterns = (struct patterns){
		start, end[-1] == '\n' && !memchr(start, '/', end - start), LEAST_BEFORE, LEAST_AFTER,
	};
	for (const char *line = start; patterns->plain;) {
		unsigned int chain;

		line = (char *)rawmemchr(line, '\n') + 1;
		if (line == end)
			break;
		if (*line >= 'A' && *line <= 'Z') {
			read_setting(patterns, line, rawmemchr(line, '\n'));
			continue;
		}
		if (count >= room) {
			room += (end - start) / 8 + 2;
			patterns->list = reallocate(patterns->list, room, sizeof(*patterns->list));
		}
		chain = chain_of_line(line);
		patterns->list[count] = (struct pattern){ line - start, patterns->chains[chain] };
		patterns->chains[chain] = count++;
	}
	return patterns;
}

bool patterns_are_plain(const struct patterns *patterns)
{
	return patterns->plain;
}

static void add_weights(const char *pattern, char *weights)
{
	for (; is_letter(*pattern); pattern++) {
		if (is_weight(*pattern))
			*weights = MAX(*weights, *pattern - '0');
		else
			weights++;
	}
}

/*
 * Adds the weights of each of a chain's patterns that matches at the start of @text. At each letter,
 * libhyphen sees only the longest beginning of a pattern that ends there. So a pattern does not
 * count if it ends within the @covered bytes that one from an earlier letter has matched. Returns
 * how many bytes are covered now.
 */
static int try_chain(const struct patterns *patterns, unsigned int chain, const char *text,
		     int covered, char *weights)
{
	int longest = covered;
	uint64_t applied = 0;	/* a bit for each length, since of two with the same letters only the later counts */

	for (uint32_t i = patterns->chains[chain]; i; i = patterns->list[i].next) {
		const char *pattern = patterns->start + patterns->list[i].offset, *at = pattern;
		int matched = 0;

		for (; is_weight(*at) || (is_letter(*at) && *at == text[matched]); at++)
			matched += !is_weight(*at);
		if (!is_letter(*at) && matched > covered && !(applied >> matched % 64 & 1)) {
			applied |= 1ULL << matched % 64;
			add_weights(pattern, weights);
		}
		longest = MAX(longest, matched);
	}
	return longest;
}

bool apply_patterns(const struct patterns *patterns, const char *word, int length, bool *hyphens)
{
	const char *text = format(".%s.", word);
	int size = strlen(word), letter = 0;
	char *weights = allocate(size + sizeof(".."), 1);
	bool found = false;

	for (int at = 0, covered = 0; text[at]; at++, covered = MAX(covered - 1, 0)) {
		int alone = try_chain(patterns, chain_for(text[at], 0), text + at, covered, weights + at);

		covered = try_chain(patterns, chain_for(text[at], text[at + 1]), text + at, covered,
				    weights + at);
		covered = MAX(covered, alone);
	}
	for (int at = 0; at < size; at++) {
		/* A word with more bytes than letters is in UTF-8. */
		if (size > length && (word[at] & 0xc0) == 0x80)
			continue;
		if (letter >= patterns->least_before && letter <= length - patterns->least_after) {
			hyphens[letter] = weights[at + 1] & 1;
			found |= hyphens[letter];
		}
		letter++;
	}
	return found;
}
