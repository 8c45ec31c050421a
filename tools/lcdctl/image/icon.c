// SPDX-License-Identifier: GPL-2.0
/*
 * Draws a coloured icon in the flat shades of its plan. Lines are then added for the edges that
 * those shades do not show, and for the outline.
 */
#include "colours.h"

struct drawing {
	const struct icon_plan *plan;
	struct colours colours;
	struct picture flat;	/* the shades that the cuts give, before any line */
	struct picture picture;
};

/*
 * Looks at the gap between the dot (x, y) and the next one in the direction (dx, dy). If an edge
 * lies there that the flat shades do not show, a line is drawn on one side of it.
 */
static void line_lost_edge(struct drawing *drawing, int x, int y, int dx, int dy)
{
	int width = drawing->flat.width, index = y * width + x, step = dy * width + dx;
	const uint8_t *flat = drawing->flat.pixels + index;
	const struct colour *c[4];
	float steps[3], strength;
	bool rises, dark;

	for (int i = 0; i < 4; i++)
		c[i] = colour_at(&drawing->colours, x + (i - 1) * dx, y + (i - 1) * dy);
	if (!is_solid(c[0]) || !is_solid(c[1]) || !is_solid(c[2]) || !is_solid(c[3]) ||
	    flat[0] != flat[step])
		return;
	rises = tone_of(c[2], drawing->plan->mix) > tone_of(c[1], drawing->plan->mix);
	for (int i = 0; i < 3; i++) {
		/* A step beside the gap counts only if the colour goes on changing the same way. */
		const struct colour *outer = i ? c[3] : c[0], *across = i ? c[1] : c[2];
		bool onwards = i == 1 || distance(outer, across) > distance(c[1], c[2]);

		steps[i] = onwards ? distance(c[i], c[i + 1]) : 0;
		/*
		 * An edge that falls within a dot is spread over two gaps. If the shade changes at
		 * the other gap, the edge shows already.
		 */
		if (onwards && flat[(i - 1) * step] != flat[i * step])
			return;
	}
	if (steps[1] <= steps[0] || steps[1] < steps[2])
		return;
	/* What all three steps have in common is a gradient, so only the rest counts as an edge. */
	strength = steps[0] + steps[1] + steps[2] - 3 * fminf(steps[0], steps[2]);
	if (strength < drawing->plan->edge)
		return;
	dark = flat[0] < WHITE / 2;
	drawing->picture.pixels[index + (rises == dark) * step] = dark ? WHITE : BLACK;
}

/*
 * A line that is thinner than a dot is blended with its ground, and so may get the ground's shade.
 * This draws the dot (x, y) in the opposite shade if its tone stands out from both sides, in the
 * direction (dx, dy).
 */
static void keep_thin_line(struct drawing *drawing, int x, int y, int dx, int dy)
{
	int index = y * drawing->flat.width + x, step = dy * drawing->flat.width + dx;
	const uint8_t *flat = drawing->flat.pixels + index;
	float tones[5], sign, back, foot;

	for (int i = 0; i < 5; i++) {
		const struct colour *colour = colour_at(&drawing->colours, x + (i - 2) * dx, y + (i - 2) * dy);

		if (!is_solid(colour) && i % 4)
			return;
		tones[i] = is_solid(colour) ? tone_of(colour, drawing->plan->mix) : NAN;
	}
	if (flat[-step] != flat[0] || flat[step] != flat[0])
		return;
	sign = flat[0] < WHITE / 2 ? 1 : -1;
	/* A line that falls between two dots has half of its weight in each. */
	back = fminf(sign * tones[0], sign * tones[1]);
	foot = fminf(sign * tones[3], sign * tones[4]);
	if (sign * tones[2] > sign * tones[1] && sign * tones[2] >= sign * tones[3] &&
	    sign * tones[2] - fmaxf(back, foot) >= 0.75f * drawing->plan->edge)
		drawing->picture.pixels[index] = sign > 0 ? WHITE : BLACK;
}

/*
 * Whether a dot differs strongly from its neighbours both across and down, as an eye or the dot of
 * an i does.
 */
static bool is_spot(const struct drawing *drawing, int index)
{
	const struct colour *here = drawing->colours.at + index;
	int width = drawing->colours.width;

	return fminf(fmaxf(distance(here, here - 1), distance(here, here + 1)),
		     fmaxf(distance(here, here - width), distance(here, here + width))) >
	       1.5f * drawing->plan->edge;
}

/* Takes back each added dot that touches no other of its shade, unless the icon has a spot there. */
static void remove_specks(struct drawing *drawing)
{
	int width = drawing->flat.width;
	uint8_t *dots = drawing->picture.pixels;

	for (int y = 1; y < drawing->flat.height - 1; y++) {
		for (int i = y * width + 1; i < (y + 1) * width - 1; i++) {
			int alike = 0;

			for (int n = 0; n < 9; n++)
				alike += dots[i + (n / 3 - 1) * width + n % 3 - 1] == dots[i];
			if (alike == 1 && !is_spot(drawing, i))
				dots[i] = drawing->flat.pixels[i];
		}
	}
}

/*
 * Whether a dot of the icon's shape belongs to its outline. A solid dot does if a neighbour is not
 * solid. A dot that is under half covered does if it is part of a thin line, but not if it has just
 * one solid neighbour, as then it is only the bulge of a curve.
 */
static bool is_outline(const struct colours *colours, int x, int y)
{
	int beside = is_solid(colour_at(colours, x - 1, y)) + is_solid(colour_at(colours, x + 1, y)) +
		     is_solid(colour_at(colours, x, y - 1)) + is_solid(colour_at(colours, x, y + 1));

	return is_solid(colour_at(colours, x, y)) ? beside < 4 : beside != 1;
}

struct picture draw_flat_icon(const struct raster *raster, const struct icon_plan *plan,
			      const struct image_request *request, bool outlined)
{
	struct drawing drawing = { plan, fit_colours(raster, request->width, request->height, options.fit) };
	const struct colours *colours = &drawing.colours;
	int width = colours->width, height = colours->height;
	struct picture shape = new_picture(width, height);

	drawing.flat = new_picture(width, height);
	drawing.picture = new_picture(width, height);
	for (int i = 0; i < width * height; i++) {
		shape.pixels[i] = WHITE - colours->at[i].cover;
		if (is_solid(&colours->at[i]))
			drawing.flat.pixels[i] = plan->shades[band_of(&colours->at[i], plan)];
	}
	paste(&drawing.picture, 0, 0, &drawing.flat);
	for (int i = 0; i < width * height; i++) {
		line_lost_edge(&drawing, i % width, i / width, 1, 0);
		line_lost_edge(&drawing, i % width, i / width, 0, 1);
		keep_thin_line(&drawing, i % width, i / width, 1, 0);
		keep_thin_line(&drawing, i % width, i / width, 0, 1);
	}
	remove_specks(&drawing);
	draw_crisply(&shape, WHITE, BLACK);
	for (int i = 0; outlined && i < width * height; i++)
		if (shape.pixels[i] == BLACK && is_outline(colours, i % width, i / width))
			drawing.picture.pixels[i] = BLACK;
	return drawing.picture;
}
