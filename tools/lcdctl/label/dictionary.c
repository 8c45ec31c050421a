// SPDX-License-Identifier: GPL-2.0
/*
 * The system's hyphenation dictionaries, and its list of English words.
 *
 * A dictionary is a list of patterns such as "hy3ph", one a line; patterns.c says how they work, and
 * applies plain dictionaries such as English. libhyphen applies those with rules for compounds or
 * respellings, such as German. But it is slow to load one whole: on the bench, the label
 * "Lautsprecher" then takes 1.2 s. So load_for_word() hands it only the lines that could match the
 * word, which takes 0.05 s.
 *
 * To find those lines, each has a key: its first four letters, packed into a number.
 */
#include <ctype.h>
#include <fcntl.h>
#include <hyphen.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <uniconv.h>
#include <unistd.h>

#include "typeset.h"

#define PATTERNS(language)	"/usr/share/hyphen/hyph_" language ".dic"
#define ENGLISH_WORDS		"/usr/share/dict/american-english"
#define KEY_LETTERS		4
#define KEY_HASHES		8191

/*
 * A line of a dictionary, at @offset in the file. Its key is 0 if it is a setting, which is always
 * needed.
 */
struct entry {
	uint32_t offset, key;
};

struct mapping {
	struct mapping *next;
	const char *start, *end;
	struct entry *entries;	/* NULL until libhyphen first needs them */
	size_t entry_count;
	struct patterns *patterns;	/* NULL until a word is first hyphenated */
	char path[];
};

/* Files stay mapped, as a batch draws many labels. Returns NULL if @path cannot be read. */
static struct mapping *map_file(const char *path)
{
	static struct mapping *mappings;
	struct mapping *mapping;
	void *bytes = MAP_FAILED;
	struct stat status;
	int fd;

	for (mapping = mappings; mapping; mapping = mapping->next)
		if (!strcmp(mapping->path, path))
			return mapping;
	fd = open(path, O_RDONLY);
	if (fd < 0)
		return NULL;
	if (!fstat(fd, &status))
		bytes = mmap(NULL, status.st_size, PROT_READ, MAP_PRIVATE, fd, 0);
	close(fd);
	if (bytes == MAP_FAILED)
		return NULL;
	mapping = reallocate(NULL, sizeof(*mapping) + strlen(path) + 1, 1);
	*mapping = (struct mapping){ mappings, bytes, (char *)bytes + status.st_size };
	strcpy(mapping->path, path);
	return mappings = mapping;
}

/* For "pt_BR" this tries hyph_pt_BR.dic, then hyph_pt.dic, and then any other country's. */
const char *find_dictionary(const char *language)
{
	static const char letters[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
	int length = strspn(language, letters);
	char *code = format("%.*s", length, language), *path;
	const char *country = language[length] && strchr("_-", language[length]) ? language + length + 1 : "";

	for (char *c = code; *c; c++)
		*c = tolower(*c);
	path = format(PATTERNS("%s_%.*s"), code, (int)strspn(country, letters), country);
	if (!exists(path))
		path = format(PATTERNS("%s"), code);
	return exists(path) ? path : *list_files(format(PATTERNS("%s_*"), code));
}

/*
 * Debian gives one file several names, such as hyph_en.dic and hyph_en_US.dic. A name that starts
 * like the one before it, up to the country, is left out.
 */
char **all_dictionaries(void)
{
	char **paths = list_files(PATTERNS("*")), **kept = paths;

	for (char **path = paths; *path; path++)
		if (kept == paths || strncmp(*path, kept[-1], strcspn(*path, "_") + strlen("_xx")))
			*kept++ = *path;
	*kept = NULL;
	return paths;
}

/* The key of a pattern, which skips its digits: that of "hy3phen" is the bytes "hyph". */
static uint32_t key_of(const char *at, const char *end)
{
	int most = KEY_LETTERS;
	uint32_t key = 0;

	for (; most && at < end && (unsigned char)*at > ' ' && *at != '/'; at++) {
		if (*at < '0' || *at > '9') {
			key = key << 8 | (unsigned char)*at;
			most--;
		}
	}
	return key;
}

/*
 * libhyphen's result depends on whether any pattern begins with some letters of the word, even if
 * the rest of that pattern does not match. So for each beginning of two or three letters, one
 * pattern must be loaded whenever the word has just those letters. This gives the first such pattern
 * that shorter key: after "aczy", the key of "adam" is "ad", that of "aden" is "ade", and that of
 * "adep" stays "adep".
 */
static uint32_t shortest_new_key(uint32_t key, uint32_t previous)
{
	for (int shift = 16; key >> 24 && shift; shift -= 8)
		if (key >> shift != previous >> shift)
			return key >> shift;
	/* A pattern of only three letters can be the first with its two. */
	if (key >> 16 && !(key >> 24) && key >> 8 != previous >> 8)
		return key >> 8;
	return key;
}

/*
 * Gives each line its key. The first line names the character set, and other settings are in
 * capitals.
 */
static void index_patterns(struct mapping *file)
{
	uint32_t key = 0, previous;
	size_t room = 0;

	for (const char *line = file->start, *end; line < file->end; line = end + 1) {
		bool setting = line == file->start || (*line >= 'A' && *line <= 'Z');

		end = memchr(line, '\n', file->end - line) ?: file->end;
		if (file->entry_count == room) {
			room += (file->end - file->start) / 8 + 1;
			file->entries = reallocate(file->entries, room, sizeof(*file->entries));
		}
		previous = key;
		key = setting ? 0 : key_of(line, end);
		file->entries[file->entry_count++] = (struct entry){
			line - file->start, shortest_new_key(key, previous),
		};
	}
}

/*
 * Marks the key of every run of up to four letters in @word. A dot in a pattern stands for an end of
 * the word or of any part of a compound, so each run is marked with and without dots: "ab", "ab.",
 * ".ab" and ".ab.".
 */
static void want_keys(const char *word, bool *wanted)
{
	for (; *word; word++) {
		for (int letters = 1; letters <= KEY_LETTERS; letters++) {
			char part[KEY_LETTERS + sizeof("..")];
			const char *end = part + sprintf(part, ".%.*s.", letters, word);

			for (int dots = 0; dots < 4; dots++)
				wanted[key_of(part + dots / 2, end - dots % 2) % KEY_HASHES] = true;
		}
	}
}

/* Has libhyphen load the settings, and only those patterns whose keys occur in @word. */
static HyphenDict *load_for_word(struct mapping *file, const char *word)
{
	bool wanted[KEY_HASHES] = { [0] = true };
	HyphenDict *dictionary;
	FILE *stream;
	char *text;
	size_t size;

	if (!file->entries)
		index_patterns(file);
	want_keys(word, wanted);

	stream = open_memstream(&text, &size);
	if (!stream)
		die("out of memory");
	for (const struct entry *entry = file->entries; entry < file->entries + file->entry_count; entry++) {
		const char *line = file->start + entry->offset;

		if (wanted[entry->key % KEY_HASHES])
			fwrite(line, 1, (char *)(memchr(line, '\n', file->end - line) ?: file->end - 1) + 1 - line,
			       stream);
	}
	fclose(stream);
	stream = fmemopen(text, size, "r");
	dictionary = stream ? hnj_hyphen_load_file(stream) : NULL;
	if (stream)
		fclose(stream);
	free(text);
	return dictionary;
}

/*
 * Returns @word in the character set that the dictionary's first line names, or NULL if that lacks a
 * letter.
 */
static const char *encode_for(const struct mapping *file, const wchar_t *word)
{
	char *set = format("%.*s", (int)MIN(MAX_NAME, file->end - file->start), file->start), *bytes;
	const char *encoded;

	set[strcspn(set, " \r\n")] = '\0';
	if (starts_with(set, "microsoft-"))
		set += strlen("microsoft-");
	bytes = u32_strconv_to_encoding((const uint32_t *)word, set, iconveh_error);
	encoded = bytes ? format("%s", bytes) : NULL;
	free(bytes);
	return encoded;
}

/* A hyphen that changes the word's spelling, as some do in Dutch or Hungarian, is not used. */
static bool hyphenate_by_library(struct mapping *file, const char *encoded, int length, bool *hyphens)
{
	HyphenDict *dictionary = load_for_word(file, encoded);
	int size, *positions = NULL, *cuts = NULL;
	char *marks, **respellings = NULL;
	bool found = false;

	if (!dictionary)
		return false;
	size = strlen(encoded);
	marks = allocate(size + 5, 1);
	hnj_hyphen_hyphenate2(dictionary, encoded, size, marks, NULL, &respellings, &positions, &cuts);
	/* An odd mark allows a hyphen after its letter. */
	for (int at = LEAST_BEFORE; at <= length - LEAST_AFTER; at++) {
		hyphens[at] = marks[at - 1] & 1 && !(respellings && respellings[at - 1]);
		found |= hyphens[at];
	}
	for (int i = 0; respellings && i < size; i++)
		free(respellings[i]);
	free(respellings);
	free(positions);
	free(cuts);
	hnj_hyphen_free(dictionary);
	return found;
}

bool hyphenate(const char *path, const wchar_t *word, bool *hyphens)
{
	struct mapping *file = path ? map_file(path) : NULL;
	const char *encoded = file ? encode_for(file, word) : NULL;

	if (!encoded)
		return false;
	if (!file->patterns)
		file->patterns = read_patterns(file->start, file->end);
	if (patterns_are_plain(file->patterns))
		return apply_patterns(file->patterns, encoded, wcslen(word), hyphens);
	return hyphenate_by_library(file, encoded, wcslen(word), hyphens);
}

/*
 * Finds by bisection about where the words that begin with the small letter @initial start. The list
 * has capitalised names first, which sort below any small letter. Words such as "éclair" stand among
 * the others, so lines that do not start in ASCII are skipped.
 */
static const char *first_with_initial(const struct mapping *list, int initial)
{
	const char *low = list->start, *high = list->end;

	while (high - low > 1) {
		const char *middle = low + (high - low) / 2, *line = middle;

		do
			line = memchr(line + 1, '\n', list->end - line - 1);
		while (line && line + 1 < list->end && !isascii(line[1]));
		if (line && line + 1 < list->end && line[1] < initial)
			low = middle;
		else
			high = middle;
	}
	return low;
}

bool is_english(const wchar_t *word, int length)
{
	const struct mapping *list = map_file(ENGLISH_WORDS);
	char *line = format("\n%.*ls\n", length, word);
	const char *start, *end;

	if (!list || word[0] < 'a' || word[0] > 'z')
		return false;
	start = first_with_initial(list, word[0]);
	end = first_with_initial(list, word[0] + 1);
	/*
	 * The bisection stops up to a line short of the last word, so the search goes a little
	 * further.
	 */
	end = MIN(end + 2 * MAX_CHARS, list->end);
	return memmem(start, end - start, line, strlen(line));
}
