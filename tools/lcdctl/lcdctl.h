/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What all of lcdctl shares. A command works its result out, and stages it; only then
 * is it sent to the panels. So a command that dies has changed nothing, and as its
 * memory is scratch memory, it has nothing to tidy up.
 */
#ifndef LCDCTL_H
#define LCDCTL_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <wchar.h>

#define EXIT_USAGE	2
#define ARRAY_SIZE(a)	(sizeof(a) / sizeof(*(a)))
#define PRINTF(n)	__attribute__((format(printf, n, n + 1)))
#define NORETURN	__attribute__((noreturn))

enum align { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT };
enum fit { FIT_CONTAIN, FIT_COVER, FIT_STRETCH };
enum dither { DITHER_PHOTOS, DITHER_ALWAYS, DITHER_NEVER };
enum treatment { TREAT_AUTO, TREAT_ICON, TREAT_SILHOUETTE, TREAT_LINE_ART, TREAT_PHOTO };

struct size {
	int width, height;
};

/*
 * The values of the options that more than one file reads. A command keeps those of its other
 * options in its own file. cli/option.h says how an option is described.
 */
struct options {
	const char *panel, *font, *language;
	int row;		/* from 1; 0 if not given */
	int module;		/* the highest that is named, from 0; -1 for the whole chain */
	int step_ms, count;	/* 0 if not given */
	int align;		/* an enum align; -1 if not given */
	int fit;		/* an enum fit */
	int dither;		/* an enum dither */
	int treatment;		/* an enum treatment */
	bool json, invert, follow;
	bool in_batch;
};

extern struct options options;

/* base/error.c */
NORETURN PRINTF(2) void stop(int status, const char *fmt, ...);
#define die(...)		stop(EXIT_FAILURE, __VA_ARGS__)
#define die_errno(fmt, ...)	stop(EXIT_FAILURE, fmt ": %m", ##__VA_ARGS__)
#define die_usage(...)		stop(EXIT_USAGE, __VA_ARGS__)

/* Returns 0, or the status that @action died with; last_error() then says why. */
int catch_stop(void (*action)(void *data), void *data);
const char *last_error(void);

/* base/memory.c: scratch memory is zeroed, and lasts until the innermost attempt() ends. */
void *allocate(size_t count, size_t size);
PRINTF(1) char *format(const char *fmt, ...);
const void *scratch_mark(void);
void scratch_release(const void *mark);
/* catch_stop(), and then free the scratch memory that @action took. */
int attempt(void (*action)(void *data), void *data);
/* realloc() that dies when memory runs out. It is for memory that outlasts a command. */
void *reallocate(void *old, size_t count, size_t size);

/* base/util.c */
bool starts_with(const char *text, const char *start);
long parse_number(const char *what, const char *text, long least, long most);
bool parse_percent(const char *text, double *percent);
/* "a, b or c", from @words, which ends in NULL */
char *list_of_choices(const char *const *words);
wchar_t *printable(const char *text, bool keep_lines);
char *json_string(const char *text);
void flush_output(void);
int64_t now_ms(void);

/* base/program.c: @words ends in NULL. Returns what the program printed, or NULL if it failed. */
char *run_program(const char *const *words);
/* Loads our kernel module @name, unless @sign_of_it exists. @command, which needs root, is for messages. */
void load_module(const char *name, const char *sign_of_it, const char *command);
/* Gives udev a moment to give new nodes to their group. */
void wait_for_udev(void);

/* base/files.c */
char *read_file(const char *path, size_t *size);
char *read_attribute(const char *folder, const char *name);
void write_attribute(const char *folder, const char *name, const char *value);
NORETURN void die_denied(const char *path);
void check_writable(const char *path);
bool exists(const char *path);
char *real_path(const char *path);
char *link_name(const char *folder, const char *name);
char **list_files(const char *pattern);
void save_file(const char *path, const void *bytes, size_t size);

/* base/input.c: text from a file or a pipe, as UTF-8 with "\n" for every kind of line end. */
struct input;

struct input *open_input(const char *path);
void close_input(struct input *input);
/* Returns the next byte, or EOF. */
int read_input(struct input *input);
bool input_is_buffered(const struct input *input);
bool wait_for_input(const struct input *input, int ms);
char *read_argument(void);
/* @bytes as UTF-8. Those that are not valid as such are taken for Windows-1252, as a node does. */
char *as_utf8(const char *bytes);

/* cli/follow.c: calls @show for each line of standard input that the glass has time for. */
void follow_input(void (*show)(const char *line, void *data), void *data);

/* base/words.c */
int split_words(const char *line, char **words);

/* base/plugin.c: if the plugin or one of its libraries is missing, the first gives NULL, and the second dies. */
void *optional_plugin_function(const char *plugin, const char *name);
void *plugin_function(const char *plugin, const char *name);

#endif
