// SPDX-License-Identifier: GPL-2.0
/* The commands that keys follow. Each runs from the start, so that a page is up to date when it comes. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "deck.h"

/* After a read, a command is left alone for this long. One that floods its pipe then has to wait. */
#define REST_MS		50
/* A command that fails is started again after a pause, which doubles while it prints nothing. */
#define FIRST_PAUSE_MS	1000
#define LONGEST_PAUSE_MS 60000

struct follower {
	pid_t pid;		/* 0 while it does not run */
	int fd;			/* -1 once its output has ended */
	int64_t rested_ms, restart_ms;
	int pause_ms;
	char partial[MAX_LABEL_BYTES + 1], line[MAX_LABEL_BYTES + 1];
	size_t length;		/* of @partial */
	bool after_return;
};

static void close_output(struct follower *follower)
{
	if (follower->fd >= 0)
		close(follower->fd);
	follower->fd = -1;
}

static void restart_later(struct follower *follower)
{
	follower->restart_ms = now_ms() + follower->pause_ms;
	follower->pause_ms = MIN(2 * follower->pause_ms, LONGEST_PAUSE_MS);
}

static void start_follower(const struct deck *deck, const struct key *key)
{
	struct follower *follower = key->follower;
	int ends[2];

	close_output(follower);
	follower->restart_ms = 0;
	follower->length = 0;
	if (pipe2(ends, O_CLOEXEC)) {
		warn("%ls was not started", printable(*key->follows, false));
	} else {
		follower->pid = start_command(key->follows, deck->folder, ends[1]);
		follower->fd = ends[0];
		fcntl(follower->fd, F_SETFL, O_NONBLOCK);
		close(ends[1]);
	}
	if (!follower->pid)
		restart_later(follower);
}

static bool are_same_words(char **a, char **b)
{
	while (*a && *b && !strcmp(*a, *b))
		a++, b++;
	return !*a && !*b;
}

static void take_over(struct key *key, struct key *old)
{
	if (!old || !old->follower || !are_same_words(key->follows, old->follows))
		return;
	key->follower = old->follower;
	key->line = old->line;
	old->follower = NULL;
}

void start_followers(struct deck *deck, struct deck *old)
{
	struct key *key;

	for (struct page *page = deck->pages; old && page < deck->pages + deck->page_count; page++) {
		const struct page *twin = find_page(old, page->name);

		for (int number = 0; twin && number < MAX_KEYS; number++)
			if (page->keys[number] && page->keys[number]->follows)
				take_over(page->keys[number], twin->keys[number]);
	}
	if (old) {
		for_each_key(key, old) {
			if (!key->follower)
				continue;
			stop_child(key->follower->pid);
			close_output(key->follower);
			free(key->follower);
		}
	}
	for_each_key(key, deck) {
		if (!key->follows || key->follower)
			continue;
		key->follower = reallocate(NULL, 1, sizeof(*key->follower));
		*key->follower = (struct follower){ .fd = -1, .pause_ms = FIRST_PAUSE_MS };
		start_follower(deck, key);
	}
}

int follower_files(const struct deck *deck, struct pollfd *files, int64_t *due_ms)
{
	int64_t now = now_ms();
	const struct key *key;
	int count = 0;

	for_each_key(key, deck) {
		const struct follower *follower = key->follower;

		if (!follower)
			continue;
		*due_ms = earlier(*due_ms, follower->restart_ms);
		if (follower->fd >= 0 && follower->rested_ms > now)
			*due_ms = earlier(*due_ms, follower->rested_ms);
		else if (follower->fd >= 0)
			files[count++] = (struct pollfd){ follower->fd, POLLIN };
	}
	return count;
}

static void end_line(struct key *key)
{
	struct follower *follower = key->follower;

	follower->partial[follower->length] = '\0';
	follower->length = 0;
	follower->pause_ms = FIRST_PAUSE_MS;
	if (key->line && !strcmp(follower->line, follower->partial))
		return;
	key->line = strcpy(follower->line, follower->partial);
	for (int i = 0; i < key->face_count; i++)
		key->faces[i].is_drawn = false;
}

/* Only the last whole line matters. A return ends one too, as in a progress meter. */
static void read_lines(struct key *key)
{
	static char bytes[64 << 10];
	struct follower *follower = key->follower;
	ssize_t count = read(follower->fd, bytes, sizeof(bytes));

	if (count < 0 && errno == EAGAIN)
		return;
	follower->rested_ms = now_ms() + REST_MS;
	for (ssize_t i = 0; i < count; i++) {
		bool ends_line = bytes[i] == '\n' || bytes[i] == '\r';

		if (ends_line && !follower->after_return)
			end_line(key);
		else if (!ends_line && bytes[i] && follower->length < MAX_LABEL_BYTES)
			follower->partial[follower->length++] = bytes[i];
		follower->after_return = bytes[i] == '\r';
	}
	if (count > 0)
		return;
	if (follower->length)
		end_line(key);
	close_output(follower);
}

void run_followers(struct deck *deck)
{
	int64_t now = now_ms();
	struct key *key;

	for_each_key(key, deck) {
		const struct follower *follower = key->follower;

		if (follower && follower->fd >= 0 && follower->rested_ms <= now)
			read_lines(key);
		if (follower && follower->restart_ms && follower->restart_ms <= now)
			start_follower(deck, key);
	}
}

/* One that ends well has said all that it had to, and its last line stays. */
void follower_ended(void *data, pid_t pid, bool failed)
{
	const struct deck *deck = data;
	const struct key *key;

	for_each_key(key, deck) {
		if (!key->follower || key->follower->pid != pid)
			continue;
		key->follower->pid = 0;
		if (failed)
			restart_later(key->follower);
	}
}
