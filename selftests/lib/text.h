/* SPDX-License-Identifier: GPL-2.0 */
/* What the tests of the text panels share. */
#ifndef SELFTESTS_TEXT_H
#define SELFTESTS_TEXT_H

#include "rig.h"

#define LCD		"auxlcd/lcd*"
#define TWENTY		"0123456789abcdefghij"
/* A string literal and its length, for text that holds NULs. */
#define BYTES(literal)	literal, sizeof(literal) - 1

/* Bring a rig up, and open its panel for reading and writing once that has started. */
int text_up(const char *rig);
/* Write and fsync. */
void show(int fd, const char *text);
void show_bytes(int fd, const void *bytes, size_t count);
/* The path of a file below the panel's folder in sysfs, and the number in it. */
char *text_attribute(const char *name);
long text_number(const char *name);
void stop_repairs(void);
/* What read() gives; overwritten by the next call. */
const char *text_read(int fd);

/*
 * Whether the glass looks like @text, whose rows may stop short. A custom glyph counts
 * if it has the dots that the font installed in the guest gives the character.
 */
bool glass_shows(const char *text);
/* The same, within @ms. Prints what it saw if not. */
bool wait_shown(const char *text, unsigned int ms);

/* Up to @size bytes of text, escape sequences and rubbish. Returns their number. */
size_t random_input(u64 *seed, char *out, size_t size);

#endif
