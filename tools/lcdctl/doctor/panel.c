// SPDX-License-Identifier: GPL-2.0
/* The checks of a panel that runs: its counters, its backlights, and access. */
#include <grp.h>
#include <sys/stat.h>
#include <unistd.h>

#include "doctor.h"
#include "controls/keys.h"

static const struct counter {
	const char *name, *meaning, *advice;
	const char *part;	/* a counter of some of the same events, which has its own advice */
} counters[] = {
	{ "late_rows", "late rows, which lasted over 1.2 ms",
	  "a few only make the glass flicker; the log names the program that the kernel worked for. "
	  "If there are many, shorten row_period_us. On SPI, raise speed, or set core_freq_min in config.txt." },
	{ "resent_packets", "packets that slipped, and were sent again",
	  "a few do no harm. If the number keeps growing, raise period_ns." },
	{ "clock_gaps", "clock gaps of over 20 us, which can harm the display",
	  "use the PWM wiring, auxlcd-lcdot24, in place of SPI." },
	{ "delay_faults", "dark spells, as a row waited over 4 ms for other work of the kernel",
	  "the wires are fine, and the glass was protected. The log names the program that the kernel "
	  "worked for. A kernel with CONFIG_PREEMPT avoids this." },
	{ "faults", "failed attempts to drive the panel",
	  "see what the kernel's log says of it, and check its wires.", "delay_faults" },
	{ "errors", "failed transfers", "check the wires of its bus, and its supply." },
};

static unsigned long long read_counter(const char *folder, const char *name)
{
	return strtoull(read_attribute(folder, name), NULL, 10);
}

static void check_counters(const struct panel *panel)
{
	const char *folder = format("%s/statistics", panel->sysfs);
	const char *worst = read_attribute(folder, "worst_row_period_us");

	if (*worst)
		fact("Its longest row took %s us.", worst);
	for (const struct counter *c = counters; c < counters + ARRAY_SIZE(counters); c++) {
		unsigned long long count = read_counter(folder, c->name);
		unsigned long long part = c->part ? read_counter(folder, c->part) : 0;

		if (count > part) {
			problem("%s: %llu.", c->meaning, count - part);
			advice("%s", c->advice);
		}
	}
}

static void check_backlights(const struct panel *panel, const char *node)
{
	int named = 0, linked = 0;
	const char *missing = NULL;
	long phandle;

	for (char **link = list_files(format("%s/backlight[0-9]*", panel->device)); *link; link++)
		linked += exists(*link);
	for (int i = 0; i < panel->modules; i++)
		named += read_cell(node, "leds", i, 0) > 0;
	if (linked >= named)
		return;

	for (int i = 0; !missing && (phandle = read_cell(node, "leds", i, -1)) >= 0; i++)
		missing = missing_supplier(phandle);
	problem("%d of its %d backlights are missing%s%s.", named - linked, named,
		missing ? ": they need " : "", missing ?: "");
	advice("see that the backlights' driver binds; they then attach by themselves.");
}

static bool is_for_video(const char *path, int mode)
{
	const struct group *video = getgrnam("video");
	struct stat status;

	return video && !stat(path, &status) && status.st_gid == video->gr_gid &&
	       status.st_mode & (mode == W_OK ? S_IWGRP : S_IRGRP);
}

/* Returns whether there was something to say. */
static bool check_access(const char *path, int mode)
{
	if (!exists(path)) {
		problem("%s is missing.", path);
		advice("in a container, pass the node in.");
	} else if (!access(path, mode)) {
		if (geteuid() || is_for_video(path, mode))
			return false;
		fact("The group video may not use %s, so udev has not applied 72-auxlcd.rules.", path);
	} else if (is_for_video(path, mode)) {
		problem("you have no permission to use %s.", path);
		advice("run \"sudo adduser $USER video\", and log in again.");
	} else {
		problem("you have no permission to use %s, nor has the group video.", path);
		advice("install 72-auxlcd.rules, as \"sudo make install\" does, and reboot.");
	}
	return true;
}

static void describe_panel(const struct panel *panel, const char *device, const char *node)
{
	const char *driver = link_name(device, "driver");

	if (panel->is_virtual) {
		fact("It is a virtual panel of %dx%d, with no hardware.", panel->width, panel->height);
		return;
	}
	fact("It is a %dx%d %s at %s, and %s drives it.", panel->width, panel->height, panel->type,
	     *node ? node_path(node) : link_name(device, ".."), driver);
	if (starts_with(driver, "auxlcd-hd44780"))
		fact("A Python script for RPLCD or I2C_LCD_driver finds it busy (EBUSY), until its import is "
		     "\"from auxlcd.rplcd import CharLCD\" or \"from auxlcd import I2C_LCD_driver\".");
}

void check_panel(const struct panel *panel)
{
	const char *device = real_path(panel->device), *node = node_of(device);
	char **lights = list_files(format("%s/backlight[0-9]*/brightness", panel->device));

	heading("%s%s%s", panel->name, *panel->label ? ", " : "", panel->label);
	describe_panel(panel, device, node);
	if (*node)
		check_supply(node, device);
	check_counters(panel);
	if (*node)
		check_backlights(panel, node);
	if (!check_access(panel->node, W_OK))
		while (*lights && !check_access(*lights, W_OK))
			lights++;
	quote_log(format(" %s: ", basename(device)));
}

void check_keys(void)
{
	for (char **folder = find_key_devices(); *folder; folder++) {
		const char *node = format("/dev/input/%s", basename(*folder));
		const char *owner = node_of(format("%s/device/device", *folder));

		heading("%s", basename(*folder));
		fact("It has the keys of %s.", *owner ? node_path(owner) : "a virtual panel");
		check_access(node, R_OK);
	}
}
