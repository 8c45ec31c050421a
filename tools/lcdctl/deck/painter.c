// SPDX-License-Identifier: GPL-2.0
/*
 * The painter is a process that draws one key at a time. It alone loads the fonts and the image
 * libraries, and it gives way to the deck on a machine with one core.
 */
#include <err.h>
#include <limits.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <unistd.h>

#include "deck.h"

#define PAINTER_FD	3
#define PAINTER_NICE	5

struct order {
	int type_size;
	bool is_inverted;
	char label[MAX_LABEL_BYTES + 1], icon[PATH_MAX];
};

struct painting {
	char error[512];	/* "" if all went well */
	uint8_t pixels[];
};

struct easel {
	const struct painter *painter;
	struct look look;
	struct painting *painting;
};

static size_t dots_of(const struct painter *painter)
{
	return painter->size.width * painter->size.height;
}

static void paint(void *data)
{
	struct easel *easel = data;
	struct look look = easel->look;

	look.label = as_utf8(look.label);
	memcpy(easel->painting->pixels, draw_look(&look, easel->painter->size, easel->painter->shades).pixels,
	       dots_of(easel->painter));
}

/* A key that cannot be drawn shows its label alone, or else a question mark. */
static void paint_somehow(struct easel *easel)
{
	*easel->painting->error = '\0';
	if (!attempt(paint, easel))
		return;
	snprintf(easel->painting->error, sizeof(easel->painting->error), "%s", last_error());
	memset(easel->painting->pixels, WHITE, dots_of(easel->painter));
	easel->look.icon = "";
	if (*easel->look.label && !attempt(paint, easel))
		return;
	easel->look = (struct look){ "?", "", .is_inverted = easel->look.is_inverted };
	attempt(paint, easel);
}

static void serve(void *data)
{
	size_t size = sizeof(struct painting) + dots_of(data);
	struct easel easel = { data, .painting = allocate(size, 1) };
	struct order order;

	prctl(PR_SET_NAME, "deck-painter");
	setpriority(PRIO_PROCESS, 0, getpriority(PRIO_PROCESS, 0) + PAINTER_NICE);
	while (recv(PAINTER_FD, &order, sizeof(order), 0) == sizeof(order)) {
		easel.look = (struct look){ order.label, order.icon, order.type_size, order.is_inverted };
		paint_somehow(&easel);
		send(PAINTER_FD, easel.painting, size, MSG_NOSIGNAL);
	}
}

static void start_painter(struct painter *painter)
{
	int ends[2];
	pid_t pid;

	if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends) ||
	    (pid = fork_child("the painter", ends[1])) < 0)
		die_errno("starting the painter");
	if (!pid)
		_exit(attempt(serve, painter));
	close(ends[1]);
	painter->fd = ends[0];
}

static struct face *undrawn_face(struct key *key, bool any_state)
{
	for (int i = 0; key && i < (any_state ? key->face_count : 1); i++) {
		struct face *face = &key->faces[(key->state + i) % key->face_count];

		if (!face->is_drawn)
			return face;
	}
	return NULL;
}

/* What shows comes first, then what one press can bring on this page, and then the other pages. */
static struct key *choose_key(struct painter *painter, const struct deck *deck)
{
	struct key *key;

	for (int any_state = false; any_state <= true; any_state++) {
		/* Each key gets its turn, however often another's label changes. */
		for (int i = 1; i <= MAX_KEYS; i++) {
			int number = (painter->last_key + i) % MAX_KEYS;

			if (!undrawn_face(deck->shown->keys[number], any_state))
				continue;
			painter->last_key = number;
			return deck->shown->keys[number];
		}
	}
	/* A key that has never been drawn goes before one that only has a newer line. */
	for_each_key(key, deck)
		if (undrawn_face(key, true) && !undrawn_face(key, true)->has_picture)
			return key;
	for_each_key(key, deck)
		if (undrawn_face(key, true))
			return key;
	return NULL;
}

void paint_next(struct painter *painter, struct deck *deck)
{
	struct key *key = painter->is_busy ? NULL : choose_key(painter, deck);
	struct face *face = undrawn_face(key, true);
	struct order order = { };

	if (!face)
		return;
	if (painter->fd < 0)
		start_painter(painter);
	order.type_size = face->look.type_size;
	order.is_inverted = face->look.is_inverted;
	snprintf(order.label, sizeof(order.label), "%s", key->line ?: face->look.label);
	snprintf(order.icon, sizeof(order.icon), "%s", face->look.icon);
	/* If the painter has died, take_painting() finds that out. */
	painter->is_busy = send(painter->fd, &order, sizeof(order), MSG_NOSIGNAL) > 0;
	painter->face = painter->is_busy ? face : NULL;
	face->is_drawn = painter->is_busy;
}

struct face *take_painting(struct painter *painter, struct deck *deck)
{
	ssize_t size = sizeof(struct painting) + dots_of(painter);
	struct painting *painting = allocate(size, 1);
	struct face *face = painter->face;

	painter->is_busy = false;
	painter->face = NULL;
	if (recv(painter->fd, painting, size, 0) != size) {
		close(painter->fd);
		painter->fd = -1;
		strcpy(painting->error, "the painter died as it drew this key");
		memset(painting->pixels, WHITE, dots_of(painter));
	}
	if (!face)
		return NULL;
	if (*painting->error)
		warnx("%s:%d:%d: %s", deck->path, face->place.line, face->place.column, painting->error);
	face->has_picture = true;
	memcpy(face->pixels, painting->pixels, dots_of(painter));
	return face;
}
