/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_LB524_REPLY_H
#define AUXLCD_LB524_REPLY_H

#include <linux/types.h>

#define LB524_REPLY_BYTES	32
/* Three characters a byte for hex, and the final NUL. */
#define LB524_REPLY_TEXT_MAX	(3 * LB524_REPLY_BYTES + 1)

enum lb524_query {
	LB524_QUERY_CAPACITY,
	LB524_QUERY_SOFTWARE,
	LB524_QUERY_CURSOR,
	LB524_QUERY_CHARACTER,
	LB524_QUERY_IDENTITY,
	LB524_QUERY_EPSON_ID,
};

struct lb524_reply {
	enum lb524_query query;
	bool complete;
	unsigned int length;
	u8 bytes[LB524_REPLY_BYTES];
};

bool lb524_reply_take(struct lb524_reply *reply, const u8 *bytes, size_t count);
int lb524_reply_text(const struct lb524_reply *reply, char *text);

#endif
