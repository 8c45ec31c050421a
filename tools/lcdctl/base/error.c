// SPDX-License-Identifier: GPL-2.0
/* A fault ends the command with one line. It ends the program only if nothing catches it. */
#include <err.h>
#include <setjmp.h>
#include <stdarg.h>

#include "lcdctl.h"

static jmp_buf *catcher;
static char message[1024];
static int stop_status;

void stop(int status, const char *fmt, ...)
{
	char text[sizeof(message)];
	va_list args;

	/* In two steps, as one of the arguments may be last_error(). */
	va_start(args, fmt);
	vsnprintf(text, sizeof(text), fmt, args);
	va_end(args);
	strcpy(message, text);

	/* A file's name may hold anything. */
	for (char *c = message; *c; c++)
		if ((unsigned char)*c < ' ')
			*c = '?';
	if (!catcher)
		errx(status, "%s", message);
	stop_status = status;
	longjmp(*catcher, 1);
}

int catch_stop(void (*action)(void *data), void *data)
{
	jmp_buf here, *outer = catcher;

	catcher = &here;
	if (!setjmp(here)) {
		action(data);
		stop_status = 0;
	}
	catcher = outer;
	return stop_status;
}

const char *last_error(void)
{
	return message;
}
