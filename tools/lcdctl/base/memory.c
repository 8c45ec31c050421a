// SPDX-License-Identifier: GPL-2.0
/* Scratch memory is a stack of blocks, which are freed together. */
#include <stdarg.h>
#include <stddef.h>

#include "lcdctl.h"

struct block {
	struct block *older;
	max_align_t bytes[];
};

static struct block *newest;

void *allocate(size_t count, size_t size)
{
	struct block *block = NULL;

	if (!size || count <= PTRDIFF_MAX / size)
		block = calloc(1, sizeof(*block) + count * size);
	if (!block)
		die("out of memory");
	block->older = newest;
	newest = block;
	return block->bytes;
}

char *format(const char *fmt, ...)
{
	char *made, *text;
	va_list args;
	int length;

	va_start(args, fmt);
	length = vasprintf(&made, fmt, args);
	va_end(args);
	if (length < 0)
		die("out of memory");
	text = strcpy(allocate(length + 1, 1), made);
	free(made);
	return text;
}

const void *scratch_mark(void)
{
	return newest;
}

void scratch_release(const void *mark)
{
	while (newest != mark) {
		struct block *older = newest->older;

		free(newest);
		newest = older;
	}
}

int attempt(void (*action)(void *data), void *data)
{
	const void *mark = scratch_mark();
	int status = catch_stop(action, data);

	scratch_release(mark);
	return status;
}

void *reallocate(void *old, size_t count, size_t size)
{
	void *memory = reallocarray(old, count ?: 1, size);

	if (!memory)
		die("out of memory");
	return memory;
}
