/* SPDX-License-Identifier: GPL-2.0 */
/* The chips behind the backlights of Grove's and Waveshare's modules. */
#ifndef LCDSIM_RGB_CHIP_H
#define LCDSIM_RGB_CHIP_H

#include "rules.h"

enum rgb_chip_kind { RGB_PCA9632, RGB_SGM31323, RGB_SN3193 };

struct rgb_chip {
	struct rule_log *log;
	enum rgb_chip_kind kind;
	u8 registers[48];
	u8 loaded_level;	/* of an SN3193's first output, at its last update */
	u8 pointer;
	bool has_pointer;	/* in the present write */
};

void rgb_chip_init(struct rgb_chip *chip, struct rule_log *log, enum rgb_chip_kind kind);
/* Returns whether the chip acknowledges. */
bool rgb_chip_start(struct rgb_chip *chip, bool read);
void rgb_chip_write(struct rgb_chip *chip, s64 now, u8 byte);
u8 rgb_chip_read(const struct rgb_chip *chip);
/* As 0xRRGGBB */
u32 rgb_chip_colour(const struct rgb_chip *chip);

#endif
