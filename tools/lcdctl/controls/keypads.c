// SPDX-License-Identifier: GPL-2.0
/* Finds and reads the input devices of the panels' switches and buttons. */
#include <errno.h>
#include <fcntl.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/devicetree.h"
#include "keys.h"

/* The overlay for a single switch gives it this label unless it is told another. */
#define NO_LABEL	"nkk36x24"
#define LONG_BITS	(8 * sizeof(long))

static char **find_devices(bool with_encoders)
{
	char **folders = list_files("/sys/class/input/event*"), **end = folders;

	for (char **folder = folders; *folder; folder++) {
		const char *device = format("%s/device/device", *folder);
		const char *driver = link_name(device, "driver");

		if (starts_with(basename(node_of(device)), "auxlcd-") || starts_with(driver, "auxlcd-") ||
		    (with_encoders && !strcmp(driver, "rotary-encoder")))
			*end++ = *folder;
	}
	*end = NULL;
	return folders;
}

char **find_key_devices(void)
{
	return find_devices(false);
}

static void describe_keypad(struct keypad *keypad, const char *folder)
{
	const char *node = node_of(format("%s/device/device", folder));
	long owner = read_cell(node, "auxlcd,panel", 0, 0);

	*keypad = (struct keypad){ format("/dev/input/%s", basename(folder)), .has_owner = owner };
	for (const struct panel *panel = find_panels(); owner && panel; panel = panel->next)
		if (!keypad->owner && read_cell(node_of(panel->device), "phandle", 0, 0) == owner)
			keypad->owner = panel;

	for (char **key = child_nodes(node); *key; key++) {
		unsigned long code = read_cell(*key, "linux,code", 0, KEY_CNT);
		const char *label = read_attribute(*key, "label");

		if (code < KEY_CNT && *label && strcmp(label, NO_LABEL))
			keypad->labels[code] = label;
	}
}

static void open_keypad(struct keypad *keypad, bool grab, bool with_encoders)
{
	keypad->fd = open(keypad->path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	if (keypad->fd < 0 && errno == EACCES)
		die("%s: permission denied; join the group video, or input for a rotary encoder",
		    keypad->path);
	if (keypad->fd < 0)
		die_errno("%s", keypad->path);
	if (grab && ioctl(keypad->fd, EVIOCGRAB, 1))
		die("another program has the keys of %s to itself", keypad->path);

	for (int axis = 0; axis < ABS_CNT && with_encoders && !keypad->dial.maximum; axis++)
		ioctl(keypad->fd, EVIOCGABS(axis), &keypad->dial);
}

struct keypad *open_keypads(const struct panel *only, bool grab, bool with_encoders, int *count)
{
	char **folders = find_devices(with_encoders);
	struct keypad *keypads;
	int room = 0;

	while (folders[room])
		room++;
	keypads = allocate(room, sizeof(*keypads));
	for (*count = 0; *folders; folders++) {
		struct keypad *keypad = &keypads[*count];

		describe_keypad(keypad, *folders);
		if (only && keypad->has_owner && !(keypad->owner && is_same_device(keypad->owner, only)))
			continue;
		open_keypad(keypad, grab, with_encoders);
		++*count;
	}
	return keypads;
}

static void set_key(struct keypad *keypad, const struct keypad_handler *handler, int code, bool down)
{
	if (keypad->down[code] != down)
		handler->key(handler->data, keypad, code, down);
	keypad->down[code] = down;
}

/* Report what was missed, so that no key stays down for ever. */
static void catch_up(struct keypad *keypad, const struct keypad_handler *handler)
{
	unsigned long bits[KEY_CNT / LONG_BITS] = { 0 };

	if (ioctl(keypad->fd, EVIOCGKEY(sizeof(bits)), bits) < 0)
		die_errno("%s", keypad->path);
	for (int code = 0; code < KEY_CNT; code++)
		set_key(keypad, handler, code, bits[code / LONG_BITS] >> code % LONG_BITS & 1);
	keypad->dropped = false;
}

/* A jump over more than half of the dial is one step over its end. */
static int steps_to(struct keypad *keypad, int position)
{
	int steps = position - keypad->dial.value;

	keypad->dial.value = position;
	if (abs(steps) > 1 && 2 * abs(steps) > keypad->dial.maximum)
		return steps > 0 ? -1 : 1;
	return steps;
}

void read_keypad(struct keypad *keypad, const struct keypad_handler *handler)
{
	struct input_event event;

	while (read(keypad->fd, &event, sizeof(event)) > 0) {
		if (event.type == EV_SYN && event.code == SYN_DROPPED)
			keypad->dropped = true;
		else if (event.type == EV_SYN && keypad->dropped)
			catch_up(keypad, handler);
		else if (event.type == EV_KEY && !keypad->dropped && event.code < KEY_CNT)
			set_key(keypad, handler, event.code, event.value);
		else if (event.type == EV_REL)
			handler->turn(handler->data, keypad, event.value);
		else if (event.type == EV_ABS)
			handler->turn(handler->data, keypad, steps_to(keypad, event.value));
	}
	if (errno != EAGAIN)
		die_errno("%s", keypad->path);
}
