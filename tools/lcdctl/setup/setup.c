// SPDX-License-Identifier: GPL-2.0
/* "lcdctl setup": from a wired I2C module to text on its glass, and its line in config.txt. */
#include <poll.h>
#include <unistd.h>

#include "base/devicetree.h"
#include "commands.h"
#include "setup.h"

#define MAX_FOUND	64
#define NODE_WAIT_MS	5000

struct module {
	int bus, address;
	const struct module_kind *kind;
	int columns, rows;
	const char *rom;	/* NULL for the usual one */
	bool is_bound;		/* by us */
};

/* The answers that were given as options */
static struct {
	int bus, address;	/* -1 if not given */
	const char *driver, *rom;
	struct size size;
	bool yes, save;
} answers;

/* In hexadecimal with or without its 0x, as i2cdetect prints it. */
static int parse_address(const char *text)
{
	char *end;
	long address = strtol(text, &end, 16);

	if (*end || address < 0x08 || address > 0x77)
		die_usage("--address must be from 0x08 to 0x77");
	return address;
}

static const struct option bus_option = {
	"bus", "N", "look only on this I2C bus", .number = &answers.bus, .most = 9999, .unset = -1,
};

static const struct option address_option = {
	"address", "HEX", "try only this address",
	.number = &answers.address, .parse = parse_address, .unset = -1,
};

static const struct option driver_option = {
	"driver", "NAME", "the kind of module", .text = &answers.driver,
};

static const struct option size_option = {
	"size", "WxH", "the module's columns and rows (default: 16x2)", .size = &answers.size,
};

static const struct option rom_option = {
	"rom", "NAME", "the module's character ROM", .text = &answers.rom,
};

static const struct option yes_option = {
	"yes", NULL, "switch I2C on, try the module, and ask nothing", .flag = &answers.yes,
};

static const struct option save_option = {
	"save", NULL, "add the line to config.txt", .flag = &answers.save,
};

/* With --yes, flags and defaults answer every question. */
static bool is_interactive(void)
{
	return isatty(STDIN_FILENO) && !answers.yes;
}

static const char *ask(const char *question, const char *fallback)
{
	char line[128];

	if (!is_interactive())
		return fallback;
	printf("%s [%s] ", question, fallback);
	flush_output();
	if (!fgets(line, sizeof(line), stdin))
		die("there was no answer");
	line[strcspn(line, " \r\n")] = '\0';
	return *line ? format("%s", line) : fallback;
}

static bool agrees(const char *question, bool flag)
{
	return flag || strchr("yY", *ask(question, "no"));
}

static void offer_to_switch_on(void)
{
	const char *header_bus = read_attribute(TREE_ROOT "/aliases", "i2c1");

	for (char **bus = list_files("/sys/bus/i2c/devices/i2c-[0-9]*"); *bus; bus++)
		if (!strcmp(node_path(node_of(*bus)), header_bus))
			return;
	if (!*header_bus)
		return;

	puts("I2C is switched off on GPIO 2 and 3.");
	if (agrees("Switch it on? Nothing else may use those pins.", answers.yes) &&
	    !run_program((const char *[]){ "dtparam", "i2c_arm=on", NULL }))
		die("\"dtparam i2c_arm=on\" failed; add dtparam=i2c_arm=on to config.txt, and reboot");
}

/* Prints what is on a bus, and adds it to the @count modules in @found. Returns their new count. */
static int scan_bus(int bus, struct module *found, int count)
{
	const char *why_not;
	int fd = open_bus(bus, &why_not);

	printf("Bus %d, %s%s%s\n", bus, read_attribute(bus_folder(bus), "name"),
	       fd < 0 ? ", was left out: " : ":", fd < 0 ? why_not : "");
	if (fd < 0)
		return count;

	for (int address = 0x08; address <= 0x77 && count < MAX_FOUND; address++) {
		const struct module_kind *kind = likely_kind(address);
		bool is_named = address == answers.address;
		enum answer answer = kind || is_named ? ask_address(fd, address) : NO_ANSWER;

		if (answer == HELD_BY_DRIVER)
			printf("  0x%02x has a driver already.\n", address);
		if (answer == ANSWERS)
			printf("  0x%02x answers, and may be %s.\n", address, kind ? kind->look : "anything");
		if (is_named ? answer == ANSWERS || (answer == NO_ANSWER && !sees_write_only_chips(fd)) :
			       answer == ANSWERS && answers.address < 0)
			found[count++] = (struct module){ bus, address, kind, 16, 2 };
	}
	if (!sees_write_only_chips(fd))
		printf("  A module at 0x3e cannot be seen from here. To try one, add --bus %d --address 0x3e.\n",
		       bus);
	close(fd);
	return count;
}

static const struct module_kind *choose_kind(const struct module *module)
{
	const char *name = answers.driver;

	if (!name && !module->kind)
		die_usage("no module is usually at 0x%02x; name its kind with --driver", module->address);
	for (const struct module_kind *kind = module_kinds; !name && kind->name; kind++)
		if (is_interactive() && strchr(kind->addresses, module->address))
			printf("  %-17s%s\n", kind->name, kind->look);
	name = name ?: ask("Which is it?", module->kind->name);

	for (const struct module_kind *kind = module_kinds; kind->name; kind++)
		if (!strcmp(kind->name, name))
			return kind;
	die_usage("there is no driver %s; \"man lcdctl\" lists them", name);
}

static char *whole_line(const struct module *module)
{
	const char *line = overlay_line(module->kind, module->bus, module->address);

	if (!line)
		return NULL;
	return format("%s%s%s%s", line, module->columns == 16 ? "" : format(",display_width=%d", module->columns),
		      module->rows == 2 ? "" : format(",display_height=%d", module->rows),
		      module->rom ? format(",rom=%s", module->rom) : "");
}

static char *device_folder(const struct module *module)
{
	return format("/sys/bus/i2c/devices/%d-%04x", module->bus, module->address);
}

static void unbind_module(struct module *module)
{
	if (module->is_bound && module->kind->has_own_driver)
		write_attribute(bus_folder(module->bus), "delete_device", format("%#x", module->address));
	else if (module->is_bound)
		run_program((const char *[]){ "dtoverlay", "-r", module->kind->overlay, NULL });
	module->is_bound = false;
}

/* A module behind an expander needs its overlay, which Raspberry Pi's dtoverlay can load now. */
static void load_overlay(struct module *module)
{
	const char *words[8] = { "dtoverlay" };
	char *line = whole_line(module);

	if (!line)
		die("%s needs a device tree, and this bus is in none", module->kind->look);
	unbind_module(module);
	strsep(&line, "=");
	for (size_t i = 1; line && i < ARRAY_SIZE(words) - 1; i++)
		words[i] = strsep(&line, ",");
	if (!run_program(words))
		die("dtoverlay cannot load it now; add %s to config.txt, and reboot", whole_line(module));
}

static bool is_panel_of(const struct panel *panel, const struct module *module)
{
	const char *device = real_path(device_folder(module));

	if (module->kind->has_own_driver)
		return !strcmp(real_path(panel->device), device);
	return *device && read_cell(node_of(panel->device), "rs-gpios", 0, -1) ==
			  read_cell(node_of(device), "phandle", 0, -2);
}

static struct panel *wait_for_panel(const struct module *module)
{
	for (int64_t end_ms = now_ms() + NODE_WAIT_MS; now_ms() < end_ms; poll(NULL, 0, 100)) {
		look_for_panels_again();
		for (struct panel *panel = find_panels(); panel; panel = panel->next)
			if (is_panel_of(panel, module))
				return panel;
	}
	die("the driver did not take the module; \"sudo lcdctl doctor\" looks for the cause");
}

/* Bind the module at its size, or give it that size, and show the pattern. */
static struct panel *show_pattern(struct module *module)
{
	struct panel *panel;

	if (!module->kind->has_own_driver) {
		load_overlay(module);
	} else if (!module->is_bound) {
		run_program((const char *[]){ "modprobe", "auxlcd-hd44780", NULL });
		write_attribute(bus_folder(module->bus), "new_device",
				format("%s %#x", module->kind->name, module->address));
	}
	module->is_bound = true;
	panel = wait_for_panel(module);
	if (module->kind->has_own_driver) {
		write_attribute(panel->device, "size", format("%dx%d", module->columns, module->rows));
		panel->width = module->columns;
		panel->height = module->rows;
	}
	text_pattern(panel, NULL);
	show_staged();
	return panel;
}

static bool set_size(struct module *module, int columns, int rows)
{
	if (rows < 1 || rows > 4 || columns < 2 || columns > (rows > 2 ? 20 : 40))
		return false;
	module->columns = columns;
	module->rows = rows;
	return true;
}

static struct panel *confirm_size(struct module *module)
{
	for (;;) {
		struct panel *panel = show_pattern(module);
		const char *answer;
		int columns, rows;

		if (is_interactive())
			printf("The glass should show %d rows of %d characters, each from its number to a \"|\".\n"
			       "If it is blank or black, turn the module's trimmer.\n",
			       module->rows, module->columns);
		answer = ask("Is that so? Answer yes, no, or the true size, such as 20x4.", "yes");
		if (strchr("yY", *answer))
			return panel;
		if (strchr("nN", *answer))
			die("the module was released; docs/troubleshooting.md goes by what the glass showed");
		if (sscanf(answer, "%2d%*[xX]%2d", &columns, &rows) != 2 || !set_size(module, columns, rows))
			puts("A module has up to 40x2 or 20x4 characters.");
	}
}

static void try_module(void *data)
{
	struct module *module = data;
	struct panel *panel = confirm_size(module);
	const char *usual = read_attribute(panel->sysfs, "character_rom"), *rom = answers.rom;
	static char chosen[32];

	if (!rom && is_interactive()) {
		show_rom_sample(panel);
		show_staged();
	}
	rom = rom ?: ask("\nWhich ROM is it?", usual);
	set_rom(panel, rom);
	snprintf(chosen, sizeof(chosen), "%s", rom);
	module->rom = strcmp(rom, usual) ? chosen : NULL;

	stage_codes(panel, "\fHello");
	show_staged();
	printf("The module is %s until the next reboot.\n", panel->node);
}

static void offer_line(const struct module *module)
{
	const char *line = whole_line(module), *path = format("%s/config.txt", config_folder());

	if (!line) {
		printf("This bus is in no device tree. To have the module at each boot, have root run:\n\n"
		       "    echo %s %#x >%s/new_device\n    echo %dx%d >%s/size\n", module->kind->name,
		       module->address, bus_folder(module->bus), module->columns, module->rows,
		       device_folder(module));
		return;
	}
	printf("To have it at every boot, config.txt needs this line:\n\n    %s\n\n", line);
	if (!agrees(format("Add it to %s?", path), answers.save))
		return;
	if (add_config_line(line))
		printf("It is in %s now. The old file is %s.auxlcd-backup.\n", path, path);
	else
		printf("%s has it already.\n", path);
}

static void set_up(struct module *module)
{
	module->kind = choose_kind(module);
	if (answers.size.width && !set_size(module, answers.size.width, answers.size.height))
		die_usage("a module has up to 40x2 or 20x4 characters");
	if (attempt(try_module, module)) {
		const char *why = format("%s", last_error());

		unbind_module(module);
		die("%s", why);
	}
	offer_line(module);
}

static void run_setup(struct panel *unused, const char *argument)
{
	struct module found[MAX_FOUND];
	int count = 0;

	if (geteuid())
		die("setup needs root: use sudo");
	offer_to_switch_on();
	for (char **bus = list_files("/sys/bus/i2c/devices/i2c-[0-9]*"); *bus; bus++) {
		int number = atoi(strrchr(*bus, '-') + 1);

		if (answers.bus < 0 || answers.bus == number)
			count = scan_bus(number, found, count);
	}
	flush_output();
	if (!count && !answers.yes && !is_interactive())
		puts("No module without a driver was found.");
	else if (!count)
		die("no module without a driver was found; check its power, SDA and SCL");
	if (count > 1 && answers.yes)
		die("several chips answer; name one with --bus and --address");

	for (int i = 0; i < count; i++) {
		if (agrees(format("Is a display at 0x%02x on bus %d? The same chips drive relays, which "
				  "a trial would switch.", found[i].address, found[i].bus), answers.yes)) {
			set_up(&found[i]);
			return;
		}
	}
	puts("Nothing was changed.");
}

const struct command setup_command = {
	.name = "setup",
	.summary = "find an I2C module, try it, and offer its config.txt line",
	.run = run_setup,
	.flags = NOT_IN_BATCH | REFUSES_JSON,
	.options = OPTIONS(&bus_option, &address_option, &driver_option, &size_option, &rom_option,
			   &yes_option, &save_option),
};
