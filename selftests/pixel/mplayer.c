// SPDX-License-Identifier: GPL-2.0
/* Debian's MPlayer, which asks for twice the virtual height and for 24 bits a pixel. */
#include "lib/bench.h"
#include "lib/dots.h"

#define PICTURES	3

BENCH_FIXTURE(mplayer);

TEST_F(mplayer, plays_a_film)
{
	FILE *film = fopen("/tmp/film", "w"), *player;

	close(fb_up("nkk-spi"));
	/* A program this large delays rows as it starts. This is docs/nkk36x24.md's remedy. */
	write_file(panel_file("row_period_us"), "700");
	for (int frame = 0; frame < 5 * PICTURES; frame++) {
		size_t size;
		u8 *pixels = encode_dots(random_dots(frame / 5), 36, 24, 24, &size);

		fwrite(pixels, size, 1, film);
	}
	fclose(film);

	player = popen(format("mplayer -vo fbdev:%s -nosound -noconsolecontrols -demuxer rawvideo "
			      "-rawvideo w=36:h=24:format=bgr24:fps=10 /tmp/film >/tmp/log 2>&1",
			      rig_node(FB)), "w");
	for (int picture = 0; picture < PICTURES; picture++)
		ASSERT_TRUE(wait_dots(random_dots(picture), 10 * SHOW_MS))
			TH_LOG("%s", read_file("/tmp/log"));
	EXPECT_EQ(0, pclose(player));

	/* It has put the mode back. */
	EXPECT_STREQ("36,24\n", read_file(format("%s/virtual_size", rig_sysfs(FB))));
	EXPECT_STREQ("32\n", read_file(format("%s/bits_per_pixel", rig_sysfs(FB))));
}

TEST_HARNESS_MAIN
