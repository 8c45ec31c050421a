// SPDX-License-Identifier: GPL-2.0
/* The DRM front end: one plane, one CRTC and one connector with a fixed mode. */

#include <linux/cleanup.h>
#include <linux/module.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_file.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_probe_helper.h>

#include <auxlcd/compat.h>

#include "core.h"
#include "store.h"

struct pixel_pipe {
	struct drm_device drm;
	struct auxlcd_pixel *pixel;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	struct drm_display_mode mode;

	struct mutex lock;		/* guards the rest */
	bool has_master;
	bool has_drawn;
};

static struct pixel_pipe *to_pipe(struct drm_device *drm)
{
	return container_of(drm, struct pixel_pipe, drm);
}

/* Merely opening the card makes a master, so a master gets the panel only once it has drawn. */
static void choose_front(struct pixel_pipe *pipe)
{
	lockdep_assert_held(&pipe->lock);
	pixel_store_set_front(pipe->pixel,
			      pipe->has_master && pipe->has_drawn ? PIXEL_COVER : PIXEL_BASE);
}

static void pixel_drm_draw(struct pixel_pipe *pipe, const struct pixel_image *image)
{
	pixel_store_draw(pipe->pixel, PIXEL_COVER, image, ktime_get());

	guard(mutex)(&pipe->lock);
	pipe->has_drawn = true;
	choose_front(pipe);
}

static const u32 pixel_formats[] = {
	DRM_FORMAT_XRGB8888,
	DRM_FORMAT_RGB565,
	DRM_FORMAT_R8,
};

static int pixel_plane_check(struct drm_plane *plane, struct auxlcd_drm_commit *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct drm_crtc_state *crtc_state = NULL;

	if (new->crtc)
		crtc_state = drm_atomic_get_new_crtc_state(state, new->crtc);
	return drm_atomic_helper_check_plane_state(new, crtc_state, DRM_PLANE_NO_SCALING,
						   DRM_PLANE_NO_SCALING, false, false);
}

/* Any damage converts the whole picture: it is small, and panels find the changes. */
static void pixel_plane_update(struct drm_plane *plane, struct auxlcd_drm_commit *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct drm_framebuffer *fb = new->fb;
	struct pixel_image image;

	if (!new->visible) {
		pixel_drm_draw(to_pipe(plane->dev), NULL);
		return;
	}

	image = (struct pixel_image){
		.data = to_drm_shadow_plane_state(new)->data[0].vaddr,
		.pitch = fb->pitches[0],
		.depth = fb->format->cpp[0] * 8,
	};
	image.data += (new->src.y1 >> 16) * image.pitch + (new->src.x1 >> 16) * fb->format->cpp[0];
	pixel_drm_draw(to_pipe(plane->dev), &image);
}

static const struct drm_plane_helper_funcs pixel_plane_helper_funcs = {
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
	.atomic_check = pixel_plane_check,
	.atomic_update = pixel_plane_update,
};

static const struct drm_plane_funcs pixel_plane_funcs = {
	DRM_GEM_SHADOW_PLANE_FUNCS,
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
};

static enum drm_mode_status pixel_crtc_mode_valid(struct drm_crtc *crtc,
						  const struct drm_display_mode *mode)
{
	struct pixel_pipe *pipe = container_of(crtc, struct pixel_pipe, crtc);

	return drm_crtc_helper_mode_valid_fixed(crtc, mode, &pipe->mode);
}

static int pixel_crtc_check(struct drm_crtc *crtc, struct auxlcd_drm_commit *state)
{
	struct drm_crtc_state *new = drm_atomic_get_new_crtc_state(state, crtc);

	if (new->enable) {
		int ret = drm_atomic_helper_check_crtc_primary_plane(new);

		if (ret)
			return ret;
	}
	return drm_atomic_add_affected_planes(state, crtc);
}

/* Only DPMS cuts the power: a CRTC also goes off whenever its client exits. */
static void pixel_crtc_flush(struct drm_crtc *crtc, struct auxlcd_drm_commit *state)
{
	struct drm_crtc_state *new = drm_atomic_get_new_crtc_state(state, crtc);

	pixel_store_set_blanked(to_pipe(crtc->dev)->pixel, PIXEL_COVER,
				new->enable && !new->active);
}

static const struct drm_crtc_helper_funcs pixel_crtc_helper_funcs = {
	.mode_valid = pixel_crtc_mode_valid,
	.atomic_check = pixel_crtc_check,
	.atomic_flush = pixel_crtc_flush,
};

static const struct drm_crtc_funcs pixel_crtc_funcs = {
	.reset = drm_atomic_helper_crtc_reset,
	.destroy = drm_crtc_cleanup,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
};

static int pixel_connector_get_modes(struct drm_connector *connector)
{
	struct pixel_pipe *pipe = container_of(connector, struct pixel_pipe, connector);

	return drm_connector_helper_get_modes_fixed(connector, &pipe->mode);
}

static const struct drm_connector_helper_funcs pixel_connector_helper_funcs = {
	.get_modes = pixel_connector_get_modes,
};

static const struct drm_connector_funcs pixel_connector_funcs = {
	.reset = drm_atomic_helper_connector_reset,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.destroy = drm_connector_cleanup,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

/* There is no vblank. A commit completes when the glass shows it, which paces clients. */
static void pixel_commit_tail(struct auxlcd_drm_commit *state)
{
	struct drm_device *drm = state->dev;

	drm_atomic_helper_commit_modeset_disables(drm, state);
	drm_atomic_helper_commit_planes(drm, state, 0);
	drm_atomic_helper_commit_modeset_enables(drm, state);
	pixel_store_wait(to_pipe(drm)->pixel);
	drm_atomic_helper_fake_vblank(state);
	drm_atomic_helper_commit_hw_done(state);
	drm_atomic_helper_cleanup_planes(drm, state);
}

static const struct drm_mode_config_helper_funcs pixel_mode_config_helper_funcs = {
	.atomic_commit_tail = pixel_commit_tail,
};

static const struct drm_mode_config_funcs pixel_mode_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

static void pixel_master_set(struct drm_device *drm, struct drm_file *file, bool from_open)
{
	struct pixel_pipe *pipe = to_pipe(drm);

	guard(mutex)(&pipe->lock);
	pipe->has_master = true;
	if (from_open)
		pipe->has_drawn = false;
	choose_front(pipe);
}

static void pixel_master_drop(struct drm_device *drm, struct drm_file *file)
{
	struct pixel_pipe *pipe = to_pipe(drm);

	guard(mutex)(&pipe->lock);
	pipe->has_master = false;
	choose_front(pipe);
}

DEFINE_DRM_GEM_FOPS(pixel_drm_fops);

/* Buffers cannot be imported, as that maps them for DMA, which a panel's device cannot do. */
static const struct drm_driver pixel_drm_driver = {
	.driver_features = DRIVER_GEM | DRIVER_MODESET | DRIVER_ATOMIC,
	.fops = &pixel_drm_fops,
	.dumb_create = drm_gem_shmem_dumb_create,
	.master_set = pixel_master_set,
	.master_drop = pixel_master_drop,
	.name = "auxlcd",
	.desc = "Small monochrome LCD",
	.major = 1,
	AUXLCD_DRM_DRIVER_DATE
};

static int init_pipe(struct pixel_pipe *pipe)
{
	struct auxlcd_pixel *pixel = pipe->pixel;
	struct drm_device *drm = &pipe->drm;
	int ret;

	pipe->mode = (struct drm_display_mode){
		DRM_SIMPLE_MODE(pixel->width, pixel->height, pixel->width_mm, pixel->height_mm)
	};
	pipe->mode.clock = DIV_ROUND_UP(pixel->width * pixel->height * pixel->config.refresh_hz,
					1000);

	ret = drmm_mode_config_init(drm);
	if (ret)
		return ret;
	drm->mode_config.min_width = pixel->width;
	drm->mode_config.min_height = pixel->height;
	drm->mode_config.max_width = DRM_SHADOW_PLANE_MAX_WIDTH;
	drm->mode_config.max_height = DRM_SHADOW_PLANE_MAX_HEIGHT;
	drm->mode_config.preferred_depth = 24;
	drm->mode_config.funcs = &pixel_mode_config_funcs;
	drm->mode_config.helper_private = &pixel_mode_config_helper_funcs;

	ret = drm_universal_plane_init(drm, &pipe->plane, 0, &pixel_plane_funcs, pixel_formats,
				       ARRAY_SIZE(pixel_formats), NULL, DRM_PLANE_TYPE_PRIMARY,
				       NULL);
	if (ret)
		return ret;
	drm_plane_helper_add(&pipe->plane, &pixel_plane_helper_funcs);
	drm_plane_enable_fb_damage_clips(&pipe->plane);

	ret = drm_crtc_init_with_planes(drm, &pipe->crtc, &pipe->plane, NULL, &pixel_crtc_funcs,
					NULL);
	if (ret)
		return ret;
	drm_crtc_helper_add(&pipe->crtc, &pixel_crtc_helper_funcs);

	ret = drmm_encoder_init(drm, &pipe->encoder, NULL, DRM_MODE_ENCODER_NONE, NULL);
	if (ret)
		return ret;
	pipe->encoder.possible_crtcs = drm_crtc_mask(&pipe->crtc);

	ret = drm_connector_init(drm, &pipe->connector, &pixel_connector_funcs,
				 DRM_MODE_CONNECTOR_SPI);
	if (ret)
		return ret;
	drm_connector_helper_add(&pipe->connector, &pixel_connector_helper_funcs);
	ret = drm_connector_attach_encoder(&pipe->connector, &pipe->encoder);
	if (ret)
		return ret;

	/* The reset cannot report a failed allocation, and all that follows needs the states. */
	drm_mode_config_reset(drm);
	return pipe->plane.state && pipe->crtc.state && pipe->connector.state ? 0 : -ENOMEM;
}

static void pixel_drm_unregister(void *drm)
{
	drm_dev_unplug(drm);
	drm_atomic_helper_shutdown(drm);
}

static void pixel_drm_put_store(struct drm_device *drm, void *pixel)
{
	pixel_store_put(pixel);
}

int devm_pixel_drm_add(struct auxlcd_pixel *pixel)
{
	struct pixel_pipe *pipe;
	int ret;

	pipe = devm_drm_dev_alloc(pixel->dev, &pixel_drm_driver, struct pixel_pipe, drm);
	if (IS_ERR(pipe))
		return PTR_ERR(pipe);
	mutex_init(&pipe->lock);
	pipe->pixel = pixel_store_get(pixel);
	ret = drmm_add_action_or_reset(&pipe->drm, pixel_drm_put_store, pixel);
	if (ret)
		return ret;

	ret = init_pipe(pipe);
	if (ret)
		return ret;

	/* Power is managed through the panel's device, so the card needs no files for it. */
	device_set_pm_not_required(pipe->drm.primary->kdev);
	ret = drm_dev_register(&pipe->drm, 0);
	if (ret) {
		/* DRM leaves this flag set after a late failure, and would then warn. */
		pipe->drm.registered = false;
		return ret;
	}
	return devm_add_action_or_reset(pixel->dev, pixel_drm_unregister, &pipe->drm);
}
