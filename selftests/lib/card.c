// SPDX-License-Identifier: GPL-2.0
/* The least that a DRM client needs. */
#include "card.h"

#include <libdrm/drm_fourcc.h>

#define MAX_PROPERTIES	32

#define MUST_IOCTL(card, request, argument)			\
	do {							\
		if (ioctl((card)->fd, request, argument))	\
			fail(#request ": %m");			\
	} while (0)

struct card card_open(void)
{
	struct card card = { .fd = rig_open(CARD, O_RDWR) };
	struct drm_mode_card_res resources = {
		.count_crtcs = 1,
		.crtc_id_ptr = (uintptr_t)&card.crtc,
		.count_connectors = 1,
		.connector_id_ptr = (uintptr_t)&card.connector,
	};
	struct drm_mode_get_connector connector;

	MUST_IOCTL(&card, DRM_IOCTL_MODE_GETRESOURCES, &resources);
	/* Asking for no modes makes the kernel look for them. */
	for (u32 modes = 0; modes <= 1; modes++) {
		connector = (struct drm_mode_get_connector){
			.connector_id = card.connector,
			.count_modes = modes,
			.modes_ptr = (uintptr_t)&card.mode,
		};
		MUST_IOCTL(&card, DRM_IOCTL_MODE_GETCONNECTOR, &connector);
	}
	card.width_mm = connector.mm_width;
	card.height_mm = connector.mm_height;
	return card;
}

struct card_buffer card_buffer(const struct card *card, const u8 *dots, u32 depth)
{
	u32 width = card->mode.hdisplay, height = card->mode.vdisplay;
	/* Wider than needed, so that rows are padded. */
	struct drm_mode_create_dumb dumb = { .width = width + 4, .height = height, .bpp = depth };
	struct drm_mode_fb_cmd2 fb = { .width = width, .height = height };
	struct drm_mode_map_dumb map = { 0 };
	struct card_buffer buffer;
	size_t size;
	u8 *pixels = encode_dots(dots, width, height, depth, &size);

	MUST_IOCTL(card, DRM_IOCTL_MODE_CREATE_DUMB, &dumb);
	map.handle = dumb.handle;
	MUST_IOCTL(card, DRM_IOCTL_MODE_MAP_DUMB, &map);
	buffer.size = dumb.size;
	buffer.pixels = mmap(NULL, dumb.size, PROT_READ | PROT_WRITE, MAP_SHARED, card->fd,
			     map.offset);
	if (buffer.pixels == MAP_FAILED)
		fail("mapping a dumb buffer: %m");
	for (u32 y = 0; y < height; y++)
		memcpy(buffer.pixels + y * dumb.pitch, pixels + y * size / height, size / height);
	free(pixels);

	fb.pixel_format = depth == 8 ? DRM_FORMAT_R8 :
			  depth == 16 ? DRM_FORMAT_RGB565 : DRM_FORMAT_XRGB8888;
	fb.handles[0] = dumb.handle;
	fb.pitches[0] = dumb.pitch;
	MUST_IOCTL(card, DRM_IOCTL_MODE_ADDFB2, &fb);
	buffer.id = fb.fb_id;
	return buffer;
}

int card_show(const struct card *card, u32 buffer_id)
{
	struct drm_mode_crtc crtc = {
		.crtc_id = card->crtc,
		.fb_id = buffer_id,
		.x = card->x,
		.y = card->y,
		.set_connectors_ptr = (uintptr_t)&card->connector,
		.count_connectors = 1,
		.mode = card->mode,
		.mode_valid = 1,
	};

	return ioctl(card->fd, DRM_IOCTL_MODE_SETCRTC, &crtc) ? -errno : 0;
}

int card_set_dpms(const struct card *card, u32 mode)
{
	u32 ids[MAX_PROPERTIES];
	u64 values[MAX_PROPERTIES];
	struct drm_mode_obj_get_properties list = {
		.props_ptr = (uintptr_t)ids,
		.prop_values_ptr = (uintptr_t)values,
		.count_props = MAX_PROPERTIES,
		.obj_id = card->connector,
	};

	MUST_IOCTL(card, DRM_IOCTL_MODE_OBJ_GETPROPERTIES, &list);
	for (u32 i = 0; i < list.count_props; i++) {
		struct drm_mode_get_property property = { .prop_id = ids[i] };
		struct drm_mode_connector_set_property set = { mode, ids[i], card->connector };

		MUST_IOCTL(card, DRM_IOCTL_MODE_GETPROPERTY, &property);
		if (!strcmp(property.name, "DPMS"))
			return ioctl(card->fd, DRM_IOCTL_MODE_SETPROPERTY, &set) ? -errno : 0;
	}
	return -ENOENT;
}
