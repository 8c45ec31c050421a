// SPDX-License-Identifier: GPL-2.0
/* Finds a panel's dimmer, contrast and buttons. */
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "sysfs.h"

#define ST7032_CONTRAST_MAX	63

struct setting {
	const char *file;
	int least, most;
};

static int open_beside(int panel, const char *name, int flags)
{
	char path[PATH_MAX];
	struct stat node;

	if (fstat(panel, &node))
		return -1;
	snprintf(path, sizeof(path), "/sys/dev/char/%u:%u/%s", major(node.st_rdev),
		 minor(node.st_rdev), name);
	return open(path, flags | O_CLOEXEC);
}

/* Closes @fd, which may be -1. */
static bool read_and_close(int fd, void *bytes, size_t size)
{
	bool worked = fd >= 0 && read(fd, bytes, size) > 0;

	if (fd >= 0)
		close(fd);
	return worked;
}

static int read_number(int panel, const char *name)
{
	char text[16] = "";

	return read_and_close(open_beside(panel, name, O_RDONLY), text, sizeof(text) - 1) ?
	       atoi(text) : -1;
}

/* A light is never dimmed to 0, which would switch it off behind LCDd's back. */
static struct setting find_setting(int panel, enum level level)
{
	int most;

	if (level == CONTRAST)
		return (struct setting){ "device/contrast", 0, ST7032_CONTRAST_MAX };
	most = read_number(panel, "device/backlight0/max_brightness");
	if (most > 1)
		return (struct setting){ "device/backlight0/brightness", 1, most };
	return (struct setting){ "backlight/brightness", 1,
				 read_number(panel, "backlight/max_brightness") };
}

int sysfs_get_level(int panel, enum level level)
{
	struct setting setting = find_setting(panel, level);
	int value = setting.most > 1 ? read_number(panel, setting.file) : -1;

	return value < 0 ? -1 : (1000LL * value + setting.most / 2) / setting.most;
}

int sysfs_set_level(int panel, enum level level, int promille)
{
	struct setting setting = find_setting(panel, level);
	int value = (MIN(MAX(promille, 0), 1000) * (long long)setting.most + 500) / 1000;
	int fd = setting.most > 1 ? open_beside(panel, setting.file, O_WRONLY) : -1, written;

	if (fd < 0)
		return -1;
	written = dprintf(fd, "%d\n", MAX(value, setting.least));
	close(fd);
	return written < 0 ? -1 : 0;
}

/* The buttons' node in the device tree has the panel's phandle in "auxlcd,panel". */
int sysfs_open_buttons(int panel)
{
	unsigned int phandle = 0, owner;
	char path[PATH_MAX];
	glob_t found;
	int fd = -1;

	if (!read_and_close(open_beside(panel, "device/of_node/phandle", O_RDONLY), &phandle,
			    sizeof(phandle)) ||
	    glob("/sys/class/input/event*", 0, NULL, &found))
		return -1;
	for (size_t i = 0; i < found.gl_pathc && fd < 0; i++) {
		snprintf(path, sizeof(path), "%s/device/device/of_node/auxlcd,panel", found.gl_pathv[i]);
		if (!read_and_close(open(path, O_RDONLY | O_CLOEXEC), &owner, sizeof(owner)) ||
		    owner != phandle)
			continue;
		snprintf(path, sizeof(path), "/dev/input/%s", basename(found.gl_pathv[i]));
		fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	}
	globfree(&found);
	return fd;
}
