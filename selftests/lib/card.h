/* SPDX-License-Identifier: GPL-2.0 */
/* The least that a DRM client needs, for the selected rig's card. */
#ifndef SELFTESTS_CARD_H
#define SELFTESTS_CARD_H

#include <libdrm/drm.h>
#include <stdint.h>

#include "dots.h"

struct card {
	int fd;
	u32 crtc, connector;
	u32 width_mm, height_mm;
	struct drm_mode_modeinfo mode;
	u32 x, y;	/* of the part of a buffer that card_show() shows */
};

struct card_buffer {
	u32 id;
	u8 *pixels;
	size_t size;
};

struct card card_open(void);
/* A dumb buffer of the mode's size, with @dots in it at 8, 16 or 32 bits. */
struct card_buffer card_buffer(const struct card *card, const u8 *dots, u32 depth);
/* Both return 0 or a negative errno. */
int card_show(const struct card *card, u32 buffer_id);
int card_set_dpms(const struct card *card, u32 mode);

#endif
