// SPDX-License-Identifier: GPL-2.0
/* Nothing that a user of a dot panel does harms the kernel. Means most on the debug kernel. */
#include <pthread.h>
#include <sys/syscall.h>

#include "lib/bench.h"
#include "lib/card.h"

#define FRAME_BYTES	3456
#define FAILSLAB	"/sys/kernel/debug/failslab"
#define FAIL_NTH	"/proc/thread-self/fail-nth"

BENCH_FIXTURE(lifetime);

#define EXPECT_ENODEV(call)			\
	do {					\
		EXPECT_EQ(-1, (long)(call));	\
		EXPECT_EQ(ENODEV, errno);	\
	} while (0)

TEST_F(lifetime, files_and_mappings_outlive_the_panel)
{
	int fd = fb_up("nkk-spi");
	u8 *map = mmap(NULL, FRAME_BYTES, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0), byte = 0;
	struct card card = card_open();
	struct card_buffer buffer = card_buffer(&card, random_dots(1), 32);
	struct fb_var_screeninfo mode;

	ASSERT_EQ(0, card_show(&card, buffer.id));
	map[0] = 0;
	rig_down("nkk-spi");
	ASSERT_EQ(0, shell("rmmod auxlcd_nkk36x24"));

	EXPECT_ENODEV(write(fd, &byte, 1));
	EXPECT_ENODEV(read(fd, &byte, 1));
	EXPECT_ENODEV(fsync(fd));
	EXPECT_ENODEV(ioctl(fd, FBIOGET_VSCREENINFO, &mode));
	EXPECT_ENODEV(mmap(NULL, FRAME_BYTES, PROT_READ, MAP_SHARED, fd, 0));
	EXPECT_EQ(-ENODEV, card_show(&card, buffer.id));
	close(fd);
	close(card.fd);

	/* The old mappings reach neither freed memory nor the next panel. */
	ASSERT_EQ(0, shell("drivers"));
	fb_up("nkk-spi");
	for (int round = 0; round < 3; round++) {
		memset(map, round, FRAME_BYTES);
		memset(buffer.pixels, round, buffer.size);
		sleep_ms(50);
	}
	EXPECT_TRUE(wait_dots(plain_dots(0), AT_ONCE_MS));
}

static void *wait_for_panel(void *fd)
{
	long ret;

	while ((ret = fb_wait((long)fd)) != -ENODEV && ret != -EBADF)
		;
	return (void *)ret;
}

TEST_F(lifetime, a_blocked_call_gets_enodev)
{
	long fd = fb_up("nkk-spi");
	pthread_t waiter;
	void *result;

	rig_forgive("nkk-row-long");
	rig_control("stall", 1);
	fb_draw(fd, random_dots(1));
	ASSERT_EQ(0, pthread_create(&waiter, NULL, wait_for_panel, (void *)fd));
	sleep_ms(20);
	rig_unbind(FB);
	pthread_join(waiter, &result);
	EXPECT_EQ(-ENODEV, (long)result);
}

struct crowd {
	const char *node, *invert;
	struct card card;
	u32 buffers[2];
	_Atomic int members;
	_Atomic bool stop;
};

static void *jostle(void *data)
{
	static const u32 depths[] = { 1, 8, 16, 32 };
	struct crowd *crowd = data;
	u64 seed = ++crowd->members;
	int fd = open(crowd->node, O_RDWR);
	u8 *map = mmap(NULL, FRAME_BYTES, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	struct fb_var_screeninfo mode = fb_mode(fd);
	u8 bytes[FRAME_BYTES] = { 0 };

	while (!crowd->stop) {
		u32 n = next_random(&seed), size = next_random(&seed) % FRAME_BYTES;

		mode.bits_per_pixel = depths[size % 4];
		switch (n % 10) {
		case 0: (void)!pwrite(fd, bytes, size, n % 512); break;
		case 1: (void)!pwrite(fd, map, size, 0); break;
		case 2: (void)!pread(fd, bytes, size, 0); break;
		case 3: memset(map, n >> 8, size); break;
		case 4: ioctl(fd, FBIOPUT_VSCREENINFO, &mode); break;
		case 5: ioctl(fd, FBIOBLANK, size % 4 ? FB_BLANK_UNBLANK : FB_BLANK_NORMAL); break;
		case 6: fsync(fd); break;
		case 7: card_show(&crowd->card, crowd->buffers[size % 2]); break;
		case 8: try_write_file(crowd->invert, size % 2 ? "1" : "0"); break;
		case 9: close(open(crowd->node, O_RDWR)); break;
		}
		usleep(size);
	}
	munmap(map, FRAME_BYTES);
	close(fd);
	return NULL;
}

/* Six threads use the panel in every way at once, until @finale is over. */
static void crowd_around(void (*finale)(void))
{
	struct crowd crowd = { rig_node(FB), panel_file("invert"), card_open() };
	pthread_t threads[6];

	for (size_t i = 0; i < ARRAY_SIZE(crowd.buffers); i++)
		crowd.buffers[i] = card_buffer(&crowd.card, random_dots(i), 32).id;
	for (size_t i = 0; i < ARRAY_SIZE(threads); i++)
		if (pthread_create(&threads[i], NULL, jostle, &crowd))
			fail("no thread");
	sleep_ms(debug_kernel() ? 400 : 800);
	if (finale)
		finale();
	crowd.stop = true;
	for (size_t i = 0; i < ARRAY_SIZE(threads); i++)
		pthread_join(threads[i], NULL);
	ioctl(crowd.card.fd, DRM_IOCTL_DROP_MASTER, 0);
}

static void unbind(void)
{
	rig_unbind(FB);
	sleep_ms(50);
}

TEST_F(lifetime, everything_at_once_and_then_unbind)
{
	static const char *const rigs[] = { "nkk-spi", "lcdot-spi" };

	for (size_t i = 0; i < ARRAY_SIZE(rigs); i++) {
		int fd = fb_up(rigs[i]);

		crowd_around(NULL);
		write_file(panel_file("invert"), "0");
		ASSERT_EQ(0, ioctl(fd, FBIOBLANK, FB_BLANK_UNBLANK));
		EXPECT_TRUE(fb_shows_random(fd, 1));
		crowd_around(unbind);
		EXPECT_ENODEV(write(fd, "", 1));
		rig_down(rigs[i]);
	}
}

/* The debug kernel's run ends with a search for leaks. */
TEST_F(lifetime, a_hundred_loads_and_unloads)
{
	static const char *const modules[] = {
		"auxlcd_pixel", "auxlcd_nkk36x24", "auxlcd_lcdot24", "auxlcd_max6957",
	};
	static const char *const rigs[] = { "nkk-spi", "lcdot-spi" };
	int files[ARRAY_SIZE(modules)];

	for (size_t i = 0; i < ARRAY_SIZE(modules); i++)
		files[i] = open(strtok(shell_output("modinfo -F filename %s", modules[i]), "\n"),
				O_RDONLY);
	ASSERT_EQ(0, shell("rmmod auxlcd_lb524"));

	for (int round = 0; round < 100; round++) {
		/* Running panels are costly on the debug kernel, so there they join late. */
		if (round == (debug_kernel() ? 85 : 0)) {
			rig_up("max6957-limited");
			for (size_t i = 0; i < ARRAY_SIZE(rigs); i++)
				close(fb_up(rigs[i]));
		}
		for (size_t i = ARRAY_SIZE(modules); i--;)
			ASSERT_EQ(0, syscall(SYS_delete_module, modules[i], 0));
		for (size_t i = 0; i < ARRAY_SIZE(modules); i++)
			ASSERT_EQ(0, syscall(SYS_finit_module, files[i], "", 0));
		/* Now and then, late enough for the panels to have power. */
		if (round % 10 == 0)
			sleep_ms(60);
	}
	for (size_t i = 0; i < ARRAY_SIZE(rigs); i++) {
		rig_select(rigs[i]);
		EXPECT_TRUE(fb_shows_random(rig_open(FB, O_RDWR), 1));
	}
}

struct victim {
	const char *name, *unbind;
	int bind, knob, failed_binds;
};

static struct victim choose_victim(const char *pattern)
{
	char *device = realpath(format("%s/device", rig_sysfs(pattern)), NULL);
	char *driver = realpath(format("%s/driver", device), NULL);

	return (struct victim){ strrchr(device, '/') + 1, format("%s/unbind", driver),
				open(format("%s/bind", driver), O_WRONLY), open(FAIL_NTH, O_RDWR) };
}

/* Bind afresh with allocation @nth failing. Returns how far beyond the last one that is. */
static int bind_failing(struct victim *victim, int nth)
{
	char left[16] = "";

	try_write_file(victim->unbind, victim->name);
	write_text(victim->knob, format("%d", nth));
	victim->failed_binds += write(victim->bind, victim->name, strlen(victim->name)) < 0;
	if (pread(victim->knob, left, sizeof(left) - 1, 0) < 0)
		fail(FAIL_NTH ": %m");
	write_text(victim->knob, "0");
	return atoi(left);
}

/* Returns how many binds failed. */
static int fail_each_allocation(const char *pattern)
{
	struct victim victim = choose_victim(pattern);

	for (int nth = 1; !bind_failing(&victim, nth); nth++)
		;
	return victim.failed_binds;
}

/* Linux 6.12 oopses in drm_minor_alloc_release() if this function fails. */
static void spare_drm_sysfs_minor_alloc(void)
{
	char *addresses = shell_output("grep -A1 ' drm_sysfs_minor_alloc$' /proc/kallsyms");

	write_file(FAILSLAB "/reject-start", format("0x%.16s", addresses));
	write_file(FAILSLAB "/reject-end", format("0x%.16s", strchr(addresses, '\n') + 1));
}

TEST_F(lifetime, every_allocation_in_probe_fails_in_turn)
{
	static const char *const rigs[] = {
		"nkk-spi", "nkk-gpio", "lcdot-spi", "lcdot-crossed", "lb-graph",
	};
	int warnings = 0;

	if (!debug_kernel())
		SKIP(return, "needs fault injection");
	spare_drm_sysfs_minor_alloc();
	write_file(FAILSLAB "/verbose", "0");
	write_file(FAILSLAB "/ignore-gfp-wait", "N");
	/* Not the caches of sysfs and of the checkers, which are thousands of rounds. */
	write_file(FAILSLAB "/cache-filter", "Y");
	/* Nor the pages behind them, which would shift the count from one bind to the next. */
	write_file("/sys/kernel/debug/fail_page_alloc/min-order", "99");
	ASSERT_EQ(0, shell("for f in /sys/kernel/slab/kmalloc-*/failslab; do echo 1 >$f; done"));

	for (size_t i = 0; i < ARRAY_SIZE(rigs); i++) {
		int fd;

		close(fb_up(rigs[i]));
		EXPECT_LT(3, fail_each_allocation(FB));
		/* A panel goes on without a card or a framebuffer. */
		EXPECT_LT(30, kernel_said("going on without a DRM card") - warnings);
		warnings = kernel_said("going on without a DRM card");
		fd = rig_open(FB, O_RDWR);
		fb_draw(fd, plain_dots(GLASS_DARK));
		EXPECT_TRUE(wait_dots(plain_dots(GLASS_DARK), 2 * SHOW_MS));
		rig_down(rigs[i]);
	}

	rig_up("max6957-limited");
	EXPECT_LT(5, fail_each_allocation("leds/limited"));
	set_led("/sys/class/leds/limited", "0 0 255");
	EXPECT_TRUE(wait_stat("blue_ua", 15000, SHOW_MS));
	write_file(FAILSLAB "/cache-filter", "N");
	write_file("/sys/kernel/debug/fail_page_alloc/min-order", "1");
}

TEST_HARNESS_MAIN
