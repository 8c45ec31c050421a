// SPDX-License-Identifier: GPL-2.0
/* Collects what commands want shown, so that each panel gets it as one update. */
#include <errno.h>
#include <linux/fb.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "panel/panel.h"

/* In the order of their last change: an LB524 is two panels, of which the later wins. */
static struct panel *staged;

static void begin_staging(struct panel *panel)
{
	struct panel **link = &staged;

	panel_file(panel);
	while (*link) {
		if (*link == panel)
			*link = panel->next_staged;
		else
			link = &(*link)->next_staged;
	}
	*link = panel;
	panel->next_staged = NULL;
}

void stage_codes(struct panel *panel, const char *codes)
{
	size_t length = strlen(codes);

	begin_staging(panel);
	panel->codes = reallocate(panel->codes, panel->codes_length + length, 1);
	memcpy(panel->codes + panel->codes_length, codes, length);
	panel->codes_length += length;
}

void stage_picture(struct panel *panel, int module, const struct picture *picture)
{
	struct area area = module_area(panel, module);

	begin_staging(panel);
	if (!panel->picture.pixels) {
		panel->picture = (struct picture){ panel->width, panel->height,
						   reallocate(NULL, panel->height, panel->width) };
		panel->changed = memset(reallocate(NULL, panel->modules, sizeof(bool)), 0,
					panel->modules * sizeof(bool));
	}
	paste(&panel->picture, area.left, area.top, picture);
	for (int i = 0; i < panel->modules; i++)
		panel->changed[i] |= module < 0 || module == i;
}

static void send_codes(struct panel *panel)
{
	ssize_t length = panel->codes_length;

	panel->codes_length = 0;
	if (write(panel->fd, panel->codes, length) == length)
		return;
	if (errno == EBUSY)
		die("%s has no room for another floating window, as programs hold all %s open",
		    panel->name, read_attribute(panel->sysfs, "windows"));
	die_errno("%s", panel->node);
}

static void send_picture(struct panel *panel)
{
	size_t size = panel->modules * sizeof(bool);
	const bool *changed = memcpy(allocate(size, 1), panel->changed, size);

	memset(panel->changed, 0, size);
	write_modules(panel, changed);
}

void send_staged(void)
{
	while (staged) {
		struct panel *panel = staged;

		staged = panel->next_staged;
		(panel->kind == DOT_PANEL ? send_picture : send_codes)(panel);
		panel->unconfirmed = true;
	}
}

void show_staged(void)
{
	uint32_t screen = 0;

	send_staged();
	for (struct panel *panel = known_panels(); panel; panel = panel->next) {
		if (!panel->unconfirmed)
			continue;
		panel->unconfirmed = false;
		/* A framebuffer's fsync() would report a new fault only at the next call. */
		if (panel->kind == DOT_PANEL ? ioctl(panel->fd, FBIO_WAITFORVSYNC, &screen) :
					       fsync(panel->fd))
			die_errno("%s does not respond", panel->node);
	}
}
