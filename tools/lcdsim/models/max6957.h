/* SPDX-License-Identifier: GPL-2.0 */
/* The MAX6957 LED driver, with an LED on each of its ports 4 to 31. */
#ifndef LCDSIM_MAX6957_H
#define LCDSIM_MAX6957_H

#include "rules.h"

#define MAX6957_FIRST_PORT	4
#define MAX6957_LAST_PORT	31

struct max6957 {
	struct rule_log *log;
	u32 first_pin;		/* 12 in the 28-pin package */
	u32 limit_ua;		/* of the LEDs */
	u8 registers[0x20];
	u32 ports_on;
	u16 shift_register;
	u64 frames;
};

void max6957_init(struct max6957 *chip, struct rule_log *log);
void max6957_power_dip(struct max6957 *chip);
u16 max6957_frame(struct max6957 *chip, s64 now, u16 frame, u32 bits, u32 mode);
u32 max6957_current_ua(const struct max6957 *chip, u32 port);

#endif
