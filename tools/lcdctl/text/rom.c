// SPDX-License-Identifier: GPL-2.0
/* A module cannot tell which character ROM it has, but its user can see it. */
#include "base/devicetree.h"
#include "part.h"

/* The panel's own codes B1, C3, E1 and 80, which no two ROMs show alike */
#define SAMPLE	L"\uf0b1 \uf0c3 \uf0e1 \uf080"

static const struct {
	const char *name, *look;
} looks[] = {
	{ "a00", "ｱ ﾃ ä, then a blank" },
	{ "a02", "± Ã á Б" },
	{ "cyrillic", "Я ы Ц, then anything" },
	{ "st7066-0b", "¨ ? γ Ç" },
	{ "ks0073", "¢ ? ← °" },
	{ "upd16314", "ｱ ﾃ ä Ä" },
	{ "ws0010-western", "± ß ? Û" },
	{ "st7032", "ｱ ﾃ í Ç" },
};

static bool is_listed(const char *name, const char *names)
{
	return *name && !strchr(name, ' ') && strstr(format(" %s ", names), format(" %s ", name));
}

void show_rom_sample(struct panel *panel)
{
	const char *names = read_attribute(panel->sysfs, "character_roms");
	struct letters sample = lay_out(panel, SAMPLE, panel->width);
	struct part part = whole_row(panel, chosen_row(panel));

	stage_codes(panel, part_codes(&part, 0, &sample));
	printf("Row %d shows four of the module's own characters. Find them here, where ? is\n"
	       "a sign that cannot be printed:\n\n",
	       chosen_row(panel));
	for (size_t i = 0; i < ARRAY_SIZE(looks); i++)
		if (is_listed(looks[i].name, names))
			printf("  %-16s%s\n", looks[i].name, looks[i].look);
}

/* The names of the ROMs that the driver knows for @panel, with spaces between them */
static const char *rom_names(const struct panel *panel)
{
	const char *names = read_attribute(panel->sysfs, "character_roms");

	if (!*names)
		die("%s has no choice of character ROM", panel->name);
	return names;
}

void set_rom(struct panel *panel, const char *name)
{
	const char *names = rom_names(panel);

	if (!is_listed(name, names))
		die_usage("the ROM must be one of: %s", names);
	write_attribute(panel->sysfs, "character_rom", name);
}

static void run_rom(struct panel *panel, const char *name)
{
	const char *names = rom_names(panel);

	if (name) {
		set_rom(panel, name);
		return;
	}

	if (options.json) {
		printf("{\"rom\": %s, \"roms\": [", json_string(read_attribute(panel->sysfs, "character_rom")));
		for (char *rest = format("%s", names); rest;) {
			const char *rom = strsep(&rest, " ");

			printf("%s%s", json_string(rom), rest ? ", " : "]}\n");
		}
		return;
	}

	/* Before a word is printed, in case it fails */
	chosen_row(panel);
	panel_file(panel);
	printf("%s is set to the ROM %s.\n", panel->name, read_attribute(panel->sysfs, "character_rom"));
	if (!strstr(read_attribute(node_of(panel->device), "compatible"), "ws0010")) {
		show_rom_sample(panel);
		puts("\nThen run \"lcdctl rom NAME\". To keep it, add rom=NAME to the dtoverlay= line.");
	} else {
		printf("Its controller has them all, and \"lcdctl rom NAME\" chooses one: %s\n", names);
	}
}

const struct command rom_command = {
	.name = "rom",
	.argument = "[NAME]",
	.summary = "find out which character ROM the module has, or set it",
	.run = run_rom,
	.kinds = TEXT_PANEL,
	.flags = ARGUMENT_OPTIONAL,
	.options = OPTIONS(&panel_option, &row_option, &json_option),
};
