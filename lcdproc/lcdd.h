/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What LCDd 0.5 and a driver agree on; no package has its headers. LCDd finds a driver's
 * functions by name. The layout of its driver structure differs between versions that all
 * call themselves "0.5", so that stays opaque here.
 */
#ifndef LCDPROC_LCDD_H
#define LCDPROC_LCDD_H

#define FOR_LCDD	__attribute__((visibility("default")))

struct lcdd_driver;

#define LCDD_ERROR	1
#define LCDD_WARNING	2
#define LCDD_NOTICE	3

/* The colon among the big digits */
#define LCDD_COLON	10

enum lcdd_cursor {
	LCDD_CURSOR_OFF = 0,
	LCDD_CURSOR_ON = 1,
	LCDD_CURSOR_BLOCK = 4,
	LCDD_CURSOR_UNDER = 5,
};

enum lcdd_icon {
	LCDD_BLOCK = 0x100,
	LCDD_HEART_OPEN = 0x108, LCDD_HEART_FILLED,
	LCDD_UP = 0x110, LCDD_DOWN, LCDD_LEFT, LCDD_RIGHT,
	LCDD_BOX_OFF = 0x120, LCDD_BOX_ON, LCDD_BOX_GREY,
	LCDD_SELECTOR_AT_LEFT = 0x128, LCDD_SELECTOR_AT_RIGHT,
	LCDD_ELLIPSIS = 0x130,
	/* These take two cells. */
	LCDD_STOP = 0x200, LCDD_PAUSE, LCDD_PLAY, LCDD_PLAY_BACK, LCDD_FORWARD, LCDD_REWIND,
	LCDD_NEXT, LCDD_PREVIOUS, LCDD_RECORD,
};

/* LCDd exports these to its drivers. */
__attribute__((format(printf, 2, 3))) void report(int level, const char *format, ...);
const char *config_get_string(const char *section, const char *key, int skip, const char *otherwise);
short config_get_bool(const char *section, const char *key, int skip, short otherwise);
long config_get_int(const char *section, const char *key, int skip, long otherwise);

#endif
