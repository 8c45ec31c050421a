// SPDX-License-Identifier: GPL-2.0
/* Looking at the modelled glass. */
#include "rig.h"

#define POLL_MS	5

const struct glass *rig_glass(void)
{
	static struct glass glass;
	char *path = rig_file("glass");
	int fd = open(path, O_RDONLY);

	if (fd < 0 || read(fd, &glass, sizeof(glass)) <= 0)
		fail("%s: %m", path);
	close(fd);
	free(path);
	return &glass;
}

const char *glass_text(const struct glass *glass)
{
	static char text[GLASS_MAX_ROWS * (GLASS_MAX_COLUMNS * 3 + 1) + 1];
	char *end = text;

	for (u32 y = 0; y < glass->rows; y++) {
		for (u32 x = 0; x < glass->columns; x++)
			end = glass_utf8(end, glass->chars[y][x]);
		while (end > text && end[-1] == ' ')
			end--;
		*end++ = '\n';
	}
	while (end > text && end[-1] == '\n')
		end--;
	*end = '\0';
	return text;
}

static bool wait_for(bool (*matches)(const struct glass *, const void *), const void *wanted,
		     unsigned int ms)
{
	s64 deadline = now_ns() + ms * MS;

	for (unsigned int pause = POLL_MS; !matches(rig_glass(), wanted); pause += pause < 50) {
		if (now_ns() >= deadline)
			return false;
		sleep_ms(pause);
	}
	return true;
}

static bool has_text(const struct glass *glass, const void *text)
{
	return !strcmp(glass_text(glass), text);
}

static void print_text(const char *title, const char *text)
{
	char *rest = format("%s", text);

	printf("# %s:\n", title);
	while (rest)
		printf("#   |%s|\n", strsep(&rest, "\n"));
	fflush(stdout);
}

bool wait_text(const char *text, unsigned int ms)
{
	if (wait_for(has_text, text, ms))
		return true;
	print_text("wanted", text);
	print_text("the glass shows", glass_text(rig_glass()));
	return false;
}

static bool has_dots(const struct glass *glass, const void *dots)
{
	return !memcmp(glass->dots, dots, glass->width * glass->height);
}

static void print_dots(const u8 *dots, u32 count)
{
	for (u32 x = 0; x < count; x++)
		putchar(".12#"[dots[x] & GLASS_DARK]);
}

bool wait_dots(const u8 *dots, unsigned int ms)
{
	const struct glass *glass;
	u32 first = 0, left, top;

	if (wait_for(has_dots, dots, ms))
		return true;

	glass = rig_glass();
	while (first + 1 < glass->width * glass->height && dots[first] == glass->dots[first])
		first++;
	left = first % glass->width / GLASS_MODULE_WIDTH * GLASS_MODULE_WIDTH;
	left = left + GLASS_MODULE_WIDTH > glass->width ? glass->width - GLASS_MODULE_WIDTH : left;
	top = first / glass->width / GLASS_MODULE_HEIGHT * GLASS_MODULE_HEIGHT;
	printf("# wanted, and on the glass, from dot %u,%u:\n", left, top);
	for (u32 y = top; y < top + GLASS_MODULE_HEIGHT && y < glass->height; y++) {
		printf("# ");
		print_dots(dots + y * glass->width + left, GLASS_MODULE_WIDTH);
		putchar(' ');
		print_dots(glass->dots + y * glass->width + left, GLASS_MODULE_WIDTH);
		putchar('\n');
	}
	fflush(stdout);
	return false;
}
