// SPDX-License-Identifier: GPL-2.0
/*
 * Finds and edits a module's entry in config.txt. An entry is a dtoverlay= line with the dtparam=
 * lines below it, as far as the next dtoverlay= line. Its bus and address tell whose it is.
 */
#include "config.h"
#include "setup.h"

#define DTPARAM		"dtparam="

/* The parts of "dtoverlay=name,a=1,b # note": "dtoverlay=name,", { "a=1", "b" } and " # note" */
struct parts {
	const char *head;
	char **words;		/* ends in NULL */
	const char *tail;
};

struct place {
	const struct module_kind *kind;	/* NULL if the overlay is not for a module on I2C */
	const char *bus;		/* its path in the device tree */
	long address;
};

static char **split_at_commas(const char *text, size_t length)
{
	char *rest = format("%.*s", (int)length, text);
	char **words = allocate(length + 1, sizeof(*words)), **out = words;

	for (char *word; (word = strsep(&rest, ","));)
		if (*word)
			*out++ = word;
	return words;
}

static struct parts split_line(const char *text)
{
	const char *name = overlay_value(text), *start = dtparam_value(text), *head, *end;

	if (name) {
		start = name + strcspn(name, ",: \t");
		head = format("%.*s%c", (int)(start - text), text, *start == ':' ? ':' : ',');
		start += *start == ':' || *start == ',';
	} else {
		head = format("%.*s", (int)(start - text), text);
	}
	for (end = start; *end; end++)
		if (strchr(" \t", *end) && end[strspn(end, " \t")] == '#')
			break;
	return (struct parts){ head, split_at_commas(start, end - start), end };
}

/* Whether two words such as "rom=a02" and "rom" name the same parameter */
static bool same_key(const char *a, const char *b)
{
	size_t length = strcspn(a, "=");

	return length == strcspn(b, "=") && !strncmp(a, b, length);
}

static char *find_key(char *const *words, const char *word)
{
	for (; *words; words++)
		if (same_key(*words, word))
			return *words;
	return NULL;
}

static bool names_place(const char *word)
{
	return same_key(word, "addr") || bus_named_by(word);
}

/* The next dtparam= line of the entry that @line is in, or NULL. */
static const struct config_line *next_part(const struct config_line *line)
{
	while ((line = line->next)) {
		if (line->applies != NEVER_APPLIES && overlay_value(line->text))
			return NULL;
		if (line->applies == APPLIES && dtparam_value(line->text))
			return line;
	}
	return NULL;
}

static struct place place_of(const struct config_line *entry)
{
	const char *name = overlay_value(entry->text);
	struct place place = { name ? kind_of_overlay(name) : NULL };

	if (!place.kind)
		return place;
	place.bus = bus_named_by("i2c1");
	place.address = place.kind->usual_address;
	for (const struct config_line *line = entry; line; line = next_part(line)) {
		for (char **word = split_line(line->text).words; *word; word++) {
			place.bus = bus_named_by(*word) ?: place.bus;
			if (starts_with(*word, "addr="))
				place.address = strtol(*word + strlen("addr="), NULL, 0);
		}
	}
	return place;
}

static char *where(const struct config_line *line)
{
	return format("line %d of %s", line->number, line->file->path);
}

/* The entry for the module that @text is for, or NULL. This dies if it is not plain which that is. */
static const struct config_line *find_entry(const struct config *config, const char *text)
{
	struct place own = place_of(&(struct config_line){ .text = text });
	const struct config_line *found = NULL;

	for (const struct config_line *line = config->lines; line; line = line->next) {
		const void *mark = scratch_mark();
		struct place place = place_of(line);
		bool is_there = place.kind && place.address == own.address && !strcmp(place.bus, own.bus);

		scratch_release(mark);
		if (!is_there || line->applies == NEVER_APPLIES)
			continue;
		if (place.kind != own.kind)
			die("%s puts another module at this address; correct that line yourself", where(line));
		if (line->applies == MAY_APPLY)
			die("%s is for this module, under a filter that may or may not apply; correct that "
			    "line yourself", where(line));
		if (found)
			die("%s and %s are both for this module; take one out", where(found), where(line));
		found = line;
	}
	return found;
}

/* @indent is the number of characters that stand before the first line. */
static char *fold(const struct parts *parts, size_t indent, const char *line_end)
{
	char *done = "", *line = format("%s", parts->head);

	for (char **word = parts->words; *word; word++) {
		if (indent + strlen(line) + strlen(*word) > CONFIG_LINE_LIMIT && strcmp(line, DTPARAM)) {
			done = format("%s%.*s%s", done, (int)strlen(line) - 1, line, line_end);
			line = DTPARAM;
			indent = 0;
		}
		line = format("%s%s,", line, *word);
	}
	/* The line so far ends in a separator. */
	return format("%s%.*s%s", done, (int)strlen(line) - 1, line, parts->tail);
}

char *fold_entry(const char *line, const char *line_end)
{
	struct parts parts = split_line(line);

	return fold(&parts, 0, line_end);
}

/* The words of @wanted that no line of @entry has in any form. */
static char **missing_words(const struct config_line *entry, const char *wanted)
{
	char **words = split_line(wanted).words, **out = words;

	for (char **word = words; *word; word++) {
		bool is_there = names_place(*word);

		for (const struct config_line *line = entry; line && !is_there; line = next_part(line))
			is_there = find_key(split_line(line->text).words, *word);
		if (!is_there)
			*out++ = *word;
	}
	*out = NULL;
	return words;
}

/* What becomes of one of the user's words: itself, another value, or NULL. */
static char *edit_word(char *word, char *const *wanted, char *const *settled)
{
	char *new = find_key(wanted, word);
	const char *rule = find_key(settled, word);

	if (names_place(word))
		return word;
	if (new)
		return new;
	return !rule || (strchr(rule, '=') && !strcmp(rule, word)) ? word : NULL;
}

/* Edits the words of @parts, and adds @missing to them. Returns whether that changed anything. */
static bool edit_words(struct parts *parts, const char *wanted, const char *settled, char *const *missing)
{
	char **wanted_words = split_line(wanted).words, **rules = split_at_commas(settled, strlen(settled));
	char **old = parts->words, **out;
	bool changed = *missing;
	size_t count = 0;

	while (old[count])
		count++;
	out = allocate(count + strlen(wanted), sizeof(*out));
	parts->words = out;
	for (; *old; old++) {
		*out = edit_word(*old, wanted_words, rules);
		changed |= !*out || strcmp(*out, *old);
		out += !!*out;
	}
	while (*missing)
		*out++ = *missing++;
	return changed;
}

/* The whole file with @entry edited, or NULL if it needs no change. */
static char *edit_entry(const struct config_file *file, const struct config_line *entry, const char *wanted,
			const char *settled, const char *line_end)
{
	char *none = NULL, *text = NULL, **missing = missing_words(entry, wanted);
	const char *copied = file->bytes;

	for (const struct config_line *line = entry; line; line = next_part(line), missing = &none) {
		struct parts parts = split_line(line->text);
		const char *start, *end, *new;
		size_t indent = 0;

		if (!edit_words(&parts, wanted, settled, missing))
			continue;
		if (line->file != file)
			die("%s is for this module, and setup changes no included file; correct that line "
			    "yourself", where(line));

		start = file->bytes + (line->text - file->cut);
		end = start + strlen(line->text);
		while (start - indent > copied && strchr(" \t", *(start - indent - 1)))
			indent++;
		new = fold(&parts, indent, line_end);
		if (line != entry && !*parts.words) {
			new = parts.tail;
			start -= indent;
			end += strspn(end, " \t");
			if (!*new && starts_with(end, line_end))
				end += strlen(line_end);
		}
		text = format("%s%.*s%s", text ?: "", (int)(start - copied), copied, new);
		copied = end;
	}
	return text ? format("%s%s", text, copied) : NULL;
}

static char *append_entry(const struct config *config, const char *wanted, const char *line_end)
{
	const struct config_file *file = config->file;
	bool is_open = file->size && file->bytes[file->size - 1] != '\n';

	return format("%s%s%s%s%s", file->bytes, is_open ? line_end : "",
		      config->ends_filtered ? format("[all]%s", line_end) : "", fold_entry(wanted, line_end),
		      line_end);
}

bool save_entry(const char *line, const char *settled)
{
	struct config config = read_config();
	const struct config_line *entry;
	const char *line_end, *text;

	if (!config.file)
		die_errno("%s/config.txt", config_folder());
	if (config.flaw)
		die("%s; nothing was changed, so mend that first", config.flaw);
	for (char **word = split_line(line).words; *word; word++)
		if (strlen(DTPARAM) + strlen(*word) > CONFIG_LINE_LIMIT)
			die("the firmware reads only %d characters of a line, and %s does not fit in them",
			    CONFIG_LINE_LIMIT, *word);

	line_end = strstr(config.file->bytes, "\r\n") ? "\r\n" : "\n";
	entry = find_entry(&config, line);
	if (entry && entry->number == 1 && *entry->file->bytes == '\xef')
		printf("The firmware may pass over %s, which begins with a byte order mark. Save that file "
		       "without one.\n", where(entry));
	if (entry)
		text = edit_entry(config.file, entry, line, settled, line_end);
	else
		text = append_entry(&config, line, line_end);
	if (text)
		replace_config(config.file, text);
	return text;
}
