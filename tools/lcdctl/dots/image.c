// SPDX-License-Identifier: GPL-2.0
/* "lcdctl image": a still or an animation, which the plugin "image" decodes. */
#include <limits.h>
#include <poll.h>

#include "dots.h"

static bool animate;

static const struct option animate_option = {
	"animate", NULL, "play an animated GIF or WebP", .flag = &animate,
};

static const struct option count_option = {
	"count", "N", "the passes of an animation (default: until interrupted)",
	.number = &options.count, .least = 1, .most = INT_MAX,
};

struct player {
	struct panel *panel;
	struct image_request request;
	int64_t due_ms;		/* of the next frame; 0 until the first has been shown */
	struct picture before;	/* what the whole panel had until then */
	bool was_replaced;	/* another program has drawn on its modules */
};

/* Frames keep to the file's clock, but the clock waits for a slow panel or decoder. */
static void play_frame(const struct frame *frame, void *data)
{
	struct player *player = data;
	const void *mark = scratch_mark();
	struct picture picture = new_picture(frame->picture.width, frame->picture.height);

	paste(&picture, 0, 0, &frame->picture);
	if (options.invert)
		invert(&picture);
	if (!player->due_ms) {
		struct picture before;

		send_staged();
		before = read_picture(player->panel, -1);
		paste(&player->before, 0, 0, &before);
		player->due_ms = now_ms();
	} else if (!lock_if_still_ours(player->panel)) {
		player->was_replaced = true;
		die("the animation was replaced");
	}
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

static void show_still(struct panel *panel, const struct image_request *request)
{
	struct picture picture = load_still(request);

	if (options.invert)
		invert(&picture);
	deliver(panel, &picture);
}

static void undo_animation(const struct player *player)
{
	for (int module = 0; module < player->panel->modules; module++) {
		struct picture before = crop(&player->before, module_area(player->panel, module));

		if (module_is_chosen(module))
			stage_picture(player->panel, module, &before);
	}
	send_staged();
}

static void run_image(struct panel *panel, const char *path)
{
	struct area area = chosen_area(panel);
	struct player player = {
		panel, { path, area.width, area.height, chosen_shades(panel) },
	};
	const char *error;
	int status;

	if (!animate || !panel) {
		show_still(panel, &player.request);
		return;
	}
	if (options.in_batch && !options.count)
		die_usage("in a batch, --animate needs --count");
	player.request.play = play_frame;
	player.request.player = &player;
	player.before = new_picture(panel->width, panel->height);

	status = attempt(show_image, &player);
	if (!status || player.was_replaced)
		return;
	error = format("%s", last_error());
	/* Damage late in an animation shows only when its first frames have been played. */
	if (player.due_ms)
		undo_animation(&player);
	stop(status, "%s", error);
}

const struct command image_command = {
	.name = "image",
	.argument = "FILE",
	.summary = "show a PNG, JPEG, GIF, WebP, SVG, BMP, ICO, TIFF, XBM or PNM",
	.run = run_image,
	.kinds = DOT_PANEL,
	.needs_no_panel = is_preview,
	.flags = ARGUMENT_IS_FILE,
	.options = OPTIONS(&panel_option, &module_option, &span_option, PICTURE_OPTIONS, &invert_option,
			   &animate_option, &count_option, PREVIEW_OPTIONS),
};
