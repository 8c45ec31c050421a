/* SPDX-License-Identifier: GPL-2.0 WITH Linux-syscall-note */
/* The ioctls of /dev/lcdN. Programs can include this too. */
#ifndef AUXLCD_TEXT_IOCTL_H
#define AUXLCD_TEXT_IOCTL_H

#include <linux/ioctl.h>
#include <linux/types.h>

/* Returns how many cells the Unicode character that is its argument takes, from 0 to 6. */
#define AUXLCD_TEXT_CELLS	_IO(0xbc, 0x01)

/**
 * struct auxlcd_text_covered - the cells in which read() gives a floating window's text
 * @rows: for each row from the top, a bit for each column, with the first column in bit 0
 */
struct auxlcd_text_covered {
	__u64 rows[4];
};

#define AUXLCD_TEXT_COVERED	_IOR(0xbc, 0x02, struct auxlcd_text_covered)

#endif
