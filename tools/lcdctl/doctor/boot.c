// SPDX-License-Identifier: GPL-2.0
/* The checks of how the machine was started: config.txt, and the kernel's consoles. */
#include <ctype.h>

#include "doctor.h"
#include "setup/setup.h"

static char *read_config(void)
{
	return read_file(format("%s/config.txt", config_folder()), NULL);
}

static void check_overlay(const char *folder, const char *name)
{
	if (*list_files(format("%s/{,*/}overlays/%s.dtbo", folder, name)))
		return;
	problem("there is no overlay %s in %s/overlays.", name, folder);
	advice("check its spelling, or install auxlcd again.");
}

void check_config(void)
{
	const char *folder = config_folder();
	char *text = read_config();
	bool ours = false;

	heading("%s/config.txt", folder);
	for (const char *line; (line = next_config_line(&text));) {
		const char *value = strchrnul(line, '=');
		bool overlay = starts_with(line, "dtoverlay=");

		if (overlay)
			ours = starts_with(value, "=auxlcd");
		if (!ours || !(overlay || starts_with(line, "dtparam=")))
			continue;
		fact("%s", line);
		if (overlay)
			check_overlay(folder, format("%.*s", (int)strcspn(value + 1, ",: "), value + 1));
		if (strlen(line) > CONFIG_LINE_LIMIT) {
			problem("the firmware reads only %d characters of that line.",
				CONFIG_LINE_LIMIT);
			advice("move some parameters to a dtparam= line below it.");
		}
	}
}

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

static void console_problem(const char *cause, const char *cure)
{
	problem("%s puts a console on its UART, and boot messages can crash the module.", cause);
	advice("%s, reboot, and cycle the module's power.", cure);
}

void check_console(const char *uart_node)
{
	char *words = read_attribute("/proc", "cmdline");
	char *chosen = read_attribute(TREE_ROOT "/chosen", "stdout-path"), *config;
	bool named = false, early = false;

	for (const char *word; (word = strsep(&words, " "));) {
		const char *value = word + strcspn(word, "=");

		early |= !strcmp(word, "earlycon");
		if (!starts_with(word, "console="))
			continue;
		named = true;
		if (is_on_uart(format("%.*s", (int)strcspn(value + 1, ","), value + 1), uart_node))
			console_problem(word, "take the serial console= out of /boot/firmware/cmdline.txt");
	}

	chosen[strcspn(chosen, ":")] = '\0';
	if ((!named || early) && names_node(chosen, uart_node))
		console_problem("the device tree's stdout-path",
				"have console=tty1 and no earlycon on the kernel's command line");

	config = read_config();
	for (const char *line; (line = next_config_line(&config));)
		if (starts_with(line, "uart_2ndstage=1"))
			console_problem("uart_2ndstage=1", "take that line out of config.txt");
}
