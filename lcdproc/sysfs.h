/* SPDX-License-Identifier: GPL-2.0 */
/* What sysfs has beside a panel's node. Each function takes the open node. */
#ifndef LCDPROC_SYSFS_H
#define LCDPROC_SYSFS_H

enum level { BRIGHTNESS, CONTRAST };

/* Levels are in thousandths. Both give -1 if the panel has no such setting, or it is locked. */
int sysfs_get_level(int panel, enum level level);
int sysfs_set_level(int panel, enum level level, int promille);
/* The input device of the panel's own buttons, or -1. */
int sysfs_open_buttons(int panel);

#endif
