// SPDX-License-Identifier: GPL-2.0
/* Has a child process decode an image, and collects the frames that it makes. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "image.h"

#define MAX_FRAMES_MIB		64

struct job {
	const struct image_request *request;
	struct file file;
	struct frames *frames;
	size_t frames_size;
	int ready[2];		/* a pipe, with a byte for each frame of an animation */
};

static void decode_in_child(void *data)
{
	struct job *job = data;

	/*
	 * The libraries print their own complaints on standard error, but the user is to get one
	 * line.
	 */
	dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
	close(job->ready[0]);
	start_frames(job->frames, job->request, job->ready[1]);
	open_image(&job->file, job->request->path, job->frames_size, &job->frames->seconds);
	errno = 0;
	decode(&job->file);
	if (!job->frames->count)
		broken("it has no frames");
	job->frames->done = true;
}

static struct frame copy_frame(const struct job *job, int index)
{
	struct picture picture = new_picture(job->request->width, job->request->height);
	size_t size = picture.width * picture.height;

	memcpy(picture.pixels, job->frames->pixels + index * size, size);
	return (struct frame){ picture, job->frames->ms[index] };
}

/* Returns when the child has ended, and each frame of an animation has been played once. */
static void play_ready_frames(void *data)
{
	const struct job *job = data;
	char byte;

	for (int i = 0; read(job->ready[0], &byte, 1) == 1; i++) {
		const void *mark = scratch_mark();
		struct frame frame = copy_frame(job, i);

		job->request->play(&frame, job->request->player);
		scratch_release(mark);
	}
}

static const char *failure_of(const struct job *job, int status)
{
	const struct frames *frames = job->frames;

	if (*frames->error)
		return format("%.*s", (int)sizeof(frames->error), frames->error);
	if (WIFSIGNALED(status) && WTERMSIG(status) == SIGPROF)
		return format("%s: decoding it is over the limit of %d s", job->file.name,
			      frames->seconds);
	return format("%s: its decoder failed; it is broken, or over the limit of %d MB of memory",
		      job->file.name, MAX_MEMORY_MB);
}

/* Returns NULL, or what went wrong. */
static const char *run_child(struct job *job)
{
	const char *error = NULL;
	int status = 0;
	pid_t child;

	fflush(stdout);
	if (pipe(job->ready))
		return format("%s: %m", job->file.name);
	child = fork();
	if (!child) {
		if (attempt(decode_in_child, job))
			snprintf(job->frames->error, sizeof(job->frames->error), "%s",
				 errno == ENOMEM ? memory_limit_message(job->file.name) : last_error());
		_exit(EXIT_SUCCESS);
	}
	if (child < 0)
		error = format("%s: %m", job->file.name);
	close(job->ready[1]);
	if (!error && attempt(play_ready_frames, job)) {
		error = format("%s", last_error());
		kill(child, SIGKILL);
	}
	close(job->ready[0]);
	if (child > 0)
		waitpid(child, &status, 0);
	return error || job->frames->done ? error : failure_of(job, status);
}

struct animation load_image(const struct image_request *request)
{
	size_t dots = (size_t)request->width * request->height;
	int room = request->play ? MIN(MAX_FRAMES, (MAX_FRAMES_MIB << 20) / dots) : 1;
	bool piped = !strcmp(request->path, "-");
	struct animation animation = { 0 };
	struct job job = {
		request,
		{ piped ? "standard input" : request->path, NULL, 0, request->width, request->height },
		.frames_size = sizeof(*job.frames) + room * dots,
	};
	const char *error;

	if (piped && options.in_batch)
		die_usage("in a batch, an image must be a file");
	job.frames = mmap(NULL, job.frames_size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS,
			  -1, 0);
	if (job.frames == MAP_FAILED)
		die("out of memory");
	job.frames->room = room;

	share_last_plan();
	error = run_child(&job);
	if (!error) {
		animation = (struct animation){ allocate(job.frames->count, sizeof(struct frame)),
						job.frames->count };
		for (int i = 0; i < animation.count; i++)
			animation.frames[i] = copy_frame(&job, i);
		if (job.frames->blank)
			warnx("%.*s: the picture comes out blank",
			      (int)strcspn(job.file.name, "\n\r\033"), job.file.name);
	}
	munmap(job.frames, job.frames_size);
	if (error)
		die("%s", error);
	return animation;
}
