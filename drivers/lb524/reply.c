// SPDX-License-Identifier: GPL-2.0
/* The LB524's replies (section 4.2.1). The return wire may be loose, so none is trusted. */
#include <linux/errno.h>
#include <linux/kernel.h>

#include "protocol.h"
#include "reply.h"

#define CURSOR_ROW_STEP	0x20

/* Add received bytes to @reply, dropping any that are too many. Returns whether it is whole. */
bool lb524_reply_take(struct lb524_reply *reply, const u8 *bytes, size_t count)
{
	for (size_t i = 0; i < count && !reply->complete; i++) {
		reply->bytes[reply->length++] = bytes[i];

		if (reply->length == LB524_REPLY_BYTES)
			reply->complete = true;
		else if (reply->query == LB524_QUERY_IDENTITY)
			reply->complete = bytes[i] == LB524_CARRIAGE_RETURN;
		else	/* The software number has no stated length, so silence ends it. */
			reply->complete = reply->query != LB524_QUERY_SOFTWARE;
	}
	return reply->complete;
}

static int identity_text(const struct lb524_reply *reply, char *text)
{
	unsigned int length = reply->length - 1;

	if (!length || reply->bytes[length] != LB524_CARRIAGE_RETURN)
		return -EPROTO;
	for (unsigned int i = 0; i < length; i++)
		if (reply->bytes[i] < ' ' || reply->bytes[i] > '~')
			return -EPROTO;
	return snprintf(text, LB524_REPLY_TEXT_MAX, "%.*s", (int)length, reply->bytes);
}

static int cursor_text(u8 location, char *text)
{
	int row = location / CURSOR_ROW_STEP + 1, column = location % CURSOR_ROW_STEP;

	if (row > LB524_ROWS || !column || column > LB524_COLUMNS)
		return -EPROTO;
	return snprintf(text, LB524_REPLY_TEXT_MAX, "%d %d", row, column);
}

static int hex_text(const struct lb524_reply *reply, char *text)
{
	int length = 0;

	for (unsigned int i = 0; i < reply->length; i++)
		length += snprintf(text + length, LB524_REPLY_TEXT_MAX - length, "%s%02x",
				   i ? " " : "", reply->bytes[i]);
	return length;
}

/*
 * Put what @reply says in @text, as printable ASCII. Returns its length, -ETIMEDOUT
 * if nothing came, or -EPROTO if it makes no sense.
 */
int lb524_reply_text(const struct lb524_reply *reply, char *text)
{
	if (!reply->length)
		return -ETIMEDOUT;

	switch (reply->query) {
	case LB524_QUERY_IDENTITY:
		return identity_text(reply, text);
	case LB524_QUERY_CURSOR:
		return cursor_text(reply->bytes[0], text);
	case LB524_QUERY_CAPACITY:
		return snprintf(text, LB524_REPLY_TEXT_MAX, "%u", reply->bytes[0]);
	default:
		return hex_text(reply, text);
	}
}
