/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The plugin that runs a wall of keys from a file. Each file calls only those to its right:
 *
 *	run.c -> presses.c, followers.c, painter.c, wall.c, saves.c -> children.c, faces.c
 *	run.c, check.c -> file.c -> values.c -> tree.c -> source.c
 *
 * The deck's own process only waits and copies. A painter draws the keys in a process of its own, and
 * so does each command, so none of them can hold a press up.
 */
#ifndef LCDCTL_DECK_H
#define LCDCTL_DECK_H

#include "base/events.h"
#include "controls/keys.h"
#include "dots/dots.h"
#include "tree.h"

#define MAX_KEYS	MAX_SWITCHES
#define MAX_LABEL_BYTES	1024
#define MAX_FOLLOWERS	200

struct action {
	char **words;		/* of a command, ending in NULL; NULL for none */
	struct page *page;	/* the one to go to, or NULL */
	bool goes_on;		/* to the key's next state */
};

/* All that settles a key's dots */
struct look {
	const char *label, *icon;	/* "" for none; the icon's path is whole */
	int type_size;			/* 0 for the largest that fits */
	bool is_inverted;
};

/* A key in one of its states */
struct face {
	struct look look;
	struct place place;
	int64_t icon_changed_ns;
	uint32_t rgb;
	bool flashes;
	struct action press;

	uint8_t *pixels;
	bool has_picture;	/* if only that of an earlier look */
	bool is_drawn;		/* the painter has been given its present look */
};

struct key {
	struct face *faces;
	int face_count;
	struct action hold, release;
	bool has_hold;
	char **follows;		/* the words of the command whose lines become the label, or NULL */

	int state;
	struct follower *follower;
	const char *line;	/* the follower's last, or NULL */
};

struct page {
	const char *name;
	struct key *keys[MAX_KEYS];	/* NULL where there is none */
};

struct deck {
	const char *path, *folder;
	struct page *pages;
	int page_count;
	double percent;
	int sleep_after_s, hold_ms;
	struct page *shown;
	struct kept *memory;
};

#define for_each_key(key, deck)								\
	for (int at_ = 0; at_ < (deck)->page_count * MAX_KEYS; at_++)			\
		if (!((key) = (deck)->pages[at_ / MAX_KEYS].keys[at_ % MAX_KEYS])) {	\
		} else

static inline struct face *present_face(const struct key *key)
{
	return &key->faces[key->state];
}

/* values.c: zeroed memory that lasts until free_deck() */
void *keep(struct deck *deck, size_t count, size_t size);
char *keep_text(struct deck *deck, const char *text);
void free_deck(struct deck *deck);
/* Dies unless @mapping, which is @what, has only these @names. Returns their values in that order, or NULL. */
const struct node **read_entries(const struct node *mapping, const char *what, const char *const *names);
/* Each of these returns @fallback if @node is NULL. @what is for messages. */
const char *text_of(const struct node *node, const char *what, const char *fallback);
long number_of(const struct node *node, const char *what, long least, long most, long fallback);
bool truth_of(const struct node *node, const char *what, bool fallback);
char **words_of(struct deck *deck, const struct node *node, const char *what, char **fallback);

/* file.c: dies with the line, column and cause of a fault. The wall has @keys keys of @dots dots. */
struct deck *load_deck(const char *path, int keys, size_t dots);
struct page *find_page(const struct deck *deck, const char *name);

/* faces.c */
struct picture draw_look(const struct look *look, struct size size, int shades);

/* children.c: each child leads a process group, which ends with the deck however the deck ends. */
/* Returns a file that is readable when reap_children() has work. */
int begin_children(void);
/* Returns 0 in the child, whose only other file is then number 3, a copy of @fd. */
pid_t fork_child(const char *name, int fd);
/* @output_fd is -1 for our own output. Returns 0, after a warning, if the command was not started. */
pid_t start_command(char **words, const char *folder, int output_fd);
void stop_child(pid_t pid);
/* Calls @ended for each child that has. Returns when to call this again, or 0. */
int64_t reap_children(void (*ended)(void *data, pid_t pid, bool failed), void *data);
void end_children(void);

/* followers.c: those of @old, which may be NULL, go on if @deck has the same key and command. */
void start_followers(struct deck *deck, struct deck *old);
/* Fills @files, and returns their number. @due_ms is brought forward to when run_followers() is due. */
int follower_files(const struct deck *deck, struct pollfd *files, int64_t *due_ms);
void run_followers(struct deck *deck);
void follower_ended(void *deck, pid_t pid, bool failed);

/* painter.c */
struct painter {
	int fd;			/* readable when it has a picture; -1 while it does not run */
	struct size size;
	int shades;
	bool is_busy;
	struct face *face;	/* the one in hand; NULL if its deck has gone meanwhile */
	int last_key;
};

/* Gives an idle painter the face that is needed soonest, if any is left. */
void paint_next(struct painter *painter, struct deck *deck);
/* Returns the face that has a new picture, or NULL. */
struct face *take_painting(struct painter *painter, struct deck *deck);

/* wall.c */
struct wall {
	struct panel *panel;
	const struct face *faces[MAX_KEYS];	/* whose pictures have been sent; NULL for a blank */
	bool is_sent[MAX_KEYS];
	struct wall_light {
		uint32_t rgb, rgb_before;
		double percent;			/* negative until it has been set */
	} lights[MAX_KEYS];
	uint64_t flashing;
	bool light_failed;
};

void begin_wall(struct wall *wall, struct panel *panel);
/* The wall no longer has what it was sent for @face, or for any if that is NULL. */
void outdate_wall(struct wall *wall, const struct face *face);
void show_page(struct wall *wall, const struct deck *deck);
/* Leaves the keys blank, and their lights as they were found. */
void end_wall(void *wall);

/* presses.c */
struct presses {
	const struct panel *panel;
	struct deck *deck;
	struct press {
		bool is_down;
		struct key *key;	/* on the page that showed at the press; NULL if it does nothing */
		int64_t hold_ms;	/* when it will count as held; 0 if it does not, or has */
	} keys[MAX_KEYS];
};

void handle_press(void *presses, struct keypad *keypad, int code, bool down);
/* Returns when to call this again, or 0. */
int64_t run_holds(struct presses *presses);
bool any_key_is_down(const struct presses *presses);

/* saves.c: returns a file that is readable when @path may have been saved. @fd is the last one, or -1. */
int watch_for_saves(const char *path, int fd);

#endif
