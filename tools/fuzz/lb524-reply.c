// SPDX-License-Identifier: GPL-2.0
/* The LB524's reply parser. The first byte is the query, the second where the rest is split. */
#include "fuzz.h"
#include "lb524/reply.h"

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	struct lb524_reply whole = { }, split = { };
	char text[LB524_REPLY_TEXT_MAX];
	size_t first;
	int length;

	if (size < 2)
		return -1;
	whole.query = data[0] % (LB524_QUERY_EPSON_ID + 1);
	split.query = whole.query;
	first = data[1] % (size - 1);

	lb524_reply_take(&whole, data + 2, size - 2);
	lb524_reply_take(&split, data + 2, first);
	lb524_reply_take(&split, data + 2 + first, size - 2 - first);
	assert(whole.complete == split.complete && whole.length == split.length);
	assert(!memcmp(whole.bytes, split.bytes, sizeof(whole.bytes)));

	length = lb524_reply_text(&whole, text);
	if (length < 0) {
		assert(length == (size == 2 ? -ETIMEDOUT : -EPROTO));
		return 0;
	}
	assert(length > 0 && (size_t)length == strlen(text));
	for (int i = 0; i < length; i++)
		assert(text[i] >= ' ' && text[i] <= '~');
	return 0;
}
