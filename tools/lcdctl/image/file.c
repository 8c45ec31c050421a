// SPDX-License-Identifier: GPL-2.0
/* Reads an image's file, and holds the decoding process to its limits. */
#include <fcntl.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <unistd.h>

#include "image.h"

#define MAX_FILE_MIB		256
/* lcdctl itself and the code of the libraries get this much of the memory limit. */
#define PROGRAM_MB		32
/* A frame gets this much processor time, and a second more for every two megapixels. */
#define BASE_SECONDS		10
#define PIPE_STEP		(1 << 20)

static const char *image_name;
static void *mapping;
static size_t mapped_size, memory_left;
static int *seconds;

void broken(const char *why)
{
	die("%s: broken image: %.*s", image_name, (int)strcspn(why, "\n"), why);
}

const char *memory_limit_message(const char *name)
{
	return format("%s: decoding it is over the limit of %d MB of memory; scale it down", name,
		      MAX_MEMORY_MB);
}

void check_memory(double bytes)
{
	if (bytes > memory_left)
		die("%s", memory_limit_message(image_name));
}

void renew_time(void)
{
	const struct itimerval limit = { .it_value.tv_sec = *seconds };

	setitimer(ITIMER_PROF, &limit, NULL);
}

void check_size(long long width, long long height, int most_megapixels)
{
	if (width < 1 || height < 1)
		broken("it has no pixels");
	if ((double)width * height > most_megapixels * 1e6)
		die("%s: %lldx%lld is over the limit of %d megapixels", image_name, width, height,
		    most_megapixels);
	*seconds = BASE_SECONDS + width * height / 2000000;
	renew_time();
}

static void lower_limit(int resource, rlim_t most)
{
	struct rlimit limit;

	getrlimit(resource, &limit);
	limit.rlim_cur = MIN(limit.rlim_cur, most);
	setrlimit(resource, &limit);
}

static NORETURN void too_large(void)
{
	die("%s: the file is over the limit of %d MiB", image_name, MAX_FILE_MIB);
}

/* Maps the file over a mapping of zeros that is a byte longer, so that a zero follows its last byte. */
static bool map_whole(struct file *file, int fd)
{
	struct stat status;
	void *zeros;

	if (fstat(fd, &status) || !S_ISREG(status.st_mode) || !status.st_size || lseek(fd, 0, SEEK_CUR))
		return false;
	if (status.st_size > MAX_FILE_MIB << 20)
		too_large();
	zeros = mmap(NULL, status.st_size + 1, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	if (zeros == MAP_FAILED ||
	    mmap(zeros, status.st_size, PROT_READ, MAP_PRIVATE | MAP_FIXED, fd, 0) == MAP_FAILED)
		return false;
	file->bytes = mapping = zeros;
	file->size = mapped_size = status.st_size;
	return true;
}

/*
 * Reads a pipe into memory. What exceeds the memory limit is only counted, to choose the error
 * message.
 */
static void read_whole(struct file *file, int fd)
{
	size_t most = memory_left - MIN(memory_left, 8 * PIPE_STEP);
	uint8_t *bytes = NULL;

	for (ssize_t got = 1; got; file->size += got) {
		size_t kept = MIN(file->size, most);

		if (file->size > MAX_FILE_MIB << 20)
			too_large();
		bytes = reallocate(bytes, roundup(kept + 1, PIPE_STEP) + PIPE_STEP, 1);
		got = read(fd, bytes + kept, PIPE_STEP);
		if (got < 0)
			die_errno("%s", image_name);
	}
	if (file->size > most)
		die("%s", memory_limit_message(image_name));
	memory_left -= file->size;
	bytes[file->size] = '\0';
	file->bytes = bytes;
}

void open_image(struct file *file, const char *path, size_t reserved, int *time_limit)
{
	int fd = strcmp(path, "-") ? open(path, O_RDONLY) : STDIN_FILENO;

	image_name = file->name;
	seconds = time_limit;
	*seconds = BASE_SECONDS;
	if (fd < 0)
		die_errno("%s", image_name);
	memory_left = (MAX_MEMORY_MB - PROGRAM_MB) * 1000000 - reserved;
	lower_limit(RLIMIT_DATA, memory_left);
	lower_limit(RLIMIT_CORE, 0);
	signal(SIGPROF, SIG_DFL);
	renew_time();
	if (!map_whole(file, fd))
		read_whole(file, fd);
}

void release_pages(void)
{
	if (mapping)
		madvise(mapping, mapped_size, MADV_DONTNEED);
}

bool has_magic(const struct file *file, size_t offset, const char *magic, size_t size)
{
	return file->size >= offset + size && !memcmp(file->bytes + offset, magic, size);
}

uint32_t number_at(const struct file *file, size_t offset, int size)
{
	uint32_t number = 0;

	if (offset > file->size || (size_t)size > file->size - offset)
		broken("the file ends too soon");
	while (size--)
		number = number << 8 | file->bytes[offset + size];
	return number;
}
