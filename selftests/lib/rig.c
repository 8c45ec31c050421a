// SPDX-License-Identifier: GPL-2.0
/* Rigs, their devices, and the verdict on a test. */
#include <glob.h>
#include <libgen.h>

#include "rig.h"

#define SECOND_CPU	"/sys/devices/system/cpu/cpu1/online"
#define SIM		"/sys/kernel/debug/auxlcd-sim"

static const char *rig = "(no rig)";
static const char *unbound_driver, *unbound_device;

void rig_select(const char *name)
{
	rig = strndup(name, strcspn(name, "/"));
}

static void set_second_cpu(bool online)
{
	if (!access(SECOND_CPU, F_OK))
		write_file(SECOND_CPU, online ? "1" : "0");
}

/* QEMU runs the CPUs in turn, and one that stands still cannot follow an LCDOT-24's clock. */
static bool needs_one_cpu(const char *name)
{
	glob_t found;

	return !glob(format("/proc/device-tree/rigs/%.*s/*/clock-sense-gpios",
			    (int)strcspn(name, "/"), name), 0, NULL, &found);
}

/* Whoever takes a panel without a supply switch off the bench pulls its plug first. */
static void pull_plugs(const char *rigs)
{
	glob_t found;

	if (glob(format(SIM "/%s/control", rigs), 0, NULL, &found))
		return;
	for (size_t i = 0; i < found.gl_pathc; i++)
		try_write_file(found.gl_pathv[i], "mains 0");
}

void rig_up(const char *name)
{
	if (needs_one_cpu(name))
		set_second_cpu(false);
	write_file(SIM "/rigs", format("up %s", name));
	rig_select(name);
}

void rig_down(const char *name)
{
	pull_plugs(name);
	write_file(SIM "/rigs", format("down %s", name));
}

char *rig_sysfs(const char *pattern)
{
	const char *mark = format("/%s:", rig);
	glob_t found;

	if (glob(format("/sys/class/%s", pattern), 0, NULL, &found))
		return NULL;
	for (size_t i = 0; i < found.gl_pathc; i++)
		if (strstr(realpath(found.gl_pathv[i], NULL) ?: "", mark))
			return found.gl_pathv[i];
	return NULL;
}

static char *class_device(const char *pattern)
{
	char *path = rig_sysfs(pattern);

	if (!path) {
		shell("dmesg | tail -n 5 | sed 's/^/# /'");
		fail("rig %s has no /sys/class/%s", rig, pattern);
	}
	return path;
}

char *rig_node(const char *pattern)
{
	char *name = strstr(read_file(format("%s/uevent", class_device(pattern))), "DEVNAME=");

	if (!name)
		fail("%s has no device node", pattern);
	name += strlen("DEVNAME=");
	return format("/dev/%.*s", (int)strcspn(name, "\n"), name);
}

int rig_open(const char *pattern, int flags)
{
	const char *node = rig_node(pattern);
	int fd = open(node, flags);

	if (fd < 0)
		fail("%s: %m", node);
	return fd;
}

void rig_unbind(const char *pattern)
{
	char *device = realpath(format("%s/device", class_device(pattern)), NULL);

	unbound_driver = device ? realpath(format("%s/driver", device), NULL) : NULL;
	if (!unbound_driver)
		fail("%s has no driver", pattern);
	unbound_device = basename(device);
	write_file(format("%s/unbind", unbound_driver), unbound_device);
}

int rig_bind(void)
{
	return try_write_file(format("%s/bind", unbound_driver), unbound_device);
}

char *rig_file(const char *name)
{
	return format(SIM "/%s/%s", rig, name);
}

s64 rig_stat(const char *key)
{
	char *stats = read_file(rig_file("stats")), *next = stats;
	size_t length = strlen(key);
	s64 value = 0;

	while (next && (strncmp(next, key, length) || next[length] != '=')) {
		next = strchr(next, ' ');
		next = next ? next + 1 : NULL;
	}
	if (next)
		value = strtoll(next + length + 1, NULL, 10);
	else if (!strchr(key, '-'))	/* a rule that is not listed was not broken */
		fail("rig %s has no stat %s", rig, key);
	free(stats);
	return value;
}

void rig_control(const char *key, s64 value)
{
	write_file(rig_file("control"), format("%s %lld", key, value));
}

void rig_forgive(const char *rule)
{
	rig_control(rule, 0);
}

void rig_enforce(const char *rule)
{
	rig_control(rule, 1);
}

void rig_switch_load(const char *rail, bool on)
{
	write_file(format("/sys/bus/platform/devices/%s:load/on", rail), on ? "1" : "0");
}

void bench_begin(void)
{
	/* A test that timed out had no chance to tidy up. */
	write_file(SIM "/rigs", "down");
	write_file(SIM "/verdict", "\n");
	set_second_cpu(true);
	if (shell("drivers"))
		fail("the drivers do not load");
}

bool bench_end(void)
{
	char *verdict;
	bool clean;

	pull_plugs("*");
	write_file(SIM "/rigs", "down");
	/* lcdctl loads these when it needs them, and they would keep the cores from being unloaded. */
	if (!access("/sys/module/auxlcd_virtual", F_OK))
		shell("rmmod auxlcd_virtual");
	if (!access("/sys/module/auxlcd_lb524_tty", F_OK))
		shell("rmmod auxlcd_lb524_tty");
	verdict = read_file(SIM "/verdict");
	clean = !*verdict;
	for (const char *line; (line = strsep(&verdict, "\n")) && *line;)
		printf("# broken rule: %s\n", line);
	return !shell("kernel-clean") && clean;
}
