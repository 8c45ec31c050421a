// SPDX-License-Identifier: GPL-2.0
/* The values of a deck's file, and the memory that they are kept in. */
#include <errno.h>
#include <stddef.h>
#include <strings.h>

#include "deck.h"

/* Aliases can make a small file stand for much text. */
#define MAX_KEPT_MIB	10

struct kept {
	struct kept *older;
	size_t total;
	max_align_t bytes[];
};

void *keep(struct deck *deck, size_t count, size_t size)
{
	size_t bytes = sizeof(struct kept) + count * size;
	size_t total = bytes + (deck->memory ? deck->memory->total : 0);
	struct kept *block;

	if (total > MAX_KEPT_MIB << 20)
		die("%s: its texts and pictures are over the limit of %d MiB", deck->path, MAX_KEPT_MIB);
	block = memset(reallocate(NULL, bytes, 1), 0, bytes);
	*block = (struct kept){ deck->memory, total };
	deck->memory = block;
	return block->bytes;
}

char *keep_text(struct deck *deck, const char *text)
{
	return strcpy(keep(deck, strlen(text) + 1, 1), text);
}

void free_deck(struct deck *deck)
{
	while (deck->memory) {
		struct kept *older = deck->memory->older;

		free(deck->memory);
		deck->memory = older;
	}
	free(deck);
}

/* People also write "color", "type_size" and "Label". */
static bool is_name(const char *typed, const char *name)
{
	char *plain = format("%s", typed);

	for (char *at = plain; (at = strchr(at, '_'));)
		*at = '-';
	return !strcasecmp(strcasecmp(plain, "color") ? plain : "colour", name);
}

static void check_has_value(const struct node *node, const char *what)
{
	if (node->kind != NOTHING)
		return;
	blame_comment(node->place, node->place);
	fault(node->place, "%s has no value", what);
}

const struct node **read_entries(const struct node *mapping, const char *what, const char *const *names)
{
	const struct node **values;
	int count = 0;

	check_has_value(mapping, what);
	if (mapping->kind != MAPPING)
		fault(mapping->place, "%s must be a mapping, with such as \"%s: ...\" in it", what, names[0]);
	while (names[count])
		count++;
	values = allocate(count, sizeof(*values));

	for (const struct item *item = mapping->items; item; item = item->next) {
		const char *typed = item->name->text;
		int index = 0;

		while (index < count && !is_name(typed, names[index]))
			index++;
		if (index == count && strchr(typed, ':'))
			fault(item->name->place, "a space must follow the colon in \"%.40s\"", typed);
		if (index == count)
			fault(item->name->place, "%s has no \"%.40s\"; it takes %s", what, typed, list_of_choices(names));
		/* Of two spellings, the first counts, so a key's own wins over one that is merged in. */
		values[index] = values[index] ?: item->value;
	}
	return values;
}

const char *text_of(const struct node *node, const char *what, const char *fallback)
{
	if (!node)
		return fallback;
	check_has_value(node, what);
	if (node->kind != SCALAR)
		fault(node->place, "%s must be text; put it in quotes if it has such as [ or {", what);
	return node->text;
}

long number_of(const struct node *node, const char *what, long least, long most, long fallback)
{
	char *end;
	long number;

	if (!node)
		return fallback;
	errno = 0;
	number = strtol(node->text, &end, 10);
	if (errno || end == node->text || *end || number < least || number > most)
		fault(node->place, "%s must be a whole number from %ld to %ld", what, least, most);
	return number;
}

bool truth_of(const struct node *node, const char *what, bool fallback)
{
	static const char *const words[] = { "false", "true", "no", "yes", "off", "on" };

	if (!node)
		return fallback;
	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		if (!strcasecmp(node->text, words[i]))
			return i % 2;
	fault(node->place, "%s must be true or false", what);
}

char **words_of(struct deck *deck, const struct node *node, const char *what, char **fallback)
{
	char **words, **end;

	if (!node)
		return fallback;
	if (node->kind != LIST || !node->count)
		fault(node->place, "%s must be a list of words, such as [mpc, toggle], since no shell sees it", what);
	words = end = keep(deck, node->count + 1, sizeof(*words));
	for (const struct item *item = node->items; item; item = item->next)
		*end++ = keep_text(deck, text_of(item->value, "a word of a command", NULL));
	if (!*words[0])
		fault(node->place, "the command's first word is empty");
	return words;
}
