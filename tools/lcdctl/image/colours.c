// SPDX-License-Identifier: GPL-2.0
/* Scales an icon, and parts its colours into brightness and hue. */
#include "colours.h"

/*
 * The alpha that a pixel must exceed to be part of the icon. It is half of the highest alpha, which
 * leaves a drop shadow out. It is an eighth if much of the icon is light and translucent, as a glass
 * is.
 */
static int alpha_floor(const struct raster *raster)
{
	size_t count = (size_t)raster->width * raster->height, solid = 0, glassy = 0;
	int most = 0;

	for (size_t i = 0; i < count; i++)
		most = MAX(most, raster->pixels[i].alpha);
	for (const struct pixel *p = raster->pixels; p < raster->pixels + count; p++) {
		solid += p->alpha > most / 2;
		glassy += p->alpha <= most / 2 && p->alpha > most / 8 && MAX(p->green, p->red) > WHITE / 2;
	}
	return 2 * glassy > solid ? most / 8 : most / 2;
}

struct colours fit_colours(const struct raster *raster, int width, int height, enum fit fit)
{
	size_t count = (size_t)raster->width * raster->height;
	struct picture plane = new_picture(raster->width, raster->height), fitted[4];
	struct colours colours;
	int least = alpha_floor(raster);

	for (int channel = 0; channel < 4; channel++) {
		for (size_t i = 0; i < count; i++) {
			const struct pixel *p = &raster->pixels[i];
			int value[] = { p->red, p->green, p->blue, 255 };

			plane.pixels[i] = p->alpha > least ? value[channel] : 0;
		}
		fitted[channel] = fit_picture(&plane, width, height, fit);
	}
	colours = (struct colours){ fitted[0].width, fitted[0].height };
	colours.at = allocate(colours.width * colours.height, sizeof(*colours.at));
	for (int i = 0; i < colours.width * colours.height; i++) {
		struct pixel p = unmultiply(fitted[0].pixels[i], fitted[1].pixels[i], fitted[2].pixels[i],
					    fitted[3].pixels[i]);
		int brightness = luma(p.red, p.green, p.blue);

		colours.at[i] = (struct colour){ brightness, 0.564f * (p.blue - brightness),
						 0.713f * (p.red - brightness), p.alpha };
	}
	return colours;
}
