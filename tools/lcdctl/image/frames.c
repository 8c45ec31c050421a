// SPDX-License-Identifier: GPL-2.0
/* Renders each frame that a decoder makes, and hands it to lcdctl. */
#include <unistd.h>

#include "image.h"

/* As browsers do, take a frame that is to last this long or less as one of 100 ms. */
#define UNTIMED_MS	10
#define DEFAULT_MS	100

static const struct image_request *request;
static struct frames *frames;
static int ready_fd;

void start_frames(struct frames *shared, const struct image_request *wanted, int fd)
{
	frames = shared;
	request = wanted;
	ready_fd = fd;
	frames->blank = true;
}

bool wants_all_frames(void)
{
	return request->play;
}

void expect_frames(const struct file *file, int count)
{
	if (!wants_all_frames())
		return;
	if (count > frames->room)
		die("%s: the animation is over the limit of %d frames", file->name, frames->room);
	frames->moving = count > 1;
}

bool take_frame(struct raster raster, int ms)
{
	size_t size = request->width * request->height;
	uint8_t *dots = frames->pixels + frames->count * size;
	const void *mark = scratch_mark();

	memcpy(dots, render(&raster, request).pixels, size);
	scratch_release(mark);
	for (size_t i = 0; frames->blank && i < size; i++)
		frames->blank = dots[i] == WHITE;
	frames->ms[frames->count++] = ms > UNTIMED_MS ? ms : DEFAULT_MS;
	renew_time();
	return frames->moving && write(ready_fd, "", 1) == 1 && frames->count < frames->room;
}
