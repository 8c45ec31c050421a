// SPDX-License-Identifier: GPL-2.0
/* Collects the reasons not to connect a panel, and ends with them or with the safe steps. */
#include <stdarg.h>

#include "preflight.h"

static const char *reasons = "", *first_reason;

void object(const char *reason, ...)
{
	char text[1024];
	va_list args;

	va_start(args, reason);
	vsnprintf(text, sizeof(text), reason, args);
	va_end(args);
	reasons = format("%sDo not connect it, because %s.\n", reasons, text);
	first_reason = first_reason ?: format("%s", text);
}

const char *first_objection(void)
{
	return first_reason;
}

bool give_verdict(const char *condition)
{
	if (*reasons)
		printf("\n%s", reasons);
	else
		printf("\nNo fault was found. %s\n"
		       "  1. Halt the Pi with \"sudo poweroff\", and wait until it has stopped.\n"
		       "  2. Switch off or unplug every supply: the Pi's, and any other.\n"
		       "  3. Only then connect the panel.\n"
		       "  4. Switch the supplies on again.\n", condition);
	flush_output();
	return !*reasons;
}
