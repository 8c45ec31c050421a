// SPDX-License-Identifier: GPL-2.0
/* Puts pictures on a terminal, each in place of the last. A pipe gets them one after another. */
#include <limits.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "watch.h"

#define OWN_SCREEN	"\033[?1049h\033[?25l\033[?7l"
#define USUAL_SCREEN	"\033[m\033[?7h\033[?25h\033[?1049l"
#define BRAILLE_BLANK	0x2800
/* Glass that has no light is this grey, so that its dots can still be seen. */
#define UNLIT		0x58

static bool has_screen, has_keyboard;
static struct termios old_settings;
static char *text, *last_text;
static size_t text_size;

void leave_terminal(void)
{
	if (has_screen)
		fputs(USUAL_SCREEN, stdout);
	fflush(stdout);
	if (has_keyboard)
		tcsetattr(STDIN_FILENO, TCSAFLUSH, &old_settings);
	has_screen = has_keyboard = false;
}

void enter_terminal(void)
{
	has_screen = isatty(STDOUT_FILENO);
	has_keyboard = tcgetpgrp(STDIN_FILENO) == getpgrp() && !tcgetattr(STDIN_FILENO, &old_settings);
	atexit(leave_terminal);
	if (has_screen)
		fputs(OWN_SCREEN, stdout);
	if (has_keyboard) {
		struct termios settings = old_settings;

		settings.c_lflag &= ~(ICANON | ECHO);
		settings.c_cc[VMIN] = 1;
		settings.c_cc[VSUSP] = _POSIX_VDISABLE;
		tcsetattr(STDIN_FILENO, TCSANOW, &settings);
	}
}

struct view begin_view(void)
{
	struct view view = { open_memstream(&text, &text_size), { INT_MAX, INT_MAX } };
	struct winsize size = { };

	if (!view.out)
		die("out of memory");
	if (!has_screen)
		return view;
	/* A serial line knows no size. */
	ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);
	view.room = (struct size){ size.ws_col ?: 80, size.ws_row ?: 24 };
	view.has_colours = !*(getenv("NO_COLOR") ?: "");
	return view;
}

static void replace_screen(const char *lines, int rows)
{
	for (int row = 1, length; *lines && row <= rows; row++, lines += length + 1) {
		length = strcspn(lines, "\n");
		printf("\033[%dH%.*s\033[K", row, length, lines);
	}
	fputs("\033[J", stdout);
}

void show_view(struct view *view, bool even_if_same)
{
	bool is_new;

	if (fclose(view->out))
		die("out of memory");
	is_new = even_if_same || !last_text || strcmp(text, last_text);
	free(last_text);
	last_text = text;
	if (is_new && has_screen)
		replace_screen(text, view->room.height);
	else if (is_new)
		printf("%s\n", text);
	flush_output();
}

void begin_glass(const struct view *view, uint32_t rgb)
{
	if (!view->has_colours)
		return;
	fputs("\033[38;2;0;0;0;48;2", view->out);
	for (int shift = 16; shift >= 0; shift -= 8)
		fprintf(view->out, ";%u", UNLIT + (rgb >> shift & 0xff) * (255 - UNLIT) / 255);
	fputc('m', view->out);
}

void end_glass(const struct view *view)
{
	if (view->has_colours)
		fputs("\033[m", view->out);
}

void put_braille(const struct view *view, const struct picture *picture, int top)
{
	static const uint8_t bits[BRAILLE_HEIGHT][BRAILLE_WIDTH] = {
		{ 0x01, 0x08 }, { 0x02, 0x10 }, { 0x04, 0x20 }, { 0x40, 0x80 },
	};

	for (int left = 0; left < picture->width; left += BRAILLE_WIDTH) {
		wint_t pattern = BRAILLE_BLANK;

		for (int y = top; y < MIN(top + BRAILLE_HEIGHT, picture->height); y++)
			for (int x = left; x < MIN(left + BRAILLE_WIDTH, picture->width); x++)
				if (picture->pixels[y * picture->width + x] == BLACK)
					pattern |= bits[y - top][x - left];
		fprintf(view->out, "%lc", pattern);
	}
}
