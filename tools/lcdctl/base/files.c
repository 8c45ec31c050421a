// SPDX-License-Identifier: GPL-2.0
/* Small files, mostly those of sysfs. All that is returned is scratch memory. */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <grp.h>
#include <limits.h>
#include <sys/stat.h>
#include <unistd.h>

#include "lcdctl.h"

/* The content with a NUL after it, or NULL. @size may be NULL. */
char *read_file(const char *path, size_t *size)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	size_t length = 0, room = 256;
	ssize_t count;
	char *bytes;

	if (fd < 0)
		return NULL;
	bytes = allocate(room + 1, 1);
	while ((count = read(fd, bytes + length, room - length)) > 0) {
		length += count;
		if (length == room) {
			room *= 4;
			bytes = memcpy(allocate(room + 1, 1), bytes, length);
		}
	}
	close(fd);
	if (size)
		*size = length;
	return count < 0 ? NULL : bytes;
}

/* The first line of a file, or "" if there is none. */
char *read_attribute(const char *folder, const char *name)
{
	char *text = read_file(format("%s/%s", folder, name), NULL) ?: allocate(1, 1);

	text[strcspn(text, "\n")] = '\0';
	return text;
}

static bool is_in_video(void)
{
	const struct group *video = getgrnam("video");

	return video && (getegid() == video->gr_gid || group_member(video->gr_gid));
}

/* A member of the group video lacks permission only if udev has not given the file to that. */
static bool udev_is_at_fault(const char *path)
{
	const struct group *video = getgrnam("video");
	struct stat status;

	return is_in_video() && !stat(path, &status) && status.st_gid != video->gr_gid;
}

void die_denied(const char *path)
{
	if (udev_is_at_fault(path))
		die("%s: permission denied; udev has not given it to the group video", path);
	die("%s: permission denied; join the group video", path);
}

void check_writable(const char *path)
{
	if (!access(path, W_OK))
		return;
	if (errno == EACCES)
		die_denied(path);
	die_errno("%s", path);
}

void write_attribute(const char *folder, const char *name, const char *value)
{
	const char *path = format("%s/%s", folder, name);

	check_writable(path);
	save_file(path, value, strlen(value));
}

/* "-" is standard output. */
void save_file(const char *path, const void *bytes, size_t size)
{
	FILE *file = strcmp(path, "-") ? fopen(path, "we") : stdout;
	bool written;

	if (!file)
		die_errno("%s", path);
	written = fwrite(bytes, 1, size, file) == size;
	if ((file != stdout && fclose(file)) || !written)
		die_errno("%s", path);
}

bool exists(const char *path)
{
	return !access(path, F_OK);
}

/* Without links, or "" if it leads nowhere. */
char *real_path(const char *path)
{
	char resolved[PATH_MAX];

	return format("%s", realpath(path, resolved) ?: "");
}

/* The last part of where a link leads, such as the name of a device's driver, or "". */
char *link_name(const char *folder, const char *name)
{
	return basename(real_path(format("%s/%s", folder, name)));
}

static int by_version(const void *a, const void *b)
{
	return strverscmp(*(char *const *)a, *(char *const *)b);
}

/* The matches, with lcd2 before lcd10, and then NULL. */
char **list_files(const char *pattern)
{
	glob_t found = { 0 };
	char **paths;

	glob(pattern, GLOB_BRACE | GLOB_NOSORT, NULL, &found);
	paths = allocate(found.gl_pathc + 1, sizeof(*paths));
	for (size_t i = 0; i < found.gl_pathc; i++)
		paths[i] = format("%s", found.gl_pathv[i]);
	qsort(paths, found.gl_pathc, sizeof(*paths), by_version);
	globfree(&found);
	return paths;
}
