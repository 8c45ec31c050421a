// SPDX-License-Identifier: GPL-2.0
/* Reports the panels' switches and buttons, which the kernel's input drivers read. */
#include <errno.h>
#include <fcntl.h>
#include <linux/input.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "commands.h"
#include "base/devicetree.h"
#include "controls/keys.h"

/* The switch of a chain's module n has this code plus n. No desktop acts on these. */
#define FIRST_MODULE_CODE	BTN_TRIGGER_HAPPY1
#define MAX_MODULES		48
/* The overlay for a single switch gives it this label unless it is told another. */
#define NO_LABEL		"nkk36x24"

#define LONG_BITS		(8 * sizeof(long))

struct keypad {
	const char *path;
	const char *labels[KEY_CNT];
	bool down[KEY_CNT];
	bool dropped;		/* the kernel's queue overflowed */
};

/* How the chain lies, for the numbers are those of --module, which follow the picture. */
struct chain {
	int columns, rows, rotation;
};

struct listener {
	struct chain chain;
	int kinds;		/* of the panels whose keys are wanted */
	int printed;
};

char **find_key_devices(void)
{
	char **folders = list_files("/sys/class/input/event*"), **end = folders;

	for (char **folder = folders; *folder; folder++) {
		const char *device = format("%s/device/device", *folder);

		if (starts_with(basename(node_of(device)), "auxlcd-") ||
		    starts_with(link_name(device, "driver"), "auxlcd-"))
			*end++ = *folder;
	}
	*end = NULL;
	return folders;
}

static struct chain chain_of(const struct panel *panel)
{
	int rotation = read_cell(node_of(panel->device), "rotation", 0, 0);
	int across = panel->width / panel->module_width, down = panel->modules / across;

	return rotation % 180 ? (struct chain){ down, across, rotation } :
				(struct chain){ across, down, rotation };
}

static int place_in_picture(const struct chain *chain, int index)
{
	int count = chain->columns * chain->rows;

	if (index >= count)
		return index;
	switch (chain->rotation) {
	case 90:
		return index % chain->columns * chain->rows + chain->rows - 1 - index / chain->columns;
	case 180:
		return count - 1 - index;
	case 270:
		return (chain->columns - 1 - index % chain->columns) * chain->rows +
		       index / chain->columns;
	default:
		return index;
	}
}

/* The place in the chain of the module with this key, or -1. */
static int module_of(int code)
{
	if (code >= FIRST_MODULE_CODE && code < FIRST_MODULE_CODE + MAX_MODULES)
		return code - FIRST_MODULE_CODE;
	return code >= KEY_F13 && code <= KEY_F24 ? code - KEY_F13 : -1;
}

static const char *name_of(int code)
{
	static const char *const names[KEY_CNT] = {
		[KEY_SELECT] = "select", [KEY_ENTER] = "select", [KEY_UP] = "up",
		[KEY_DOWN] = "down", [KEY_LEFT] = "left", [KEY_RIGHT] = "right",
	};

	return names[code] ?: format("code-%d", code);
}

static bool has_enough(const struct listener *listener)
{
	return options.count && listener->printed >= options.count;
}

static void report(struct listener *listener, struct keypad *keypad, int code, bool down)
{
	const char *event = down ? "press" : "release", *name = keypad->labels[code];
	int module = module_of(code);

	if (keypad->down[code] == down)
		return;
	keypad->down[code] = down;
	if (has_enough(listener) || !(listener->kinds & (module < 0 ? TEXT_PANEL : DOT_PANEL)))
		return;
	if (module < 0)
		name = name ?: name_of(code);
	else
		module = place_in_picture(&listener->chain, module);
	if (options.module >= 0 && module != options.module)
		return;

	listener->printed += !!options.count;
	if (options.json)
		printf("{\"event\": \"%s\", \"module\": %s, \"button\": %s, \"code\": %d}\n", event,
		       module < 0 ? "null" : format("%d", module), name ? json_string(name) : "null",
		       code);
	else
		printf("%s %s\n", event, name ?: format("%d", module));
}

/* Report what was missed, so that no key stays down for ever. */
static void catch_up(struct listener *listener, struct keypad *keypad, int fd)
{
	unsigned long bits[KEY_CNT / LONG_BITS] = { 0 };

	if (ioctl(fd, EVIOCGKEY(sizeof(bits)), bits) < 0)
		die_errno("%s", keypad->path);
	for (int code = 0; code < KEY_CNT; code++)
		report(listener, keypad, code, bits[code / LONG_BITS] >> code % LONG_BITS & 1);
	keypad->dropped = false;
}

static void read_events(struct listener *listener, struct keypad *keypad, int fd)
{
	struct input_event event;

	while (read(fd, &event, sizeof(event)) > 0) {
		if (event.type == EV_SYN && event.code == SYN_DROPPED)
			keypad->dropped = true;
		else if (event.type == EV_SYN && keypad->dropped)
			catch_up(listener, keypad, fd);
		else if (event.type == EV_KEY && !keypad->dropped && event.code < KEY_CNT)
			report(listener, keypad, event.code, event.value);
	}
	if (errno != EAGAIN)
		die_errno("%s", keypad->path);
}

static int open_keypad(struct keypad *keypad, const char *folder)
{
	int fd;

	keypad->path = format("/dev/input/%s", basename(folder));
	fd = open(keypad->path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	if (fd < 0 && errno == EACCES)
		die("%s: permission denied; join the group video", keypad->path);
	if (fd < 0)
		die_errno("%s", keypad->path);

	for (char **key = child_nodes(node_of(format("%s/device/device", folder))); *key; key++) {
		unsigned long code = read_cell(*key, "linux,code", 0, KEY_CNT);
		const char *label = read_attribute(*key, "label");

		if (code < KEY_CNT && *label && strcmp(label, NO_LABEL))
			keypad->labels[code] = label;
	}
	return fd;
}

static struct listener new_listener(void)
{
	struct listener listener = { .kinds = ANY_PANEL };
	const struct panel *panel;

	if (options.panel) {
		panel = choose_panel(ANY_PANEL);
		listener.kinds = panel->kind;
	} else {
		for (panel = find_panels(); panel && strcmp(panel->type, "nkk36x24");)
			panel = panel->next;
	}
	if (panel && panel->kind == DOT_PANEL)
		listener.chain = chain_of(panel);
	return listener;
}

void command_keys(struct panel *unused, const char *argument)
{
	struct listener listener = new_listener();
	char **folders = find_key_devices();
	struct keypad *keypads;
	struct pollfd *files;
	int count = 0;

	while (folders[count])
		count++;
	if (!count)
		die("no keys were found; \"lcdctl doctor\" looks for the cause");
	keypads = allocate(count, sizeof(*keypads));
	files = allocate(count + 1, sizeof(*files));
	for (int i = 0; i < count; i++)
		files[i] = (struct pollfd){ open_keypad(&keypads[i], folders[i]), POLLIN };
	/* The end of a pipe's reader is our end too. */
	files[count].fd = STDOUT_FILENO;

	while (!has_enough(&listener) && !files[count].revents) {
		const void *mark = scratch_mark();

		poll(files, count + 1, -1);
		for (int i = 0; i < count; i++)
			if (files[i].revents)
				read_events(&listener, &keypads[i], files[i].fd);
		flush_output();
		scratch_release(mark);
	}
}
