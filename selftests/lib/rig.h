/* SPDX-License-Identifier: GPL-2.0 */
/*
 * How a program in the guest works the bench; docs/bench.md has the whole
 * picture. Whatever goes wrong in here fails the test on the spot, unless a
 * function says that it returns an error. Returned strings last for the test.
 */
#ifndef SELFTESTS_RIG_H
#define SELFTESTS_RIG_H

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "models/glass.h"

#define PRINTF(n) __attribute__((format(printf, n, n + 1)))

/* system.c */
PRINTF(1) __attribute__((noreturn)) void fail(const char *fmt, ...);
PRINTF(1) char *format(const char *fmt, ...);
/* Returns the exit status of a shell command. */
PRINTF(1) int shell(const char *fmt, ...);
/* Returns what a shell command printed, errors included. */
PRINTF(1) char *shell_output(const char *fmt, ...);
char *read_file(const char *path);
/* Returns 0 or a negative errno. */
int try_write_file(const char *path, const char *text);
void write_file(const char *path, const char *text);
void write_all(int fd, const void *bytes, size_t count);
void write_text(int fd, const char *text);
s64 now_ns(void);
void sleep_ms(unsigned int ms);
/* The next number of a sequence that the first value of @seed settles. */
u32 next_random(u64 *seed);
bool debug_kernel(void);
/* How many lines of the kernel's log contain @text since the test began. */
int kernel_said(const char *text);
/* Suspend to idle, and wake after at least @seconds. The first returns 0 or a negative errno. */
int try_suspend_for(int seconds);
void suspend_for(int seconds);

/* rig.c: rig_up() and rig_select() choose the rig that the others act on. */
void rig_up(const char *rig_or_node);
void rig_down(const char *rig_or_node);
void rig_select(const char *rig);
/*
 * @pattern is below /sys/class, such as "auxlcd/lcd*", "graphics/fb*" or "drm/card?".
 * Returns the first match that belongs to the rig, or NULL.
 */
char *rig_sysfs(const char *pattern);
char *rig_node(const char *pattern);
int rig_open(const char *pattern, int flags);
/* Unbind the driver behind a class device. rig_bind() returns 0 or a negative errno. */
void rig_unbind(const char *pattern);
int rig_bind(void);
/* The path of a file of the board, in debugfs. */
char *rig_file(const char *name);
/* A key of the board's stats, or a rule's name for how often it was broken. */
s64 rig_stat(const char *key);
void rig_control(const char *key, s64 value);
/* For a rule that the test's own fault must break: rig_enforce() starts afresh. */
void rig_forgive(const char *rule);
void rig_enforce(const char *rule);
/* Switch the other consumer of the regulator in the rig @rail. */
void rig_switch_load(const char *rail, bool on);
void bench_begin(void);
/* Takes all rigs down. Returns false after a broken rule or a kernel report. */
bool bench_end(void);

/* glass.c: the glass is overwritten by the next call. */
const struct glass *rig_glass(void);
/*
 * The characters as UTF-8, with "\n" between rows and no blanks at the end of a
 * row or of the screen. Custom glyph n is U+E000 + n.
 */
const char *glass_text(const struct glass *glass);
/* Both print what they saw and return false if @ms pass first. */
bool wait_text(const char *text, unsigned int ms);
bool wait_dots(const u8 *dots, unsigned int ms);

/* measure.c */
/* Nanoseconds that the CPU has been busy, interrupts and the simulator included. */
s64 cpu_ns(void);
/* The kernel's own chores fall into some samples, so CPU times are medians. This sorts @samples. */
double median(double *samples, size_t count);
/* Unbind the panel, and return the slab memory that binding it again takes and keeps. */
double memory_kib(const char *pattern);
/*
 * Print one figure of the benchmark, where less is better. @peer is the figure of what people
 * would use instead, and @floor the least that the panel allows. The run fails if @ours is over
 * @limit. A 0 for any of those three means that there is none.
 */
void bench_figure(const char *work, const char *unit, double ours, double peer, double floor,
		  double limit);

#endif
