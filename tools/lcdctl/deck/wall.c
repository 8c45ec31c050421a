// SPDX-License-Identifier: GPL-2.0
/* Sends the shown page to the panel: all pictures that differ in one write, and then the lights. */
#include <err.h>

#include "controls/light.h"
#include "deck.h"

static int keys_of(const struct wall *wall)
{
	return MIN(wall->panel->modules, MAX_KEYS);
}

static const char *led_of(const struct wall *wall, int number)
{
	return format("%s/backlight%d", wall->panel->device, number);
}

void begin_wall(struct wall *wall, struct panel *panel)
{
	*wall = (struct wall){ panel, .flashing = has_flashing_lights(panel) ? ~0ULL : 0 };
	panel_file(panel);
	for (int number = 0; number < keys_of(wall); number++)
		wall->lights[number].percent = -1;
}

void outdate_wall(struct wall *wall, const struct face *face)
{
	for (int number = 0; number < MAX_KEYS; number++)
		if (!face || wall->faces[number] == face)
			wall->is_sent[number] = false;
	if (!face)
		wall->light_failed = false;
}

static void send_pictures(struct wall *wall, const struct face *const *faces)
{
	struct panel *panel = wall->panel;
	const struct picture blank = new_picture(panel->module_width, panel->module_height);

	for (int number = 0; number < keys_of(wall); number++) {
		const struct face *face = faces[number];
		struct picture picture = blank;

		if (wall->is_sent[number] && wall->faces[number] == face)
			continue;
		if (face && face->has_picture)
			picture.pixels = face->pixels;
		stage_picture(panel, number, &picture);
		wall->faces[number] = face;
		wall->is_sent[number] = true;
	}
	send_staged();
}

/* A light that is not there yet is set once it has come. */
static void set_light(struct wall *wall, int number, uint32_t rgb, double percent)
{
	const struct light light = { rgb, true, true, rgb ? percent : 0 };
	struct wall_light *shown = &wall->lights[number];

	if ((shown->rgb == rgb && shown->percent == percent) || !exists(led_of(wall, number)))
		return;
	if (shown->percent < 0)
		shown->rgb_before = read_led(led_of(wall, number));
	set_led(led_of(wall, number), &light);
	shown->rgb = rgb;
	shown->percent = percent;
}

static void set_flashing(struct wall *wall, uint64_t flashing)
{
	const char *list = "";

	if (flashing == wall->flashing || !exists(format("%s/flashing_backlights", wall->panel->device)))
		return;
	for (int number = 0; number < keys_of(wall); number++)
		if (flashing >> number & 1)
			list = format("%s%s%d", list, *list ? "," : "", number);
	set_flashing_lights(wall->panel, list);
	wall->flashing = flashing;
}

struct lighting {
	struct wall *wall;
	const struct face *const *faces;
	double percent;
};

/* A place that has no key is dark. */
static void set_lights(void *data)
{
	const struct lighting *lighting = data;
	uint64_t flashing = 0;

	for (int number = 0; number < keys_of(lighting->wall); number++) {
		const struct face *face = lighting->faces[number];

		set_light(lighting->wall, number, face ? face->rgb : 0, lighting->percent);
		if (face && face->flashes)
			flashing |= 1ULL << number;
	}
	set_flashing(lighting->wall, flashing);
}

/* The keys go on working without their lights, and the fault is reported once. */
void show_page(struct wall *wall, const struct deck *deck)
{
	const struct face *faces[MAX_KEYS] = { };
	struct lighting lighting = { wall, faces, deck->percent };
	bool failed;

	for (int number = 0; number < keys_of(wall); number++)
		if (deck->shown->keys[number])
			faces[number] = present_face(deck->shown->keys[number]);
	send_pictures(wall, faces);
	failed = attempt(set_lights, &lighting);
	if (failed && !wall->light_failed)
		warnx("%s", last_error());
	wall->light_failed = failed;
}

void end_wall(void *data)
{
	const struct face *const none[MAX_KEYS] = { };
	struct wall *wall = data;

	send_pictures(wall, none);
	set_flashing(wall, 0);
	for (int number = 0; number < keys_of(wall); number++)
		if (wall->lights[number].percent >= 0)
			set_light(wall, number, wall->lights[number].rgb_before, 100);
}
