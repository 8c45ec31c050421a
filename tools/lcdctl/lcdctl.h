/* SPDX-License-Identifier: GPL-2.0 */
/* Whatever goes wrong ends the program with one line, before the panel is touched. */
#ifndef LCDCTL_H
#define LCDCTL_H

#include <err.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

#define EXIT_USAGE	2
#define ARRAY_SIZE(a)	(sizeof(a) / sizeof(*(a)))

#define die(...)	errx(EXIT_FAILURE, __VA_ARGS__)
#define die_errno(...)	err(EXIT_FAILURE, __VA_ARGS__)
#define die_usage(...)	errx(EXIT_USAGE, __VA_ARGS__)

#define BLACK		0
#define WHITE		255

enum align { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT };
enum fit { FIT_CONTAIN, FIT_COVER, FIT_STRETCH };

struct options {
	const char *panel, *font;
	int row;		/* from 1; 0 if not given */
	int module;		/* from 0; -1 for the whole chain */
	int step_ms, count;
	int align, fit;
	bool json, invert, no_dither;
};

extern struct options options;

/* util.c */
void *allocate(size_t count, size_t size);
__attribute__((format(printf, 1, 2))) char *format(const char *fmt, ...);
long parse_number(const char *what, const char *text, long least, long most);
wchar_t *printable(const char *text, bool keep_lines);
void print_json_string(const char *text);

/* panel.c */
#define TEXT_PANEL	1
#define DOT_PANEL	2

struct panel {
	int kind;
	char *name, *node, *label, *type;
	char *sysfs;				/* the folder with its files */
	int width, height;			/* in characters or dots */
	int module_width, module_height, modules;
	int shades;
};

char *read_attribute(const char *folder, const char *name);
int find_panels(struct panel **panels);
const struct panel *choose_panel(int kinds);
int open_panel(const struct panel *panel, int flags);
void finish_panel(const struct panel *panel, int fd);

/* picture.c: grey pixels, row by row. */
struct picture {
	int width, height;
	uint8_t *pixels;
};

struct picture new_picture(int width, int height);
uint8_t luma(int red, int green, int blue);
void paste(struct picture *to, int left, int top, const struct picture *from);
struct picture fit_picture(const struct picture *from, int width, int height, enum fit fit);
void dither(struct picture *picture, int shades);

/* image.c and label.c */
struct picture load_image(const char *path);
struct picture draw_label(const char *text, int width, int height);

/* framebuffer.c: the part of the panel that --module chooses. */
struct area {
	int left, top, width, height;
};

struct area chosen_area(const struct panel *panel);
struct picture read_picture(const struct panel *panel);
void show_picture(const struct panel *panel, const struct picture *picture);

/* The commands. Those without an argument get NULL. */
void command_list(const struct panel *panel, const char *argument);
void command_counters(const struct panel *panel, const char *argument);
void command_screenshot(const struct panel *panel, const char *path);
void command_backlight(const struct panel *panel, const char *colour);
void text_pattern(const struct panel *panel);
void command_line(const struct panel *panel, const char *text);
void command_marquee(const struct panel *panel, const char *text);
void command_bar(const struct panel *panel, const char *percent);
void command_digits(const struct panel *panel, const char *text);
void dot_pattern(const struct panel *panel);
void command_image(const struct panel *panel, const char *path);
void command_label(const struct panel *panel, const char *text);

#endif
