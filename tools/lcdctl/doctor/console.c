// SPDX-License-Identifier: GPL-2.0
/* Finds what would send boot messages to a UART. The doctor and "lcdctl preflight" both ask. */
#include <ctype.h>

#include "doctor.h"
#include "setup/config.h"

/* Whether a path or an alias of the device tree names @node. */
static bool names_node(const char *name, const char *node)
{
	const char *path = *name == '/' ? name : read_attribute(TREE_ROOT "/aliases", name);

	return !strcmp(path, node_path(node));
}

/*
 * A UART that has a panel has no tty, and nothing tells which name the tty would have had.
 * So a serial console that has no tty is taken to be on it.
 */
static bool is_on_uart(const char *console, const char *uart_node)
{
	const char *tty = format("/sys/class/tty/%s", console);

	if (starts_with(console, "serial"))
		return names_node(console, uart_node);
	if (!starts_with(console, "tty") || !isupper((unsigned char)console[3]) ||
	    starts_with(console, "ttyUSB") || starts_with(console, "ttyGS"))
		return false;
	if (!exists(tty))
		return true;
	for (char *up = real_path(tty); strchr(up, '/'); *strrchr(up, '/') = '\0')
		if (!strcmp(node_of(up), uart_node))
			return true;
	return false;
}

void find_consoles(const char *uart_node, void (*found)(const char *cause, const char *cure))
{
	char *words = read_attribute("/proc", "cmdline");
	char *chosen = read_attribute(TREE_ROOT "/chosen", "stdout-path");
	bool named = false, early = false;

	for (const char *word; (word = strsep(&words, " "));) {
		const char *value = word + strcspn(word, "=");

		early |= !strcmp(word, "earlycon");
		if (!starts_with(word, "console="))
			continue;
		named = true;
		if (is_on_uart(format("%.*s", (int)strcspn(value + 1, ","), value + 1), uart_node))
			found(word, "take the serial console= out of /boot/firmware/cmdline.txt");
	}

	chosen[strcspn(chosen, ":")] = '\0';
	if ((!named || early) && names_node(chosen, uart_node))
		found("the device tree's stdout-path", "have console=tty1 and no earlycon on the kernel's command line");

	for (const struct config_line *line = read_config().lines; line; line = line->next)
		if (line->applies != NEVER_APPLIES && starts_with(line->text, "uart_2ndstage=1"))
			found("uart_2ndstage=1", "take that line out of config.txt");
}
