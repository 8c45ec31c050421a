// SPDX-License-Identifier: GPL-2.0
/* Looks the running system over. Calls go from here to the checks, and from all to report.c. */
#include <sys/utsname.h>

#include "commands.h"
#include "doctor.h"

static bool is_report;

static void describe_system(void)
{
	const char *model = read_attribute(TREE_ROOT, "model");
	struct utsname system;

	uname(&system);
	printf("auxlcd %s, Linux %s (%s, %zu-bit programs)%s%s\n", VERSION, system.release,
	       system.machine, 8 * sizeof(long), *model ? ", " : "", model);
}

/* An upgrade leaves the old drivers loaded, since unloading one can harm its panel. */
static void check_modules(void)
{
	heading("The drivers");
	for (char **folder = list_files("/sys/module/auxlcd_*"); *folder; folder++) {
		char *installed = run_program((const char *[]){ "modinfo", "-F", "srcversion",
								basename(*folder), NULL });

		if (!installed || !*installed || !exists(format("%s/initstate", *folder)) ||
		    !strcmp(strsep(&installed, "\n"), read_attribute(*folder, "srcversion")))
			continue;
		problem("the loaded %s is not the one that is installed, as after an upgrade.",
			basename(*folder));
		advice("reboot.");
		return;
	}
}

static void check_nodes(void)
{
	const char *file = plain_file_for_node();

	if (!file)
		return;
	heading("%s", file);
	problem("it is a plain file, which something wrote before the panel's node was there.");
	advice("udev replaces it when the panel comes. If the panel is there, remove it and reboot. "
	       "Have the writer wait with \"udevadm wait %s\".", file);
}

static void run_doctor(struct panel *unused, const char *argument)
{
	int devices;

	if (is_report)
		hide_identity();
	describe_system();
	check_config();
	check_modules();
	check_nodes();
	devices = check_binding();
	for (const struct panel *panel = find_panels(); panel; panel = panel->next)
		check_panel(panel);
	check_keys();

	if (!devices && (!find_panels() || find_panels()->is_virtual)) {
		heading("The device tree");
		problem("it has no panel.");
		advice("for an I2C module, run \"sudo lcdctl setup\". Otherwise "
		       "add the panel's dtoverlay= line to /boot/firmware/config.txt, and reboot. "
		       "If it is there, \"sudo vclog --msg\" tells why the firmware refused it.");
	}
	if (is_report)
		print_details();
	if (print_verdict())
		exit(EXIT_FAILURE);
}

static const struct option report_option = {
	"report", NULL, "add all that a bug report needs", .flag = &is_report,
};

const struct command doctor_command = {
	.name = "doctor",
	.summary = "say what is wrong with the set-up, and what to do",
	.run = run_doctor,
	.flags = NOT_IN_BATCH | REFUSES_JSON,
	.options = OPTIONS(&report_option),
};
