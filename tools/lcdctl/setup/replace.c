// SPDX-License-Identifier: GPL-2.0
/* Writes config.txt so that a power cut or a full card leaves either the old file or the new one. */
#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "config.h"

#define PERMISSIONS	07777

/* On FAT every file has the same owner and mode, and an attempt to set them can fail. */
static bool copy_access(int fd, const struct stat *old)
{
	struct stat new;

	if (fstat(fd, &new))
		return false;
	if ((new.st_uid != old->st_uid || new.st_gid != old->st_gid) && fchown(fd, old->st_uid, old->st_gid))
		return false;
	return new.st_mode == old->st_mode || !fchmod(fd, old->st_mode & PERMISSIONS);
}

static bool write_whole(int fd, const char *bytes, size_t size)
{
	for (ssize_t count; size; bytes += count, size -= count) {
		count = write(fd, bytes, size);
		if (count < 0)
			return false;
	}
	return !fsync(fd);
}

static void replace_file(const char *path, const struct stat *like, const char *bytes, size_t size)
{
	const char *new = format("%s.auxlcd-new", path);
	int fd;

	unlink(new);
	fd = open(new, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
	if (fd < 0 || !copy_access(fd, like) || !write_whole(fd, bytes, size) || rename(new, path) ||
	    syncfs(fd)) {
		int error = errno;

		unlink(new);
		die("cannot write %s: %s%s", path, strerror(error), error != EROFS ? "" :
		    format("; \"sudo mount -o remount,rw %s\" changes that", config_folder()));
	}
	close(fd);
}

void replace_config(const struct config_file *file, const char *text)
{
	struct stat old;

	if (stat(file->path, &old))
		die_errno("%s", file->path);
	replace_file(format("%s.auxlcd-backup", file->path), &old, file->bytes, file->size);
	/* If config.txt is a symbolic link, it stays one. */
	replace_file(real_path(file->path), &old, text, strlen(text));
}
