/* SPDX-License-Identifier: GPL-2.0 */
/* The MCP23008 and MCP23017 port expanders. */
#ifndef LCDSIM_MCP230XX_H
#define LCDSIM_MCP230XX_H

#include "rules.h"

struct mcp230xx {
	struct rule_log *log;
	u32 ports;		/* 1 or 2 */
	u8 registers[11][2];
	u8 pointer;
	bool has_pointer;	/* in the present write */
};

void mcp230xx_init(struct mcp230xx *chip, struct rule_log *log, u32 ports);
void mcp230xx_start(struct mcp230xx *chip);
void mcp230xx_write(struct mcp230xx *chip, s64 now, u8 byte);
/* @grounded are the pins that something outside pulls low. */
u8 mcp230xx_read(struct mcp230xx *chip, u16 grounded);
/* The pins that are outputs, and the levels that they would have; port A is the low byte. */
u16 mcp230xx_outputs(const struct mcp230xx *chip);
u16 mcp230xx_latches(const struct mcp230xx *chip);

#endif
