/* SPDX-License-Identifier: GPL-2.0 */
/* Finding I2C modules, and trying them. The doctor uses the kinds and the buses too. */
#ifndef LCDCTL_SETUP_H
#define LCDCTL_SETUP_H

#include "panel/panel.h"

#define USUAL_COLUMNS	16
#define USUAL_ROWS	2

struct module_kind {
	const char *name;		/* for --driver */
	const char *look;		/* how its owner can tell */
	const char *overlay;
	const char *parameters;		/* those that this kind needs, each after a comma */
	bool has_own_driver;		/* @name is one for new_device; others need the overlay */
	int usual_address;
	const char *addresses;		/* all that it can have, a byte each */
};

/* The ways in which modules of one kind differ. A module is one variant in each. */
enum trait { PINOUT, GLASS, LIGHT, TRAITS };

struct variant {
	const char *name;		/* for --variant */
	const char *look;
	const char *kinds;		/* the names of those that it can be, each between blanks */
	enum trait trait;
	const char *parameters;		/* each after a comma; "" for the usual variant */
	int light_address;		/* of its light's chip, or 0 */
	const char *device_name;	/* for new_device, if that can stand for @parameters */
};

struct module {
	int bus, address;
	const char *bus_parameter;	/* NULL if the bus is in no device tree */
	const struct module_kind *kind;
	const struct variant *variants[TRAITS];	/* NULL where nothing is known */
	int columns, rows;
	char rom[32];			/* "" for the usual one */
	char usual_rom[32];
	enum { UNBOUND, BY_NAME, BY_OVERLAY } binding;
};

/* modules.c: both tables end in an entry with no name. */
extern const struct module_kind module_kinds[];
extern const struct variant variants[];
/* These return NULL if there is none. */
const struct module_kind *likely_kind(int address);
const struct module_kind *kind_named(const char *name);
/* @line starts with the overlay's name. */
const struct module_kind *kind_of_overlay(const char *line);
const struct variant *variant_named(const struct module_kind *kind, const char *name);
bool can_be(const struct module_kind *kind, const struct variant *variant);
/* The dtoverlay= line, or NULL if the bus is in no device tree. */
char *overlay_line(const struct module *module);

/* bus.c */
enum answer { NO_ANSWER, ANSWERS, HELD_BY_DRIVER };

char *bus_folder(int bus);
/* What moves an overlay to this bus, with its comma; or NULL if the bus is in no device tree. */
const char *bus_parameter(int bus);
/* The path in the device tree of the bus that an overlay's parameter names, or NULL if it names none. */
const char *bus_named_by(const char *parameter);
/* Returns the file of a bus that a module could be on, or -1 and the reason. */
int open_bus(int bus, const char **why_not);
/* Writes no byte to the chip. */
enum answer ask_address(int fd, int address);
bool sees_write_only_chips(int fd);

/* scan.c: prints what is on the buses. The modules end in one whose address is 0. */
struct module *find_modules(void);

/* backpack.c: these read from the chip, and the second also writes to it. */
bool is_untouched_backpack(const struct module *module);
/* NULL if it looks like the usual one */
const struct variant *read_pinout(const struct module *module);

/* trial.c: binds the module as it is now described, and shows the pattern. */
struct panel *show_pattern(struct module *module);
void unbind_module(struct module *module);
char *device_folder(const struct module *module);
/* The name for new_device, or NULL if only the overlay can describe the module. */
const char *device_name(const struct module *module);

/* ask.c: the answers that were given as options */
extern struct given_answers {
	int bus, address;		/* -1 if not given */
	const char *driver, *variant, *rom;
	struct size size;
	bool yes, save;
} given;

bool is_interactive(void);
/* Returns the answer in lower case with no blanks, or @fallback if it is empty or nobody is asked. */
const char *ask(const char *question, const char *fallback);
bool agrees(const char *question, bool flag);

#endif
