// SPDX-License-Identifier: GPL-2.0
/* --check and --output: draws every key with no panel. No command is run. */
#include <err.h>
#include <errno.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "deck.h"

/* Between the keys of a picture, and twice this between its pages */
#define GAP		4
#define CASE_GREY	0x20
/* A key that has no light is this grey, so that its dots can still be seen. */
#define UNLIT		0x48

struct checker {
	struct deck *deck;
	struct size size, grid;
	struct face *face;
};

static void draw_face(void *data)
{
	struct checker *checker = data;
	struct picture picture = draw_look(&checker->face->look, checker->size, chosen_shades(NULL));

	memcpy(checker->face->pixels, picture.pixels, picture.width * picture.height);
}

/* A file may be checked on another machine than the one that it is for, so this only warns. */
static void look_for_program(const struct deck *deck, const struct face *face, char **words)
{
	char *folders = format("%s", getenv("PATH") ?: "/usr/bin:/bin");
	bool is_there = false;

	if (!words)
		return;
	if (strchr(*words, '/'))
		is_there = !access(**words == '/' ? *words : format("%s/%s", deck->folder, *words), X_OK);
	for (const char *folder; !strchr(*words, '/') && (folder = strsep(&folders, ":"));)
		is_there |= !access(format("%s/%s", folder, *words), X_OK);
	if (!is_there)
		warnx("%s:%d:%d: warning: there is no program %ls here", deck->path, face->place.line,
		      face->place.column, printable(*words, false));
}

static void check_key(struct checker *checker, struct key *key)
{
	const struct deck *deck = checker->deck;

	for (struct face *face = key->faces; face < key->faces + key->face_count; face++) {
		checker->face = face;
		if (attempt(draw_face, checker))
			die("%s:%d:%d: %s", deck->path, face->place.line, face->place.column, last_error());
		if (face == key->faces || face->press.words != face[-1].press.words)
			look_for_program(deck, face, face->press.words);
	}
	look_for_program(deck, key->faces, key->hold.words);
	look_for_program(deck, key->faces, key->release.words);
	look_for_program(deck, key->faces, key->follows);
}

static void paint_key(const struct checker *checker, const struct key *key, uint8_t *corner, int pitch)
{
	struct size size = checker->size;

	for (int y = 0; y < size.height; y++) {
		for (int x = 0; x < 3 * size.width; x++) {
			int light = key ? key->faces->rgb >> (16 - x % 3 * 8) & 0xff : 0;
			int grey = key ? key->faces->pixels[y * size.width + x / 3] : WHITE;

			corner[y * pitch + x] = (UNLIT + light * (255 - UNLIT) / 255) * grey / WHITE;
		}
	}
}

/* The pages lie one below the other, with each key in its first state. */
static void save_pages(const struct checker *checker, const struct page *pages, int count, const char *path)
{
	struct size step = { checker->size.width + GAP, checker->size.height + GAP }, grid = checker->grid;
	int page_height = grid.height * step.height + GAP;
	struct size size = { grid.width * step.width + GAP, count * page_height };
	uint8_t *pixels = allocate(size.height, 3 * size.width);

	memset(pixels, CASE_GREY, (size_t)size.height * 3 * size.width);
	for (int page = 0; page < count; page++) {
		for (int number = 0; number < MIN(grid.width * grid.height, MAX_KEYS); number++) {
			size_t left = GAP + number % grid.width * step.width;
			size_t top = page * page_height + GAP + number / grid.width * step.height;

			paint_key(checker, pages[page].keys[number], pixels + 3 * (top * size.width + left),
				  3 * size.width);
		}
	}
	save_colour_png(size, pixels, path);
}

/* A page's name may hold anything, and two names must not come to one file. */
static const char *file_name_of(const struct page *page)
{
	const char *name = "";

	for (const unsigned char *c = (const unsigned char *)page->name; *c; c++)
		name = format(*c < ' ' || *c == '/' || *c == '%' ? "%s%%%02X" : "%s%c", name, *c);
	return name;
}

static void save_deck(const struct checker *checker, const char *output)
{
	const struct deck *deck = checker->deck;

	if (!strcmp(output, "-") || !strcasecmp(strrchr(output, '.') ?: "", ".png")) {
		save_pages(checker, deck->pages, deck->page_count, output);
		return;
	}
	if (mkdir(output, 0777) && errno != EEXIST)
		die_errno("%s", output);
	for (const struct page *page = deck->pages; page < deck->pages + deck->page_count; page++)
		save_pages(checker, page, 1, format("%s/%s.png", output, file_name_of(page)));
}

void check_deck(const char *path, const char *output, int columns)
{
	struct area area = chosen_area(NULL);
	struct checker checker = {
		load_deck(path, MAX_KEYS, area.width * area.height), { area.width, area.height },
	};
	int keys = 0, highest = 0;

	for (int page = 0; page < checker.deck->page_count; page++) {
		for (int number = 0; number < MAX_KEYS; number++) {
			struct key *key = checker.deck->pages[page].keys[number];

			if (!key)
				continue;
			check_key(&checker, key);
			highest = MAX(highest, number);
			keys++;
		}
	}
	checker.grid = (struct size){ MIN(columns, highest + 1), highest / columns + 1 };
	if (output)
		save_deck(&checker, output);
	else
		printf("%s: no fault was found in its %d key%s, on %d page%s.\n", path, keys, keys == 1 ? "" : "s",
		       checker.deck->page_count, checker.deck->page_count == 1 ? "" : "s");
}
