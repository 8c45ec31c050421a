/* SPDX-License-Identifier: GPL-2.0 */
/* The commands. Those that need no panel, or were given no argument, get NULL for it. */
#ifndef LCDCTL_COMMANDS_H
#define LCDCTL_COMMANDS_H

#include "panel/panel.h"

typedef void command_fn(struct panel *panel, const char *argument);

command_fn command_batch, command_doctor, command_keys, command_backlight, command_rom;
command_fn command_setup, command_page, command_sleep, command_wake;
/* cli/report.c */
command_fn command_list, command_counters, command_screenshot;
/* text/text.c */
command_fn command_line, command_marquee, command_bar, command_digits;
command_fn text_pattern, text_clear;
/* text/rom.c: stages four characters, and prints a table to find them in. */
void show_rom_sample(struct panel *panel);
/* dots/dots.c */
command_fn command_image, command_label;
command_fn dot_pattern, dot_clear;

#endif
