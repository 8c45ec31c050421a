/* SPDX-License-Identifier: GPL-2.0 */
/* Finding I2C modules, and their lines in config.txt. The doctor uses these too. */
#ifndef LCDCTL_SETUP_H
#define LCDCTL_SETUP_H

#include "lcdctl.h"

/* What the firmware reads of a line */
#define CONFIG_LINE_LIMIT	98

/* modules.c */
struct module_kind {
	const char *name;		/* for --driver */
	const char *look;		/* how its owner can tell */
	const char *overlay;		/* with any parameter that this kind needs */
	bool has_own_driver;		/* @name is one for new_device; others need the overlay */
	int usual_address;
	const char *addresses;		/* all that it can have, a byte each */
};

extern const struct module_kind module_kinds[];
const struct module_kind *likely_kind(int address);
/* The dtoverlay= line without size and ROM, or NULL if the bus is not in a device tree. */
char *overlay_line(const struct module_kind *kind, int bus, int address);

/* bus.c */
enum answer { NO_ANSWER, ANSWERS, HELD_BY_DRIVER };

char *bus_folder(int bus);
/* Returns the file of a bus that a module could be on, or -1 and the reason. */
int open_bus(int bus, const char **why_not);
/* Writes no byte to the chip. */
enum answer ask_address(int fd, int address);
bool sees_write_only_chips(int fd);

/* config.c */
const char *config_folder(void);
/* Cuts the next line off @text, without its indentation and its end. Returns NULL after the last. */
char *next_config_line(char **text);
/* Returns false if config.txt had @line already. One for the same module is replaced. */
bool add_config_line(const char *line);

#endif
