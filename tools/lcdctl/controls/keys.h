/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_KEYS_H
#define LCDCTL_KEYS_H

/* The folders in /sys/class/input of the panels' switches and buttons, and then NULL. */
char **find_key_devices(void);

#endif
