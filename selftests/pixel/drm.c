// SPDX-License-Identifier: GPL-2.0
/* /dev/dri/cardN, through its ioctls and judged on the glass. */
#include <poll.h>

#include "lib/bench.h"
#include "lib/card.h"

BENCH_FIXTURE(drm);

TEST_F(drm, describes_itself)
{
	struct drm_set_client_cap atomic = { DRM_CLIENT_CAP_ATOMIC, 1 };
	char name[16] = "";
	struct drm_version version = { .name = name, .name_len = sizeof(name) - 1 };
	struct card card;

	fb_up("lcdot-spi-decoder");
	card = card_open();
	ASSERT_EQ(0, ioctl(card.fd, DRM_IOCTL_VERSION, &version));
	EXPECT_STREQ("auxlcd", name);
	EXPECT_EQ(0, ioctl(card.fd, DRM_IOCTL_SET_CLIENT_CAP, &atomic));
	EXPECT_EQ(108, card.mode.hdisplay);
	EXPECT_EQ(24, card.mode.vdisplay);
	EXPECT_EQ(44, card.width_mm);
	EXPECT_EQ(11, card.height_mm);
}

TEST_F(drm, every_format_shows)
{
	struct card card;

	fb_up("nkk-spi");
	card = card_open();
	for (u32 depth = 8; depth <= 32; depth *= 2) {
		u8 *dots = random_dots(depth);

		ASSERT_EQ(0, card_show(&card, card_buffer(&card, dots, depth).id));
		EXPECT_TRUE(wait_dots(dots, SHOW_MS));
	}
}

TEST_F(drm, damage_shows_what_was_drawn)
{
	struct drm_clip_rect clip = { 0, 0, 8, 1 };
	struct drm_mode_fb_dirty_cmd dirty = { .num_clips = 1, .clips_ptr = (uintptr_t)&clip };
	struct card_buffer buffer;
	struct card card;
	u8 *dots;

	fb_up("nkk-spi");
	card = card_open();
	dots = plain_dots(0);
	buffer = card_buffer(&card, dots, 32);
	ASSERT_EQ(0, card_show(&card, buffer.id));

	memset(buffer.pixels, 0, 8 * 4);
	memset(dots, GLASS_DARK, 8);
	dirty.fb_id = buffer.id;
	ASSERT_EQ(0, ioctl(card.fd, DRM_IOCTL_MODE_DIRTYFB, &dirty));
	EXPECT_TRUE(wait_dots(dots, SHOW_MS));
}

TEST_F(drm, a_window_on_a_larger_buffer)
{
	struct card card, large;
	u8 *dots, whole[50 * 30] = { 0 };

	fb_up("nkk-spi");
	card = card_open();
	dots = random_dots(1);
	for (int y = 0; y < 24; y++)
		memcpy(whole + (y + 6) * 50 + 14, dots + y * 36, 36);
	large = card;
	large.mode.hdisplay = 50;
	large.mode.vdisplay = 30;
	card.x = 14;
	card.y = 6;
	ASSERT_EQ(0, card_show(&card, card_buffer(&large, whole, 16).id));
	EXPECT_TRUE(wait_dots(dots, SHOW_MS));
}

TEST_F(drm, flip_event_comes_once_the_glass_has_the_picture)
{
	struct card card;

	fb_up("lcdot-spi");
	card = card_open();
	ASSERT_EQ(0, card_show(&card, card_buffer(&card, plain_dots(0), 32).id));
	for (u64 round = 1; round <= 3; round++) {
		u8 *dots = random_dots(round);
		struct drm_mode_crtc_page_flip flip = {
			.crtc_id = card.crtc,
			.fb_id = card_buffer(&card, dots, 32).id,
			.flags = DRM_MODE_PAGE_FLIP_EVENT,
			.user_data = round,
		};
		struct drm_event_vblank event;

		ASSERT_EQ(0, ioctl(card.fd, DRM_IOCTL_MODE_PAGE_FLIP, &flip));
		ASSERT_EQ(1, poll(&(struct pollfd){ card.fd, POLLIN }, 1, SHOW_MS));
		ASSERT_EQ(sizeof(event), read(card.fd, &event, sizeof(event)));
		EXPECT_EQ(DRM_EVENT_FLIP_COMPLETE, event.base.type);
		EXPECT_EQ(round, event.user_data);
		EXPECT_TRUE(wait_dots(dots, AT_ONCE_MS));
	}
}

TEST_F(drm, dpms_cuts_the_power)
{
	struct card card;
	u8 *dots;

	fb_up("nkk-spi");
	card = card_open();
	dots = random_dots(1);
	ASSERT_EQ(0, card_show(&card, card_buffer(&card, dots, 32).id));
	ASSERT_EQ(0, card_set_dpms(&card, DRM_MODE_DPMS_OFF));
	EXPECT_TRUE(wait_stat("vlc", 0, AT_ONCE_MS));
	ASSERT_EQ(0, card_set_dpms(&card, DRM_MODE_DPMS_ON));
	EXPECT_TRUE(wait_dots(dots, SHOW_MS));

	/* A master that leaves the panel off does not keep it from fbdev. */
	ASSERT_EQ(0, card_set_dpms(&card, DRM_MODE_DPMS_OFF));
	ASSERT_EQ(0, ioctl(card.fd, DRM_IOCTL_DROP_MASTER, 0));
	EXPECT_TRUE(wait_stat("vlc", 1, SHOW_MS));
}

TEST_F(drm, an_impossible_mode_leaves_the_picture)
{
	struct card card, other;
	u8 *dots;
	u32 id;

	fb_up("nkk-spi");
	card = card_open();
	dots = random_dots(1);
	ASSERT_EQ(0, card_show(&card, card_buffer(&card, dots, 32).id));

	other = card;
	other.mode.hdisplay = other.mode.hsync_start = other.mode.hsync_end = 40;
	other.mode.htotal = 40;
	id = card_buffer(&other, calloc(40, 24), 32).id;
	EXPECT_EQ(-EINVAL, card_show(&other, id));
	EXPECT_TRUE(wait_dots(dots, SHOW_MS));
}

TEST_F(drm, a_master_wins_while_it_lasts)
{
	int fb = fb_up("nkk-spi");
	u8 *first = random_dots(1), *second = random_dots(2), *master = random_dots(3);
	struct card_buffer buffer;
	struct card card;

	/* Opening the card changes nothing. */
	card = card_open();
	fb_draw(fb, first);
	EXPECT_TRUE(wait_dots(first, SHOW_MS));

	buffer = card_buffer(&card, master, 32);
	ASSERT_EQ(0, card_show(&card, buffer.id));
	fb_draw(fb, second);
	sleep_ms(150);
	EXPECT_TRUE(wait_dots(master, SHOW_MS));

	ASSERT_EQ(0, ioctl(card.fd, DRM_IOCTL_DROP_MASTER, 0));
	EXPECT_TRUE(wait_dots(second, SHOW_MS));
	ASSERT_EQ(0, ioctl(card.fd, DRM_IOCTL_SET_MASTER, 0));
	EXPECT_TRUE(wait_dots(master, SHOW_MS));

	munmap(buffer.pixels, buffer.size);
	close(card.fd);
	EXPECT_TRUE(wait_dots(second, SHOW_MS));

	/* Nor does the next to open it inherit anything. */
	card_open();
	sleep_ms(150);
	EXPECT_TRUE(wait_dots(second, SHOW_MS));
}

TEST_HARNESS_MAIN
