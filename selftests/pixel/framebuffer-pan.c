// SPDX-License-Identifier: GPL-2.0
/* What becomes of a pan of /dev/fbN when the program that made it has gone. */
#include <sys/wait.h>

#include "lib/bench.h"
#include "lib/dots.h"

#define FRAME_BYTES	(4 * MODULE_DOTS)

BENCH_FIXTURE(pan);

static u8 *random_frame(u64 seed)
{
	size_t size;

	return encode_dots(random_dots(seed), 36, 24, 32, &size);
}

/* Show the second of two screens, which has the picture of @seed. */
static void pan_to_second_screen(int fd, u64 seed)
{
	struct fb_var_screeninfo mode = fb_mode(fd);

	mode.yres_virtual = 48;
	if (ioctl(fd, FBIOPUT_VSCREENINFO, &mode) ||
	    pwrite(fd, random_frame(seed), FRAME_BYTES, FRAME_BYTES) != FRAME_BYTES)
		fail("drawing on the second screen: %m");
	mode.yoffset = 24;
	if (ioctl(fd, FBIOPAN_DISPLAY, &mode))
		fail("FBIOPAN_DISPLAY: %m");
}

static void pan_and_exit(u64 seed)
{
	if (!fork()) {
		pan_to_second_screen(rig_open(FB, O_RDWR), seed);
		_exit(0);
	}
	wait(NULL);
}

static bool cat_shows(u64 seed)
{
	int file = open("/tmp/frame", O_WRONLY | O_CREAT | O_TRUNC, 0600);

	write_all(file, random_frame(seed), FRAME_BYTES);
	close(file);
	return !shell("cat /tmp/frame >%s", rig_node(FB)) && wait_dots(random_dots(seed), SHOW_MS);
}

TEST_F(pan, ends_with_its_program)
{
	int fd;

	close(fb_up("nkk-spi"));
	pan_and_exit(1);
	EXPECT_TRUE(wait_dots(random_dots(1), SHOW_MS));
	EXPECT_TRUE(cat_shows(2));

	/* The picture stays, and is where the next program looks for it. */
	pan_and_exit(3);
	fd = rig_open(FB, O_RDWR);
	EXPECT_EQ(0, fb_mode(fd).yoffset);
	EXPECT_EQ(0, memcmp(mmap(NULL, FRAME_BYTES, PROT_READ, MAP_SHARED, fd, 0),
			    random_frame(3), FRAME_BYTES));
	EXPECT_EQ(0, fb_wait(fd));
	EXPECT_TRUE(wait_dots(random_dots(3), SHOW_MS));

	/* Another program has the node open all the while. */
	pan_and_exit(4);
	EXPECT_TRUE(cat_shows(5));
	pan_and_exit(6);
	EXPECT_TRUE(fb_shows_random(fd, 7));
}

TEST_F(pan, lasts_while_its_program_has_the_node)
{
	int fd = fb_up("nkk-spi");

	pan_to_second_screen(fd, 1);
	close(rig_open(FB, O_RDONLY));
	fb_draw(fd, random_dots(2));
	EXPECT_EQ(0, fb_wait(fd));
	EXPECT_TRUE(wait_dots(random_dots(1), SHOW_MS));
	close(fd);
	EXPECT_TRUE(cat_shows(3));

	/* A pan through sysfs is no program's, and stays. */
	write_file(format("%s/pan", rig_sysfs(FB)), "0,24");
	EXPECT_EQ(24, fb_mode(rig_open(FB, O_RDONLY)).yoffset);
	EXPECT_TRUE(wait_dots(random_dots(1), SHOW_MS));
}

TEST_HARNESS_MAIN
