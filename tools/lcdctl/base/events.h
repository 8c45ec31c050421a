/* SPDX-License-Identifier: GPL-2.0 */
/* For commands that run until they are ended, and wait in poll(). */
#ifndef LCDCTL_EVENTS_H
#define LCDCTL_EVENTS_H

#include <poll.h>

#include "lcdctl.h"

/* Returns a file that is readable when the signal has come. */
int catch_signal(int number);
/* The same for the signals that would end us. One that is ignored, as by nohup, stays so. */
int catch_ending_signals(void);
bool ending_signal_came(void);
void end_by_that_signal(void);
/* A child calls this before it runs a program, which would inherit the blocking of caught signals. */
void unblock_signals(void);

/* Returns a file that is readable when any device comes or goes, or -1 if a sandbox forbids that. */
int listen_for_uevents(void);
/* Reads all that waits in @fd, which must not block. Returns whether there was anything. */
bool drain_events(int fd);

/* The times are from now_ms(), and 0 is never. The first gives a time-out for poll(). */
int ms_until(int64_t due_ms);
int64_t earlier(int64_t a_ms, int64_t b_ms);

#endif
