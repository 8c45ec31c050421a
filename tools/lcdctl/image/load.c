// SPDX-License-Identifier: GPL-2.0
/* Has a child process read an image, under limits, and collects the frames that it makes. */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include "image.h"

#define MAX_MEGAPIXELS		64
#define MAX_FILE_MIB		256
#define MAX_MEMORY_MIB		1024
/* Processor time: this much, and a second more for every two megapixels. */
#define BASE_SECONDS		10
#define MAX_FRAMES		2000
#define MAX_FRAMES_MIB		64
/* As browsers do, take a frame that is to last this long or less as one of 100 ms. */
#define UNTIMED_MS		10
#define DEFAULT_MS		100

/* Shared with the child */
struct result {
	bool done;
	char error[512];
	int count, seconds;
	int ms[MAX_FRAMES];
	uint8_t pixels[];
};

static const struct image_request *request;
static struct result *result;
static struct file file;

static int most_frames(void)
{
	size_t room = ((size_t)MAX_FRAMES_MIB << 20) / request->width / request->height;

	return request->all_frames ? MIN(MAX_FRAMES, room) : 1;
}

void broken(const char *why)
{
	die("%s: broken image: %.*s", file.name, (int)strcspn(why, "\n"), why);
}

static void allow_time(int seconds)
{
	const struct itimerval limit = { .it_value.tv_sec = seconds };

	result->seconds = seconds;
	setitimer(ITIMER_PROF, &limit, NULL);
}

void check_size(long long width, long long height)
{
	if (width < 1 || height < 1)
		broken("it has no pixels");
	if ((double)width * height > MAX_MEGAPIXELS * 1e6)
		die("%s: %lldx%lld is over the limit of %d megapixels", file.name, width, height,
		    MAX_MEGAPIXELS);
	allow_time(BASE_SECONDS + width * height / 2000000);
}

bool take_frame(const struct raster *raster, int ms)
{
	size_t size = request->width * request->height;
	const void *mark = scratch_mark();

	if (result->count == most_frames())
		die("%s: the animation is over the limit of %d frames", file.name, most_frames());
	memcpy(result->pixels + result->count * size, render(raster, request).pixels, size);
	result->ms[result->count++] = ms > UNTIMED_MS ? ms : DEFAULT_MS;
	scratch_release(mark);
	return request->all_frames;
}

static void read_whole(void)
{
	int fd = strcmp(request->path, "-") ? open(request->path, O_RDONLY) : STDIN_FILENO;
	uint8_t *bytes = NULL;
	size_t room = 0;

	if (fd < 0)
		die_errno("%s", file.name);
	for (ssize_t got = 1; got; file.size += got) {
		if (file.size > (size_t)MAX_FILE_MIB << 20)
			die("%s: the file is over the limit of %d MiB", file.name, MAX_FILE_MIB);
		if (file.size == room) {
			room += 1 << 20;
			bytes = keep(bytes, room + 1, 1);
		}
		got = read(fd, bytes + file.size, room - file.size);
		if (got < 0)
			die_errno("%s", file.name);
	}
	/* For the formats that are text */
	bytes[file.size] = '\0';
	file.bytes = bytes;
}

static void lower_limit(int resource, rlim_t most)
{
	struct rlimit limit;

	getrlimit(resource, &limit);
	limit.rlim_cur = MIN(limit.rlim_cur, most);
	setrlimit(resource, &limit);
}

static void work(void *unused)
{
	/* Libraries complain there, and the user is to get one line. */
	dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
	lower_limit(RLIMIT_DATA, (rlim_t)MAX_MEMORY_MIB << 20);
	lower_limit(RLIMIT_CORE, 0);
	signal(SIGPROF, SIG_DFL);
	allow_time(BASE_SECONDS);

	read_whole();
	decode(&file);
	if (!result->count)
		broken("it has no frames");
	result->done = true;
}

/* Returns NULL, or what went wrong. */
static const char *run_child(void)
{
	int status = 0;
	pid_t child;

	fflush(stdout);
	child = fork();
	if (child < 0)
		return format("%s: %m", file.name);
	if (!child) {
		if (attempt(work, NULL))
			snprintf(result->error, sizeof(result->error), "%s", last_error());
		_exit(EXIT_SUCCESS);
	}

	waitpid(child, &status, 0);
	if (result->done)
		return NULL;
	if (*result->error)
		return format("%.*s", (int)sizeof(result->error), result->error);
	if (WIFSIGNALED(status) && WTERMSIG(status) == SIGPROF)
		return format("%s: decoding it is over the limit of %d s", file.name, result->seconds);
	return format("%s: its decoder failed; it is broken, or needs more than %d MiB", file.name,
		      MAX_MEMORY_MIB);
}

static struct animation copy_frames(void)
{
	struct animation animation = { allocate(result->count, sizeof(struct frame)), result->count };
	size_t size = request->width * request->height;

	for (int i = 0; i < animation.count; i++) {
		animation.frames[i].picture = new_picture(request->width, request->height);
		animation.frames[i].ms = result->ms[i];
		memcpy(animation.frames[i].picture.pixels, result->pixels + i * size, size);
	}
	return animation;
}

struct animation load_image(const struct image_request *wanted)
{
	bool piped = !strcmp(wanted->path, "-");
	struct animation animation = { 0 };
	const char *error;
	size_t size;

	if (piped && options.in_batch)
		die_usage("in a batch, an image must be a file");
	request = wanted;
	file = (struct file){ piped ? "standard input" : request->path,
			      .width = request->width, .height = request->height };
	size = sizeof(*result) + (size_t)most_frames() * request->width * request->height;
	result = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	if (result == MAP_FAILED)
		die("out of memory");

	error = run_child();
	if (!error)
		animation = copy_frames();
	munmap(result, size);
	if (error)
		die("%s", error);
	return animation;
}
