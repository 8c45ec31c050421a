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

#define OUR_KEYS	1
#define ENCODERS	2
#define SELECT_BUTTONS	4	/* of Raspberry Pi's overlay gpio-key, as for a knob's own switch */

bool is_select_key(int code)
{
	return code == KEY_SELECT || code == KEY_ENTER || code == KEY_OK;
}

static bool has_key(const char *node, bool (*is_wanted)(int code))
{
	for (char **key = child_nodes(node); *key; key++)
		if (is_wanted(read_cell(*key, "linux,code", 0, KEY_RESERVED)))
			return true;
	return false;
}

static int kind_of(const char *folder)
{
	const char *device = format("%s/device/device", folder);
	const char *driver = link_name(device, "driver"), *node = node_of(device);

	if (starts_with(basename(node), "auxlcd-") || starts_with(driver, "auxlcd-"))
		return OUR_KEYS;
	if (!strcmp(driver, "rotary-encoder"))
		return ENCODERS;
	return starts_with(driver, "gpio-keys") && has_key(node, is_select_key) ? SELECT_BUTTONS : 0;
}

static char **find_devices(int kinds)
{
	char **folders = list_files("/sys/class/input/event*"), **end = folders;

	for (char **folder = folders; *folder; folder++)
		if (kind_of(*folder) & kinds)
			*end++ = *folder;
	*end = NULL;
	return folders;
}

char **find_key_devices(void)
{
	return find_devices(OUR_KEYS);
}

static const struct panel *virtual_owner(const char *folder)
{
	for (const struct panel *panel = find_panels(); panel; panel = panel->next)
		if (panel->is_virtual &&
		    !strcmp(real_path(panel->device), real_path(format("%s/device/device", folder))))
			return panel;
	return NULL;
}

static void describe_keypad(struct keypad *keypad, const char *folder)
{
	const char *node = node_of(format("%s/device/device", folder));
	long owner = read_cell(node, "auxlcd,panel", 0, 0);

	*keypad = (struct keypad){ format("/dev/input/%s", basename(folder)), .has_owner = owner };
	if (!*node) {
		keypad->owner = virtual_owner(folder);
		keypad->has_owner = keypad->owner;
		return;
	}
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

static void grab_keypad(struct keypad *keypad)
{
	if (ioctl(keypad->fd, EVIOCGRAB, 1))
		die("another program has the keys of %s to itself", keypad->path);
	keypad->is_grabbed = true;
}

static void open_keypad(struct keypad *keypad)
{
	keypad->fd = open(keypad->path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	if (keypad->fd < 0 && errno == EACCES)
		die("%s: permission denied; join the group video, or input for a rotary encoder",
		    keypad->path);
	if (keypad->fd < 0)
		die_errno("%s", keypad->path);

	for (int axis = 0; axis < ABS_CNT && !keypad->dial.maximum; axis++)
		ioctl(keypad->fd, EVIOCGABS(axis), &keypad->dial);
}

static bool belongs_to_another(const struct keypad *keypad, const struct panel *panel)
{
	return keypad->has_owner && !(keypad->owner && is_same_device(keypad->owner, panel));
}

static bool has_real_keys(void)
{
	for (char **folder = find_key_devices(); *folder; folder++)
		if (!virtual_owner(*folder))
			return true;
	return false;
}

static bool is_meant(const struct keypad *keypad, const struct panel *only)
{
	if (!only)
		return !is_virtual_keypad(keypad) || !has_real_keys();
	return !belongs_to_another(keypad, only) && (keypad->has_owner || !only->is_virtual);
}

static struct keypad *allocate_keypads(char **folders)
{
	int count = 0;

	while (folders[count])
		count++;
	return allocate(count, sizeof(struct keypad));
}

struct keypad *open_keypads(const struct panel *only, bool grab, bool with_encoders, int *count)
{
	char **folders = find_devices(OUR_KEYS | (with_encoders ? ENCODERS : 0));
	struct keypad *keypads = allocate_keypads(folders);

	for (*count = 0; *folders; folders++) {
		struct keypad *keypad = &keypads[*count];

		describe_keypad(keypad, *folders);
		if (!is_meant(keypad, only))
			continue;
		open_keypad(keypad);
		if (grab)
			grab_keypad(keypad);
		++*count;
	}
	return keypads;
}

struct opening {
	const struct panel *panel;
	char **folders;
	struct keypad *keypads;
	int count;
};

/* sysfs gives the codes as words of hex, the highest first. Those of a matrix are in no child node. */
static bool has_switches(const char *folder)
{
	char *words = read_attribute(folder, "device/capabilities/key");

	for (int first = 0; *words; first += LONG_BITS) {
		char *word = strrchr(words, ' ') ?: words;
		unsigned long bits = strtoul(word, NULL, 16);

		for (size_t bit = 0; bit < LONG_BITS; bit++)
			if (bits >> bit & 1 && module_of_key(NULL, first + bit) >= 0)
				return true;
		*word = '\0';
	}
	return false;
}

static void open_each_switch(void *data)
{
	struct opening *opening = data;

	for (char **folder = opening->folders; *folder; folder++) {
		struct keypad *keypad = &opening->keypads[opening->count];

		describe_keypad(keypad, *folder);
		if (!is_meant(keypad, opening->panel) || !has_switches(*folder) ||
		    !(keypad->has_owner || owns_loose_switches(opening->panel)))
			continue;
		open_keypad(keypad);
		opening->count++;
		grab_keypad(keypad);
	}
}

struct keypad *open_switches(const struct panel *panel, int *count)
{
	char **folders = find_key_devices();
	struct opening opening = { panel, folders, allocate_keypads(folders) };
	int status = catch_stop(open_each_switch, &opening);

	if (status) {
		close_keypads(opening.keypads, opening.count);
		stop(status, "%s", last_error());
	}
	*count = opening.count;
	return opening.keypads;
}

void close_keypads(const struct keypad *keypads, int count)
{
	for (int i = 0; i < count; i++)
		close(keypads[i].fd);
}

static bool is_menu_key(int code)
{
	return code == KEY_UP || code == KEY_DOWN || is_select_key(code);
}

/* A wall's switches are no use to a menu. Our own keys come first, and then others' if permitted. */
struct keypad *open_menu_keypads(const struct panel *panel, int *count)
{
	char **folders = find_devices(OUR_KEYS | ENCODERS | SELECT_BUTTONS);
	struct keypad *keypads = allocate_keypads(folders);
	bool has_buttons = false;

	*count = 0;
	for (int ours = 1; ours >= 0; ours--) {
		for (char **folder = folders; *folder; folder++) {
			struct keypad *keypad = &keypads[*count];

			if ((kind_of(*folder) == OUR_KEYS) != ours)
				continue;
			describe_keypad(keypad, *folder);
			if (ours && (belongs_to_another(keypad, panel) ||
				     !has_key(node_of(format("%s/device/device", *folder)), is_menu_key)))
				continue;
			if (!ours && has_buttons && access(keypad->path, R_OK))
				continue;
			open_keypad(keypad);
			has_buttons |= ours;
			++*count;
		}
	}
	return keypads;
}

static void get_keys_down(const struct keypad *keypad, unsigned long bits[KEY_CNT / LONG_BITS])
{
	if (ioctl(keypad->fd, EVIOCGKEY(KEY_CNT / 8), bits) < 0)
		die_errno("%s", keypad->path);
}

void grab_when_released(struct keypad *keypad)
{
	static const unsigned long none[KEY_CNT / LONG_BITS];
	unsigned long bits[KEY_CNT / LONG_BITS] = { 0 };

	if (keypad->is_grabbed)
		return;
	/* Another program's grab would keep the release from us, so that is found out first. */
	grab_keypad(keypad);
	get_keys_down(keypad, bits);
	if (memcmp(bits, none, sizeof(bits))) {
		ioctl(keypad->fd, EVIOCGRAB, 0);
		keypad->is_grabbed = false;
	}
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

	get_keys_down(keypad, bits);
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
