// SPDX-License-Identifier: GPL-2.0
/* Open files of /dev/fbN: what they wait for, what they hold, and whom they hold up. */
#include <linux/io_uring.h>
#include <linux/vt.h>
#include <pthread.h>
#include <sys/mount.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/uio.h>

#include "lib/bench.h"
#include "lib/dots.h"

BENCH_FIXTURE(files);

TEST_F(files, a_container_draws_and_ends_while_the_node_is_open)
{
	int held = fb_up("nkk-spi"), fd;
	struct stat node;
	size_t size;
	void *map;

	ASSERT_EQ(0, fstat(held, &node));
	mkdir("/tmp/container", 0700);
	ASSERT_EQ(0, mount("none", "/tmp/container", "tmpfs", 0, NULL));
	ASSERT_EQ(0, mknod("/tmp/container/fb", node.st_mode, node.st_rdev));
	fd = open("/tmp/container/fb", O_RDWR);
	EXPECT_TRUE(fb_shows_random(fd, 1));
	map = mmap(NULL, 4 * MODULE_DOTS, PROT_WRITE, MAP_SHARED, fd, 0);
	memcpy(map, encode_dots(random_dots(2), 36, 24, 32, &size), 4 * MODULE_DOTS);
	munmap(map, size);
	close(fd);
	ASSERT_EQ(0, umount("/tmp/container"));

	EXPECT_TRUE(wait_dots(random_dots(2), SHOW_MS));
	EXPECT_TRUE(fb_shows_random(held, 3));
	close(held);
}

TEST_F(files, fsync_gives_an_error_that_begins_while_it_waits)
{
	int fd = fb_up("lb-graph");

	rig_control("stall", 1);
	fb_draw(fd, random_dots(1));
	EXPECT_EQ(-1, fsync(fd));
	EXPECT_EQ(ETIMEDOUT, errno);
	rig_control("stall", 0);
	EXPECT_TRUE(wait_dots(random_dots(1), 15000));
}

TEST_F(files, sync_waits_for_what_another_program_drew)
{
	int fd = fb_up("lb-graph");

	for (int round = 0; round < 2; round++) {
		fb_draw(fd, random_dots(round));
		ASSERT_EQ(0, shell("sync %s", rig_node(FB)));
		EXPECT_TRUE(wait_dots(random_dots(round), AT_ONCE_MS));
	}
}

static void *wait_by_ioctl(void *fd)
{
	return (void *)(long)fb_wait((long)fd);
}

static void *wait_by_fsync(void *fd)
{
	return (void *)(long)fsync((long)fd);
}

static void *wait_by_close(void *fd)
{
	return (void *)(long)close((long)fd);
}

/* The picture takes two seconds, so whatever waited for it would find it on the glass. */
TEST_F(files, a_slow_panel_holds_up_no_console)
{
	static void *(*const waits[])(void *) = { wait_by_ioctl, wait_by_fsync, wait_by_close };
	long fd = fb_up("lb-graph");
	int console = open("/dev/tty0", O_RDONLY | O_NOCTTY);

	for (size_t i = 0; i < ARRAY_SIZE(waits); i++) {
		u8 *dots = random_dots(i);
		pthread_t waiter;
		void *result;

		fb_draw(fd, dots);
		ASSERT_EQ(0, pthread_create(&waiter, NULL, waits[i], (void *)fd));
		sleep_ms(100);

		/* This takes the console's lock, and then the framebuffer's. */
		write_file(format("%s/pan", rig_sysfs(FB)), "0,0");
		ASSERT_EQ(0, shell("/bin/fbset -fb %s -depth 32", rig_node(FB)));
		ASSERT_EQ(0, ioctl(console, VT_ACTIVATE, 3 - i));
		ASSERT_EQ(0, ioctl(console, VT_WAITACTIVE, 3 - i));
		EXPECT_NE(0, memcmp(dots, rig_glass()->dots, 120 * 36));

		pthread_join(waiter, &result);
		EXPECT_EQ(NULL, result);
		EXPECT_TRUE(wait_dots(dots, AT_ONCE_MS));
	}
}

/* fbdev's own fsync() cannot be interrupted, so the first caller stays for one retry. */
TEST_F(files, callers_of_fsync_that_never_drew_leave_a_dead_panel_together)
{
	int fd = fb_up("lb-graph");
	s64 first_gone;
	pid_t callers[5];

	rig_control("stall", 1);
	fb_draw(fd, plain_dots(GLASS_DARK));
	EXPECT_EQ(-1, fsync(fd));
	for (size_t i = 0; i < ARRAY_SIZE(callers); i++) {
		callers[i] = fork();
		if (!callers[i])
			_exit(fsync(rig_open(FB, O_RDONLY)));
	}
	sleep_ms(100);
	for (size_t i = 0; i < ARRAY_SIZE(callers); i++)
		kill(callers[i], SIGKILL);
	wait(NULL);
	first_gone = now_ns();
	while (wait(NULL) > 0)
		;
	EXPECT_GT(400 * MS, now_ns() - first_gone);
	rig_control("stall", 0);
	EXPECT_TRUE(wait_dots(plain_dots(GLASS_DARK), 15000));
}

/* Write one pixel through io_uring, whose system call does not name the file. */
static int write_through_ring(int fd)
{
	static const u32 black;
	struct io_uring_params params = { };
	int ring = syscall(SYS_io_uring_setup, 1, &params);
	struct io_uring_sqe *entry;
	u8 *queue;

	if (ring < 0)
		return -errno;
	queue = mmap(NULL, params.sq_off.array + sizeof(u32), PROT_WRITE, MAP_SHARED, ring,
		     IORING_OFF_SQ_RING);
	entry = mmap(NULL, sizeof(*entry), PROT_WRITE, MAP_SHARED, ring, IORING_OFF_SQES);
	*entry = (struct io_uring_sqe){
		.opcode = IORING_OP_WRITE,
		.fd = fd,
		.addr = (unsigned long)&black,
		.len = sizeof(black),
	};
	*(u32 *)(queue + params.sq_off.tail) = 1;
	return syscall(SYS_io_uring_enter, ring, 1, 1, IORING_ENTER_GETEVENTS, NULL, 0);
}

TEST_F(files, fsync_fails_however_the_file_was_written)
{
	struct iovec pixel = { "\0\0\0", 4 };
	int high, through_ring, queued;

	fb_up("nkk-spi");
	ASSERT_EQ(0, setrlimit(RLIMIT_NOFILE, &(struct rlimit){ 5000, 5000 }));
	high = dup2(rig_open(FB, O_WRONLY), 4000);
	through_ring = rig_open(FB, O_WRONLY);
	rig_forgive("nkk-row-long");
	rig_control("fail", -1);

	ASSERT_EQ(4, writev(high, &pixel, 1));
	sleep_ms(50);
	EXPECT_EQ(-1, fsync(high));
	queued = write_through_ring(through_ring);
	if (queued == -ENOSYS)
		return;
	ASSERT_EQ(1, queued);
	EXPECT_EQ(-1, fsync(through_ring));
}

TEST_F(files, each_of_many_mappings_is_watched_until_the_last_has_gone)
{
	int fd = fb_up("nkk-spi");
	void *maps[3];
	size_t size;

	for (size_t i = 0; i < ARRAY_SIZE(maps); i++)
		maps[i] = mmap(NULL, 4 * MODULE_DOTS, PROT_WRITE, MAP_SHARED, fd, 0);
	for (size_t round = 0; round < 2 * ARRAY_SIZE(maps); round++) {
		memcpy(maps[round / 2], encode_dots(random_dots(round), 36, 24, 32, &size),
		       4 * MODULE_DOTS);
		EXPECT_TRUE(wait_dots(random_dots(round), SHOW_MS));
		if (round % 2)
			munmap(maps[round / 2], size);
	}
}

TEST_HARNESS_MAIN
