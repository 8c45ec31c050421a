// SPDX-License-Identifier: GPL-2.0
/*
 * SVG, by librsvg. That brings Cairo, Pango and X11's libraries with it, so it is only
 * recommended: it is loaded by name, and the few functions used are declared here.
 */
#include <dlfcn.h>
#include <math.h>

#include "image.h"

#define LIBRSVG		"librsvg-2.so.2"
#define CAIRO_ARGB32	0
/*
 * An SVG is drawn with this many pixels for each dot, each way, to tell how much of a dot is
 * covered.
 */
#define OVERSAMPLING	4
#define LONGEST_SIDE	2560

struct glib_error {
	uint32_t domain;
	int code;
	char *message;
};

struct rectangle {
	double x, y, width, height;
};

struct length {
	double length;
	int unit;
};

void *rsvg_handle_new_from_data(const uint8_t *data, size_t size, struct glib_error **error);
void rsvg_handle_set_dpi(void *handle, double dpi);
int rsvg_handle_get_intrinsic_size_in_pixels(void *handle, double *width, double *height);
void rsvg_handle_get_intrinsic_dimensions(void *handle, int *has_width, struct length *width,
					  int *has_height, struct length *height,
					  int *has_viewbox, struct rectangle *viewbox);
int rsvg_handle_get_geometry_for_element(void *handle, const char *id, struct rectangle *ink,
					 struct rectangle *logical, struct glib_error **error);
int rsvg_handle_render_document(void *handle, void *cairo, const struct rectangle *viewport,
				struct glib_error **error);
int rsvg_handle_render_element(void *handle, void *cairo, const char *id,
			       const struct rectangle *viewport, struct glib_error **error);
void *cairo_image_surface_create_for_data(uint8_t *data, int format, int width, int height,
					  int stride);
void *cairo_create(void *surface);

#define CALL(function) ((typeof(function) *)find_function(#function))

static void *find_function(const char *name)
{
	void *library = dlopen(LIBRSVG, RTLD_LAZY), *function = library ? dlsym(library, name) : NULL;

	if (!function)
		die("showing an SVG needs the package librsvg2-2");
	return function;
}

/* Returns false if the document states no size, which is then that of what it draws. */
static bool find_size(void *handle, struct rectangle *size)
{
	struct rectangle unused;
	struct length length;
	int has, has_viewbox;

	if (CALL(rsvg_handle_get_intrinsic_size_in_pixels)(handle, &size->width, &size->height))
		return true;
	CALL(rsvg_handle_get_intrinsic_dimensions)(handle, &has, &length, &has, &length,
						   &has_viewbox, size);
	if (!has_viewbox)
		CALL(rsvg_handle_get_geometry_for_element)(handle, NULL, size, &unused, NULL);
	return has_viewbox;
}

/* A handle that was made from bytes has no base address, and so loads nothing but data: URLs. */
void decode_svg(const struct file *file)
{
	struct glib_error *error = NULL;
	void *handle, *cairo;
	struct rectangle size = { 0 }, viewport = { 0 };
	double across, down, scale;
	struct raster raster;
	bool stated, drawn = false;

	check_memory(2.0 * file->size);
	handle = CALL(rsvg_handle_new_from_data)(file->bytes, file->size, &error);
	if (!handle)
		broken(error ? error->message : "it is not SVG");
	CALL(rsvg_handle_set_dpi)(handle, 96);
	stated = find_size(handle, &size);
	if (!(size.width > 0 && size.height > 0))
		broken("it has no size");

	across = file->width / size.width;
	down = file->height / size.height;
	scale = OVERSAMPLING * (options.fit == FIT_CONTAIN ? fmin(across, down) : fmax(across, down));
	scale = fmin(scale, LONGEST_SIDE / fmax(size.width, size.height));
	viewport.width = fmax(1, round(size.width * scale));
	viewport.height = fmax(1, round(size.height * scale));

	raster = new_raster(viewport.width, viewport.height);
	cairo = CALL(cairo_create)(CALL(cairo_image_surface_create_for_data)(
			(uint8_t *)raster.pixels, CAIRO_ARGB32, raster.width, raster.height,
			4 * raster.width));
	if (!(stated ? CALL(rsvg_handle_render_document)(handle, cairo, &viewport, &error) :
		       CALL(rsvg_handle_render_element)(handle, cairo, NULL, &viewport, &error)))
		broken(error ? error->message : "it cannot be drawn");

	for (int i = 0; i < raster.width * raster.height; i++) {
		uint32_t argb;

		memcpy(&argb, raster.pixels + i, sizeof(argb));
		raster.pixels[i] = unmultiply(argb >> 16 & 0xff, argb >> 8 & 0xff, argb & 0xff, argb >> 24);
		drawn |= argb >> 24;
	}
	if (!drawn)
		die("%s: the SVG draws nothing%s", file->name,
		    memmem(file->bytes, file->size, "<image", strlen("<image")) ?
		    "; an image that it only links to is not read, so embed it" : "");
	take_frame(raster, 0);
}
