// SPDX-License-Identifier: GPL-2.0
/* The commands for dot panels. With --output, the panel is NULL. */
#include <poll.h>

#include "commands.h"

/* An NKK key or an LCDOT-24 */
#define DEFAULT_WIDTH	36
#define DEFAULT_HEIGHT	24

static struct area chosen_area(const struct panel *panel)
{
	if (panel)
		return module_area(panel, options.module);
	return (struct area){ 0, 0, options.width ?: DEFAULT_WIDTH, options.height ?: DEFAULT_HEIGHT };
}

static int chosen_shades(const struct panel *panel)
{
	if (panel && options.shades && !options.in_batch)
		die_usage("--shades goes only with --output");
	return panel ? panel->shades : options.shades ?: 2;
}

static void deliver(struct panel *panel, const struct picture *picture)
{
	if (panel)
		stage_picture(panel, options.module, picture);
	else
		save_png(picture, options.output);
}

struct player {
	struct panel *panel;
	struct image_request request;
	int64_t due_ms;		/* of the next frame; 0 until the first has been shown */
	struct picture before;	/* what the panel had until then */
};

/* Frames keep to the file's clock, but the clock waits for a slow panel or decoder. */
static void play_frame(const struct frame *frame, void *data)
{
	struct player *player = data;
	const void *mark = scratch_mark();
	struct picture picture = new_picture(frame->picture.width, frame->picture.height);

	if (!player->due_ms) {
		struct picture before;

		send_staged();
		before = read_picture(player->panel, options.module);
		paste(&player->before, 0, 0, &before);
		player->due_ms = now_ms();
	}
	paste(&picture, 0, 0, &frame->picture);
	if (options.invert)
		invert(&picture);
	deliver(player->panel, &picture);
	send_staged();
	scratch_release(mark);
	player->due_ms = MAX(player->due_ms + frame->ms, now_ms());
	poll(NULL, 0, MAX(player->due_ms - now_ms(), 0));
}

/* An animation's first pass is played while it is being decoded. */
static void show_image(void *data)
{
	struct player *player = data;
	struct animation animation = PLUGIN("image", load_image)(&player->request);

	if (!player->due_ms) {
		if (options.invert)
			invert(&animation.frames[0].picture);
		deliver(player->panel, &animation.frames[0].picture);
		return;
	}
	show_staged();
	for (int pass = 1; !options.count || pass < options.count; pass += !!options.count) {
		for (int i = 0; i < animation.count; i++)
			play_frame(&animation.frames[i], player);
		show_staged();
	}
}

void command_image(struct panel *panel, const char *path)
{
	struct area area = chosen_area(panel);
	struct player player = {
		panel, { path, area.width, area.height, chosen_shades(panel) },
	};
	const char *error;
	int status;

	if (options.animate && panel) {
		if (options.in_batch && !options.count)
			die_usage("in a batch, --animate needs --count");
		player.request.play = play_frame;
		player.request.player = &player;
		player.before = new_picture(area.width, area.height);
	}
	status = attempt(show_image, &player);
	if (!status)
		return;
	error = format("%s", last_error());
	/* Damage late in an animation shows only when its first frames have been played. */
	if (player.due_ms) {
		deliver(panel, &player.before);
		send_staged();
	}
	stop(status, "%s", error);
}

static struct picture draw_icon(int width, int height, int shades)
{
	struct image_request request = { options.icon, width, height, shades, .trim = true };

	return PLUGIN("image", load_image)(&request).frames[0].picture;
}

void command_label(struct panel *panel, const char *text)
{
	struct area area = chosen_area(panel);
	struct label_request request = {
		text, area.width, area.height, options.align < 0 ? ALIGN_CENTRE : options.align,
		options.icon ? draw_icon : NULL, chosen_shades(panel),
	};
	struct picture picture = PLUGIN("label", draw_label)(&request);

	if (options.invert)
		invert(&picture);
	deliver(panel, &picture);
}

void dot_clear(struct panel *panel, const char *argument)
{
	struct area area = chosen_area(panel);
	struct picture picture = new_picture(area.width, area.height);

	if (options.invert)
		invert(&picture);
	deliver(panel, &picture);
}

/*
 * A frame shows lost or shifted lines, a wedge at the top left shows mirroring,
 * and the module's number shows the order of the chain.
 */
static struct picture module_pattern(int width, int height, int number)
{
	/* With few rows scanned, the number needs the margin. */
	int top = height < 20 ? 1 : 6;
	struct label_request request = { format("%d", number), width - 12, height - 2 * top, ALIGN_CENTRE };
	struct picture digits = PLUGIN("label", draw_label)(&request);
	struct picture picture = new_picture(width, height);

	paste(&picture, 6, top, &digits);
	for (int y = 0; y < height; y++)
		for (int x = 0; x < width; x++)
			if (!x || !y || x == width - 1 || y == height - 1 || x + y < 7)
				picture.pixels[y * width + x] = BLACK;
	return picture;
}

void dot_pattern(struct panel *panel, const char *argument)
{
	struct picture *pictures = allocate(panel->modules, sizeof(*pictures));
	int first = MAX(options.module, 0), end = options.module < 0 ? panel->modules : first + 1;

	for (int module = first; module < end; module++)
		pictures[module] = module_pattern(panel->module_width, panel->module_height, module);
	for (int module = first; module < end; module++)
		stage_picture(panel, module, &pictures[module]);
}
