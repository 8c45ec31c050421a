// SPDX-License-Identifier: GPL-2.0
/* The check for an LB524: nobody else may send to its port, as any byte could be a code that crashes it. */
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "doctor/doctor.h"
#include "preflight.h"

static void object_to_console(const char *cause, const char *cure)
{
	object("%s puts a console on its port. First %s, and reboot", cause, cure);
}

void check_lb524(const struct panel *panel)
{
	if (!*node_of(panel->device))
		die("%s is attached already; end \"lcdctl attach\", and name its port", panel->name);
	printf("%s is for an LB524. It must not be connected yet.\n"
	       "The driver has its UART, which therefore has no tty for a getty or another program to open.\n",
	       panel->name);
	find_consoles(parent_node(node_of(panel->device)), object_to_console);
}

static void check_console(const char *name)
{
	const char *active = read_attribute("/sys/class/tty/console", "active");
	const char *words = format(" %s ", read_attribute("/proc", "cmdline"));

	if (strstr(format(" %s ", active), format(" %s ", name)) ||
	    strstr(words, format(" console=%s ", name)) || strstr(words, format(" console=%s,", name)))
		object_to_console("the kernel's command line",
				  "take the serial console= out of /boot/firmware/cmdline.txt");
}

/* A getty that is enabled comes back at the next boot, even if none runs now. */
static void check_getty(const char *name)
{
	char **units = list_files(format("/{etc/systemd/system,run/systemd/generator}/*.wants/*getty@%s.service", name));
	bool is_masked = *units && !strcmp(link_name("/etc/systemd/system", basename(*units)), "null");

	if (*units && !is_masked)
		object("a getty is enabled on its port. First run \"sudo systemctl mask --now %s\"", basename(*units));
}

static bool has_open(const char *process, dev_t port)
{
	struct stat status;

	for (char **file = list_files(format("%s/fd/*", process)); *file; file++)
		if (!stat(*file, &status) && S_ISCHR(status.st_mode) && status.st_rdev == port)
			return true;
	return false;
}

static void check_users(dev_t port)
{
	if (geteuid()) {
		object("only root can see who else has its port open. Run this with sudo");
		return;
	}
	for (char **process = list_files("/proc/[0-9]*"); *process; process++)
		if (atoi(basename(*process)) != getpid() && has_open(*process, port))
			object("%s (process %s) has its port open. First stop that, for good",
			       read_attribute(*process, "comm"), basename(*process));
}

const char *serial_port_name(const char *path)
{
	struct stat status;
	const char *folder;

	if (stat(path, &status))
		die_errno("%s", path);
	folder = real_path(format("/sys/dev/char/%u:%u", major(status.st_rdev), minor(status.st_rdev)));
	if (!S_ISCHR(status.st_mode) || strcmp(link_name(folder, "subsystem"), "tty") ||
	    !exists(format("%s/device", folder)))
		die("%s is not a serial port", path);
	return basename(folder);
}

void check_port(const char *path)
{
	const char *name = serial_port_name(path);
	struct stat status;

	if (stat(path, &status))
		die_errno("%s", path);
	check_console(name);
	check_getty(name);
	check_users(status.st_rdev);
}
