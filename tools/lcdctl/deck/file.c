// SPDX-License-Identifier: GPL-2.0
/* What a deck's file means. docs/deck.md describes it, and each version of it must load for ever. */
#include <libgen.h>
#include <sys/stat.h>
#include <unistd.h>

#include "controls/light.h"
#include "deck.h"

#define FORMAT_VERSION	1
#define MAX_FACES	5000
#define USUAL_HOLD_MS	600

/* What a state takes. A key takes these too, as what its states have in common. */
#define FACE_NAMES	"label", "icon", "colour", "flash", "invert", "type-size", "run", "page", "next"
enum { LABEL, ICON, COLOUR, FLASH, INVERT, TYPE_SIZE, RUN, PAGE, NEXT, STATES, FOLLOW, HOLD, RELEASE };

struct loader {
	struct deck *deck;
	int keys;
	size_t dots;
	int type_size;
	int faces, followers;	/* so far */
};

struct page *find_page(const struct deck *deck, const char *name)
{
	for (struct page *page = deck->pages; page < deck->pages + deck->page_count; page++)
		if (!strcmp(page->name, name))
			return page;
	return NULL;
}

/* @values are those of "run", "page" and "next". What they leave out stays as it is in @action. */
static void read_action(struct deck *deck, const struct node **values, struct action *action)
{
	const struct node *page = values[PAGE - RUN];

	action->words = words_of(deck, values[0], "run", action->words);
	action->goes_on = truth_of(values[NEXT - RUN], "next", action->goes_on);
	if (!page)
		return;
	action->page = find_page(deck, text_of(page, "page", NULL));
	if (!action->page)
		fault(page->place, "there is no page \"%.40s\"", page->text);
}

static void read_label(struct deck *deck, const struct node *node, struct face *face)
{
	const char *label = text_of(node, "label", NULL);

	if (strlen(label) > MAX_LABEL_BYTES)
		fault(node->place, "a label has at most %d bytes", MAX_LABEL_BYTES);
	face->look.label = keep_text(deck, label);
}

static void read_icon(struct deck *deck, const struct node *node, struct face *face)
{
	const char *name = text_of(node, "icon", NULL);
	const char *path = *name == '/' ? name : format("%s/%s", deck->folder, name);
	struct stat status;

	face->look.icon = "";
	if (!*name)
		return;
	if (stat(path, &status) || access(path, R_OK))
		fault(node->place, "the icon %.300s: %m", path);
	if (!S_ISREG(status.st_mode))
		fault(node->place, "the icon %.300s is not a plain file", path);
	face->look.icon = keep_text(deck, path);
	face->icon_changed_ns = status.st_ctim.tv_sec * 1000000000LL + status.st_ctim.tv_nsec;
}

static uint32_t colour_of(const struct node *node)
{
	long rgb = parse_colour(text_of(node, "colour", NULL));

	if (rgb < 0)
		fault(node->place, "colour must be a name such as red, or \"#rrggbb\" in quotes");
	return rgb;
}

/* What @values leave out stays as it is in @face. */
static void read_face(struct deck *deck, const struct node **values, struct face *face)
{
	if (values[LABEL])
		read_label(deck, values[LABEL], face);
	if (values[ICON])
		read_icon(deck, values[ICON], face);
	if (values[COLOUR])
		face->rgb = colour_of(values[COLOUR]);
	face->flashes = truth_of(values[FLASH], "flash", face->flashes);
	face->look.is_inverted = truth_of(values[INVERT], "invert", face->look.is_inverted);
	face->look.type_size = number_of(values[TYPE_SIZE], "type-size", SMALLEST_TYPE, LARGEST_TYPE,
					 face->look.type_size);
	read_action(deck, values + RUN, &face->press);
}

/* Bare text stands for a label alone. */
static const struct node **read_face_entries(const struct node *node, const char *what,
					     const char *const *names)
{
	const struct node **values;

	if (node->kind != SCALAR)
		return read_entries(node, what, names);
	values = allocate(RELEASE + 1, sizeof(*values));
	values[LABEL] = node;
	return values;
}

static void read_states(struct loader *loader, const struct node *states, const struct face *common,
			struct key *key)
{
	struct face *face;

	if (states && (states->kind != LIST || !states->count))
		fault(states->place, "states must be a list, with a \"-\" before each state");
	key->face_count = states ? states->count : 1;
	loader->faces += key->face_count;
	if (loader->faces > MAX_FACES)
		fault(common->place, "the deck is over the limit of %d keys and states", MAX_FACES);

	key->faces = face = keep(loader->deck, key->face_count, sizeof(*face));
	*face = *common;
	for (const struct item *state = states ? states->items : NULL; state; state = state->next) {
		*face = *common;
		face->place = state->value->place;
		read_face(loader->deck, read_face_entries(state->value, "a state", CHOICES(FACE_NAMES)), face++);
	}
	for (face = key->faces; face < key->faces + key->face_count; face++)
		face->pixels = keep(loader->deck, loader->dots, 1);
}

static struct key *read_key(struct loader *loader, const struct node *node)
{
	const struct node **values =
		read_face_entries(node, "a key", CHOICES(FACE_NAMES, "states", "follow", "hold", "release"));
	struct face common = {
		{ "", "", loader->type_size }, node->place, .rgb = 0xffffff, .press.goes_on = true,
	};
	const char *const *action_names = CHOICES("run", "page", "next");
	struct deck *deck = loader->deck;
	struct key *key = keep(deck, 1, sizeof(*key));

	read_face(deck, values, &common);
	read_states(loader, values[STATES], &common, key);
	key->follows = words_of(deck, values[FOLLOW], "follow", NULL);
	if (key->follows && ++loader->followers > MAX_FOLLOWERS)
		fault(values[FOLLOW]->place, "at most %d keys can follow a command", MAX_FOLLOWERS);
	key->has_hold = values[HOLD];
	if (values[HOLD])
		read_action(deck, read_entries(values[HOLD], "hold", action_names), &key->hold);
	if (values[RELEASE])
		read_action(deck, read_entries(values[RELEASE], "release", action_names), &key->release);
	return key;
}

static void read_page(struct loader *loader, const struct node *node, struct page *page)
{
	if (node->kind != MAPPING && node->kind != NOTHING)
		fault(node->place, "a page must be a mapping, with such as \"0: {label: Play}\" in it");
	for (const struct item *item = node->items; item; item = item->next) {
		int number = number_of(item->name, "a key's number", 0, MAX_KEYS - 1, 0);

		if (number >= loader->keys)
			fault(item->name->place, "the panel has no key %d; its keys are 0 to %d", number,
			      loader->keys - 1);
		if (page->keys[number])
			fault(item->name->place, "the key %d is given twice", number);
		page->keys[number] = read_key(loader, item->value);
	}
}

/* All names come first, as a key may go to a page that is further down. */
static void read_pages(struct loader *loader, const struct node *pages)
{
	struct deck *deck = loader->deck;
	struct page *page;

	if (pages->kind != MAPPING || !pages->count)
		fault(pages->place, "pages must be a mapping, with the name of at least one page in it");
	deck->pages = keep(deck, pages->count, sizeof(*deck->pages));
	for (const struct item *item = pages->items; item; item = item->next)
		deck->pages[deck->page_count++].name = keep_text(deck, item->name->text);
	page = deck->shown = deck->pages;
	for (const struct item *item = pages->items; item; item = item->next)
		read_page(loader, item->value, page++);
}

/* A later version may have words that this one lacks, so the version is judged before them. */
static void check_version(const struct node *root)
{
	for (const struct item *item = root->kind == MAPPING ? root->items : NULL; item; item = item->next) {
		long version;

		if (strcasecmp(item->name->text, "version"))
			continue;
		version = number_of(item->value, "version", 1, 9999, 0);
		if (version > FORMAT_VERSION)
			fault(item->value->place, "this lcdctl reads decks up to version %d; upgrade auxlcd",
			      FORMAT_VERSION);
		return;
	}
	fault(root->place, "a deck's file must have the line \"version: %d\"", FORMAT_VERSION);
}

static void read_deck(void *data)
{
	enum { PAGES = 1, BRIGHTNESS, DECK_TYPE_SIZE, SLEEP_AFTER, HOLD_MS };
	struct loader *loader = data;
	struct deck *deck = loader->deck;
	const struct node *root = read_tree(deck->path), **values;

	deck->path = keep_text(deck, deck->path);
	deck->folder = keep_text(deck, real_path(dirname(format("%s", deck->path))));
	check_version(root);
	values = read_entries(root, "a deck",
			      CHOICES("version", "pages", "brightness", "type-size", "sleep-after", "hold-ms"));
	if (!parse_percent(text_of(values[BRIGHTNESS], "brightness", "100"), &deck->percent))
		fault(values[BRIGHTNESS]->place, "brightness must be from 0%% to 100%%");
	loader->type_size = number_of(values[DECK_TYPE_SIZE], "type-size", SMALLEST_TYPE, LARGEST_TYPE, 0);
	deck->sleep_after_s = number_of(values[SLEEP_AFTER], "sleep-after, in seconds,", 0, 86400, 0);
	deck->hold_ms = number_of(values[HOLD_MS], "hold-ms", 50, 60000, USUAL_HOLD_MS);
	if (!values[PAGES])
		fault(root->place, "the deck has no \"pages\"");
	read_pages(loader, values[PAGES]);
}

struct deck *load_deck(const char *path, int keys, size_t dots)
{
	struct loader loader = { reallocate(NULL, 1, sizeof(*loader.deck)), keys, dots };
	int status;

	*loader.deck = (struct deck){ path };
	status = attempt(read_deck, &loader);
	if (!status)
		return loader.deck;
	free_deck(loader.deck);
	stop(status, "%s", last_error());
}
