/* SPDX-License-Identifier: GPL-2.0 */
/* For the programs that end the machine while dot panels are lit. */
#ifndef SELFTESTS_ENDING_H
#define SELFTESTS_ENDING_H

#include <sys/reboot.h>

#include "dots.h"

/* Light @rig, and expect its last words to match @regex. */
static inline void light_and_expect(const char *rig, const char *regex)
{
	if (!fb_shows_random(fb_up(rig), 1))
		fail("%s shows nothing", rig);
	/* A dying kernel prints with interrupts off before any driver hears of it. */
	rig_forgive("nkk-row-long");
	printf("EXPECT final %s: .*%s\n", rig, regex);
	fflush(stdout);
}

/* Panels whose supply has an enable line, which works however the end comes. */
static inline void light_panels_with_enable_lines(void)
{
	light_and_expect("nkk-spi", " vlc=0");
	light_and_expect("nkk-gpio", " vlc=0");
	light_and_expect("lcdot-slow", " vcc=0");
	light_and_expect("lcdot-spi", " vcc=0");
}

/* An orderly end switches regulators too. */
static inline void light_all_panels(void)
{
	light_and_expect("nkk-regulator", " vlc=0");
	light_panels_with_enable_lines();
}

#endif
