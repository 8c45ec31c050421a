// SPDX-License-Identifier: GPL-2.0
/*
 * "lcdctl setup": from a wired I2C module to text on its glass, and its line in config.txt.
 * Scripts answer the questions, so their order is fixed. A new one may only follow a "no".
 */
#include <poll.h>
#include <unistd.h>

#include "base/devicetree.h"
#include "commands.h"
#include "config.h"
#include "setup.h"

#define BUS_WAIT_MS	10000

static bool has_bus(const char *path)
{
	for (char **bus = list_files("/sys/bus/i2c/devices/i2c-[0-9]*"); *bus; bus++)
		if (!strcmp(node_path(node_of(*bus)), path))
			return true;
	return false;
}

static void offer_to_switch_on(void)
{
	const char *header_bus = read_attribute(TREE_ROOT "/aliases", "i2c1");
	int64_t end_ms;

	if (!*header_bus || has_bus(header_bus))
		return;
	puts("I2C is switched off on GPIO 2 and 3.");
	if (!agrees("Switch it on? Nothing else may use those pins.", given.yes))
		return;
	if (!run_program((const char *[]){ "dtparam", "i2c_arm=on", NULL }))
		die("\"dtparam i2c_arm=on\" failed; add dtparam=i2c_arm=on to config.txt, and reboot");

	/* dtparam returns before udev has loaded the controller's driver. */
	for (end_ms = now_ms() + BUS_WAIT_MS; !has_bus(header_bus); poll(NULL, 0, 100))
		if (now_ms() > end_ms)
			die("the bus has not appeared; add dtparam=i2c_arm=on to config.txt, and reboot");
}

static const struct module_kind *choose_kind(const struct module *module)
{
	const struct module_kind *likely = module->kind, *backpack = kind_named("hd44780-pcf8574"), *chosen;

	if (given.driver && !kind_named(given.driver))
		die_usage("there is no driver %s; \"man lcdctl\" lists them", given.driver);
	if (given.driver)
		return kind_named(given.driver);
	if (!likely)
		die_usage("no module is usually at 0x%02x; name its kind with --driver", module->address);
	if (!likely->has_own_driver && is_untouched_backpack(module))
		likely = backpack;

	for (const struct module_kind *kind = module_kinds; kind->name; kind++)
		if (is_interactive() && strchr(kind->addresses, module->address))
			printf("  %-17s%s\n", kind->name, kind->look);
	while (!(chosen = kind_named(ask("Which is it?", likely->name))))
		puts("Answer with one of the names on the left.");
	return chosen;
}

/* Takes the variants from the scan, from --variant, and from the backpack itself. */
static void choose_variants(struct module *module)
{
	char *names = given.variant ? format("%s", given.variant) : NULL;

	if (module->variants[LIGHT] && !can_be(module->kind, module->variants[LIGHT]))
		module->variants[LIGHT] = NULL;
	for (const char *name; (name = strsep(&names, ","));) {
		const struct variant *variant = variant_named(module->kind, name);

		if (!variant)
			die_usage("%s has no variant %s; \"man lcdctl\" lists them", module->kind->name, name);
		module->variants[variant->trait] = variant;
	}
	if (module->variants[PINOUT] || !variant_named(module->kind, "usual"))
		return;
	module->variants[PINOUT] = read_pinout(module);
	if (module->variants[PINOUT])
		printf("The backpack is wired like %s.\n", module->variants[PINOUT]->look);
}

/* After a "no". Returns false if there is nothing else to try. */
static bool choose_other_variant(struct module *module)
{
	const struct variant *variant;
	int count = 0;

	for (variant = variants; variant->name; variant++)
		if (can_be(module->kind, variant))
			printf("%s  %-17s%s\n", count++ ? "" : "It may be one of these:\n", variant->name, variant->look);
	while (count) {
		const char *name = ask("Which shall be tried?", "none");

		if (!strcmp(name, "none") || !strcmp(name, "no") || !strcmp(name, "n"))
			break;
		variant = variant_named(module->kind, name);
		if (variant) {
			unbind_module(module);
			module->variants[variant->trait] = variant;
			return true;
		}
		puts("Answer with one of the names on the left, or with none.");
	}
	return false;
}

static bool set_size(struct module *module, int columns, int rows)
{
	if (rows < 1 || rows > 4 || columns < 2 || columns > (rows > 2 ? 20 : 40))
		return false;
	module->columns = columns;
	module->rows = rows;
	return true;
}

/* Returns true for a yes, and false once the module is to be tried in another way. */
static bool pattern_is_right(struct module *module)
{
	if (is_interactive())
		printf("The glass should be lit, and show %d rows of %d characters, each from its number to a \"|\".\n"
		       "If it is blank or black, turn the module's trimmer.\n",
		       module->rows, module->columns);
	for (;;) {
		const char *answer = ask("Is that so? Answer yes, no, or the true size, such as 20x4.", "yes");
		int columns, rows;
		char more;

		if (*answer == 'y')
			return true;
		if (*answer == 'n' && !choose_other_variant(module))
			die("the module was released; docs/troubleshooting.md goes by what the glass showed");
		if (*answer == 'n')
			return false;
		if (sscanf(answer, "%2dx%2d%c", &columns, &rows, &more) == 2 && set_size(module, columns, rows))
			return false;
		puts("A module has up to 40x2 or 20x4 characters.");
	}
}

static const char *choose_rom(struct panel *panel, const char *usual)
{
	const char *names = read_attribute(panel->sysfs, "character_roms");

	if (given.rom || !is_interactive())
		return given.rom ?: usual;
	show_rom_sample(panel);
	show_staged();
	for (;;) {
		const char *rom = ask("\nWhich ROM is it?", usual);

		if (strstr(format(" %s ", names), format(" %s ", rom)))
			return rom;
		puts("Answer with one of the names on the left.");
	}
}

static void try_module(void *data)
{
	struct module *module = data;
	struct panel *panel;
	const char *rom;

	do
		panel = show_pattern(module);
	while (!pattern_is_right(module));

	snprintf(module->usual_rom, sizeof(module->usual_rom), "%s", read_attribute(panel->sysfs, "character_rom"));
	rom = choose_rom(panel, module->usual_rom);
	set_rom(panel, rom);
	if (strcmp(rom, module->usual_rom))
		snprintf(module->rom, sizeof(module->rom), "%s", rom);

	stage_codes(panel, "\fHello");
	show_staged();
	printf("The module is %s until the next reboot.\n", panel->node);
}

/*
 * The parameters that setup knows better than an old line does, as save_entry() takes them. They
 * are those that a flag gave, or that the user saw on the glass. A default that nobody has looked
 * at settles nothing, and nor does an OLED that happened to work as an LCD.
 */
static char *settled_parameters(const struct module *module)
{
	char *settled = "supply_5v";

	if (is_interactive() || given.size.width)
		settled = format("%s,display_width=%d,display_height=%d", settled, module->columns, module->rows);
	if (is_interactive() || given.rom)
		settled = format("%s,rom=%s", settled, module->usual_rom);
	for (const struct variant *variant = variants; variant->name; variant++) {
		char *words = format("%s", variant->parameters);

		if (!can_be(module->kind, variant) ||
		    !(module->variants[variant->trait] || (is_interactive() && variant->trait != GLASS)))
			continue;
		for (char *word; (word = strsep(&words, ","));)
			settled = format("%s,%s", settled, strsep(&word, "="));
	}
	return settled;
}

static void offer_line(const struct module *module)
{
	const char *line = overlay_line(module), *path = format("%s/config.txt", config_folder());

	if (!line) {
		printf("This bus is in no device tree. To have the module at each boot, have root run:\n\n"
		       "    echo %s %#x >%s/new_device\n    echo %dx%d >%s/size\n",
		       device_name(module) ?: module->kind->name, module->address, bus_folder(module->bus),
		       module->columns, module->rows, device_folder(module));
		return;
	}
	printf("To have it at every boot, config.txt needs this line:\n\n    %s\n\n", fold_entry(line, "\n    "));
	if (!agrees(format("Add it to %s?", path), given.save))
		return;
	flush_output();
	if (save_entry(line, settled_parameters(module)))
		printf("It is in %s now. The old file is %s.auxlcd-backup.\n", path, path);
	else
		printf("%s has it already.\n", path);
}

static void set_up(struct module *module)
{
	module->bus_parameter = bus_parameter(module->bus);
	module->kind = choose_kind(module);
	if (given.size.width && !set_size(module, given.size.width, given.size.height))
		die_usage("a module has up to 40x2 or 20x4 characters");
	choose_variants(module);
	if (attempt(try_module, module)) {
		const char *why = format("%s", last_error());

		unbind_module(module);
		die("%s", why);
	}
	offer_line(module);
}

static void run_setup(struct panel *unused, const char *argument)
{
	struct module *found;

	if (geteuid())
		die("setup needs root: use sudo");
	offer_to_switch_on();
	found = find_modules();
	if (!found->address && !given.yes && !is_interactive())
		puts("No module without a driver was found.");
	else if (!found->address)
		die("no module without a driver was found; check its power, SDA and SCL");
	else if (found[1].address && given.yes)
		die("several chips answer; name one with --bus and --address");

	for (; found->address; found++) {
		if (agrees(format("Is a display at 0x%02x on bus %d? The same chips drive relays, which "
				  "a trial would switch.", found->address, found->bus), given.yes)) {
			set_up(found);
			return;
		}
	}
	puts("Nothing was changed.");
}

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
	"bus", "N", "look only on this I2C bus", .number = &given.bus, .most = 9999, .unset = -1,
};

static const struct option address_option = {
	"address", "HEX", "try only this address",
	.number = &given.address, .parse = parse_address, .unset = -1,
};

static const struct option driver_option = {
	"driver", "NAME", "the kind of module", .text = &given.driver,
};

static const struct option variant_option = {
	"variant", "NAMES", "its pinout, glass or light, such as oled or mjkdz", .text = &given.variant,
};

static const struct option size_option = {
	"size", "WxH", "the module's columns and rows (default: 16x2)", .size = &given.size,
};

static const struct option rom_option = {
	"rom", "NAME", "the module's character ROM", .text = &given.rom,
};

static const struct option yes_option = {
	"yes", NULL, "switch I2C on, try the module, and ask nothing", .flag = &given.yes,
};

static const struct option save_option = {
	"save", NULL, "add the line to config.txt", .flag = &given.save,
};

const struct command setup_command = {
	.name = "setup",
	.summary = "find an I2C module, try it, and offer its config.txt line",
	.run = run_setup,
	.flags = NOT_IN_BATCH | REFUSES_JSON,
	.options = OPTIONS(&bus_option, &address_option, &driver_option, &variant_option, &size_option,
			   &rom_option, &yes_option, &save_option),
};
