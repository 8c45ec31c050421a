// SPDX-License-Identifier: GPL-2.0
/*
 * What "lcdctl doctor --report" adds for a bug report. People post that in public, so it reads only
 * files and settings that are listed here. The screens' text and the serial numbers are in none.
 */
#include <fnmatch.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "doctor.h"
#include "setup/config.h"

#define PANEL_SETTINGS	"{asleep,character_rom,repair_interval_ms,backlight_timeout_ms,grey_levels,invert," \
			"supply_switch,contrast,clock_hz,row_period_us,statistics/*}"
#define BOOT_WORDS	"@(console|earlycon|isolcpus|nohz_full|preempt|maxcpus|threadirqs|fbcon|" \
			"dwc_otg.fiq_*|modprobe.blacklist)?(=*)"
#define CONFIG_SETTINGS	"@(arm_64bit|core_freq*|force_turbo|enable_uart|uart_2ndstage|gpio)=*"
/* Of other overlays' parameters, those that take a bus or a pin */
#define PARAMETERS	"@(i2c*|spi*|uart*|audio|i2s|*pin*|*gpio*|addr|baudrate|ctsrts)?(=*)"
#define LOG_LINES	40

static bool matches(const char *pattern, const char *text)
{
	return !fnmatch(pattern, text, FNM_EXTMATCH);
}

/* The words of @text that match @pattern, each after @separator. */
static char *matching_words(const char *text, const char *separator, const char *pattern)
{
	char *rest = format("%s", text), *kept = "";

	for (const char *word; (word = strsep(&rest, separator));)
		if (matches(pattern, word))
			kept = format("%s%s%s", kept, separator, word);
	return kept;
}

/* A label or a message could still repeat one of these. */
void hide_identity(void)
{
	const char *serial = read_attribute(TREE_ROOT, "serial-number");
	struct utsname system;

	uname(&system);
	/* The first is every new Pi's name, and is also in its drivers' names. */
	if (strcmp(system.nodename, "raspberrypi") && strcmp(system.nodename, "(none)")) {
		hide_word(format("%s", system.nodename));
		hide_word(format("%.*s", (int)strcspn(system.nodename, "."), system.nodename));
	}
	hide_word(serial);
	/* A Pi's documents use its last eight digits. */
	hide_word(serial + MAX((int)strlen(serial) - 8, 0));
}

static void describe_machine(void)
{
	const char *release = strstr(read_file("/etc/os-release", NULL) ?: "", "PRETTY_NAME=");
	long revision = read_cell(TREE_ROOT "/system", "linux,revision", 0, 0);
	struct utsname system;

	uname(&system);
	heading("The machine");
	if (release)
		fact("System: %.*s", (int)strcspn(strchr(release, '=') + 1, "\n"), strchr(release, '=') + 1);
	fact("Kernel: %s %s", system.release, system.version);
	fact("CPUs: %ld; pages of %ld bytes", sysconf(_SC_NPROCESSORS_ONLN), sysconf(_SC_PAGESIZE));
	if (revision)
		fact("Board revision: %lx", revision);
	fact("Of the command line:%s", matching_words(read_attribute("/proc", "cmdline"), " ", BOOT_WORDS));
}

static void describe_config(void)
{
	bool ours = false;

	heading("Other settings of config.txt that apply");
	for (const struct config_line *line = read_config().lines; line; line = line->next) {
		const char *overlay = overlay_value(line->text), *parameters = dtparam_value(line->text);

		if (line->applies == NEVER_APPLIES)
			continue;
		if (overlay)
			ours = starts_with(overlay, "auxlcd");
		if (overlay && !ours)
			fact("dtoverlay=%.*s%s", (int)strcspn(overlay, ",: "), overlay,
			     matching_words(overlay + strcspn(overlay, ",: "), ",", PARAMETERS));
		else if (parameters && !ours && *matching_words(parameters, ",", PARAMETERS))
			fact("dtparam=%s", matching_words(parameters, ",", PARAMETERS) + 1);
		else if (matches(CONFIG_SETTINGS, line->text))
			fact("%s", line->text);
	}
}

static void describe_drivers(void)
{
	char *builds = run_program((const char *[]){ "dkms", "status", "auxlcd", NULL });

	heading("The loaded drivers, and DKMS's builds");
	for (char **folder = list_files("/sys/module/{auxlcd_*,hd44780}"); *folder; folder++)
		fact("%s %s", basename(*folder), read_attribute(*folder, "srcversion"));
	for (const char *line; (line = strsep(&builds, "\n")) && *line;)
		fact("%s", line);
}

static void describe_buses(void)
{
	heading("The devices on I2C, SPI and UARTs");
	for (char **device = list_files("/sys/bus/{i2c,spi,serial}/devices/*"); *device; device++) {
		const char *node = node_of(*device), *driver = link_name(*device, "driver");
		long hertz = read_cell(node, "clock-frequency", 0, read_cell(node, "spi-max-frequency", 0, 0));

		fact("%s: %s%s%s%s", basename(*device), *node ? node_path(node) : "in no device tree",
		     hertz ? format(", %ld Hz", hertz) : "", *driver ? ", driven by " : "", driver);
	}
}

static void describe_panel(const struct panel *panel)
{
	const char *folders = strcmp(panel->sysfs, panel->device) ? format("{%s,%s}", panel->sysfs, panel->device) :
								    panel->sysfs;

	heading("The settings and counters of %s", panel->name);
	for (char **path = list_files(format("%s/" PANEL_SETTINGS, folders)); *path; path++)
		fact("%s: %s", basename(*path), read_attribute("", *path));
}

void print_details(void)
{
	describe_machine();
	describe_config();
	describe_drivers();
	describe_buses();
	for (const struct panel *panel = find_panels(); panel; panel = panel->next)
		describe_panel(panel);
	heading("The kernel's log");
	quote_log_lines("auxlcd", LOG_LINES);
	quote_log("voltage detected");
}
