/* SPDX-License-Identifier: GPL-2.0 */
/* What the parts of "lcdctl doctor" share. None of them changes anything. */
#ifndef LCDCTL_DOCTOR_H
#define LCDCTL_DOCTOR_H

#include "base/devicetree.h"
#include "panel/panel.h"

/* report.c: each prints one line, under the last heading. */
PRINTF(1) void heading(const char *fmt, ...);
PRINTF(1) void fact(const char *fmt, ...);
PRINTF(1) void problem(const char *fmt, ...);
PRINTF(1) void advice(const char *fmt, ...);
/* Prints the last lines of the kernel's log that have @text. Returns whether there were any. */
bool quote_log(const char *text);
bool quote_log_lines(const char *text, int most);
/* From now on, "[hidden]" is printed wherever @text stands as a whole word. */
void hide_word(const char *text);
/* @what could not be read for want of root. */
void needs_root(const char *what);
const char *kernel_release(void);
/* Returns the number of problems. */
int print_verdict(void);

/* binding.c: returns how many of our devices the device tree has. */
int check_binding(void);
/* Why the node that @phandle names does not serve yet, or NULL if it does. */
const char *missing_supplier(long phandle);

/* address.c: @device is on I2C, and has no driver. */
bool is_spare_overlay(const char *device);
void check_other_addresses(const char *device);

/* details.c: for --report */
void hide_identity(void);
void print_details(void);

/* supply.c */
void check_supply(const char *node, const char *device);

/* panel.c */
void check_panel(const struct panel *panel);
void check_keys(void);

/* boot.c */
void check_config(void);

/* console.c: calls @found for each setting that puts a console on the UART. */
void find_consoles(const char *uart_node, void (*found)(const char *cause, const char *cure));

#endif
