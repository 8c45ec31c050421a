// SPDX-License-Identifier: GPL-2.0
/* The deck's one loop. It has no timer of its own, so with nothing due it never wakes. */
#include <err.h>
#include <sys/inotify.h>
#include <unistd.h>

#include "deck.h"

/* An editor's save is several steps, and udev's work on a new device takes a moment. */
#define SETTLE_MS	50
/* While a page is being drawn, what is ready of it is shown this often. */
#define PARTIAL_MS	250
#define MAX_KEYPADS	16

enum { ENDING, CHILDREN, PAINTER, SAVES, INPUTS, IDLE, KEYPADS = IDLE + IDLE_FILES };

struct runner {
	const char *path;
	struct deck *deck;
	struct wall wall;
	struct painter painter;
	struct presses presses;
	struct keypad *keypads;
	int keypad_count, reading;
	struct pollfd files[KEYPADS + MAX_KEYPADS + MAX_FOLLOWERS];
	int64_t load_ms, rescan_ms, show_ms;	/* when each is due, or 0 */
	bool is_missing;			/* the file, which has been reported */
};

static bool is_same_look(const struct face *a, const struct face *b)
{
	return !strcmp(a->look.label, b->look.label) && !strcmp(a->look.icon, b->look.icon) &&
	       a->look.type_size == b->look.type_size && a->look.is_inverted == b->look.is_inverted &&
	       a->icon_changed_ns == b->icon_changed_ns;
}

/* A key keeps its state, and its pictures until there are new ones. */
static void carry_key_over(const struct runner *runner, struct key *key, const struct key *old)
{
	size_t dots = runner->painter.size.width * runner->painter.size.height;

	key->state = old->state < key->face_count ? old->state : 0;
	for (int i = 0; i < MIN(key->face_count, old->face_count); i++) {
		const struct face *twin = &old->faces[i];

		memcpy(key->faces[i].pixels, twin->pixels, dots);
		key->faces[i].has_picture = twin->has_picture;
		key->faces[i].is_drawn = twin->is_drawn && twin != runner->painter.face && !old->follows &&
					 is_same_look(&key->faces[i], twin);
	}
}

/* The page stays, and a key that is down is still released. */
static void carry_over(struct runner *runner, struct deck *deck)
{
	const struct deck *old = runner->deck;
	struct key *pressed[MAX_KEYS] = { };

	deck->shown = find_page(deck, old->shown->name) ?: deck->pages;
	for (struct page *page = deck->pages; page < deck->pages + deck->page_count; page++) {
		const struct page *twin = find_page(old, page->name);

		for (int number = 0; twin && number < MAX_KEYS; number++) {
			if (!page->keys[number] || !twin->keys[number])
				continue;
			carry_key_over(runner, page->keys[number], twin->keys[number]);
			if (runner->presses.keys[number].key == twin->keys[number])
				pressed[number] = page->keys[number];
		}
	}
	for (int number = 0; number < MAX_KEYS; number++)
		runner->presses.keys[number].key = pressed[number];
}

static void begin_sleeping(void *data)
{
	const struct runner *runner = data;

	idle_begin(runner->wall.panel, runner->deck->sleep_after_s);
}

static void use_deck(struct runner *runner, struct deck *deck)
{
	struct deck *old = runner->deck;

	if (old)
		carry_over(runner, deck);
	start_followers(deck, old);
	runner->deck = runner->presses.deck = deck;
	runner->painter.face = NULL;
	outdate_wall(&runner->wall, NULL);
	runner->show_ms = now_ms();
	idle_end();
	if (deck->sleep_after_s && attempt(begin_sleeping, runner))
		warnx("the deck will not sleep: %s", last_error());
	if (old)
		free_deck(old);
}

static void load(void *data)
{
	struct runner *runner = data;
	const struct panel *panel = runner->wall.panel;

	use_deck(runner, load_deck(runner->path, panel->modules, panel->module_width * panel->module_height));
}

static void load_again(struct runner *runner)
{
	bool was_missing = runner->is_missing;

	runner->files[SAVES].fd = watch_for_saves(runner->path, runner->files[SAVES].fd);
	runner->is_missing = !exists(runner->path);
	if (!(was_missing && runner->is_missing) && attempt(load, runner))
		warnx("%s; the deck goes on as it was", last_error());
}

/* Of each keypad, this keeps only what outlasts scratch memory. */
static void find_keypads(void *data)
{
	struct runner *runner = data;
	const struct keypad *found;
	int count;

	close_keypads(runner->keypads, runner->keypad_count);
	runner->keypad_count = 0;
	found = open_switches(runner->wall.panel, &count);
	runner->keypads = reallocate(runner->keypads, count, sizeof(*found));
	for (int i = 0; i < MIN(count, MAX_KEYPADS); i++) {
		runner->keypads[i] = (struct keypad){ "a keypad", found[i].fd };
		runner->keypad_count++;
	}
}

/* No release will come for a key that is down, so it is let go first. */
static void find_keypads_again(struct runner *runner)
{
	for (int i = 0; i < runner->keypad_count; i++)
		for (int code = 0; code < KEY_CNT; code++)
			if (runner->keypads[i].down[code])
				handle_press(&runner->presses, NULL, code, false);
	if (attempt(find_keypads, runner))
		warnx("%s", last_error());
	runner->show_ms = now_ms();
}

static void ignore_turn(void *data, struct keypad *keypad, int steps)
{
}

static void read_one_keypad(void *data)
{
	struct runner *runner = data;
	const struct keypad_handler handler = { handle_press, ignore_turn, &runner->presses };

	read_keypad(&runner->keypads[runner->reading], &handler);
}

static void read_keypads(struct runner *runner)
{
	bool has_gone = false;

	for (runner->reading = 0; runner->reading < runner->keypad_count; runner->reading++) {
		if (!runner->files[KEYPADS + runner->reading].revents)
			continue;
		has_gone |= attempt(read_one_keypad, runner);
		runner->show_ms = now_ms();
	}
	if (has_gone)
		find_keypads_again(runner);
}

static bool page_is_drawn(const struct page *page)
{
	for (int number = 0; number < MAX_KEYS; number++)
		if (page->keys[number] && !present_face(page->keys[number])->has_picture)
			return false;
	return true;
}

static void take_picture(struct runner *runner)
{
	const struct face *face = take_painting(&runner->painter, runner->deck);
	const struct page *page = runner->deck->shown;

	for (int number = 0; face && number < MAX_KEYS; number++) {
		if (!page->keys[number] || present_face(page->keys[number]) != face)
			continue;
		outdate_wall(&runner->wall, face);
		runner->show_ms = earlier(runner->show_ms, now_ms() + (page_is_drawn(page) ? 0 : PARTIAL_MS));
	}
}

/* Returns whether @due_ms has come, and then clears it. */
static bool take_if_due(int64_t *due_ms)
{
	if (!*due_ms || *due_ms > now_ms())
		return false;
	*due_ms = 0;
	return true;
}

/* Does all that is due, the keys first. Returns when something next is. */
static int64_t do_what_is_due(struct runner *runner)
{
	struct pollfd *files = runner->files;
	int64_t due_ms;

	read_keypads(runner);
	if (any_key_is_down(&runner->presses))
		runner->show_ms = now_ms();
	due_ms = run_holds(&runner->presses);
	if (files[PAINTER].revents)
		take_picture(runner);
	if (files[SAVES].revents && drain_events(files[SAVES].fd))
		runner->load_ms = now_ms() + SETTLE_MS;
	if (files[INPUTS].revents && drain_events(files[INPUTS].fd))
		runner->rescan_ms = now_ms() + SETTLE_MS;
	if (take_if_due(&runner->load_ms))
		load_again(runner);
	if (take_if_due(&runner->rescan_ms))
		find_keypads_again(runner);
	if (take_if_due(&runner->show_ms))
		show_page(&runner->wall, runner->deck);

	due_ms = earlier(due_ms, reap_children(follower_ended, runner->deck));
	run_followers(runner->deck);
	paint_next(&runner->painter, runner->deck);
	due_ms = earlier(due_ms, idle_run(any_key_is_down(&runner->presses)));
	return earlier(due_ms, earlier(runner->show_ms, earlier(runner->load_ms, runner->rescan_ms)));
}

static void run_once(void *data)
{
	struct runner *runner = data;
	int64_t due_ms = do_what_is_due(runner);
	int count = KEYPADS;

	runner->files[PAINTER] = (struct pollfd){ runner->painter.fd, POLLIN };
	idle_files(runner->files + IDLE);
	for (int i = 0; i < runner->keypad_count; i++)
		runner->files[count++] = (struct pollfd){ runner->keypads[i].fd, POLLIN };
	count += follower_files(runner->deck, runner->files + count, &due_ms);
	poll(runner->files, count, ms_until(due_ms));
}

/* At boot, the expanders that read the switches may come after the panel. */
static int watch_for_keypads(void)
{
	int fd = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);

	inotify_add_watch(fd, "/dev/input", IN_CREATE | IN_ATTRIB);
	return fd;
}

void run_deck(struct panel *panel, const char *path)
{
	struct runner runner = {
		path,
		.painter = { -1, { panel->module_width, panel->module_height }, panel->shades, .last_key = -1 },
		.presses = { panel },
	};
	struct deck *deck;
	const char *error;
	int status = 0;

	runner.files[SAVES] = (struct pollfd){ watch_for_saves(path, -1), POLLIN };
	deck = load_deck(path, panel->modules, panel->module_width * panel->module_height);
	begin_wall(&runner.wall, panel);
	runner.files[INPUTS] = (struct pollfd){ watch_for_keypads(), POLLIN };
	find_keypads(&runner);
	if (!runner.keypad_count)
		warnx("%s has no switches so far; \"lcdctl doctor\" looks for the cause", panel->name);
	runner.files[ENDING] = (struct pollfd){ catch_ending_signals(), POLLIN };
	runner.files[CHILDREN] = (struct pollfd){ begin_children(), POLLIN };
	use_deck(&runner, deck);

	while (!status && !ending_signal_came())
		status = attempt(run_once, &runner);
	error = format("%s", last_error());
	attempt(end_wall, &runner.wall);
	if (status)
		stop(status, "%s", error);
}
