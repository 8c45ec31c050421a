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

/* Both chains must let go of their regulator before either stops its scan. */
static inline void light_two_chains_on_one_rail(void)
{
	rig_up("rail");
	rig_up("rail-nkk");
	light_and_expect("rail-nkk-spi", " vlc=0");
	light_and_expect("rail-nkk", " vlc=0");
}

static inline void light_a_max6957(void)
{
	rig_up("max6957-limited");
	set_led("/sys/class/leds/limited", "255 255 255");
	if (!wait_stat("blue_ua", 15000, SHOW_MS))
		fail("the LED stays dark");
	puts("EXPECT final max6957-limited: .* red_ua=0 green_ua=0 blue_ua=0");
	fflush(stdout);
}

#endif
