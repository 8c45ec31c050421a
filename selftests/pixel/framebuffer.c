// SPDX-License-Identifier: GPL-2.0
/* /dev/fbN, judged on the glass. */
#include <sys/stat.h>

#include "lib/bench.h"
#include "lib/dots.h"

#define FRAME_BYTES	3456
#define CONSOLE		"/sys/module/auxlcd_pixel/parameters/console"

BENCH_FIXTURE(fbdev);

static u8 *one_module(const u8 *dots)
{
	size_t size;

	return encode_dots(dots, 36, 24, 32, &size);
}

static void *map_frame(int fd)
{
	void *map = mmap(NULL, FRAME_BYTES, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);

	if (map == MAP_FAILED)
		fail("mmap: %m");
	return map;
}

TEST_F(fbdev, describes_itself)
{
	int fd = fb_up("nkk-spi");
	struct fb_var_screeninfo mode = fb_mode(fd);
	struct fb_fix_screeninfo fix;

	ASSERT_EQ(0, ioctl(fd, FBIOGET_FSCREENINFO, &fix));
	EXPECT_STREQ("auxlcd-nkk36x24", fix.id);
	EXPECT_EQ(36, mode.xres);
	EXPECT_EQ(24, mode.yres);
	EXPECT_EQ(32, mode.bits_per_pixel);
	EXPECT_EQ(FRAME_BYTES, fix.smem_len);
	EXPECT_EQ(0, fix.smem_start);
	EXPECT_STREQ("one key\n", read_file(panel_file("label")));
	EXPECT_STREQ("nkk36x24\n", read_file(panel_file("panel")));
	EXPECT_STREQ("36 24\n", read_file(panel_file("module_size")));
}

TEST_F(fbdev, written_and_closed_at_once)
{
	u8 *dots;
	int fd;

	rig_up("nkk-spi");
	dots = random_dots(1);
	fd = rig_open(FB, O_WRONLY);
	write_all(fd, one_module(dots), FRAME_BYTES);
	close(fd);
	EXPECT_TRUE(wait_dots(dots, SHOW_MS));
}

TEST_F(fbdev, partial_writes_and_read_back)
{
	int fd = fb_up("nkk-spi");
	u8 *dots = plain_dots(0), black[32 * 4] = { 0 }, back[FRAME_BYTES + 1];

	/* The second ends on a sector, as a piece of a longer copy would. */
	for (int start = 1000; start > 0; start -= 616) {
		ASSERT_EQ(sizeof(black), pwrite(fd, black, sizeof(black), start));
		memset(dots + start / 4, GLASS_DARK, 32);
		EXPECT_TRUE(wait_dots(dots, SHOW_MS));
	}
	ASSERT_EQ(FRAME_BYTES, pread(fd, back, sizeof(back), 0));
	for (int i = 0; i < FRAME_BYTES; i++)
		ASSERT_EQ(dots[i / 4] ? 0 : 0xff, back[i]);
}

TEST_F(fbdev, stores_through_mmap_need_no_msync)
{
	int fd = fb_up("nkk-spi");
	void *map = map_frame(fd);

	close(fd);
	for (int round = 0; round < 3; round++) {
		u8 *dots = random_dots(round);

		memcpy(map, one_module(dots), FRAME_BYTES);
		EXPECT_TRUE(wait_dots(dots, SHOW_MS));
	}
}

TEST_F(fbdev, mapping_through_a_second_node_and_a_fork)
{
	int fd = fb_up("nkk-spi");
	struct stat node;
	void *map;

	ASSERT_EQ(0, fstat(fd, &node));
	map_frame(fd);
	unlink("/tmp/fb");
	ASSERT_EQ(0, mknod("/tmp/fb", node.st_mode, node.st_rdev));
	map = map_frame(open("/tmp/fb", O_RDWR));

	for (int round = 0; round < 3; round++) {
		u8 *dots = random_dots(round);

		if (round < 2) {
			memcpy(map, one_module(dots), FRAME_BYTES);
		} else if (!fork()) {
			memcpy(map, one_module(dots), FRAME_BYTES);
			_exit(0);
		}
		EXPECT_TRUE(wait_dots(dots, SHOW_MS));
	}
}

TEST_F(fbdev, fsync_waits_for_the_glass)
{
	u8 *written, *stored;
	int fd;

	fd = fb_up("lcdot-spi");
	written = random_dots(1);
	stored = random_dots(2);
	fb_draw(fd, written);
	EXPECT_EQ(0, fsync(fd));
	EXPECT_TRUE(wait_dots(written, AT_ONCE_MS));

	memcpy(map_frame(fd), one_module(stored), FRAME_BYTES);
	EXPECT_EQ(0, fsync(fd));
	EXPECT_TRUE(wait_dots(stored, AT_ONCE_MS));
}

TEST_F(fbdev, black_is_dark_and_colours_go_by_brightness)
{
	static const u32 light[] = { 0xffffff, 0x808080, 0x00ff00, 0xffff00, 0xff00ffff };
	static const u32 dark[] = { 0x000000, 0x7f7f7f, 0xff0000, 0x0000ff, 0xff000000 };
	int fd = fb_up("nkk-spi");
	u8 *dots = plain_dots(0);

	write_all(fd, light, sizeof(light));
	write_all(fd, dark, sizeof(dark));
	for (size_t i = 0; i < ARRAY_SIZE(dark); i++)
		dots[ARRAY_SIZE(light) + i] = GLASS_DARK;
	EXPECT_TRUE(wait_dots(dots, SHOW_MS));
}

TEST_F(fbdev, palette_recolours_the_picture)
{
	u16 black = 0;
	struct fb_cmap last = { 255, 1, &black, &black, &black };
	int fd = fb_up("nkk-spi");

	ASSERT_EQ(0, fb_set_depth(fd, 8));
	ASSERT_EQ(0, ioctl(fd, FBIOPUTCMAP, &last));
	EXPECT_TRUE(wait_dots(plain_dots(GLASS_DARK), SHOW_MS));

	last.start = 256;
	EXPECT_EQ(-1, ioctl(fd, FBIOPUTCMAP, &last));
}

TEST_F(fbdev, bad_requests_leave_the_picture)
{
	int fd = fb_up("nkk-spi");
	const struct fb_var_screeninfo good = fb_mode(fd);
	struct fb_var_screeninfo bad[] = { good, good, good, good, good };
	u8 *dots = random_dots(1), *page;
	const size_t size = getpagesize();

	fb_draw(fd, dots);
	bad[0].xres = 640;
	bad[1].yres = 23;
	bad[2].bits_per_pixel = 4;
	bad[3].nonstd = 1;
	bad[4].rotate = FB_ROTATE_CW;
	for (size_t i = 0; i < ARRAY_SIZE(bad); i++) {
		EXPECT_EQ(-1, ioctl(fd, FBIOPUT_VSCREENINFO, &bad[i]));
		EXPECT_EQ(EINVAL, errno);
	}

	EXPECT_EQ(-1, pwrite(fd, "x", 1, FRAME_BYTES));
	EXPECT_EQ(ENOSPC, errno);
	EXPECT_EQ(-1, pwrite(fd, "x", 1, 1LL << 32));
	EXPECT_EQ(EFBIG, errno);

	/* A buffer of which only the start can be read */
	page = mmap(NULL, 2 * size, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	ASSERT_EQ(0, mprotect(page + size, size, PROT_NONE));
	EXPECT_EQ(-1, pwrite(fd, page + size - 1000, FRAME_BYTES, 0));
	EXPECT_EQ(EFAULT, errno);

	EXPECT_EQ(MAP_FAILED, mmap(NULL, 2 * size, PROT_READ, MAP_SHARED, fd, 0));
	EXPECT_EQ(MAP_FAILED, mmap(NULL, size, PROT_READ, MAP_SHARED, fd, size));
	EXPECT_EQ(MAP_FAILED, mmap(NULL, size, PROT_WRITE, MAP_PRIVATE, fd, 0));
	sleep_ms(100);
	EXPECT_TRUE(wait_dots(dots, SHOW_MS));
}

TEST_F(fbdev, a_write_across_the_end_is_cut_short)
{
	int fd = fb_up("nkk-spi");

	EXPECT_EQ(FRAME_BYTES, write(fd, calloc(1, 5000), 5000));
	EXPECT_TRUE(wait_dots(plain_dots(GLASS_DARK), SHOW_MS));
}

static bool console_is_on_a_framebuffer(void)
{
	return !shell("grep -qs 'frame buffer' /sys/class/vtconsole/*/name");
}

TEST_F(fbdev, console_stays_off)
{
	fb_up("nkk-spi");
	write_file("/dev/tty1", "XXXX\nXXXX");
	sleep_ms(100);
	EXPECT_FALSE(console_is_on_a_framebuffer());
	EXPECT_TRUE(wait_dots(plain_dots(0), AT_ONCE_MS));
}

TEST_F(fbdev, console_comes_when_asked)
{
	struct winsize size;
	u8 *dots;

	write_file(CONSOLE, "1");
	fb_up("nkk-spi-5");
	write_file(CONSOLE, "0");
	ASSERT_TRUE(console_is_on_a_framebuffer());

	/* One blank cell in reverse video; the font is 8x8 or 8x16 */
	ASSERT_EQ(0, ioctl(open("/dev/tty1", O_RDONLY | O_NOCTTY), TIOCGWINSZ, &size));
	write_file("/dev/tty1", "\033[?25l\033[H\033[2J\033[7m \033[0m");
	dots = plain_dots(GLASS_DARK);
	for (int y = 0; y < (size.ws_row == 1 ? 16 : 8); y++)
		memset(dots + y * 5 * 36, 0, 8);
	EXPECT_TRUE(wait_dots(dots, SHOW_MS));
}

TEST_F(fbdev, inversion)
{
	int fd = fb_up("nkk-spi");
	u8 *dots = random_dots(1);

	fb_draw(fd, dots);
	write_file(panel_file("invert"), "1");
	for (int i = 0; i < MODULE_DOTS; i++)
		dots[i] ^= GLASS_DARK;
	EXPECT_TRUE(wait_dots(dots, SHOW_MS));
	EXPECT_EQ(-EINVAL, try_write_file(panel_file("invert"), "maybe"));
}

/* A quarter turn anticlockwise of a picture that is @width wide. */
static u8 *turn(const u8 *dots, u32 width, u32 height)
{
	u8 *turned = malloc(width * height);

	for (u32 y = 0; y < height; y++)
		for (u32 x = 0; x < width; x++)
			turned[(width - 1 - x) * height + y] = dots[y * width + x];
	return turned;
}

TEST_F(fbdev, rotation)
{
	for (int turns = 1; turns <= 3; turns++) {
		char *rig = format("nkk-%d", turns * 90);
		int fd = fb_up(rig);
		u32 width = fb_mode(fd).xres;
		u8 *dots = random_dots(turns);

		ASSERT_EQ(turns % 2 ? 24 : 72, width);
		EXPECT_STREQ(turns % 2 ? "24 36\n" : "36 24\n", read_file(panel_file("module_size")));
		EXPECT_STREQ("\n", read_file(panel_file("label")));
		fb_draw(fd, dots);
		for (int i = 0; i < turns; i++, width = 2 * MODULE_DOTS / width)
			dots = turn(dots, width, 2 * MODULE_DOTS / width);
		/* The last rig has invert-pixels too. */
		for (int i = 0; turns == 3 && i < 2 * MODULE_DOTS; i++)
			dots[i] ^= GLASS_DARK;
		EXPECT_TRUE(wait_dots(dots, SHOW_MS));
		rig_down(rig);
	}
}

/* Plain pictures take turns, so any frame with both shades in it is torn. */
static void flicker(const char *rig, size_t piece, int pause_us)
{
	int fd = fb_up(rig);
	size_t size = fb_mode(fd).xres * fb_mode(fd).yres * 4;
	u8 *pixels = malloc(size);
	u64 seed = 1;

	for (int round = 0; round < 30; round++) {
		memset(pixels, round % 2 ? 0xff : 0, size);
		for (size_t done = 0; done < size; done += piece) {
			lseek(fd, done, SEEK_SET);
			write_all(fd, pixels + done, size - done < piece ? size - done : piece);
			usleep(pause_us);
		}
		usleep(next_random(&seed) % 20000);
	}
	fsync(fd);
}

TEST_F(fbdev, no_frame_is_torn)
{
	flicker("nkk-spi", FRAME_BYTES, 0);
	EXPECT_LT(3, panel_number("statistics/frames"));
	EXPECT_EQ(0, rig_stat("uneven_frames"));
	rig_down("nkk-spi");

	flicker("lcdot-spi", FRAME_BYTES, 0);
	EXPECT_LT(3, rig_stat("frames0"));
	EXPECT_EQ(0, rig_stat("uneven_frames"));
}

TEST_F(fbdev, a_copy_in_pieces_is_not_torn)
{
	flicker("nkk-spi-5", 4096, 0);
	EXPECT_LT(3, panel_number("statistics/frames"));
	EXPECT_EQ(0, rig_stat("uneven_frames"));
}

/* As luma.core writes it, at the pace of Python on a slow Pi. */
TEST_F(fbdev, a_picture_written_row_by_row_is_not_torn)
{
	JUDGES_TIMING();
	flicker("nkk-spi", 36 * 4, 500);
	EXPECT_LT(3, panel_number("statistics/frames"));
	EXPECT_GE(31, panel_number("statistics/frames"));
	EXPECT_EQ(0, rig_stat("uneven_frames"));
}

TEST_F(fbdev, a_writer_that_never_finishes_a_picture_is_shown_meanwhile)
{
	int fd = fb_up("nkk-spi");
	u8 *dots = plain_dots(0);
	const u32 black = 0;

	dots[1] = GLASS_DARK;
	for (int round = 0; round < 250; round++) {
		ASSERT_EQ(sizeof(black), pwrite(fd, &black, sizeof(black), sizeof(black)));
		usleep(1000);
	}
	EXPECT_TRUE(wait_dots(dots, AT_ONCE_MS));
}

TEST_F(fbdev, flips_between_screens)
{
	int fd = fb_up("nkk-spi");
	struct fb_var_screeninfo mode = fb_mode(fd);
	u8 *map;

	mode.xres_virtual = 100;
	mode.yres_virtual = 1000;
	ASSERT_EQ(0, ioctl(fd, FBIOPUT_VSCREENINFO, &mode));
	ASSERT_EQ(36, mode.xres_virtual);
	ASSERT_EQ(3 * 24, mode.yres_virtual);
	map = mmap(NULL, 3 * FRAME_BYTES, PROT_WRITE, MAP_SHARED, fd, 0);
	ASSERT_NE(MAP_FAILED, map);

	for (int screen = 0; screen < 3; screen++)
		memcpy(map + screen * FRAME_BYTES, one_module(random_dots(screen)), FRAME_BYTES);
	for (int screen = 0; screen < 3; screen++) {
		mode.yoffset = screen * 24;
		ASSERT_EQ(0, ioctl(fd, FBIOPAN_DISPLAY, &mode));
		EXPECT_TRUE(wait_dots(random_dots(screen), SHOW_MS));
	}
	mode.yoffset++;
	EXPECT_EQ(-1, ioctl(fd, FBIOPAN_DISPLAY, &mode));

	mode.yres_virtual = 24;
	ASSERT_EQ(0, ioctl(fd, FBIOPUT_VSCREENINFO, &mode));
	EXPECT_TRUE(wait_dots(random_dots(0), SHOW_MS));
}

TEST_F(fbdev, a_private_mapping_can_be_read)
{
	int fd = fb_up("nkk-spi");
	u8 *map = mmap(NULL, FRAME_BYTES, PROT_READ, MAP_PRIVATE, rig_open(FB, O_RDONLY), 0);

	ASSERT_NE(MAP_FAILED, map);
	for (int round = 0; round < 2; round++) {
		fb_draw(fd, random_dots(round));
		EXPECT_EQ(0, memcmp(map, one_module(random_dots(round)), FRAME_BYTES));
	}
	EXPECT_EQ(-1, mprotect(map, FRAME_BYTES, PROT_WRITE));
}

/* What a read gives, as dots. Only the tests' own black and white need be understood. */
static u8 *read_dots(int fd)
{
	struct fb_var_screeninfo mode = fb_mode(fd);
	size_t pitch = (mode.xres * mode.bits_per_pixel + 7) / 8;
	u8 *pixels = malloc(pitch * mode.yres), *dots = plain_dots(0);

	if (pread(fd, pixels, pitch * mode.yres, 0) != pitch * mode.yres)
		fail("reading the picture: %m");
	for (u32 i = 0; i < mode.xres * mode.yres; i++) {
		size_t bit = i / mode.xres * pitch * 8 + i % mode.xres * mode.bits_per_pixel;

		dots[i] = pixels[bit / 8] >> bit % 8 & 1 ? 0 : GLASS_DARK;
	}
	return dots;
}

static void random_step(int fd, u8 *map, u64 *seed)
{
	static const u32 depths[] = { 1, 8, 16, 24, 32 };
	struct fb_var_screeninfo mode = fb_mode(fd);
	u32 unit = (mode.bits_per_pixel + 7) / 8, kind = next_random(seed) % 8;
	size_t size, start, count;
	u8 *pixels = encode_dots(random_dots(next_random(seed)), mode.xres, mode.yres,
				 mode.bits_per_pixel, &size);

	start = next_random(seed) % size / unit * unit;
	count = next_random(seed) % (size - start) / unit * unit + unit;
	if (kind == 0)
		fb_set_depth(fd, depths[next_random(seed) % ARRAY_SIZE(depths)]);
	else if (kind < 4)
		memcpy(map + start, pixels + start, count);
	else if (pwrite(fd, pixels + start, count, start) != count)
		fail("pwrite: %m");
}

TEST_F(fbdev, glass_equals_the_framebuffer_whatever_is_done)
{
	static const char *const rigs[] = { "nkk-grid", "lcdot-spi-decoder" };
	u64 seed = 36;

	for (size_t i = 0; i < ARRAY_SIZE(rigs); i++) {
		int fd = fb_up(rigs[i]);
		u8 *map = mmap(NULL, fb_mode(fd).xres * fb_mode(fd).yres * 4, PROT_WRITE,
			       MAP_SHARED, fd, 0);

		for (int round = 0; round < (debug_kernel() ? 5 : 25); round++) {
			for (int steps = next_random(&seed) % 4; steps >= 0; steps--)
				random_step(fd, map, &seed);
			ASSERT_TRUE(wait_dots(read_dots(fd), SHOW_MS))
				TH_LOG("%s, round %d", rigs[i], round);
		}
		rig_down(rigs[i]);
	}
}

TEST_F(fbdev, only_root_may_write_and_no_memory_is_stale)
{
	int fd = fb_up("lcdot-spi");
	const u8 *map = mmap(NULL, 4096, PROT_READ, MAP_SHARED, fd, 0);

	EXPECT_STREQ("", shell_output("find %s %s %s -perm -002 ! -type l", rig_node(FB),
				      rig_node(CARD), panel_file("")));
	for (int i = 0; i < 4096; i++)
		ASSERT_EQ(0xff, map[i]);
}

TEST_HARNESS_MAIN
