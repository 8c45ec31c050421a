// SPDX-License-Identifier: GPL-2.0
/* Reading config.txt, and adding a line to it. */
#include <fcntl.h>
#include <unistd.h>

#include "base/devicetree.h"
#include "setup.h"

/* Ubuntu, too, has config.txt in the first of these. */
const char *config_folder(void)
{
	return exists("/boot/firmware/config.txt") ? "/boot/firmware" : "/boot";
}

char *next_config_line(char **text)
{
	char *line = strsep(text, "\n");
	size_t length;

	if (!line)
		return NULL;
	length = strcspn(line, "\r");
	while (length && strchr(" \t", line[length - 1]))
		length--;
	line[length] = '\0';
	return line + strspn(line, " \t");
}

/* Whether the lines after a filter such as "[pi4]" are sure to apply to this machine. */
static bool filter_applies(const char *filter)
{
	static const char *const chips[][2] = {
		{ "[pi3]", "brcm,bcm2837" }, { "[pi4]", "brcm,bcm2711" }, { "[pi5]", "brcm,bcm2712" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(chips); i++)
		if (!strcmp(filter, chips[i][0]))
			return is_compatible(TREE_ROOT, chips[i][1]);
	return !strcmp(filter, "[all]");
}

/* What tells one module's line from another's: the overlay, the bus and the address. */
static char *identity_of(const char *line)
{
	char *rest = format("%s", line), *name = strsep(&rest, ",");
	const char *bus = "", *address = "";

	for (const char *word; (word = strsep(&rest, ","));) {
		if (starts_with(word, "i2c") && strcmp(word, "i2c1"))
			bus = word;
		if (starts_with(word, "addr="))
			address = word;
	}
	for (const struct module_kind *kind = module_kinds; kind->name; kind++)
		if (*address && starts_with(format("dtoverlay=%s,", kind->overlay), format("%s,", name)) &&
		    strtol(address + strlen("addr="), NULL, 0) == kind->usual_address)
			address = "";
	return format("%s %s %lx", name, bus, *address ? strtol(address + strlen("addr="), NULL, 0) : 0);
}

/* A power cut leaves either the old file or the new one. */
static void replace_file(const char *path, const char *text)
{
	const char *new = format("%s.auxlcd-new", path);
	int fd = open(new, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0644);

	if (fd < 0 || write(fd, text, strlen(text)) != (ssize_t)strlen(text) || fsync(fd) ||
	    rename(new, path) || syncfs(fd)) {
		const char *why = format("%m");

		unlink(new);
		die("cannot write %s: %s", path, why);
	}
	close(fd);
}

bool add_config_line(const char *wanted)
{
	const char *path = format("%s/config.txt", config_folder()), *filter = "[all]", *end, *new = NULL;
	char *old = read_file(path, NULL), *copy, *rest;

	if (!old)
		die_errno("%s", path);
	if (strlen(wanted) > CONFIG_LINE_LIMIT)
		die("the firmware reads only %d characters of a line; add this one yourself, with some "
		    "parameters on a dtparam= line below it", CONFIG_LINE_LIMIT);

	end = strstr(old, "\r\n") ? "\r\n" : "\n";
	copy = format("%s", old);
	rest = copy;
	for (const char *line; (line = next_config_line(&rest));) {
		if (*line == '[')
			filter = line;
		if (!filter_applies(filter) || strcmp(identity_of(line), identity_of(wanted)))
			continue;
		if (!strcmp(line, wanted))
			return false;
		new = format("%.*s%s%s", (int)(line - copy), old, wanted, old + (line - copy) + strlen(line));
	}
	if (!new)
		new = format("%s%s%s%s%s", old, *old && old[strlen(old) - 1] != '\n' ? end : "",
			     strcmp(filter, "[all]") ? format("[all]%s", end) : "", wanted, end);

	replace_file(format("%s.auxlcd-backup", path), old);
	replace_file(path, new);
	return true;
}
