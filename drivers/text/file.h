/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_TEXT_FILE_H
#define AUXLCD_TEXT_FILE_H

#include <linux/fs.h>

extern const struct file_operations auxlcd_text_fops;

#endif
