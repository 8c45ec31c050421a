/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The parts of "lcdctl preflight", which checks a Pi before a fragile panel is connected to it.
 * preflight.c calls dots.c or port.c, and they give their findings to verdict.c.
 */
#ifndef LCDCTL_PREFLIGHT_H
#define LCDCTL_PREFLIGHT_H

#include "base/devicetree.h"
#include "panel/panel.h"

/* verdict.c: a reason goes on from "Do not connect it, because". */
PRINTF(1) void object(const char *reason, ...);
/* The first reason, or NULL */
const char *first_objection(void);
/* Prints the reasons, or else the safe steps after @condition. Returns whether there was no reason. */
bool give_verdict(const char *condition);

/* dots.c */
bool is_fragile_dot_panel(const struct panel *panel);
void check_dot_panel(struct panel *panel, int seconds);

/* load.c: shows changing pictures on busy CPUs, and then the old picture. It dies if the driver fails. */
void show_under_load(struct panel *panel, int seconds);

/* port.c */
void check_lb524(const struct panel *panel);
/* Such as "ttyUSB0". It dies if @path is no serial port. */
const char *serial_port_name(const char *path);
void check_port(const char *path);

#endif
