/* SPDX-License-Identifier: GPL-2.0 WITH Linux-syscall-note */
/* The ioctl of /dev/lcdN. Programs can include this too. */
#ifndef AUXLCD_TEXT_IOCTL_H
#define AUXLCD_TEXT_IOCTL_H

#include <linux/ioctl.h>

/* Returns how many cells the Unicode character that is its argument takes, from 0 to 6. */
#define AUXLCD_TEXT_CELLS	_IO(0xbc, 0x01)

#endif
