// SPDX-License-Identifier: GPL-2.0
/* Debian's own programs, unmodified, on a dot panel. */
#include "lib/bench.h"
#include "lib/dots.h"

BENCH_FIXTURE(programs);

static void save(const char *path, const char *header, const void *bytes, size_t count)
{
	int fd = open(path, O_WRONLY | O_CREAT | O_TRUNC, 0644);

	write_text(fd, header);
	write_all(fd, bytes, count);
	close(fd);
}

static void save_ppm(const char *path, const u8 *dots)
{
	u8 rgb[MODULE_DOTS * 3];

	for (size_t i = 0; i < sizeof(rgb); i++)
		rgb[i] = dots[i / 3] ? 0 : 255;
	save(path, "P6\n36 24\n255\n", rgb, sizeof(rgb));
}

/* The dots in what fbcat wrote: a PBM at one bit a pixel, otherwise a PPM. */
static u8 *load_screenshot(const char *path, u32 depth)
{
	size_t size = depth == 1 ? 5 * 24 : 3 * MODULE_DOTS;
	u8 *bytes = malloc(size), *dots = malloc(MODULE_DOTS);
	int fd = open(path, O_RDONLY);

	if (lseek(fd, -(off_t)size, SEEK_END) < 0 || read(fd, bytes, size) != size)
		fail("%s is too short", path);
	for (int i = 0; i < MODULE_DOTS; i++) {
		bool dark = depth == 1 ? bytes[i / 36 * 5 + i % 36 / 8] & 0x80 >> i % 36 % 8 :
					 bytes[3 * i] < 128;

		dots[i] = dark ? GLASS_DARK : 0;
	}
	return dots;
}

TEST_F(programs, fbset_cat_and_fbcat_at_every_depth)
{
	static const u32 depths[] = { 32, 1, 8, 16, 24, 32 };
	const char *node;

	rig_up("nkk-spi");
	node = rig_node(FB);
	for (size_t i = 0; i < ARRAY_SIZE(depths); i++) {
		u8 *dots = random_dots(i);
		size_t size;
		u8 *pixels = encode_dots(dots, 36, 24, depths[i], &size);

		/* The first picture needs no fbset. */
		if (i)
			ASSERT_EQ(0, shell("/bin/fbset -fb %s -depth %u", node, depths[i]));
		save("/tmp/frame", "", pixels, size);
		ASSERT_EQ(0, shell("cat /tmp/frame >%s", node));
		EXPECT_TRUE(wait_dots(dots, SHOW_MS));
		ASSERT_EQ(0, shell("fbcat %s >/tmp/shot", node));
		EXPECT_TRUE(wait_dots(load_screenshot("/tmp/shot", depths[i]), SHOW_MS));
	}
	EXPECT_NE(NULL, strstr(shell_output("/bin/fbset -fb %s -xres 640", node), "Invalid argument"));
}

TEST_F(programs, fbi_shows_a_picture)
{
	u8 *dots;

	fb_up("nkk-spi");
	dots = random_dots(1);
	save_ppm("/tmp/picture.ppm", dots);
	/* fbi draws only while its virtual terminal is in front. */
	shell("setsid fbi -d %s -noverbose -1 -t 2 /tmp/picture.ppm <>/dev/tty1 >/tmp/fbi.log 2>&1 &",
	      rig_node(FB));
	EXPECT_TRUE(wait_dots(dots, 4 * SHOW_MS))
		TH_LOG("%s", read_file("/tmp/fbi.log"));
	while (!shell("pidof fbi >/dev/null"))
		sleep_ms(500);
}

/* Runs until its input closes. Its plain pattern is a grey just darker than half. */
static FILE *start_modetest(const char *options)
{
	return popen(format("modetest -M auxlcd -s $(cat %s/connector_id):36x24 %s >/tmp/modetest.log 2>&1",
			    rig_sysfs("drm/card?-SPI-*"), options), "w");
}

TEST_F(programs, modetest_sets_the_mode_and_fbdev_returns)
{
	FILE *modetest;

	EXPECT_TRUE(fb_shows_random(fb_up("nkk-spi"), 1));
	EXPECT_NE(NULL, strstr(shell_output("modetest -M auxlcd -c"), "14x11"));

	modetest = start_modetest("-F plain");
	EXPECT_TRUE(wait_dots(plain_dots(GLASS_DARK), SHOW_MS))
		TH_LOG("%s", read_file("/tmp/modetest.log"));
	EXPECT_EQ(0, pclose(modetest));
	EXPECT_TRUE(wait_dots(random_dots(1), SHOW_MS));
}

TEST_F(programs, modetest_flips_at_the_pace_of_the_panel)
{
	FILE *modetest;
	s64 frames;
	long flips;

	JUDGES_TIMING();
	fb_up("nkk-spi");
	modetest = start_modetest("-v");
	sleep_ms(500);
	flips = panel_number("statistics/frames");
	frames = rig_stat("frames");
	sleep_ms(1000);
	flips = panel_number("statistics/frames") - flips;
	frames = rig_stat("frames") - frames;
	EXPECT_GE(2, labs(frames - flips))
		TH_LOG("%ld flips in %lld frames", flips, frames);
	EXPECT_EQ(0, pclose(modetest));
}

TEST_HARNESS_MAIN
