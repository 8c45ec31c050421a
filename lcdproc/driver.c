// SPDX-License-Identifier: GPL-2.0
/*
 * LCDd's driver for /dev/lcdN. Each of LCDd's frames is one write() of the whole screen,
 * and the kernel sends the panel only what has changed.
 */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <auxlcd/text-ioctl.h>

#include "frame.h"
#include "keys.h"
#include "sysfs.h"

#define GLYPH_0		"\uf000"
/* Three bytes a cell, the strokes' definitions and the cursor's moves */
#define FRAME_BYTES	(3 * MAX_ROWS * MAX_COLUMNS + 256)

enum light { LIGHT_UNKNOWN, LIGHT_OFF, LIGHT_ON };

FOR_LCDD char *api_version = "0.5";
FOR_LCDD char *symbol_prefix = "auxlcd_";
FOR_LCDD int stay_in_foreground;
FOR_LCDD int supports_multiple;

static char path[PATH_MAX];
static int fd = -1;
static struct frame frame;
/* The light is switched only when LCDd changes its mind, so others may switch it too. */
static enum light light_wanted, light_sent;
static bool takes_utf8, reads_keys, grabs_keys;

/* Returns what is wrong, or NULL. */
static const char *open_panel(void)
{
	fd = open(path, O_RDWR | O_CLOEXEC | O_NOCTTY);
	if (fd < 0)
		return errno == EACCES ? "permission denied; join the group video" : strerror(errno);
	light_sent = LIGHT_UNKNOWN;
	if (ioctl(fd, AUXLCD_TEXT_CELLS, 'a') == 1)
		return NULL;
	close(fd);
	fd = -1;
	return "not a terminal of auxlcd's, such as /dev/lcd0";
}

/* A blank screen reads back in full, and a glyph as itself if the panel's font has any. */
static const char *measure_panel(void)
{
	static const char probe[] = "\033c" GLYPH_0;
	char screen[FRAME_BYTES] = "";

	if (write(fd, probe, strlen(probe)) < 0 || pread(fd, screen, sizeof(screen) - 1, 0) < 0)
		return strerror(errno);
	frame = (struct frame){ .has_glyphs = !strncmp(screen, GLYPH_0, strlen(GLYPH_0)) };
	frame.columns = strcspn(screen, "\n") - (frame.has_glyphs ? strlen(GLYPH_0) - 1 : 0);
	for (const char *c = screen; *c; c++)
		frame.rows += *c == '\n';
	if (!frame.rows || frame.rows > MAX_ROWS || frame.columns > MAX_COLUMNS)
		return "the panel is too large";
	frame_clear(&frame);
	return NULL;
}

FOR_LCDD void auxlcd_close(struct lcdd_driver *driver)
{
	if (fd >= 0)
		close(fd);
	fd = -1;
	keys_close();
}

static void configure_level(const char *key, enum level level)
{
	long promille = config_get_int("auxlcd", key, 0, -1);

	if (promille >= 0 && (promille > 1000 || sysfs_set_level(fd, level, promille)))
		report(LCDD_WARNING, "auxlcd: %s: %s cannot be set to %ld", path, key, promille);
}

static void configure(void)
{
	takes_utf8 = config_get_bool("auxlcd", "UTF8", 0, false);
	reads_keys = config_get_bool("auxlcd", "Keys", 0, false);
	grabs_keys = config_get_bool("auxlcd", "GrabKeys", 0, false);
	configure_level("Brightness", BRIGHTNESS);
	configure_level("Contrast", CONTRAST);
}

FOR_LCDD int auxlcd_init(struct lcdd_driver *driver)
{
	const char *fault;

	snprintf(path, sizeof(path), "%s", config_get_string("auxlcd", "Device", 0, "/dev/lcd0"));
	fault = open_panel();
	if (!fault)
		fault = measure_panel();
	if (!fault) {
		configure();
		return 0;
	}
	report(LCDD_ERROR, "auxlcd: %s: %s", path, fault);
	auxlcd_close(driver);
	return -1;
}

/* A panel that has been unbound is taken up again when it is back. */
FOR_LCDD void auxlcd_flush(struct lcdd_driver *driver)
{
	char bytes[FRAME_BYTES];
	FILE *out;
	long length;

	if (fd < 0) {
		if (open_panel())
			return;
		report(LCDD_NOTICE, "auxlcd: %s is back", path);
	}

	out = fmemopen(bytes, sizeof(bytes), "w");
	if (!out)
		return;
	frame_print(&frame, out);
	if (light_wanted != light_sent)
		fputs(light_wanted == LIGHT_ON ? "\033[L+" : "\033[L-", out);
	length = ftell(out);
	fclose(out);

	if (write(fd, bytes, length) == length) {
		light_sent = light_wanted;
	} else if (errno != EINTR) {
		report(LCDD_ERROR, "auxlcd: %s: %s", path, strerror(errno));
		auxlcd_close(driver);
	}
}

FOR_LCDD const char *auxlcd_get_info(struct lcdd_driver *driver)
{
	return "auxlcd text panel";
}

FOR_LCDD int auxlcd_width(struct lcdd_driver *driver)
{
	return frame.columns;
}

FOR_LCDD int auxlcd_height(struct lcdd_driver *driver)
{
	return frame.rows;
}

FOR_LCDD int auxlcd_cellwidth(struct lcdd_driver *driver)
{
	return CELL_WIDTH;
}

FOR_LCDD int auxlcd_cellheight(struct lcdd_driver *driver)
{
	return CELL_HEIGHT;
}

FOR_LCDD void auxlcd_clear(struct lcdd_driver *driver)
{
	frame_clear(&frame);
}

static int cells_of(char32_t character)
{
	return ioctl(fd, AUXLCD_TEXT_CELLS, (unsigned long)character);
}

FOR_LCDD void auxlcd_string(struct lcdd_driver *driver, int x, int y, const char *text)
{
	if (takes_utf8)
		frame_utf8(&frame, x, y, text, cells_of);
	else
		frame_text(&frame, x, y, text);
}

FOR_LCDD void auxlcd_chr(struct lcdd_driver *driver, int x, int y, char c)
{
	frame_text(&frame, x, y, (char[]){ c, '\0' });
}

/* LCDd makes the heartbeat of two of these. */
FOR_LCDD int auxlcd_icon(struct lcdd_driver *driver, int x, int y, int icon)
{
	return frame_icon(&frame, x, y, icon) ? 0 : -1;
}

FOR_LCDD void auxlcd_hbar(struct lcdd_driver *driver, int x, int y, int cells, int promille,
			  int pattern)
{
	frame_bar_right(&frame, x, y, cells, promille);
}

FOR_LCDD void auxlcd_vbar(struct lcdd_driver *driver, int x, int y, int cells, int promille,
			  int pattern)
{
	frame_bar_up(&frame, x, y, cells, promille);
}

FOR_LCDD void auxlcd_num(struct lcdd_driver *driver, int x, int digit)
{
	frame_big_digit(&frame, x, digit);
}

FOR_LCDD void auxlcd_cursor(struct lcdd_driver *driver, int x, int y, int cursor)
{
	frame.cursor = cursor;
	frame.cursor_x = x;
	frame.cursor_y = y;
}

FOR_LCDD void auxlcd_backlight(struct lcdd_driver *driver, int on)
{
	light_wanted = on ? LIGHT_ON : LIGHT_OFF;
}

FOR_LCDD const char *auxlcd_get_key(struct lcdd_driver *driver)
{
	return reads_keys && fd >= 0 ? keys_next(fd, grabs_keys) : NULL;
}

/* LCDd also has a brightness for a light that is off. Here that is always 0. */
FOR_LCDD int auxlcd_get_brightness(struct lcdd_driver *driver, int on)
{
	int promille = sysfs_get_level(fd, BRIGHTNESS);

	return !on ? 0 : promille < 0 ? 1000 : promille;
}

FOR_LCDD void auxlcd_set_brightness(struct lcdd_driver *driver, int on, int promille)
{
	if (on)
		sysfs_set_level(fd, BRIGHTNESS, promille);
}

FOR_LCDD int auxlcd_get_contrast(struct lcdd_driver *driver)
{
	int promille = sysfs_get_level(fd, CONTRAST);

	return promille < 0 ? 500 : promille;
}

FOR_LCDD void auxlcd_set_contrast(struct lcdd_driver *driver, int promille)
{
	sysfs_set_level(fd, CONTRAST, promille);
}
